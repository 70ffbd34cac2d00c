//! The class `Problem`.

use std::hash::{DefaultHasher, Hasher};

use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use pyo3::{PyTraverseError, PyVisit};
use resultant::{Severity, host};

use crate::Any;
use crate::storage::core_problem::{CoreProblem, Error, equal, hash, message, with_fields, with_message_as_error};
use crate::storage::source::Source;
use crate::storage::{exception, path};
use crate::support::{calls, text};

/// An error and its place. `str` gives it as one line.
///
/// `error` is any object. An exception brings its causes, a syntax error its line and column, and an `OSError` its
/// file and its errno's name.
/// Given a `Problem`, this makes a copy with the named fields replaced.
#[pyclass(module = "resultant", frozen, immutable_type, generic)]
pub struct Problem(pub CoreProblem);

#[pymethods]
impl Problem {
    #[new]
    #[pyo3(signature = (error, *, message=None, code=None, help=None, path=None, source=None, causes=None))]
    fn new(
        error: &Any<'_>,
        message: Option<&Any<'_>>,
        code: Option<&Any<'_>>,
        help: Option<&Any<'_>>,
        path: Option<&Any<'_>>,
        source: Option<&Any<'_>>,
        causes: Option<&Any<'_>>,
    ) -> PyResult<Self> {
        let problem = match error.cast::<Self>() {
            Ok(original) => original.get().0.clone(),
            Err(_) => exception::describe(error)?,
        };
        with_fields(problem, [message, code, help, path, source, causes]).map(Self)
    }

    #[classattr]
    fn __match_args__() -> (&'static str,) {
        ("error",)
    }

    /// The error. For a warning or a note, its text.
    #[getter]
    pub fn error<'py>(&self, py: Python<'py>) -> Any<'py> {
        self.0.error().to_bound(py)
    }

    /// For a warning or a note, the error that `lenient`, `warn` or `note` made it from. It stays in its process.
    #[getter]
    fn original<'py>(&self, py: Python<'py>) -> Option<Any<'py>> {
        self.0.error().original.as_ref().map(|original| original.to_bound(py))
    }

    /// The text that was given, or else `str(error)`.
    #[getter]
    fn message<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        message(py, &self.0)
    }

    /// "error", "warning" or "note", as set by the operation that added the problem.
    #[getter]
    pub fn severity(&self) -> &'static str {
        self.0.severity().as_str()
    }

    /// A name for programs, such as "port.range".
    #[getter]
    pub fn code<'py>(&self, py: Python<'py>) -> Option<Bound<'py, PyString>> {
        host::details(&self.0).code.as_ref().map(|code| text::to_python(py, code))
    }

    /// How to fix it, for people.
    #[getter]
    pub fn help<'py>(&self, py: Python<'py>) -> Option<Bound<'py, PyString>> {
        host::details(&self.0).help.as_ref().map(|help| text::to_python(py, help))
    }

    /// The keys and indexes that lead to it in the data, outermost first.
    #[getter]
    pub fn path<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        path::to_python(py, self.0.path())
    }

    /// Where it is in a text.
    #[getter]
    pub fn source(&self) -> Option<Source> {
        self.0.source().cloned().map(Source)
    }

    /// The texts of the exceptions that led to it, nearest first.
    #[getter]
    pub fn causes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.0.causes().iter().map(|cause| text::to_python(py, cause)))
    }

    fn __str__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(with_message_as_error(py, &self.0)?.to_string())
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        repr(py, &self.0)
    }

    fn __eq__(&self, other: &Bound<'_, Self>) -> PyResult<bool> {
        equal(other.py(), &self.0, &other.get().0)
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<u64> {
        let mut hasher = DefaultHasher::new();
        hash(py, &self.0, &mut hasher)?;
        Ok(hasher.finish())
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        let Error { object, original } = self.0.error();
        std::iter::once(object).chain(original).try_for_each(|object| object.visit(visit))
    }
}

impl Problem {
    pub fn is_bare(&self) -> bool {
        *host::details(&self.0) == host::Details::default()
    }

    pub fn given_message<'py>(&self, py: Python<'py>) -> Option<Bound<'py, PyString>> {
        host::details(&self.0).message.as_ref().map(|message| text::to_python(py, message))
    }
}

pub fn repr(py: Python<'_>, problem: &CoreProblem) -> PyResult<String> {
    let mut out = format!("Problem({}", calls::repr(problem.error().bind(py))?);
    let view = Problem(problem.clone());
    let severity = (problem.severity() != Severity::Error).then(|| view.severity());
    let (path, causes) = (view.path(py)?, view.causes(py)?);
    let [path, causes] = [path, causes].map(|tuple| (!tuple.is_empty()).then_some(tuple));
    let fields = (view.given_message(py), severity, view.code(py), view.help(py), path, view.source(), causes);
    let names = ["message", "severity", "code", "help", "path", "source", "causes"];
    for (name, value) in names.iter().zip(fields.into_pyobject(py)?).filter(|(_, value)| !value.is_none()) {
        out += &format!(", {name}={}", calls::repr(&value)?);
    }
    Ok(out + ")")
}
