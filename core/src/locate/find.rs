//! Follows a path through a document.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, RandomState};
use std::sync::OnceLock;

use crate::data::{BARE_KEY, Id, Node, Span};
use crate::read::csv::Header;
use crate::read::{Constant, Document, index_of, loose_form, text_of};
use crate::sync::init_once;
use crate::{Path, Segment};

/// How many YAML merges are followed to find one key. Past that, the key counts as missing.
const MAX_MERGES: usize = 1000;
/// A list or map with more children than this is searched through an index.
const FEW: u16 = 16;

/// The last member or item on a path that a text has.
pub(crate) struct Found {
    pub(crate) span: Span,
    /// How many of the path's segments lead to it.
    pub(crate) depth: usize,
    /// False if a segment matched only without case, `_` and `-`, or as another spelling of a constant.
    pub(crate) is_exact: bool,
}

/// The children of a document's larger lists and maps, each indexed when it is first searched.
#[derive(Default)]
pub(crate) struct Index {
    containers: OnceLock<HashMap<Id, OnceLock<Vec<Entry>>>>,
    hasher: RandomState,
}

/// A member, by the hashes of its key's loose and exact forms; or an item, by its index. They are sorted.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Entry(u64, u64, Id);

pub(crate) struct Finder<'a> {
    pub(crate) text: &'a str,
    pub(crate) document: &'a Document,
    pub(crate) index: &'a Index,
}

impl<'a> Finder<'a> {
    pub(crate) fn follow(&self, path: &Path) -> Option<Found> {
        let tree = &self.document.tree;
        let (root, first) = (tree.root(self.text), path.get(0)?);
        if let Some(header) = &self.document.header {
            return self.follow_in_table(root, header, path);
        }
        let as_first_document = || self.child(root.at(tree.documents?), first);
        let (mut node, mut is_exact) = self.child(root, first).or_else(as_first_document)?;
        let mut depth = 1;
        while let Some((child, exact)) = path.get(depth).and_then(|segment| self.child(node, segment)) {
            (node, depth, is_exact) = (child, depth + 1, is_exact && exact);
        }
        Some(Found { span: node.span(), depth, is_exact })
    }

    fn follow_in_table(&self, table: Node<'a>, header: &Header, path: &Path) -> Option<Found> {
        let found = |span, depth| Found { span, depth, is_exact: true };
        if let Some(heading) = super::csv::lone_heading(header, path) {
            return Some(found(heading, 1));
        }
        let record = self.item(table, index_of(path.get(0)?)?)?;
        let [first, last] = record.slot().payload;
        let column = path.get(1).and_then(|segment| header.column(segment));
        Some(match column.filter(|&column| record.slot().children > 0 && column <= (last - first) as usize) {
            Some(column) => found(record.at(first + column as Id).span(), 2),
            None => found(record.span(), 1),
        })
    }

