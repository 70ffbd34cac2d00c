//! CSV. A path is a record's index, and then a column's name or number.

use std::collections::{BTreeMap, HashMap, HashSet};

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::Span;
use super::keys::{WantedKeys, index_of};
use super::outline::{Outline, Place, first_line};
use super::read_error::ReadError;
use crate::{Path, Segment};

/// The separators to try. If two fit equally well, the earlier one is used.
const SEPARATORS: [u8; 4] = *b",;\t|";

/// How many records are read to find the header and the separator.
const SAMPLE: usize = 100;

pub(super) fn find_spans(text: &str, paths: &[&Path]) -> Result<Vec<Option<Span>>, ReadError> {
    let names = paths.iter().filter_map(|path| match path.get(1)? {
        Segment::Key(name) => Some(comparable(name)),
        Segment::Index(_) => None,
    });
    let names: HashSet<String> = names.collect();
    let by_number = names.is_empty() && paths.iter().any(|path| path.len() > 1);
    let samples = SEPARATORS.map(|separator| Sample::read(text, separator));
    let (sample, header) = named_header(&samples, &names).unwrap_or_else(|| {
        // `max_by_key` returns the last of several equal items.
        let sample = samples.iter().rev().max_by_key(|sample| sample.regularity()).unwrap_or(&samples[0]);
        (sample, sample.likely_header())
    });
    let headings = sample.records.get(header).filter(|_| !by_number).map_or(&[][..], |record| &record.cells);
    let columns = columns(headings, paths);

    let mut paths_by_record: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (position, path) in paths.iter().enumerate() {
        let record =
            path.get(0).and_then(index_of).and_then(|at| at.checked_add(if by_number { 0 } else { header + 1 }));
        record.into_iter().for_each(|record| paths_by_record.entry(record).or_default().push(position));
    }
    let mut spans = vec![None; paths.len()];
    let (mut records, mut cells) = (Records::new(text, sample.separator), Vec::new());
    for index in 0.. {
        let positions = paths_by_record.get(&index).map_or(&[][..], Vec::as_slice);
        cells.clear();
        let Some(record) = records.next(|span, _| cells.extend((!positions.is_empty()).then_some(span)))? else {
            break;
        };
        let line = (!positions.is_empty()).then(|| first_line(text, record));
        for &position in positions {
            spans[position] = columns[position].and_then(|column| cells.get(column).cloned()).or(line.clone());
        }
    }
    Ok(spans)
}

/// A name without case and outer spaces.
fn comparable(name: &str) -> String {
    name.trim().to_lowercase()
}

/// The first record, under any separator, with a cell that a path names.
fn named_header<'a>(samples: &'a [Sample], names: &HashSet<String>) -> Option<(&'a Sample, usize)> {
    let named = |record: &Record| record.cells.iter().filter(|cell| names.contains(&comparable(cell))).count();
    let candidates = samples.iter().filter_map(|sample| {
        let index = sample.records.iter().position(|record| named(record) > 0)?;
        Some((sample, index))
    });
    candidates.min_by_key(|&(sample, index)| {
        let record = &sample.records[index];
        (record.start, std::cmp::Reverse((named(record), record.cells.len())))
    })
}

/// The position of each path's column. Names match headings as keys match in the other formats.
fn columns(headings: &[String], paths: &[&Path]) -> Vec<Option<usize>> {
    let trimmed = |segment: &Segment| match segment {
        Segment::Key(name) => Segment::Key(name.trim().into()),
        Segment::Index(number) => Segment::Index(*number),
    };
    let wanted: Vec<Segment> = paths.iter().filter_map(|path| path.get(1)).map(trimmed).collect();
    let mut outline = Outline::new(WantedKeys::new(&wanted));
    let header = outline.new_container();
    for (position, heading) in headings.iter().enumerate() {
        if let Some(key) = outline.wanted_key(heading.trim(), false) {
            // The outline holds spans, so a column's position is kept as the start of one.
            outline.add_member(header, key, Place { span: position..position, inside: None });
        }
    }
    let exact: HashMap<&str, usize> = headings.iter().enumerate().map(|(at, heading)| (heading.as_str(), at)).collect();
    let by_name = |segment: &Segment| outline.child(header, &trimmed(segment)).map(|place| place.span.start);
    let column = |segment: &Segment| match segment {
        Segment::Key(name) => exact.get(name.as_str()).copied().or_else(|| by_name(segment)),
        Segment::Index(number) => by_name(segment).or(Some(*number)),
    };
    paths.iter().map(|path| path.get(1).and_then(column)).collect()
}

