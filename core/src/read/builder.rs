//! Builds the tree of one text from what its reader finds.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::csv::Header;
use super::flaw::{Flaw, Read};
use super::{Format, WantedKeys};
use crate::data::{Content, HIDDEN, Id, Kind, Node, Slot, Span, Stored, Tree};
use crate::json::Budget;

/// A map with more members than this has its keys in a hash table.
const FEW: u16 = 12;

/// Something to tell the user about a node, which does not stop the reading.
pub(crate) enum Remark {
    /// Its key was there before, in this node.
    Repeats(Id),
    /// It is a TOML table, and has another header here.
    HeaderAgain(Span),
    /// It has this YAML tag, which the core schema lacks.
    Tag(Stored),
    /// It is a CSV record with cells that have no heading.
    ExtraCells(Span),
}

/// What was read from a text.
pub(crate) struct Document {
    pub(crate) format: Format,
    pub(crate) tree: Tree,
    pub(crate) remarks: Vec<(Id, Remark)>,
    /// The bad lines of JSON Lines. If there are any, the tree is not whole.
    pub(crate) bad_lines: Vec<Flaw>,
    pub(crate) header: Option<Header>,
}

pub(crate) struct Builder<'a> {
    pub(super) text: &'a str,
    pub(super) document: Document,
    /// `None` to keep everything.
    wanted: Option<WantedKeys>,
    /// The members of the larger maps, as the map and the member.
    members: HashTable<(Id, Id)>,
    hasher: DefaultHashBuilder,
    budget: Budget,
}

impl<'a> Builder<'a> {
    pub(super) fn new(text: &'a str, format: Format, wanted: Option<WantedKeys>) -> Self {
        let document =
            Document { format, tree: Tree::default(), remarks: Vec::new(), bad_lines: Vec::new(), header: None };
        let (members, hasher) = Default::default();
        Self { text, document, wanted, members, hasher, budget: Budget::for_document(text.len()) }
    }

    /// Whether the values are needed, and not just the places of some paths.
    #[inline]
    pub(super) fn keeps_all(&self) -> bool {
        self.wanted.is_none()
    }

    #[inline]
    pub(super) fn wants_item(&self, index: usize) -> bool {
        self.wanted.as_ref().is_none_or(|wanted| wanted.has_index(index))
    }

    /// `bare` is for a YAML key without quotes.
    #[inline]
    pub(super) fn wants_key(&mut self, key: Stored, bare: bool) -> bool {
        self.wanted.as_mut().is_none_or(|wanted| wanted.has_key(self.document.tree.text(self.text, key), bare))
    }

    #[inline]
    pub(super) fn store(&mut self, part: &str) -> Stored {
        self.document.tree.store(self.text, part)
    }

    /// A scalar with this text, which is kept only if the values are needed.
    #[inline]
    pub(super) fn scalar(&mut self, kind: Kind, text: &str) -> Content {
        if self.keeps_all() { Content::stored(kind, self.store(text)) } else { Content::NULL }
    }

    pub(super) fn stored(&self, text: Stored) -> &str {
        self.document.tree.text(self.text, text)
    }

    #[inline]
    pub(super) fn node(&self, id: Id) -> Node<'_> {
        self.document.tree.node(self.text, id)
    }

    #[inline]
    pub(super) fn slot(&mut self, id: Id) -> &mut Slot {
        self.document.tree.slot(id)
    }

    pub(super) fn set_span(&mut self, id: Id, span: Span) {
        self.slot(id).span = [span.start as u32, span.end as u32];
    }

    #[inline]
    pub(super) fn add_alone(&mut self, content: Content, span: Span) -> Id {
        self.document.tree.add_alone(content, span)
    }

    #[inline]
    pub(super) fn add_item(&mut self, list: Id, index: usize, content: Content, span: Span) -> Id {
        self.add_child(list, Stored { start: index as u32, len: 0 }, content, span)
    }

    #[inline]
    pub(super) fn add_child(&mut self, parent: Id, key: Stored, content: Content, span: Span) -> Id {
        self.document.tree.add_child(parent, key, content, span)
    }

    /// Adds a member. If the values are needed, a key that the map has already gets a remark, and its last value counts.
    #[inline]
    pub(super) fn add_member(&mut self, map: Id, key: Stored, content: Content, span: Span) -> Read<Id> {
        if !self.keeps_all() {
            return Ok(self.add_child(map, key, content, span));
        }
        let earlier = self.member(map, key);
        self.add_member_after(earlier, map, key, content, span)
    }

    /// Adds a member that [`member`](Self::member) will find. `earlier` is what that gave for the key before.
    #[inline]
    pub(super) fn add_member_after(
        &mut self,
        earlier: Option<Id>,
        map: Id,
        key: Stored,
        content: Content,
        span: Span,
    ) -> Read<Id> {
        let member = self.add_child(map, key, content, span);
        if let Some(earlier) = earlier {
            self.slot(earlier).flags |= HIDDEN;
            self.remark(member, Remark::Repeats(earlier))?;
        }
        if self.slot(map).children > FEW {
            self.hash_members(map, member);
        }
        Ok(member)
    }

    /// The member with this key.
    #[inline]
    pub(super) fn member(&self, map: Id, key: Stored) -> Option<Id> {
        let has_key = |member: &Node<'_>| member.slot().key.len == key.len && member.key() == self.stored(key);
        if self.node(map).slot().children <= FEW {
            return self.node(map).children().find(has_key).map(|member| member.id);
        }
        let text = self.stored(key);
        let is_it = |&(parent, member): &(Id, Id)| parent == map && has_key(&self.node(member));
        self.members.find(self.hasher.hash_one((map, text)), is_it).map(|&(_, member)| member)
    }

    /// Puts the newest member into the hash table, or all of them if the map has just outgrown [`FEW`].
    fn hash_members(&mut self, map: Id, newest: Id) {
        let node = self.document.tree.node(self.text, map);
        let hash = |&(map, member): &(Id, Id)| self.hasher.hash_one((map, node.at(member).key()));
        let mut insert = |member: Node<'_>| {
            let has_key = |&(parent, other): &(Id, Id)| parent == map && node.at(other).key() == member.key();
            self.members.entry(hash(&(map, member.id)), has_key, hash).insert((map, member.id));
        };
        if node.slot().children == FEW + 1 { node.children().for_each(insert) } else { insert(node.at(newest)) }
    }

    #[cold]
    pub(super) fn remark(&mut self, node: Id, remark: Remark) -> Read {
        self.pay_for_problem(self.node(node).span())?;
        self.document.remarks.push((node, remark));
        Ok(())
    }

    /// Refuses a text that has so many problems that they would take many times its own memory.
    pub(super) fn pay_for_problem(&mut self, span: Span) -> Read {
        if self.budget.pay_for_path(&crate::Path::EMPTY) { Ok(()) } else { Err(Flaw::limit(self.budget.why(), span)) }
    }
}
