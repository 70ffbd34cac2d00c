//! Gathering step by step.

use std::fmt::{self, Debug, Display};
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use crate::monitor;
use crate::parts::{Parts, Repr};
use crate::warnings::Warnings;
use crate::{Outcome, Problem, Problems, Severity, Warning};

/// Records problems and warnings as ordinary code finds them.
///
/// ```
/// use resultant::{Collector, Outcome, catching};
///
/// let mut found = Collector::new();
/// let width = found.take(catching(|| "wide".parse::<u32>()).at("width"));
/// let height = found.take(catching(|| "-1".parse::<u32>()).at("height"));
/// let area = found.finish_with(|| width.unwrap_or(0) * height.unwrap_or(0));
/// assert_eq!(area.problems().len(), 2);
/// ```
#[must_use = "a collector may hold problems: `finish` it"]
pub struct Collector<E = String> {
    problems: Option<Problems<E>>,
    warnings: Warnings,
}

impl<E> Collector<E> {
    /// An empty collector.
    #[inline]
    pub fn new() -> Self {
        Self { problems: None, warnings: Warnings::NONE }
    }

    /// Records the outcome's problems and warnings, and gives its value if it has one.
    #[inline]
    pub fn take<T>(&mut self, outcome: Outcome<T, E>) -> Option<T> {
        match outcome.0 {
            Repr::Ok(value) => Some(value),
            other => self.record(Outcome(other)),
        }
    }

    /// Records a problem: an error or a whole [`Problem`].
    #[track_caller]
    pub fn add(&mut self, error: impl Into<Problem<E>>)
    where
        E: Display,
    {
        self.take::<()>(crate::problem(error));
    }

    /// Records a warning.
    #[track_caller]
    pub fn warn(&mut self, warning: impl Into<Warning>) {
        self.warnings.add(warning.into(), Severity::Warning);
    }

    /// Records a note.
    #[track_caller]
    pub fn note(&mut self, note: impl Into<Warning>) {
        self.warnings.add(note.into(), Severity::Note);
    }

    /// Whether no problem has been recorded.
    #[inline]
    pub fn is_ok(&self) -> bool {
        self.problems.is_none()
    }

    /// A success of `value`, or a failure with every problem recorded.
    #[inline]
    #[track_caller]
    pub fn finish<T>(self, value: T) -> Outcome<T, E> {
        self.finish_with(|| value)
    }

    /// As [`finish`](Self::finish), but runs `f` only if there is no problem.
    #[inline]
    #[track_caller]
    pub fn finish_with<T>(mut self, f: impl FnOnce() -> T) -> Outcome<T, E> {
        if monitor::may_be_on() && self.is_ok() {
            self.warnings.append(Warnings::unchecked());
        }
        self.finish_with_taken(|| Some(f()))
    }

    /// Finishes with values that `take` returned. If no problem was recorded, none of them is `None`.
    #[inline]
    pub(crate) fn finish_with_taken<T>(self, taken: impl FnOnce() -> Option<T>) -> Outcome<T, E> {
        let value = || Ok(taken().expect("a value is missing only where a problem was recorded"));
        Parts { state: self.problems.map_or_else(value, Err), warnings: self.warnings }.join()
    }

    #[cold]
    fn record<T>(&mut self, outcome: Outcome<T, E>) -> Option<T> {
        let Parts { state, warnings } = outcome.into_parts();
        self.warnings.append(warnings);
        state.map_err(|more| self.problems = Some(Problems::join(self.problems.take(), more))).ok()
    }
}

impl<E> Default for Collector<E> {
    fn default() -> Self {
        Self::new()
    }
}

impl<E: Debug> Debug for Collector<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let problems = self.problems.as_deref().unwrap_or_default();
        f.debug_struct("Collector").field("problems", &problems).field("warnings", &self.warnings.as_slice()).finish()
    }
}

/// Makes `'block` invariant, so that one block's [`Stop`] is never taken for another's.
type Brand<'block> = PhantomData<fn(&'block ()) -> &'block ()>;

/// The [`Collector`] of a [`binding`] block, which also has `bind`.
#[derive(Debug)]
pub struct Binding<'block, E = String> {
    collector: Collector<E>,
    brand: Brand<'block>,
}

/// What `?` carries out of a [`binding`] block. The problems stay with the block.
#[derive(Debug)]
pub struct Stop<'block>(Brand<'block>);

impl<'block, E> Binding<'block, E> {
    /// As [`take`](Collector::take), but `?` on it leaves the block if the outcome failed.
    #[inline]
    pub fn bind<T>(&mut self, outcome: Outcome<T, E>) -> Result<T, Stop<'block>> {
        self.collector.take(outcome).ok_or(Stop(self.brand))
    }
}

impl<E> Deref for Binding<'_, E> {
    type Target = Collector<E>;

    fn deref(&self) -> &Collector<E> {
        &self.collector
    }
}

impl<E> DerefMut for Binding<'_, E> {
    fn deref_mut(&mut self) -> &mut Collector<E> {
        &mut self.collector
    }
}

/// Runs a block in which `c.bind(outcome)?` gives the value or leaves. If anything failed, the block's outcome is that
/// failure, whatever the block returned.
///
/// A `bind` cannot end any block but its own:
///
/// ```compile_fail
/// use resultant::{Outcome, binding, ok};
///
/// let _: Outcome<()> = binding(|outer| {
///     let _: Outcome<()> = binding(|_inner| outer.bind(ok(())));
///     Ok(())
/// });
/// ```
#[inline]
#[track_caller]
pub fn binding<T, E>(
    block: impl for<'block> FnOnce(&mut Binding<'block, E>) -> Result<T, Stop<'block>>,
) -> Outcome<T, E> {
    let mut scope = Binding { collector: Collector::new(), brand: PhantomData };
    let value = block(&mut scope).ok();
    scope.collector.finish_with(|| value.expect("a block stops only after a problem"))
}
