//! The types of YAML scalars, by the core schema of YAML 1.2.

use super::flaw::{Flaw, Read};
use super::numbers::integer;
use super::{Builder, Format};
use crate::data::{Content, Kind, Span};

/// What a scalar without quotes spells.
enum Plain<'a> {
    Null,
    Bool(bool),
    Integer { digits: &'a str, radix: u32 },
    Float(f64),
    Text,
}

impl<'a> Plain<'a> {
    #[inline]
    fn of(text: &'a str) -> Self {
        match text {
            "" | "~" | "null" | "Null" | "NULL" => Self::Null,
            "true" | "True" | "TRUE" => Self::Bool(true),
            "false" | "False" | "FALSE" => Self::Bool(false),
            _ if text.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c)) => Self::number(text),
            _ => Self::Text,
        }
    }

    fn number(text: &'a str) -> Self {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        for (digits, radix) in [(Some(unsigned), 10), (text.strip_prefix("0x"), 16), (text.strip_prefix("0o"), 8)] {
            if let Some(digits) = digits.filter(|it| !it.is_empty() && it.chars().all(|digit| digit.is_digit(radix))) {
                return Self::Integer { digits: if radix == 10 { text } else { digits }, radix };
            }
        }
        match unsigned {
            ".inf" | ".Inf" | ".INF" => Self::Float(if text.starts_with('-') { -f64::INFINITY } else { f64::INFINITY }),
            ".nan" | ".NaN" | ".NAN" if unsigned == text => Self::Float(f64::NAN),
            // Rust reads the same forms as YAML, and besides them only words such as `inf`.
            _ if unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.') => {
                text.parse().map_or(Self::Text, Self::Float)
            }
            _ => Self::Text,
        }
    }
}

/// The value of a scalar. `tag` is the name of its tag in the core schema, such as `int`, if it has one.
#[inline]
pub(super) fn content(
    out: &mut Builder<'_>,
    text: &str,
    is_plain: bool,
    tag: Option<&str>,
    span: Span,
) -> Read<Content> {
    let plain = match tag {
        None if is_plain => Plain::of(text),
        None | Some("str") => Plain::Text,
        Some(tag) => match (tag, Plain::of(text)) {
            ("float", Plain::Integer { digits, radix: 10 }) => digits.parse().map_or(Plain::Text, Plain::Float),
            ("null", plain @ Plain::Null)
            | ("bool", plain @ Plain::Bool(_))
            | ("int", plain @ Plain::Integer { .. })
            | ("float", plain @ Plain::Float(_)) => plain,
            ("map", Plain::Null) => return Ok(Content::MAP),
            ("seq", Plain::Null) => return Ok(Content::LIST),
            _ => {
                return Err(Flaw::syntax(Format::Yaml, format_args!("the value does not fit its tag `!!{tag}`"), span));
            }
        },
    };
    Ok(match plain {
        Plain::Null => Content::NULL,
        Plain::Bool(value) => Content::bool(value),
        Plain::Integer { digits, radix } => integer(out, digits, radix, span)?,
        Plain::Float(value) => Content::float(value),
        Plain::Text => Content::stored(Kind::Text, out.store(text)),
    })
}

/// Whether a scalar without quotes or a tag is a text.
pub(super) fn is_text(plain: &str) -> bool {
    matches!(Plain::of(plain), Plain::Text)
}
