//! Paths in a CSV text that another parser has read. A path is a record's index, and then a column's name or number.
//!
//! Records count as they do for Python's `csv.DictReader`, and only the cells that some path asks for are kept.

use std::collections::{BTreeMap, HashSet};

use crate::data::Span;
use crate::read::csv::{Dialect, Header, Layout, MAX_COLUMNS, Records, SAMPLE};
use crate::read::{Flaw, first_line, index_of};
use crate::{Path, Segment};

/// The span of each path, and the limit that kept any of them from its place.
pub(super) type Spans = (Vec<Option<Span>>, Option<Box<Flaw>>);

pub(super) fn find_spans(text: &str, paths: &[&Path]) -> Result<Spans, Box<Flaw>> {
    let (header, mut records) = choose_header(text, paths)?;
    let columns = Vec::from_iter(paths.iter().map(|path| path.get(1).and_then(|segment| header.column(segment))));
    let mut spans = Vec::from_iter(paths.iter().map(|path| lone_heading(&header, path)));

    // For each record, the positions of the paths that lead into it, in the order of their columns.
    let mut wanted: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (position, path) in paths.iter().enumerate().filter(|&(position, _)| spans[position].is_none()) {
        path.get(0).and_then(index_of).into_iter().for_each(|record| wanted.entry(record).or_default().push(position));
    }
    for index in 0.. {
        let mut positions = wanted.remove(&index).unwrap_or_default();
        positions.sort_by_key(|&position| columns[position].unwrap_or(usize::MAX));
        let mut left = positions.into_iter().peekable();
        let record = records.next(|column, cell| {
            while let Some(position) = left.next_if(|&position| columns[position] == Some(column)) {
                spans[position] = Some(cell.span.clone());
            }
            Ok(())
        })?;
        let Some(record) = record else { break };
        let line = left.peek().map(|_| first_line(text, record));
        left.for_each(|position| spans[position] = line.clone());
    }
    let is_any_lost = paths.iter().zip(&columns).any(|(path, column)| path.len() > 1 && column.is_none());
    Ok((spans, header.past_limit().filter(|_| is_any_lost)))
}

/// The heading that a path of one key names.
pub(super) fn lone_heading(header: &Header, path: &Path) -> Option<Span> {
    let key = path.get(0).filter(|segment| path.len() == 1 && matches!(segment, Segment::Key(_)))?;
    Some(header.headings[header.named_column(key)?].1.clone())
}

/// The header that the paths mean, and the records after it.
fn choose_header<'a>(text: &'a str, paths: &[&Path]) -> Result<(Header, Records<'a>), Box<Flaw>> {
    let read = |at, dialect| {
        let mut records = Records::new(text, at, dialect);
        Header::read(text, &mut records).map(|header| (header, records))
    };
    let layout = Layout::of(text);
    let (header, records) = read(layout.header, layout.dialect)?;
    let columns = || paths.iter().filter_map(|path| path.get(1));
    let names_a_heading = |segment: &Segment| match segment {
        // A number that is the position of a column is taken for that.
        Segment::Index(number) if *number < header.headings.len() => false,
        _ => header.named_column(segment).is_some(),
    };
    if columns().any(names_a_heading) {
        return Ok((header, records));
    }
    let names: HashSet<String> = columns()
        .filter(|segment| matches!(segment, Segment::Key(_)))
        .map(|name| comparable(&name.to_string()))
        .collect();
    if names.is_empty() && columns().next().is_some() && paths.iter().all(|path| lone_heading(&header, path).is_none())
    {
        return Ok((Header::default(), Records::new(text, 0, layout.dialect)));
    }
    match named_header(text, &names) {
        Some((at, dialect)) => read(at, dialect),
        None => Ok((header, records)),
    }
}

/// A name without case and outer spaces.
fn comparable(name: &str) -> String {
    name.trim().to_lowercase()
}

/// Where the first record starts that has one of `names` as a cell under some separator, and that separator.
fn named_header(text: &str, names: &HashSet<String>) -> Option<(usize, Dialect)> {
    let first_named = |dialect| {
        let mut records = Records::new(text, 0, dialect);
        for _ in 0..SAMPLE {
            let (mut named, mut cells) = (0, 0);
            let record = records.next(|column, cell| {
                named += usize::from(column < MAX_COLUMNS && names.contains(&comparable(&cell.text())));
                cells += 1;
                Ok(())
            });
            let start = record.ok()??.start;
            if named > 0 {
                return Some((start, std::cmp::Reverse((named, cells)), dialect));
            }
        }
        None
    };
    // In a tie, the comma comes first.
    let candidates = Dialect::all(text).rev().filter(|_| !names.is_empty()).filter_map(first_named);
    candidates.min_by_key(|&(start, fit, _)| (start, fit)).map(|(start, _, dialect)| (start, dialect))
}
