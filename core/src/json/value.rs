//! A value kept as JSON text.

use std::fmt;
use std::str::FromStr;

use serde::de::{Error, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use super::decode::Document;
use super::{JsonWriter, MAX_BYTES, Token, Tokens};
use crate::{Problems, Text};

/// Any JSON value, as compact text. Numbers keep every digit, and objects keep their order.
///
/// `Outcome<Json, Json>` reads any result whole. As an error, a string displays without its quotes.
///
/// ```
/// let json: resultant::Json = "[ 1.50, 123456789012345678901234567890 ]".parse()?;
/// assert_eq!(json.as_str(), "[1.50,123456789012345678901234567890]");
/// # Ok::<(), resultant::Problems>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Json(pub(crate) Text);

impl Json {
    /// Writes any serializable value.
    ///
    /// # Errors
    ///
    /// A problem with the code `resultant.encode`, placed at what JSON cannot hold.
    pub fn encode<T: Serialize + ?Sized>(value: &T) -> Result<Self, Problems> {
        let mut writer = JsonWriter::new();
        writer.serialize(value)?;
        Ok(writer.finish())
    }

    /// The JSON text.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Its tokens, in order.
    #[doc(hidden)]
    pub fn tokens(&self) -> Tokens<'_> {
        Tokens::new(&self.0)
    }

    /// The JSON string of a text.
    pub(super) fn of_text(text: &str) -> Self {
        let mut writer = JsonWriter::new();
        writer.text(text);
        writer.finish()
    }

    /// The members, if it is an object.
    pub(super) fn members(&self) -> Option<Vec<(String, Self)>> {
        let mut tokens = self.tokens();
        let mut members = tokens.eat(b'{').then(Vec::new)?;
        while let Some(Token::Key(name)) = tokens.next() {
            members.push((name.into_owned(), tokens.value().ok()?));
        }
        Some(members)
    }

    /// The items, if it is an array.
    pub(super) fn items(&self) -> Option<impl Iterator<Item = Self>> {
        let mut tokens = self.tokens();
        tokens
            .eat(b'[')
            .then(|| std::iter::from_fn(move || if tokens.eat(b']') { None } else { tokens.value().ok() }).fuse())
    }
}

/// Checks JSON text. The problem, if any, has the code `resultant.decode`.
impl FromStr for Json {
    type Err = Problems;

    fn from_str(text: &str) -> Result<Self, Problems> {
        let document = Document::new(text.as_bytes(), MAX_BYTES)?;
        let mut tokens = document.tokens();
        tokens.value().map_err(|refusal| document.problem(refusal))
    }
}

/// The JSON string of a text.
impl From<String> for Json {
    fn from(text: String) -> Self {
        Self::of_text(&text)
    }
}

impl fmt::Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.tokens().next() {
            Some(Token::Text(text)) => text.fmt(f),
            _ => self.0.fmt(f),
        }
    }
}

/// For JSON serializers only.
impl Serialize for Json {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        super::serializer::serialize_json(self, serializer)
    }
}

/// The name under which a [`Json`] asks to be read. A deserializer of ours may answer with the text's bytes.
pub(crate) const JSON_NEWTYPE: &str = "resultant::Json";

/// For JSON deserializers only.
impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_newtype_struct(JSON_NEWTYPE, JsonVisitor)
    }
}

struct JsonVisitor;

impl<'de> Visitor<'de> for JsonVisitor {
    type Value = Json;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any JSON value")
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, deserializer: D) -> Result<Json, D::Error> {
        let raw = Box::<RawValue>::deserialize(deserializer)?;
        Tokens::new(raw.get()).value().map_err(|refusal| Error::custom(refusal.why()))
    }

    fn visit_byte_buf<X: Error>(self, text: Vec<u8>) -> Result<Json, X> {
        str::from_utf8(&text).map_err(X::custom)?.parse().map_err(X::custom)
    }
}
