//! A document's data, with the span of each member and item.
//!
//! All nodes are in one vector and refer to the text by byte ranges, so the data takes little memory and is freed at once.

mod build;
mod events;
mod json;

use std::collections::HashMap;
use std::ops::Range;

pub use events::Event;

use crate::{Path, Segment};

/// A range of bytes in the text.
pub(crate) type Span = Range<usize>;

/// The position of a node in its [`Tree`].
pub(crate) type Id = u32;

/// In place of an [`Id`]: no node.
pub(crate) const NONE: Id = Id::MAX;

/// A range of bytes in the text, or past its end in [`Tree::decoded`].
#[derive(Clone, Copy, Default)]
pub(crate) struct Stored {
    pub(crate) start: u32,
    pub(crate) len: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Null,
    False,
    True,
    /// The payload has the bits of an `i64`.
    Int,
    /// The payload has the bits of an `f64`.
    Float,
    /// A number in JSON's syntax. Like the next two, it has a [`Stored`] as its payload.
    Digits,
    Text,
    /// A TOML date or time.
    Moment,
    /// The payload has the first and the last child, as it has for a map.
    List,
    Map,
    /// The payload starts with the list or map that a YAML alias names.
    Alias,
}

/// What a node holds.
#[derive(Clone, Copy)]
pub(crate) struct Content {
    pub(crate) kind: Kind,
    pub(crate) payload: [u32; 2],
}

impl Content {
    pub(crate) const NULL: Self = Self { kind: Kind::Null, payload: [0; 2] };
    pub(crate) const LIST: Self = Self { kind: Kind::List, payload: [NONE; 2] };
    pub(crate) const MAP: Self = Self { kind: Kind::Map, payload: [NONE; 2] };

    pub(crate) fn bool(value: bool) -> Self {
        Self { kind: if value { Kind::True } else { Kind::False }, ..Self::NULL }
    }

    pub(crate) fn int(value: i64) -> Self {
        Self::bits(Kind::Int, value.cast_unsigned())
    }

    pub(crate) fn float(value: f64) -> Self {
        Self::bits(Kind::Float, value.to_bits())
    }

    pub(crate) fn stored(kind: Kind, text: Stored) -> Self {
        Self { kind, payload: [text.start, text.len] }
    }

    fn bits(kind: Kind, bits: u64) -> Self {
        Self { kind, payload: [bits as u32, (bits >> 32) as u32] }
    }
}

/// A member, an item or a root. It takes 32 bytes.
pub(crate) struct Slot {
    /// For an item, `start` is its index.
    pub(crate) key: Stored,
    pub(crate) span: [u32; 2],
    pub(crate) payload: [u32; 2],
    pub(crate) next: Id,
    pub(crate) kind: Kind,
    pub(crate) flags: u8,
    /// The number of children, up to `u16::MAX`.
    pub(crate) children: u16,
}

/// The node is not part of the data, but has a place: a key that is repeated later, or an empty cell that is left out.
pub(crate) const HIDDEN: u8 = 1;
/// The key is YAML without quotes, so that another parser may take it for a number or a constant.
pub(crate) const BARE_KEY: u8 = 2;

/// The nodes of one text, which is kept elsewhere.
#[derive(Default)]
pub(crate) struct Tree {
    pub(crate) slots: Vec<Slot>,
    /// The texts that differ from how they are written, one after another.
    pub(crate) decoded: String,
    pub(crate) root: Id,
    /// For a lone YAML mapping, the list of documents in which it is the first.
    pub(crate) documents: Option<Id>,
    /// For a YAML mapping whose `<<` keys were not resolved, what they name, in the order of the text.
    pub(crate) merges: HashMap<Id, Vec<Id>>,
}

impl Tree {
    #[inline]
    pub(crate) fn node<'a>(&'a self, text: &'a str, id: Id) -> Node<'a> {
        Node { text, tree: self, id }
    }

    pub(crate) fn root<'a>(&'a self, text: &'a str) -> Node<'a> {
        self.node(text, self.root)
    }

