//! JSON and JSON Lines. The scanner gives tokens, and the grammar is checked here with a stack on the heap.

use std::borrow::Cow;

use jsonc_parser::tokens::Token;
use jsonc_parser::{Scanner, ScannerOptions};

use super::Span;
use super::outline::{Container, Outline, Place, WantedKey, key_and_scalar};
use super::read_error::ReadError;
use crate::json::MAX_DEPTH;

/// Strict JSON, except that `NaN` and `Infinity` are allowed, since Python writes and reads them.
const OPTIONS: ScannerOptions = ScannerOptions {
    allow_single_quoted_strings: false,
    allow_hexadecimal_numbers: false,
    allow_unary_plus_numbers: false,
    allow_bare_decimal_point_numbers: false,
    allow_non_finite_numbers: true,
    allow_extended_string_escapes: false,
};

pub(super) fn read(text: &str, outline: &mut Outline) -> Result<(), ReadError> {
    let text = without_lone_surrogates(text);
    Reader::new(&text, 0..text.len(), outline).document(Position::Root)
}

pub(super) fn read_lines(text: &str, outline: &mut Outline) -> Result<(), ReadError> {
    let text = without_lone_surrogates(text);
    let documents = outline.new_container();
    outline.add_root(documents);
    let (mut start, mut index) = (0, 0);
    for line in text.split_inclusive('\n') {
        let content = line.trim_end();
        if !content.is_empty() {
            let position = Position::item(Some(documents), index, outline);
            Reader::new(&text, start..start + content.len(), outline).document(position)?;
            index += 1;
        }
        start += line.len();
    }
    Ok(())
}

/// Where the next value goes in the outline.
enum Position {
    Root,
    Item(Container, usize),
    Member(Container, WantedKey, Span),
    /// No path asks for it.
    Unwanted,
}

impl Position {
    fn item(list: Option<Container>, index: usize, outline: &Outline) -> Self {
        list.filter(|_| outline.wants_item(index)).map_or(Self::Unwanted, |list| Self::Item(list, index))
    }
}

/// An array or object whose end has not been read.
struct Open {
    /// `None` if no path asks for it.
    container: Option<Container>,
    is_object: bool,
    children: usize,
}

struct Reader<'a> {
    text: &'a str,
    /// Where in `text` the scanner's own text starts.
    start: usize,
    scanner: Scanner<'a>,
    outline: &'a mut Outline,
    open: Vec<Open>,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, part: Span, outline: &'a mut Outline) -> Self {
        Self { text, start: part.start, scanner: Scanner::new(&text[part], &OPTIONS), outline, open: Vec::new() }
    }

    fn document(mut self, position: Position) -> Result<(), ReadError> {
        let first = self.next()?;
        self.value(first, position)?;
        while let Some(&Open { container, is_object, children }) = self.open.last() {
            let is_end = |token: &Option<Token<'_>>| match token {
                Some(Token::CloseBrace) => is_object,
                Some(Token::CloseBracket) => !is_object,
                _ => false,
            };
            let mut token = self.next()?;
            if children > 0 && !is_end(&token) {
                if !matches!(token, Some(Token::Comma)) {
                    return Err(self.expected(if is_object { "`,` or `}`" } else { "`,` or `]`" }));
                }
                token = self.next()?;
            }
            if is_end(&token) {
                self.open.pop();
                continue;
            }
            let depth = self.open.len();
            self.open[depth - 1].children += 1;
            if is_object {
                self.member(token, container)?;
            } else {
                self.value(token, Position::item(container, children, self.outline))?;
            }
        }
        match self.next()? {
            None => Ok(()),
            Some(_) => Err(self.expected("nothing after the value")),
        }
    }

    fn member(&mut self, token: Option<Token<'a>>, object: Option<Container>) -> Result<(), ReadError> {
        let Some(Token::String(key)) = token else { return Err(self.expected("a key in double quotes")) };
        let wanted = object.and_then(|object| Some((object, self.outline.wanted_key(&key, false)?)));
        let position = wanted.map_or(Position::Unwanted, |(object, key)| Position::Member(object, key, self.span()));
        if !matches!(self.next()?, Some(Token::Colon)) {
            return Err(self.expected("`:`"));
        }
        let value = self.next()?;
        self.value(value, position)
    }

    /// Takes a scalar, or the bracket that opens an array or object.
    fn value(&mut self, token: Option<Token<'a>>, position: Position) -> Result<(), ReadError> {
        let inside = match token {
            Some(Token::String(_) | Token::Number(_) | Token::Boolean(_) | Token::Null) => None,
            Some(bracket @ (Token::OpenBrace | Token::OpenBracket)) => {
                if self.open.len() == MAX_DEPTH {
                    return Err(ReadError::TooDeep { limit: MAX_DEPTH, offset: self.span().start });
                }
                let container = (!matches!(position, Position::Unwanted)).then(|| self.outline.new_container());
                self.open.push(Open { container, is_object: matches!(bracket, Token::OpenBrace), children: 0 });
                container
            }
            _ => return Err(self.expected("a value")),
        };
        match position {
            Position::Unwanted => {}
            Position::Root => inside.into_iter().for_each(|root| self.outline.add_root(root)),
            Position::Item(list, index) => self.outline.add_item(list, index, Place { span: self.span(), inside }),
            Position::Member(object, key, span) => {
                let span = if inside.is_some() { span } else { key_and_scalar(self.text, span, self.span()) };
                self.outline.add_member(object, key, Place { span, inside });
            }
        }
        Ok(())
    }

    /// The next token that is not a comment.
    fn next(&mut self) -> Result<Option<Token<'a>>, ReadError> {
        loop {
            match self.scanner.scan() {
                Ok(Some(Token::CommentLine(_) | Token::CommentBlock(_))) => {}
                Ok(token) => return Ok(token),
                Err(error) => return Err(ReadError::syntax(error.kind(), self.start + error.range().start)),
            }
        }
    }

    /// The span of the last token.
    fn span(&self) -> Span {
        self.start + self.scanner.token_start()..self.start + self.scanner.token_end()
    }

    #[cold]
    fn expected(&self, what: &str) -> ReadError {
        ReadError::syntax(format_args!("expected {what}"), self.span().start)
    }
}

/// `text` with `\uFFFD` for each escape of a lone surrogate, which the scanner refuses. Every byte keeps its offset.
fn without_lone_surrogates(text: &str) -> Cow<'_, str> {
    let unit = |at: usize| u16::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let mut replaced = Cow::Borrowed(text);
    let mut escape_end = 0;
    for (at, _) in text.match_indices('\\') {
        if at >= escape_end {
            escape_end = at + 2;
            match unit(at) {
                Some(0xD800..=0xDBFF) if matches!(unit(at + 6), Some(0xDC00..=0xDFFF)) => escape_end = at + 12,
                Some(0xD800..=0xDFFF) => replaced.to_mut().replace_range(at + 2..at + 6, "FFFD"),
                _ => {}
            }
        }
    }
    replaced
}