/// The first records of the text, as one separator divides them.
struct Sample {
    separator: u8,
    records: Vec<Record>,
}

struct Record {
    start: usize,
    cells: Vec<String>,
}

impl Sample {
    /// No header has more cells. The rest of a longer record is not kept, so that one huge line takes little memory.
    const MAX_CELLS: usize = 1 << 16;

    fn read(text: &str, separator: u8) -> Self {
        let mut reader = Records::new(text, separator);
        let records = std::iter::from_fn(|| {
            let mut cells = Vec::new();
            let keep = |_, content: &[u8]| {
                cells.extend((cells.len() < Self::MAX_CELLS).then(|| String::from_utf8_lossy(content).into_owned()));
            };
            let start = reader.next(keep).ok()??.start;
            Some(Record { start, cells })
        });
        Self { separator, records: records.take(SAMPLE).collect() }
    }

    /// How many records have the commonest number of cells, and that number. Records of one cell do not count.
    fn regularity(&self) -> (usize, usize) {
        let widths = || self.records.iter().map(|record| record.cells.len()).filter(|&width| width > 1);
        widths().map(|width| (widths().filter(|&other| other == width).count(), width)).max().unwrap_or((0, 0))
    }

    /// The header when no path names a heading: the first record with two cells that are not empty. A title has one.
    fn likely_header(&self) -> usize {
        let filled = |record: &Record| record.cells.iter().filter(|cell| !cell.trim().is_empty()).count();
        self.records.iter().position(|record| filled(record) > 1).unwrap_or(0)
    }
}

/// Reads records one at a time.
struct Records<'a> {
    text: &'a [u8],
    at: usize,
    parser: csv_core::Reader,
    /// A buffer that starts with the content of the current cell. It grows to fit the longest cell.
    content: Vec<u8>,
}

impl<'a> Records<'a> {
    fn new(text: &'a str, separator: u8) -> Self {
        Self {
            text: text.as_bytes(),
            at: 0,
            parser: ReaderBuilder::new().delimiter(separator).build(),
            content: vec![0; 256],
        }
    }

    /// Calls `visit` with the span and the content of each cell in the next record, and gives the record's span.
    fn next(&mut self, mut visit: impl FnMut(Span, &[u8])) -> Result<Option<Span>, ReadError> {
        self.at += self.leading(|byte| matches!(byte, b'\n' | b'\r'));
        let start = self.at;
        if start == self.text.len() {
            return Ok(None);
        }
        loop {
            let (span, length, is_last) = self.cell()?;
            visit(span.clone(), &self.content[..length]);
            if is_last {
                return Ok(Some(start..span.end));
            }
        }
    }

    /// The next cell's span, the length of its content, and whether it ends its record.
    fn cell(&mut self) -> Result<(Span, usize, bool), ReadError> {
        // People write `a, "b, c"`, and mean a quoted cell.
        let spaces = self.leading(|byte| byte == b' ');
        if self.text.get(self.at + spaces) == Some(&b'"') {
            self.at += spaces;
        }
        let (start, mut length) = (self.at, 0);
        loop {
            // The end of the text is read as a line break, which ends any cell that has no open quote.
            let at_end = self.at == self.text.len();
            let input = if at_end { b"\n" } else { &self.text[self.at..] };
            let (result, read, written) = self.parser.read_field(input, &mut self.content[length..]);
            self.at += if at_end { 0 } else { read };
            length += written;
            match result {
                ReadFieldResult::Field { record_end } => {
                    return Ok((start..self.at - usize::from(!at_end), length, record_end));
                }
                ReadFieldResult::OutputFull => self.content.resize(2 * length, 0),
                _ if at_end => return Err(ReadError::syntax("a quote is not closed", start)),
                _ => {}
            }
        }
    }

    fn leading(&self, is_skipped: impl Fn(u8) -> bool) -> usize {
        self.text[self.at..].iter().take_while(|&&byte| is_skipped(byte)).count()
    }
}
