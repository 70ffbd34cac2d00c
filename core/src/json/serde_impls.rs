//! Outcomes and problems as fields of users' own types, in the shape of the JSON format.

use std::fmt::Display;

use serde::de::{Error, IntoDeserializer};
use serde::ser::{SerializeMap, SerializeStruct};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::false_probe::Probed;
use super::foreign;
use super::own_members::OwnMembers;
use super::read::{Members, quoted_position};
use super::typed::with_message;
use super::write::{error_data, severity_member};
use crate::{Outcome, Partition, Path, Problem, Problems, Segment, Severity, Source, Text, Warning, parts};

impl<T: Serialize, E: Serialize + Display> Serialize for Outcome<T, E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let warnings = self.warnings();
        let mut out = serializer.serialize_map(Some(1 + usize::from(!warnings.is_empty())))?;
        match self.as_result() {
            Ok(value) => out.serialize_entry("value", value)?,
            Err(problems) => out.serialize_entry("problems", &**problems)?,
        }
        if !warnings.is_empty() {
            out.serialize_entry("warnings", &OwnWarnings(warnings))?;
        }
        out.end()
    }
}

/// The warnings of an outcome. They need no `severity`, since they are under `warnings`.
struct OwnWarnings<'a>(&'a [Warning]);

impl Serialize for OwnWarnings<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|warning| Written::of(warning, false)))
    }
}

impl<E: Serialize + Display> Serialize for Problems<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl<T: Serialize, E: Serialize + Display> Serialize for Partition<T, E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut out = serializer.serialize_struct("Partition", 3)?;
        out.serialize_field("values", &self.values)?;
        out.serialize_field("problems", &self.problems)?;
        out.serialize_field("warnings", &self.warnings)?;
        out.end()
    }
}

#[derive(Serialize)]
struct Written<'a, E> {
    message: String,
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

impl<'a, E: Serialize + Display> Written<'a, E> {
    fn of(problem: &'a Problem<E>, alone: bool) -> Self {
        let message = problem.message();
        Self {
            error: error_data(problem.error(), &message).map(|_| problem.error()),
            message,
            severity: severity_member(problem.severity(), alone),
            code: problem.code(),
            help: problem.help(),
            path: problem.path().iter().collect(),
            source: problem.source(),
            causes: problem.causes(),
        }
    }
}

impl<E: Serialize + Display> Serialize for Problem<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Written::of(self, true).serialize(serializer)
    }
}

#[derive(Deserialize)]
#[serde(expecting = "a result", bound = "T: Deserialize<'de>, E: Deserialize<'de> + Display")]
struct ReadOutcome<T, E> {
    #[serde(default, deserialize_with = "present")]
    value: Option<Option<T>>,
    #[serde(default, deserialize_with = "present")]
    success: Option<Probed<Option<T>>>,
    problems: Option<Vec<Problem<E>>>,
    failure: Option<E>,
    warnings: Option<Vec<Problem<String>>>,
    #[serde(default)]
    error: Option<serde_json::Value>,
    #[serde(default)]
    errors: Option<serde_json::Value>,
    #[serde(default)]
    message: Option<serde_json::Value>,
}

fn present<'de, D: Deserializer<'de>, T: Deserialize<'de>>(deserializer: D) -> Result<Option<T>, D::Error> {
    T::deserialize(deserializer).map(Some)
}

impl<'de, T: Deserialize<'de>, E: Deserialize<'de> + Display> Deserialize<'de> for Outcome<T, E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let ReadOutcome { value, success, problems, failure, warnings, error, errors, message } =
            ReadOutcome::deserialize(OwnMembers(deserializer))?;
        let refuse = |why: &str| D::Error::custom(format_args!("not a result: {why}"));
        let success_is_false = matches!(success, Some(Probed(_, true)));
        let success = success.map(|Probed(value, _)| value);
        let members = Members { value, success, problems, failure: failure.map(Problem::new) };
        let complaints = foreign::ERROR_MEMBERS.into_iter().zip([error, errors, message]);
        if members.may_be_foreign_failure(success_is_false)
            && let Some(why) = foreign::refusal(complaints.filter_map(|(name, json)| Some((name, json?.to_string()))))
        {
            return Err(refuse(&why));
        }
        let state = match members.decide().map_err(refuse)? {
            Ok(Some(value)) => Ok(value),
            Ok(None) => Ok(from_plain(serde_json::Value::Null)?),
            Err(problems) => Err(problems),
        };
        Ok(parts::from_parts(state, warnings.into_iter().flatten().map(Into::into)))
    }
}

impl<'de, E: Deserialize<'de> + Display> Deserialize<'de> for Problems<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_vec(Vec::deserialize(deserializer)?)
            .ok_or_else(|| D::Error::invalid_length(0, &"at least one problem"))
    }
}

#[derive(Deserialize)]
#[serde(rename = "Partition", bound = "T: Deserialize<'de>, E: Deserialize<'de> + Display")]
struct ReadPartition<T, E> {
    values: Vec<T>,
    problems: Vec<Problem<E>>,
    warnings: Vec<Problem>,
}

impl<'de, T: Deserialize<'de>, E: Deserialize<'de> + Display> Deserialize<'de> for Partition<T, E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let ReadPartition { values, problems, warnings } = ReadPartition::deserialize(deserializer)?;
        Ok(Self {
            values,
            problems,
            warnings: warnings.into_iter().map(|warning| warning.map_error(Text::from)).collect(),
        })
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
    line: Option<Position>,
    column: Option<Position>,
    end_line: Option<Position>,
    end_column: Option<Position>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a whole number from 1")]
enum Position {
    Number(u32),
    Quoted(String),
}

/// 0 stands for a line or column that is not known.
fn position<X: Error>(read: Option<Position>) -> Result<u32, X> {
    match read {
        None => Ok(0),
        Some(Position::Number(number)) => Ok(number),
        Some(Position::Quoted(digits)) => {
            quoted_position(&digits).ok_or_else(|| X::custom("expected a whole number from 1"))
        }
    }
}

impl<'de, E: Deserialize<'de> + Display> Deserialize<'de> for Problem<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let read = ReadProblem::<E>::deserialize(deserializer)?;
        let mut problem = match (read.error, read.message) {
            (Some(error), None) => Self::new(error),
            (Some(error), Some(message)) => with_message(Self::new(error), &message),
            (None, Some(message)) => with_message(Self::new(from_plain(message.as_str().into())?), &message),
            (None, None) => return Err(D::Error::missing_field("message")),
        };
        problem.severity = match read.severity.as_deref() {
            Some("note") => Severity::Note,
            Some("warning") => Severity::Warning,
            _ => Severity::Error,
        };
        let place = read.source.unwrap_or_default();
        let source = Source::named(place.name.unwrap_or_default())
            .with_start(position(place.line)?, position(place.column)?)
            .with_end(position(place.end_line)?, position(place.end_column)?);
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
