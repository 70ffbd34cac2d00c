//! What an exception says about itself, beyond its text. `resultant._exceptions` finds its causes and its position.

use pyo3::exceptions::{PyBaseException, PyOSError};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString};
use resultant::Source;

use crate::Any;
use crate::raw::stack;
use crate::storage::core_problem;
use crate::storage::core_problem::CoreProblem;
use crate::support::cached::{Cached, intern};
use crate::support::{interrupt, text};

/// A problem with this error. An exception brings its causes, a syntax error its line and column, and an `OSError` its
/// file and its errno's name.
pub fn describe(error: &Any<'_>) -> PyResult<CoreProblem> {
    static MODULE: Cached = Cached::new();
    stack::require_room()?;
    let (py, mut problem) = (error.py(), CoreProblem::new(error.clone().into()));
    if !error.is_instance_of::<PyBaseException>() {
        return Ok(problem);
    }
    let module = MODULE.module(py, "resultant._exceptions")?;
    let causes = module.call_method1(intern!(py, "causes"), (error,))?;
    let source = Some(module.call_method1(intern!(py, "source"), (error,))?).filter(|source| !source.is_none());
    problem = core_problem::with_fields(problem, [None, None, None, None, source.as_ref(), Some(&causes)])?;
    if error.is_instance_of::<PyOSError>() {
        // The file may also be `None` or a descriptor.
        if let Some(name) = interrupt::or_none(py, text::name("filename", &error.getattr(intern!(py, "filename"))?))? {
            problem = problem.with_source(Source::named(name));
        }
        let errno = error.getattr(intern!(py, "errno"))?;
        if errno.is_instance_of::<PyInt>() {
            let name = py.import("errno")?.getattr("errorcode")?.call_method1("get", (errno, ""))?;
            problem = problem.with_code(text::argument("an errno's name", &name)?);
        }
    }
    Ok(problem)
}

/// The text that a problem with this error has as its message.
#[pyfunction]
pub fn _display<'py>(error: &Any<'py>) -> PyResult<Bound<'py, PyString>> {
    text::display(error)
}
