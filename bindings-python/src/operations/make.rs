//! The ways to make a result. `fast_paths` has the usual cases of `ok` and `problem`.

use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::Any;
use crate::raw::ResultRef;
use crate::storage::core_problem::CoreProblem;
use crate::storage::result_builder::ResultBuilder;
use crate::storage::{path, stored_list, stored_problem};
use crate::support::arguments::{iterate, wrong_type};
use crate::support::text;

pub fn ok(value: Any<'_>) -> PyResult<ResultRef<'_>> {
    ResultBuilder::default().finish(value.py(), value)
}

pub fn problem<'py>(error: &Any<'py>) -> PyResult<ResultRef<'py>> {
    let mut builder = ResultBuilder::default();
    builder.add(error.py(), stored_list::of_error(error)?)?;
    builder.finish(error.py(), None)
}

/// `Err([...])`: a list of `Problem`s is the problems, and any other list is one error.
pub fn err_of_list<'py>(list: &Any<'py>) -> PyResult<ResultRef<'py>> {
    if stored_list::is_list_of_problems(list) { from_problems(list) } else { problem(list) }
}

/// Make a failure from errors or whole `Problem`s. There must be at least one.
#[pyfunction]
#[pyo3(signature = (items, /))]
pub fn from_problems<'py>(items: &Any<'py>) -> PyResult<ResultRef<'py>> {
    let (what, expected) = ("the argument of from_problems()", "an iterable of errors or problems");
    if items.is_instance_of::<PyString>() {
        return Err(wrong_type(what, expected, items));
    }
    let mut builder = ResultBuilder::default();
    for item in iterate(what, expected, items)? {
        builder.add(items.py(), stored_list::of_error(&item?)?)?;
    }
    builder.finish_with(items.py(), || Err(stored_list::no_problems()))
}

/// `Problem(message, code=code, path=path)` in half the time, for a validator's many errors.
#[pyfunction]
#[pyo3(signature = (message, code, path, /))]
pub fn _placed_problem<'py>(message: Any<'py>, code: &Any<'py>, path: &Any<'py>) -> PyResult<Any<'py>> {
    let py = message.py();
    let problem = CoreProblem::new(message.into()).with_code(text::argument("code", code)?).at(path::argument(path)?);
    Ok(stored_problem::of_core(py, problem)?.to_bound(py))
}
