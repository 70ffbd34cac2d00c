//! TOML's rules for which header or dotted key may add to which table.

use super::flaw::{Flaw, Read};
use super::{Builder, Format, Remark};
use crate::data::{Content, Id, Kind, NONE, Span, Stored};

// The flags of a table or an array. One with none of them was only named on the way to another header.
/// It is written with brackets or braces, so nothing can be added later.
pub(super) const INLINE: u8 = 4;
/// It has a header of its own.
const HEADED: u8 = 8;
/// A dotted key made it.
const DOTTED: u8 = 16;

/// One part of a dotted key.
pub(super) struct Key {
    pub(super) text: Stored,
    pub(super) span: Span,
}

pub(super) struct Tables<'a, 'text>(pub(super) &'a mut Builder<'text>);

impl Tables<'_, '_> {
    /// The table that a header opens, and how deep it is in the data.
    pub(super) fn header(&mut self, root: Id, keys: &[Key], is_array: bool, span: Span) -> Read<(Id, usize)> {
        let (last, parents) = keys.split_last().expect("a key has a part");
        let (mut table, mut depth) = (root, keys.len() + 1);
        for key in parents {
            let earlier = self.0.member(table, key.text);
            table = match earlier.map(|id| (id, self.state(id))) {
                Some((_, (Kind::Map | Kind::List, INLINE))) => return Err(self.closed(key)),
                Some((inner, (Kind::Map, _))) => inner,
                Some((array, (Kind::List, _))) => {
                    depth += 1;
                    self.0.slot(array).payload[1]
                }
                _ => self.add(earlier, table, key, Content::MAP, key.span.clone())?,
            };
        }
        let earlier = self.0.member(table, last.text);
        let opened = match earlier.map(|id| (id, self.state(id))) {
            Some((array, (Kind::List, HEADED))) if is_array => array,
            Some((named, (Kind::Map, 0))) if !is_array => {
                self.0.set_span(named, span.clone());
                named
            }
            Some((defined, (Kind::Map, flags))) if !is_array && flags & INLINE == 0 => {
                // Reading goes on in the same table, so that its earlier keys are not reported as missing.
                self.refuse_repeat_unless_parsing(last)?;
                self.0.remark(defined, Remark::HeaderAgain(span.clone()))?;
                defined
            }
            _ => self.add(earlier, table, last, if is_array { Content::LIST } else { Content::MAP }, span.clone())?,
        };
        self.0.slot(opened).flags |= HEADED;
        if !is_array {
            return Ok((opened, depth));
        }
        let previous = self.0.node(opened).slot().payload[1];
        let index = if previous == NONE { 0 } else { self.0.node(previous).index() + 1 };
        Ok((self.0.add_item(opened, index, Content::MAP, span), depth + 1))
    }

    /// Adds a member under a dotted key.
    pub(super) fn member(&mut self, mut table: Id, keys: &[Key], content: Content, span: Span) -> Read<Id> {
        let (last, parents) = keys.split_last().expect("a key has a part");
        for key in parents {
            let earlier = self.0.member(table, key.text);
            table = match earlier.map(|id| (id, self.state(id))) {
                Some((inner, (Kind::Map, 0 | DOTTED))) => inner,
                Some((_, (Kind::Map | Kind::List, _))) => return Err(self.closed(key)),
                _ => self.add(earlier, table, key, Content::MAP, key.span.clone())?,
            };
            self.0.slot(table).flags |= DOTTED;
        }
        self.add(self.0.member(table, last.text), table, last, content, span)
    }

    fn state(&self, id: Id) -> (Kind, u8) {
        let slot = self.0.node(id).slot();
        (slot.kind, slot.flags)
    }

    #[inline]
    fn add(&mut self, earlier: Option<Id>, table: Id, key: &Key, content: Content, span: Span) -> Read<Id> {
        if earlier.is_some() {
            self.refuse_repeat_unless_parsing(key)?;
        }
        self.0.add_member_after(earlier, table, key.text, content, span)
    }

    /// `parse` reports a repeated key and reads on. No other parser does, so for `locate` the text is not the data's.
    fn refuse_repeat_unless_parsing(&self, key: &Key) -> Read {
        if self.0.keeps_all() { Ok(()) } else { Err(Flaw::syntax(Format::Toml, "duplicate key", key.span.clone())) }
    }

    #[cold]
    fn closed(&self, key: &Key) -> Box<Flaw> {
        let why = format!("`{}` is defined further up, and cannot be added to here", self.0.stored(key.text));
        Flaw::syntax(Format::Toml, why, key.span.clone())
    }
}
