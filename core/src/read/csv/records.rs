//! Splits a text into records and cells.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, ReaderBuilder};

use crate::data::Span;
use crate::read::Format;
use crate::read::flaw::{Flaw, Read};

/// How a text divides its cells.
#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    pub(super) separator: u8,
    /// False if a quote is a character like any other.
    pub(super) has_quoting: bool,
}

/// One cell. Its span includes its quotes.
pub(crate) struct Cell<'a> {
    pub(crate) span: Span,
    written: &'a str,
    is_quoted: bool,
}

impl<'a> Cell<'a> {
    /// Its text, without its quotes.
    #[inline]
    pub(crate) fn text(&self) -> Cow<'a, str> {
        match self.inside_quotes() {
            Some(inside) if inside.contains('"') => inside.replace("\"\"", "\"").into(),
            Some(inside) => inside.into(),
            None => self.written.into(),
        }
    }

    /// Whether it has nothing but blanks.
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.inside_quotes().unwrap_or(self.written).trim_ascii().is_empty()
    }

    /// Whether it starts with a quote, and has more than blanks after the quote that closes it.
    pub(super) fn is_malformed(&self) -> bool {
        self.is_quoted && self.inside_quotes().is_none_or(|inside| inside.split("\"\"").any(|part| part.contains('"')))
    }

    /// Whether it has a quote, but does not start with one.
    pub(super) fn has_stray_quote(&self) -> bool {
        !self.is_quoted && self.written.contains('"')
    }

    #[inline]
    fn inside_quotes(&self) -> Option<&'a str> {
        self.is_quoted.then(|| self.written[1..].trim_end_matches(' ').strip_suffix('"')).flatten()
    }
}

/// Reads records one at a time.
pub(crate) struct Records<'a> {
    text: &'a str,
    pub(super) at: usize,
    has_quoting: bool,
    parser: csv_core::Reader,
    /// The parser needs a place to write each cell, though only its end is used.
    scratch: [u8; 256],
}

impl<'a> Records<'a> {
    /// Starts at the byte `at`, where a record starts.
    pub(crate) fn new(text: &'a str, at: usize, Dialect { separator, has_quoting }: Dialect) -> Self {
        let parser = ReaderBuilder::new().delimiter(separator).quoting(has_quoting).build();
        Self { text, at, has_quoting, parser, scratch: [0; 256] }
    }

    /// Moves to the start of the next record, and tells whether there was an empty line on the way.
    pub(super) fn skip_line_breaks(&mut self) -> bool {
        let before = self.text.as_bytes()[..self.at].last().copied();
        let breaks = &self.text[self.at..][..self.leading(|byte| matches!(byte, b'\n' | b'\r'))];
        self.at += breaks.len();
        // The parser stops at the CR of a CRLF.
        !(breaks.is_empty() || (breaks == "\n" && before == Some(b'\r')))
    }

    /// Calls `visit` with the position of each cell in the next record and the cell, and gives the record's span.
    /// An empty line is no record.
    #[inline]
    pub(crate) fn next(&mut self, mut visit: impl FnMut(usize, Cell<'a>) -> Read) -> Read<Option<Span>> {
        self.skip_line_breaks();
        let start = self.at;
        if start == self.text.len() {
            return Ok(None);
        }
        for column in 0.. {
            let (cell, is_last) = self.cell()?;
            let end = cell.span.end;
            visit(column, cell)?;
            if is_last {
                return Ok(Some(start..end));
            }
        }
        Ok(None)
    }

    /// The next cell, and whether it ends its record.
    #[inline]
    fn cell(&mut self) -> Read<(Cell<'a>, bool)> {
        let bytes = self.text.as_bytes();
        // People write `a, "b, c"`, and mean a quoted cell.
        let spaces = self.leading(|byte| byte == b' ');
        let is_quoted = self.has_quoting && bytes.get(self.at + spaces) == Some(&b'"');
        if is_quoted {
            self.at += spaces;
        }
        let start = self.at;
        loop {
            // The end of the text is read as a line break, which ends any cell that has no open quote.
            let at_end = self.at == bytes.len();
            let (result, read, _) =
                self.parser.read_field(if at_end { b"\n" } else { &bytes[self.at..] }, &mut self.scratch);
            self.at += if at_end { 0 } else { read };
            match result {
                ReadFieldResult::Field { record_end } => {
                    let span = start..self.at - usize::from(!at_end);
                    return Ok((Cell { written: &self.text[span.clone()], span, is_quoted }, record_end));
                }
                _ if at_end => return Err(Flaw::syntax(Format::Csv, "a quote is not closed", start..start + 1)),
                _ => {}
            }
        }
    }

    #[inline]
    fn leading(&self, is_skipped: impl Fn(u8) -> bool) -> usize {
        self.text.as_bytes()[self.at..].iter().take_while(|&&byte| is_skipped(byte)).count()
    }
}
