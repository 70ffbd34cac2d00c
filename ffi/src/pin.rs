//! Keeps this copy of the library loaded once another copy holds something that only this one can free.

use std::sync::Once;

/// A companion or a shared pointer can outlive any handle that the user knows of, so `dlclose` must not unmap its code.
pub(crate) fn stay_loaded() {
    static PINNED: Once = Once::new();
    PINNED.call_once(|| {
        // SAFETY: `dladdr` fills the zeroed struct, and `dlopen` with `RTLD_NOLOAD` loads nothing. The handle is never closed.
        #[cfg(unix)]
        unsafe {
            let mut own: libc::Dl_info = std::mem::zeroed();
            if libc::dladdr((&raw const PINNED).cast(), &raw mut own) != 0 {
                libc::dlopen(own.dli_fname, libc::RTLD_LAZY | libc::RTLD_NOLOAD | libc::RTLD_NODELETE);
            }
        }
    });
}
