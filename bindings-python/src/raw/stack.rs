//! Keeps a thread's stack from running out. Python's recursion limits assume smaller frames than ours, and `hash` has none.

use std::cell::Cell;

use pyo3::PyResult;
use pyo3::exceptions::PyRecursionError;

/// How much of the stack is left for Python to raise on.
const RESERVE: usize = 256 << 10;

thread_local! {
    /// The start and length of the addresses at the far end of the stack. The length is 0 until the first use.
    static RESERVED: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

#[inline]
fn reserved() -> (usize, usize) {
    match RESERVED.get() {
        (_, 0) => first_use(),
        reserved => reserved,
    }
}

#[cold]
fn first_use() -> (usize, usize) {
    // Where the system does not say, assume a megabyte.
    let (start, size) = resultant_ffi::stack_bounds().unwrap_or((here().saturating_sub(1 << 20), 1 << 20));
    RESERVED.set((start, RESERVE.min(size / 4)));
    RESERVED.get()
}

#[inline]
fn here() -> usize {
    let local = 0_u8;
    (&raw const local).addr()
}

/// Whether the thread may go deeper.
#[inline]
pub fn has_room() -> bool {
    let (start, length) = reserved();
    here().wrapping_sub(start) >= length
}

#[inline]
pub fn require_room() -> PyResult<()> {
    if has_room() { Ok(()) } else { Err(PyRecursionError::new_err("the stack is nearly used up")) }
}
