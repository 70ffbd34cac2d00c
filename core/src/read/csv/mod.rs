//! CSV. Its data is a list of maps from heading to text.

mod header;
mod layout;
mod records;

pub(crate) use header::{Header, MAX_COLUMNS};
pub(crate) use layout::{Layout, SAMPLE};
pub(crate) use records::{Dialect, Records};

use super::flaw::{Flaw, Read};
use super::{Builder, Format, Remark, first_line};
use crate::data::{Content, HIDDEN, Id, Kind, Span};

/// Reads the whole table. The cells of a record are added one after another, so a column's cell is found by its number.
pub(super) fn read(out: &mut Builder<'_>, omit_empty: bool) -> Read<Id> {
    let (text, layout) = (out.text, Layout::of(out.text));
    let mut records = Records::new(text, layout.header, layout.dialect);
    let mut header = Header::read(text, &mut records)?;
    header.preamble = layout.preamble;
    if let Some(flaw) = header.past_limit().or_else(|| header.malformed.clone().map(|span| malformed(text, span))) {
        return Err(flaw);
    }
    // Each column's key, whether it is in the data, and whether it has a heading of its own. A spreadsheet may have several
    // empty columns between its others. Only one of them can have the empty heading.
    let columns = Vec::from_iter(header.headings.iter().enumerate().map(|(column, (heading, _))| {
        let is_last = header.exact_column(heading) == Some(column);
        (out.store(heading), is_last, is_last || !heading.trim().is_empty())
    }));

    let table = out.add_alone(Content::LIST, 0..0);
    let (mut index, mut cells) = (0, Vec::new());
    loop {
        let mut extra: Option<Span> = None;
        cells.clear();
        let record = records.next(|column, cell| {
            if cell.is_malformed() {
                return Err(malformed(text, cell.span));
            }
            if columns.get(column).is_none_or(|&(_, _, has_heading)| !has_heading) && !cell.is_empty() {
                extra.get_or_insert(cell.span.clone()).end = cell.span.end;
            }
            cells.extend((column < columns.len()).then_some(cell));
            Ok(())
        })?;
        let Some(span) = record else { break };
        if extra.is_none() && cells.iter().all(|cell| cell.is_empty()) {
            continue;
        }
        let record = out.add_item(table, index, Content::MAP, first_line(text, span));
        for (cell, &(key, is_in_data, _)) in cells.iter().zip(&columns) {
            let content = Content::stored(Kind::Text, out.store(&cell.text()));
            let member = out.add_child(record, key, content, cell.span.clone());
            if !is_in_data || (omit_empty && cell.is_empty()) {
                out.slot(member).flags |= HIDDEN;
            }
        }
        if let Some(extra) = extra {
            out.remark(record, Remark::ExtraCells(extra))?;
        }
        index += 1;
    }
    out.document.header = Some(header);
    Ok(table)
}

#[cold]
fn malformed(text: &str, cell: Span) -> Box<Flaw> {
    let help = "close the cell's quote at its end, and write each quote inside it twice";
    Flaw::syntax(Format::Csv, "a cell has text after its closing quote", first_line(text, cell)).with_help(help)
}
