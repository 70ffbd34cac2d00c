//! Walks JSON text that `serde_json` has found valid.
//!
//! `serde_json` itself hands over a number's digits only under a feature that changes its behaviour for every other
//! crate in a user's build, and it refuses a lone surrogate.

use std::borrow::Cow;

use super::decode::Refusal;
use super::{Json, JsonWriter, MAX_DEPTH};

/// One piece of a JSON value.
#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    /// `null`
    Null,
    /// `true` or `false`
    Bool(bool),
    /// A number as it was written. [`Number::of`] says what holds it.
    Number(&'a str),
    /// A string that is a value.
    Text(Cow<'a, str>),
    /// A string that names a member.
    Key(Cow<'a, str>),
    /// `[`
    BeginArray,
    /// `]`
    EndArray,
    /// `{`
    BeginObject,
    /// `}`
    EndObject,
}

/// A number, in the plainest type that keeps its digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number<'a> {
    /// An integer that fits.
    Int(i64),
    /// A number that a double writes back with the same digits.
    Float(f64),
    /// Any other integer.
    BigInt(&'a str),
    /// Any other number.
    Decimal(&'a str),
}

impl<'a> Number<'a> {
    /// Classifies the text of a [`Token::Number`].
    pub fn of(text: &'a str) -> Self {
        if !text.contains(['.', 'e', 'E']) && text != "-0" {
            return text.parse().map_or(Self::BigInt(text), Self::Int);
        }
        let written_back = text.parse().ok().and_then(|float| Some((float, serde_json::Number::from_f64(float)?)));
        match written_back {
            Some((float, number)) if significant(&number.to_string()) == significant(text) => Self::Float(float),
            _ => Self::Decimal(text),
        }
    }
}

fn significant(number: &str) -> String {
    let digits: String = number.chars().take_while(|c| !matches!(c, 'e' | 'E')).filter(char::is_ascii_digit).collect();
    digits.trim_matches('0').to_owned()
}

/// The tokens of valid JSON text.
#[derive(Clone, Debug)]
pub struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(valid: &'a str) -> Self {
        Self { text: valid, at: 0 }
    }

    /// Where the next token starts.
    pub(super) fn offset(&mut self) -> usize {
        self.advance_while(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r' | b',' | b':'));
        self.at
    }

    /// Consumes the next token if it starts with `byte`.
    pub(super) fn eat(&mut self, byte: u8) -> bool {
        let found = self.text.as_bytes().get(self.offset()) == Some(&byte);
        if found {
            self.next();
        }
        found
    }

    /// Consumes one whole value, showing each of its tokens to `visit`.
    fn walk<X>(&mut self, mut visit: impl FnMut(Token<'a>) -> Result<(), X>) -> Result<(), X> {
        let mut depth = 0_usize;
        for token in self {
            match token {
                Token::BeginArray | Token::BeginObject => depth += 1,
                Token::EndArray | Token::EndObject => depth -= 1,
                _ => {}
            }
            visit(token)?;
            if depth == 0 {
                break;
            }
        }
        Ok(())
    }

    pub(super) fn skip_value(&mut self) {
        let Ok(()) = self.walk(|_| Ok::<(), std::convert::Infallible>(()));
    }

    /// The next value, made compact.
    pub(super) fn value(&mut self) -> Result<Json, Refusal> {
        let mut writer = JsonWriter::new();
        match self.copy_value(&mut writer) {
            Ok(()) => Ok(writer.finish()),
            Err(_) => Err(Refusal::new(format!("nested more than {MAX_DEPTH} levels deep"), self.at - 1)),
        }
    }

    pub(super) fn copy_value(&mut self, writer: &mut JsonWriter) -> Result<(), crate::Problems> {
        self.walk(|token| writer.token(token))
    }

    fn advance_while(&mut self, keep: impl Fn(u8) -> bool) -> &'a str {
        let start = self.at;
        self.at += self.text.as_bytes()[start..].iter().take_while(|&&byte| keep(byte)).count();
        &self.text[start..self.at]
    }

    fn string(&mut self) -> Cow<'a, str> {
        let plain = |byte| byte != b'"' && byte != b'\\';
        let mut text = Cow::Borrowed(self.advance_while(plain));
        while self.text.as_bytes()[self.at] == b'\\' {
            let text = text.to_mut();
            let mut units = Vec::new();
            while self.text.as_bytes()[self.at] == b'\\' {
                units.push(self.escape());
            }
            text.extend(char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)));
            text.push_str(self.advance_while(plain));
        }
        self.at += 1;
        text
    }

    fn escape(&mut self) -> u16 {
        self.at += 2;
        match self.text.as_bytes()[self.at - 1] {
            b'b' => 0x08,
            b'f' => 0x0C,
            b'n' => 0x0A,
            b'r' => 0x0D,
            b't' => 0x09,
            b'u' => {
                self.at += 4;
                u16::from_str_radix(&self.text[self.at - 4..self.at], 16).unwrap_or(0xFFFD)
            }
            other => other.into(),
        }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let (token, length) = match *self.text.as_bytes().get(self.offset())? {
            b'[' => (Token::BeginArray, 1),
            b']' => (Token::EndArray, 1),
            b'{' => (Token::BeginObject, 1),
            b'}' => (Token::EndObject, 1),
            b'n' => (Token::Null, 4),
            b't' => (Token::Bool(true), 4),
            b'f' => (Token::Bool(false), 5),
            b'"' => {
                self.at += 1;
                let text = self.string();
                self.advance_while(|byte| byte.is_ascii_whitespace());
                (if self.text[self.at..].starts_with(':') { Token::Key(text) } else { Token::Text(text) }, 0)
            }
            _ => (Token::Number(self.advance_while(|byte| byte.is_ascii_digit() || b"+-.eE".contains(&byte))), 0),
        };
        self.at += length;
        Some(token)
    }
}
