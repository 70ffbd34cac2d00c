//! The chain steps. A step with nothing to do returns the same object.

use pyo3::prelude::*;
use pyo3::types::PyTuple;
use resultant::{Severity, host};

use crate::Any;
use crate::operations::callback::Callback;
use crate::raw::{OwnedRef, ResultRef};
use crate::storage::monitor::Side;
use crate::storage::result::{Base, This, this};
use crate::storage::result_builder::ResultBuilder;
use crate::storage::{core_problem, path, stored_list};
use crate::support::text;

pub fn map<'py>(result: &ResultRef<'py>, f: &Any<'py>) -> PyResult<ResultRef<'py>> {
    let f = Callback::new("map", f)?;
    let Some(value) = result.value() else { return Ok(result.clone()) };
    with_value(result, f.call(&value)?)
}

pub fn then<'py>(result: &ResultRef<'py>, f: &Any<'py>) -> PyResult<ResultRef<'py>> {
    let f = Callback::new("then", f)?;
    let Some(value) = result.value() else { return Ok(result.clone()) };
    followed_by(result, &f.result(&value)?)
}

fn with_value<'py>(result: &ResultRef<'py>, value: Any<'py>) -> PyResult<ResultRef<'py>> {
    ResultBuilder::of(result)?.finish(result.py(), value)
}

/// `next`, after the warnings of `result`.
fn followed_by<'py>(result: &ResultRef<'py>, next: &ResultRef<'py>) -> PyResult<ResultRef<'py>> {
    let mut builder = ResultBuilder::of(result)?;
    builder.forget_problems();
    let value = builder.take(next)?;
    builder.finish(result.py(), value)
}

/// The result after `change` to what it reports. The value stays unless there are problems.
fn amended<'py>(
    result: &ResultRef<'py>,
    change: impl FnOnce(&mut ResultBuilder) -> PyResult<()>,
) -> PyResult<ResultRef<'py>> {
    let mut builder = ResultBuilder::of(result)?;
    change(&mut builder)?;
    builder.finish(result.py(), result.value())
}

fn failed<'py>(result: &ResultRef<'py>, error: &Any<'py>) -> PyResult<ResultRef<'py>> {
    amended(result, |builder| builder.add(result.py(), stored_list::of_error(error)?))
}

fn warned<'py>(result: &ResultRef<'py>, warning: &Any<'py>, severity: Severity) -> PyResult<ResultRef<'py>> {
    amended(result, |builder| builder.warn(result.py(), stored_list::of_warning(warning, severity)?))
}

fn placed<'py>(
    result: &ResultRef<'py>,
    place: impl Fn(core_problem::CoreProblem) -> core_problem::CoreProblem,
) -> PyResult<ResultRef<'py>> {
    if result.is_clean() {
        return Ok(result.clone());
    }
    amended(result, |builder| builder.rewrite(result.py(), place))
}

fn present<'py>(result: &ResultRef<'py>) -> Option<Any<'py>> {
    result.value().filter(|value| !value.is_none())
}

fn is_absent(result: &ResultRef<'_>) -> bool {
    result.value().is_some_and(|value| value.is_none())
}

#[pymethods]
impl Base {
    /// Replace each problem's error with `f(error)`. Its place, code, help and a given message stay.
    #[pyo3(signature = (f, /))]
    fn map_error<'py>(slf: &This<'py>, f: &Any<'py>) -> PyResult<ResultRef<'py>> {
        let (py, result, f) = (slf.py(), this(slf)?, Callback::new("map_error", f)?);
        if result.is_ok() {
            return Ok(result.clone());
        }
        amended(result, |builder| builder.rewrite_problems(py, |problem| with_error(py, problem, &f)))
    }

    /// Replace each whole problem with the `Problem` that `f(problem)` returns. The order stays.
    #[pyo3(signature = (f, /))]
    fn map_problems<'py>(slf: &This<'py>, f: &Any<'py>) -> PyResult<ResultRef<'py>> {
        let (py, result, f) = (slf.py(), this(slf)?, Callback::new("map_problems", f)?);
        if result.is_ok() {
            return Ok(result.clone());
        }
        amended(result, |builder| {
            builder.rewrite_problems(py, |old| Ok(core_problem::with_severity(f.problem(old)?, Severity::Error)))
        })
    }

