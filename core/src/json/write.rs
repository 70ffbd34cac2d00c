//! An outcome as JSON.

use std::fmt::Display;

use serde::Serialize;

use super::{Json, JsonWriter};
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
        let mut out = JsonWriter::new();
        out.begin_object()?;
        match (self.as_result(), dialect) {
            (Ok(value), _) => {
                out.key(if dialect == Dialect::Standard { "value" } else { "success" });
                out.plain(Json::encode(value)?.as_str());
            }
            (Err(problems), Dialect::Standard) => write_list(&mut out, "problems", problems)?,
            (Err(problems), Dialect::SuccessFailure) => {
                let message = problems[0].message();
                let failure = error_data(&problems[0], &message).unwrap_or_else(|| message.clone().into());
                out.key("failure");
                out.plain(failure.as_str());
                if problems.len() > 1 || !is_bare(&problems[0]) || failure.to_string() != message {
                    write_list(&mut out, "problems", problems)?;
                }
            }
        }
        write_list(&mut out, "warnings", self.warnings())?;
        out.end_object();
        Ok(out.into_string())
    }
}

fn is_bare<E>(problem: &Problem<E>) -> bool {
    let (code, help, source) = (problem.code(), problem.help(), problem.source());
    code.is_none() && help.is_none() && source.is_none() && problem.path().is_empty() && problem.causes().is_empty()
}

/// The error, if it is data that JSON can hold and that says more than the message.
pub(super) fn error_data<E: Serialize>(problem: &Problem<E>, message: &str) -> Option<Json> {
    let error = Json::encode(problem.error()).ok()?;
    let is_message = matches!(error.tokens().next(), Some(super::Token::Text(text)) if text == message);
    (!is_message && error.as_str() != "null").then_some(error)
}

fn write_list<E: Serialize + Display>(out: &mut JsonWriter, name: &str, list: &[Problem<E>]) -> Result<(), Problems> {
    write_array(out, name, list.iter(), |out, problem| write_problem(out, problem, false))
}

/// The `severity` member. A warning needs one only where it is `alone`, outside a result's `warnings`.
pub(super) fn severity_member<E>(problem: &Problem<E>, alone: bool) -> Option<&'static str> {
    let severity = problem.severity();
    (severity == Severity::Note || (alone && severity == Severity::Warning)).then(|| severity.as_str())
}

impl JsonWriter {
    /// Writes a problem that is part of a value. `alone` is false for one in a result's own lists.
    pub fn problem<E: Serialize + Display>(&mut self, problem: &Problem<E>, alone: bool) -> Result<(), Problems> {
        let mut whole = Self::new();
        write_problem(&mut whole, problem, alone)?;
        self.json(&whole.finish())
    }
}

fn write_problem<E: Serialize + Display>(
    out: &mut JsonWriter,
    problem: &Problem<E>,
    alone: bool,
) -> Result<(), Problems> {
    let message = problem.message();
    out.begin_object()?;
    write_text(out, "message", Some(&message));
    if let Some(error) = error_data(problem, &message) {
        out.key("error");
        out.plain(error.as_str());
    }
    write_text(out, "severity", severity_member(problem, alone));
    write_text(out, "code", problem.code());
    write_text(out, "help", problem.help());
    write_array(out, "path", problem.path().iter(), JsonWriter::serialize)?;
    if let Some(source) = problem.source() {
        out.key("source");
        out.serialize(source)?;
    }
    write_array(out, "causes", problem.causes().iter(), JsonWriter::serialize)?;
    out.end_object();
    Ok(())
}

pub(super) fn write_text(out: &mut JsonWriter, name: &str, text: Option<&str>) {
    if let Some(text) = text {
        out.key(name);
        out.text(text);
    }
}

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
