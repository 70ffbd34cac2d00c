//! Between a Python result and the core's, which the formats and the crossing work on.

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyArithmeticError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};
use resultant::{Outcome, Problem, Segment, Text, host};
use resultant_ffi::{Portable, Value, misuse};

use crate::callback::Callback;
use crate::decode::decode;
use crate::encode::{Refusal, encode_error};
use crate::ledger::Ledger;
use crate::problem::{self, Core};
use crate::raw::{Held, Res, thread};
use crate::{Any, calls, entries, interrupt, source, text};

pub fn to_outcome<'py, T, E: std::fmt::Display>(
    result: &Res<'py>,
    value: impl FnOnce(&Any<'py>) -> PyResult<T>,
    problem: impl Fn(Core) -> PyResult<Problem<E>>,
) -> PyResult<Outcome<T, E>> {
    thread::require_room()?;
    let py = result.py();
    let state = match result.value() {
        Some(given) => Ok(value(&given)?),
        None => {
            let problems = interrupt::checked(py, entries::cores(&result.payload())?);
            let problems = problems.map(|each| problem(each?)).collect::<PyResult<_>>()?;
            Err(host::problems(problems).ok_or_else(entries::no_problems)?)
        }
    };
    let warnings = interrupt::checked(py, entries::cores(result.warning_list()?.as_any())?)
        .map(|warning| Ok(mended(problem::shown(py, &warning?)?).map_error(|text| text.as_str().into())));
    let outcome = host::from_parts(state, warnings.collect::<PyResult<Vec<_>>>()?);
    result.settle_all().map(|()| outcome)
}

/// The problems and warnings as texts, without the value.
pub fn to_texts(result: &Res<'_>) -> PyResult<Outcome<(), Text>> {
    to_outcome(result, |_| Ok(()), |problem| problem::shown(result.py(), &problem))
}

/// Everything, as data. An error that JSON cannot hold is left as its message.
pub fn to_portable<'py>(result: &Res<'py>, value: impl FnOnce(&Any<'py>) -> PyResult<Value>) -> PyResult<Portable> {
    to_outcome(result, value, |problem| Ok(to_portable_problem(result.py(), problem, None, 0)?))
}

/// One problem as data. It is inside this many errors.
pub fn to_portable_problem<'py>(
    py: Python<'py>,
    problem: Core,
    default: Option<&Callback<'_, 'py>>,
    inside: usize,
) -> Result<Problem<Value>, Refusal> {
    let message = Text::from(&*text::borrowed(&problem::message(py, &problem)?)?);
    let problem = mended(problem);
    Ok(match error_data(problem.error().bind(py), host::details(&problem), default, inside)? {
        Some(data) => problem.map_error(|_| data).with_message(message),
        None => problem.map_error(|_| Value::Text(message)),
    })
}

/// An error as data, or `None` if it is its own message or JSON cannot hold it.
///
/// It is inside this many errors, of which only the outermost is left out for being too deep.
pub fn error_data<'py>(
    error: &Any<'py>,
    details: &host::Details,
    default: Option<&Callback<'_, 'py>>,
    inside: usize,
) -> Result<Option<Value>, Refusal> {
    if error.is_exact_instance_of::<PyString>() && details.message.is_none() {
        return Ok(None);
    }
    match encode_error(error, default, inside) {
        Ok(data) => Ok(Some(data.into())),
        Err(raised @ Refusal::Raised(_)) => Err(raised),
        Err(deep @ Refusal::Depth(_)) if inside > 0 => Err(deep),
        Err(_) => Ok(None),
    }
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

fn to_entry(py: Python<'_>, problem: Problem<Value>) -> PyResult<Held> {
    let error = match to_object(py, problem.error()) {
        Ok(Some(error)) => error,
        Ok(None) => problem.message().into_bound_py_any(py)?,
        Err(error) => {
            interrupt::except::<PyArithmeticError>(py, error).and_then(|_| problem.message().into_bound_py_any(py))?
        }
    };
    let mut problem = mended(problem);
    // A message that only repeats its error counts as not given, so that `map_error` replaces it.
    if let Some(message) =
        host::details(&problem).message.as_ref().filter(|_| !error.is_exact_instance_of::<PyString>())
        && interrupt::or_none(py, calls::str(&error))?.is_some_and(|shown| shown == message.as_str())
    {
        host::details_mut(&mut problem).message = None;
    }
    entries::of_core(py, problem.map_error(|_| error.into()))
}

/// What is not valid Unicode becomes U+FFFD when it crosses.
fn mended<E>(mut problem: Problem<E>) -> Problem<E> {
    let mend = |text: &Text| Text::from(text.as_str());
    if is_unicode(host::details(&problem)) {
        return problem;
    }
    let host::Details { message, code, help, path, source, causes, .. } = host::details_mut(&mut problem);
    [message, code, help].into_iter().flatten().chain(causes).for_each(|text| *text = mend(text));
    let segments = path.iter().map(|segment| match segment {
        Segment::Key(key) => Segment::Key(mend(key)),
        index => index.clone(),
    });
    *path = segments.collect();
    if let Some(source) = source {
        *source = source::renamed(source, source.name().unwrap_or_default().into());
    }
    problem
}

fn is_unicode(details: &host::Details) -> bool {
    let host::Details { message, code, help, path, source, causes, .. } = details;
    [message, code, help].into_iter().flatten().chain(causes).all(host::is_unicode)
        && source.as_ref().and_then(host::source_name).is_none_or(host::is_unicode)
        && !path.iter().any(|segment| matches!(segment, Segment::Key(key) if !host::is_unicode(key)))
}

pub fn from_portable(py: Python<'_>, outcome: Portable) -> PyResult<Res<'_>> {
    thread::require_room()?;
    let (state, warnings) = host::into_parts(outcome);
    let mut ledger = Ledger::default();
    for warning in interrupt::checked(py, warnings) {
        ledger.warn(py, Some(to_entry(py, warning?.map_error(Value::Text))?))?;
    }
    let problems = match state.map(|value| to_object(py, &value)) {
        Ok(Ok(Some(value))) => return ledger.finish(py, value),
        Ok(Ok(None)) => vec![misuse("the value is a C pointer, which Python cannot hold")],
        Ok(Err(error)) => {
            interrupt::except::<PyArithmeticError>(py, error)?;
            let why = "the value has a number whose exponent is too large for a Decimal";
            vec![Problem::new(Value::from(why)).with_code(host::DECODE)]
        }
        Err(problems) => problems.into(),
    };
    for problem in interrupt::checked(py, problems) {
        ledger.add(py, to_entry(py, problem?)?)?;
    }
    ledger.finish(py, None)
}
