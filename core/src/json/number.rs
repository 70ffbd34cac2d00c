//! Which type keeps the digits of a JSON number.

use std::io::Cursor;

use serde_json::ser::{CompactFormatter, Formatter};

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
    /// Classifies the text of a [`Token::Number`](super::Token::Number).
    #[inline]
    pub fn of(text: &'a str) -> Self {
        if let Ok(int) = text.parse()
            && text != "-0"
        {
            return Self::Int(int);
        }
        let has_exponent = text.bytes().any(|byte| matches!(byte, b'e' | b'E'));
        if !has_exponent && !text.as_bytes().contains(&b'.') && text != "-0" {
            return Self::BigInt(text);
        }
        match text.parse() {
            // A double keeps any 15 digits, and a text this short is far from the ends of its range.
            Ok(float) if (!has_exponent && text.len() <= 16) || is_written_as(float, text) => Self::Float(float),
            _ => Self::Decimal(text),
        }
    }
}

/// Whether `float` is written with the same significant digits as `text` has.
fn is_written_as(float: f64, text: &str) -> bool {
    let mut buffer = Cursor::new([0; 32]);
    if !float.is_finite() || CompactFormatter.write_f64(&mut buffer, float).is_err() {
        return false;
    }
    let written = &buffer.get_ref()[..buffer.position() as usize];
    written == text.as_bytes() || significant(written).eq(significant(text.as_bytes()))
}

fn significant(number: &[u8]) -> impl Iterator<Item = &u8> {
    let mantissa = number.split(|byte| matches!(byte, b'e' | b'E')).next().unwrap_or_default();
    let is_not_zero = |byte: &u8| matches!(byte, b'1'..=b'9');
    let start = mantissa.iter().position(is_not_zero).unwrap_or(0);
    let end = mantissa.iter().rposition(is_not_zero).map_or(0, |last| last + 1);
    mantissa[start..end].iter().filter(|byte| byte.is_ascii_digit())
}
