//! How one or more problems are stored: as one Python object, which is a `Problems` or a single stored problem.
//!
//! A `Problems` refers to the lists that it was joined from, so joining copies nothing.

use pyo3::exceptions::{PyBaseException, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use resultant::{Segment, Severity, host};

use crate::Any;
use crate::raw::{OwnedRef, untrack};
use crate::storage::core_problem::CoreProblem;
use crate::storage::problem::Problem;
use crate::storage::problems::Problems;
use crate::storage::stored_problem::{of_core, to_core};
use crate::storage::{core_problem, exception};
use crate::support::arguments::wrong_type;
use crate::support::interrupt;

/// Whether a problem with this error can be stored as the error alone.
fn is_plain_error(error: &Any<'_>) -> bool {
    !(error.is_instance_of::<PyBaseException>()
        || error.is_exact_instance_of::<Problem>()
        || error.is_exact_instance_of::<Problems>())
}

/// Each stored problem, in order.
pub fn flat(stored: &Any<'_>) -> PyResult<Vec<OwnedRef>> {
    match stored.cast_exact::<Problems>() {
        Ok(problems) => problems.get().flat(stored.py()),
        Err(_) => Ok(vec![stored.clone().into()]),
    }
}

/// Every problem, in order.
pub fn cores<'py>(stored: &Any<'py>) -> PyResult<impl ExactSizeIterator<Item = CoreProblem> + use<'py>> {
    let py = stored.py();
    Ok(flat(stored)?.into_iter().map(move |element| to_core(element.bind(py))))
}

/// The lists, one after another. None of them may be empty.
pub fn join(py: Python<'_>, mut lists: Vec<OwnedRef>) -> PyResult<Option<OwnedRef>> {
    if lists.len() <= 1 {
        return Ok(lists.pop());
    }
    let joined = Bound::new(py, Problems::of(py, lists)?)?;
    if !joined.get().may_be_in_cycle {
        untrack(&joined);
    }
    Ok(Some(joined.into()))
}

/// The problems, each changed by `f`.
pub fn rewrite(
    stored: &Any<'_>,
    mut f: impl FnMut(CoreProblem) -> PyResult<CoreProblem>,
) -> PyResult<Option<OwnedRef>> {
    let py = stored.py();
    if !stored.is_exact_instance_of::<Problems>() {
        return of_core(py, f(to_core(stored))?).map(Some);
    }
    join(py, interrupt::checked(py, cores(stored)?).map(|problem| of_core(py, f(problem?)?)).collect::<PyResult<_>>()?)
}

/// The problems, of which there is at least one, each with `parent` in front of its path.
pub fn placed(stored: &Any<'_>, parent: &Segment) -> PyResult<OwnedRef> {
    let place = |mut problem| {
        host::push_parent(&mut problem, parent.clone());
        Ok(problem)
    };
    rewrite(stored, place)?.ok_or_else(no_problems)
}

/// What a caller gave as a failure: an error, a `Problem` or a `Problems`.
pub fn of_error(given: &Any<'_>) -> PyResult<OwnedRef> {
    let py = given.py();
    if is_plain_error(given) {
        Ok(given.clone().into())
    } else if let Ok(problem) = given.cast_exact::<Problem>() {
        match &problem.get().0 {
            problem if problem.severity() == Severity::Error => Ok(given.clone().into()),
            warning => of_core(py, core_problem::with_severity(warning.clone(), Severity::Error)),
        }
    } else if given.is_exact_instance_of::<Problems>() {
        rewrite(given, |problem| Ok(core_problem::with_severity(problem, Severity::Error)))?.ok_or_else(no_problems)
    } else {
        of_core(py, exception::describe(given)?)
    }
}

pub fn no_problems() -> PyErr {
    PyValueError::new_err("a failure needs at least one problem; use a Collector where there may be none")
}

/// What a caller gave as a warning or a note: a text, a `Problem` or a `Problems`.
pub fn of_warning(given: &Any<'_>, severity: Severity) -> PyResult<Option<OwnedRef>> {
    if !(given.is_instance_of::<PyString>() || given.is_instance_of::<Problem>() || given.is_instance_of::<Problems>())
    {
        return Err(wrong_type(&format!("a {severity}"), "a str or a Problem", given));
    }
    rewrite(given, |problem| core_problem::as_warning(given.py(), problem, severity))
}

/// Whether `object` is a `list` of one or more `Problem`s.
pub fn is_list_of_problems(object: &Any<'_>) -> bool {
    let Ok(list) = object.cast_exact::<PyList>() else { return false };
    !list.is_empty() && list.iter().all(|item| item.is_exact_instance_of::<Problem>())
}
