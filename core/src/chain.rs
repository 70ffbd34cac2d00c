//! The chain steps, each of which makes one outcome from another.

use std::fmt::Display;

use crate::monitor::Unread;
use crate::parts::{Parts, Repr};
use crate::warnings::Warnings;
use crate::{Collector, Outcome, Path, Problem, Problems, Severity, Text, Warning, json};

impl<T, E> Outcome<T, E> {
    /// On a success, replaces the value with `f` of it.
    #[inline]
    pub fn map<U>(self, f: impl FnOnce(T) -> U) -> Outcome<U, E> {
        self.then(|value| Outcome::bare(Ok(f(value))))
    }

    /// On a success, the outcome that `f` returns. Earlier warnings stay in front.
    #[inline(always)]
    pub fn then<U>(self, f: impl FnOnce(T) -> Outcome<U, E>) -> Outcome<U, E> {
        #[cold]
        #[inline(never)]
        #[expect(clippy::boxed_local, reason = "the caller then has no box to free")]
        fn carrying<T, U, E>(parts: Box<Parts<T, E>>, f: impl FnOnce(T) -> Outcome<U, E>) -> Box<Parts<U, E>> {
            let Parts { state, warnings } = *parts;
            Box::new(match state {
                Ok(value) => f(value).into_parts().after(warnings),
                Err(problems) => Parts { state: Err(problems), warnings },
            })
        }

        match self.0 {
            Repr::Ok(value) => f(value),
            Repr::Err(problems) => Outcome(Repr::Err(problems)),
            Repr::Full(parts) => Outcome(Repr::Full(carrying(parts, f))),
        }
    }

    /// Replaces each problem's error with `f` of it. Code, help, path, source, causes and a given message stay.
    pub fn map_error<F>(self, mut f: impl FnMut(E) -> F) -> Outcome<T, F> {
        let Parts { state, warnings } = self.into_parts();
        let state = state.map_err(|problems| problems.map(|problem| problem.map_error(&mut f)));
        Parts { state, warnings }.join()
    }

    /// Replaces each whole problem with `f` of it, to translate it, redact it or give it a code. The order stays.
    pub fn map_problems<F>(self, mut f: impl FnMut(Problem<E>) -> Problem<F>) -> Outcome<T, F> {
        let Parts { state, warnings } = self.into_parts();
        let state = state.map_err(|problems| problems.map(|problem| f(problem).with_severity(Severity::Error)));
        Parts { state, warnings }.join()
    }

    /// Replaces each warning and note with `f` of it. The order and the severities stay.
    pub fn map_warnings<W: Into<Warning>>(self, mut f: impl FnMut(Warning) -> W) -> Self {
        let mut parts = self.into_parts();
        parts.warnings.replace_each(|warning| f(warning).into());
        parts.join()
    }

    /// On a failure, the outcome that `f` returns for the problems. Earlier warnings stay in front.
    pub fn recover<F>(self, f: impl FnOnce(Problems<E>) -> Outcome<T, F>) -> Outcome<T, F> {
        let Parts { state, warnings } = self.into_parts();
        match state {
            Ok(value) => Parts { state: Ok(value), warnings }.join(),
            Err(problems) => {
                warnings.mark_read(&[Unread::Problems]);
                f(problems).after(warnings)
            }
        }
    }

    /// On a success whose value fails `test`, a failure with `error`.
    #[inline]
    #[track_caller]
    pub fn ensure(self, test: impl FnOnce(&T) -> bool, error: impl Into<Problem<E>>) -> Self
    where
        E: Display,
    {
        self.ensure_with(test, |_| error)
    }

    /// As [`ensure`](Self::ensure), but makes the error only when it is needed.
    #[inline]
    #[track_caller]
    pub fn ensure_with<P: Into<Problem<E>>>(self, test: impl FnOnce(&T) -> bool, error: impl FnOnce(&T) -> P) -> Self
    where
        E: Display,
    {
        match self.state() {
            Ok(value) if !test(value) => {
                let error = error(value).into();
                self.fail(error)
            }
            _ => self,
        }
    }

    /// On a success, runs every check and gathers what they report. The value stays if none failed.
    ///
    /// ```
    /// use resultant::{Outcome, ok};
    ///
    /// let long = |name: &&str| ok(()).ensure(|()| name.len() > 2, "is too short");
    /// let lower = |name: &&str| ok(()).ensure(|()| !name.contains(char::is_uppercase), "has a capital");
    /// let name: Outcome<&str> = ok("X").validate(&[&long, &lower]);
    /// assert_eq!(name.problems().len(), 2);
    /// ```
    #[expect(clippy::type_complexity, reason = "an alias would be one more public name")]
    pub fn validate<U>(self, checks: &[&dyn Fn(&T) -> Outcome<U, E>]) -> Self {
        self.then(|value| {
            let mut found = Collector::new();
            for check in checks {
                found.take(check(&value));
            }
            found.finish_with_taken(|| Some(value))
        })
    }

    /// On a success, calls `f` with the value.
    #[inline]
    pub fn on_ok(self, f: impl FnOnce(&T)) -> Self {
        if let Ok(value) = self.state() {
            f(value);
        }
        self
    }

