//! A person's file: its data as JSON, and the place of each member.

use std::ffi::{c_int, c_void};

use resultant::host::{self, Node};
use resultant::{Json, Outcome, Path, SourceFile, ok, problem};

use super::args::{
    BorrowedResult, CText, Checked, OwnedResult, OwnedText, make, read, required, rslt_str_t, slice, step_with,
};
use super::chain::rslt_then_fn;
use super::format::{report, rslt_report_options_t};
use super::lazy::{defer, rslt_lazy_t};
use super::locate::named_format;
use super::problems::{rslt_segment_t, rslt_source_t};
use super::value_struct::rslt_value_t;
use crate::panic::stop_panic;
use crate::{Portable, Value};

/// A JSON, JSON Lines, YAML, TOML or CSV file that a person wrote. It never changes, so threads may share it.
pub struct rslt_source_file_t(Checked<SourceFile>);

/// A misuse is kept in the file, and comes out as a problem when the file is used.
fn boxed(f: impl FnOnce() -> Checked<SourceFile>) -> Box<rslt_source_file_t> {
    Box::new(rslt_source_file_t(stop_panic(f, Err)))
}

fn borrowed(file: Option<&rslt_source_file_t>) -> Checked<&SourceFile> {
    required(file, "the file")?.0.as_ref().map_err(Clone::clone)
}

/// The files of an array.
///
/// # Safety
///
/// `files` is NULL or points at `count` pointers, each NULL or a live file.
pub(super) unsafe fn file_array(files: *const Option<&rslt_source_file_t>, count: usize) -> Checked<Vec<SourceFile>> {
    // SAFETY: the array has `count` items, as this function requires.
    let files = required(unsafe { slice(files, count) }, "the array of files")?;
    files.iter().map(|&file| borrowed(file).cloned()).collect()
}

/// # Source files
///
/// Reads a file in UTF-8 or UTF-16. Its name is `path`. It never returns NULL: if the file cannot be read or decoded,
/// `rslt_source_file_parse` says why.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_source_file_read(path: CText<'_>) -> Box<rslt_source_file_t> {
    // SAFETY: by the header's rule for texts, `path` is NULL or ends in a NUL.
    let path = unsafe { path.terminated() };
    boxed(|| {
        let name = path.text("the path")?;
        #[cfg(unix)]
        let path = <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(name.given_bytes());
        #[cfg(not(unix))]
        let path = name.as_str();
        Ok(host::file::read(name.clone(), path.as_ref()))
    })
}

/// A file with these bytes, which are copied. The extension of `name` says its format, and failing that it is the first of
/// JSON, TOML and YAML that parses.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_source_file_new(name: CText<'_>, text: CText<'_>, len: usize) -> Box<rslt_source_file_t> {
    // SAFETY: by the header's rule for texts, `name` is NULL or ends in a NUL, and `text` is NULL or has `len` bytes.
    let (name, text) = unsafe { (name.terminated(), text.sized(len)) };
    // Of a text that is too large, just enough is copied for the core to refuse it.
    let bytes = text.at_most(host::MAX_BYTES + 1).0;
    boxed(|| Ok(host::file::of_bytes(name.text("the name")?, Ok(required(bytes, "the text")?.into()))))
}

/// The same file in one of the `RSLT_FORMAT_` formats, whatever its name.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_source_file_with_format(
    file: Option<Box<rslt_source_file_t>>,
    format: c_int,
) -> Box<rslt_source_file_t> {
    boxed(|| {
        let file = required(file, "the file")?.0?;
        Ok(named_format(format)?.into_iter().fold(file, SourceFile::with_format))
    })
}

/// The same file, where the empty cells of a CSV are absent from its data.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_source_file_with_omit_empty(
    file: Option<Box<rslt_source_file_t>>,
    omit_empty: bool,
) -> Box<rslt_source_file_t> {
    boxed(|| Ok(required(file, "the file")?.0?.with_omit_empty(omit_empty)))
}

/// Frees a file. Results that were made from it stay valid. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_source_file_free(file: Option<Box<rslt_source_file_t>>) {
    read(|| file.map(drop))
}

/// The name that problems get as their source.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_source_file_name(file: Option<&rslt_source_file_t>) -> rslt_str_t {
    rslt_str_t::of(borrowed(file).ok().map(|file| host::file::texts(file).0))
}

/// The text in UTF-8, without a byte-order mark. It is empty if the file could not be read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_source_file_text(file: Option<&rslt_source_file_t>) -> rslt_str_t {
    rslt_str_t::of(borrowed(file).ok().map(|file| host::file::texts(file).1))
}

