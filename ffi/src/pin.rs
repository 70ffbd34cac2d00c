//! Keeps this copy of the library loaded once another copy holds something that only this one can free.

use std::ffi::c_void;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A companion or a shared pointer can outlive any handle that the user knows of, so unloading must not unmap its code.
pub(crate) fn stay_loaded() {
    // Pinning twice does no harm, and a `Once` that a fork catches halfway would hang the child.
    static PINNED: AtomicBool = AtomicBool::new(false);
    if !PINNED.load(Relaxed) {
        pin_library_of((&raw const PINNED).cast());
        PINNED.store(true, Relaxed);
    }
}

#[cfg(unix)]
fn pin_library_of(address: *const c_void) {
    // SAFETY: `dladdr` fills the zeroed struct, and `dlopen` with `RTLD_NOLOAD` loads nothing. The handle is never closed.
    unsafe {
        let mut own: libc::Dl_info = std::mem::zeroed();
        if libc::dladdr(address, &raw mut own) != 0 {
            libc::dlopen(own.dli_fname, libc::RTLD_LAZY | libc::RTLD_NOLOAD | libc::RTLD_NODELETE);
        }
    }
}

#[cfg(windows)]
fn pin_library_of(address: *const c_void) {
    const PIN: u32 = 1;
    const FROM_ADDRESS: u32 = 4;
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleExW(flags: u32, address: *const c_void, module: &mut *mut c_void) -> i32;
    }
    // SAFETY: with `FROM_ADDRESS` the pointer is only compared with the loaded modules, and never read.
    unsafe { GetModuleHandleExW(PIN | FROM_ADDRESS, address, &mut std::ptr::null_mut()) };
}

#[cfg(not(any(unix, windows)))]
fn pin_library_of(_: *const c_void) {}
