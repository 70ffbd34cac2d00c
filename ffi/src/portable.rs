//! The result that a handle holds.

use std::fmt::Display;

use resultant::host::ReadError;
use resultant::{Outcome, Problem, ProblemDetailsOptions, Problems, Severity, Warning, host};

use crate::Value;

/// A result that can cross to any language.
pub type Portable = Outcome<Value, Value>;

/// A problem with the code `resultant.misuse`.
#[cold]
pub fn misuse(why: impl Display) -> Problem<Value> {
    Problem::new(Value::from(why.to_string())).with_code(host::MISUSE)
}

/// Reads either dialect. What is not a result reads as a failure with the code `resultant.decode`.
pub fn from_json(bytes: &[u8], max_bytes: usize) -> Portable {
    let convert = |problem: Problem<ReadError<'_>>| {
        problem.map_error(|error| match error {
            ReadError::Message(message) => Value::from(message),
            ReadError::Data(data) => Value::from(data),
        })
    };
    host::read_json(bytes, max_bytes, convert).map(Value::from)
}

/// The failure that an HTTP error body describes.
pub fn from_problem_details(bytes: &[u8]) -> Portable {
    Outcome::from(host::read_problem_details(bytes)).map_error(Value::from)
}

/// [`Outcome::to_problem_details`], where a message that only lists the fields of its error is a name for its type.
pub fn to_problem_details(outcome: &Portable, options: ProblemDetailsOptions<'_>) -> Result<String, Problems> {
    if !outcome.problems().iter().any(|problem| matches!(problem.error(), Value::Json(_))) {
        return outcome.to_problem_details(options);
    }
    outcome.warnings();
    let mut public = host::unmonitored(outcome.as_result().map(drop).map_err(Clone::clone));
    host::problems_mut(&mut public).iter_mut().for_each(hide_fields);
    public.to_problem_details(options)
}

/// Notes the name that problem details show in place of a message that only lists the fields of the error.
fn hide_fields(problem: &mut Problem<Value>) {
    if let Value::Json(error) = problem.error() {
        let error = error.clone();
        host::hide_fields(problem, &error);
    }
}

/// The problem as a warning, or as a note if it is one. Its message becomes its error.
pub fn as_warning(mut problem: Problem<Value>) -> Warning {
    hide_fields(&mut problem);
    let severity = if problem.severity() == Severity::Note { Severity::Note } else { Severity::Warning };
    host::into_warning(problem, severity, Value::into_text)
}

/// What [`from_json`] gives for `len` bytes, if that is too many.
pub fn too_long(len: usize, max_bytes: usize) -> Option<Portable> {
    host::too_long(len, max_bytes).map(|refusal| resultant::Outcome::from(refusal).map_error(Value::from))
}

/// [`Outcome::map_error`] for an outcome that came out of a handle, where every error that is not a text has its
/// display text stored as its message. The user did not give that message, so it changes with the error.
pub fn map_error(mut outcome: Portable, f: impl FnMut(Value) -> Value) -> Portable {
    for problem in host::problems_mut(&mut outcome) {
        let message = host::details(problem).message.as_deref();
        if !matches!(problem.error(), Value::Text(_)) && message == Some(&problem.error().to_string()) {
            host::details_mut(problem).message = None;
        }
    }
    with_stored_messages(outcome.map_error(f))
}

/// [`Outcome::lenient`], keeping text that is not valid Unicode as it is.
pub fn lenient(mut outcome: Portable, value: Value) -> Portable {
    host::problems_mut(&mut outcome).iter_mut().for_each(hide_fields);
    host::lenient(outcome, value, Value::into_text)
}

/// Stores the error's display text as the message, unless the error is a text. C can only borrow what is stored.
#[inline]
pub(crate) fn store_message(problem: &mut Problem<Value>) {
    if !matches!(problem.error(), Value::Text(_)) && host::details(problem).message.is_none() {
        host::details_mut(problem).message = Some(problem.error().to_string().into());
    }
}

pub(crate) fn with_stored_messages(mut outcome: Portable) -> Portable {
    host::problems_mut(&mut outcome).iter_mut().for_each(store_message);
    outcome
}
