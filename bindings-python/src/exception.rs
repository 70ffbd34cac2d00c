//! What an exception says about itself, beyond its text.

use pyo3::exceptions::{PyBaseException, PyOSError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyInt;
use resultant::{Source, Text};

use crate::problem::Core;
use crate::raw::thread;
use crate::{Any, text};

/// A `__cause__` that is computed can go on for ever without repeating.
const MAX_CAUSES: usize = 100;

/// A problem with this error. An exception brings its causes, and an `OSError` its file and its errno's name.
pub fn describe(error: &Any<'_>) -> PyResult<Core> {
    thread::require_room()?;
    let mut problem = Core::new(error.clone().into());
    if error.is_instance_of::<PyBaseException>() {
        problem = problem.with_causes(causes(error)?);
    }
    if error.is_instance_of::<PyOSError>() {
        let py = error.py();
        // The file may also be `None` or a descriptor.
        if let Ok(name) = text::name("filename", &error.getattr(intern!(py, "filename"))?) {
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

/// The chain that a traceback would show.
fn causes(error: &Any<'_>) -> PyResult<Vec<Text>> {
    let py = error.py();
    let mut chain = vec![error.clone()];
    while chain.len() <= MAX_CAUSES {
        let last = &chain[chain.len() - 1];
        let mut next = last.getattr(intern!(py, "__cause__"))?;
        if next.is_none() && !last.getattr(intern!(py, "__suppress_context__"))?.is_truthy()? {
            next = last.getattr(intern!(py, "__context__"))?;
        }
        if !next.is_instance_of::<PyBaseException>() || chain.iter().any(|seen| seen.is(&next)) {
            break;
        }
        chain.push(next);
    }
    chain[1..].iter().map(|cause| text::to_core(&text::display(cause)?)).collect()
}
