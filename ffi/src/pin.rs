//! Keeps this copy of the library loaded once another copy holds something that only this one can free.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A companion or a shared pointer can outlive any handle that the user knows of, so `dlclose` must not unmap its code.
pub(crate) fn stay_loaded() {
    // Pinning twice does no harm, and a `Once` that a fork catches halfway would hang the child.
    static PINNED: AtomicBool = AtomicBool::new(false);
    if !PINNED.load(Relaxed) {
        // SAFETY: `dladdr` fills the zeroed struct, and `dlopen` with `RTLD_NOLOAD` loads nothing. The handle is never closed.
        #[cfg(unix)]
        unsafe {
            let mut own: libc::Dl_info = std::mem::zeroed();
            if libc::dladdr((&raw const PINNED).cast(), &raw mut own) != 0 {
                libc::dlopen(own.dli_fname, libc::RTLD_LAZY | libc::RTLD_NOLOAD | libc::RTLD_NODELETE);
            }
        }
        PINNED.store(true, Relaxed);
    }
}
