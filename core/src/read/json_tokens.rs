//! The tokens of JSON with comments. The usual ones are read here, twice as fast, and the library's scanner reads the rest.

use std::borrow::Cow;

use jsonc_parser::tokens::Token as Scanned;
use jsonc_parser::{Scanner, ScannerOptions};

use super::spans::has_line_break;
use crate::data::Span;

/// Strict JSON, except that `NaN` and `Infinity` are allowed, since Python writes and reads them.
const OPTIONS: ScannerOptions = ScannerOptions {
    allow_single_quoted_strings: false,
    allow_hexadecimal_numbers: false,
    allow_unary_plus_numbers: false,
    allow_bare_decimal_point_numbers: false,
    allow_non_finite_numbers: true,
    allow_extended_string_escapes: false,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    /// A bracket, a brace, a comma or a colon.
    Mark(u8),
    /// [`Tokens::string`] has its text.
    String,
    /// A number, `NaN` or `Infinity`.
    Number,
    Bool(bool),
    Null,
    /// A word without quotes.
    Other,
    End,
}

pub(super) struct Tokens<'a> {
    /// It ends where the document does.
    text: &'a str,
    /// That of the last token.
    pub(super) span: Span,
    /// The text of the last string, if it has an escape.
    unescaped: Option<Cow<'a, str>>,
    /// No line break that has been passed is at or after this byte.
    pub(super) line_start: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str, part: Span) -> Self {
        Self { text: &text[..part.end], span: part.start..part.start, unescaped: None, line_start: 0 }
    }

    /// The text of the last token, which is a string.
    #[inline]
    pub(super) fn string(&self) -> &str {
        self.unescaped.as_deref().unwrap_or_else(|| &self.text[self.span.start + 1..self.span.end - 1])
    }

    /// The next token that is not a comment, or why there is none, and where.
    #[inline(always)]
    pub(super) fn next(&mut self) -> Result<Token, Box<(String, Span)>> {
        let (bytes, mut start) = (self.text.as_bytes(), self.span.end);
        while let Some(&byte @ (b' ' | b'\t' | b'\n' | b'\r')) = bytes.get(start) {
            start += 1;
            if byte == b'\n' || byte == b'\r' {
                self.line_start = start;
            }
        }
        let (token, length) = match &bytes[start..] {
            [] => (Token::End, 0),
            [mark @ (b'{' | b'}' | b'[' | b']' | b',' | b':'), ..] => (Token::Mark(*mark), 1),
            [b'"', rest @ ..] => match rest.iter().position(|&byte| byte == b'"' || byte == b'\\' || byte < b' ') {
                Some(length) if rest[length] == b'"' => {
                    self.unescaped = None;
                    (Token::String, length + 2)
                }
                _ => return self.scan(start),
            },
            rest => match plain_word(rest) {
                Some((token, length)) if matches!(rest.get(length), Some(b',' | b']' | b'}' | ..=b' ')) => {
                    (token, length)
                }
                _ => return self.scan(start),
            },
        };
        self.span = start..start + length;
        Ok(token)
    }

    #[inline(never)]
    fn scan(&mut self, start: usize) -> Result<Token, Box<(String, Span)>> {
        let mut scanner = Scanner::new(&self.text[start..], &OPTIONS);
        let token = loop {
            let scanned = scanner.scan().map_err(|error| {
                Box::new((error.kind().to_string(), start + error.range().start..start + error.range().end))
            })?;
            break match scanned {
                Some(Scanned::CommentLine(_) | Scanned::CommentBlock(_)) => continue,
                Some(Scanned::String(text)) => {
                    self.unescaped = Some(text);
                    Token::String
                }
                Some(Scanned::Number(_)) => Token::Number,
                Some(Scanned::Boolean(value)) => Token::Bool(value),
                Some(Scanned::Null) => Token::Null,
                Some(Scanned::Word(_)) => Token::Other,
                Some(_) => Token::Mark(self.text.as_bytes()[start + scanner.token_start()]),
                None => Token::End,
            };
        };
        self.span = start + scanner.token_start()..start + scanner.token_end();
        if has_line_break(&self.text.as_bytes()[start..self.span.end]) {
            self.line_start = self.span.end;
        }
        Ok(token)
    }
}

/// The constant, or the number without an exponent, that `bytes` start with, and its length.
#[inline(always)]
fn plain_word(bytes: &[u8]) -> Option<(Token, usize)> {
    let digits = |from: usize| from + bytes[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let sign = usize::from(bytes[0] == b'-');
    let whole = match bytes.get(sign)? {
        b'0' => sign + 1,
        b'1'..=b'9' => digits(sign),
        _ if bytes.starts_with(b"true") => return Some((Token::Bool(true), 4)),
        _ if bytes.starts_with(b"false") => return Some((Token::Bool(false), 5)),
        _ => return bytes.starts_with(b"null").then_some((Token::Null, 4)),
    };
    let has_fraction = matches!(bytes[whole..], [b'.', b'0'..=b'9', ..]);
    Some((Token::Number, if has_fraction { digits(whole + 1) } else { whole }))
}
