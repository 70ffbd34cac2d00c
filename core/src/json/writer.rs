//! Writes one JSON value piece by piece, and knows where in it it is.

use std::fmt::{Display, Write};

use serde::Serialize;

use super::{Json, MAX_DEPTH, Token, Tokens};
use crate::{Path, Problem, Problems, Segment, host};

/// Every language's values become JSON here, so that they give the same bytes.
///
/// The caller keeps the grammar: one value, a key before each member, an end for each begin.
#[derive(Debug, Default)]
pub struct JsonWriter {
    out: String,
    open: Vec<Open>,
}

#[derive(Debug)]
enum Open {
    /// How many items are complete.
    Array(usize),
    /// Where the current key starts in the output, while a member is being written.
    Object(Option<usize>),
}

impl JsonWriter {
    /// An empty writer.
    pub fn new() -> Self {
        Self::default()
    }

    /// Writes `null`.
    pub fn null(&mut self) {
        self.plain("null");
    }

    /// Writes a boolean.
    pub fn bool(&mut self, value: bool) {
        self.plain(value);
    }

    /// Writes an integer.
    pub fn int(&mut self, value: i64) {
        self.plain(value);
    }

    /// Writes the shortest digits that read back as `value`, which must be finite.
    pub fn float(&mut self, value: f64) -> Result<(), Problems> {
        let number = serde_json::Number::from_f64(value).ok_or_else(|| self.cannot_hold(value))?;
        self.plain(number);
        Ok(())
    }

    /// Writes a big integer or a decimal, which must be in JSON's syntax, with all its digits.
    pub fn number(&mut self, digits: &str) -> Result<(), Problems> {
        let starts_and_ends_as_one = digits.starts_with(|c: char| c == '-' || c.is_ascii_digit())
            && digits.ends_with(|c: char| c.is_ascii_digit());
        if !starts_and_ends_as_one || serde_json::from_str::<serde::de::IgnoredAny>(digits).is_err() {
            return Err(self.cannot_hold(digits));
        }
        self.plain(digits);
        Ok(())
    }

    /// Writes a string.
    pub fn text(&mut self, text: &str) {
        self.separate();
        push_string(&mut self.out, text);
        self.done();
    }

    /// Writes a whole value.
    pub fn json(&mut self, json: &Json) -> Result<(), Problems> {
        json.tokens().copy_value(self)
    }

    /// Writes a whole value.
    pub fn serialize<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Problems> {
        super::serializer::serialize(self, value)
    }

    /// Opens an array, within the limit on depth.
    pub fn begin_array(&mut self) -> Result<(), Problems> {
        self.begin('[', Open::Array(0))
    }

    /// Closes an array.
    pub fn end_array(&mut self) {
        self.end(']');
    }

    /// Opens an object, within the limit on depth.
    pub fn begin_object(&mut self) -> Result<(), Problems> {
        self.begin('{', Open::Object(None))
    }

    /// Starts a member.
    pub fn key(&mut self, key: &str) {
        self.separate();
        if let Some(Open::Object(current)) = self.open.last_mut() {
            *current = Some(self.out.len());
        }
        push_string(&mut self.out, key);
        self.out.push(':');
    }

    /// Closes an object.
    pub fn end_object(&mut self) {
        self.end('}');
    }

    /// The problem "JSON cannot hold `what`", placed where the next value would go.
    pub fn cannot_hold(&self, what: impl Display) -> Problems {
        let segments = self.open.iter().filter_map(|open| match *open {
            Open::Array(index) => Some(Segment::Index(index)),
            Open::Object(key) => match Tokens::new(&self.out[key?..]).next()? {
                Token::Key(key) => Some(Segment::Key((*key).into())),
                _ => None,
            },
        });
        Problem::new(format!("JSON cannot hold {what}")).with_code(host::ENCODE).at(Path::from_iter(segments)).into()
    }

    /// The value that was written.
    ///
    /// # Panics
    ///
    /// If it is not complete.
    pub fn finish(self) -> Json {
        Json(self.into_string().into())
    }

    pub(super) fn into_string(self) -> String {
        assert!(self.open.is_empty() && !self.out.is_empty(), "a JSON value is not complete");
        self.out
    }

    pub(super) fn token(&mut self, token: Token<'_>) -> Result<(), Problems> {
        match token {
            Token::Null => self.null(),
            Token::Bool(value) => self.bool(value),
            Token::Number(digits) => self.plain(digits),
            Token::Text(text) => self.text(&text),
            Token::Key(key) => self.key(&key),
            Token::BeginArray => self.begin_array()?,
            Token::EndArray => self.end_array(),
            Token::BeginObject => self.begin_object()?,
            Token::EndObject => self.end_object(),
        }
        Ok(())
    }

    /// Writes a value that is valid and compact already, whatever its depth.
    pub(super) fn plain(&mut self, json: impl Display) {
        self.separate();
        write!(self.out, "{json}").expect("a string takes any text");
        self.done();
    }

    fn begin(&mut self, bracket: char, open: Open) -> Result<(), Problems> {
        if self.open.len() == MAX_DEPTH {
            let what = format_args!("a value that holds itself or is nested more than {MAX_DEPTH} levels deep");
            return Err(self.cannot_hold(what));
        }
        self.separate();
        self.out.push(bracket);
        self.open.push(open);
        Ok(())
    }

    fn end(&mut self, bracket: char) {
        self.open.pop();
        self.out.push(bracket);
        self.done();
    }

    fn separate(&mut self) {
        if !matches!(self.out.as_bytes().last(), None | Some(b'[' | b'{' | b':')) {
            self.out.push(',');
        }
    }

    fn done(&mut self) {
        match self.open.last_mut() {
            Some(Open::Array(index)) => *index += 1,
            Some(Open::Object(key)) => *key = None,
            None => {}
        }
    }
}

fn push_string(out: &mut String, text: &str) {
    if text.bytes().any(|byte| byte < b' ' || byte == b'"' || byte == b'\\') {
        out.push_str(&serde_json::to_string(text).expect("JSON holds any string"));
    } else {
        out.extend(["\"", text, "\""]);
    }
}
