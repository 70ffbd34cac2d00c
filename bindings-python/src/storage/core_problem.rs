//! The core's problem with a Python object as its error, and the operations on it.

use std::hash::{DefaultHasher, Hash};
use std::ops::Deref;

use pyo3::prelude::*;
use pyo3::types::PyString;
use resultant::{Severity, Text, host};

use crate::Any;
use crate::raw::OwnedRef;
use crate::storage::path;
use crate::storage::source::Source;
use crate::support::arguments::{iterate, wrong_type};
use crate::support::{calls, text};

/// The core's problem, with any Python object as its error.
pub type CoreProblem = resultant::Problem<Error>;

/// A problem's error. It dereferences to the object.
#[derive(Clone)]
pub struct Error {
    pub object: OwnedRef,
    /// The error that a warning was made from. It takes no part in equality or the formats.
    pub original: Option<OwnedRef>,
}

impl<T> From<Bound<'_, T>> for Error {
    fn from(object: Bound<'_, T>) -> Self {
        Self { object: object.into(), original: None }
    }
}

impl Deref for Error {
    type Target = OwnedRef;

    fn deref(&self) -> &OwnedRef {
        &self.object
    }
}

/// Replaces those of message, code, help, path, source and causes that are given.
pub fn with_fields(mut problem: CoreProblem, fields: [Option<&Any<'_>>; 6]) -> PyResult<CoreProblem> {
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

pub fn with_severity(mut problem: CoreProblem, severity: Severity) -> CoreProblem {
    host::set_severity(&mut problem, severity);
    problem
}

pub fn message<'py>(py: Python<'py>, problem: &CoreProblem) -> PyResult<Bound<'py, PyString>> {
    match &host::details(problem).message {
        Some(given) => Ok(text::to_python(py, given)),
        None => text::display(problem.error().bind(py)),
    }
}

/// The problem with its message as its error, which is all that the core needs to show it.
pub fn with_message_as_error(py: Python<'_>, problem: &CoreProblem) -> PyResult<resultant::Problem<Text>> {
    let message = text::to_core(&message(py, problem)?)?;
    Ok(host::into_warning(problem.clone(), problem.severity(), |_| message))
}

/// The problem as a warning or a note, whose error is its text. An error that was more than that text is its original.
pub fn as_warning(py: Python<'_>, mut problem: CoreProblem, severity: Severity) -> PyResult<CoreProblem> {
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
pub fn or_original(problem: CoreProblem, original: Option<OwnedRef>) -> CoreProblem {
    problem.map_error(|error| Error { original: error.original.or(original), ..error })
}

/// The problem with another error. Its original stays.
pub fn with_error(problem: CoreProblem, error: Any<'_>) -> CoreProblem {
    problem.map_error(|old| Error { object: error.into(), ..old })
}

/// What two equal problems share, besides their errors and messages.
fn place(problem: &CoreProblem) -> impl Hash + Eq {
    let host::Details { message: _, code, help, path, source, causes, .. } = host::details(problem);
    (problem.severity(), code, help, path, source, causes)
}

pub fn equal(py: Python<'_>, a: &CoreProblem, b: &CoreProblem) -> PyResult<bool> {
    // Equal errors need no equal display texts, which by default hold an address.
    Ok(place(a) == place(b)
        && calls::equal(a.error().bind(py), b.error().bind(py))?
        && (host::details(a).message == host::details(b).message || message(py, a)?.as_any().eq(message(py, b)?)?))
}

pub fn hash(py: Python<'_>, problem: &CoreProblem, hasher: &mut DefaultHasher) -> PyResult<()> {
    (calls::hash(problem.error().bind(py))?, place(problem)).hash(hasher);
    Ok(())
}
