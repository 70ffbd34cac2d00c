//! The ways in which a path's segment can match a key or an index in a text.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::{Path, Segment};

/// What a YAML key without quotes is to a parser of YAML 1.1.
#[derive(Clone, Copy)]
pub(crate) enum Constant {
    True,
    False,
    Null,
    /// `y`, which YAML 1.1 reads as true, though some parsers do not.
    Y,
    /// `n`, likewise.
    N,
}

impl Constant {
    const ALL: [Self; 5] = [Self::True, Self::False, Self::Null, Self::Y, Self::N];

    pub(crate) fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::True => &["true", "True", "TRUE", "yes", "Yes", "YES", "on", "On", "ON"],
            Self::False => &["false", "False", "FALSE", "no", "No", "NO", "off", "Off", "OFF"],
            Self::Null => &["null", "Null", "NULL", "~", ""],
            Self::Y => &["y", "Y"],
            Self::N => &["n", "N"],
        }
    }

    /// The constants that a segment can mean, the likelier first. Python shows its own as `True`, `False` and `None`.
    pub(crate) fn of_segment(key: &str) -> &'static [Self] {
        match key {
            "true" | "True" => &[Self::True, Self::Y],
            "false" | "False" => &[Self::False, Self::N],
            "null" | "None" => &[Self::Null],
            _ => &[],
        }
    }
}

/// The keys and indexes that occur anywhere in some paths. A reader skips every other member and item.
#[derive(Clone, Default)]
pub(crate) struct WantedKeys {
    /// Each key in its [`loose_form`].
    keys: HashSet<String>,
    /// They are sorted, for a binary search.
    indexes: Vec<usize>,
    has_constants: bool,
    /// Reused for the loose form of each key in the text.
    buffer: String,
}

impl WantedKeys {
    pub(crate) fn of_paths(paths: &[&Path]) -> Self {
        let mut wanted = Self::default();
        for segment in paths.iter().flat_map(|path| path.iter()) {
            let text = text_of(segment);
            wanted.indexes.extend(index_of(segment));
            wanted.has_constants |= !Constant::of_segment(&text).is_empty();
            let loose = loose_form(&text, &mut wanted.buffer);
            if !wanted.keys.contains(loose) {
                wanted.keys.insert(loose.into());
            }
        }
        wanted.indexes.sort_unstable();
        wanted.indexes.dedup();
        wanted
    }

    pub(super) fn has_index(&self, index: usize) -> bool {
        self.indexes.binary_search(&index).is_ok()
    }

    /// Whether some path can ask for this key. `bare` is for a YAML key without quotes.
    pub(super) fn has_key(&mut self, key: &str, bare: bool) -> bool {
        self.keys.contains(loose_form(key, &mut self.buffer))
            || (bare && self.has_constants && Constant::ALL.iter().any(|it| it.spellings().contains(&key)))
    }
}

/// The index that a segment is, or that its digits spell.
pub(crate) fn index_of(segment: &Segment) -> Option<usize> {
    match segment {
        Segment::Index(index) => Some(*index),
        Segment::Key(key) => key.parse().ok().filter(|index: &usize| index.to_string() == key.as_str()),
    }
}

pub(crate) fn text_of(segment: &Segment) -> Cow<'_, str> {
    match segment {
        Segment::Key(key) => key.as_str().into(),
        Segment::Index(index) => index.to_string().into(),
    }
}

/// `key` without case, `_` and `-`.
pub(crate) fn loose_form<'a>(key: &'a str, buffer: &'a mut String) -> &'a str {
    if key.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit()) {
        return key;
    }
    buffer.clear();
    for c in key.chars().filter(|c| !matches!(c, '_' | '-')) {
        if c.is_ascii() {
            buffer.push(c.to_ascii_lowercase());
        } else {
            // Upper case comes first, so that `ß` equals `SS`, and a final sigma equals any other sigma.
            buffer.extend(c.to_uppercase().flat_map(char::to_lowercase));
        }
    }
    buffer
}
