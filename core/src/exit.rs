//! Getting plain values out of an outcome.

use std::fmt::Display;

use crate::monitor::Unread;
use crate::parts::{Parts, Repr};
use crate::problems::Listing;
use crate::{Outcome, Problem, Problems, Warning};

impl<T, E> Outcome<T, E> {
    /// Whether there is a value.
    #[inline]
    pub fn is_ok(&self) -> bool {
        self.mark_read(&[Unread::Success]);
        self.state().is_ok()
    }

    /// Whether there are problems.
    #[inline]
    pub fn is_err(&self) -> bool {
        !self.is_ok()
    }

    /// The problems, in order: none on a success.
    #[inline]
    pub fn problems(&self) -> &[Problem<E>] {
        self.as_result().err().map_or(&[], |problems| problems)
    }

    /// The warnings and notes, in order.
    #[inline]
    pub fn warnings(&self) -> &[Warning] {
        self.mark_read(&[Unread::Warnings]);
        self.peek_warnings()
    }

    /// The value or the problems, borrowed, to match on.
    #[inline]
    pub fn as_result(&self) -> Result<&T, &Problems<E>> {
        self.mark_read(&[Unread::Problems, Unread::Success]);
        self.state()
    }

    /// The value or the problems, for `?` and `match`. The warnings stay behind, so read them first.
    #[inline]
    pub fn into_result(self) -> Result<T, Problems<E>> {
        #[cold]
        #[inline(never)]
        #[expect(clippy::boxed_local, reason = "the caller then has no box to free")]
        fn leave<T, E>(parts: Box<Parts<T, E>>) -> Result<T, Problems<E>> {
            parts.warnings.mark_read(&[Unread::Problems, Unread::Success]);
            parts.state
        }

        match self.0 {
            Repr::Ok(value) => Ok(value),
            Repr::Err(problems) => Err(problems),
            Repr::Full(parts) => leave(parts),
        }
    }

    /// One value from either case.
    #[inline]
    pub fn fold<R>(self, on_ok: impl FnOnce(T) -> R, on_err: impl FnOnce(Problems<E>) -> R) -> R {
        self.into_result().map_or_else(on_err, on_ok)
    }

    /// The value.
    ///
    /// # Panics
    ///
    /// On a failure, with a text that lists the problems and their causes.
    #[inline]
    #[track_caller]
    pub fn unwrap(self) -> T
    where
        E: Display,
    {
        match self.into_result() {
            Ok(value) => value,
            Err(problems) => {
                panic!("called `unwrap` on a failure:\n{}", Listing { problems: &problems, with_causes: true })
            }
        }
    }

    /// The value, or `default`.
    #[inline]
    pub fn unwrap_or(self, default: T) -> T {
        #[cold]
        #[inline(never)]
        fn otherwise<T, E>(outcome: Outcome<T, E>, default: T) -> T {
            outcome.into_result().unwrap_or(default)
        }

        match self.0 {
            Repr::Ok(value) => value,
            other => otherwise(Self(other), default),
        }
    }

    /// The value, or `f` of the problems.
    #[inline]
    pub fn unwrap_or_else(self, f: impl FnOnce(Problems<E>) -> T) -> T {
        self.into_result().unwrap_or_else(f)
    }

    /// Discards the outcome on purpose.
    #[inline]
    pub fn ignore(self) {
        self.read_all();
    }

    /// The value, the problems and the warnings. It marks all of them as read.
    #[inline]
    pub(crate) fn read_all(&self) -> (Option<&T>, &[Problem<E>], &[Warning]) {
        (self.as_result().ok(), self.problems(), self.warnings())
    }
}

impl<E> Outcome<bool, E> {
    /// One value from a success of true, a success of false, or a failure.
    pub fn branch<R>(
        self,
        if_true: impl FnOnce() -> R,
        if_false: impl FnOnce() -> R,
        on_err: impl FnOnce(Problems<E>) -> R,
    ) -> R {
        self.fold(|yes| if yes { if_true() } else { if_false() }, on_err)
    }
}
