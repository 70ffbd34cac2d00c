//! TOML. The library gives tokens and decodes scalars, and the grammar is checked here with a stack on the heap.
//!
//! The library's own parser needs all the tokens at once, which take up to 24 times the text, and it recurses.

use std::borrow::Cow;

use toml_datetime::{Datetime, Offset};
use toml_parser::decoder::ScalarKind;
use toml_parser::lexer::{Lexer, Token, TokenKind};
use toml_parser::{Expected, ParseError, Raw, Source};

use super::flaw::{Flaw, Read};
use super::numbers::integer;
use super::spans::{first_line, key_and_scalar};
use super::toml_tables::{INLINE, Key, Tables};
use super::{Builder, Format};
use crate::data::{Content, Id, Kind, Span};
use crate::json;

/// The limit on nested brackets and dotted keys together, and on the parts of one header.
const MAX_DEPTH: usize = 80;

pub(super) fn read(out: &mut Builder<'_>) -> Read<Id> {
    let root = out.add_alone(Content::MAP, 0..0);
    let mut lexer = Source::new(out.text).lex();
    let token = lexer.next().expect("the last token is the end of the text");
    let mut reader = Reader { text: out.text, lexer, token, tables: Tables(out), keys: Vec::new(), open: Vec::new() };
    // The table under the last header, and how deep it is in the data.
    let mut section = (root, 1);
    loop {
        reader.skip_blank_lines()?;
        match reader.token.kind() {
            TokenKind::Eof => return Ok(root),
            TokenKind::LeftSquareBracket => section = reader.header(root)?,
            _ => reader.key_and_value(section.0, section.1)?,
        }
        reader.end_of_line()?;
    }
}

/// An array or inline table whose end has not been read.
struct Open {
    node: Id,
    is_table: bool,
    /// The brackets and dots from its section down to here.
    depth: usize,
    children: usize,
}

struct Reader<'a, 'text> {
    text: &'text str,
    lexer: Lexer<'text>,
    /// The next token.
    token: Token,
    tables: Tables<'a, 'text>,
    /// The parts of the last key.
    keys: Vec<Key>,
    open: Vec<Open>,
}