    /// Replace each warning and note with the `Problem` that `f(warning)` returns. The order and the severities stay.
    #[pyo3(signature = (f, /))]
    fn map_warnings<'py>(slf: &This<'py>, f: &Any<'py>) -> PyResult<ResultRef<'py>> {
        let (py, result, f) = (slf.py(), this(slf)?, Callback::new("map_warnings", f)?);
        if result.warnings().is_none() {
            return Ok(result.clone());
        }
        amended(result, |builder| {
            builder.rewrite_warnings(py, |old| {
                let (severity, original) = (old.severity(), old.error().original.clone());
                Ok(core_problem::or_original(core_problem::as_warning(py, f.problem(old)?, severity)?, original))
            })
        })
    }

    /// On `Err`, the result that `f(problems)` returns. Earlier warnings stay in front.
    #[pyo3(signature = (f, /))]
    fn recover<'py>(slf: &This<'py>, f: &Any<'py>) -> PyResult<ResultRef<'py>> {
        let (result, f) = (this(slf)?, Callback::new("recover", f)?);
        if result.is_ok() {
            return Ok(result.clone());
        }
        followed_by(result, &f.result(result.read_problems()?.as_any())?)
    }

    /// On `Ok` with a value that fails `test`, an `Err` of `error`.
    #[pyo3(signature = (test, error, /))]
    fn ensure<'py>(slf: &This<'py>, test: &Any<'py>, error: &Any<'py>) -> PyResult<ResultRef<'py>> {
        let (result, test) = (this(slf)?, Callback::new("ensure", test)?);
        match result.value() {
            Some(value) if !test.test(&value)? => failed(result, error),
            _ => Ok(result.clone()),
        }
    }

    /// On `Ok`, run every check on the value and gather what they report. The value stays if none failed.
    #[pyo3(signature = (*checks))]
    fn validate<'py>(slf: &This<'py>, checks: &Bound<'py, PyTuple>) -> PyResult<ResultRef<'py>> {
        let (result, checks) = (this(slf)?, Vec::from_iter(checks));
        let checks = checks.iter().map(|check| Callback::new("validate", check)).collect::<PyResult<Vec<_>>>()?;
        let Some(value) = result.value() else { return Ok(result.clone()) };
        amended(result, |builder| checks.iter().try_for_each(|check| builder.take(&check.result(&value)?).map(drop)))
    }

    /// On `Ok`, call `f(value)`. The same result comes back.
    #[pyo3(signature = (f, /))]
    fn on_ok<'py>(slf: &This<'py>, f: &Any<'py>) -> PyResult<ResultRef<'py>> {
        let (result, f) = (this(slf)?, Callback::new("on_ok", f)?);
        if let Some(value) = result.value() {
            f.call_to_end(&value)?;
        }
        Ok(result.clone())
    }

    /// On `Err`, call `f(problems)`. The same result comes back.
    #[pyo3(signature = (f, /))]
    fn on_err<'py>(slf: &This<'py>, f: &Any<'py>) -> PyResult<ResultRef<'py>> {
        let (result, f) = (this(slf)?, Callback::new("on_err", f)?);
        result.mark_read(Side::Problems)?;
        if !result.is_ok() {
            f.call_to_end(result.problem_list()?.as_any())?;
        }
        Ok(result.clone())
    }

    /// Put keys and indexes in front of the path of every problem and warning.
    #[pyo3(signature = (*segments))]
    fn at<'py>(slf: &This<'py>, segments: &Bound<'py, PyTuple>) -> PyResult<ResultRef<'py>> {
        let parents = path::of_segments(segments)?;
        placed(this(slf)?, |problem| problem.at(parents.clone()))
    }

    /// Name the source of every problem and warning whose source has no name.
    #[pyo3(signature = (name, /))]
    fn in_source<'py>(slf: &This<'py>, name: &Any<'py>) -> PyResult<ResultRef<'py>> {
        let name = text::name("a source's name", name)?;
        placed(this(slf)?, |problem| match problem.source().cloned().unwrap_or_default() {
            source if source.name().is_some() => problem,
            source => problem.with_source(host::with_source_name(source, name.clone())),
        })
    }

    /// Append a warning: a text or a `Problem`.
    #[pyo3(signature = (warning, /))]
    fn warn<'py>(slf: &This<'py>, warning: &Any<'py>) -> PyResult<ResultRef<'py>> {
        warned(this(slf)?, warning, Severity::Warning)
    }

    /// Append a note: a text or a `Problem`.
    #[pyo3(signature = (note, /))]
    fn note<'py>(slf: &This<'py>, note: &Any<'py>) -> PyResult<ResultRef<'py>> {
        warned(this(slf)?, note, Severity::Note)
    }

    /// Append a problem. An `Ok` becomes an `Err`.
    #[pyo3(signature = (error, /))]
    fn fail<'py>(slf: &This<'py>, error: &Any<'py>) -> PyResult<ResultRef<'py>> {
        failed(this(slf)?, error)
    }

    /// Append the warnings, but not the notes, to the problems. `f` makes an error from each text.
    #[pyo3(signature = (f=None, /))]
    fn strict<'py>(slf: &This<'py>, f: Option<&Any<'py>>) -> PyResult<ResultRef<'py>> {
        let (py, result, f) = (slf.py(), this(slf)?, f.map(|f| Callback::new("strict", f)).transpose()?);
        let promote = |warning| {
            let problem = core_problem::with_severity(warning, Severity::Error);
            match &f {
                Some(f) => with_error(py, problem, f),
                None => Ok(problem),
            }
        };
        ResultBuilder::promoting(result, promote)?.finish(py, result.value())
    }

    /// On `Err`, append the problems to the warnings and succeed with `value`.
    #[pyo3(signature = (value, /))]
    fn lenient<'py>(slf: &This<'py>, value: Any<'py>) -> PyResult<ResultRef<'py>> {
        let (py, result) = (slf.py(), this(slf)?);
        if result.is_ok() {
            return Ok(result.clone());
        }
        let mut builder = ResultBuilder::of(result)?;
        builder.demote(py, |problem| {
            let error = OwnedRef::clone(problem.error());
            Ok(core_problem::or_original(core_problem::as_warning(py, problem, Severity::Warning)?, Some(error)))
        })?;
        builder.finish(py, value)
    }

    /// On `Ok(None)`, an `Err` of `error`.
    #[pyo3(signature = (error, /))]
    fn require_value<'py>(slf: &This<'py>, error: &Any<'py>) -> PyResult<ResultRef<'py>> {
        let result = this(slf)?;
        if is_absent(result) { failed(result, error) } else { Ok(result.clone()) }
    }

    /// On `Ok(None)`, an `Ok` of `value`.
    #[pyo3(signature = (value, /))]
    fn or_default<'py>(slf: &This<'py>, value: Any<'py>) -> PyResult<ResultRef<'py>> {
        let result = this(slf)?;
        if is_absent(result) { with_value(result, value) } else { Ok(result.clone()) }
    }

    /// As `map`, but `Ok(None)` passes through.
    #[pyo3(signature = (f, /))]
    fn map_present<'py>(slf: &This<'py>, f: &Any<'py>) -> PyResult<ResultRef<'py>> {
        let (result, f) = (this(slf)?, Callback::new("map_present", f)?);
        present(result).map_or_else(|| Ok(result.clone()), |value| with_value(result, f.call(&value)?))
    }

    /// As `then`, but `Ok(None)` passes through.
    #[pyo3(signature = (f, /))]
    fn then_present<'py>(slf: &This<'py>, f: &Any<'py>) -> PyResult<ResultRef<'py>> {
        let (result, f) = (this(slf)?, Callback::new("then_present", f)?);
        present(result).map_or_else(|| Ok(result.clone()), |value| followed_by(result, &f.result(&value)?))
    }
}

fn with_error<'py>(
    py: Python<'py>,
    problem: core_problem::CoreProblem,
    f: &Callback<'_, 'py>,
) -> PyResult<core_problem::CoreProblem> {
    let error = f.error(problem.error().bind(py))?;
    Ok(core_problem::with_error(problem, error))
}
