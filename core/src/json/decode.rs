//! Decodes UTF-8 or UTF-16 bytes, and checks that they are valid JSON.

use std::borrow::Cow;

use serde::de::IgnoredAny;

use super::Tokens;
use crate::{Path, Problem, Problems, SourceText, codes};

/// Why a document is not a result, and where.
// Boxed, so that the readers' results stay small.
pub(super) struct Refusal(Box<Refused>);

struct Refused {
    why: String,
    offset: usize,
    path: Path,
}

impl Refusal {
    #[cold]
    pub(super) fn new(why: impl Into<String>, offset: usize) -> Self {
        Self(Box::new(Refused { why: why.into(), offset, path: Path::default() }))
    }

    #[cold]
    pub(super) fn at(mut self, parent: impl Into<Path>) -> Self {
        self.0.path.prefix(parent.into());
        self
    }

    pub(super) fn why(&self) -> &str {
        &self.0.why
    }
}

/// The refusal of a document of `len` bytes, if that is too many. A binding asks before it copies one.
pub fn too_long(len: usize, max_bytes: usize) -> Option<Problems> {
    (len > max_bytes).then(|| unplaced(format!("the JSON has {len} bytes, more than the limit of {max_bytes}")))
}

/// Valid JSON text.
pub(super) struct Document<'a>(Cow<'a, str>);

impl<'a> Document<'a> {
    pub(super) fn new(bytes: &'a [u8], max_bytes: usize) -> Result<Self, Problems> {
        if let Some(refusal) = too_long(bytes.len(), max_bytes) {
            return Err(refusal);
        }
        let text = match bytes {
            [0, 0, 0xFE, 0xFF, ..] | [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0, 1..=0x7F, ..] | [1..=0x7F, 0, 0, 0, ..] => {
                return Err(unplaced("the JSON is UTF-32; save it as UTF-8".into()));
            }
            [0xFF, 0xFE, rest @ ..] | rest @ [1..=0x7F, 0, ..] => utf16(rest, u16::from_le_bytes)?,
            [0xFE, 0xFF, rest @ ..] | rest @ [0, 1..=0x7F, ..] => utf16(rest, u16::from_be_bytes)?,
            [0xEF, 0xBB, 0xBF, rest @ ..] | rest => utf8(rest)?,
        };
        match serde_json::from_str::<IgnoredAny>(&text) {
            Ok(_) => Ok(Self(text)),
            Err(error) => Err(placed(&text, syntax(&text, &error))),
        }
    }

    pub(super) fn tokens(&self) -> Tokens<'_> {
        Tokens::new(&self.0)
    }

    pub(super) fn problem(&self, refusal: Refusal) -> Problems {
        placed(&self.0, refusal)
    }
}

fn utf8(bytes: &[u8]) -> Result<Cow<'_, str>, Problems> {
    str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
        let valid = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
        let why = format!("not UTF-8 or UTF-16: the byte 0x{:02X} is out of place", bytes[valid.len()]);
        placed(&valid, Refusal::new(why, valid.len()))
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>, Problems> {
    let (pairs, []) = bytes.as_chunks() else {
        return Err(unplaced("the JSON starts as UTF-16 but has an odd number of bytes".into()));
    };
    let chars = char::decode_utf16(pairs.iter().copied().map(unit));
    Ok(chars.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

/// `serde_json` counts columns in bytes, and ours are code points.
fn syntax(text: &str, error: &serde_json::Error) -> Refusal {
    if text.trim_ascii().is_empty() {
        return Refusal::new("not valid JSON: the text is empty", 0);
    }
    let line_start: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let offset = if error.is_eof() { text.len() } else { (line_start + error.column()).saturating_sub(1) };
    Refusal::new(format!("not valid JSON: {}", without_position(error)), offset)
}

pub(crate) fn without_position(error: &serde_json::Error) -> String {
    let text = error.to_string();
    let position = format!(" at line {} column {}", error.line(), error.column());
    text.strip_suffix(&position).unwrap_or(&text).to_owned()
}

fn unplaced(why: String) -> Problems {
    Problem::new(why).with_code(codes::DECODE).into()
}

fn placed(text: &str, refusal: Refusal) -> Problems {
    let Refused { why, offset, path } = *refusal.0;
    let source = SourceText::point("", text, offset);
    let (line, column) = (source.line().unwrap_or(1), source.column().unwrap_or(1));
    let problem = Problem::new(format!("{why} (line {line}, column {column})"));
    problem.with_code(codes::DECODE).with_source(source).at(path).into()
}
