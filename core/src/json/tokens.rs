//! Walks JSON text that `serde_json` has found valid.
//!
//! `serde_json` itself hands over a number's digits only under a feature that changes its behaviour for every other
//! crate in a user's build, and it refuses a lone surrogate.

use std::borrow::Cow;

use super::decode::Refusal;
use super::writer::push_string;
use super::{Json, MAX_DEPTH};

/// One piece of a JSON value.
#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    /// `null`
    Null,
    /// `true` or `false`
    Bool(bool),
    /// A number as it was written. [`Number::of`](super::Number::of) says what holds it.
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
    #[inline]
    pub(super) fn offset(&mut self) -> usize {
        self.skip_while(|byte| byte <= b' ' || byte == b',' || byte == b':');
        self.at
    }

    /// The first byte of the next token.
    #[inline]
    pub(super) fn peek(&mut self) -> Option<u8> {
        self.text.as_bytes().get(self.offset()).copied()
    }

    /// Consumes the next token if it starts with `byte`.
    #[inline]
    pub(super) fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        match byte {
            _ if !found => {}
            b'[' | b']' | b'{' | b'}' => self.at += 1,
            _ => drop(self.next()),
        }
        found
    }

    /// Consumes the next token if it is a string, which may be a key.
    #[inline]
    pub(super) fn string(&mut self) -> Option<Cow<'a, str>> {
        if self.peek() != Some(b'"') {
            return None;
        }
        self.at += 1;
        let start = self.until_quote_or_escape();
        let text = if self.text.as_bytes()[self.at] == b'"' { start.into() } else { self.unescape(start).into() };
        self.at += 1;
        Some(text)
    }

    pub(super) fn skip_value(&mut self) {
        let mut depth = 0_usize;
        for token in self {
            match token {
                Token::BeginArray | Token::BeginObject => depth += 1,
                Token::EndArray | Token::EndObject => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                break;
            }
        }
    }

    /// The next value, as the writer would have written it.
    pub(super) fn value(&mut self) -> Result<Json, Refusal> {
        self.compact_value().map(|text| Json((*text).into()))
    }

    /// The text of the next value, as the writer would have written it. It is borrowed if it is written so already.
    pub(super) fn compact_value(&mut self) -> Result<Cow<'a, str>, Refusal> {
        let start = self.offset();
        // The text is copied in runs. Only white space, and a string with an escape, end one.
        let (mut copied, mut run_start, mut depth) = (Vec::new(), start, 0_usize);
        let bytes = self.text.as_bytes();
        while depth > 0 || self.at == start {
            let here = self.at;
            self.at += 1;
            match bytes[here] {
                b'"' => {
                    let before_escape = self.until_quote_or_escape();
                    if bytes[self.at] == b'\\' {
                        copied.extend_from_slice(&bytes[run_start..here]);
                        push_string(&mut copied, &self.unescape(before_escape));
                        run_start = self.at + 1;
                    }
                    self.at += 1;
                }
                b'[' | b'{' if depth == MAX_DEPTH => {
                    return Err(Refusal::new(format!("nested more than {MAX_DEPTH} levels deep"), here));
                }
                b'[' | b'{' => depth += 1,
                b']' | b'}' => depth -= 1,
                b',' | b':' => {}
                ..=b' ' => {
                    copied.extend_from_slice(&bytes[run_start..here]);
                    self.skip_while(|byte| byte <= b' ');
                    run_start = self.at;
                }
                _ => self.skip_while(is_in_word),
            }
        }
        let last_run = &self.text[run_start..self.at];
        if copied.is_empty() {
            return Ok(last_run.into());
        }
        copied.extend_from_slice(last_run.as_bytes());
        Ok(String::from_utf8(copied).expect("the runs end between characters").into())
    }

    #[inline]
    fn skip_while(&mut self, skip: impl Fn(u8) -> bool) {
        let (bytes, mut at) = (self.text.as_bytes(), self.at);
        while at < bytes.len() && skip(bytes[at]) {
            at += 1;
        }
        self.at = at;
    }

    /// Consumes the text of a string up to its end or its next escape. It looks at eight bytes at a time.
    #[inline(always)]
    fn until_quote_or_escape(&mut self) -> &'a str {
        const ONES: u64 = u64::from_ne_bytes([1; 8]);
        let start = self.at;
        while let Some(bytes) = self.text.as_bytes()[self.at..].first_chunk() {
            let word = u64::from_le_bytes(*bytes);
            // Sets the top bit of the first byte that equals `byte`, and of no earlier one.
            let find = |byte: u8| {
                let differences = word ^ (ONES * u64::from(byte));
                differences.wrapping_sub(ONES) & !differences & (ONES << 7)
            };
            let found = find(b'"') | find(b'\\');
            self.at += found.trailing_zeros() as usize / 8;
            if found != 0 {
                return &self.text[start..self.at];
            }
        }
        self.skip_while(|byte| byte != b'"' && byte != b'\\');
        &self.text[start..self.at]
    }

    /// Consumes the rest of a string, from its first escape up to its closing quote.
    fn unescape(&mut self, before_escape: &str) -> String {
        let mut text = before_escape.to_owned();
        while self.text.as_bytes()[self.at] == b'\\' {
            let units = std::iter::from_fn(|| (self.text.as_bytes()[self.at] == b'\\').then(|| self.escape()));
            text.extend(char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)));
            text.push_str(self.until_quote_or_escape());
        }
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

/// Whether a number, `true`, `false` or `null` can have this byte.
#[inline]
fn is_in_word(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'a'..=b'z' | b'+' | b'-' | b'.' | b'E')
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    #[inline]
    fn next(&mut self) -> Option<Token<'a>> {
        let (token, length) = match self.peek()? {
            b'[' => (Token::BeginArray, 1),
            b']' => (Token::EndArray, 1),
            b'{' => (Token::BeginObject, 1),
            b'}' => (Token::EndObject, 1),
            b'n' => (Token::Null, 4),
            b't' => (Token::Bool(true), 4),
            b'f' => (Token::Bool(false), 5),
            b'"' => {
                let text = self.string()?;
                self.skip_while(|byte| byte <= b' ');
                let is_key = self.text.as_bytes().get(self.at) == Some(&b':');
                if is_key { (Token::Key(text), 1) } else { (Token::Text(text), 0) }
            }
            _ => {
                let start = self.at;
                self.skip_while(is_in_word);
                (Token::Number(&self.text[start..self.at]), 0)
            }
        };
        self.at += length;
        Some(token)
    }
}
