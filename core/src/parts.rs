//! How an outcome is stored.
//!
//! Most outcomes have no warnings. Those are just a tag and the value or the problems, so a small one is returned in two
//! registers, and a step tests only the tag. Any other outcome is a boxed [`Parts`], which slower code handles.

use std::fmt::Display;

use crate::monitor::Unread;
use crate::warnings::Warnings;
use crate::{Outcome, Problem, Problems, Severity, Warning};

#[derive(Clone)]
pub(crate) enum Repr<T, E> {
    Ok(T),
    Err(Problems<E>),
    Full(Box<Parts<T, E>>),
}

/// Any outcome, taken apart.
#[derive(Clone)]
pub(crate) struct Parts<T, E> {
    pub(crate) state: Result<T, Problems<E>>,
    pub(crate) warnings: Warnings,
}

impl<T, E> Parts<T, E> {
    /// These parts, with the `earlier` warnings in front of their own.
    pub(crate) fn after(self, mut earlier: Warnings) -> Self {
        earlier.append(self.warnings);
        Self { state: self.state, warnings: earlier }
    }

    #[inline]
    pub(crate) fn join(self) -> Outcome<T, E> {
        if self.warnings.is_empty() { Outcome::bare(self.state) } else { Outcome(Repr::Full(Box::new(self))) }
    }
}

impl<T, E> Outcome<T, E> {
    /// An outcome with no warnings, which the monitor does not follow.
    #[inline]
    pub(crate) fn bare(state: Result<T, Problems<E>>) -> Self {
        Self(state.map_or_else(Repr::Err, Repr::Ok))
    }

    #[inline]
    pub(crate) fn into_parts(self) -> Parts<T, E> {
        match self.0 {
            Repr::Ok(value) => Parts { state: Ok(value), warnings: Warnings::NONE },
            Repr::Err(problems) => Parts { state: Err(problems), warnings: Warnings::NONE },
            Repr::Full(parts) => *parts,
        }
    }

    /// The value or the problems. Does not mark them as read.
    #[inline]
    pub(crate) fn state(&self) -> Result<&T, &Problems<E>> {
        match &self.0 {
            Repr::Ok(value) => Ok(value),
            Repr::Err(problems) => Err(problems),
            Repr::Full(parts) => parts.state.as_ref(),
        }
    }

    /// Does not mark the warnings as read.
    #[inline]
    pub(crate) fn peek_warnings(&self) -> &[Warning] {
        if let Repr::Full(parts) = &self.0 { parts.warnings.as_slice() } else { &[] }
    }

    #[inline]
    pub(crate) fn mark_read(&self, kinds: &[Unread]) {
        if let Repr::Full(parts) = &self.0 {
            parts.warnings.mark_read(kinds);
        }
    }

    pub(crate) fn problems_mut(&mut self) -> &mut [Problem<E>] {
        match &mut self.0 {
            Repr::Ok(_) => &mut [],
            Repr::Err(problems) => problems.as_mut_slice(),
            Repr::Full(parts) => parts.state.as_mut().map_or_else(Problems::as_mut_slice, |_| &mut []),
        }
    }

    pub(crate) fn edit_warnings(&mut self, f: impl Fn(&mut Warning)) {
        if let Repr::Full(parts) = &mut self.0 {
            parts.warnings.edit(f);
        }
    }
}

/// Takes an outcome apart, and marks all of it as read.
pub fn into_parts<T, E>(outcome: Outcome<T, E>) -> (Result<T, Problems<E>>, Vec<Warning>) {
    outcome.read_all();
    let mut parts = outcome.into_parts();
    (parts.state, parts.warnings.take_list())
}

/// Puts an outcome together. A note stays a note, and all else in `warnings` is a warning.
#[track_caller]
pub fn from_parts<T, E: Display>(
    state: Result<T, Problems<E>>,
    warnings: impl IntoIterator<Item = Warning>,
) -> Outcome<T, E> {
    let mut outcome = Outcome::from(state);
    for warning in warnings {
        outcome = if warning.severity() == Severity::Note { outcome.note(warning) } else { outcome.warn(warning) };
    }
    outcome
}
