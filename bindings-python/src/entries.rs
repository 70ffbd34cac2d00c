//! How a list of problems is kept: as one Python object, here called its entries.
//!
//! That object is a `Problems`, a `Problem`, or any other object, which is the error of a problem with no other field.
//! So the usual failure costs no object beyond its `Err`, and lists join without being copied.

use pyo3::exceptions::{PyBaseException, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyString;
use resultant::{Segment, Severity, host};

use crate::arguments::wrong_type;
use crate::problem::{self, Core, Problem};
use crate::problems::Problems;
use crate::raw::{Held, is_container, untrack};
use crate::{Any, exception, interrupt};

/// Whether `error` can stand for its own problem.
fn bare(error: &Any<'_>) -> bool {
    !(error.is_instance_of::<PyBaseException>()
        || error.is_exact_instance_of::<Problem>()
        || error.is_exact_instance_of::<Problems>())
}

/// False if every error is a text or the like. The collector's passes over a million such problems would cost more
/// than gathering them.
#[inline]
pub fn may_be_in_cycle(entries: &Any<'_>) -> bool {
    is_container(entries)
        && match entries.cast_exact::<Problems>() {
            Ok(problems) => problems.get().may_be_in_cycle,
            Err(_) => is_container(&error(entries)) || original_is_container(entries),
        }
}

fn original_is_container(entry: &Any<'_>) -> bool {
    let original = entry.cast_exact::<Problem>().ok().and_then(|problem| problem.get().0.error().original.as_ref());
    original.is_some_and(|original| is_container(original.bind(entry.py())))
}

/// Keeps new entries, out of the collector's sight if they cannot be in a cycle.
fn kept<T: pyo3::PyClass>(made: Bound<'_, T>) -> Held {
    if !may_be_in_cycle(made.as_any()) {
        untrack(&made);
    }
    made.into()
}

pub fn of_core(py: Python<'_>, problem: Core) -> PyResult<Held> {
    Bound::new(py, Problem(problem)).map(kept)
}

/// One problem, from an entry that is not a `Problems`.
pub fn to_core(entry: &Any<'_>) -> Core {
    match entry.cast_exact::<Problem>() {
        Ok(problem) => problem.get().0.clone(),
        Err(_) => Core::new(entry.clone().into()),
    }
}

/// The same, as a `Problem`.
pub fn to_problem<'py>(entry: &Any<'py>) -> PyResult<Bound<'py, Problem>> {
    entry.cast_exact().cloned().or_else(|_| Bound::new(entry.py(), Problem(to_core(entry))))
}

/// The error of an entry that is not a `Problems`.
pub fn error<'py>(entry: &Any<'py>) -> Any<'py> {
    entry.cast_exact::<Problem>().map_or_else(|_| entry.clone(), |problem| problem.get().error(entry.py()))
}

/// One entry for each problem, in order.
pub fn flat(entries: &Any<'_>) -> PyResult<Vec<Held>> {
    match entries.cast_exact::<Problems>() {
        Ok(problems) => problems.get().flat(entries.py()),
        Err(_) => Ok(vec![entries.clone().into()]),
    }
}

/// Every problem, in order.
pub fn cores<'py>(entries: &Any<'py>) -> PyResult<impl ExactSizeIterator<Item = Core> + use<'py>> {
    let py = entries.py();
    Ok(flat(entries)?.into_iter().map(move |entry| to_core(entry.bind(py))))
}

/// The lists, one after another. None of them may be empty.
pub fn join(py: Python<'_>, mut lists: Vec<Held>) -> PyResult<Option<Held>> {
    if lists.len() <= 1 {
        return Ok(lists.pop());
    }
    Ok(Some(kept(Bound::new(py, Problems::of(py, lists)?)?)))
}

/// The problems, each changed by `f`.
pub fn rewrite(entries: &Any<'_>, mut f: impl FnMut(Core) -> PyResult<Core>) -> PyResult<Option<Held>> {
    let py = entries.py();
    if !entries.is_exact_instance_of::<Problems>() {
        return of_core(py, f(to_core(entries))?).map(Some);
    }
    join(py, interrupt::checked(py, cores(entries)?).map(|problem| of_core(py, f(problem?)?)).collect::<PyResult<_>>()?)
}

/// The problems, of which there is at least one, each with `parent` in front of its path.
pub fn placed(entries: &Any<'_>, parent: &Segment) -> PyResult<Held> {
    let place = |mut problem| {
        host::push_parent(&mut problem, parent.clone());
        Ok(problem)
    };
    rewrite(entries, place)?.ok_or_else(no_problems)
}

/// What a caller gave as a failure: an error, a `Problem` or a `Problems`.
pub fn of_error(given: &Any<'_>) -> PyResult<Held> {
    let py = given.py();
    if bare(given) {
        Ok(given.clone().into())
    } else if let Ok(problem) = given.cast_exact::<Problem>() {
        match &problem.get().0 {
            problem if problem.severity() == Severity::Error => Ok(given.clone().into()),
            warning => of_core(py, problem::with_severity(warning.clone(), Severity::Error)),
        }
    } else if given.is_exact_instance_of::<Problems>() {
        rewrite(given, |problem| Ok(problem::with_severity(problem, Severity::Error)))?.ok_or_else(no_problems)
    } else {
        of_core(py, exception::describe(given)?)
    }
}

pub fn no_problems() -> PyErr {
    PyValueError::new_err("a failure needs at least one problem; use a Collector where there may be none")
}

/// What a caller gave as a warning or a note: a text, a `Problem` or a `Problems`.
pub fn of_warning(given: &Any<'_>, severity: Severity) -> PyResult<Option<Held>> {
    if !(given.is_instance_of::<PyString>() || given.is_instance_of::<Problem>() || given.is_instance_of::<Problems>())
    {
        return Err(wrong_type(&format!("a {severity}"), "a str or a Problem", given));
    }
    rewrite(given, |problem| problem::as_warning(given.py(), problem, severity))
}
