//! Finds the separator and the header of a CSV text.
//!
//! Taking a row of data for the header is the worst outcome, so in a doubt the first record stays the header.

use super::records::{Dialect, Records};
use crate::data::Span;

/// The separators to try. If two fit equally well, the earlier one is used.
const SEPARATORS: [u8; 4] = *b"\t;|,";

/// How many records are read to find the header and the separator.
pub(crate) const SAMPLE: usize = 100;

pub(crate) struct Layout {
    pub(crate) dialect: Dialect,
    /// The byte at which the header starts, or the end of a text that has none.
    pub(crate) header: usize,
    /// From the first to the last line above the header that has any text, but for `sep=`.
    pub(super) preamble: Option<Span>,
}

impl Layout {
    pub(crate) fn of(text: &str) -> Self {
        if let Some((separator, end)) = named_separator(text) {
            return Sample::read(text, end, Dialect::of(text, separator)).fit(text).0;
        }
        let fits = Dialect::all(text).map(|dialect| Sample::read(text, 0, dialect).fit(text));
        let best = fits.min_by_key(|(_, fit)| (fit.columns < 2, fit.misfits, std::cmp::Reverse(fit.columns)));
        best.expect("there are separators").0
    }
}

/// The separator that a first line such as `sep=;` names, and where that line ends.
fn named_separator(text: &str) -> Option<(u8, usize)> {
    let line = text.split(['\n', '\r']).next()?;
    let unquoted = line.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(line);
    match unquoted.as_bytes().split_at_checked(4)? {
        (word, &[separator]) if word.eq_ignore_ascii_case(b"sep=") && separator != b'"' => {
            Some((separator, line.len()))
        }
        _ => None,
    }
}

impl Dialect {
    /// The way to read `text` with each separator.
    pub(crate) fn all(text: &str) -> impl DoubleEndedIterator<Item = Self> {
        SEPARATORS.into_iter().map(|separator| Self::of(text, separator))
    }

    fn of(text: &str, separator: u8) -> Self {
        let quoted = Self { separator, has_quoting: true };
        let is_plain_tsv =
            separator == b'\t' && text.contains('\t') && text.contains('"') && breaks_quoting(text, quoted);
        Self { separator, has_quoting: !is_plain_tsv }
    }
}

/// Whether the quotes break RFC 4180. One inside a cell does so only if no other cell needs its quotes.
fn breaks_quoting(text: &str, dialect: Dialect) -> bool {
    let (mut is_malformed, mut has_stray_quote, mut needs_quotes) = (false, false, false);
    let mut records = Records::new(text, 0, dialect);
    while !is_malformed {
        let record = records.next(|_, cell| {
            is_malformed |= cell.is_malformed();
            has_stray_quote |= cell.has_stray_quote();
            needs_quotes |= text[cell.span].contains(['\t', '\n', '\r']);
            Ok(())
        });
        match record {
            Ok(Some(_)) => {}
            Ok(None) => return has_stray_quote && !needs_quotes,
            Err(_) => break,
        }
    }
    true
}

/// What the rules need to know of one record.
#[derive(Default)]
struct Shape {
    span: Span,
    cells: usize,
    /// The number of cells up to the last one that is not empty.
    width: usize,
    /// Whether an empty line or a record of empty cells comes right before it.
    follows_gap: bool,
    is_comment: bool,
    starts_with_number: bool,
    is_malformed: bool,
}

/// How well a separator suits a text.
struct Fit {
    columns: usize,
    /// The lines that are passed over, or that do not fit the header.
    misfits: usize,
}

/// The first records of the text that are not empty, as one separator divides them.
struct Sample {
    dialect: Dialect,
    records: Vec<Shape>,
}

