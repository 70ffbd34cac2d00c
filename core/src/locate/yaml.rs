//! YAML. The parser gives events. An alias is noted as a link to its anchor and never expanded.

use std::borrow::Cow;
use std::collections::HashMap;

use granit_parser::{ErrorKind, Event, Parser, ScalarStyle, StructureStyle};

use super::Span;
use super::outline::{Container, Outline, Place, WantedKey, first_line, key_and_scalar};
use super::read_error::ReadError;
use crate::json::MAX_DEPTH;

pub(super) fn read(text: &str, outline: &mut Outline) -> Result<(), ReadError> {
    let options = granit_parser::options! {
        emit_comments: false,
        flow_nesting_limit: MAX_DEPTH,
        block_nesting_limit: MAX_DEPTH,
    };
    // The stream is read as a list of its documents.
    let documents = outline.new_container();
    let stream = Open::new(Some(documents), Expecting::Item);
    let mut reader = Reader { text, outline, open: vec![stream], anchors: HashMap::new(), first_document: None };
    let mut document_marker = 0..0;
    for event in Parser::new_from_str_with_options(text, options) {
        let (event, span) = event.map_err(|error| {
            let offset = error.marker().byte_offset().unwrap_or(0);
            match error.kind() {
                ErrorKind::RecursionLimitExceeded => ReadError::TooDeep { limit: MAX_DEPTH, offset },
                _ => ReadError::syntax(error.info(), offset),
            }
        })?;
        let bytes = span.byte_range().unwrap_or_default();
        match event {
            Event::DocumentStart { .. } => document_marker = bytes,
            Event::Scalar { value, style, anchor_id, tag, .. } => {
                let token = match style {
                    _ if style.is_omitted() && reader.open.len() == 1 => Token::Omitted(document_marker.clone()),
                    _ if style.is_omitted() => Token::Omitted(bytes),
                    ScalarStyle::Literal { syntax: Some(syntax), .. }
                    | ScalarStyle::Folded { syntax: Some(syntax), .. } => {
                        // The parser's span is the content alone, with the line breaks after it.
                        Token::Block(syntax.header_byte_range(&span).unwrap_or(bytes))
                    }
                    _ => Token::Scalar(bytes),
                };
                let bare = style.is_plain() && !tag.is_some_and(|tag| tag.is_yaml_core_schema_tag("str"));
                let text = if style.is_omitted() { Cow::Borrowed("") } else { value };
                reader.scalar(Scalar { text, bare }, token, anchor_id);
            }
            Event::Alias { anchor_id, .. } => reader.alias(anchor_id, bytes),
            Event::SequenceStart { style, anchor_id, .. } => reader.start(Expecting::Item, style, anchor_id, bytes)?,
            Event::MappingStart { style, anchor_id, .. } => reader.start(Expecting::Key, style, anchor_id, bytes)?,
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => reader.end(),
            _ => {}
        }
    }
    let (is_stream, first_document) = (reader.open[0].children > 1, reader.first_document);
    match first_document {
        _ if is_stream => outline.add_root(documents),
        Some(FirstDocument::List(list)) => outline.add_root(list),
        Some(FirstDocument::Mapping(mapping)) => [mapping, documents].into_iter().for_each(|it| outline.add_root(it)),
        None => {}
    }
    Ok(())
}

enum FirstDocument {
    List(Container),
    Mapping(Container),
}

struct Scalar<'a> {
    text: Cow<'a, str>,
    /// Whether it has no quotes, so that it may stand for a number, a constant or a merge.
    bare: bool,
}

enum Anchor<'a> {
    Scalar(Scalar<'a>),
    Container(Container),
}

/// How a node is written.
enum Token {
    Scalar(Span),
    /// A scalar on the lines under `|` or `>`, with the span of that header.
    Block(Span),
    /// A null that is not written at all. The span is where the parser expected it.
    Omitted(Span),
    Alias(Span),
    /// A list or mapping, with the span of its first token.
    Container(Span),
}

/// The role of the next node in the list or mapping around it.
enum Expecting {
    Item,
    Key,
    Value { key: Option<WantedKey>, key_span: Span, is_merge: bool },
}

/// A list or mapping whose end has not been read.
struct Open {
    /// `None` if no path asks for it and no alias can.
    container: Option<Container>,
    expecting: Expecting,
    children: usize,
    /// Whether a `<<` names this list, or could through an alias.
    may_be_merged: bool,
    /// `None` for a mapping without braces, until its first key is read.
    first_token: Option<Span>,
    /// Where it starts.
    start: usize,
}

impl Open {
    fn new(container: Option<Container>, expecting: Expecting) -> Self {
        Self { container, expecting, children: 0, may_be_merged: false, first_token: None, start: 0 }
    }
}

struct Reader<'a, 'o> {
    text: &'a str,
    outline: &'o mut Outline,
    /// The stream, and then each open list or mapping.
    open: Vec<Open>,
    anchors: HashMap<usize, Anchor<'a>>,
    first_document: Option<FirstDocument>,
}