impl<'text> Reader<'_, 'text> {
    /// Reads `[a.b]` or `[[a.b]]`, and gives its table and how deep that is.
    fn header(&mut self, root: Id) -> Read<(Id, usize)> {
        let start = self.advance().start;
        let is_array = self.eat(TokenKind::LeftSquareBracket);
        self.key()?;
        let mut end = start;
        for _ in 0..=usize::from(is_array) {
            end = self.expect(TokenKind::RightSquareBracket, if is_array { "`]]`" } else { "`]`" })?.end;
        }
        self.tables.header(root, &self.keys, is_array, start..end)
    }

    /// Reads `a.b = value` into a table that is `outer` levels deep in the data.
    fn key_and_value(&mut self, table: Id, outer: usize) -> Read {
        self.member(table, 0, outer)?;
        while let Some(&Open { node, is_table, depth, children }) = self.open.last() {
            let closer = if is_table { TokenKind::RightCurlyBracket } else { TokenKind::RightSquareBracket };
            self.skip_blank_lines()?;
            if children > 0 && self.token.kind() != closer {
                self.expect(TokenKind::Comma, if is_table { "`,` or `}`" } else { "`,` or `]`" })?;
                self.skip_blank_lines()?;
            }
            if self.eat(closer) {
                self.open.pop();
                continue;
            }
            let last = self.open.len() - 1;
            self.open[last].children += 1;
            if is_table {
                self.member(node, depth, outer)?;
                continue;
            }
            let (content, span) = self.value()?;
            let opens = matches!(content.kind, Kind::List | Kind::Map);
            if opens || self.tables.0.wants_item(children) {
                let item = self.tables.0.add_item(node, children, content, first_line(self.text, span.clone()));
                self.open_if_bracket(item, depth, span)?;
            }
        }
        Ok(())
    }

    /// Reads a key, and its value or the bracket that opens it.
    fn member(&mut self, table: Id, depth: usize, outer: usize) -> Read {
        self.key()?;
        let depth = depth + self.keys.len() - 1;
        self.skip_blank_lines_if_inline()?;
        let equals = self.expect(TokenKind::Equals, "`=`")?;
        if outer + depth > json::MAX_DEPTH {
            return Err(Flaw::too_deep(Format::Toml, json::MAX_DEPTH, equals));
        }
        self.eat(TokenKind::Whitespace);
        self.skip_blank_lines_if_inline()?;
        let (content, value) = self.value()?;
        let key = self.keys[self.keys.len() - 1].span.clone();
        let opens = matches!(content.kind, Kind::List | Kind::Map);
        let span = if opens { key } else { key_and_scalar(self.text, key, value.clone()) };
        let member = self.tables.member(table, &self.keys, content, span)?;
        self.open_if_bracket(member, depth, value)
    }

    fn open_if_bracket(&mut self, node: Id, depth: usize, bracket: Span) -> Read {
        let slot = self.tables.0.slot(node);
        if !matches!(slot.kind, Kind::List | Kind::Map) {
            return Ok(());
        }
        if depth >= MAX_DEPTH {
            return Err(Flaw::too_deep(Format::Toml, MAX_DEPTH, bracket));
        }
        slot.flags |= INLINE;
        self.open.push(Open { node, is_table: slot.kind == Kind::Map, depth: depth + 1, children: 0 });
        Ok(())
    }

    /// Reads a dotted key into `keys`, with the blanks around it.
    fn key(&mut self) -> Read {
        self.keys.clear();
        loop {
            self.eat(TokenKind::Whitespace);
            let kind = self.token.kind();
            if kind != TokenKind::Atom && kind.encoding().is_none() {
                return Err(self.expected("a key"));
            }
            let span = self.advance();
            if self.keys.len() == MAX_DEPTH {
                return Err(Flaw::too_deep(Format::Toml, MAX_DEPTH, span));
            }
            let mut key = Cow::Borrowed("");
            self.decode(kind, span.clone(), |raw, error| raw.decode_key(&mut key, error))?;
            self.keys.push(Key { text: self.tables.0.store(&key), span });
            self.eat(TokenKind::Whitespace);
            if !self.eat(TokenKind::Dot) {
                return Ok(());
            }
        }
    }

    /// Reads a scalar, or the bracket that opens an array or a table.
    fn value(&mut self) -> Read<(Content, Span)> {
        let kind = self.token.kind();
        let span = match kind {
            TokenKind::LeftSquareBracket => return Ok((Content::LIST, self.advance())),
            TokenKind::LeftCurlyBracket => return Ok((Content::MAP, self.advance())),
            TokenKind::Atom | TokenKind::Dot => self.unquoted(),
            _ if kind.encoding().is_some() => self.advance(),
            _ => return Err(self.expected("a value")),
        };
        let mut text = Cow::Borrowed("");
        let content = match self.decode(kind, span.clone(), |raw, error| raw.decode_scalar(&mut text, error))? {
            ScalarKind::String => {
                // A file gives the same data whichever line ends it was saved with. An escaped `\r` stays.
                if text.contains("\r\n") {
                    let written = self.text[span.clone()].replace("\r\n", "\n");
                    let place = toml_parser::Span::new_unchecked(0, written.len());
                    let mut decoded = String::new();
                    let _ = Raw::new_unchecked(&written, kind.encoding(), place).decode_scalar(&mut decoded, &mut ());
                    text = decoded.into();
                }
                self.tables.0.scalar(Kind::Text, &text)
            }
            ScalarKind::Boolean(value) => Content::bool(value),
            ScalarKind::DateTime => {
                text.parse::<Datetime>().map_err(|why| Flaw::syntax(Format::Toml, why, span.clone()))?;
                self.tables.0.scalar(Kind::Moment, &text)
            }
            _ if !self.tables.0.keeps_all() => Content::NULL,
            ScalarKind::Float => {
                Content::float(text.parse().map_err(|_| Flaw::syntax(Format::Toml, "not a number", span.clone()))?)
            }
            ScalarKind::Integer(radix) => {
                let digits = text.strip_prefix(['+', '-']).unwrap_or(&text);
                if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix.value())) {
                    return Err(Flaw::syntax(Format::Toml, "not a number", span));
                }
                integer(self.tables.0, &text, radix.value(), span.clone())?
            }
        };
        Ok((content, span))
    }

    /// Reads a value without quotes. The lexer splits one at each dot, and a date from its time at the blank.
    fn unquoted(&mut self) -> Span {
        let mut span = self.advance();
        loop {
            let is_date = || matches!(self.text.as_bytes()[span.clone()], [_, _, _, _, b'-', _, _, b'-', _, _]);
            let time_follows = || matches!(self.text.as_bytes()[span.end..], [b' ', b'0'..=b'9', ..]);
            match self.token.kind() {
                TokenKind::Atom | TokenKind::Dot => {}
                TokenKind::Whitespace if is_date() && time_follows() => {}
                _ => return span,
            }
            span.end = self.advance().end;
        }
    }

    fn end_of_line(&mut self) -> Read {
        self.eat(TokenKind::Whitespace);
        match self.token.kind() {
            TokenKind::Comment | TokenKind::Newline | TokenKind::Eof => Ok(()),
            _ => Err(self.expected("the end of the line")),
        }
    }

    fn skip_blank_lines_if_inline(&mut self) -> Read {
        if self.open.is_empty() { Ok(()) } else { self.skip_blank_lines() }
    }

    #[inline]
    fn skip_blank_lines(&mut self) -> Read {
        loop {
            let kind = self.token.kind();
            let check: fn(Raw<'_>, &mut Option<ParseError>) = match kind {
                TokenKind::Whitespace => |_, _| {},
                TokenKind::Comment => |raw, error| raw.decode_comment(error),
                TokenKind::Newline => |raw, error| raw.decode_newline(error),
                _ => return Ok(()),
            };
            let span = self.advance();
            if !matches!(self.text.as_bytes()[span.start], b' ' | b'\t' | b'\n') {
                self.decode(kind, span, check)?;
            }
        }
    }

    /// Runs one of the library's decoders on the text of a token.
    #[inline]
    fn decode<T>(
        &self,
        kind: TokenKind,
        span: Span,
        f: impl FnOnce(Raw<'text>, &mut Option<ParseError>) -> T,
    ) -> Read<T> {
        let place = toml_parser::Span::new_unchecked(span.start, span.end);
        let mut error = None;
        let decoded = f(Raw::new_unchecked(&self.text[span.clone()], kind.encoding(), place), &mut error);
        error.map_or(Ok(decoded), |error| Err(self.refusal(&error, span)))
    }

    #[cold]
    fn refusal(&self, error: &ParseError, token: Span) -> Box<Flaw> {
        let expected = error.expected().unwrap_or_default().iter().filter_map(|expected| match expected {
            Expected::Literal(literal) => {
                Some(format!("`{}`", literal.escape_debug().collect::<String>().replace("\\\"", "\"")))
            }
            Expected::Description(description) => Some((*description).to_owned()),
            _ => None,
        });
        let expected = Vec::from_iter(expected).join(" or ");
        let joint = if expected.is_empty() { "" } else { ", expected " };
        let exact = error.unexpected().map(|span| span.start()..span.end());
        let span = exact.filter(|span| self.text.get(span.clone()).is_some()).unwrap_or(token);
        Flaw::syntax(
            Format::Toml,
            format_args!("{}{joint}{expected}", error.description()),
            first_line(self.text, span),
        )
    }

    #[inline]
    fn advance(&mut self) -> Span {
        let span = self.token.span();
        self.token = self.lexer.next().unwrap_or(self.token);
        span.start()..span.end()
    }

    #[inline]
    fn eat(&mut self, kind: TokenKind) -> bool {
        let found = self.token.kind() == kind;
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, kind: TokenKind, what: &str) -> Read<Span> {
        if self.token.kind() == kind { Ok(self.advance()) } else { Err(self.expected(what)) }
    }

    #[cold]
    fn expected(&self, what: &str) -> Box<Flaw> {
        let span = self.token.span();
        Flaw::syntax(Format::Toml, format_args!("expected {what}"), first_line(self.text, span.start()..span.end()))
    }
}

/// The parts of a TOML date or time. It has a date, a time or both, and an offset only with both.
pub struct Moment {
    /// The year, the month and the day.
    pub date: Option<(u16, u8, u8)>,
    /// The hour, the minute, the second and the nanosecond.
    pub time: Option<(u8, u8, u8, u32)>,
    /// Minutes east of UTC.
    pub offset: Option<i16>,
}

impl Moment {
    /// The parts of the text of an [`Event::Moment`](crate::host::Event::Moment).
    pub fn of(text: &str) -> Option<Self> {
        let Datetime { date, time, offset } = text.parse().ok()?;
        Some(Self {
            date: date.map(|date| (date.year, date.month, date.day)),
            time: time.map(|time| (time.hour, time.minute, time.second.unwrap_or(0), time.nanosecond.unwrap_or(0))),
            offset: offset.map(|offset| if let Offset::Custom { minutes } = offset { minutes } else { 0 }),
        })
    }
}
