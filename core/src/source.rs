//! Places in text.

use std::num::NonZeroU32;
use std::ops::Range;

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

/// Code points are counted ahead for every block of this many bytes, so a long line costs no more than a short one.
const BLOCK: usize = 128;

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
    line_starts: Vec<usize>,
    chars_before_block: Vec<usize>,
}

impl<'a> SourceText<'a> {
    /// Indexes `text`, in time linear in its length.
    pub fn new(name: impl Into<Text>, text: &'a str) -> Self {
        let first = if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
        let line_starts = std::iter::once(first).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        let mut chars_before_block = vec![0];
        let mut total = 0;
        for block in text.as_bytes().chunks_exact(BLOCK) {
            total += count_chars(block);
            chars_before_block.push(total);
        }
        Self { unplaced: Source::named(name), text, line_starts, chars_before_block }
    }

    /// The place of these bytes. A range that reaches past the text, or splits a character, is moved to fit.
    pub fn span(&self, bytes: Range<usize>) -> Source {
        let (line, column) = self.position(bytes.start);
        let (end_line, end_column) = self.position(bytes.end.max(bytes.start));
        self.unplaced.clone().with_start(line, column).with_end(end_line, end_column)
    }

    fn position(&self, byte: usize) -> (u32, u32) {
        let mut byte = byte.clamp(self.line_starts[0], self.text.len());
        while !self.text.is_char_boundary(byte) {
            byte -= 1;
        }
        let line = self.line_starts.partition_point(|&start| start <= byte);
        let column = self.chars_before(byte) - self.chars_before(self.line_starts[line - 1]) + 1;
        let saturate = |n: usize| u32::try_from(n).unwrap_or(u32::MAX);
        (saturate(line), saturate(column))
    }

    fn chars_before(&self, byte: usize) -> usize {
        let block = byte / BLOCK;
        self.chars_before_block[block] + count_chars(&self.text.as_bytes()[block * BLOCK..byte])
    }

    pub(crate) fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    /// A line (from 1) without its line break, and the byte offset in it of `column` (from 1), or of its end.
    pub(crate) fn locate(&self, line: usize, column: usize) -> Option<(&'a str, usize)> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let end = self.line_starts.get(line).map_or(self.text.len(), |next| next - 1);
        let text = &self.text[start..end];
        let text = text.strip_suffix('\r').unwrap_or(text);

        let wanted = self.chars_before(start).saturating_add(column.saturating_sub(1));
        let block = self.chars_before_block.partition_point(|&chars| chars <= wanted) - 1;
        let mut char_starts = (block * BLOCK..self.text.len()).filter(|&at| self.text.is_char_boundary(at));
        let byte = char_starts.nth(wanted - self.chars_before_block[block]).unwrap_or(self.text.len());
        Some((text, (byte - start).min(text.len())))
    }
}

fn count_chars(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}
