//! The result handle: making one, and telling ours from another copy's.

use std::ffi::c_void;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering};

use resultant::{Problem, Text, problem};

use crate::contents::{Contents, InlineMessage};
use crate::panic::stop_panic;
use crate::portable::with_stored_messages;
use crate::table::{self, ABI_VERSION, Header, Sink, TAG, Table, rslt_result_t};
use crate::{Portable, Value, misuse};

/// Hands a result to another language, which must free it.
pub fn export(outcome: Portable) -> *mut rslt_result_t {
    Handle::new(outcome).into_raw()
}

/// Runs `f` and exports its result. A panic becomes a failure with the code `resultant.panic` and the panic's message.
pub fn guard(f: impl FnOnce() -> Portable) -> *mut rslt_result_t {
    export(stop_panic(f, problem))
}

/// Takes the result out of a handle that any copy of the library made, and frees the handle.
///
/// NULL, a wrong tag or another ABI version gives a failure with the code `resultant.misuse`.
///
/// # Safety
///
/// `handle` is NULL, or points to at least 8 readable bytes. If it is a handle, it must be live, and nothing may use it
/// afterwards.
pub unsafe fn adopt(handle: *mut rslt_result_t) -> Portable {
    // SAFETY: the caller's promise.
    unsafe { Handle::from_raw(handle) }.into_outcome()
}

/// The result in a handle that any copy of the library made, or why there is none.
///
/// # Safety
///
/// `handle` is NULL, or points to at least 8 readable bytes. If it is a handle, it must stay live for `'a`.
#[inline]
pub unsafe fn borrow<'a>(handle: *const rslt_result_t) -> Result<&'a Portable, Problem<Value>> {
    // SAFETY: the caller's promise.
    unsafe { local(handle) }.map(|local| local.contents.outcome()).map_err(|why| *why)
}

/// Owns a handle that this copy made.
pub struct Handle(Box<LocalHandle>);

#[repr(C)]
pub(crate) struct LocalHandle {
    header: Header,
    companion: Companion,
    pub(crate) contents: Contents,
    #[cfg(feature = "c-api")]
    pub(crate) warnings: std::sync::OnceLock<Box<Contents>>,
}

static TABLE: Table = Table { size: size_of::<Table>(), free, send, attach };

impl Handle {
    /// Puts a result in a new handle.
    pub fn new(outcome: Portable) -> Self {
        Self::wrapping(with_stored_messages(outcome))
    }

    /// As [`new`](Self::new), for a result whose problems already store their messages.
    #[inline]
    pub(crate) fn wrapping(outcome: Portable) -> Self {
        Self::of(|| Contents::Outcome(outcome))
    }

    /// A failure with one message, at less cost than through [`new`](Self::new).
    #[inline]
    pub fn problem(message: &[u8]) -> Self {
        if !InlineMessage::can_hold(message) {
            return Self::wrapping(problem(Value::Text(Text::from_bytes(message))));
        }
        let mut handle = Self::of(|| Contents::InlineMessage(InlineMessage::empty()));
        if let Contents::InlineMessage(room) = &mut handle.0.contents {
            room.fill(message);
        }
        handle
    }

    /// Allocates first, so that the handle is built in place and not copied from the stack.
    #[inline(always)]
    fn of(contents: impl FnOnce() -> Contents) -> Self {
        let room = Box::new_uninit();
        let local = LocalHandle {
            header: Header { tag: TAG, abi_version: ABI_VERSION, table: &TABLE },
            companion: Companion::default(),
            contents: contents(),
            #[cfg(feature = "c-api")]
            warnings: std::sync::OnceLock::new(),
        };
        Self(Box::write(room, local))
    }

