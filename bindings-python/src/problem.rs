//! One problem.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Deref;

use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use pyo3::{PyTraverseError, PyVisit};
use resultant::{Severity, Text, host};

use crate::arguments::{iterate, wrong_type};
use crate::raw::Held;
use crate::source::Source;
use crate::{Any, calls, exception, path, text};

/// The core's problem, with any Python object as its error.
pub type Core = resultant::Problem<Error>;

/// A problem's error. It dereferences to the object.
#[derive(Clone)]
pub struct Error {
    object: Held,
    /// The error that a warning was made from. It takes no part in equality or the formats.
    pub original: Option<Held>,
}

impl<T> From<Bound<'_, T>> for Error {
    fn from(object: Bound<'_, T>) -> Self {
        Self { object: object.into(), original: None }
    }
}

impl Deref for Error {
    type Target = Held;

    fn deref(&self) -> &Held {
        &self.object
    }
}

/// An error and its place. `str` gives it as one line.
///
/// `error` is any object. An exception brings its causes, a syntax error its line and column, and an `OSError` its
/// file and its errno's name.
/// Given a `Problem`, this makes a copy with the named fields replaced.
#[pyclass(module = "resultant", frozen, immutable_type, generic)]
pub struct Problem(pub Core);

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

    /// How to mend it, for people.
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
        Ok(shown(py, &self.0)?.to_string())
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
        std::iter::once(object).chain(original).try_for_each(|held| held.visit(visit))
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

/// Replaces those of message, code, help, path, source and causes that are given.
pub fn with_fields(mut problem: Core, fields: [Option<&Any<'_>>; 6]) -> PyResult<Core> {
    let [message, code, help, path, source, causes] = fields;
    if let Some(message) = text::optional("message", message)? {
        problem = problem.with_message(message);
    }
    if let Some(code) = text::optional("code", code)? {
        problem = problem.with_code(code);
    }
    if let Some(help) = text::optional("help", help)? {
        problem = problem.with_help(help);
    }
    if let Some(path) = path {
        host::details_mut(&mut problem).path = path::argument(path)?;
    }
    if let Some(source) = source {
        problem = problem.with_source(Source::argument(source)?);
    }
    if let Some(causes) = causes {
        if causes.is_instance_of::<PyString>() {
            return Err(wrong_type("causes", "a list of texts", causes));
        }
        let texts = iterate("causes", "a list of texts", causes)?.map(|cause| text::argument("a cause", &cause?));
        host::details_mut(&mut problem).causes = texts.collect::<PyResult<_>>()?;
    }
    Ok(problem)
}

pub fn with_severity(mut problem: Core, severity: Severity) -> Core {
    host::set_severity(&mut problem, severity);
    problem
}

pub fn message<'py>(py: Python<'py>, problem: &Core) -> PyResult<Bound<'py, PyString>> {
    match &host::details(problem).message {
        Some(given) => Ok(text::to_python(py, given)),
        None => text::display(problem.error().bind(py)),
    }
}

/// The problem with its message as its error, which is all that the core needs to show it.
pub fn shown(py: Python<'_>, problem: &Core) -> PyResult<resultant::Problem<Text>> {
    let message = text::to_core(&message(py, problem)?)?;
    Ok(host::into_warning(problem.clone(), problem.severity(), |_| message))
}

/// The problem as a warning or a note, whose error is its text. An error that was more than that text is its original.
pub fn as_warning(py: Python<'_>, mut problem: Core, severity: Severity) -> PyResult<Core> {
    let message = message(py, &problem)?;
    let is_text = problem.error().bind(py).is_exact_instance_of::<PyString>();
    let has_message = host::details(&problem).message.is_some();
    let was_warning = problem.severity() != Severity::Error || problem.error().original.is_some();
    if has_message {
        host::details_mut(&mut problem).message = None;
    }
    let as_text = |Error { object, original }| {
        let original = if is_text && (was_warning || !has_message) { original } else { Some(object) };
        Error { object: message.into(), original }
    };
    Ok(with_severity(problem.map_error(as_text), severity))
}

/// The problem with this original, unless it has one.
pub fn or_original(problem: Core, original: Option<Held>) -> Core {
    problem.map_error(|error| Error { original: error.original.or(original), ..error })
}

/// The problem with another error. Its original stays.
pub fn with_error(problem: Core, error: Any<'_>) -> Core {
    problem.map_error(|old| Error { object: error.into(), ..old })
}

/// What two equal problems share, besides their errors and messages.
fn place(problem: &Core) -> impl Hash + Eq {
    let host::Details { message: _, code, help, path, source, causes, .. } = host::details(problem);
    (problem.severity(), code, help, path, source, causes)
}

pub fn equal(py: Python<'_>, a: &Core, b: &Core) -> PyResult<bool> {
    // Equal errors need no equal display texts, which by default hold an address.
    Ok(place(a) == place(b)
        && calls::equal(a.error().bind(py), b.error().bind(py))?
        && (host::details(a).message == host::details(b).message || message(py, a)?.as_any().eq(message(py, b)?)?))
}

pub fn hash(py: Python<'_>, problem: &Core, hasher: &mut DefaultHasher) -> PyResult<()> {
    (calls::hash(problem.error().bind(py))?, place(problem)).hash(hasher);
    Ok(())
}

pub fn repr(py: Python<'_>, problem: &Core) -> PyResult<String> {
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
