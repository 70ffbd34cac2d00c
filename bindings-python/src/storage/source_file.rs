//! The class `SourceFile`. Its `parse` and `check` are in `formats`.

use std::io::{self, ErrorKind};

use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString, PyTuple};
use resultant::{Format, host};

use crate::Any;
use crate::storage::path;
use crate::storage::source::Source;
use crate::support::arguments::{iterate, wrong_type};
use crate::support::cached::Cached;
use crate::support::{calls, interrupt, text};

/// A JSON, JSON Lines, YAML, TOML or CSV file that a person wrote. It knows the place of every member of its data.
///
/// `format` is "json", "jsonl", "yaml", "toml" or "csv". By default the extension of `name` says which, and failing that
/// it is the first of JSON, TOML and YAML that parses. With `omit_empty`, the empty cells of a CSV are absent from its data.
#[pyclass(module = "resultant", frozen, immutable_type)]
pub struct SourceFile(pub resultant::SourceFile);

#[pymethods]
impl SourceFile {
    #[new]
    #[pyo3(signature = (name, text, format=None, *, omit_empty=false))]
    fn new(name: &Any<'_>, text: &Any<'_>, format: Option<&Any<'_>>, omit_empty: bool) -> PyResult<Self> {
        let text = text.cast::<PyString>().map_err(|_| wrong_type("a file's text", "a str", text))?;
        let file = resultant::SourceFile::new(text::name("a file's name", name)?, text::borrowed(text)?);
        Ok(Self::with_options(file, format.map(named_format).transpose()?, omit_empty))
    }

    /// Read a file in UTF-8 or UTF-16. Its name is the path as given. If that fails, `parse` says why.
    #[staticmethod]
    #[pyo3(signature = (path, format=None, *, omit_empty=false))]
    fn read(path: &Any<'_>, format: Option<&Any<'_>>, omit_empty: bool) -> PyResult<Self> {
        static READ_BYTES: Cached = Cached::new();
        let (py, name, format) = (path.py(), text::name("path", path)?, format.map(named_format).transpose()?);
        // Python reads, so that Ctrl-C can stop a wait on a pipe.
        let read_bytes = READ_BYTES.import(py, "resultant._files", "read_bytes")?;
        let bytes = match calls::call_with(read_bytes, (path, host::MAX_BYTES + 1)) {
            Ok(bytes) => Ok(bytes.cast::<PyBytes>()?.as_bytes().to_vec()),
            Err(error) => Err(io_error(py, error)?),
        };
        Ok(Self::with_options(host::file::of_bytes(name, bytes), format, omit_empty))
    }

    /// The name that problems get as their source.
    #[getter]
    fn name<'py>(&self, py: Python<'py>) -> Bound<'py, PyString> {
        text::to_python(py, host::file::texts(&self.0).0)
    }

    /// The text, without a byte-order mark. It is empty if the file could not be read.
    #[getter]
    fn text(&self) -> &str {
        self.0.text()
    }

    /// The headings of a CSV. `None` for another format, or if the file does not parse.
    #[getter]
    fn headings(&self, py: Python<'_>) -> Option<Vec<&str>> {
        py.detach(|| self.0.headings())
    }

    /// Return the place of the member or item at a path, or `None` if the file does not have it.
    ///
    /// The path is its keys and indexes, or one tuple of them: `file.source_of(3, "sku")`, `file.source_of(problem.path)`.
    #[pyo3(signature = (*path))]
    fn source_of(&self, path: &Bound<'_, PyTuple>) -> PyResult<Option<Source>> {
        let path = if path.len() == 1 { path::argument(&path.get_item(0)?) } else { path::of_segments(path) };
        Ok(self.0.source_of(path?).map(Source))
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("<SourceFile {}>", calls::repr(&self.name(py))?))
    }
}

impl SourceFile {
    fn with_options(file: resultant::SourceFile, format: Option<Format>, omit_empty: bool) -> Self {
        Self(format.into_iter().fold(file, resultant::SourceFile::with_format).with_omit_empty(omit_empty))
    }

    /// A file, or an iterable of them. `expected` says what else the argument could have been.
    pub fn all(what: &str, expected: &str, given: &Any<'_>) -> PyResult<Vec<resultant::SourceFile>> {
        let one = |file: &Any<'_>| file.cast::<Self>().map(|file| file.get().0.clone()).ok();
        match one(given) {
            Some(file) => Ok(vec![file]),
            None if given.is_instance_of::<PyString>() => Err(wrong_type(what, expected, given)),
            None => iterate(what, expected, given)?
                .map(|file| one(&file?).ok_or_else(|| wrong_type(what, expected, given)))
                .collect(),
        }
    }
}

/// The core's form of a failure to read. Any other exception is raised again.
fn io_error(py: Python<'_>, error: PyErr) -> PyResult<io::Error> {
    // A path with a NUL gives a `ValueError`.
    if error.is_instance_of::<PyValueError>(py) {
        return interrupt::except::<PyValueError>(py, error).map(|_| ErrorKind::InvalidInput.into());
    }
    let error = interrupt::except::<PyOSError>(py, error)?;
    let why = text::display(error.value(py))?;
    Ok(io::Error::new(io::Error::from(error).kind(), text::borrowed(&why)?))
}

pub fn named_format(given: &Any<'_>) -> PyResult<Format> {
    match text::argument("format", given)?.as_str() {
        "json" => Ok(Format::Json),
        "jsonl" => Ok(Format::Jsonl),
        "yaml" => Ok(Format::Yaml),
        "toml" => Ok(Format::Toml),
        "csv" => Ok(Format::Csv),
        _ => {
            let known = "'json', 'jsonl', 'yaml', 'toml' or 'csv'";
            Err(PyValueError::new_err(format!("format must be {known}, not {}", calls::repr(given)?)))
        }
    }
}