    /// The child that a segment means, and whether it matches exactly.
    fn child(&self, parent: Node<'a>, segment: &Segment) -> Option<(Node<'a>, bool)> {
        let parent = parent.resolved();
        if !parent.is_map() {
            return Some((self.item(parent, index_of(segment)?)?, true));
        }
        // A YAML mapping can have both `1` and `"1"`. An index then means the first, and a key the second.
        let (key, bare) = (text_of(segment), matches!(segment, Segment::Index(_)));
        let exact = |&map: &Node<'a>| self.member(map, &key, bare).or_else(|| self.member(map, &key, !bare));
        if let Some(own) = exact(&parent) {
            return Some((own, true));
        }
        let (maps, is_complete) = self.with_merged(parent);
        if let Some(merged) = maps.iter().find_map(exact) {
            return Some((merged, true));
        }
        // A merge that was not followed may hold the exact key.
        is_complete.then_some(())?;
        let spelled = |constant: &Constant, map: Node<'a>| {
            constant.spellings().iter().filter_map(|word| self.member(map, word, true)).max_by_key(|member| member.id)
        };
        let constant = Constant::of_segment(&key).iter().find_map(|it| maps.iter().find_map(|&map| spelled(it, map)));
        Some((constant.or_else(|| self.only_loose_match(&maps, &key))?, false))
    }

    fn item(&self, list: Node<'a>, index: usize) -> Option<Node<'a>> {
        let Some(entries) = self.entries(list) else { return list.all_children().find(|item| item.index() == index) };
        let position = entries.binary_search_by_key(&(index as u64), |entry| entry.0).ok()?;
        Some(list.at(entries[position].2))
    }

    /// The last member with this key, and with or without YAML's quotes.
    fn member(&self, map: Node<'a>, key: &str, bare: bool) -> Option<Node<'a>> {
        let is_it = |member: &Node<'a>| member.key() == key && (member.slot().flags & BARE_KEY != 0) == bare;
        let Some(entries) = self.entries(map) else { return map.all_children().filter(is_it).last() };
        let hashes = self.hashes(key, bare, &mut String::new());
        let up_to = &entries[..entries.partition_point(|entry| (entry.0, entry.1) <= hashes)];
        up_to.iter().rev().take_while(|entry| (entry.0, entry.1) == hashes).map(|entry| map.at(entry.2)).find(is_it)
    }

    /// A key with no letter has no loose match, since `-1` and `1` are different keys.
    fn only_loose_match(&self, maps: &[Node<'a>], key: &str) -> Option<Node<'a>> {
        key.contains(char::is_alphabetic).then_some(())?;
        let (wanted, mut buffer) = (loose_form(key, &mut String::new()).to_owned(), String::new());
        let mut matches = Vec::new();
        for &map in maps {
            let start = matches.len();
            match self.entries(map) {
                None => {
                    matches.extend(map.all_children().filter(|member| loose_form(member.key(), &mut buffer) == wanted))
                }
                Some(entries) => {
                    let hash = self.index.hasher.hash_one(&wanted);
                    let [from, to] =
                        [false, true].map(|past| entries.partition_point(|it| it.0 < hash || (past && it.0 == hash)));
                    // Equal keys are neighbours, so the first and the last tell whether there are several.
                    let ends = entries[from..to].first().into_iter().chain(entries[from..to].last());
                    matches.extend(ends.map(|entry| map.at(entry.2)));
                }
            }
            // Of repeated keys the last counts.
            matches[start..].sort_by_key(|member| std::cmp::Reverse(member.id));
        }
        let first = *matches.first()?;
        let is_only = matches.iter().all(|other| other.key() == first.key());
        (is_only && loose_form(first.key(), &mut buffer) == wanted).then_some(first)
    }

    /// `map`, then each mapping merged into it, in the order in which their keys count.
    /// The flag tells whether that is all of them.
    fn with_merged(&self, map: Node<'a>) -> (Vec<Node<'a>>, bool) {
        // In a list of merges the first counts most. Of repeated `<<` keys the last does.
        let merged_into = |node: Node<'a>| -> Box<dyn Iterator<Item = Node<'a>>> {
            match self.document.tree.merges.get(&node.id) {
                _ if node.is_list() => Box::new(node.all_children()),
                merges => Box::new(merges.into_iter().flatten().rev().map(move |&merge| node.at(merge))),
            }
        };
        let (mut maps, mut pending, mut seen) = (vec![map], vec![merged_into(map)], HashSet::from([map.id]));
        let mut followed = 0;
        while let Some(rest) = pending.last_mut() {
            let Some(next) = rest.next().map(Node::resolved) else {
                pending.pop();
                continue;
            };
            followed += 1;
            if followed > MAX_MERGES {
                return (maps, false);
            }
            if seen.insert(next.id) {
                maps.extend(next.is_map().then_some(next));
                pending.push(merged_into(next));
            }
        }
        (maps, true)
    }

    /// The index of a list or map, unless it is small.
    fn entries(&self, parent: Node<'a>) -> Option<&'a [Entry]> {
        if parent.slot().children <= FEW {
            return None;
        }
        let containers = init_once(&self.index.containers, || {
            let large = (0..).zip(&self.document.tree.slots).filter(|(_, slot)| slot.children > FEW);
            large.map(|(id, _)| (id, OnceLock::new())).collect()
        });
        let entries = init_once(&containers[&parent.id], || {
            let mut buffer = String::new();
            let mut entries = Vec::from_iter(parent.all_children().map(|child| {
                let (loose, exact) = match parent.is_map() {
                    true => self.hashes(child.key(), child.slot().flags & BARE_KEY != 0, &mut buffer),
                    false => (child.index() as u64, 0),
                };
                Entry(loose, exact, child.id)
            }));
            entries.sort_unstable();
            entries
        });
        Some(entries)
    }

    /// The lowest bit says whether the key is bare, so that the two spellings of a key stay neighbours.
    fn hashes(&self, key: &str, bare: bool, buffer: &mut String) -> (u64, u64) {
        (self.index.hasher.hash_one(loose_form(key, buffer)), self.index.hasher.hash_one(key) << 1 | u64::from(bare))
    }
}
