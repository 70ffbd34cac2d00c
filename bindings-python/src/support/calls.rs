//! Calls into the user's code, which may call back into ours without end.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString, PyTuple};

use crate::Any;
use crate::raw::call_one;
use crate::raw::stack::require_room;

/// `f(argument)`.
#[inline]
pub fn call<'py>(f: &Any<'py>, argument: &Any<'py>) -> PyResult<Any<'py>> {
    require_room()?;
    call_one(f, argument)
}

/// `f(*arguments)`. They go as a Python tuple, so that PyO3 does not make the unguarded call that `call_one` avoids.
pub fn call_with<'py>(
    f: &Any<'py>,
    arguments: impl IntoPyObject<'py, Output = Bound<'py, PyTuple>, Error = PyErr>,
) -> PyResult<Any<'py>> {
    require_room()?;
    f.call1(arguments.into_pyobject(f.py())?)
}

/// `f(**arguments)`.
pub fn call_named<'py>(f: &Any<'py>, arguments: Option<&Bound<'py, PyDict>>) -> PyResult<Any<'py>> {
    require_room()?;
    f.call((), arguments)
}

/// `str(object)`.
pub fn str<'py>(object: &Any<'py>) -> PyResult<Bound<'py, PyString>> {
    require_room()?;
    object.str()
}

/// `repr(object)`.
pub fn repr(object: &Any<'_>) -> PyResult<String> {
    require_room()?;
    Ok(object.repr()?.to_string_lossy().into_owned())
}

/// `==` as containers apply it: an object equals itself.
pub fn equal(a: &Any<'_>, b: &Any<'_>) -> PyResult<bool> {
    require_room()?;
    Ok(a.is(b) || a.eq(b)?)
}

/// `hash(object)`.
pub fn hash(object: &Any<'_>) -> PyResult<isize> {
    require_room()?;
    object.hash()
}
