//! Places in text.

use std::num::NonZeroU32;
use std::ops::Range;
use std::sync::Arc;

use crate::Text;

/// Where in a text a problem is. Lines and columns count from 1, columns in code points, and the end is exclusive.
///
/// Every part is optional. [`SourceText::span`] makes one from a byte range.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Source {
    pub(crate) name: Option<Text>,
    line: Option<NonZeroU32>,
    column: Option<NonZeroU32>,
    end_line: Option<NonZeroU32>,
    end_column: Option<NonZeroU32>,
}

impl Source {
    /// A source with this name, usually a file's. The empty name is no name.
    pub fn named(name: impl Into<Text>) -> Self {
        Self { name: name.into().non_empty(), ..Self::default() }
    }

    /// Sets where the span starts. 0 stands for unknown.
    #[must_use]
    pub fn with_start(self, line: u32, column: u32) -> Self {
        Self { line: NonZeroU32::new(line), column: NonZeroU32::new(column), ..self }
    }

    /// Sets where the span ends. 0 stands for unknown.
    #[must_use]
    pub fn with_end(self, line: u32, column: u32) -> Self {
        Self { end_line: NonZeroU32::new(line), end_column: NonZeroU32::new(column), ..self }
    }

    /// The name.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The first line.
    pub fn line(&self) -> Option<u32> {
        self.line.map(NonZeroU32::get)
    }

    /// The first column.
    pub fn column(&self) -> Option<u32> {
        self.column.map(NonZeroU32::get)
    }

    /// The last line.
    pub fn end_line(&self) -> Option<u32> {
        self.end_line.map(NonZeroU32::get)
    }

    /// The column after the last.
    pub fn end_column(&self) -> Option<u32> {
        self.end_column.map(NonZeroU32::get)
    }

    pub(crate) fn non_empty(self) -> Option<Self> {
        (self != Self::default()).then_some(self)
    }

    pub(crate) fn name_if_unnamed(&mut self, name: &Text) {
        self.name.get_or_insert_with(|| name.clone());
    }
}

/// Code points and lines are counted ahead for every block of this many bytes. So a long line costs no more than a short
/// one, and the index has the same small size however many lines there are.
const BLOCK: usize = 192;

/// A named text, indexed to turn byte ranges into lines and columns.
///
/// A line ends at a line feed. A byte-order mark is not a column.
///
/// ```
/// let file = resultant::SourceText::new("app.toml", "[listener]\nport = 70000\n");
/// let source = file.span(18..23);
/// assert_eq!((source.line(), source.column(), source.end_column()), (Some(2), Some(8), Some(13)));
/// ```
#[derive(Clone, Debug)]
pub struct SourceText<'a> {
    unplaced: Source,
    text: &'a str,
    before_block: Arc<[Counts]>,
}

/// For each block of a text, and for the rest after the last whole one: what comes before it.
#[derive(Clone)]
pub(crate) struct LineIndex(Arc<[Counts]>);

impl LineIndex {
    pub(crate) fn of(text: &str) -> Self {
        let mut total = Counts::default();
        let after_each = text.as_bytes().chunks_exact(BLOCK).map(|block| {
            total = total.plus(block);
            total
        });
        Self(std::iter::once(Counts::default()).chain(after_each).collect())
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Counts {
    chars: usize,
    line_feeds: usize,
}

impl Counts {
    /// These counts, and those of at most one block more.
    fn plus(self, bytes: &[u8]) -> Self {
        // A block has fewer than 256 bytes, and sums of single bytes compile to vector instructions.
        let count =
            |is_counted: fn(u8) -> bool| usize::from(bytes.iter().map(|&byte| u8::from(is_counted(byte))).sum::<u8>());
        Self {
            chars: self.chars + count(|byte| byte & 0xC0 != 0x80),
            line_feeds: self.line_feeds + count(|byte| byte == b'\n'),
        }
    }
}

impl<'a> SourceText<'a> {
    /// Indexes `text`, in time linear in its length.
    pub fn new(name: impl Into<Text>, text: &'a str) -> Self {
        Self::indexed(name.into(), text, LineIndex::of(text))
    }

    pub(crate) fn indexed(name: Text, text: &'a str, LineIndex(before_block): LineIndex) -> Self {
        Self { unplaced: Source::named(name), text, before_block }
    }

    /// The place of one byte, with no end. It reads no more of the text than comes before that byte.
    pub(crate) fn point(name: impl Into<Text>, text: &str, byte: usize) -> Source {
        let end = char_start(text, byte);
        SourceText::new(name, &text[..end]).span(end..end).with_end(0, 0)
    }

    /// The place of these bytes. A range that reaches past the text, or splits a character, is moved to fit.
    pub fn span(&self, bytes: Range<usize>) -> Source {
        let (line, column) = self.position(bytes.start);
        let (end_line, end_column) = self.position(bytes.end.max(bytes.start));
        self.unplaced.clone().with_start(line, column).with_end(end_line, end_column)
    }

    fn position(&self, byte: usize) -> (u32, u32) {
        let before = self.before(char_start(self.text, byte));
        let line_start = self.line_start(before.line_feeds + 1).unwrap_or(0);
        let column = before.chars.saturating_sub(self.before(line_start).chars) + 1;
        let saturate = |n: usize| u32::try_from(n).unwrap_or(u32::MAX);
        (saturate(before.line_feeds + 1), saturate(column))
    }

    fn before(&self, byte: usize) -> Counts {
        let block = byte / BLOCK;
        self.before_block[block].plus(&self.text.as_bytes()[block * BLOCK..byte])
    }

    /// The byte at which a line (from 1) starts.
    fn line_start(&self, line: usize) -> Option<usize> {
        let line_feeds = line.checked_sub(1)?;
        if line_feeds == 0 {
            return Some(if self.text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 });
        }
        let block = self.before_block.partition_point(|before| before.line_feeds < line_feeds) - 1;
        let mut later = (block * BLOCK..self.text.len()).filter(|&at| self.text.as_bytes()[at] == b'\n');
        later.nth(line_feeds - self.before_block[block].line_feeds - 1).map(|at| at + 1)
    }

    pub(crate) fn line_count(&self) -> usize {
        self.before(self.text.len()).line_feeds + 1
    }

    /// A line (from 1) without its line break, and the byte offset in it of `column` (from 1), or of its end.
    pub(crate) fn line_and_offset(&self, line: usize, column: usize) -> Option<(&'a str, usize)> {
        let start = self.line_start(line)?;
        let end = self.line_start(line + 1).map_or(self.text.len(), |next| next - 1);
        let text = &self.text[start..end];
        let text = text.strip_suffix('\r').unwrap_or(text);

        let wanted = self.before(start).chars.saturating_add(column.saturating_sub(1));
        let block = self.before_block.partition_point(|before| before.chars <= wanted) - 1;
        let mut char_starts = (block * BLOCK..self.text.len()).filter(|&at| self.text.is_char_boundary(at));
        let byte = char_starts.nth(wanted - self.before_block[block].chars).unwrap_or(self.text.len());
        Some((text, (byte - start).min(text.len())))
    }
}

/// The start of the character that `byte` is in, or the end of the text.
fn char_start(text: &str, byte: usize) -> usize {
    (0..=byte.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}
