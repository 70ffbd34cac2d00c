//! Between a Python result and the core's, which the formats and the crossing work on.

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyArithmeticError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};
use resultant::{Outcome, Problem, Text, host};
use resultant_ffi::{Portable, Value, misuse};

use crate::Any;
use crate::formats::decode::decode;
use crate::formats::encode::to_portable_problem;
use crate::formats::unicode::with_valid_unicode;
use crate::raw::{OwnedRef, ResultRef, stack};
use crate::storage::core_problem::CoreProblem;
use crate::storage::result_builder::ResultBuilder;
use crate::storage::{core_problem, stored_list, stored_problem};
use crate::support::{calls, interrupt};

pub fn to_outcome<'py, T, E: std::fmt::Display>(
    result: &ResultRef<'py>,
    value: impl FnOnce(&Any<'py>) -> PyResult<T>,
    problem: impl Fn(CoreProblem) -> PyResult<Problem<E>>,
) -> PyResult<Outcome<T, E>> {
    stack::require_room()?;
    let py = result.py();
    let state = match result.value() {
        Some(given) => Ok(value(&given)?),
        None => {
            let problems = interrupt::checked(py, stored_list::cores(&result.payload())?);
            let problems = problems.map(|each| problem(each?)).collect::<PyResult<_>>()?;
            Err(host::problems(problems).ok_or_else(stored_list::no_problems)?)
        }
    };
    let warnings = interrupt::checked(py, stored_list::cores(result.warning_list()?.as_any())?).map(|warning| {
        Ok(with_valid_unicode(core_problem::with_message_as_error(py, &warning?)?)
            .map_error(|text| text.as_str().into()))
    });
    let outcome = host::from_parts(state, warnings.collect::<PyResult<Vec<_>>>()?);
    result.mark_all_read().map(|()| outcome)
}

/// The problems and warnings as texts, without the value.
pub fn to_texts(result: &ResultRef<'_>) -> PyResult<Outcome<(), Text>> {
    to_outcome(result, |_| Ok(()), |problem| core_problem::with_message_as_error(result.py(), &problem))
}

/// Everything, as data. An error that JSON cannot hold is left as its message.
pub fn to_portable<'py>(
    result: &ResultRef<'py>,
    value: impl FnOnce(&Any<'py>) -> PyResult<Value>,
) -> PyResult<Portable> {
    to_outcome(result, value, |problem| Ok(to_portable_problem(result.py(), problem, None, 0)?))
}

/// `None` for a C pointer.
fn to_object<'py>(py: Python<'py>, value: &Value) -> PyResult<Option<Any<'py>>> {
    Ok(Some(match value {
        Value::None => py.None().into_bound(py),
        Value::Bool(flag) => flag.into_bound_py_any(py)?,
        Value::Int(int) => int.into_bound_py_any(py)?,
        Value::Double(float) => float.into_bound_py_any(py)?,
        Value::Text(text) => PyString::new(py, text).into_any(),
        Value::Bytes(bytes) => PyBytes::new(py, bytes).into_any(),
        Value::Json(json) => decode(py, json)?,
        _ => return Ok(None),
    }))
}

fn to_stored(py: Python<'_>, problem: Problem<Value>) -> PyResult<OwnedRef> {
    let error = match to_object(py, problem.error()) {
        Ok(Some(error)) => error,
        Ok(None) => problem.message().into_bound_py_any(py)?,
        Err(error) => {
            interrupt::except::<PyArithmeticError>(py, error).and_then(|_| problem.message().into_bound_py_any(py))?
        }
    };
    let mut problem = with_valid_unicode(problem);
    // A message that only repeats its error counts as not given, so that `map_error` replaces it.
    if let Some(message) =
        host::details(&problem).message.as_ref().filter(|_| !error.is_exact_instance_of::<PyString>())
        && interrupt::or_none(py, calls::str(&error))?.is_some_and(|shown| shown == message.as_str())
    {
        host::details_mut(&mut problem).message = None;
    }
    stored_problem::of_core(py, problem.map_error(|_| error.into()))
}

pub fn from_portable(py: Python<'_>, outcome: Portable) -> PyResult<ResultRef<'_>> {
    stack::require_room()?;
    let (state, warnings) = host::into_parts(outcome);
    let mut builder = ResultBuilder::default();
    for warning in interrupt::checked(py, warnings) {
        builder.warn(py, Some(to_stored(py, warning?.map_error(Value::Text))?))?;
    }
    let problems = match state.map(|value| to_object(py, &value)) {
        Ok(Ok(Some(value))) => return builder.finish(py, value),
        Ok(Ok(None)) => vec![misuse("the value is a C pointer, which Python cannot hold")],
        Ok(Err(error)) => {
            interrupt::except::<PyArithmeticError>(py, error)?;
            let why = "the value has a number whose exponent is too large for a Decimal";
            vec![Problem::new(Value::from(why)).with_code(host::DECODE)]
        }
        Err(problems) => problems.into(),
    };
    for problem in interrupt::checked(py, problems) {
        builder.add(py, to_stored(py, problem?)?)?;
    }
    builder.finish(py, None)
}
