//! YAML's aliases and merges, and the limit on what they add to the data.

use super::flaw::{Flaw, Read};
use super::{Builder, Format};
use crate::data::{Content, Id, Kind, Span};

/// How many values the aliases of one text may add to its data.
const MAX_ADDED: u64 = 1_000_000;
/// So many bytes of a text or a key count as one more value.
const BYTES_PER_VALUE: usize = 64;

/// How much data a node stands for, with its aliases expanded.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    values: u64,
    /// How many levels of lists and mappings it has.
    pub(super) levels: usize,
}

impl Extent {
    pub(super) const EMPTY_CONTAINER: Self = Self { values: 1, levels: 1 };

    pub(super) fn of_text(bytes: usize) -> Self {
        Self { values: 1 + (bytes / BYTES_PER_VALUE) as u64, levels: 0 }
    }

    /// A key is no value of its own, so only its length counts.
    pub(super) fn of_key(bytes: usize) -> Self {
        Self { values: (bytes / BYTES_PER_VALUE) as u64, levels: 0 }
    }

    pub(super) fn add_child(&mut self, child: Self) {
        self.values = self.values.saturating_add(child.values);
        self.levels = self.levels.max(child.levels + 1);
    }
}

/// The number of values that aliases have added so far.
#[derive(Default)]
pub(super) struct Expansion(u64);

impl Expansion {
    pub(super) fn add(&mut self, extent: Extent, span: &Span) -> Read {
        self.0 = self.0.saturating_add(extent.values);
        if self.0 <= MAX_ADDED {
            return Ok(());
        }
        Err(Flaw::limit(format_args!("the aliases add more values than the limit of {MAX_ADDED}"), span.clone()))
    }

    /// Gives `mapping` the members that it lacks from the values of its `<<` keys, which are in the order of the text.
    ///
    /// In a list of merges the first counts most. Of repeated `<<` keys the last does.
    pub(super) fn merge(&mut self, out: &mut Builder<'_>, mapping: Id, merges: &[Id]) -> Read {
        for &merge in merges.iter().rev() {
            let value = out.node(merge);
            let sources = if value.is_list() { value.children().map(|item| item.id).collect() } else { vec![merge] };
            let is_alias = value.slot().kind == Kind::Alias;
            for source in sources {
                let source = out.node(source);
                if !source.is_map() {
                    let why = "`<<` takes a mapping, or a list of mappings";
                    return Err(Flaw::syntax(Format::Yaml, why, out.node(merge).span()));
                }
                // What an alias names was counted at the alias.
                let is_counted = is_alias || source.slot().kind == Kind::Alias;
                for member in Vec::from_iter(source.children().map(|member| member.id)) {
                    if !is_counted {
                        self.add(Extent::of_text(out.node(member).key().len()), &out.node(member).span())?;
                    }
                    copy_member(out, member, mapping)?;
                }
            }
        }
        Ok(())
    }
}

/// The content of a node that stands for the same value as `original`.
pub(super) fn same_as(out: &Builder<'_>, original: Id) -> Content {
    let slot = out.node(original).slot();
    match slot.kind {
        Kind::List | Kind::Map => Content { kind: Kind::Alias, payload: [original, 0] },
        kind => Content { kind, payload: slot.payload },
    }
}

fn copy_member(out: &mut Builder<'_>, member: Id, mapping: Id) -> Read {
    let original = out.node(member);
    let (key, flags, span) = (original.slot().key, original.slot().flags, original.span());
    if out.member(mapping, key).is_none() {
        let copy = out.add_member_after(None, mapping, key, same_as(out, member), span)?;
        out.slot(copy).flags = flags;
    }
    Ok(())
}
