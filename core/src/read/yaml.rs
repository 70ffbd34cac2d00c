//! YAML. The parser gives events. An alias is a link to its anchor, and is never expanded here.

use std::collections::HashMap;

use granit_parser::{ErrorKind, Event, Parser, ScalarStyle, StructureStyle, Tag};

use super::flaw::{Flaw, Read};
use super::spans::{first_line, key_and_scalar};
use super::yaml_aliases::{Expansion, Extent, same_as};
use super::{Builder, Format, Remark, yaml_scalars};
use crate::data::{BARE_KEY, Content, Id, Kind, Span, Stored};
use crate::json::MAX_DEPTH;

pub(super) fn read(out: &mut Builder<'_>) -> Read<Id> {
    let options = granit_parser::options! {
        emit_comments: false,
        flow_nesting_limit: MAX_DEPTH,
        block_nesting_limit: MAX_DEPTH,
    };
    // The stream is read as a list of its documents.
    let (text, documents) = (out.text, out.add_alone(Content::LIST, 0..0));
    let stream = Open::new(Some(documents), Expecting::Item, 0);
    let (anchors, expansion) = Default::default();
    let mut reader = Reader { text, out, open: vec![stream], anchors, expansion, last_end: 0 };
    let mut document_marker = 0..0;
    for event in Parser::new_from_str_with_options(text, options) {
        let (event, span) = event.map_err(|error| {
            let offset = error.marker().byte_offset().unwrap_or(0);
            match error.kind() {
                ErrorKind::RecursionLimitExceeded => Flaw::too_deep(Format::Yaml, MAX_DEPTH, offset..offset),
                _ => Flaw::syntax(Format::Yaml, error.info(), offset..offset),
            }
        })?;
        let bytes = span.byte_range().unwrap_or_default();
        match event {
            Event::DocumentStart { .. } => document_marker = bytes,
            Event::Scalar { value, style, anchor_id, tag, .. } => {
                reader.last_end = if style.is_omitted() { reader.last_end } else { bytes.end };
                let token = match style {
                    _ if style.is_omitted() && reader.open.len() == 1 => Token::Omitted(document_marker.clone()),
                    _ if style.is_omitted() => Token::Omitted(bytes),
                    ScalarStyle::Literal { syntax: Some(syntax), .. }
                    | ScalarStyle::Folded { syntax: Some(syntax), .. } => {
                        // The parser's span is the content alone, with the line breaks after it.
                        Token::Mark(syntax.header_byte_range(&span).unwrap_or(bytes))
                    }
                    _ => Token::Scalar(bytes),
                };
                let text = if style.is_omitted() { "" } else { &value };
                reader.scalar(text, style.is_plain() || style.is_omitted(), token, anchor_id, tag.as_deref())?;
            }
            Event::Alias { anchor_id, .. } => reader.alias(anchor_id, bytes)?,
            Event::SequenceStart { style, anchor_id, tag, .. } => {
                reader.start(Content::LIST, style, bytes, anchor_id, tag.as_deref())?;
            }
            Event::MappingStart { style, anchor_id, tag, .. } => {
                reader.start(Content::MAP, style, bytes, anchor_id, tag.as_deref())?;
            }
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => reader.end(bytes)?,
            _ => {}
        }
    }
    let Open { children, extent, .. } = reader.open[0];
    match out.node(documents).children().next().map(|first| (first.id, first.is_map())) {
        _ if children > 1 && out.keeps_all() && extent.levels > MAX_DEPTH => {
            Err(Flaw::too_deep(Format::Yaml, MAX_DEPTH, 0..0))
        }
        _ if children > 1 => Ok(documents),
        Some((only, is_map)) => {
            out.document.tree.documents = is_map.then_some(documents);
            Ok(only)
        }
        None => Ok(out.add_alone(Content::NULL, 0..0)),
    }
}

/// How a node is written.
enum Token {
    Scalar(Span),
    /// The first token of a list or mapping, or the `|` or `>` above a block of text.
    Mark(Span),
    /// A null that is not written at all. The span is where the parser expected it.
    Omitted(Span),
    Alias(Span),
}

#[derive(Clone, Copy)]
struct Key {
    text: Stored,
    /// Whether it has no quotes, so that it may stand for a number, a constant or a merge.
    bare: bool,
}

struct Anchor {
    node: Id,
    /// What it is when an alias of it is a key. Like the extent, it is `None` until a list or mapping has ended.
    whole: Option<(Key, Extent)>,
}

/// The role of the next node in the list or mapping around it.
enum Expecting {
    Item,
    Key,
    /// `key` is `None` if no path asks for it.
    Value {
        key: Option<Key>,
        key_span: Span,
        is_merge: bool,
    },
}

/// A list or mapping whose end has not been read.
struct Open {
    /// `None` if no path asks for it and no alias can.
    node: Option<Id>,
    expecting: Expecting,
    children: usize,
    extent: Extent,
    anchor: usize,
    /// Whether it is the key of a member.
    is_key: bool,
    /// Whether a `<<` names this list, or could through an alias.
    may_be_merged: bool,
    /// The values of its `<<` keys.
    merges: Vec<Id>,
    /// `None` for a mapping without braces, until its first key is read.
    first_token: Option<Span>,
    /// Where it starts.
    start: usize,
}

