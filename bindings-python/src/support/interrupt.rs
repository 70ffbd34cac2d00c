//! Lets Ctrl-C, and whatever else a signal handler raises, reach the caller.
//!
//! Handlers run inside almost any call into Python, so no error may be dropped unseen. PyO3 drops them in its casts to
//! abstract classes and in `Display` of a Python object: use `arguments::as_mapping`, `calls::repr` and `calls::str`.

use pyo3::PyTypeInfo;
use pyo3::exceptions::PyException;
use pyo3::prelude::*;

/// How many items of a loop pass between two checks.
const INTERVAL: usize = 256;

/// Runs the handlers of signals that have come, at every so many items of a loop. They may run any Python code.
#[inline]
pub fn check(py: Python<'_>, index: usize) -> PyResult<()> {
    if index % INTERVAL == INTERVAL - 1 { py.check_signals() } else { Ok(()) }
}

/// The items, with a [`check`] before each.
pub fn checked<T>(py: Python<'_>, items: impl IntoIterator<Item = T>) -> impl Iterator<Item = PyResult<T>> {
    items.into_iter().enumerate().map(move |(index, item)| check(py, index).map(|()| item))
}

/// `except X`, for an error that the caller means to replace. It raises any other again, and also a signal handler's.
#[cold]
pub fn except<X: PyTypeInfo>(py: Python<'_>, error: PyErr) -> PyResult<PyErr> {
    let from_handler =
        |traceback| py.import("resultant._signals")?.call_method1("in_handler", (traceback,))?.is_truthy();
    if error.is_instance_of::<X>(py) && !error.traceback(py).map_or(Ok(false), from_handler)? {
        return Ok(error);
    }
    Err(error)
}

/// `None` in place of an ordinary exception.
pub fn or_none<T>(py: Python<'_>, outcome: PyResult<T>) -> PyResult<Option<T>> {
    outcome.map(Some).or_else(|error| except::<PyException>(py, error).map(|_| None))
}
