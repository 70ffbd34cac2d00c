//! The result type, and the ways to make one.

use std::error::Error;
use std::fmt::{self, Debug, Display};
use std::hash::{Hash, Hasher};

use crate::monitor::{self, Unread};
use crate::parts::{Parts, Repr};
use crate::warnings::Warnings;
use crate::{Collector, Problem, Problems};

/// A value, or every problem found; and with either, any warnings.
///
/// To match on one, use [`as_result`](Self::as_result) or [`into_result`](Self::into_result). There is no unchecked way
/// to the value but [`unwrap`](Self::unwrap).
#[must_use = "an outcome may hold problems: handle it, or call `ignore`"]
#[derive(Clone)]
pub struct Outcome<T, E = String>(pub(crate) Repr<T, E>);

/// A success.
#[inline]
#[track_caller]
pub fn ok<T, E>(value: T) -> Outcome<T, E> {
    #[cold]
    #[inline(never)]
    #[track_caller]
    fn monitored<T, E>(value: T) -> Result<T, Box<Parts<T, E>>> {
        let warnings = Warnings::unchecked();
        if warnings.is_empty() { Ok(value) } else { Err(Box::new(Parts { state: Ok(value), warnings })) }
    }

    Outcome(if monitor::may_be_on() { monitored(value).map_or_else(Repr::Full, Repr::Ok) } else { Repr::Ok(value) })
}

/// A failure, from an error or a whole [`Problem`].
#[inline]
#[track_caller]
pub fn problem<T, E: Display>(error: impl Into<Problem<E>>) -> Outcome<T, E> {
    /// This is kept out of line, so that a function that can fail stays small enough to inline. Its return type cannot
    /// hold a success, which saves the caller from testing for one again.
    #[cold]
    #[inline(never)]
    #[track_caller]
    fn failure<T, E: Display>(error: impl Into<Problem<E>>) -> Result<Problems<E>, Box<Parts<T, E>>> {
        let problems = Problems::from(error.into());
        let warnings = Warnings::tracking(Unread::Problems, &problems);
        if warnings.is_empty() { Ok(problems) } else { Err(Box::new(Parts { state: Err(problems), warnings })) }
    }

    Outcome(failure(error).map_or_else(Repr::Full, Repr::Err))
}

/// A failure, from errors or whole [`Problem`]s.
///
/// # Panics
///
/// If there are none: a failure cannot be empty. Use a [`Collector`] when there may be none.
#[track_caller]
pub fn from_problems<T, E: Display>(items: impl IntoIterator<Item = impl Into<Problem<E>>>) -> Outcome<T, E> {
    let problems = Problems::from_vec(items.into_iter().map(Into::into).collect());
    Outcome::from(problems.expect("from_problems needs at least one problem"))
}

/// Runs `f`. Its error becomes a problem whose causes are the error's [`source`](Error::source) chain.
///
/// A panic is a bug and not a problem, so it propagates.
#[track_caller]
pub fn catching<T, E: Error>(f: impl FnOnce() -> Result<T, E>) -> Outcome<T, E> {
    match f() {
        Ok(value) => ok(value),
        Err(error) => problem(Problem::from_error(error)),
    }
}

/// Runs `body`, then `close` whatever `body` found, and keeps the problems of both.
///
/// This is for a resource whose closing can fail, which `Drop` cannot tell you. After a panic it is just dropped.
pub fn using<R, T, E>(
    mut resource: R,
    body: impl FnOnce(&mut R) -> Outcome<T, E>,
    close: impl FnOnce(R) -> Outcome<(), E>,
) -> Outcome<T, E> {
    let mut found = Collector::new();
    let value = found.take(body(&mut resource));
    found.take(close(resource));
    found.finish_with_taken(|| value)
}

impl<T, E: Display> From<Problems<E>> for Outcome<T, E> {
    #[inline]
    #[track_caller]
    fn from(problems: Problems<E>) -> Self {
        Parts { warnings: Warnings::tracking(Unread::Problems, &problems), state: Err(problems) }.join()
    }
}

/// The error becomes one problem. [`catching`] also keeps its causes.
impl<T, E: Display> From<Result<T, E>> for Outcome<T, E> {
    #[inline]
    #[track_caller]
    fn from(result: Result<T, E>) -> Self {
        match result {
            Ok(value) => ok(value),
            Err(error) => problem(Problem::new(error)),
        }
    }
}

/// The way back from [`Outcome::into_result`].
impl<T, E: Display> From<Result<T, Problems<E>>> for Outcome<T, E> {
    #[inline]
    #[track_caller]
    fn from(result: Result<T, Problems<E>>) -> Self {
        match result {
            Ok(value) => ok(value),
            Err(problems) => Self::from(problems),
        }
    }
}

impl<T, E> From<Outcome<T, E>> for Result<T, Problems<E>> {
    #[inline]
    fn from(outcome: Outcome<T, E>) -> Self {
        outcome.into_result()
    }
}

/// Comparing reads the value, the problems and the warnings, so the monitor counts both outcomes as read.
impl<T: PartialEq, E: PartialEq> PartialEq for Outcome<T, E> {
    fn eq(&self, other: &Self) -> bool {
        self.read_all() == other.read_all()
    }
}

impl<T: Eq, E: Eq> Eq for Outcome<T, E> {}

impl<T: Hash, E: Hash> Hash for Outcome<T, E> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.state(), self.peek_warnings()).hash(state);
    }
}

impl<T: Debug, E: Debug> Debug for Outcome<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_tuple(if self.state().is_ok() { "Ok" } else { "Err" });
        match self.state() {
            Ok(value) => out.field(value),
            Err(problems) => out.field(&&problems[..]),
        };
        if !self.peek_warnings().is_empty() {
            out.field(&self.peek_warnings());
        }
        out.finish()
    }
}
