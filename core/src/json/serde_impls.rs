//! Outcomes and problems as fields of users' own types, in the shape of the JSON format.

use std::fmt::Display;

use serde::de::{Error, IntoDeserializer};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::read::{Members, with_message};
use super::write::error_data;
use crate::{Outcome, Path, Problem, Segment, Severity, Source, Text, host};

impl<T: Serialize, E: Serialize + Display> Serialize for Outcome<T, E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let warnings = self.warnings();
        let mut out = serializer.serialize_map(Some(1 + usize::from(!warnings.is_empty())))?;
        match self.as_result() {
            Ok(value) => out.serialize_entry("value", value)?,
            Err(problems) => out.serialize_entry("problems", &**problems)?,
        }
        if !warnings.is_empty() {
            out.serialize_entry("warnings", warnings)?;
        }
        out.end()
    }
}

#[derive(Serialize)]
struct Written<'a, E> {
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a E>,
    #[serde(skip_serializing_if = "Option::is_none")]
    severity: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    help: Option<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    path: Vec<&'a Segment>,
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<&'a Source>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    causes: &'a [Text],
}

impl<E: Serialize + Display> Serialize for Problem<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let message = &self.message();
        let written = Written {
            message,
            error: error_data(self, message).map(|_| self.error()),
            severity: (self.severity() == Severity::Note).then_some("note"),
            code: self.code(),
            help: self.help(),
            path: self.path().iter().collect(),
            source: self.source(),
            causes: self.causes(),
        };
        written.serialize(serializer)
    }
}

#[derive(Deserialize)]
#[serde(expecting = "a result", bound = "T: Deserialize<'de>, E: Deserialize<'de> + Display")]
struct ReadOutcome<T, E> {
    #[serde(default, deserialize_with = "present")]
    value: Option<Option<T>>,
    #[serde(default, deserialize_with = "present")]
    success: Option<Option<T>>,
    problems: Option<Vec<Problem<E>>>,
    failure: Option<E>,
    warnings: Option<Vec<Problem<String>>>,
}

fn present<'de, D: Deserializer<'de>, T: Deserialize<'de>>(deserializer: D) -> Result<Option<T>, D::Error> {
    T::deserialize(deserializer).map(Some)
}

impl<'de, T: Deserialize<'de>, E: Deserialize<'de> + Display> Deserialize<'de> for Outcome<T, E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let ReadOutcome { value, success, problems, failure, warnings } = ReadOutcome::deserialize(deserializer)?;
        let members = Members { value, success, problems, failure: failure.map(Problem::new) };
        let state = match members.decide().map_err(|why| D::Error::custom(format_args!("not a result: {why}")))? {
            Ok(Some(value)) => Ok(value),
            Ok(None) => Ok(from_plain(serde_json::Value::Null)?),
            Err(problems) => Err(problems),
        };
        Ok(host::from_parts(state, warnings.into_iter().flatten().map(Into::into)))
    }
}

/// What a member that is null or absent stands for.
fn from_plain<'de, T: Deserialize<'de>, X: Error>(plain: serde_json::Value) -> Result<T, X> {
    T::deserialize(plain.into_deserializer()).map_err(X::custom)
}

#[derive(Deserialize)]
#[serde(expecting = "a problem")]
struct ReadProblem<E> {
    message: Option<String>,
    error: Option<E>,
    severity: Option<String>,
    code: Option<String>,
    help: Option<String>,
    path: Option<Vec<ReadSegment>>,
    source: Option<ReadSource>,
    causes: Option<Vec<String>>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a key or an index")]
enum ReadSegment {
    Key(String),
    Index(usize),
}

#[derive(Deserialize, Default)]
#[serde(expecting = "a source")]
struct ReadSource {
    name: Option<String>,
    line: Option<u32>,
    column: Option<u32>,
    end_line: Option<u32>,
    end_column: Option<u32>,
}

impl<'de, E: Deserialize<'de> + Display> Deserialize<'de> for Problem<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let read = ReadProblem::<E>::deserialize(deserializer)?;
        let mut problem = match (read.error, read.message) {
            (Some(error), None) => Self::new(error),
            (Some(error), Some(message)) => with_message(Self::new(error), message),
            (None, Some(message)) => with_message(Self::new(from_plain(message.as_str().into())?), message),
            (None, None) => return Err(D::Error::missing_field("message")),
        };
        if read.severity.as_deref() == Some("note") {
            problem.severity = Severity::Note;
        }
        let place = read.source.unwrap_or_default();
        let source = Source::named(place.name.unwrap_or_default())
            .with_start(place.line.unwrap_or(0), place.column.unwrap_or(0))
            .with_end(place.end_line.unwrap_or(0), place.end_column.unwrap_or(0));
        let path = read.path.into_iter().flatten().map(|segment| match segment {
            ReadSegment::Key(key) => Segment::Key(key.into()),
            ReadSegment::Index(index) => Segment::Index(index),
        });
        Ok(problem
            .with_code(read.code.unwrap_or_default())
            .with_help(read.help.unwrap_or_default())
            .with_source(source)
            .with_causes(read.causes.unwrap_or_default())
            .at(Path::from_iter(path)))
    }
}
