//! JSON as an outcome of the user's own types.

use std::fmt::{self, Display, Write};

use serde::de::DeserializeOwned;

use super::decode::without_position;
use super::read::read_document;
use super::{MAX_BYTES, ReadError};
use crate::{Outcome, Problem, codes, parts};

impl<T: DeserializeOwned, E: DeserializeOwned + From<String> + Display> Outcome<T, E> {
    /// Reads either dialect from UTF-8 or UTF-16, of at most 256 MiB.
    ///
    /// What is not a result, or has a value that is not a `T`, reads as a failure with the code `resultant.decode`. An
    /// error that is not an `E` is made from its message; [`Json`](super::Json) holds any.
    #[track_caller]
    pub fn from_json(text: impl AsRef<[u8]>) -> Self {
        Self::from_json_within(text, MAX_BYTES)
    }

    /// As [`from_json`](Self::from_json), with another limit on the size.
    #[track_caller]
    pub fn from_json_within(text: impl AsRef<[u8]>, max_bytes: usize) -> Self {
        let (state, warnings) = parts::into_parts(read_document(text.as_ref(), max_bytes, decode, typed_problem));
        let state = state.and_then(|value| {
            value.map_err(|error| {
                let why = format!("the value has the wrong shape: {}", without_position(&error));
                Problem::new(E::from(why)).with_code(codes::DECODE).into()
            })
        });
        parts::from_parts(state, warnings)
    }
}

pub(crate) fn decode<T: DeserializeOwned>(json: &str) -> serde_json::Result<T> {
    let mut deserializer = serde_json::Deserializer::from_str(json);
    // The depth is within our own limit already, which is higher.
    deserializer.disable_recursion_limit();
    T::deserialize(&mut deserializer)
}

/// An error that is not an `E` is made from the message.
fn typed_problem<E: DeserializeOwned + From<String> + Display>(problem: Problem<ReadError<'_>>) -> Problem<E> {
    match problem.error() {
        &ReadError::Message(message) => {
            let error = serde_json::from_value(message.into()).unwrap_or_else(|_| E::from(message.to_owned()));
            with_message(problem.map_error(|_| error), message)
        }
        ReadError::Data(data) => {
            let message =
                problem.details().message.as_ref().map_or_else(|| data.to_string(), |given| given.to_string());
            let error = decode(data.as_str()).unwrap_or_else(|_| E::from(message.clone()));
            with_message(problem.map_error(|_| error), &message)
        }
    }
}

/// Gives the message only if the error does not display as it, so that a round trip gives an equal problem.
pub(super) fn with_message<E: Display>(mut problem: Problem<E>, message: &str) -> Problem<E> {
    let mut rest = Expected(Some(message));
    if write!(rest, "{}", problem.error()).is_err() || rest.0 != Some("") {
        problem.details_mut().message = Some(message.into());
    } else if problem.details().message.is_some() {
        problem.details_mut().message = None;
    }
    problem
}

/// The text that is still to be written, or `None` once anything else has been.
struct Expected<'a>(Option<&'a str>);

impl Write for Expected<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.and_then(|rest| rest.strip_prefix(text));
        Ok(())
    }
}
