//! Checks of arguments, with errors that say what to pass.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyInt, PyIterator};

use crate::Any;
use crate::raw::thread;

pub fn type_name(object: &Any<'_>) -> String {
    object.get_type().name().map_or_else(|_| "an object".into(), |name| name.to_string())
}

/// "`what` must be `expected`, not int".
#[cold]
pub fn wrong_type(what: &str, expected: &str, given: &Any<'_>) -> PyErr {
    PyTypeError::new_err(format!("{what} must be {expected}, not {}", type_name(given)))
}

/// The integer that `object` stands for, if it has `__index__` and is not a boolean.
pub fn as_int<'py>(object: &Any<'py>) -> PyResult<Option<Any<'py>>> {
    thread::require_room()?;
    if object.is_exact_instance_of::<PyInt>() {
        return Ok(Some(object.clone()));
    }
    if object.is_instance_of::<PyBool>() || !object.get_type().hasattr("__index__")? {
        return Ok(None);
    }
    object.py().import("operator")?.call_method1("index", (object,)).map(Some)
}

/// An integer from `least` to `most`.
pub fn int_within(what: &str, given: &Any<'_>, least: usize, most: usize) -> PyResult<usize> {
    let int = as_int(given)?.ok_or_else(|| wrong_type(what, "an int", given))?;
    match int.extract() {
        Ok(n) if (least..=most).contains(&n) => Ok(n),
        _ if int.lt(least)? => Err(PyValueError::new_err(format!("{what} must be at least {least}"))),
        _ => Err(PyValueError::new_err(format!("{what} must be at most {most}"))),
    }
}

/// An integer that is not negative.
pub fn count(what: &str, given: &Any<'_>) -> PyResult<usize> {
    int_within(what, given, 0, usize::MAX)
}

/// An iterator over `given`. A `TypeError` from within an iterable's own `__iter__` is left as it is.
pub fn iterate<'py>(what: &str, expected: &str, given: &Any<'py>) -> PyResult<Bound<'py, PyIterator>> {
    thread::require_room()?;
    given.try_iter().map_err(|error| match given.get_type().hasattr("__iter__") {
        Ok(false) => wrong_type(what, expected, given),
        _ => error,
    })
}
