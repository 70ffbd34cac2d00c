//! How an outcome is held.
//!
//! Most outcomes have no warnings. Such a one is a tag beside its value or its problems, so it is returned in two registers,
//! and a step tests the tag alone. Everything else goes through [`Parts`], out of line.

use crate::monitor::Duty;
use crate::warnings::Warnings;
use crate::{Outcome, Problem, Problems, Warning};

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
    /// These parts, behind the `earlier` warnings.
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
    /// One with no warnings, which the monitor does not follow.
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

    /// Settles nothing.
    #[inline]
    pub(crate) fn state(&self) -> Result<&T, &Problems<E>> {
        match &self.0 {
            Repr::Ok(value) => Ok(value),
            Repr::Err(problems) => Err(problems),
            Repr::Full(parts) => parts.state.as_ref(),
        }
    }

    /// Settles nothing.
    #[inline]
    pub(crate) fn held_warnings(&self) -> &[Warning] {
        if let Repr::Full(parts) = &self.0 { parts.warnings.as_slice() } else { &[] }
    }

    #[inline]
    pub(crate) fn settle(&self, duties: &[Duty]) {
        if let Repr::Full(parts) = &self.0 {
            parts.warnings.settle(duties);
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