    /// Takes over a handle. Another copy's is copied and freed; what is not a handle gives a misuse failure.
    ///
    /// # Safety
    ///
    /// As for [`adopt`].
    #[inline]
    pub unsafe fn from_raw(handle: *mut rslt_result_t) -> Self {
        // SAFETY: the caller's promise.
        match unsafe { header(handle) } {
            // SAFETY: only `into_raw` makes handles with our table.
            Ok(header) if ptr::eq(header.table, &TABLE) => Self(unsafe { Box::from_raw(handle.cast()) }),
            // SAFETY: the header says that this is a handle, and the caller gives it up.
            Ok(header) => Self::wrapping(unsafe {
                let (table, outcome) = (header.table, copy_out(handle, header));
                (table.free)(handle);
                outcome.unwrap_or_else(problem)
            }),
            Err(why) => Self::wrapping(problem(misuse(why))),
        }
    }

    /// Gives up the handle, for [`from_raw`](Self::from_raw) or another language to take.
    #[inline]
    pub fn into_raw(self) -> *mut rslt_result_t {
        Box::into_raw(self.0).cast()
    }

    /// The result.
    #[inline]
    pub fn outcome(&self) -> &Portable {
        self.0.contents.outcome()
    }

    /// The result, freeing the handle.
    #[inline]
    pub fn into_outcome(self) -> Portable {
        self.0.contents.into_outcome()
    }

    /// Replaces the result with `f` of it, in the same allocation.
    ///
    /// A new problem whose error is not a text needs a message, or C reads it as empty: take it from a handle, or use
    /// [`map_error`](crate::map_error).
    #[inline]
    #[must_use]
    pub fn step(self, f: impl FnOnce(Portable) -> Portable) -> Self {
        let mut local = self.0;
        local.companion = Companion::default();
        #[cfg(feature = "c-api")]
        local.warnings.take();
        local.contents = Contents::Outcome(f(local.contents.into_outcome()));
        Self(local)
    }
}

/// # Safety
///
/// As for [`borrow`].
#[inline]
unsafe fn header<'a>(handle: *const rslt_result_t) -> Result<&'a Header, &'static str> {
    let header = handle.cast::<Header>();
    if header.is_null() {
        return Err("the result is NULL");
    }
    // Nothing is allocated in the first page, so this also catches a small integer that was passed as an address.
    // SAFETY: the caller promises 8 readable bytes, and a whole header once they are the tag.
    unsafe {
        if header.addr() < 4096 || !header.is_aligned() || header.cast::<[u8; 8]>().read() != TAG {
            return Err("the pointer is not a result: its tag is wrong");
        }
        Ok(&*header)
    }
}

/// # Safety
///
/// `header` is the header of the live handle `handle`.
#[cold]
unsafe fn import(handle: *const rslt_result_t, header: &Header) -> Result<Portable, Problem<Value>> {
    readable(header)?;
    // SAFETY: the caller's promise, and the version was just checked.
    Ok(unsafe { table::receive(handle, header.table) })
}

/// The result of a handle that is about to be freed. If it has a companion, the monitor tracks that one, so it is used.
///
/// # Safety
///
/// As for [`import`].
#[cold]
unsafe fn copy_out(handle: *const rslt_result_t, header: &Header) -> Result<Portable, Problem<Value>> {
    readable(header)?;
    // SAFETY: the caller's promise, and the version was just checked.
    unsafe {
        if (header.table.attach)(handle, ptr::null_mut()).is_null() {
            import(handle, header)
        } else {
            borrow(handle).cloned()
        }
    }
}

/// Whether this copy can read the result.
///
/// # Safety
///
/// As for [`borrow`].
#[cfg(feature = "c-api")]
pub(crate) unsafe fn is_readable(handle: *const rslt_result_t) -> bool {
    // SAFETY: the caller's promise.
    unsafe { header(handle) }.is_ok_and(|header| header.abi_version == ABI_VERSION)
}

fn readable(header: &Header) -> Result<(), Problem<Value>> {
    match header.abi_version {
        ABI_VERSION => Ok(()),
        other => Err(misuse(format_args!("the result has ABI version {other}, and this library reads {ABI_VERSION}"))),
    }
}

