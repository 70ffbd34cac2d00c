//! The layout that every copy of the library agrees on. `docs/crossing.md` describes it for other implementers.

use std::ffi::c_void;
use std::ptr;

use resultant::{Json, Text, host, problem};

use crate::fields::{self, FieldValue};
use crate::panic::stop_panic;
use crate::pointer::{self, Release};
use crate::{Pointer, Portable, Value, misuse};

/// The version of the handle's layout and of the C functions. Copies exchange handles when theirs are equal.
pub const ABI_VERSION: u32 = 1;

pub(crate) const TAG: [u8; 8] = *b"RSLTHNDL";

/// A value or one or more problems, and any warnings.
#[expect(non_camel_case_types, reason = "the name that C sees")]
pub struct rslt_result_t {
    _opaque: (),
}

/// The start of every handle, in every ABI version.
#[repr(C)]
pub(crate) struct Header {
    pub(crate) tag: [u8; 8],
    pub(crate) abi_version: u32,
    pub(crate) table: &'static Table,
}

/// The maker's functions. `size` and `free` come first in every ABI version; within one, entries are only appended.
#[repr(C)]
pub(crate) struct Table {
    pub(crate) size: usize,
    pub(crate) free: unsafe extern "C" fn(handle: *mut rslt_result_t),
    /// Calls `sink` with each field, and returns false if it could not give them all.
    pub(crate) send: unsafe extern "C" fn(handle: *const rslt_result_t, sink: Sink, context: *mut c_void) -> bool,
    /// The handle's companion, after setting it to `offer` if it had none. A handle frees its companion with itself.
    pub(crate) attach:
        unsafe extern "C" fn(handle: *const rslt_result_t, offer: *mut rslt_result_t) -> *mut rslt_result_t,
}

pub(crate) type Sink = unsafe extern "C" fn(context: *mut c_void, field: u32, datum: &Datum);

/// The value of a field. A [`Sink`] borrows it for one call.
#[repr(C)]
pub(crate) struct Datum {
    kind: u32,
    /// A boolean, an integer, or the bits of a double.
    number: i64,
    /// A text, bytes, JSON text, or a pointer's address.
    data: *const u8,
    len: usize,
    /// The receiver of a pointer calls `retain(owner)` to keep it, and later `release(owner)`.
    owner: *mut c_void,
    retain: Option<Release>,
    release: Option<Release>,
}

const NONE: u32 = 0;
const BOOL: u32 = 1;
const INT: u32 = 2;
const DOUBLE: u32 = 3;
const TEXT: u32 = 4;
const BYTES: u32 = 5;
const JSON: u32 = 6;
const POINTER: u32 = 7;

impl Datum {
    fn number(kind: u32, number: i64) -> Self {
        Self { kind, number, data: ptr::null(), len: 0, owner: ptr::null_mut(), retain: None, release: None }
    }

    fn bytes(kind: u32, bytes: &[u8]) -> Self {
        Self { data: bytes.as_ptr(), len: bytes.len(), ..Self::number(kind, 0) }
    }

    fn of(borrowed: FieldValue<'_>) -> Self {
        match borrowed {
            FieldValue::Value(Value::None | Value::Refused(_)) => Self::number(NONE, 0),
            FieldValue::Value(&Value::Bool(value)) => Self::number(BOOL, value.into()),
            FieldValue::Value(&Value::Int(value)) | FieldValue::Int(value) => Self::number(INT, value),
            FieldValue::Value(Value::Double(value)) => Self::number(DOUBLE, value.to_bits().cast_signed()),
            FieldValue::Value(Value::Text(text)) | FieldValue::Text(text) => Self::bytes(TEXT, text.given_bytes()),
            FieldValue::Value(Value::Bytes(bytes)) => Self::bytes(BYTES, bytes),
            FieldValue::Value(Value::Json(json)) => Self::bytes(JSON, json.as_str().as_bytes()),
            FieldValue::Value(Value::Pointer(shared)) => Self {
                data: shared.get().cast(),
                owner: shared.owner(),
                retain: Some(pointer::retain),
                release: Some(pointer::release),
                ..Self::number(POINTER, 0)
            },
        }
    }

    /// # Safety
    ///
    /// The datum must come from a copy of the library that follows the ABI, and still be valid.
    unsafe fn to_value(&self) -> Value {
        // SAFETY: for the kinds that call this, `data` points to `len` readable bytes.
        let bytes = || if self.len == 0 { &[] } else { unsafe { std::slice::from_raw_parts(self.data, self.len) } };
        let refused = |why: String| Value::Refused(misuse(why).into());
        match self.kind {
            NONE => Value::None,
            BOOL => Value::Bool(self.number != 0),
            INT => Value::Int(self.number),
            DOUBLE => Value::Double(f64::from_bits(self.number.cast_unsigned())),
            TEXT => Value::Text(Text::from_bytes(bytes())),
            BYTES => Value::Bytes(bytes().into()),
            JSON => String::from_utf8_lossy(bytes())
                .parse::<Json>()
                .map_or_else(|why| refused(why.to_string()), Value::from),
            // SAFETY: the maker's `retain` takes a count that its `release` gives back, on any thread.
            POINTER => Value::Pointer(unsafe {
                self.retain.inspect(|retain| retain(self.owner));
                Pointer::new(self.data.cast_mut().cast(), self.owner, self.release)
            }),
            kind => refused(format!("the result holds a value of kind {kind}, which this version does not know")),
        }
    }
}

/// The maker's side of [`Table::send`].
///
/// # Safety
///
/// It must be sound to call `sink` with `context`.
pub(crate) unsafe fn send(outcome: &Portable, sink: Sink, context: *mut c_void) -> bool {
    // SAFETY: the caller's promise; each datum borrows from `outcome`, which outlives the call.
    let mut forward = |field, borrowed: FieldValue<'_>| unsafe { sink(context, field, &Datum::of(borrowed)) };
    let send_all = || {
        fields::list(outcome, &mut forward);
        true
    };
    stop_panic(send_all, |_| false)
}

#[derive(Default)]
struct Received {
    fields: Vec<(u32, Value)>,
    panicked: bool,
}

/// Copies a result out of another copy's handle.
///
/// # Safety
///
/// `handle` must be live, of this ABI version, and have `table` as its table.
pub(crate) unsafe fn receive(handle: *const rslt_result_t, table: &Table) -> Portable {
    unsafe extern "C" fn sink(context: *mut c_void, field: u32, datum: &Datum) {
        // SAFETY: `context` is the `Received` below, which nothing else touches until `send` returns.
        let received = unsafe { &mut *context.cast::<Received>() };
        // SAFETY: the datum is valid during this call.
        match stop_panic(|| Some(unsafe { datum.to_value() }), |_| None) {
            Some(value) => received.fields.push((field, value)),
            None => received.panicked = true,
        }
    }

    let mut received = Received::default();
    // SAFETY: the caller's promise.
    let complete = unsafe { (table.send)(handle, sink, (&raw mut received).cast()) };
    if complete && !received.panicked {
        return fields::assemble(received.fields);
    }
    let failure = misuse("the result could not be read whole from its maker").with_code(host::PANIC);
    if received.fields.is_empty() { problem(failure) } else { fields::assemble(received.fields).fail(failure) }
}
