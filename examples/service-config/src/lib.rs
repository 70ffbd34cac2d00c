//! Checks a service's TOML file. `service_config.h` declares these functions for C.

mod check;
#[cfg(test)]
mod tests;

use std::ffi::{CStr, c_char};
use std::path::{Path, PathBuf};

use resultant::{Json, Outcome, SourceFile, ok, problem};
use resultant_ffi::{Value, guard, misuse, rslt_result_t};

/// The settings as JSON, or every mistake in the file.
///
/// # Safety
///
/// `path` is NULL or a NUL-terminated text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn service_config_check(path: *const c_char) -> *mut rslt_result_t {
    // SAFETY: the caller's promise.
    unsafe { with_path(path, |path| check_file(&SourceFile::read(path)).map(Value::from)) }
}

/// The file's text as the check saw it, for a report to quote.
///
/// # Safety
///
/// `path` is NULL or a NUL-terminated text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn service_config_text(path: *const c_char) -> *mut rslt_result_t {
    // SAFETY: the caller's promise.
    unsafe { with_path(path, |path| ok(SourceFile::read(path).text().into())) }
}

fn check_file(file: &SourceFile) -> Outcome<Json> {
    file.check(check::settings).then(|settings| Json::encode(&settings).into())
}

/// # Safety
///
/// `path` is NULL or a NUL-terminated text.
unsafe fn with_path(path: *const c_char, f: impl FnOnce(&Path) -> Outcome<Value>) -> *mut rslt_result_t {
    guard(|| {
        if path.is_null() {
            return problem(misuse("the path is NULL"));
        }
        // SAFETY: the caller's promise.
        let path = &to_path(unsafe { CStr::from_ptr(path) });
        f(path).map_error(Value::from)
    })
}

#[cfg(unix)]
fn to_path(text: &CStr) -> PathBuf {
    use std::os::unix::ffi::OsStrExt;
    std::ffi::OsStr::from_bytes(text.to_bytes()).into()
}

/// Where a path is not bytes, the caller passes UTF-8.
#[cfg(not(unix))]
fn to_path(text: &CStr) -> PathBuf {
    text.to_string_lossy().into_owned().into()
}