impl Open {
    fn new(node: Option<Id>, expecting: Expecting, start: usize) -> Self {
        let (extent, merges) = (Extent::EMPTY_CONTAINER, Vec::new());
        let (is_key, may_be_merged) = (false, false);
        Self {
            node,
            expecting,
            children: 0,
            extent,
            anchor: 0,
            is_key,
            may_be_merged,
            merges,
            first_token: None,
            start,
        }
    }
}

struct Reader<'a, 'text> {
    text: &'text str,
    out: &'a mut Builder<'text>,
    /// The stream, and then each open list or mapping.
    open: Vec<Open>,
    anchors: HashMap<usize, Anchor>,
    expansion: Expansion,
    /// Where the last scalar, alias or closing bracket ends.
    last_end: usize,
}

impl Reader<'_, '_> {
    fn scalar(&mut self, text: &str, is_plain: bool, token: Token, anchor: usize, tag: Option<&Tag>) -> Read {
        // The tag `!` says that a scalar is a text.
        let core_tag = tag.and_then(|tag| if is_nonspecific(tag) { Some("str") } else { tag.core_suffix() });
        let is_key = matches!(self.parent().expecting, Expecting::Key);
        let is_needed = anchor != 0 || (is_key && self.parent().node.is_some());
        let key = Key {
            text: if is_needed { self.out.store(text) } else { Stored::default() },
            bare: is_plain && core_tag != Some("str"),
        };
        let (Token::Scalar(span) | Token::Mark(span) | Token::Omitted(span) | Token::Alias(span)) = &token;
        let content = if self.out.keeps_all() && (!is_key || anchor != 0) {
            yaml_scalars::content(self.out, text, is_plain, core_tag, first_line(self.text, span.clone()))?
        } else if self.open.len() == 1 && (!is_plain || yaml_scalars::is_text(text)) {
            // The guess of a format asks whether the whole document is one text.
            Content::stored(Kind::Text, Stored::default())
        } else {
            Content::NULL
        };
        let extent = Extent::of_text(text.len());
        if anchor != 0 {
            let node = self.out.add_alone(content, 0..0);
            self.anchors.insert(anchor, Anchor { node, whole: Some((key, extent)) });
        }
        if is_key {
            self.key(key, token);
            return Ok(());
        }
        self.parent().extent.add_child(extent);
        let node = self.value(content, token, false)?;
        self.remark_on_tag(node, tag)
    }

    fn alias(&mut self, anchor: usize, span: Span) -> Read {
        self.last_end = span.end;
        let unknown = || Flaw::syntax(Format::Yaml, "the alias has no anchor", span.clone());
        let &Anchor { node, whole } = self.anchors.get(&anchor).ok_or_else(unknown)?;
        if whole.is_none() && self.out.keeps_all() {
            return Err(Flaw::limit(
                "the alias is inside the value that it names, so it would expand without end",
                span,
            ));
        }
        let (key, extent) = whole.unwrap_or((Key { text: Stored::default(), bare: false }, Extent::default()));
        if matches!(self.parent().expecting, Expecting::Key) {
            // Even `locate` reads the whole of such a key, each time.
            self.expansion.add(Extent::of_key(key.text.len as usize), &span)?;
            self.key(key, Token::Alias(span));
            return Ok(());
        }
        if self.out.keeps_all() {
            self.expansion.add(extent, &span)?;
            if self.open.len() - 1 + extent.levels > MAX_DEPTH {
                return Err(Flaw::too_deep(Format::Yaml, MAX_DEPTH, span));
            }
        }
        self.parent().extent.add_child(extent);
        self.value(same_as(self.out, node), Token::Alias(span), false).map(drop)
    }

    fn start(&mut self, content: Content, style: StructureStyle, span: Span, anchor: usize, tag: Option<&Tag>) -> Read {
        if self.open.len() > MAX_DEPTH {
            return Err(Flaw::too_deep(Format::Yaml, MAX_DEPTH, span.start..span.start));
        }
        let is_list = content.kind == Kind::List;
        // A single pair in a list, `[a: b]`, is a flow mapping that has no brace.
        let has_bracket = style == StructureStyle::Flow && !span.is_empty();
        let first_token = match (has_bracket, is_list) {
            (true, _) => Some(span.start..span.start + 1),
            (false, true) => Some(span.start..span.start + 1).filter(|dash| self.text.get(dash.clone()) == Some("-")),
            (false, false) => None,
        };
        let may_be_merged = anchor != 0 || matches!(self.parent().expecting, Expecting::Value { is_merge: true, .. });
        let is_key = matches!(self.parent().expecting, Expecting::Key);
        let node = if is_key {
            (anchor != 0).then(|| self.out.add_alone(content, 0..0))
        } else {
            self.value(content, Token::Mark(span.start..span.start), anchor != 0)?
        };
        if let Some(node) = node.filter(|_| anchor != 0) {
            self.anchors.insert(anchor, Anchor { node, whole: None });
        }
        let open = Open::new(node, if is_list { Expecting::Item } else { Expecting::Key }, span.start);
        self.open.push(Open { anchor, is_key, may_be_merged, first_token, ..open });
        self.remark_on_tag(node, tag)
    }

