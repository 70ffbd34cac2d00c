//! JSON and JSON Lines. The grammar is checked here with a stack on the heap.

use std::borrow::Cow;

use super::flaw::{Flaw, Read};
use super::json_tokens::{Token, Tokens};
use super::{Builder, Format, first_line};
use crate::data::{Content, Id, Kind, Span, Stored};
use crate::json::MAX_DEPTH;

pub(super) fn read(out: &mut Builder<'_>) -> Read<Id> {
    let text = without_lone_surrogates(out.text);
    Reader::new(&text, 0..text.len(), out).document(Position::Root)?;
    // The first node that is added is the root.
    Ok(0)
}

pub(super) fn read_lines(out: &mut Builder<'_>) -> Read<Id> {
    let text = without_lone_surrogates(out.text);
    let documents = out.add_alone(Content::LIST, 0..0);
    let (mut start, mut index) = (0, 0);
    for line in text.split_inclusive('\n') {
        let content = start..start + line.trim_end().len();
        start += line.len();
        if content.is_empty() {
            continue;
        }
        let position = Position::item(Some(documents), index, out);
        match Reader::new(&text, content.clone(), out).document(position) {
            Err(flaw) if out.keeps_all() => {
                out.pay_for_problem(content)?;
                out.document.bad_lines.push(*flaw);
            }
            other => other?,
        }
        index += 1;
    }
    Ok(documents)
}

/// Where the next value goes in the tree.
enum Position {
    Root,
    Item(Id, usize),
    Member(Id, Stored, Span),
    /// No path asks for it.
    Unwanted,
}

impl Position {
    #[inline]
    fn item(list: Option<Id>, index: usize, out: &Builder<'_>) -> Self {
        list.filter(|_| out.wants_item(index)).map_or(Self::Unwanted, |list| Self::Item(list, index))
    }
}

/// An array or object whose end has not been read.
struct Open {
    /// `None` if no path asks for it.
    node: Option<Id>,
    is_object: bool,
    children: usize,
}

struct Reader<'a, 'text> {
    text: &'a str,
    tokens: Tokens<'a>,
    /// The span of the token before the last.
    previous: Span,
    out: &'a mut Builder<'text>,
    open: Vec<Open>,
}

impl<'a, 'text> Reader<'a, 'text> {
    fn new(text: &'a str, part: Span, out: &'a mut Builder<'text>) -> Self {
        Self { text, tokens: Tokens::new(text, part), previous: 0..0, out, open: Vec::new() }
    }

    fn document(mut self, mut position: Position) -> Read {
        let mut token = self.next()?;
        loop {
            self.value(token, position)?;
            let Some(first) = self.next_child()? else { break };
            let parent = self.open.last_mut().expect("a child has a parent");
            parent.children += 1;
            (token, position) = match *parent {
                Open { node, is_object: true, .. } => self.key(first, node)?,
                Open { node, children, .. } => (first, Position::item(node, children - 1, self.out)),
            };
        }
        if self.next()? == Token::End { Ok(()) } else { Err(self.expected("nothing after the value")) }
    }

    /// Reads past commas and closing brackets, to the first token of the next member or item, if there is one.
    #[inline(always)]
    fn next_child(&mut self) -> Read<Option<Token>> {
        while let Some(&Open { is_object, children, .. }) = self.open.last() {
            let end = Token::Mark(if is_object { b'}' } else { b']' });
            let mut token = self.next()?;
            if children > 0 && token != end {
                if token != Token::Mark(b',') {
                    return Err(self.expected(if is_object { "`,` or `}`" } else { "`,` or `]`" }));
                }
                token = self.next()?;
            }
            if token != end {
                return Ok(Some(token));
            }
            self.open.pop();
        }
        Ok(None)
    }

    /// Reads a key and its colon, and gives the first token of its value.
    #[inline(always)]
    fn key(&mut self, token: Token, object: Option<Id>) -> Read<(Token, Position)> {
        if token != Token::String {
            return Err(self.expected("a key in double quotes"));
        }
        let member = object.map(|object| (object, self.out.store(self.tokens.string())));
        let position = match member.filter(|&(_, key)| self.out.wants_key(key, false)) {
            Some((object, key)) => Position::Member(object, key, self.tokens.span.clone()),
            None => Position::Unwanted,
        };
        if self.next()? != Token::Mark(b':') {
            return Err(self.expected("`:`"));
        }
        Ok((self.next()?, position))
    }

    /// Takes a scalar, or the bracket that opens an array or object.
    #[inline(always)]
    fn value(&mut self, token: Token, position: Position) -> Read {
        let span = self.tokens.span.clone();
        let content = match token {
            Token::String => self.out.scalar(Kind::Text, self.tokens.string()),
            Token::Number if self.text.as_bytes()[span.end - 1].is_ascii_digit() => {
                self.out.scalar(Kind::Digits, &self.text[span.clone()])
            }
            Token::Number => Content::float(self.text[span.clone()].parse().unwrap_or(f64::NAN)),
            Token::Bool(value) => Content::bool(value),
            Token::Null => Content::NULL,
            Token::Mark(b'{') => Content::MAP,
            Token::Mark(b'[') => Content::LIST,
            _ => return Err(self.expected("a value")),
        };
        let opens = matches!(token, Token::Mark(_));
        // The list of the lines of JSON Lines is a level of its data too.
        let outer = || usize::from(self.out.keeps_all() && self.out.document.format == Format::Jsonl);
        if opens && self.open.len() + outer() == MAX_DEPTH {
            return Err(Flaw::too_deep(self.out.document.format, MAX_DEPTH, span));
        }
        let node = match position {
            Position::Unwanted => None,
            Position::Root => Some(self.out.add_alone(content, span)),
            Position::Item(list, index) => Some(self.out.add_item(list, index, content, span)),
            Position::Member(object, key, key_span) => {
                // The span goes through a scalar that ends on its key's line.
                let end = if opens || self.tokens.line_start > key_span.start { key_span.end } else { span.end };
                Some(self.out.add_member(object, key, content, key_span.start..end)?)
            }
        };
        if opens {
            self.open.push(Open { node, is_object: content.kind == Kind::Map, children: 0 });
        }
        Ok(())
    }

    #[inline(always)]
    fn next(&mut self) -> Read<Token> {
        self.previous = self.tokens.span.clone();
        self.tokens.next().map_err(|error| self.syntax(&error.0, error.1))
    }

    #[cold]
    fn expected(&self, what: &str) -> Box<Flaw> {
        self.syntax(&format!("expected {what}"), self.tokens.span.clone())
    }

    #[cold]
    fn syntax(&self, why: &str, span: Span) -> Box<Flaw> {
        let format = self.out.document.format;
        // The scanner lets a text run over a line break, so a missing quote shows only at the token after it.
        let previous = first_line(self.text, self.previous.clone());
        if previous != self.previous {
            return Flaw::syntax(format, "a quote is not closed on its line", previous);
        }
        let span = if self.text.get(span.clone()).is_some() { first_line(self.text, span) } else { span };
        Flaw::syntax(format, why, span)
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
