//! Keeps a thread from crashing while Python code runs above our frames. There are two ways that it could.
//!
//! - **The stack runs out.** Python's recursion limits assume smaller frames than ours, and `hash` has none.
//! - **The interpreter shuts down.** Before 3.13.8, CPython ends a daemon thread with `pthread_exit`, from wherever it
//!   next asks for the GIL. glibc then unwinds the stack, and aborts at the first Rust frame.

use std::cell::Cell;

use pyo3::PyResult;
use pyo3::exceptions::PyRecursionError;

/// How much of the stack is left for Python to raise on.
const RESERVE: usize = 256 << 10;

thread_local! {
    /// The start and length of the addresses at the far end of the stack. The length is 0 until the thread is prepared.
    static RESERVED: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

/// Call it before anything that may run Python code. It lasts for the life of the thread.
#[inline]
pub fn prepare() -> (usize, usize) {
    match RESERVED.get() {
        (_, 0) => first_use(),
        reserved => reserved,
    }
}

#[cold]
fn first_use() -> (usize, usize) {
    #[cfg(all(target_os = "linux", target_env = "gnu", not(Py_3_14)))]
    shutdown::park_instead_of_unwinding();
    // Where the system does not say, assume a megabyte.
    let (start, size) = stack().unwrap_or((here().saturating_sub(1 << 20), 1 << 20));
    RESERVED.set((start, RESERVE.min(size / 4)));
    RESERVED.get()
}

#[inline]
fn here() -> usize {
    let local = 0_u8;
    (&raw const local).addr()
}

/// Prepares the thread, and tells whether it may go deeper.
#[inline]
pub fn has_room() -> bool {
    let (start, length) = prepare();
    here().wrapping_sub(start) >= length
}

#[inline]
pub fn require_room() -> PyResult<()> {
    if has_room() { Ok(()) } else { Err(PyRecursionError::new_err("the stack is nearly used up")) }
}

/// The lowest address and the size of this thread's stack.
#[cfg(target_os = "linux")]
fn stack() -> Option<(usize, usize)> {
    let (mut attributes, mut start, mut size) = (std::mem::MaybeUninit::uninit(), std::ptr::null_mut(), 0);
    // SAFETY: the attributes are read and destroyed only after the first call has filled them in.
    unsafe {
        if libc::pthread_getattr_np(libc::pthread_self(), attributes.as_mut_ptr()) != 0 {
            return None;
        }
        let known = libc::pthread_attr_getstack(attributes.as_ptr(), &mut start, &mut size) == 0;
        libc::pthread_attr_destroy(attributes.as_mut_ptr());
        known.then_some((start.addr(), size))
    }
}

#[cfg(not(target_os = "linux"))]
fn stack() -> Option<(usize, usize)> {
    None
}

/// Parks a thread that CPython ends at shutdown, which is what later versions of CPython do themselves.
///
/// `pthread_exit` runs a cleanup handler as soon as it has left the frame that holds the handler's record. A record
/// that is on no stack counts as left from the start, so its handler runs before any frame is unwound.
#[cfg(all(target_os = "linux", target_env = "gnu", not(Py_3_14)))]
mod shutdown {
    use std::ffi::{c_int, c_void};
    use std::ptr::null_mut;

    type Handler = unsafe extern "C" fn(*mut c_void);

    /// `struct _pthread_cleanup_buffer` of `pthread.h`.
    #[repr(C)]
    struct Record {
        handler: Option<Handler>,
        argument: *mut c_void,
        cancel_type: c_int,
        previous: *mut Record,
    }

    const BLANK: Record = Record { handler: None, argument: null_mut(), cancel_type: 0, previous: null_mut() };

    unsafe extern "C" {
        fn _pthread_cleanup_push(record: *mut Record, handler: Handler, argument: *mut c_void);
        fn _pthread_cleanup_pop(record: *mut Record, execute: c_int);
        #[cfg_attr(not(Py_3_13), link_name = "_Py_IsFinalizing")]
        fn Py_IsFinalizing() -> c_int;
    }

    unsafe extern "C" fn park(_: *mut c_void) {
        // SAFETY: it reads one flag, and needs no GIL.
        while unsafe { Py_IsFinalizing() } != 0 {
            std::thread::sleep(std::time::Duration::from_secs(3600));
        }
    }

    pub(super) fn park_instead_of_unwinding() {
        static mut SHARED: Record = BLANK;
        let mut probe = BLANK;
        // SAFETY: the probe is popped at once. The shared record is pushed only on an empty list, so every thread
        // writes the same values to it, and it is never freed. The main thread, which runs the shutdown, is left out.
        unsafe {
            _pthread_cleanup_push(&raw mut probe, park, null_mut());
            _pthread_cleanup_pop(&raw mut probe, 0);
            if probe.previous.is_null() && libc::syscall(libc::SYS_gettid) != libc::c_long::from(libc::getpid()) {
                _pthread_cleanup_push(&raw mut SHARED, park, null_mut());
            }
        }
    }
}
