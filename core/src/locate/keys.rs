//! The ways in which a path's segment can match a key or an index in a text.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::{Path, Segment};

/// What a member is looked up by. A member has one label for each way in which some path could ask for it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Label {
    /// An item of a list.
    Item(usize),
    /// A key, by the number of its text. `bare` marks a YAML key without quotes, which may stand for a number.
    Exact { text: usize, bare: bool },
    /// A bare YAML key that spells true, false or null.
    Constant(Constant),
    /// A key, by the number of its text without case, `_` and `-`.
    Loose(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Constant {
    True,
    False,
    Null,
    /// `y`, which YAML 1.1 reads as true, though some parsers do not.
    Y,
    /// `n`, likewise.
    N,
}

impl Constant {
    fn of_yaml_key(key: &str) -> Option<Self> {
        match key {
            "true" | "True" | "TRUE" | "yes" | "Yes" | "YES" | "on" | "On" | "ON" => Some(Self::True),
            "false" | "False" | "FALSE" | "no" | "No" | "NO" | "off" | "Off" | "OFF" => Some(Self::False),
            "null" | "Null" | "NULL" | "~" | "" => Some(Self::Null),
            "y" | "Y" => Some(Self::Y),
            "n" | "N" => Some(Self::N),
            _ => None,
        }
    }

    /// The constants that a segment can mean, the likelier first. Python shows its own as `True`, `False` and `None`.
    fn of_segment(key: &str) -> &'static [Self] {
        match key {
            "true" | "True" => &[Self::True, Self::Y],
            "false" | "False" => &[Self::False, Self::N],
            "null" | "None" => &[Self::Null],
            _ => &[],
        }
    }
}

/// The keys and indexes that occur anywhere in the paths. A reader skips every other member and item.
#[derive(Default)]
pub(super) struct WantedKeys {
    /// Each text has a number, so that labels are small and quick to compare.
    exact: HashMap<String, usize>,
    loose: HashMap<String, usize>,
    /// They are sorted, for a binary search.
    indexes: Vec<usize>,
    has_constants: bool,
    /// Reused for the loose form of each key in the text.
    buffer: String,
}

impl WantedKeys {
    pub(super) fn new<'a>(segments: impl IntoIterator<Item = &'a Segment>) -> Self {
        let mut wanted = Self::default();
        for segment in segments {
            let text = text_of(segment);
            if !wanted.exact.contains_key(&*text) {
                wanted.indexes.extend(index_of(segment));
                wanted.has_constants |= !Constant::of_segment(&text).is_empty();
                let number = wanted.exact.len();
                wanted.loose.entry(loose_form(&text, &mut wanted.buffer).into()).or_insert(number);
                wanted.exact.insert(text.into(), number);
            }
        }
        wanted.indexes.sort_unstable();
        wanted
    }

    pub(super) fn of_paths(paths: &[&Path]) -> Self {
        Self::new(paths.iter().flat_map(|path| path.iter()))
    }

    pub(super) fn has_index(&self, index: usize) -> bool {
        self.indexes.binary_search(&index).is_ok()
    }

    /// The labels of a key in the text: none if no path can ask for it.
    pub(super) fn labels_of_key(&mut self, key: &str, bare: bool) -> [Option<Label>; 3] {
        let loose = self.loose.get(loose_form(key, &mut self.buffer)).copied();
        let exact = loose.and_then(|_| self.exact.get(key)).map(|&text| Label::Exact { text, bare });
        let constant = (bare && self.has_constants).then(|| Constant::of_yaml_key(key)).flatten();
        [exact, constant.map(Label::Constant), loose.map(Label::Loose)]
    }

    /// The labels that match `segment` by its exact text, the better match first.
    ///
    /// A YAML mapping can have both `1` and `"1"`. An index then means the first, and a key the second.
    pub(super) fn exact_labels(&self, segment: &Segment) -> [Label; 2] {
        let text = self.exact[&*text_of(segment)];
        let bare = matches!(segment, Segment::Index(_));
        [Label::Exact { text, bare }, Label::Exact { text, bare: !bare }]
    }

    pub(super) fn constant_labels(segment: &Segment) -> impl Iterator<Item = Label> {
        Constant::of_segment(&text_of(segment)).iter().copied().map(Label::Constant)
    }

    /// A segment with no letter has no loose match, since `-1` and `1` are different keys.
    pub(super) fn loose_label(&self, segment: &Segment) -> Option<Label> {
        let text = text_of(segment);
        text.contains(char::is_alphabetic).then(|| Label::Loose(self.loose[loose_form(&text, &mut String::new())]))
    }
}

/// The index that a segment is, or that its digits spell.
pub(super) fn index_of(segment: &Segment) -> Option<usize> {
    match segment {
        Segment::Index(index) => Some(*index),
        Segment::Key(key) => key.parse().ok().filter(|index: &usize| index.to_string() == key.as_str()),
    }
}

fn text_of(segment: &Segment) -> Cow<'_, str> {
    match segment {
        Segment::Key(key) => key.as_str().into(),
        Segment::Index(index) => index.to_string().into(),
    }
}

/// `key` without case, `_` and `-`.
fn loose_form<'a>(key: &'a str, buffer: &'a mut String) -> &'a str {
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