    #[inline]
    pub(crate) fn text<'a>(&'a self, text: &'a str, Stored { start, len }: Stored) -> &'a str {
        let (start, len) = (start as usize, len as usize);
        match start.checked_sub(text.len()) {
            Some(start) => &self.decoded[start..start + len],
            None => &text[start..start + len],
        }
    }
}

/// One value of a document.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    text: &'a str,
    tree: &'a Tree,
    pub(crate) id: Id,
}

impl<'a> Node<'a> {
    #[inline]
    pub(crate) fn slot(self) -> &'a Slot {
        &self.tree.slots[self.id as usize]
    }

    #[inline]
    pub(crate) fn at(self, id: Id) -> Self {
        Self { id, ..self }
    }

    #[inline]
    pub(crate) fn key(self) -> &'a str {
        self.tree.text(self.text, self.slot().key)
    }

    /// The position of an item in its list.
    pub(crate) fn index(self) -> usize {
        self.slot().key.start as usize
    }

    /// The step from `parent` to this child of it.
    pub(crate) fn segment_in(self, parent: Self) -> Segment {
        if parent.is_map() { Segment::Key(self.key().into()) } else { Segment::Index(self.index()) }
    }

    /// What a path that ends here points at.
    pub(crate) fn span(self) -> Span {
        let [start, end] = self.slot().span;
        start as usize..end as usize
    }

    /// What this node names if it is an alias, and otherwise itself.
    #[inline]
    pub(crate) fn resolved(self) -> Self {
        if self.slot().kind == Kind::Alias { self.at(self.slot().payload[0]) } else { self }
    }

    #[inline]
    pub(crate) fn is_map(self) -> bool {
        self.resolved().slot().kind == Kind::Map
    }

    #[inline]
    pub(crate) fn is_list(self) -> bool {
        self.resolved().slot().kind == Kind::List
    }

    /// The members or items, with those that are hidden. A scalar has none.
    #[inline]
    pub(crate) fn all_children(self) -> Siblings<'a> {
        let slot = self.resolved().slot();
        let first = if matches!(slot.kind, Kind::List | Kind::Map) { slot.payload[0] } else { NONE };
        Siblings { next: self.at(first), skipped: 0 }
    }

    /// The members or items that are part of the data.
    #[inline]
    pub(crate) fn children(self) -> Siblings<'a> {
        Siblings { skipped: HIDDEN, ..self.all_children() }
    }

    /// Calls `visit` with each node below this one and the nodes that lead to it, outermost first, until it gives false.
    /// It does not follow aliases.
    pub(crate) fn walk(self, mut visit: impl FnMut(&[Self]) -> bool) {
        let (mut trail, mut open) = (vec![self], vec![self.all_children()]);
        while let Some(siblings) = open.last_mut() {
            let Some(node) = siblings.next() else {
                open.pop();
                trail.pop();
                continue;
            };
            trail.push(node);
            if !visit(&trail) {
                return;
            }
            open.push(if node.slot().kind == Kind::Alias {
                Siblings { next: node.at(NONE), skipped: 0 }
            } else {
                node.all_children()
            });
        }
    }
}

/// The path along `trail`, where each node is a child of the one before it.
pub(crate) fn path_of(trail: &[Node<'_>]) -> Path {
    trail.windows(2).map(|pair| pair[1].segment_in(pair[0])).collect()
}

/// A node and those after it in its list or map.
#[derive(Clone)]
pub(crate) struct Siblings<'a> {
    next: Node<'a>,
    /// Nodes with any of these flags are left out.
    skipped: u8,
}

impl<'a> Iterator for Siblings<'a> {
    type Item = Node<'a>;

    #[inline]
    fn next(&mut self) -> Option<Node<'a>> {
        while self.next.id != NONE {
            let node = self.next;
            self.next.id = node.slot().next;
            if node.slot().flags & self.skipped == 0 {
                return Some(node);
            }
        }
        None
    }
}