    /// On a failure, calls `f` with the problems.
    #[inline]
    pub fn on_err(self, f: impl FnOnce(&Problems<E>)) -> Self {
        if let Err(problems) = self.as_result() {
            f(problems);
        }
        self
    }

    /// Puts `parents` in front of the path of every problem and warning: `.at("port")`, `.at(("servers", 0))`.
    #[inline]
    pub fn at(mut self, parents: impl Into<Path>) -> Self {
        if !self.is_clean() {
            let parents = parents.into();
            self.problems_mut().iter_mut().for_each(|problem| problem.prefix(parents.clone()));
            self.edit_warnings(|warning| warning.prefix(parents.clone()));
        }
        self
    }

    /// Names the source of every problem and warning whose source has no name.
    pub fn in_source(mut self, name: impl Into<Text>) -> Self {
        if !self.is_clean() {
            let name = name.into();
            self.problems_mut().iter_mut().for_each(|problem| problem.name_source(&name));
            self.edit_warnings(|warning| warning.name_source(&name));
        }
        self
    }

    /// Appends a warning: a text, or a [`Problem`] of one.
    #[track_caller]
    pub fn warn(self, warning: impl Into<Warning>) -> Self {
        self.remark(warning.into(), Severity::Warning)
    }

    /// Appends a note: a text, or a [`Problem`] of one.
    #[track_caller]
    pub fn note(self, note: impl Into<Warning>) -> Self {
        self.remark(note.into(), Severity::Note)
    }

    #[track_caller]
    fn remark(self, remark: Warning, severity: Severity) -> Self {
        let mut parts = self.into_parts();
        parts.warnings.add(remark, severity);
        parts.join()
    }

    /// Appends a problem. A success becomes a failure.
    #[track_caller]
    pub fn fail(self, error: impl Into<Problem<E>>) -> Self
    where
        E: Display,
    {
        let more = Problems::from(error.into());
        let Parts { state, mut warnings } = self.into_parts();
        warnings.append(Warnings::tracking(Unread::Problems, &more));
        Parts { state: Err(Problems::join(state.err(), more)), warnings }.join()
    }

    /// Appends the warnings, but not the notes, to the problems. `f` makes each error: `.strict(MyError::Other)`.
    #[track_caller]
    pub fn strict(self, mut f: impl FnMut(String) -> E) -> Self {
        self.strict_as_given(|text| f(text.into()))
    }

    #[track_caller]
    pub(crate) fn strict_as_given(self, mut f: impl FnMut(Text) -> E) -> Self {
        let Parts { mut state, mut warnings } = self.into_parts();
        if let Some(promoted) = warnings.promote() {
            state = Err(Problems::join(state.err(), promoted.map(|problem| problem.map_error(&mut f))));
        }
        Parts { state, warnings }.join()
    }

    /// On a failure, appends the problems to the warnings and succeeds with `value`.
    pub fn lenient(mut self, value: T) -> Self
    where
        E: Display,
    {
        for problem in self.problems_mut() {
            if let Some(error) = json::error_as_data(problem) {
                json::hide_fields(problem, &error);
            }
        }
        self.lenient_showing(value, |error| error.to_string().into())
    }

    pub(crate) fn lenient_showing(self, value: T, show: impl Fn(E) -> Text) -> Self {
        let Parts { state, mut warnings } = self.into_parts();
        let value = state.unwrap_or_else(|problems| {
            problems.into_iter().for_each(|problem| warnings.push(problem.into_warning(Severity::Warning, &show)));
            warnings.track_problems_as_warnings();
            value
        });
        Parts { state: Ok(value), warnings }.join()
    }

    pub(crate) fn after(self, earlier: Warnings) -> Self {
        if earlier.is_empty() { self } else { self.into_parts().after(earlier).join() }
    }

    #[inline]
    fn is_clean(&self) -> bool {
        self.state().is_ok() && self.peek_warnings().is_empty()
    }
}

impl<T, E> Outcome<Option<T>, E> {
    /// On a success of `None`, a failure with `error`.
    #[track_caller]
    pub fn require_value(self, error: impl Into<Problem<E>>) -> Outcome<T, E>
    where
        E: Display,
    {
        self.require_value_with(|| error)
    }

    /// As [`require_value`](Self::require_value), but makes the error only when it is needed.
    #[track_caller]
    pub fn require_value_with<P: Into<Problem<E>>>(self, error: impl FnOnce() -> P) -> Outcome<T, E>
    where
        E: Display,
    {
        let Parts { state, warnings } = self.into_parts();
        match state.transpose() {
            Some(state) => Parts { state, warnings }.join(),
            None => crate::problem(error()).after(warnings),
        }
    }

    /// On a success of `None`, a success of `value`.
    pub fn or_default(self, value: T) -> Outcome<T, E> {
        self.map(|present| present.unwrap_or(value))
    }

    /// As [`map`](Self::map), but `None` passes through.
    pub fn map_present<U>(self, f: impl FnOnce(T) -> U) -> Outcome<Option<U>, E> {
        self.map(|present| present.map(f))
    }

    /// As [`then`](Self::then), but `None` passes through.
    pub fn then_present<U>(self, f: impl FnOnce(T) -> Outcome<U, E>) -> Outcome<Option<U>, E> {
        self.then(|present| match present {
            Some(value) => f(value).map(Some),
            None => Outcome::bare(Ok(None)),
        })
    }
}
