//! The report and JSON.

use std::ffi::c_int;

use resultant::{Dialect, Problems, Report, SourceFile, Text, host, problem};

use super::args::{
    BorrowedResult, Bytes, CText, Checked, OwnedResult, OwnedText, make, read, required, rslt_str_t, slice,
};
use crate::panic::stop_panic;
use crate::{Portable, Value, misuse};

/// The text of a source, so that a report can show its lines. The empty name stands for sources with no name.
#[repr(C)]
pub struct rslt_source_text_t {
    name: rslt_str_t,
    text: rslt_str_t,
}

impl rslt_source_text_t {
    /// The name and the text.
    ///
    /// # Safety
    ///
    /// The caller filled both in by the header's rule for texts.
    pub(super) unsafe fn parts(&self) -> (Bytes<'_>, Bytes<'_>) {
        // SAFETY: the caller's promise.
        unsafe { (self.name.bytes(), self.text.bytes()) }
    }
}

/// How a report looks. All zeros is the default.
#[repr(C)]
pub struct rslt_report_options_t {
    sources: *const rslt_source_text_t,
    source_count: usize,
    /// Show at most this many problems and warnings, or all for 0.
    limit: usize,
    color: bool,
}

/// `{"value": v}` or `{"problems": [...]}`.
pub const RSLT_DIALECT_STANDARD: c_int = 0;
/// `{"success": v}` or `{"failure": e}`, with `problems` beside it only if something would otherwise be lost.
pub const RSLT_DIALECT_SUCCESS_FAILURE: c_int = 1;

/// Writes the result. Where that fails, it writes the failure that says why.
pub(super) fn write(
    result: BorrowedResult<'_>,
    format: impl FnOnce(&Portable) -> Checked<String>,
    plainly: fn(&Portable) -> String,
) -> OwnedText {
    let written = stop_panic(|| format(result.get()?), Err);
    read(|| {
        let explain = |why| match result.get() {
            Ok(outcome) => plainly(&outcome.clone().fail(why)),
            Err(_) => plainly(&problem(why)),
        };
        Some(written.unwrap_or_else(explain).into())
    })
}

pub(super) fn checked(written: Result<String, Problems>) -> Checked<String> {
    written.map_err(|problems| problems[0].clone().map_error(Value::from))
}

/// # Formats
///
/// The report for people: problems, then warnings, with help and causes, then a count, with no final line break.
/// `options` may be NULL. No format returns NULL: where it cannot write the result, it writes a failure that says why.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_report(result: BorrowedResult<'_>, options: Option<&rslt_report_options_t>) -> OwnedText {
    // SAFETY: the same rules.
    unsafe { report(result, Ok(Vec::new()), options, false) }
}

/// As `rslt_report`, in order of source name, line and column, with warnings among the problems. Entries with no place come
/// last, in their own order.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_report_sorted(
    result: BorrowedResult<'_>,
    options: Option<&rslt_report_options_t>,
) -> OwnedText {
    // SAFETY: the same rules.
    unsafe { report(result, Ok(Vec::new()), options, true) }
}

/// # Safety
///
/// `options` keeps the header's rules for arrays and texts.
pub(super) unsafe fn report(
    result: BorrowedResult<'_>,
    files: Checked<Vec<SourceFile>>,
    options: Option<&rslt_report_options_t>,
    sort: bool,
) -> OwnedText {
    let plainly = |outcome: &Portable| outcome.report().to_string();
    let format = |outcome: &Portable| {
        let files = files?;
        let report = files.iter().fold(outcome.report().with_sort(sort), Report::with_file);
        let Some(options) = options else { return Ok(report.to_string()) };
        // SAFETY: the header's rules for arrays and texts.
        let sources: Checked<Vec<(Text, Text)>> = unsafe {
            let sources = required(slice(options.sources, options.source_count), "the array of sources")?;
            sources.iter().map(|it| Ok((it.name.bytes().text("a name")?, it.text.bytes().text("a text")?))).collect()
        };
        let sources = sources?;
        let report = sources.iter().fold(report, |report, (name, text)| report.with_source(name, text));
        Ok(report
            .with_color(options.color)
            .with_limit(if options.limit == 0 { usize::MAX } else { options.limit })
            .to_string())
    };
    write(result, format, plainly)
}

/// Whether a report on this file descriptor should have colour: it is a terminal, `NO_COLOR` is unset or empty, and `TERM`
/// is not `dumb`.
#[unsafe(no_mangle)]
pub extern "C" fn rslt_use_color(fd: c_int) -> bool {
    // SAFETY: `isatty` takes any number.
    read(|| Some(unsafe { libc::isatty(fd) } == 1 && host::color_allowed()))
}

/// Compact JSON that every language reads. For a value that JSON cannot hold (bytes, a pointer, NaN) it is the JSON of a
/// failure with the code `resultant.encode`. Such an error is written as its message alone.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_to_json(result: BorrowedResult<'_>) -> OwnedText {
    // SAFETY: the same rules.
    unsafe { rslt_to_json_as(result, RSLT_DIALECT_STANDARD) }
}

/// As `rslt_to_json`, in one of the `RSLT_DIALECT_` forms.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_to_json_as(result: BorrowedResult<'_>, dialect: c_int) -> OwnedText {
    let format = |outcome: &Portable| match dialect {
        RSLT_DIALECT_STANDARD => checked(outcome.to_json()),
        RSLT_DIALECT_SUCCESS_FAILURE => checked(outcome.to_json_as(Dialect::SuccessFailure)),
        _ => Err(misuse(format_args!("there is no dialect {dialect}"))),
    };
    let plainly: fn(&Portable) -> String = match dialect {
        RSLT_DIALECT_SUCCESS_FAILURE => |failure| failure.to_json_as(Dialect::SuccessFailure).unwrap_or_default(),
        _ => |failure| failure.to_json().unwrap_or_default(),
    };
    write(result, format, plainly)
}

/// Reads either dialect. What is not a result reads as a failure with the code `resultant.decode` that says why and where.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_from_json(json: CText<'_>) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    from_json(unsafe { json.terminated() }, host::MAX_BYTES)
}

/// As `rslt_from_json`, with a length. The bytes may be UTF-8 or UTF-16, and at most 256 MiB.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_from_json_n(json: CText<'_>, len: usize) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    from_json(unsafe { json.sized(len) }, host::MAX_BYTES)
}

/// As `rslt_from_json_n`, with another limit on the size.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_from_json_within(json: CText<'_>, len: usize, max_bytes: usize) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    from_json(unsafe { json.sized(len) }, max_bytes)
}

fn from_json(json: Bytes<'_>, max_bytes: usize) -> OwnedResult {
    make(|| required(json.0, "the JSON text").map_or_else(problem, |json| crate::from_json(json, max_bytes)))
}

/// Frees a text that the library returned as `char *`. Do not shorten it first. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_string_free(text: OwnedText) {
    drop(text);
}

/// A SARIF 2.1.0 log of one run of `tool`, with a result for each problem, warning and note. `version` may be NULL.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_to_sarif(result: BorrowedResult<'_>, tool: CText<'_>, version: CText<'_>) -> OwnedText {
    // SAFETY: by the header's rule for texts, each is NULL or ends in a NUL.
    let (tool, version) = unsafe { (tool.terminated(), version.terminated().0.map(Text::from_bytes)) };
    let format = |outcome: &Portable| Ok(outcome.to_sarif(&tool.text("the tool")?, version.as_deref()));
    write(result, format, |failure| failure.to_sarif("resultant", None))
}
