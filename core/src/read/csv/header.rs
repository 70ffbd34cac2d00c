//! A CSV's headings, and which of them a path's segment means.

use std::collections::HashMap;

use super::records::Records;
use crate::data::Span;
use crate::read::flaw::{Flaw, Read};
use crate::read::{Format, first_line, loose_form, text_of};
use crate::{Segment, Text};

/// How many columns a header may have.
pub(crate) const MAX_COLUMNS: usize = 1 << 16;

#[derive(Default)]
pub(crate) struct Header {
    /// Up to the last one that is not empty, and at most [`MAX_COLUMNS`].
    pub(crate) headings: Vec<(Text, Span)>,
    /// The span of the first heading past the limit.
    pub(crate) cut_at: Option<Span>,
    /// Its first line.
    pub(crate) line: Span,
    /// The lines above it that were passed over.
    pub(crate) preamble: Option<Span>,
    /// The first heading that has text after its closing quote.
    pub(super) malformed: Option<Span>,
    /// The column of each heading. Of repeated ones, the last counts.
    exact: HashMap<Text, usize>,
    /// The same without outer spaces.
    trimmed: HashMap<Text, usize>,
    /// The same in the loose form, or `None` where different headings share it.
    loose: HashMap<Text, Option<usize>>,
}

impl Header {
    /// Reads the next record as a header.
    pub(crate) fn read(text: &str, records: &mut Records<'_>) -> Read<Self> {
        let (mut header, mut width) = (Self::default(), 0);
        let line = records.next(|column, cell| {
            if cell.is_malformed() {
                header.malformed.get_or_insert(cell.span.clone());
            }
            if column < MAX_COLUMNS {
                width = if cell.is_empty() { width } else { column + 1 };
                header.headings.push((Text::from(&*cell.text()), cell.span));
            } else if !cell.is_empty() {
                header.cut_at.get_or_insert(cell.span);
            }
            Ok(())
        })?;
        header.headings.truncate(width);
        header.line = first_line(text, line.unwrap_or(0..0));
        let mut buffer = String::new();
        for (column, (heading, _)) in header.headings.iter().enumerate() {
            let trimmed = heading.trim();
            header.exact.insert(heading.clone(), column);
            if trimmed.len() < heading.len() {
                header.trimmed.insert(trimmed.into(), column);
            }
            let earlier = header.loose.entry(loose_form(trimmed, &mut buffer).into()).or_insert(Some(column));
            *earlier = earlier.filter(|&earlier| header.headings[earlier].0.trim() == trimmed).map(|_| column);
        }
        Ok(header)
    }

    /// The column whose heading is exactly `name`.
    pub(crate) fn exact_column(&self, name: &str) -> Option<usize> {
        self.exact.get(&Text::from(name)).copied()
    }

    /// The column whose heading `segment` names. Names match as keys do in the other formats, and without outer spaces.
    pub(crate) fn named_column(&self, segment: &Segment) -> Option<usize> {
        let name = text_of(segment);
        let trimmed = name.trim();
        // A name with no letter has no loose match, since `-1` and `1` are different keys.
        let loose = || {
            let form = Text::from(loose_form(trimmed, &mut String::new()));
            *self.loose.get(&form).filter(|_| trimmed.contains(char::is_alphabetic))?
        };
        let without_spaces = || self.exact_column(trimmed).max(self.trimmed.get(&Text::from(trimmed)).copied());
        self.exact_column(&name).or_else(without_spaces).or_else(loose)
    }

    /// The column that `segment` names, or else that has its number.
    pub(crate) fn column(&self, segment: &Segment) -> Option<usize> {
        self.named_column(segment).or(if let Segment::Index(number) = segment { Some(*number) } else { None })
    }

    /// The refusal of a header that has too many columns.
    pub(crate) fn past_limit(&self) -> Option<Box<Flaw>> {
        let why = format!("the {} has more columns than the limit of {MAX_COLUMNS}", Format::Csv.name());
        self.cut_at.clone().map(|span| Flaw::limit(why, span))
    }
}
