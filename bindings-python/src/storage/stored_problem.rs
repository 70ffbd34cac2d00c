//! How one problem is stored: as a `Problem`, or as just its error if it has no other field.
//!
//! So the usual failure costs no object beyond its `Err`.

use pyo3::prelude::*;

use crate::Any;
use crate::raw::{OwnedRef, is_container, untrack};
use crate::storage::core_problem::CoreProblem;
use crate::storage::problem::Problem;

/// False if its error is a text or the like, which cannot refer back to it.
#[inline]
pub fn may_be_in_cycle(stored: &Any<'_>) -> bool {
    let Ok(problem) = stored.cast_exact::<Problem>() else { return is_container(stored) };
    let error = problem.get().0.error();
    std::iter::once(&error.object).chain(&error.original).any(|object| is_container(object.bind(stored.py())))
}

/// Stores a problem. One that cannot be in a cycle is hidden from the garbage collector, whose passes over a million
/// problems would cost more than gathering them.
pub fn of_core(py: Python<'_>, problem: CoreProblem) -> PyResult<OwnedRef> {
    let stored = Bound::new(py, Problem(problem))?;
    if !may_be_in_cycle(&stored) {
        untrack(&stored);
    }
    Ok(stored.into())
}

/// A copy of the problem.
pub fn to_core(stored: &Any<'_>) -> CoreProblem {
    match stored.cast_exact::<Problem>() {
        Ok(problem) => problem.get().0.clone(),
        Err(_) => CoreProblem::new(stored.clone().into()),
    }
}

/// The problem as a `Problem`, which is made only if it is not stored as one.
pub fn to_problem<'py>(stored: &Any<'py>) -> PyResult<Bound<'py, Problem>> {
    stored.cast_exact().cloned().or_else(|_| Bound::new(stored.py(), Problem(to_core(stored))))
}

/// The problem's error.
pub fn error<'py>(stored: &Any<'py>) -> Any<'py> {
    stored.cast_exact::<Problem>().map_or_else(|_| stored.clone(), |problem| problem.get().error(stored.py()))
}