    fn end(&mut self, span: Span) -> Read {
        let Some(Open { node, extent, anchor, is_key, merges, first_token, start, .. }) = self.open.pop() else {
            return Ok(());
        };
        if matches!(self.text.get(span.clone()), Some(bracket) if bracket.starts_with([']', '}'])) {
            self.last_end = span.start + 1;
        }
        match node.filter(|_| !merges.is_empty()) {
            Some(mapping) if self.out.keeps_all() => self.expansion.merge(self.out, mapping, &merges)?,
            Some(mapping) => drop(self.out.document.tree.merges.insert(mapping, merges)),
            None => {}
        }
        // As a key, a list or mapping is its text.
        let written = self.text.get(start..self.last_end).unwrap_or_default().trim_end();
        let key = Key { text: self.out.store(written), bare: false };
        if let Some(anchored) = self.anchors.get_mut(&anchor) {
            anchored.whole = Some((key, extent));
        }
        let first_token = first_token.unwrap_or(start..start);
        if is_key {
            self.key(key, Token::Mark(first_token));
            return Ok(());
        }
        if let Some(item) = node.filter(|_| matches!(self.parent().expecting, Expecting::Item)) {
            self.out.set_span(item, first_token);
        }
        self.parent().extent.add_child(extent);
        Ok(())
    }

    fn key(&mut self, key: Key, token: Token) {
        let key_span = match token {
            Token::Scalar(span) => first_line(self.text, span),
            Token::Omitted(span) => span.start..span.start,
            Token::Mark(span) | Token::Alias(span) => span,
        };
        let is_kept = self.parent().node.is_some();
        let is_merge = is_kept && key.bare && self.out.stored(key.text) == "<<";
        // In the data a merge is no member, but another parser may take it for one.
        let is_wanted = is_kept && !(is_merge && self.out.keeps_all()) && self.out.wants_key(key.text, key.bare);
        let parent = self.parent();
        parent.first_token.get_or_insert_with(|| key_span.clone());
        parent.extent.add_child(Extent::of_key(key.text.len as usize));
        parent.expecting = Expecting::Value { key: is_wanted.then_some(key), key_span, is_merge };
    }

    /// Adds an item or a member's value, if a path or an alias can ask for it.
    fn value(&mut self, content: Content, token: Token, has_anchor: bool) -> Read<Option<Id>> {
        let is_document = self.open.len() == 1;
        let parent = self.open.last_mut().expect("the stream is never closed");
        let mut node = None;
        match std::mem::replace(&mut parent.expecting, Expecting::Key) {
            Expecting::Value { key, key_span, is_merge } => {
                let span = member_span(self.text, key_span, token);
                if let Some((mapping, key)) = parent.node.zip(key) {
                    let member = *node.insert(self.out.add_member(mapping, key.text, content, span.clone())?);
                    self.out.slot(member).flags |= if key.bare { BARE_KEY } else { 0 };
                }
                if is_merge {
                    parent.merges.push(*node.get_or_insert_with(|| self.out.add_alone(content, span)));
                }
            }
            _ => {
                let index = parent.children;
                (parent.expecting, parent.children) = (Expecting::Item, index + 1);
                let may_be_merged = parent.may_be_merged && matches!(content.kind, Kind::Map | Kind::Alias);
                let is_wanted = may_be_merged || (is_document && index == 0) || self.out.wants_item(index);
                let list = parent.node.filter(|_| is_wanted);
                node = list.map(|list| self.out.add_item(list, index, content, item_span(self.text, token)));
            }
        }
        Ok(node.or_else(|| has_anchor.then(|| self.out.add_alone(content, 0..0))))
    }

    fn remark_on_tag(&mut self, node: Option<Id>, tag: Option<&Tag>) -> Read {
        let tag = tag.filter(|tag| self.out.keeps_all() && tag.core_suffix().is_none() && !is_nonspecific(tag));
        let Some((node, tag)) = node.zip(tag) else { return Ok(()) };
        let name = self.out.store(&tag.original());
        self.out.remark(node, Remark::Tag(name))
    }

    fn parent(&mut self) -> &mut Open {
        self.open.last_mut().expect("the stream is never closed")
    }
}

fn is_nonspecific(tag: &Tag) -> bool {
    matches!(tag.parts(), ("!", "") | ("", "!"))
}

fn member_span(text: &str, key: Span, value: Token) -> Span {
    match value {
        Token::Scalar(value) => key_and_scalar(text, key, value),
        Token::Alias(alias) => match key_and_scalar(text, key, alias.clone()) {
            both if both.end == alias.end => both,
            _ => alias,
        },
        Token::Mark(_) | Token::Omitted(_) => key,
    }
}

fn item_span(text: &str, item: Token) -> Span {
    match item {
        Token::Scalar(span) => first_line(text, span),
        Token::Mark(span) | Token::Alias(span) => span,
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
