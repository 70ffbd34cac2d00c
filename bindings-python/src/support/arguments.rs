//! Checks of arguments, with errors that say what to pass.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyInt, PyList, PyTuple};

use crate::Any;
use crate::raw::stack;
use crate::support::cached::Cached;
use crate::support::interrupt;

pub fn type_name(object: &Any<'_>) -> String {
    object.get_type().name().map_or_else(|_| "an object".into(), |name| name.to_string_lossy().into_owned())
}

/// "`what` must be `expected`, not int".
#[cold]
pub fn wrong_type(what: &str, expected: &str, given: &Any<'_>) -> PyErr {
    PyTypeError::new_err(format!("{what} must be {expected}, not {}", type_name(given)))
}

/// The integer that `object` stands for, if it has `__index__` and is not a boolean.
pub fn as_int<'py>(object: &Any<'py>) -> PyResult<Option<Any<'py>>> {
    stack::require_room()?;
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

/// An iterator over `given`, which checks for signals. An error from within its own `__iter__` is left as it is.
pub fn iterate<'py>(
    what: &str,
    expected: &str,
    given: &Any<'py>,
) -> PyResult<impl Iterator<Item = PyResult<Any<'py>>> + use<'py>> {
    stack::require_room()?;
    let py = given.py();
    match given.try_iter() {
        Ok(items) => Ok(interrupt::checked(py, items).map(|item| item?)),
        Err(error) if given.get_type().hasattr("__iter__")? => Err(error),
        Err(error) => interrupt::except::<PyTypeError>(py, error).and_then(|_| Err(wrong_type(what, expected, given))),
    }
}

/// The keys and values of `given`, as they are asked for, if it is a mapping.
pub fn as_mapping<'py>(
    given: &Any<'py>,
) -> PyResult<Option<impl Iterator<Item = PyResult<(Any<'py>, Any<'py>)>> + use<'py>>> {
    static MAPPING: Cached = Cached::new();
    let is_sequence = given.is_exact_instance_of::<PyList>() || given.is_exact_instance_of::<PyTuple>();
    let mapping = || MAPPING.import(given.py(), "collections.abc", "Mapping");
    if is_sequence || !(given.is_instance_of::<PyDict>() || given.is_instance(mapping()?)?) {
        return Ok(None);
    }
    Ok(Some(iterate("a mapping's items", "an iterable", &given.call_method0("items")?)?.map(|pair| pair?.extract())))
}
