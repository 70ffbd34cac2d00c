//! An outcome as JSON.

use std::any::type_name;
use std::fmt::Display;

use serde::Serialize;

use super::{Json, JsonWriter, Tokens};
use crate::problem::Details;
use crate::{Outcome, Problem, Problems, Segment, Severity, Source, Text};

/// Which members a result's JSON has. Readers take both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// `{"value": v}` or `{"problems": [...]}`.
    #[default]
    Standard,
    /// `{"success": v}` or `{"failure": e}`, with `problems` beside it only if something would otherwise be lost.
    SuccessFailure,
}

impl<T: Serialize, E: Serialize + Display> Outcome<T, E> {
    /// Compact JSON that every language reads. An error that JSON cannot hold is written as its message alone.
    ///
    /// # Errors
    ///
    /// A problem with the code `resultant.encode`, placed at the part of the value that JSON cannot hold.
    pub fn to_json(&self) -> Result<String, Problems> {
        self.to_json_as(Dialect::Standard)
    }

    /// As [`to_json`](Self::to_json), in a dialect.
    ///
    /// # Errors
    ///
    /// As for [`to_json`](Self::to_json).
    pub fn to_json_as(&self, dialect: Dialect) -> Result<String, Problems> {
        let state = self.as_result().map_err(|problems| problems.iter().map(ProblemView::of));
        let state = state.map(|value| |out: &mut JsonWriter| out.serialize(value));
        write_json(dialect, state, self.warnings().iter().map(ProblemView::of), |refusal| refusal)
    }
}

/// A problem as the writer borrows it. A binding gives the message and the error from its own language.
pub struct ProblemView<'a, E> {
    /// The message, whether it was given or comes from the error.
    pub message: &'a dyn Display,
    /// The error, or `None` if it is known to say no more than the message.
    pub error: Option<&'a E>,
    /// The severity.
    pub severity: Severity,
    /// The other fields. The message among them is not used.
    pub details: &'a Details,
}

impl<'a, E: Display> ProblemView<'a, E> {
    fn of(problem: &'a Problem<E>) -> Self {
        // The usual error is a text that is its own message, and need not be written to find that out.
        let is_text = [type_name::<String>(), type_name::<Text>(), type_name::<&str>()].contains(&type_name::<E>());
        let error = (!is_text || problem.details().message.is_some()).then(|| problem.error());
        Self { message: problem.display_message(), error, severity: problem.severity(), details: problem.details() }
    }
}

/// The JSON of a result that has a value or these problems, and these warnings. A function writes the value, so that it
/// need not be copied.
///
/// # Errors
///
/// Whatever that function gives, or `refused` of the writer's own refusal.
pub fn write_json<'a, E: Serialize + 'a, W: Serialize + 'a, X>(
    dialect: Dialect,
    state: Result<impl FnOnce(&mut JsonWriter) -> Result<(), X>, impl ExactSizeIterator<Item = ProblemView<'a, E>>>,
    warnings: impl ExactSizeIterator<Item = ProblemView<'a, W>>,
    refused: fn(Problems) -> X,
) -> Result<String, X> {
    let mut out = JsonWriter::new();
    out.begin_object().map_err(refused)?;
    match state {
        Ok(write_value) => {
            out.key(if dialect == Dialect::Standard { "value" } else { "success" });
            out.with_own_root(write_value)?;
        }
        Err(problems) => {
            let (count, mut problems) = (problems.len(), problems.peekable());
            let first = problems.peek().filter(|_| dialect == Dialect::SuccessFailure);
            let failure_says_all = first.is_some_and(|first| write_failure(&mut out, first)) && count == 1;
            if !failure_says_all {
                write_list(&mut out, "problems", problems).map_err(refused)?;
            }
        }
    }
    write_list(&mut out, "warnings", warnings).map_err(refused)?;
    out.end_object();
    Ok(out.into_string())
}

/// Writes the member `failure`, and tells whether it holds the whole problem.
fn write_failure<E: Serialize>(out: &mut JsonWriter, problem: &ProblemView<'_, E>) -> bool {
    let message = problem.message.to_string();
    let failure = problem.error.and_then(|error| error_data(error, &message));
    let failure = failure.unwrap_or_else(|| Json::of_text(&message));
    out.key("failure");
    out.verbatim(failure.as_str());
    let Details { code, help, source, path, causes, .. } = problem.details;
    let is_bare = code.is_none() && help.is_none() && source.is_none() && path.is_empty() && causes.is_empty();
    is_bare && failure.to_string() == message
}

