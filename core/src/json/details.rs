//! Problem details for HTTP (RFC 9457).

use std::fmt::{Display, Write};

use super::JsonWriter;
use super::write::write_text;
use crate::report::Count;
use crate::{Outcome, Path, Problem, Problems, host};

/// The members of an RFC 9457 document that the problems do not decide. The default is a plain 422.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ProblemDetailsOptions<'a> {
    status: Option<i64>,
    type_uri: Option<&'a str>,
    title: Option<&'a str>,
    detail: Option<&'a str>,
}

impl<'a> ProblemDetailsOptions<'a> {
    /// Sets the HTTP status, from 100 to 599. The default is 422.
    #[must_use]
    pub fn with_status(self, status: impl Into<i64>) -> Self {
        Self { status: Some(status.into()), ..self }
    }

    /// Sets the URI that names the kind of problem. The default is `about:blank`.
    #[must_use]
    pub fn with_type(self, uri: &'a str) -> Self {
        Self { type_uri: Some(uri), ..self }
    }

    /// Sets the title. The default is the status's phrase.
    #[must_use]
    pub fn with_title(self, title: &'a str) -> Self {
        Self { title: Some(title), ..self }
    }

    /// Sets the detail. The default is the message of a single problem, or else a count.
    #[must_use]
    pub fn with_detail(self, detail: &'a str) -> Self {
        Self { detail: Some(detail), ..self }
    }
}

impl<T, E: Display> Outcome<T, E> {
    /// An `application/problem+json` body with each problem's message, pointer and code.
    ///
    /// Error data, help, causes, sources and warnings stay out of it, since they can show a server's insides.
    ///
    /// # Errors
    ///
    /// A problem with the code `resultant.misuse` if the status is not from 100 to 599.
    pub fn to_problem_details(&self, details: ProblemDetailsOptions<'_>) -> Result<String, Problems> {
        let status = details.status.unwrap_or(422);
        if !(100..=599).contains(&status) {
            let why = format!("an HTTP status is from 100 to 599, not {status}");
            return Err(Problem::new(why).with_code(host::MISUSE).into());
        }
        let (_, problems, _) = self.read_all();
        let summary = match problems {
            [only] => only.message(),
            _ => Count(problems.len(), "problem").to_string(),
        };

        let mut out = JsonWriter::new();
        out.begin_object()?;
        write_text(&mut out, "type", details.type_uri.or(Some("about:blank")));
        write_text(&mut out, "title", details.title.or(Some(phrase(status))));
        out.key("status");
        out.int(status);
        write_text(&mut out, "detail", details.detail.or(Some(&summary)));
        out.key("errors");
        out.begin_array()?;
        for problem in problems {
            out.begin_object()?;
            write_text(&mut out, "detail", Some(&problem.message()));
            write_text(&mut out, "pointer", Some(&pointer(problem.path())));
            write_text(&mut out, "code", problem.code());
            out.end_object();
        }
        out.end_array();
        out.end_object();
        Ok(out.into_string())
    }
}

/// An RFC 6901 pointer in its URI fragment form.
fn pointer(path: &Path) -> String {
    let mut out = String::from("#");
    for segment in path.iter() {
        out.push('/');
        for byte in segment.to_string().bytes() {
            match byte {
                b'~' => out.push_str("~0"),
                b'/' => out.push_str("~1"),
                _ if byte.is_ascii_alphanumeric() || b"-._!$&'()*+,;=:@?".contains(&byte) => out.push(byte.into()),
                _ => write!(out, "%{byte:02X}").expect("a string takes any text"),
            }
        }
    }
    out
}

fn phrase(status: i64) -> &'static str {
    match status {
        400 => "Bad Request",
        401 => "Unauthorized",
        402 => "Payment Required",
        403 => "Forbidden",
        404 => "Not Found",
        405 => "Method Not Allowed",
        406 => "Not Acceptable",
        408 => "Request Timeout",
        409 => "Conflict",
        410 => "Gone",
        411 => "Length Required",
        412 => "Precondition Failed",
        413 => "Content Too Large",
        414 => "URI Too Long",
        415 => "Unsupported Media Type",
        416 => "Range Not Satisfiable",
        422 => "Unprocessable Content",
        423 => "Locked",
        424 => "Failed Dependency",
        428 => "Precondition Required",
        429 => "Too Many Requests",
        451 => "Unavailable For Legal Reasons",
        500 => "Internal Server Error",
        501 => "Not Implemented",
        502 => "Bad Gateway",
        503 => "Service Unavailable",
        504 => "Gateway Timeout",
        507 => "Insufficient Storage",
        _ if status >= 500 => "Server Error",
        _ if status >= 400 => "Client Error",
        _ => "Problem",
    }
}
