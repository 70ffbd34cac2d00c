//! Pickling, which `copy` also uses.
//!
//! Stored pickles name the functions here, so each keeps its name and arguments in every release.

use pyo3::exceptions::{PyBaseException, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use resultant::{Severity, host};

use crate::Any;
use crate::operations::collector::Collector;
use crate::raw::{ResultRef, stack};
use crate::storage::core_problem::CoreProblem;
use crate::storage::problem::Problem;
use crate::storage::problems::Problems;
use crate::storage::result::{Base, This, this};
use crate::storage::result_builder::ResultBuilder;
use crate::storage::{core_problem, stored_list};

type Reduced<'py> = (Any<'py>, Bound<'py, PyTuple>);

fn restorer<'py>(py: Python<'py>, name: &str) -> PyResult<Any<'py>> {
    py.import("resultant._native")?.getattr(name)
}

/// What to pickle in place of a value or an error, so that an exception loads.
fn for_pickling(object: Any<'_>) -> PyResult<Any<'_>> {
    if !object.is_instance_of::<PyBaseException>() {
        return Ok(object);
    }
    object.py().import("resultant._pickle")?.call_method1("for_pickling", (object,))
}

#[pymethods]
impl Base {
    /// Support `pickle` and `copy`.
    fn __reduce__<'py>(slf: &This<'py>) -> PyResult<Reduced<'py>> {
        let (py, result) = (slf.py(), this(slf)?);
        result.mark_all_read()?;
        let (problems, warnings) = (result.problem_list()?, result.warning_list()?);
        let value = result.value().map(for_pickling).transpose()?;
        let arguments = (value, problems.get().to_tuple(py)?, warnings.get().to_tuple(py)?);
        Ok((restorer(py, "_result_v1")?, arguments.into_pyobject(py)?))
    }

    /// Return the same result, which cannot change.
    fn __copy__<'py>(slf: This<'py>) -> This<'py> {
        slf
    }
}

#[pyfunction]
pub fn _result_v1<'py>(
    value: Any<'py>,
    problems: Vec<Bound<'py, Problem>>,
    warnings: Vec<Bound<'py, Problem>>,
) -> PyResult<ResultRef<'py>> {
    let (py, mut builder) = (value.py(), ResultBuilder::default());
    for problem in problems {
        builder.add(py, stored_list::of_error(&problem)?)?;
    }
    for warning in warnings {
        let is_note = warning.get().0.severity() == Severity::Note;
        builder
            .warn(py, stored_list::of_warning(&warning, if is_note { Severity::Note } else { Severity::Warning })?)?;
    }
    builder.finish(py, value)
}

#[pymethods]
impl Problem {
    /// Support `pickle` and `copy`.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Reduced<'py>> {
        stack::require_room()?;
        let error = for_pickling(self.error(py))?;
        let (message, code, help) = (self.given_message(py), self.code(py), self.help(py));
        let fields = (message, code, help, self.path(py)?, self.source(), self.causes(py)?);
        Ok((restorer(py, "_problem_v1")?, (error, self.severity(), fields).into_pyobject(py)?))
    }

    /// Return the same problem, which cannot change.
    fn __copy__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }
}

#[pyfunction]
pub fn _problem_v1(error: Any<'_>, severity: &str, fields: [Option<Any<'_>>; 6]) -> PyResult<Problem> {
    let known = [Severity::Error, Severity::Warning, Severity::Note].into_iter().find(|s| s.as_str() == severity);
    let severity = known.ok_or_else(|| PyValueError::new_err(format!("unknown severity {severity:?}")))?;
    let mut problem = core_problem::with_fields(CoreProblem::new(error.into()), fields.each_ref().map(Option::as_ref))?;
    if let Some(message) = host::details(&problem).message.clone() {
        problem = host::with_stored_message(problem, message);
    }
    Ok(Problem(core_problem::with_severity(problem, severity)))
}

#[pymethods]
impl Problems {
    /// Support `pickle` and `copy`.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Reduced<'py>> {
        Ok((py.get_type::<Self>().into_any(), (self.to_tuple(py)?,).into_pyobject(py)?))
    }
}

#[pymethods]
impl Collector {
    /// Refuse: what a copy gathered would never reach this collector.
    fn __reduce__(&self) -> PyResult<()> {
        Err(PyTypeError::new_err("cannot pickle or copy a Collector; send the result of its finish() instead"))
    }
}
