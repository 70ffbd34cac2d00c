//! Making and reading values.

use std::ffi::c_void;
use std::ptr;

use resultant::{Json, host};

use super::args::{Bytes, CText, read, required, rslt_str_t, slice};
use super::value_struct::rslt_value_t;
use crate::{Pointer, Value};

/// What a value holds.
#[repr(C)]
pub enum rslt_kind_t {
    RSLT_KIND_NONE,
    RSLT_KIND_BOOL,
    RSLT_KIND_INT,
    RSLT_KIND_DOUBLE,
    RSLT_KIND_TEXT,
    RSLT_KIND_BYTES,
    RSLT_KIND_JSON,
    RSLT_KIND_POINTER,
    /// Made from bad input. It becomes a problem that says why, as soon as it is put in a result.
    RSLT_KIND_INVALID,
}

/// Borrowed bytes.
#[repr(C)]
pub struct rslt_bytes_t {
    ptr: *const u8,
    len: usize,
}

/// Frees what a pointer points to. It may run on any thread.
pub type rslt_destroy_fn = Option<unsafe extern "C" fn(pointer: *mut c_void)>;

/// # Values
///
/// The value none, which stands for null and for no value.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn rslt_none() -> rslt_value_t {
    Value::None.into()
}

/// A boolean.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn rslt_bool(value: bool) -> rslt_value_t {
    Value::Bool(value).into()
}

/// An integer.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn rslt_int(value: i64) -> rslt_value_t {
    Value::Int(value).into()
}

/// A floating-point number.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn rslt_double(value: f64) -> rslt_value_t {
    Value::Double(value).into()
}

/// A copy of a text.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_text(text: CText<'_>) -> rslt_value_t {
    // SAFETY: the header's rule for texts.
    rslt_value_t::make(|| required(unsafe { text.copy_terminated() }, "the text").map(Value::Text))
}

/// As `rslt_text`, with a length.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_text_n(text: CText<'_>, len: usize) -> rslt_value_t {
    // SAFETY: the header's rule for texts.
    rslt_value_t::make(|| unsafe { text.sized(len) }.text("the text").map(Value::Text))
}

/// A copy of some bytes. JSON cannot hold them.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_bytes(bytes: *const c_void, len: usize) -> rslt_value_t {
    // SAFETY: the header's rule for arrays.
    let bytes = unsafe { slice(bytes.cast::<u8>(), len) };
    rslt_value_t::make(|| required(bytes, "the array of bytes").map(|bytes| Value::Bytes(bytes.into())))
}

/// The value that a JSON text describes. An array, an object, or a number too long for an int64 or a double stays JSON,
/// made compact; anything else becomes its plain kind. Bad JSON gives an invalid value with the code `resultant.decode`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_json(json: CText<'_>) -> rslt_value_t {
    // SAFETY: the header's rule for texts.
    parse(unsafe { json.terminated() })
}

/// As `rslt_json`, with a length.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_json_n(json: CText<'_>, len: usize) -> rslt_value_t {
    // SAFETY: the header's rule for texts.
    parse(unsafe { json.sized(len) })
}

fn parse(json: Bytes<'_>) -> rslt_value_t {
    rslt_value_t::make(|| match json.text("the JSON text")?.parse::<Json>() {
        Ok(json) => Ok(json.into()),
        Err(problems) => Err(problems[0].clone().map_error(Value::from)),
    })
}

/// A pointer. `destroy(pointer)` runs exactly once, when the last value or result that holds it is freed. For a pointer
/// that needs no freeing, `destroy` is NULL.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_pointer(pointer: *mut c_void, destroy: rslt_destroy_fn) -> rslt_value_t {
    // SAFETY: what this function's documentation asks of `destroy`.
    Value::Pointer(unsafe { Pointer::new(pointer, pointer, destroy) }).into()
}

/// What the value holds. Each reader below gives false, 0, NULL or the empty text for another kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_value_kind(value: Option<&rslt_value_t>) -> rslt_kind_t {
    match inside(value) {
        Value::None => rslt_kind_t::RSLT_KIND_NONE,
        Value::Bool(_) => rslt_kind_t::RSLT_KIND_BOOL,
        Value::Int(_) => rslt_kind_t::RSLT_KIND_INT,
        Value::Double(_) => rslt_kind_t::RSLT_KIND_DOUBLE,
        Value::Text(_) => rslt_kind_t::RSLT_KIND_TEXT,
        Value::Bytes(_) => rslt_kind_t::RSLT_KIND_BYTES,
        Value::Json(_) => rslt_kind_t::RSLT_KIND_JSON,
        Value::Pointer(_) => rslt_kind_t::RSLT_KIND_POINTER,
        Value::Refused(_) => rslt_kind_t::RSLT_KIND_INVALID,
    }
}

fn inside(value: Option<&rslt_value_t>) -> &Value {
    value.map_or(&Value::None, |value| value)
}

/// The boolean.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_value_bool(value: Option<&rslt_value_t>) -> bool {
    matches!(inside(value), Value::Bool(true))
}

/// The integer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_value_int(value: Option<&rslt_value_t>) -> i64 {
    if let Value::Int(value) = inside(value) { *value } else { 0 }
}

/// The double, or the nearest one to an integer, since JSON writes some doubles as integers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_value_double(value: Option<&rslt_value_t>) -> f64 {
    match *inside(value) {
        Value::Double(value) => value,
        Value::Int(value) => value as f64,
        _ => 0.0,
    }
}

/// The text, with the bytes that it was given.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_value_text(value: Option<&rslt_value_t>) -> rslt_str_t {
    rslt_str_t::of(if let Value::Text(text) = inside(value) { Some(text) } else { None })
}

/// The bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_value_bytes(value: Option<&rslt_value_t>) -> rslt_bytes_t {
    match inside(value) {
        Value::Bytes(bytes) if !bytes.is_empty() => rslt_bytes_t { ptr: bytes.as_ptr(), len: bytes.len() },
        _ => rslt_bytes_t { ptr: ptr::null(), len: 0 },
    }
}

/// The JSON text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_value_json(value: Option<&rslt_value_t>) -> rslt_str_t {
    rslt_str_t::of(if let Value::Json(json) = inside(value) { Some(host::json_text(json)) } else { None })
}

/// The pointer. The value still owns it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_value_pointer(value: Option<&rslt_value_t>) -> *mut c_void {
    if let Value::Pointer(pointer) = inside(value) { pointer.get() } else { ptr::null_mut() }
}

/// Moves the value out and leaves none. This is how a callback passes on the value that it borrowed.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_value_take(value: Option<&mut rslt_value_t>) -> rslt_value_t {
    value.map(|value| std::mem::take(&mut **value)).unwrap_or_default().into()
}

/// A copy. A pointer is shared, and its destructor waits for the last holder.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_value_clone(value: Option<&rslt_value_t>) -> rslt_value_t {
    rslt_value_t::make(|| Ok(inside(value).clone()))
}

/// Frees what the value holds and leaves none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_value_free(value: Option<&mut rslt_value_t>) {
    read(|| value.map(|value| **value = Value::None))
}
