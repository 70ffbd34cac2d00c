//! The ways to make a result. `raw` has the short paths of `ok` and `problem`.

use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};

use crate::arguments::{iterate, wrong_type};
use crate::ledger::Ledger;
use crate::problem::Problem;
use crate::raw::Res;
use crate::{Any, entries};

pub fn ok(value: Any<'_>) -> PyResult<Res<'_>> {
    Ledger::default().finish(value.py(), value)
}

pub fn problem<'py>(error: &Any<'py>) -> PyResult<Res<'py>> {
    let mut ledger = Ledger::default();
    ledger.add(error.py(), entries::of_error(error)?)?;
    ledger.finish(error.py(), None)
}

/// `Err([...])`: a list of `Problem`s is the problems, and any other list is one error.
pub fn err_of_list<'py>(list: &Any<'py>) -> PyResult<Res<'py>> {
    if is_list_of_problems(list) { from_problems(list) } else { problem(list) }
}

pub fn is_list_of_problems(object: &Any<'_>) -> bool {
    let Ok(list) = object.cast_exact::<PyList>() else { return false };
    !list.is_empty() && list.iter().all(|item| item.is_exact_instance_of::<Problem>())
}

/// Make a failure from errors or whole `Problem`s. There must be at least one.
#[pyfunction]
#[pyo3(signature = (items, /))]
pub fn from_problems<'py>(items: &Any<'py>) -> PyResult<Res<'py>> {
    let (what, expected) = ("the argument of from_problems()", "an iterable of errors or problems");
    if items.is_instance_of::<PyString>() {
        return Err(wrong_type(what, expected, items));
    }
    let mut ledger = Ledger::default();
    for item in iterate(what, expected, items)? {
        ledger.add(items.py(), entries::of_error(&item?)?)?;
    }
    ledger.finish_with(items.py(), || Err(entries::no_problems()))
}
