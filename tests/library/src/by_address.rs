//! Functions that are written by hand, and whose callers take the address of a handle.

use std::ffi::{CStr, c_char};

use resultant::{Json, Outcome, SourceFile, problem};
use resultant_ffi::{Portable, Value, guard, misuse, rslt_result_t};

/// The demo's settings as JSON, or every mistake in the file.
///
/// # Safety
///
/// `path` is NULL or a NUL-terminated text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn service_config_check(path: *const c_char) -> *mut rslt_result_t {
    let check = |path: &str| as_json(SourceFile::read(path).check(crate::settings::check_settings));
    // SAFETY: `path` is NULL or ends in a NUL, as this function requires.
    unsafe { with_text(path, "the path", check) }
}

/// `check_order`, for an order as JSON text.
///
/// # Safety
///
/// `order` is NULL or a NUL-terminated text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn check_order_json(order: *const c_char) -> *mut rslt_result_t {
    let check = |text: &str| match serde_json::from_str(text) {
        Ok(order) => as_json(crate::orders::check_order(order).map_error(|fault| fault.to_string())),
        Err(error) => problem(Value::from(error.to_string())),
    };
    // SAFETY: `order` is NULL or ends in a NUL, as this function requires.
    unsafe { with_text(order, "the order", check) }
}

fn as_json(outcome: Outcome<impl serde::Serialize>) -> Portable {
    outcome.then(|value| Json::encode(&value).into()).map(Value::from).map_error(Value::from)
}

/// # Safety
///
/// `text` is NULL or a NUL-terminated text.
unsafe fn with_text(text: *const c_char, what: &str, f: impl FnOnce(&str) -> Portable) -> *mut rslt_result_t {
    guard(|| {
        if text.is_null() {
            return problem(misuse(format_args!("{what} is NULL")));
        }
        // SAFETY: the text is not NULL, so it ends in a NUL.
        f(&unsafe { CStr::from_ptr(text) }.to_string_lossy())
    })
}