/// Our own handle for the same result. Another copy's handle gets one as a companion, so that what is borrowed from it
/// lives as long as that handle. A companion can have a companion, one for each copy that reads the result.
///
/// # Safety
///
/// As for [`borrow`].
#[inline]
pub(crate) unsafe fn local<'a>(handle: *const rslt_result_t) -> Result<&'a LocalHandle, Box<Problem<Value>>> {
    // SAFETY: the caller's promise, and only `into_raw` makes handles with our table.
    unsafe {
        match header(handle) {
            Ok(header) if ptr::eq(header.table, &TABLE) => Ok(&*handle.cast()),
            _ => through_companions(handle),
        }
    }
}

/// # Safety
///
/// As for [`borrow`].
#[cold]
#[inline(never)]
unsafe fn through_companions<'a>(mut handle: *const rslt_result_t) -> Result<&'a LocalHandle, Box<Problem<Value>>> {
    // SAFETY: the caller's promise covers the first handle, and a companion lives as long as the handle that has it.
    unsafe {
        loop {
            let header = header(handle).map_err(misuse)?;
            if ptr::eq(header.table, &TABLE) {
                return Ok(&*handle.cast());
            }
            handle = companion(handle, header)?;
        }
    }
}

/// # Safety
///
/// As for [`import`].
#[cold]
unsafe fn companion(handle: *const rslt_result_t, header: &Header) -> Result<*mut rslt_result_t, Problem<Value>> {
    readable(header)?;
    // SAFETY: the caller's promise. An offer that lost the race to another thread's is still ours to free.
    unsafe {
        let present = (header.table.attach)(handle, ptr::null_mut());
        if !present.is_null() {
            return Ok(present);
        }
        crate::pin::stay_loaded();
        let offer = Handle::wrapping(import(handle, header)?).into_raw();
        let attached = (header.table.attach)(handle, offer);
        if attached != offer {
            adopt(offer).ignore();
        }
        Ok(attached)
    }
}

/// Frees a handle of any copy and any ABI version, without reading its result.
///
/// # Safety
///
/// As for [`Handle::from_raw`].
#[inline]
pub(crate) unsafe fn release(handle: *mut rslt_result_t) {
    // SAFETY: the caller's promise, and `free` has the same place in every version's table.
    unsafe {
        if let Ok(header) = header(handle) {
            (header.table.free)(handle);
        }
    }
}

#[derive(Default)]
struct Companion(AtomicPtr<rslt_result_t>);

impl Drop for Companion {
    #[inline]
    fn drop(&mut self) {
        let companion = *self.0.get_mut();
        if !companion.is_null() {
            // SAFETY: `attach` made this the owner of the handle.
            unsafe { release(companion) }
        }
    }
}

unsafe extern "C" fn free(handle: *mut rslt_result_t) {
    // SAFETY: a table's functions are called on its own handles only, and the caller gives this one up.
    let local = unsafe { Box::from_raw(handle.cast::<LocalHandle>()) };
    stop_panic(|| drop(local), drop);
}

unsafe extern "C" fn send(handle: *const rslt_result_t, sink: Sink, context: *mut c_void) -> bool {
    // SAFETY: a table's functions are called on its own live handles only, and the sink is the caller's.
    unsafe { table::send((*handle.cast::<LocalHandle>()).contents.outcome(), sink, context) }
}

unsafe extern "C" fn attach(handle: *const rslt_result_t, offer: *mut rslt_result_t) -> *mut rslt_result_t {
    // SAFETY: a table's functions are called on its own live handles only.
    let companion = unsafe { &(*handle.cast::<LocalHandle>()).companion.0 };
    companion
        .compare_exchange(ptr::null_mut(), offer, Ordering::AcqRel, Ordering::Acquire)
        .map_or_else(|set| set, |_| offer)
}
