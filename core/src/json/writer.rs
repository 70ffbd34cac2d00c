//! Writes one JSON value piece by piece.

use std::fmt::{self, Display, Write};
use std::io;

use serde::Serialize;
use serde_json::ser::{CompactFormatter, Formatter};

use super::{Json, MAX_DEPTH, Token, Tokens};
use crate::{Path, Problem, Problems, Segment, codes};

/// Every language's values become JSON here, so that they give the same bytes.
///
/// The caller keeps the grammar: one value, a key before each member, an end for each begin.
#[derive(Debug, Default)]
pub struct JsonWriter {
    /// Always UTF-8.
    out: Vec<u8>,
    /// The offset in `out` of the root value. A refusal's path and the depth are counted from that value.
    start: usize,
    /// How many arrays and objects of that value are open.
    depth: usize,
}

impl JsonWriter {
    /// An empty writer.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty writer with room for so many bytes.
    pub(super) fn with_capacity(capacity: usize) -> Self {
        Self { out: Vec::with_capacity(capacity), ..Self::default() }
    }

    /// Writes `null`.
    #[inline]
    pub fn null(&mut self) {
        self.verbatim("null");
    }

    /// Writes a boolean.
    #[inline]
    pub fn bool(&mut self, value: bool) {
        self.verbatim(if value { "true" } else { "false" });
    }

    /// Writes an integer.
    #[inline]
    pub fn int(&mut self, value: i64) {
        self.write_comma();
        CompactFormatter.write_i64(&mut self.out, value).expect(IN_MEMORY);
    }

    /// Writes the shortest digits that read back as `value`, which must be finite.
    #[inline]
    pub fn float(&mut self, value: f64) -> Result<(), Problems> {
        if !value.is_finite() {
            return Err(self.cannot_hold(value));
        }
        self.write_comma();
        CompactFormatter.write_f64(&mut self.out, value).expect(IN_MEMORY);
        Ok(())
    }

    /// Writes a big integer or a decimal, which must be in JSON's syntax, with all its digits.
    pub fn number(&mut self, digits: &str) -> Result<(), Problems> {
        let starts_and_ends_as_one = digits.starts_with(|c: char| c == '-' || c.is_ascii_digit())
            && digits.ends_with(|c: char| c.is_ascii_digit());
        if !starts_and_ends_as_one || serde_json::from_str::<serde::de::IgnoredAny>(digits).is_err() {
            return Err(self.cannot_hold(digits));
        }
        self.verbatim(digits);
        Ok(())
    }

    /// Writes a string.
    #[inline]
    pub fn text(&mut self, text: &str) {
        self.write_comma();
        push_string(&mut self.out, text);
    }

    /// Writes a whole value.
    pub fn json(&mut self, json: &Json) -> Result<(), Problems> {
        self.compact(json.as_str())
    }

    /// Writes a whole value.
    #[inline]
    pub fn serialize<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Problems> {
        super::serializer::serialize(self, value)
    }

    /// Opens an array, within the limit on depth.
    #[inline]
    pub fn begin_array(&mut self) -> Result<(), Problems> {
        self.begin(b'[')
    }

    /// Closes an array.
    #[inline]
    pub fn end_array(&mut self) {
        self.end(b']');
    }

    /// Opens an object, within the limit on depth.
    #[inline]
    pub fn begin_object(&mut self) -> Result<(), Problems> {
        self.begin(b'{')
    }

    /// Starts a member.
    #[inline]
    pub fn key(&mut self, key: &str) {
        self.text(key);
        self.out.push(b':');
    }

    /// Closes an object.
    #[inline]
    pub fn end_object(&mut self) {
        self.end(b'}');
    }

    /// The problem "JSON cannot hold `what`", placed where the next value would go.
    ///
    /// It reads the output again to find that place, so that writing need not keep track of it.
    #[cold]
    pub fn cannot_hold(&self, what: impl Display) -> Problems {
        let written = str::from_utf8(&self.out[self.start..]).expect(ALWAYS_UTF8);
        Problem::new(format!("JSON cannot hold {what}")).with_code(codes::ENCODE).at(place_after(written)).into()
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
        assert!(self.depth == 0 && !self.out.is_empty(), "a JSON value is not complete");
        String::from_utf8(self.out).expect(ALWAYS_UTF8)
    }

    /// Writes a member's value as a root of its own, so that paths and the depth are counted from it.
    #[inline]
    pub(super) fn with_own_root<X>(&mut self, write: impl FnOnce(&mut Self) -> Result<(), X>) -> Result<(), X> {
        let outer = (self.start, self.depth);
        (self.start, self.depth) = (self.out.len(), 0);
        let written = write(self);
        (self.start, self.depth) = outer;
        written
    }

    /// Starts a member whose key is a text, or the text of a number or a boolean. For any other it writes nothing.
    pub(super) fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> bool {
        let before = self.out.len();
        let is_written = self.with_own_root(|out| out.serialize(key)).is_ok();
        let start = before + usize::from(self.out.get(before) == Some(&b','));
        match self.out.get(start).filter(|_| is_written) {
            Some(b'"') => self.out.push(b':'),
            Some(b'-' | b'0'..=b'9' | b't' | b'f') => {
                self.out.insert(start, b'"');
                self.out.extend_from_slice(b"\":");
            }
            _ => {
                self.out.truncate(before);
                return false;
            }
        }
        true
    }