impl Sample {
    fn read(text: &str, start: usize, dialect: Dialect) -> Self {
        let (mut reader, mut records, mut follows_gap) = (Records::new(text, start, dialect), Vec::new(), false);
        while records.len() < SAMPLE {
            follows_gap |= reader.skip_line_breaks();
            let start = reader.at;
            let line = &text[start..];
            let is_comment = line.strip_prefix('#').is_some_and(|rest| rest.starts_with([' ', '\n', '\r']));
            let mut shape = Shape { follows_gap, is_comment, ..Shape::default() };
            let read = reader.next(|column, cell| {
                shape.cells += 1;
                shape.width = if cell.is_empty() { shape.width } else { column + 1 };
                shape.starts_with_number |= column == 0 && is_number(&cell.text());
                shape.is_malformed |= cell.is_malformed();
                Ok(())
            });
            let line_end = || start + line.find(['\n', '\r']).unwrap_or(line.len());
            match read {
                Ok(None) => break,
                // A quote in a comment opens no cell.
                _ if is_comment => {
                    shape.span = start..line_end();
                    reader = Records::new(text, (shape.span.end + 1).min(text.len()), dialect);
                }
                Ok(Some(span)) => shape.span = span,
                Err(_) => {
                    records.push(Shape {
                        span: start..line_end(),
                        width: shape.width.max(1),
                        is_malformed: true,
                        ..shape
                    });
                    break;
                }
            }
            follows_gap = shape.width == 0;
            records.extend((!follows_gap).then_some(shape));
        }
        Self { dialect, records }
    }

    fn fit(&self, text: &str) -> (Layout, Fit) {
        let position = self.header();
        let (above, table) = self.records.split_at(position);
        let columns = table.first().map_or(0, |header| header.width);
        let is_misfit = |record: &&Shape| record.width > columns || record.cells < columns || record.is_malformed;
        let preamble = above.first().zip(above.last()).map(|(first, last)| first.span.start..last.span.end);
        let header = table.first().map_or(text.len(), |header| header.span.start);
        let misfits = position + table.iter().filter(is_misfit).count();
        (Layout { dialect: self.dialect, header, preamble }, Fit { columns, misfits })
    }

    /// The position of the header among the records.
    fn header(&self) -> usize {
        let records = &self.records[..];
        let after = |start: usize, widest: usize| {
            start + records[start..].iter().take_while(|it| it.is_comment || it.width <= widest).count()
        };
        let after_comments = after(0, 0);
        // Titles are records of one cell above a wider table.
        let after_titles = Some(after(0, 1)).filter(|&at| is_table(&records[at..], 1, 1)).unwrap_or(after_comments);

        // A block of `label;value` lines must end in a gap, and have a wider table below that starts with no number.
        let after_block = after(after_titles, 2);
        let (block, below) = (&records[after_titles..after_block], &records[after_block..]);
        let gap =
            records[after_titles..records.len().min(after_block + 1)].iter().rposition(|record| record.follows_gap);
        let ends_in_gap =
            gap.is_some_and(|gap| gap > 0 && block[gap..].iter().all(|it| it.is_comment || it.width == 1));
        let padded = block.iter().map(|record| record.cells).max().unwrap_or(0).max(2);
        if ends_in_gap && is_table(below, 2, padded) && !below[0].starts_with_number {
            return after_block;
        }

        // Some programs write the header itself as a comment, `# x,y`, right above the numbers.
        match records.get(after_titles.wrapping_sub(1)..).unwrap_or_default() {
            [comment, next, ..] if comment.is_comment && comment.width == next.width && next.width > 1 => {
                after_titles - usize::from(next.starts_with_number && !next.follows_gap)
            }
            _ => after_titles,
        }
    }
}

/// Whether at least two of the records, and most of them, are wider than `width` or have more cells than `cells`.
fn is_table(records: &[Shape], width: usize, cells: usize) -> bool {
    let wider = records.iter().filter(|record| record.width > width || record.cells > cells).count();
    wider >= 2 && wider * 2 > records.len()
}

/// Whether a cell is a number, a date or the like: digits and the marks between them.
fn is_number(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit()) && cell.chars().all(|c| c.is_ascii_digit() || " +-.,:/".contains(c))
}
