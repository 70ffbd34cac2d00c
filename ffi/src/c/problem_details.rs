//! Problem details for HTTP.

use std::ffi::c_int;

use resultant::{Json, ProblemDetailsOptions, Text, problem};

use super::args::{BorrowedResult, Bytes, CText, OwnedResult, OwnedText, make, required};
use super::format::{checked, write};
use crate::portable::{from_problem_details, to_problem_details};
use crate::{Portable, misuse};

/// The members of problem details that the problems do not decide. 0 or NULL is the default.
#[repr(C)]
pub struct rslt_problem_details_options_t<'a> {
    /// From 100 to 599; 422 by default.
    status: c_int,
    /// `about:blank` by default.
    r#type: CText<'a>,
    /// The status's phrase by default.
    title: CText<'a>,
    /// By default the message of a single problem, or else a count.
    detail: CText<'a>,
}

/// # Problem details
///
/// An `application/problem+json` body (RFC 9457) with each problem's message, pointer and code. `details` may be NULL.
/// If an argument of this call is a misuse, the body says so, with the status 500.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_to_problem_details(
    result: BorrowedResult<'_>,
    details: Option<&rslt_problem_details_options_t<'_>>,
) -> OwnedText {
    // SAFETY: the same rules.
    unsafe { write_details(result, details, 0, Bytes(None), Bytes(None)) }
}

/// As `rslt_to_problem_details`, with at most `limit` errors, or all for 0. `instance` is a URI for this occurrence, and
/// `extensions` a JSON object of further members. Either may be NULL.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_to_problem_details_with(
    result: BorrowedResult<'_>,
    details: Option<&rslt_problem_details_options_t<'_>>,
    limit: usize,
    instance: CText<'_>,
    extensions: CText<'_>,
) -> OwnedText {
    // SAFETY: the header's rule for texts.
    unsafe { write_details(result, details, limit, instance.terminated(), extensions.terminated()) }
}

/// # Safety
///
/// `given` keeps the header's rule for texts.
unsafe fn write_details(
    result: BorrowedResult<'_>,
    given: Option<&rslt_problem_details_options_t<'_>>,
    limit: usize,
    instance: Bytes<'_>,
    extensions: Bytes<'_>,
) -> OwnedText {
    let format = |outcome: &Portable| {
        // SAFETY: the caller's promise.
        let texts = given.map(|given| [given.r#type, given.title, given.detail].map(|it| unsafe { it.terminated() }.0));
        let [uri, title, detail] = texts.unwrap_or_default();
        let texts = [uri, title, detail, instance.0].map(|text| text.map(Text::from_bytes));
        let setters = [
            ProblemDetailsOptions::with_type,
            ProblemDetailsOptions::with_title,
            ProblemDetailsOptions::with_detail,
            ProblemDetailsOptions::with_instance,
        ];
        let extensions = extensions.0.map(|json| Text::from_bytes(json).parse::<Json>()).transpose();
        let extensions = extensions.map_err(|why| misuse(format_args!("the extensions are {}", why.error())))?;
        let mut options = ProblemDetailsOptions::default().with_limit(if limit == 0 { usize::MAX } else { limit });
        for (text, set) in texts.iter().zip(setters) {
            options = text.as_ref().map_or(options, |text| set(options, text));
        }
        if let Some(given) = given.filter(|given| given.status != 0) {
            options = options.with_status(given.status);
        }
        checked(to_problem_details(outcome, extensions.as_ref().map_or(options, |json| options.with_extensions(json))))
    };
    write(result, format, |failure| {
        to_problem_details(failure, ProblemDetailsOptions::default().with_status(500)).unwrap_or_default()
    })
}

/// The failure that an HTTP error body describes, with each problem's message, path and code. Any other text reads as a
/// failure with the code `resultant.decode`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_from_problem_details(body: CText<'_>) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    read_details(unsafe { body.terminated() })
}

/// As `rslt_from_problem_details`, with a length. The bytes may be UTF-8 or UTF-16, and at most 256 MiB.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_from_problem_details_n(body: CText<'_>, len: usize) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    read_details(unsafe { body.sized(len) })
}

fn read_details(body: Bytes<'_>) -> OwnedResult {
    make(|| required(body.0, "the body").map_or_else(problem, from_problem_details))
}