/// The error, if it is data that JSON can hold and that says more than the message.
pub(super) fn error_data<E: Serialize>(error: &E, message: &str) -> Option<Json> {
    Json::encode(error)
        .ok()
        .filter(|error| says_more(error.as_str().as_bytes(), Json::of_text(message).as_str().as_bytes()))
}

/// Compares the JSON of an error with that of its message.
#[inline]
fn says_more(error: &[u8], message: &[u8]) -> bool {
    error != message && error != b"null"
}

fn write_list<'a, E: Serialize + 'a>(
    out: &mut JsonWriter,
    name: &str,
    problems: impl ExactSizeIterator<Item = ProblemView<'a, E>>,
) -> Result<(), Problems> {
    write_array(out, name, problems, |out, problem| write_problem(out, &problem, false))
}

/// The `severity` member. A warning needs one only where it is `alone`, outside a result's `warnings`.
pub(super) fn severity_member(severity: Severity, alone: bool) -> Option<&'static str> {
    (severity == Severity::Note || (alone && severity == Severity::Warning)).then(|| severity.as_str())
}

impl JsonWriter {
    /// Writes a problem that is part of a value. `alone` is false for one in a result's own lists.
    pub fn problem<E: Serialize + Display>(&mut self, problem: &Problem<E>, alone: bool) -> Result<(), Problems> {
        let mut whole = Self::new();
        write_problem(&mut whole, &ProblemView::of(problem), alone)?;
        // Token by token, since the error's depth now counts towards that of the value around it.
        Tokens::new(&whole.into_string()).try_for_each(|token| self.token(token))
    }
}

fn write_problem<E: Serialize>(
    out: &mut JsonWriter,
    problem: &ProblemView<'_, E>,
    alone: bool,
) -> Result<(), Problems> {
    let Details { code, help, path, source, causes, .. } = problem.details;
    out.begin_object()?;
    out.key("message");
    let message_start = out.bytes().len();
    out.display(problem.message);
    if let Some(error) = problem.error {
        let message = message_start..out.bytes().len();
        out.key("error");
        let error_start = out.bytes().len();
        let is_written = out.with_own_root(|out| out.serialize(error)).is_ok();
        if !is_written || !says_more(&out.bytes()[error_start..], &out.bytes()[message.clone()]) {
            out.truncate(message.end);
        }
    }
    write_text(out, "severity", severity_member(problem.severity, alone));
    write_text(out, "code", code.as_deref());
    write_text(out, "help", help.as_deref());
    write_array(out, "path", path.iter(), JsonWriter::serialize)?;
    if let Some(source) = source {
        out.key("source");
        out.serialize(source)?;
    }
    write_array(out, "causes", causes.iter(), JsonWriter::serialize)?;
    out.end_object();
    Ok(())
}

#[inline(always)]
pub(super) fn write_text(out: &mut JsonWriter, name: &'static str, text: Option<&str>) {
    if let Some(text) = text {
        out.plain_key(name);
        out.text(text);
    }
}

#[inline]
fn write_array<I: ExactSizeIterator>(
    out: &mut JsonWriter,
    name: &str,
    mut items: I,
    write: impl Fn(&mut JsonWriter, I::Item) -> Result<(), Problems>,
) -> Result<(), Problems> {
    if items.len() > 0 {
        out.key(name);
        out.begin_array()?;
        items.try_for_each(|item| write(out, item))?;
        out.end_array();
    }
    Ok(())
}

impl Serialize for Text {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self)
    }
}

impl Serialize for Segment {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Key(key) => key.serialize(serializer),
            Self::Index(index) => index.serialize(serializer),
        }
    }
}

impl Serialize for Source {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeStruct;

        let numbers = [
            ("line", self.line()),
            ("column", self.column()),
            ("end_line", self.end_line()),
            ("end_column", self.end_column()),
        ];
        let numbers = numbers.into_iter().filter_map(|(name, number)| Some((name, number?)));
        let mut out = serializer.serialize_struct("Source", numbers.clone().count() + self.name().iter().count())?;
        if let Some(name) = self.name() {
            out.serialize_field("name", name)?;
        }
        for (name, number) in numbers {
            out.serialize_field(name, &number)?;
        }
        out.end()
    }
}
