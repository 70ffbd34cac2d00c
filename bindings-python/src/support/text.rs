//! Between `str` and the core's text. A lone surrogate survives the round trip.

use std::borrow::Cow;

use pyo3::exceptions::PyBaseException;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};
use resultant::{Text, host};

use crate::Any;
use crate::raw::stack;
use crate::support::arguments::{type_name, wrong_type};
use crate::support::cached::intern;
use crate::support::{calls, interrupt};

pub fn to_core(text: &Bound<'_, PyString>) -> PyResult<Text> {
    if let Ok(valid) = text.to_str() {
        return Ok(valid.into());
    }
    let bytes = text.py().get_type::<PyString>().call_method1("encode", (text, "utf-8", "surrogatepass"))?;
    Ok(Text::from_bytes(bytes.cast::<PyBytes>()?.as_bytes()))
}

/// The text as valid Unicode, without a copy if it is that already.
pub fn borrowed<'a>(text: &'a Bound<'_, PyString>) -> PyResult<Cow<'a, str>> {
    text.to_str().map(Cow::Borrowed).or_else(|_| Ok(String::from(to_core(text)?).into()))
}

pub fn to_python<'py>(py: Python<'py>, text: &Text) -> Bound<'py, PyString> {
    if host::is_unicode(text) {
        return PyString::new(py, text);
    }
    let given = PyBytes::new(py, text.given_bytes());
    PyString::from_encoded_object(&given, Some(c"utf-8"), Some(c"surrogatepass"))
        .unwrap_or_else(|_| PyString::new(py, text))
}

/// An argument that must be a `str`.
pub fn argument(what: &str, given: &Any<'_>) -> PyResult<Text> {
    to_core(given.cast().map_err(|_| wrong_type(what, "a str", given))?)
}

/// The same, where `None` stands for absent.
pub fn optional(what: &str, given: Option<&Any<'_>>) -> PyResult<Option<Text>> {
    given.map(|given| argument(what, given)).transpose()
}

/// A source's name: a `str`, or a file's path.
pub fn name(what: &str, given: &Any<'_>) -> PyResult<Text> {
    stack::require_room()?;
    if !given.get_type().hasattr(intern!(given.py(), "__fspath__"))? && !given.is_instance_of::<PyBytes>() {
        return to_core(given.cast().map_err(|_| wrong_type(what, "a str or a path", given))?);
    }
    argument(what, &given.py().import("os")?.call_method1("fsdecode", (given,))?)
}

/// The display text of an error. Its type's name stands in if `str` raises, and for an exception with no text.
pub fn display<'py>(error: &Any<'py>) -> PyResult<Bound<'py, PyString>> {
    let py = error.py();
    if let Ok(text) = error.cast_exact::<PyString>() {
        return Ok(text.clone());
    }
    match interrupt::or_none(py, calls::str(error))? {
        Some(text) if !(error.is_instance_of::<PyBaseException>() && text.is_empty()?) => Ok(text),
        _ => Ok(PyString::new(py, &type_name(error))),
    }
}
