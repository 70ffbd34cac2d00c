//! C's pointers as types. None can be made in safe Rust from an arbitrary address: each comes from a C caller who keeps
//! the header's rules, or from a value that this crate owns.

use std::ffi::{CStr, CString, c_char};
use std::mem::ManuallyDrop;
use std::ptr;

use resultant::{Problem, Text, host};

use crate::handle::{self, LocalHandle};
use crate::panic::stop_panic;
use crate::{Handle, Portable, Value, misuse, rslt_result_t};

/// An argument, or the misuse that it was.
pub(super) type Checked<T> = Result<T, Problem<Value>>;

#[inline]
pub(super) fn required<T>(argument: Option<T>, name: &str) -> Checked<T> {
    argument.ok_or_else(|| misuse(format_args!("{name} is NULL")))
}

/// `rslt_result_t *`: consumed, so it is freed on every path.
#[repr(transparent)]
pub struct OwnedResult(*mut rslt_result_t);

impl OwnedResult {
    #[inline]
    pub(super) fn into_handle(self) -> Handle {
        // SAFETY: the caller gave the handle up, and `self` is not dropped.
        unsafe { Handle::from_raw(ManuallyDrop::new(self).0) }
    }

    pub(super) fn is_handle(&self) -> bool {
        // SAFETY: the handle is ours until `self` is consumed.
        unsafe { handle::is_readable(self.0) }
    }

    #[inline]
    pub(super) fn into_outcome(self) -> Portable {
        self.into_handle().into_outcome()
    }
}

impl From<Handle> for OwnedResult {
    #[inline]
    fn from(handle: Handle) -> Self {
        Self(handle.into_raw())
    }
}

impl Drop for OwnedResult {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the caller gave the handle up.
        unsafe { handle::release(self.0) }
    }
}

/// `const rslt_result_t *`: borrowed for `'a`.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct BorrowedResult<'a>(*const rslt_result_t, std::marker::PhantomData<&'a LocalHandle>);

impl<'a> BorrowedResult<'a> {
    #[inline]
    pub(super) fn local(self) -> Result<&'a LocalHandle, Box<Problem<Value>>> {
        // SAFETY: the caller keeps the handle alive while it uses what it borrowed.
        unsafe { handle::local(self.0) }
    }

    #[inline]
    pub(super) fn get(self) -> Checked<&'a Portable> {
        self.local().map(|local| local.contents.outcome()).map_err(|why| *why)
    }
}

/// `const char *`.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct CText<'a>(*const c_char, std::marker::PhantomData<&'a [u8]>);

impl<'a> CText<'a> {
    /// # Safety
    ///
    /// `self` is NULL or NUL-terminated.
    #[inline]
    pub(super) unsafe fn terminated(self) -> Bytes<'a> {
        // SAFETY: the caller's promise.
        Bytes((!self.0.is_null()).then(|| unsafe { CStr::from_ptr(self.0) }.to_bytes()))
    }

    /// A copy, or `None` for NULL. For the usual ASCII text this is quicker than [`Bytes::text`].
    ///
    /// # Safety
    ///
    /// `self` is NULL or NUL-terminated.
    #[inline(always)]
    pub(super) unsafe fn copy_terminated(self) -> Option<Text> {
        // SAFETY: the caller's promise.
        let text = (!self.0.is_null()).then(|| unsafe { CStr::from_ptr(self.0) })?;
        if !text.to_bytes().is_ascii() {
            return Some(Text::from_bytes(text.to_bytes()));
        }
        // SAFETY: ASCII is UTF-8, and so is the NUL.
        Some(host::text_with_nul(unsafe { str::from_utf8_unchecked(text.to_bytes_with_nul()) }))
    }

    /// # Safety
    ///
    /// `self` is NULL or has `len` readable bytes.
    #[inline]
    pub(super) unsafe fn sized(self, len: usize) -> Bytes<'a> {
        // SAFETY: the caller's promise.
        Bytes(unsafe { slice(self.0.cast(), len) })
    }
}

/// A text argument; `None` if it was NULL.
#[derive(Clone, Copy)]
pub(super) struct Bytes<'a>(pub(super) Option<&'a [u8]>);

impl Bytes<'_> {
    #[inline]
    pub(super) fn text(self, name: &str) -> Checked<Text> {
        required(self.0, name).map(Text::from_bytes)
    }

    pub(super) fn at_most(self, len: usize) -> Self {
        Self(self.0.map(|bytes| &bytes[..len.min(bytes.len())]))
    }
}

/// The problem with this message, or the misuse if there is none.
#[inline]
pub(super) fn text_problem(message: Bytes<'_>) -> Problem<Value> {
    message.text("the message").map_or_else(|misuse| misuse, |text| Problem::new(text.into()))
}

