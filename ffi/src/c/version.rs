//! The library's version.

use std::ffi::c_char;

use crate::ABI_VERSION;

/// # Versions
///
/// The library's version, such as `1.2.3`. `RSLT_VERSION` is the header's.
#[unsafe(no_mangle)]
pub extern "C" fn rslt_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The library's ABI version, which is also in its SONAME. `RSLT_ABI_VERSION` is the header's.
#[unsafe(no_mangle)]
pub extern "C" fn rslt_abi_version() -> u32 {
    ABI_VERSION
}
