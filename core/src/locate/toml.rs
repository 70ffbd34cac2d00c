//! TOML. The parser gives the whole document with its spans.

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use toml_parser::lexer::TokenKind;

use super::Span;
use super::outline::{Container, Outline, Place, first_line, key_and_scalar};
use super::read_error::ReadError;

/// The parser's own limit on nested brackets, and on the parts of one key.
const MAX_DEPTH: usize = 80;

pub(super) fn read(text: &str, outline: &mut Outline) -> Result<(), ReadError> {
    check_depth(text)?;
    let document = DeTable::parse(text).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        match error.message() {
            why if why.contains("recursion") => ReadError::TooDeep { limit: MAX_DEPTH, offset },
            why => ReadError::syntax(why, offset),
        }
    })?;
    let document = DeValue::Table(document.into_inner());
    let root = outline.new_container();
    outline.add_root(root);
    let mut pending = vec![(root, &document)];
    while let Some((parent, value)) = pending.pop() {
        match value {
            DeValue::Table(table) => {
                for (key, child) in table {
                    if let Some(wanted) = outline.wanted_key(key.get_ref(), false) {
                        let inside = container_for(child, outline);
                        pending.extend(inside.map(|inside| (inside, child.get_ref())));
                        let span = member_span(text, key.span(), child.span(), inside.is_some());
                        outline.add_member(parent, wanted, Place { span, inside });
                    }
                }
            }
            DeValue::Array(items) => {
                for (index, child) in items.iter().enumerate() {
                    if outline.wants_item(index) {
                        let inside = container_for(child, outline);
                        pending.extend(inside.map(|inside| (inside, child.get_ref())));
                        outline.add_item(parent, index, Place { span: item_span(text, child), inside });
                    }
                }
            }
            _ => {}
        }
    }
    Ok(())
}

fn container_for(value: &Spanned<DeValue<'_>>, outline: &mut Outline) -> Option<Container> {
    matches!(value.get_ref(), DeValue::Table(_) | DeValue::Array(_)).then(|| outline.new_container())
}

/// The parser gives a table that has a header the span of that header, which starts before its key.
fn member_span(text: &str, key: Span, value: Span, is_container: bool) -> Span {
    match is_container {
        true if value.start < key.start => value,
        true => key,
        false => key_and_scalar(text, key, value),
    }
}

fn item_span(text: &str, item: &Spanned<DeValue<'_>>) -> Span {
    let span = item.span();
    match item.get_ref() {
        DeValue::Table(_) if text[span.start..].starts_with('[') => span,
        DeValue::Table(_) | DeValue::Array(_) => span.start..span.start + 1,
        _ => first_line(text, span),
    }
}

/// Refuses deep nesting before the parser sees it.
///
/// The parser limits brackets and dotted keys separately. Together they could nest 6,400 tables, which are freed by recursion.
fn check_depth(text: &str) -> Result<(), ReadError> {
    // The depth inside each open bracket, and the dots in the key or value that is being read.
    let (mut depths, mut dots) = (Vec::new(), 0);
    for token in toml_parser::Source::new(text).lex() {
        match token.kind() {
            TokenKind::Dot => dots += 1,
            TokenKind::Comma | TokenKind::Newline => dots = 0,
            TokenKind::LeftSquareBracket | TokenKind::LeftCurlyBracket => {
                let depth = depths.last().unwrap_or(&0) + std::mem::take(&mut dots) + 1;
                if depth > MAX_DEPTH {
                    return Err(ReadError::TooDeep { limit: MAX_DEPTH, offset: token.span().start() });
                }
                depths.push(depth);
            }
            TokenKind::RightSquareBracket | TokenKind::RightCurlyBracket => drop(depths.pop()),
            _ => {}
        }
    }
    Ok(())
}
