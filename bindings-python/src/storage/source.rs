//! Places in text.

use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

use crate::Any;
use crate::support::arguments::int_within;
use crate::support::text;

const FIELDS: [&str; 5] = ["name", "line", "column", "end_line", "end_column"];

/// Where in a text a problem is. Every part is optional.
///
/// Lines and columns count from 1, columns in code points, and the end is exclusive.
#[pyclass(module = "resultant", frozen, immutable_type, eq, hash)]
#[derive(PartialEq, Eq, Hash)]
pub struct Source(pub resultant::Source);

#[pymethods]
impl Source {
    #[new]
    #[pyo3(signature = (name=None, line=None, column=None, end_line=None, end_column=None))]
    fn new(
        name: Option<&Any<'_>>,
        line: Option<&Any<'_>>,
        column: Option<&Any<'_>>,
        end_line: Option<&Any<'_>>,
        end_column: Option<&Any<'_>>,
    ) -> PyResult<Self> {
        let number = |what, given: Option<&Any<'_>>| {
            given.map_or(Ok(0), |given| int_within(what, given, 1, u32::MAX as usize).map(|n| n as u32))
        };
        let name = name.map(|name| text::name("name", name)).transpose()?;
        let named = name.map(resultant::Source::named).unwrap_or_default();
        let started = named.with_start(number("line", line)?, number("column", column)?);
        Ok(Self(started.with_end(number("end_line", end_line)?, number("end_column", end_column)?)))
    }

    #[classattr]
    fn __match_args__(py: Python<'_>) -> PyResult<Bound<'_, PyTuple>> {
        PyTuple::new(py, FIELDS)
    }

    /// The text's name, usually a file's.
    #[getter]
    fn name<'py>(&self, py: Python<'py>) -> Option<Bound<'py, PyString>> {
        resultant::host::source_name(&self.0).map(|name| text::to_python(py, name))
    }

    /// The first line.
    #[getter]
    fn line(&self) -> Option<u32> {
        self.0.line()
    }

    /// The first column.
    #[getter]
    fn column(&self) -> Option<u32> {
        self.0.column()
    }

    /// The last line.
    #[getter]
    fn end_line(&self) -> Option<u32> {
        self.0.end_line()
    }

    /// The column after the last.
    #[getter]
    fn end_column(&self) -> Option<u32> {
        self.0.end_column()
    }

    pub fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let given = FIELDS.iter().zip(self.fields(py)?).filter(|(_, value)| !value.is_none());
        let shown = given.map(|(name, value)| Ok(format!("{name}={}", crate::support::calls::repr(&value)?)));
        Ok(format!("Source({})", shown.collect::<PyResult<Vec<_>>>()?.join(", ")))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Any<'py>, Bound<'py, PyTuple>)> {
        Ok((py.get_type::<Self>().into_any(), self.fields(py)?))
    }
}

impl Source {
    fn fields<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        (self.name(py), self.line(), self.column(), self.end_line(), self.end_column()).into_pyobject(py)
    }

    /// A `Source`, or the name of one.
    pub fn argument(given: &Any<'_>) -> PyResult<resultant::Source> {
        match given.cast::<Self>() {
            Ok(source) => Ok(source.get().0.clone()),
            Err(_) => text::name("source, if not a Source,", given).map(resultant::Source::named),
        }
    }
}
