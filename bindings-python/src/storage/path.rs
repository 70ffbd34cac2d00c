//! Places in data: a tuple of keys and indexes.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString, PyTuple};
use resultant::{Path, Segment};

use crate::Any;
use crate::support::arguments::{as_int, count, iterate, wrong_type};
use crate::support::text;

fn segment(given: &Any<'_>) -> PyResult<Segment> {
    if let Ok(key) = given.cast::<PyString>() {
        return text::to_core(key).map(Segment::Key);
    }
    let index = as_int(given)?.ok_or_else(|| wrong_type("a path segment", "a str or an int", given))?;
    count("an index in a path", &index).map(Segment::Index)
}

pub fn of_segments(segments: &Bound<'_, PyTuple>) -> PyResult<Path> {
    segments.iter().map(|given| segment(&given)).collect()
}

/// One segment, or an iterable of them.
pub fn argument(given: &Any<'_>) -> PyResult<Path> {
    if let Ok(segments) = given.cast_exact::<PyTuple>() {
        return of_segments(segments);
    }
    if given.is_instance_of::<PyString>() || given.is_instance_of::<PyBytes>() || as_int(given)?.is_some() {
        return segment(given).map(Path::from);
    }
    iterate("path", "a tuple of keys and indexes", given)?.map(|given| segment(&given?)).collect()
}

/// Where a mapping's item is. A key that is neither a text nor an index is placed by its display text.
pub fn of_key(key: &Any<'_>) -> PyResult<Segment> {
    if let Ok(key) = key.cast::<PyString>() {
        return text::to_core(key).map(Segment::Key);
    }
    match as_int(key)?.and_then(|int| int.extract().ok()) {
        Some(index) => Ok(Segment::Index(index)),
        None => text::to_core(&text::display(key)?).map(Segment::Key),
    }
}

pub fn to_python<'py>(py: Python<'py>, path: &Path) -> PyResult<Bound<'py, PyTuple>> {
    let segments = path.iter().map(|segment| match segment {
        Segment::Key(key) => Ok(text::to_python(py, key).into_any()),
        Segment::Index(index) => index.into_bound_py_any(py),
    });
    PyTuple::new(py, segments.collect::<PyResult<Vec<_>>>()?)
}

/// Return the segments of a JSON pointer such as "/servers/0", or of a dotted path such as "servers[0].port", for `at`.
///
/// In a pointer, digits are an index. A text that has neither form is one key.
#[pyfunction]
#[pyo3(signature = (text, /))]
pub fn parse_path<'py>(text: &Any<'py>) -> PyResult<Bound<'py, PyTuple>> {
    to_python(text.py(), &resultant::parse_path(&text::argument("a path", text)?))
}