impl<'a> Reader<'a, '_> {
    fn scalar(&mut self, scalar: Scalar<'a>, token: Token, anchor: usize) {
        add_node(self.text, self.outline, parent(&mut self.open), token, Some(&scalar), None);
        if anchor != 0 {
            self.anchors.insert(anchor, Anchor::Scalar(scalar));
        }
    }

    fn alias(&mut self, anchor: usize, span: Span) {
        let (scalar, inside) = match self.anchors.get(&anchor) {
            Some(Anchor::Scalar(scalar)) => (Some(scalar), None),
            Some(Anchor::Container(container)) => (None, Some(*container)),
            None => (None, None),
        };
        add_node(self.text, self.outline, parent(&mut self.open), Token::Alias(span), scalar, inside);
    }

    fn start(&mut self, first: Expecting, style: StructureStyle, anchor: usize, span: Span) -> Result<(), ReadError> {
        if self.open.len() > MAX_DEPTH {
            return Err(ReadError::TooDeep { limit: MAX_DEPTH, offset: span.start });
        }
        let is_list = matches!(first, Expecting::Item);
        let is_first_document = self.open.len() == 1 && self.open[0].children == 0;
        let parent = parent(&mut self.open);
        let (is_wanted, is_merged) = match &parent.expecting {
            _ if parent.container.is_none() => (false, false),
            Expecting::Item => (parent.may_be_merged || self.outline.wants_item(parent.children), false),
            Expecting::Key => (false, false),
            Expecting::Value { key, is_merge, .. } => (key.is_some(), *is_merge),
        };
        let may_be_merged = is_merged || anchor != 0;
        let container = (is_wanted || may_be_merged || is_first_document).then(|| self.outline.new_container());
        if anchor != 0 {
            self.anchors.extend(container.map(|container| (anchor, Anchor::Container(container))));
        }
        if is_first_document {
            self.first_document = container.map(if is_list { FirstDocument::List } else { FirstDocument::Mapping });
        }
        // A single pair in a list, `[a: b]`, is a flow mapping that has no brace.
        let has_bracket = style == StructureStyle::Flow && !span.is_empty();
        let first_token = match (has_bracket, is_list) {
            (true, _) => Some(span.start..span.start + 1),
            (false, true) => Some(span.start..span.start + 1).filter(|dash| self.text.get(dash.clone()) == Some("-")),
            (false, false) => None,
        };
        self.open.push(Open { may_be_merged, first_token, start: span.start, ..Open::new(container, first) });
        Ok(())
    }

    /// A list or mapping joins its parent when it ends, since only then is its first token always known.
    fn end(&mut self) {
        let Some(Open { container, first_token, start, .. }) = self.open.pop() else { return };
        let token = Token::Container(first_token.unwrap_or(start..start));
        add_node(self.text, self.outline, parent(&mut self.open), token, None, container);
    }
}

fn parent(open: &mut [Open]) -> &mut Open {
    open.last_mut().expect("the stream is never closed")
}

/// Adds a whole node to `parent`. `scalar` is its content if it is a scalar, and `inside` if it is a list or mapping.
fn add_node(
    text: &str,
    outline: &mut Outline,
    parent: &mut Open,
    token: Token,
    scalar: Option<&Scalar<'_>>,
    inside: Option<Container>,
) {
    match std::mem::replace(&mut parent.expecting, Expecting::Key) {
        Expecting::Item => {
            let index = parent.children;
            (parent.expecting, parent.children) = (Expecting::Item, index + 1);
            let Some(list) = parent.container else { return };
            if outline.wants_item(index) {
                outline.add_item(list, index, Place { span: item_span(text, token), inside });
            }
            if let Some(item) = inside.filter(|_| parent.may_be_merged) {
                outline.add_to_merge_list(list, item);
            }
        }
        Expecting::Key => {
            let key_span = match token {
                Token::Scalar(span) => first_line(text, span),
                Token::Omitted(span) => span.start..span.start,
                Token::Block(span) | Token::Alias(span) | Token::Container(span) => span,
            };
            parent.first_token.get_or_insert_with(|| key_span.clone());
            let scalar = scalar.filter(|_| parent.container.is_some());
            let key = scalar.and_then(|scalar| outline.wanted_key(&scalar.text, scalar.bare));
            let is_merge = scalar.is_some_and(|scalar| scalar.bare && scalar.text == "<<");
            parent.expecting = Expecting::Value { key, key_span, is_merge };
        }
        Expecting::Value { key, key_span, is_merge } => {
            let Some(mapping) = parent.container else { return };
            if let Some(merged) = inside.filter(|_| is_merge) {
                outline.add_merge(mapping, merged);
            }
            if let Some(key) = key {
                outline.add_member(mapping, key, Place { span: member_span(text, key_span, token), inside });
            }
        }
    }
}

fn member_span(text: &str, key: Span, value: Token) -> Span {
    match value {
        Token::Scalar(value) => key_and_scalar(text, key, value),
        Token::Alias(alias) => match key_and_scalar(text, key, alias.clone()) {
            both if both.end == alias.end => both,
            _ => alias,
        },
        Token::Block(_) | Token::Omitted(_) | Token::Container(_) => key,
    }
}

fn item_span(text: &str, item: Token) -> Span {
    match item {
        Token::Scalar(span) => first_line(text, span),
        Token::Block(span) | Token::Alias(span) | Token::Container(span) => span,
        Token::Omitted(marker) if text[marker.clone()].starts_with("---") => marker,
        Token::Omitted(span) => dash_before(text, span.start).unwrap_or(span.start..span.start),
    }
}

/// The `-` of a list's item on the line that `offset` is on: the last among the marks that start the line.
fn dash_before(text: &str, offset: usize) -> Option<Span> {
    // Bounded, so that the empty items of one long flow list do not each search all of it.
    let line = text[..offset].char_indices().rev().take(1000).take_while(|(_, c)| !matches!(c, '\n' | '\r'));
    let line_start = line.last()?.0;
    let marks = text[line_start..offset].split(|c| !matches!(c, ' ' | '\t' | '-' | '?' | ':')).next()?;
    marks.rfind('-').map(|dash| line_start + dash..line_start + dash + 1)
}