/// `(NULL, 0)` is empty. `None` for NULL with a length, and for a length that no array has, such as `(size_t)-1`.
///
/// # Safety
///
/// `items` is NULL or has `len` items that live for `'a`.
#[inline]
pub(super) unsafe fn slice<'a, T>(items: *const T, len: usize) -> Option<&'a [T]> {
    match len {
        0 => Some(&[]),
        _ if items.is_null() || std::alloc::Layout::array::<T>(len).is_err() => None,
        // SAFETY: the caller's promise.
        _ => Some(unsafe { std::slice::from_raw_parts(items, len) }),
    }
}

/// Takes over every handle in an array. The array itself stays the caller's.
///
/// # Safety
///
/// `results` is NULL or has `count` handles that the caller gives up.
pub(super) unsafe fn owned_array(results: *const *mut rslt_result_t, count: usize) -> Checked<Vec<OwnedResult>> {
    // SAFETY: the caller's promise.
    required(unsafe { slice(results, count) }, "the array of results")
        .map(|all| all.iter().copied().map(OwnedResult).collect())
}

/// A borrowed text. `ptr` is never NULL, and `ptr[len]` is NUL in a text that the library gives. It may hold NULs too.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct rslt_str_t {
    ptr: *const c_char,
    len: usize,
}

impl rslt_str_t {
    #[inline]
    pub(super) fn of(text: Option<&Text>) -> Self {
        Self::with_nul(text.map_or(b"\0", Text::given_bytes_with_nul))
    }

    #[inline]
    pub(super) fn with_nul(bytes: &[u8]) -> Self {
        Self { ptr: bytes.as_ptr().cast(), len: bytes.len() - 1 }
    }

    /// # Safety
    ///
    /// `self` is one that a caller filled in, with `len` bytes at `ptr` or with NULL.
    pub(super) unsafe fn bytes(&self) -> Bytes<'_> {
        // SAFETY: the caller's promise.
        Bytes(unsafe { slice(self.ptr.cast(), self.len) })
    }
}

impl Default for rslt_str_t {
    fn default() -> Self {
        Self::of(None)
    }
}

/// `char *`: a text that the caller frees with `rslt_string_free`.
#[repr(transparent)]
pub struct OwnedText(*mut c_char);

impl Default for OwnedText {
    fn default() -> Self {
        Self(ptr::null_mut())
    }
}

impl From<String> for OwnedText {
    fn from(text: String) -> Self {
        Self(CString::new(text).expect("every format escapes NUL").into_raw())
    }
}

impl Drop for OwnedText {
    fn drop(&mut self) {
        if !self.0.is_null() {
            // SAFETY: it came from `into_raw` above, and the caller gives it back with its length unchanged.
            drop(unsafe { CString::from_raw(self.0) });
        }
    }
}

/// Runs a function that makes a result. A panic becomes a failure.
#[inline]
pub(super) fn make(f: impl FnOnce() -> Portable) -> OwnedResult {
    guarded(|| Handle::wrapping(f()))
}

#[inline]
pub(super) fn guarded(f: impl FnOnce() -> Handle) -> OwnedResult {
    stop_panic(f, |panic| Handle::wrapping(resultant::problem(panic))).into()
}

/// Runs a chain step in the handle's own allocation. A panic becomes a failure.
#[inline]
pub(super) fn step(result: OwnedResult, f: impl FnOnce(Portable) -> Portable) -> OwnedResult {
    guarded(|| result.into_handle().step(f))
}

/// As [`step`], with one argument to check.
#[inline]
pub(super) fn step_with<A>(
    result: OwnedResult,
    argument: impl FnOnce() -> Checked<A>,
    f: impl FnOnce(Portable, A) -> Portable,
) -> OwnedResult {
    guarded(|| {
        // First, since a text may be borrowed from the very handle that the step consumes.
        let argument = argument();
        result.into_handle().step(|outcome| run_checked(outcome, argument, f))
    })
}

/// Runs a step with one argument. A misuse is appended to the problems, and the step is skipped.
#[inline]
pub(super) fn run_checked<A>(
    outcome: Portable,
    argument: Checked<A>,
    f: impl FnOnce(Portable, A) -> Portable,
) -> Portable {
    match argument {
        Ok(argument) => f(outcome, argument),
        Err(misuse) => outcome.fail(misuse),
    }
}

/// Runs a reader. A panic gives false, 0, NULL or the empty text, as NULL does.
#[inline]
pub(super) fn read<T: Default>(f: impl FnOnce() -> Option<T>) -> T {
    stop_panic(f, |_| None).unwrap_or_default()
}