    /// All that has been written.
    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        &self.out
    }

    /// Takes back all that was written after the first `len` bytes.
    #[inline]
    pub(super) fn truncate(&mut self, len: usize) {
        self.out.truncate(len);
    }

    /// Writes a string whose text `write` appends. That text must be ASCII that needs no escapes.
    #[inline]
    pub(super) fn plain_text(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        self.write_comma();
        self.out.push(b'"');
        write(&mut self.out);
        self.out.push(b'"');
    }

    /// Starts a member whose name needs no escapes.
    #[inline(always)]
    pub(super) fn plain_key(&mut self, name: &str) {
        self.plain_text(|out| out.extend_from_slice(name.as_bytes()));
        self.out.push(b':');
    }

    /// Writes the display text of `value` as a string.
    #[inline]
    pub(super) fn display(&mut self, value: &(impl Display + ?Sized)) {
        self.write_comma();
        self.out.push(b'"');
        write!(Escaping(&mut self.out), "{value}").expect("a Display implementation returned an error");
        self.out.push(b'"');
    }

    /// Writes the text of a [`Json`], which is within the limit on depth only if nothing is around it.
    pub(super) fn compact(&mut self, json: &(impl Display + ?Sized)) -> Result<(), Problems> {
        if self.depth > 0 {
            return Tokens::new(&json.to_string()).try_for_each(|token| self.token(token));
        }
        self.write_comma();
        io::Write::write_fmt(&mut self.out, format_args!("{json}")).expect(IN_MEMORY);
        Ok(())
    }

    pub(super) fn token(&mut self, token: Token<'_>) -> Result<(), Problems> {
        match token {
            Token::Null => self.null(),
            Token::Bool(value) => self.bool(value),
            Token::Number(digits) => self.verbatim(digits),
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
    #[inline]
    pub(crate) fn verbatim(&mut self, json: &str) {
        self.write_comma();
        self.out.extend_from_slice(json.as_bytes());
    }

    #[inline]
    fn begin(&mut self, bracket: u8) -> Result<(), Problems> {
        if self.depth == MAX_DEPTH {
            let what = format!("a value that holds itself or is nested more than {MAX_DEPTH} levels deep");
            return Err(self.cannot_hold(what));
        }
        self.write_comma();
        self.out.push(bracket);
        self.depth += 1;
        Ok(())
    }

    #[inline]
    fn end(&mut self, bracket: u8) {
        self.depth -= 1;
        self.out.push(bracket);
    }

    #[inline]
    fn write_comma(&mut self) {
        if !matches!(self.out.last(), None | Some(b'[' | b'{' | b':')) {
            self.out.push(b',');
        }
    }
}

const IN_MEMORY: &str = "writing to memory cannot fail";
const ALWAYS_UTF8: &str = "only whole texts are written";

/// The path of the value that would come next in an unfinished text.
fn place_after(written: &str) -> Path {
    // For each open array, the index of its next item. For each open object, its key while a member is unfinished.
    let mut open: Vec<Option<Segment>> = Vec::new();
    for token in Tokens::new(written) {
        match token {
            Token::BeginArray => open.push(Some(Segment::Index(0))),
            Token::BeginObject => open.push(None),
            Token::Key(key) => open.last_mut().into_iter().for_each(|step| *step = Some(Segment::Key((*key).into()))),
            value_or_end => {
                if matches!(value_or_end, Token::EndArray | Token::EndObject) {
                    open.pop();
                }
                match open.last_mut() {
                    Some(Some(Segment::Index(index))) => *index += 1,
                    Some(key) => *key = None,
                    None => {}
                }
            }
        }
    }
    open.into_iter().flatten().collect()
}

/// Which bytes a JSON string cannot hold as they are.
static NEEDS_ESCAPE: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = matches!(byte as u8, ..b' ' | b'"' | b'\\');
        byte += 1;
    }
    table
};

#[inline]
pub(super) fn push_string(out: &mut Vec<u8>, text: &str) {
    out.reserve(text.len() + 3);
    out.push(b'"');
    push_escaped(out, text);
    out.push(b'"');
}

#[inline]
fn push_escaped(out: &mut Vec<u8>, text: &str) {
    #[cold]
    fn with_escapes(out: &mut Vec<u8>, text: &str) {
        let opening_quote = out.len();
        serde_json::to_writer(&mut *out, text).expect(IN_MEMORY);
        out.pop();
        out.remove(opening_quote);
    }

    // The copy and the check share one loop, since most texts are too short to gain from `memcpy`.
    let (start, mut has_escapes) = (out.len(), false);
    out.extend(text.as_bytes().iter().map(|&byte| {
        has_escapes |= NEEDS_ESCAPE[usize::from(byte)];
        byte
    }));
    if has_escapes {
        out.truncate(start);
        with_escapes(out, text);
    }
}

/// Appends what is formatted to an open string.
struct Escaping<'a>(&'a mut Vec<u8>);

impl Write for Escaping<'_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        push_escaped(self.0, text);
        Ok(())
    }
}