/// The headings of a CSV, as a JSON array that you own. It is none for another format, or if the file does not parse.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_source_file_headings(file: Option<&rslt_source_file_t>) -> rslt_value_t {
    rslt_value_t::make(|| Ok(Json::encode(&borrowed(file)?.headings()).map_or(Value::None, Value::from)))
}

/// The place of the member or item at a path of `len` segments. Its line is 0 if the file has no such member.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_source_file_source_of(
    file: Option<&rslt_source_file_t>,
    path: *const rslt_segment_t,
    len: usize,
) -> rslt_source_t {
    let find = || {
        // SAFETY: by the header's rules, `path` is NULL or has `len` segments, and each key has the bytes that it says.
        let path: Option<Path> = unsafe { slice(path, len)?.iter().map(|segment| segment.to_segment()).collect() };
        borrowed(file).ok()?.source_of(path?)
    };
    // The name is borrowed from the file, since the source does not outlive this call.
    let name = rslt_str_t::of(borrowed(file).ok().map(|file| host::file::texts(file).0));
    stop_panic(find, |_| None).map_or_else(|| None.into(), |source| rslt_source_t::from(Some(&source)).named(name))
}

/// The data, as a JSON value or a scalar, or the problems of reading it, each with its line. Dates and times are texts. An
/// infinity or a NaN, which JSON lacks, is a problem at its member.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_source_file_parse(file: Option<&rslt_source_file_t>) -> OwnedResult {
    make(|| borrowed(file).map_or_else(problem, |file| host::file::check(file, as_json)))
}

/// `rslt_source_file_parse`, then `f` on the data, and then `rslt_locate_file`. After a repeated key, `f` still runs, on the
/// last value. A problem that `f` finds in several records of a CSV, for a column that the header lacks, is given once.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_source_file_check(
    file: Option<&rslt_source_file_t>,
    f: rslt_then_fn,
    ctx: *mut c_void,
) -> OwnedResult {
    make(|| match borrowed(file).and_then(|file| Ok((file, required(f, "the callback")?))) {
        Ok((file, f)) => host::file::check(file, |data| super::steps::then(as_json(data), f, ctx)),
        Err(misuse) => problem(misuse),
    })
}

fn as_json(data: Node<'_>) -> Portable {
    data.to_json().map_or_else(|problems| Outcome::from(problems).map_error(Value::from), |json| ok(json.into()))
}

fn locate(outcome: Portable, files: Vec<SourceFile>) -> Portable {
    outcome.locate_files(&files)
}

/// As `rslt_locate`, in the data that `rslt_source_file_parse` reads from this file.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_locate_file(result: OwnedResult, file: Option<&rslt_source_file_t>) -> OwnedResult {
    step_with(result, || Ok(vec![borrowed(file)?.clone()]), locate)
}

/// As `rslt_locate_file`, in layers of settings, where each file overrides those before it. A problem is placed in the last
/// file that has its whole path, or else in the last that has most of it.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_locate_files(
    result: OwnedResult,
    files: *const Option<&rslt_source_file_t>,
    count: usize,
) -> OwnedResult {
    // SAFETY: by the header's rule for arrays, `files` is NULL or has `count` items.
    step_with(result, || unsafe { file_array(files, count) }, locate)
}

/// `rslt_locate_file`, deferred. The file may be freed at once.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_locate_file(
    lazy: Option<Box<rslt_lazy_t>>,
    file: Option<&rslt_source_file_t>,
) -> Box<rslt_lazy_t> {
    defer(lazy, borrowed(file).map(|file| vec![file.clone()]), locate)
}

/// `rslt_locate_files`, deferred. The files may be freed at once.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_locate_files(
    lazy: Option<Box<rslt_lazy_t>>,
    files: *const Option<&rslt_source_file_t>,
    count: usize,
) -> Box<rslt_lazy_t> {
    // SAFETY: by the header's rule for arrays, `files` is NULL or has `count` items.
    defer(lazy, unsafe { file_array(files, count) }, locate)
}

/// As `rslt_report`, or with `sort` as `rslt_report_sorted`, and it shows the lines of these files too. For a CSV, a path is
/// shown without its record's index.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_report_files(
    result: BorrowedResult<'_>,
    files: *const Option<&rslt_source_file_t>,
    count: usize,
    options: Option<&rslt_report_options_t>,
    sort: bool,
) -> OwnedText {
    // SAFETY: by the header's rules for arrays and texts, `files` and the arrays in `options` have the sizes that they say.
    unsafe { report(result, file_array(files, count), options, sort) }
}
