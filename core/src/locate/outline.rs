//! Where the wanted members and items of a text are, and how a path is followed through them.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

use super::Span;
use super::keys::{Label, WantedKeys, index_of};
use super::read_error::ReadError;
use crate::{Path, Segment};

/// How many YAML merges are followed to find one key. Past that, the key counts as missing.
const MAX_MERGES: usize = 1000;

/// The number of one list or mapping in the text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Container(usize);

/// What a path that ends at one member or item points at, and where a longer path goes on.
#[derive(Clone)]
pub(super) struct Place {
    pub(super) span: Span,
    pub(super) inside: Option<Container>,
}

/// A key in the text that some path may ask for.
pub(super) struct WantedKey {
    text: String,
    labels: [Option<Label>; 3],
}

/// The keys of one mapping that are equal without case, `_` and `-`.
enum LooseMatch {
    One(String, Place),
    Several,
}

pub(super) struct Outline {
    wanted: WantedKeys,
    containers: usize,
    /// The containers where a path may start. It starts in the first one that has its first segment.
    roots: Vec<Container>,
    places: HashMap<(Container, Label), Place>,
    loose_matches: HashMap<(Container, Label), LooseMatch>,
    /// For a YAML mapping, what its `<<` keys name, in the order of the text.
    merges: HashMap<Container, Vec<Container>>,
    /// For a YAML list that a `<<` may name, the containers among its items.
    merge_lists: HashMap<Container, Vec<Container>>,
}

impl Outline {
    pub(super) fn new(wanted: WantedKeys) -> Self {
        let (places, loose_matches) = Default::default();
        let (merges, merge_lists) = Default::default();
        Self { wanted, containers: 0, roots: Vec::new(), places, loose_matches, merges, merge_lists }
    }

    /// The span of each path, in the outline that `read` makes of the text.
    pub(super) fn find_spans(
        text: &str,
        paths: &[&Path],
        read: fn(&str, &mut Self) -> Result<(), ReadError>,
    ) -> Result<Vec<Option<Span>>, ReadError> {
        let mut outline = Self::new(WantedKeys::of_paths(paths));
        read(text, &mut outline)?;
        Ok(paths.iter().map(|path| outline.follow(path)).collect())
    }

    pub(super) fn new_container(&mut self) -> Container {
        self.containers += 1;
        Container(self.containers)
    }

    pub(super) fn add_root(&mut self, root: Container) {
        self.roots.push(root);
    }

    pub(super) fn wants_item(&self, index: usize) -> bool {
        self.wanted.has_index(index)
    }

    pub(super) fn add_item(&mut self, list: Container, index: usize, place: Place) {
        self.places.insert((list, Label::Item(index)), place);
    }

    /// `None` if no path can ask for this key. `bare` is for a YAML key without quotes.
    pub(super) fn wanted_key(&mut self, key: &str, bare: bool) -> Option<WantedKey> {
        let labels = self.wanted.labels_of_key(key, bare);
        labels.iter().any(Option::is_some).then(|| WantedKey { text: key.into(), labels })
    }

    /// Of repeated keys, the one that is added last counts.
    pub(super) fn add_member(&mut self, mapping: Container, key: WantedKey, place: Place) {
        let [exact, constant, loose] = key.labels;
        self.places.extend([exact, constant].into_iter().flatten().map(|label| ((mapping, label), place.clone())));
        match loose.map(|label| self.loose_matches.entry((mapping, label))) {
            Some(Entry::Vacant(first)) => drop(first.insert(LooseMatch::One(key.text, place))),
            Some(Entry::Occupied(mut earlier)) => match earlier.get_mut() {
                LooseMatch::One(text, repeated) if *text == key.text => *repeated = place,
                other => *other = LooseMatch::Several,
            },
            None => {}
        }
    }

    pub(super) fn add_merge(&mut self, mapping: Container, merged: Container) {
        self.merges.entry(mapping).or_default().push(merged);
    }

    pub(super) fn add_to_merge_list(&mut self, list: Container, item: Container) {
        self.merge_lists.entry(list).or_default().push(item);
    }

    /// The span of the last member or item on `path` that the text has.
    fn follow(&self, path: &Path) -> Option<Span> {
        let mut segments = path.iter();
        let first = segments.next()?;
        let mut place = self.roots.iter().find_map(|&root| self.child(root, first))?;
        for segment in segments {
            match place.inside.and_then(|container| self.child(container, segment)) {
                Some(next) => place = next,
                None => break,
            }
        }
        Some(place.span.clone())
    }

    pub(super) fn child(&self, container: Container, segment: &Segment) -> Option<&Place> {
        let item = index_of(segment).map(Label::Item);
        let exact = self.wanted.exact_labels(segment);
        if let Some(own) = item.into_iter().chain(exact).find_map(|label| self.places.get(&(container, label))) {
            return Some(own);
        }
        let (mappings, complete) = self.with_merged(container);
        let first = |labels: &[Label]| {
            mappings.iter().find_map(|&mapping| labels.iter().find_map(|&label| self.places.get(&(mapping, label))))
        };
        first(&exact).or_else(|| {
            // A merge that was not followed may hold the exact key.
            complete.then_some(())?;
            let constant = WantedKeys::constant_labels(segment).find_map(|label| first(&[label]));
            constant.or_else(|| self.only_loose_match(&mappings, self.wanted.loose_label(segment)?))
        })
    }

    fn only_loose_match(&self, mappings: &[Container], label: Label) -> Option<&Place> {
        let mut matches = mappings.iter().filter_map(|&mapping| self.loose_matches.get(&(mapping, label)));
        let LooseMatch::One(text, place) = matches.next()? else { return None };
        matches.all(|other| matches!(other, LooseMatch::One(same, _) if same == text)).then_some(place)
    }

    /// `mapping`, then each mapping merged into it, in the order in which their keys count.
    /// The flag tells whether that is all of them.
    fn with_merged(&self, mapping: Container) -> (Vec<Container>, bool) {
        let mut mappings = vec![mapping];
        let Some(merges) = self.merges.get(&mapping) else { return (mappings, true) };
        // Each entry is what remains of one list to go through. In a list of merges the first counts most. Of repeated
        // `<<` keys the last does, so those are taken from the back.
        let mut pending = vec![(merges.iter(), true)];
        let mut seen = HashSet::from([mapping]);
        let mut followed = 0;
        while let Some((rest, from_back)) = pending.last_mut() {
            let Some(&next) = (if *from_back { rest.next_back() } else { rest.next() }) else {
                pending.pop();
                continue;
            };
            followed += 1;
            if followed > MAX_MERGES {
                return (mappings, false);
            }
            if seen.insert(next) {
                mappings.push(next);
                pending.extend(self.merges.get(&next).map(|merges| (merges.iter(), true)));
                pending.extend(self.merge_lists.get(&next).map(|items| (items.iter(), false)));
            }
        }
        (mappings, true)
    }
}

/// The span of a member whose value is a scalar: through the value if that ends on the key's line, and otherwise the key.
pub(super) fn key_and_scalar(text: &str, key: Span, value: Span) -> Span {
    let whole = key.start..value.end.max(key.end);
    if text[whole.clone()].contains(['\n', '\r']) { key } else { whole }
}

/// The part of `span` that is on its first line.
pub(super) fn first_line(text: &str, span: Span) -> Span {
    match text[span.clone()].split_once(['\n', '\r']) {
        Some((line, _)) => span.start..span.start + line.trim_end_matches([' ', '\t']).len(),
        None => span,
    }
}
