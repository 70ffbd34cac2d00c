//! Problem details for HTTP.

use pyo3::prelude::*;
use pyo3::types::PyString;
use resultant::{ProblemDetailsOptions, Text, host};

use crate::Any;
use crate::formats::encode::{Refusal, encode};
use crate::formats::json::read_text;
use crate::formats::portable::to_outcome;
use crate::raw::ResultRef;
use crate::storage::core_problem;
use crate::storage::core_problem::CoreProblem;
use crate::storage::problem::Problem;
use crate::storage::result::{Base, This, this};
use crate::support::arguments::{as_mapping, count, int_within, wrong_type};
use crate::support::cached::Cached;
use crate::support::{calls, text};

#[pymethods]
impl Base {
    /// Return an `application/problem+json` body (RFC 9457) with each problem's message, pointer and code.
    ///
    /// The status is 422 unless given. It lists at most `limit` errors, and `extensions` are further members. Error data,
    /// help, causes, sources and warnings stay out of it.
    #[pyo3(signature = (status=None, *, r#type=None, title=None, detail=None, limit=None, instance=None, extensions=None))]
    #[pyo3(
        text_signature = "($self, status=None, *, type=None, title=None, detail=None, limit=None, instance=None, extensions=None)"
    )]
    #[allow(clippy::too_many_arguments)]
    fn to_problem_details(
        slf: &This<'_>,
        status: Option<&Any<'_>>,
        r#type: Option<&Any<'_>>,
        title: Option<&Any<'_>>,
        detail: Option<&Any<'_>>,
        limit: Option<&Any<'_>>,
        instance: Option<&Any<'_>>,
        extensions: Option<&Any<'_>>,
    ) -> PyResult<String> {
        let texts = [
            (text::optional("type", r#type)?, ProblemDetailsOptions::with_type as fn(_, _) -> _),
            (text::optional("title", title)?, ProblemDetailsOptions::with_title),
            (text::optional("detail", detail)?, ProblemDetailsOptions::with_detail),
            (text::optional("instance", instance)?, ProblemDetailsOptions::with_instance),
        ];
        let extensions = match extensions {
            Some(given) if as_mapping(given)?.is_none() => return Err(wrong_type("extensions", "a mapping", given)),
            given => given.map(|given| encode(given, None)).transpose()?,
        };
        let mut details = ProblemDetailsOptions::default();
        for (text, set) in &texts {
            details = text.as_ref().map_or(details, |text| set(details, text.as_str()));
        }
        if let Some(status) = status {
            details = details.with_status(int_within("status", status, 100, 599)? as u16);
        }
        if let Some(limit) = limit {
            details = details.with_limit(count("limit", limit)?);
        }
        if let Some(extensions) = &extensions {
            details = details.with_extensions(extensions);
        }
        let public = to_outcome(this(slf)?, |_| Ok(()), |problem| for_client(slf.py(), &problem))?;
        Ok(public.to_problem_details(details).map_err(Refusal::Value)?)
    }
}

/// The problem as a text, which is a name for the error's type if the message only lists its fields.
fn for_client(py: Python<'_>, problem: &CoreProblem) -> PyResult<resultant::Problem<Text>> {
    static PUBLIC_MESSAGE: Cached = Cached::new();
    let shown = core_problem::with_message_as_error(py, problem)?;
    if problem.error().bind(py).is_instance_of::<PyString>() && problem.error().original.is_none() {
        return Ok(shown);
    }
    let public_message = PUBLIC_MESSAGE.import(py, "resultant._public", "public_message")?;
    let message = calls::call_with(public_message, (Problem(problem.clone()),))?;
    Ok(shown.with_message(text::argument("a message", &message)?))
}

/// Tell whether the problem has a message apart from its error's text, and whether the program is known to have given it.
#[pyfunction]
#[pyo3(signature = (problem, /))]
pub fn _message_state(problem: &Problem) -> (bool, bool) {
    (host::details(&problem.0).message.is_some(), host::has_given_message(&problem.0))
}

/// Return a name for an error's type, if `message` looks like a list of its fields. `keys` is `None` for a list.
#[pyfunction]
#[pyo3(signature = (message, keys, /))]
pub fn _generated_name(message: &Any<'_>, keys: Option<Vec<Any<'_>>>) -> PyResult<Option<String>> {
    let texts = |keys: Vec<Any<'_>>| keys.iter().map(|key| text::argument("a key", key)).collect::<PyResult<Vec<_>>>();
    let (message, keys) = (text::argument("a message", message)?, keys.map(texts).transpose()?);
    Ok(host::generated_name(&message, keys.as_deref()).map(str::to_owned))
}

/// Return the failure that an HTTP error body describes, with each problem's message, path and code.
///
/// It reads RFC 9457's `errors`, RFC 7807's `invalid-params`, and the lists of ASP.NET and FastAPI. A body with none of
/// them gives one problem, from `detail` or else `title`. Other text gives one with the code "resultant.decode".
#[pyfunction]
#[pyo3(signature = (text, /))]
pub fn from_problem_details<'py>(text: &Any<'py>) -> PyResult<ResultRef<'py>> {
    read_text("the argument of from_problem_details()", text, host::MAX_BYTES, resultant_ffi::from_problem_details)
}
