//! The chain steps, deferred.

use std::fmt::Display;

use super::{Lazy, Shared};
use crate::{Outcome, Path, Problem, Problems, Text, Warning};

impl<T: Shared, E: Shared> Lazy<T, E> {
    /// [`Outcome::map`], deferred.
    pub fn map<U: Shared>(self, f: impl FnOnce(T) -> U + Send + 'static) -> Lazy<U, E> {
        self.step(|outcome| outcome.map(f))
    }

    /// [`Outcome::then`], deferred. `f` returns an outcome or another lazy.
    pub fn then<U: Shared, L: Into<Lazy<U, E>>>(self, f: impl FnOnce(T) -> L + Send + 'static) -> Lazy<U, E> {
        self.step_to(|outcome| outcome.map(|value| f(value).into()))
    }

    /// [`Outcome::map_error`], deferred.
    pub fn map_error<F: Shared>(self, f: impl FnMut(E) -> F + Send + 'static) -> Lazy<T, F> {
        self.step(|outcome| outcome.map_error(f))
    }

    /// [`Outcome::map_problems`], deferred.
    pub fn map_problems<F: Shared>(self, f: impl FnMut(Problem<E>) -> Problem<F> + Send + 'static) -> Lazy<T, F> {
        self.step(|outcome| outcome.map_problems(f))
    }

    /// [`Outcome::map_warnings`], deferred.
    pub fn map_warnings<W: Into<Warning>>(self, f: impl FnMut(Warning) -> W + Send + 'static) -> Self {
        self.step(|outcome| outcome.map_warnings(f))
    }

    /// [`Outcome::recover`], deferred. `f` returns an outcome or another lazy.
    pub fn recover<F: Shared, L: Into<Lazy<T, F>>>(
        self,
        f: impl FnOnce(Problems<E>) -> L + Send + 'static,
    ) -> Lazy<T, F> {
        self.step_to(|outcome| {
            outcome
                .map(|value| Outcome::bare(Ok(value)).into())
                .recover(|problems| Outcome::bare(Ok(f(problems).into())))
        })
    }

    /// [`Outcome::ensure`], deferred.
    pub fn ensure(self, test: impl FnOnce(&T) -> bool + Send + 'static, error: impl Into<Problem<E>>) -> Self
    where
        E: Display,
    {
        let error = error.into();
        self.step(|outcome| outcome.ensure(test, error))
    }

    /// [`Outcome::ensure_with`], deferred.
    pub fn ensure_with<P: Into<Problem<E>>>(
        self,
        test: impl FnOnce(&T) -> bool + Send + 'static,
        error: impl FnOnce(&T) -> P + Send + 'static,
    ) -> Self
    where
        E: Display,
    {
        self.step(|outcome| outcome.ensure_with(test, error))
    }

    /// [`Outcome::validate`], deferred.
    #[expect(clippy::type_complexity, reason = "an alias would be one more public name")]
    pub fn validate<U: 'static>(self, checks: Vec<Box<dyn Fn(&T) -> Outcome<U, E> + Send>>) -> Self {
        self.step(move |outcome| outcome.validate(&checks.iter().map(|check| &**check as _).collect::<Vec<_>>()))
    }

    /// [`Outcome::on_ok`], deferred.
    pub fn on_ok(self, f: impl FnOnce(&T) + Send + 'static) -> Self {
        self.step(|outcome| outcome.on_ok(f))
    }

    /// [`Outcome::on_err`], deferred.
    pub fn on_err(self, f: impl FnOnce(&Problems<E>) + Send + 'static) -> Self {
        self.step(|outcome| outcome.on_err(f))
    }

    /// [`Outcome::at`], deferred.
    pub fn at(self, parents: impl Into<Path>) -> Self {
        let parents = parents.into();
        self.step(|outcome| outcome.at(parents))
    }

    /// [`Outcome::in_source`], deferred.
    pub fn in_source(self, name: impl Into<Text>) -> Self {
        let name = name.into();
        self.step(|outcome| outcome.in_source(name))
    }

    /// [`Outcome::warn`], deferred.
    pub fn warn(self, warning: impl Into<Warning>) -> Self {
        let warning = warning.into();
        self.step(|outcome| outcome.warn(warning))
    }

    /// [`Outcome::note`], deferred.
    pub fn note(self, note: impl Into<Warning>) -> Self {
        let note = note.into();
        self.step(|outcome| outcome.note(note))
    }

    /// [`Outcome::fail`], deferred.
    pub fn fail(self, error: impl Into<Problem<E>>) -> Self
    where
        E: Display,
    {
        let error = error.into();
        self.step(|outcome| outcome.fail(error))
    }

    /// [`Outcome::strict`], deferred.
    pub fn strict(self, f: impl FnMut(String) -> E + Send + 'static) -> Self {
        self.step(|outcome| outcome.strict(f))
    }

    /// [`Outcome::lenient`], deferred.
    pub fn lenient(self, value: T) -> Self
    where
        E: Display,
    {
        self.step(|outcome| outcome.lenient(value))
    }
}

impl<T: Shared, E: Shared> Lazy<Option<T>, E> {
    /// [`Outcome::require_value`], deferred.
    pub fn require_value(self, error: impl Into<Problem<E>>) -> Lazy<T, E>
    where
        E: Display,
    {
        let error = error.into();
        self.step(|outcome| outcome.require_value(error))
    }

    /// [`Outcome::require_value_with`], deferred.
    pub fn require_value_with<P: Into<Problem<E>>>(self, error: impl FnOnce() -> P + Send + 'static) -> Lazy<T, E>
    where
        E: Display,
    {
        self.step(|outcome| outcome.require_value_with(error))
    }

    /// [`Outcome::or_default`], deferred.
    pub fn or_default(self, value: T) -> Lazy<T, E> {
        self.step(|outcome| outcome.or_default(value))
    }

    /// [`Outcome::map_present`], deferred.
    pub fn map_present<U: Shared>(self, f: impl FnOnce(T) -> U + Send + 'static) -> Lazy<Option<U>, E> {
        self.step(|outcome| outcome.map_present(f))
    }

    /// [`Outcome::then_present`], deferred. `f` returns an outcome or another lazy.
    pub fn then_present<U: Shared, L: Into<Lazy<U, E>>>(
        self,
        f: impl FnOnce(T) -> L + Send + 'static,
    ) -> Lazy<Option<U>, E> {
        self.then(|present| present.map_or_else(|| Outcome::bare(Ok(None)).into(), |value| f(value).into().map(Some)))
    }
}
