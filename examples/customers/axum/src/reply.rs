//! An outcome as a response: its value, or problem details.

use std::error::Error;
use std::fmt::{self, Display};

use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use resultant::{Outcome, Problem, ProblemDetailsOptions};

/// The most `errors` in one answer.
const LIMIT: usize = 1000;

/// The error of a handler's outcome. Its case says whether a client may read it.
#[derive(Debug)]
pub enum Fault {
    /// A message that was written for the client, and its status.
    Public(StatusCode, String),
    /// An outage or a bug. It is logged, and the client gets a 500 with no message.
    Private(Box<dyn Error + Send + Sync>),
}

impl Fault {
    /// For `map_error`, on an outcome whose errors are not the client's mistake.
    pub fn private(error: impl Into<Box<dyn Error + Send + Sync>>) -> Self {
        Self::Private(error.into())
    }
}

/// A plain text is a message about the client's input.
impl From<String> for Fault {
    fn from(message: String) -> Self {
        Self::Public(StatusCode::UNPROCESSABLE_ENTITY, message)
    }
}

impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Public(_, message) => message.fmt(f),
            Self::Private(error) => error.fmt(f),
        }
    }
}

/// A problem for the client to read.
pub fn public(status: StatusCode, code: &str, message: &str) -> Problem<Fault> {
    Problem::new(Fault::Public(status, message.to_owned())).with_code(code)
}

/// What a handler returns. A success is answered as its bare value would be.
pub struct Reply<T>(pub Outcome<T, Fault>);

impl<T: IntoResponse> IntoResponse for Reply<T> {
    fn into_response(self) -> Response {
        self.0.fold(T::into_response, |problems| failure(&problems.into()))
    }
}

fn failure(failed: &Outcome<(), Fault>) -> Response {
    let options = ProblemDetailsOptions::default();
    let (status, options) = match public_status(failed.problems()) {
        Some(status) => (status, options.with_limit(LIMIT)),
        None => {
            eprintln!("a request failed:\n{}", failed.report().with_limit(20));
            (StatusCode::INTERNAL_SERVER_ERROR, options.with_detail("Internal Server Error").with_limit(0))
        }
    };
    let body = failed.to_problem_details(options.with_status(status.as_u16())).expect("the status is an error's");
    (status, [(CONTENT_TYPE, "application/problem+json")], body).into_response()
}

/// The status of the first problem, or none if any problem is an outage or a bug. A status that is not an error's is a bug.
fn public_status(problems: &[Problem<Fault>]) -> Option<StatusCode> {
    let statuses = problems.iter().map(|problem| match (problem.error(), problem.code()) {
        (Fault::Private(_), _) | (_, Some("resultant.encode" | "resultant.panic" | "resultant.misuse")) => None,
        (Fault::Public(status, _), _) => (status.is_client_error() || status.is_server_error()).then_some(*status),
    });
    statuses.reduce(|first, next| next.and(first))?
}
