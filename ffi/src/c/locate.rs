//! Places in a text: from a path, or from a range of bytes.

use std::ffi::c_int;

use resultant::{Format, SourceText, Text, host};

use super::args::{Bytes, CText, Checked, OwnedResult, required, step_with};
use super::format::rslt_source_text_t;
use super::lazy::{defer, rslt_lazy_t};
use super::problem::{OwnedProblem, change_checked};
use crate::{Portable, misuse};

/// # Places in a text
///
/// The format that the name's extension says, or else the first of JSON, TOML and YAML that parses.
pub const RSLT_FORMAT_AUTO: c_int = 0;
/// JSON, with comments and trailing commas allowed.
pub const RSLT_FORMAT_JSON: c_int = 1;
/// JSON Lines. A path starts with the index of a line that is not blank.
pub const RSLT_FORMAT_JSONL: c_int = 2;
/// YAML. If there are several documents, a path starts with the index of one.
pub const RSLT_FORMAT_YAML: c_int = 3;
/// TOML.
pub const RSLT_FORMAT_TOML: c_int = 4;
/// CSV. A path is the index of a record, and then a column's name or number.
pub const RSLT_FORMAT_CSV: c_int = 5;

/// `None` for `RSLT_FORMAT_AUTO`.
pub(super) fn named_format(format: c_int) -> Checked<Option<Format>> {
    Ok(Some(match format {
        RSLT_FORMAT_AUTO => return Ok(None),
        RSLT_FORMAT_JSON => Format::Json,
        RSLT_FORMAT_JSONL => Format::Jsonl,
        RSLT_FORMAT_YAML => Format::Yaml,
        RSLT_FORMAT_TOML => Format::Toml,
        RSLT_FORMAT_CSV => Format::Csv,
        _ => return Err(misuse(format_args!("there is no format {format}"))),
    }))
}

/// The checked arguments of `locate`. They are copies, since the text may be borrowed from the result that is consumed.
struct Arguments {
    name: Text,
    text: Text,
    format: Option<Format>,
}

impl Arguments {
    fn new(name: Bytes<'_>, text: Bytes<'_>, format: c_int) -> Checked<Self> {
        let format = named_format(format)?;
        // Of a text that is too large, just enough is copied for the core to refuse it, with or without a byte-order mark.
        let text = text.at_most(host::MAX_BYTES + 4);
        Ok(Self { name: name.text("the name")?, text: text.text("the text")?, format })
    }
}

fn locate(outcome: Portable, Arguments { name, text, format }: Arguments) -> Portable {
    host::locate(outcome, name, &text, format)
}

/// Gives each problem and warning the span that its path points at in `text`, the text that the data came from. One that
/// has a line already, or a source of another name, is left alone. If the text does not parse, each gets the name alone,
/// and a note with the code `resultant.locate` says why.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_locate(result: OwnedResult, name: CText<'_>, text: CText<'_>) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    let (name, text) = unsafe { (name.terminated(), text.terminated()) };
    step_with(result, || Arguments::new(name, text, RSLT_FORMAT_AUTO), locate)
}

/// As `rslt_locate`, with the text's length and one of the `RSLT_FORMAT_` values.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_locate_as(
    result: OwnedResult,
    name: CText<'_>,
    text: CText<'_>,
    len: usize,
    format: c_int,
) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    let (name, text) = unsafe { (name.terminated(), text.sized(len)) };
    step_with(result, || Arguments::new(name, text, format), locate)
}

/// `rslt_locate`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_locate(
    lazy: Option<Box<rslt_lazy_t>>,
    name: CText<'_>,
    text: CText<'_>,
) -> Box<rslt_lazy_t> {
    // SAFETY: the header's rule for texts.
    let (name, text) = unsafe { (name.terminated(), text.terminated()) };
    defer(lazy, Arguments::new(name, text, RSLT_FORMAT_AUTO), locate)
}

/// `rslt_locate_as`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_locate_as(
    lazy: Option<Box<rslt_lazy_t>>,
    name: CText<'_>,
    text: CText<'_>,
    len: usize,
    format: c_int,
) -> Box<rslt_lazy_t> {
    // SAFETY: the header's rule for texts.
    let (name, text) = unsafe { (name.terminated(), text.sized(len)) };
    defer(lazy, Arguments::new(name, text, format), locate)
}

/// As `rslt_at`, for all the segments of a JSON pointer such as `/servers/0`, or of a dotted path such as `servers[0].port`.
/// This is what other languages write as `at(parse_path(text))`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_at_path(result: OwnedResult, path: CText<'_>) -> OwnedResult {
    // SAFETY: by the header's rule for texts, `path` is NULL or ends in a NUL.
    let path = unsafe { path.terminated() };
    step_with(result, || path.text("the path"), |outcome, path| outcome.at(resultant::parse_path(&path)))
}

/// Sets a problem's source to the bytes from `start` up to `end` of a named text, as lines and columns. A range that
/// reaches past the text, or splits a character, is moved to fit. Each call reads the text up to `end`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_with_byte_range(
    problem: Option<Box<OwnedProblem>>,
    source: Option<&rslt_source_text_t>,
    start: usize,
    end: usize,
) -> Option<Box<OwnedProblem>> {
    let parts = required(source, "the source").and_then(|source| {
        // SAFETY: the header's rule for texts.
        let (name, text) = unsafe { source.parts() };
        Ok((name.text("the name")?, required(text.0, "the text")?))
    });
    change_checked(problem, parts, |problem, (name, bytes)| {
        let [start, end] = [start, end.max(start)].map(|offset| &bytes[..char_start(bytes, offset)]);
        let source = match str::from_utf8(end) {
            Ok(text) => SourceText::new(name, text).span(start.len()..text.len()),
            Err(_) => {
                // A report shows U+FFFD for bytes that are not UTF-8, so the columns are counted after that replacement.
                let [start, text] = [start, end].map(Text::from_bytes);
                SourceText::new(name, &text).span(start.len()..text.len())
            }
        };
        problem.with_source(source)
    })
}

/// The start of the character that `offset` is inside, and otherwise `offset` itself, at most the end of the text.
fn char_start(bytes: &[u8], offset: usize) -> usize {
    let offset = offset.min(bytes.len());
    let reaches_past = |&start: &usize| {
        let first =
            bytes[start..bytes.len().min(start + 4)].utf8_chunks().next().and_then(|it| it.valid().chars().next());
        first.is_some_and(|c| start + c.len_utf8() > offset)
    };
    (offset.saturating_sub(3)..offset).find(reaches_past).unwrap_or(offset)
}
