//! The layout that every copy of the library agrees on. `docs/crossing.md` describes it for other implementers.

use std::ffi::c_void;
use std::ptr;

use resultant::{Json, Text, host, problem};

use crate::fields::{self, Lent};
use crate::panic::stop_panic;
use crate::pointer::{self, Release};
use crate::{Pointer, Portable, Value, misuse, rslt_result_t};

/// The version of the handle's layout and of the C functions. Copies exchange handles when theirs are equal.
pub const ABI_VERSION: u32 = 1;

pub(crate) const TAG: [u8; 8] = *b"RSLTHNDL";

/// The start of every handle, in every ABI version.
#[repr(C)]
pub(crate) struct Header {
    pub(crate) tag: [u8; 8],
    pub(crate) abi_version: u32,
    pub(crate) table: &'static Table,
}

/// The maker's functions. `size` and `free` stand first in every ABI version; within one, entries are only appended.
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

/// A value that is lent for one call of a [`Sink`].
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

    fn of(lent: Lent<'_>) -> Self {
        match lent {
            Lent::Value(Value::None | Value::Refused(_)) => Self::number(NONE, 0),
            Lent::Value(&Value::Bool(value)) => Self::number(BOOL, value.into()),
            Lent::Value(&Value::Int(value)) | Lent::Int(value) => Self::number(INT, value),
            Lent::Value(Value::Double(value)) => Self::number(DOUBLE, value.to_bits().cast_signed()),
            Lent::Value(Value::Text(text)) | Lent::Text(text) => Self::bytes(TEXT, text.given_bytes()),
            Lent::Value(Value::Bytes(bytes)) => Self::bytes(BYTES, bytes),
            Lent::Value(Value::Json(json)) => Self::bytes(JSON, json.as_str().as_bytes()),
            Lent::Value(Value::Pointer(shared)) => Self {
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
    /// The datum must be on loan from a maker that keeps the ABI.
    unsafe fn to_value(&self) -> Value {
        // SAFETY: for the kinds that call this, the maker lends `len` bytes at `data`.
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
    let mut forward = |field, lent: Lent<'_>| unsafe { sink(context, field, &Datum::of(lent)) };
    let send_all = || {
        fields::list(outcome, &mut forward);
        true
    };
    stop_panic(send_all, |_| false)
}

#[derive(Default)]
struct Inbox {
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
        // SAFETY: `context` is the inbox below, which nothing else touches until `send` returns.
        let inbox = unsafe { &mut *context.cast::<Inbox>() };
        // SAFETY: the maker lends the datum for this call.
        match stop_panic(|| Some(unsafe { datum.to_value() }), |_| None) {
            Some(value) => inbox.fields.push((field, value)),
            None => inbox.panicked = true,
        }
    }

    let mut inbox = Inbox::default();
    // SAFETY: the caller's promise.
    let complete = unsafe { (table.send)(handle, sink, (&raw mut inbox).cast()) };
    if complete && !inbox.panicked {
        return fields::assemble(inbox.fields);
    }
    let failure = misuse("the result could not be read whole from its maker").with_code(host::PANIC);
    if inbox.fields.is_empty() { problem(failure) } else { fields::assemble(inbox.fields).fail(failure) }
}
