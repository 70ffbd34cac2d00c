//! The C library's `atexit`, which `std` does not offer. This is the crate's only unsafe code.

/// Has `hook` called when the process exits, or when this library is unloaded.
#[cfg(any(unix, windows))]
#[expect(unsafe_code, reason = "it declares a C function")]
pub(super) fn at_exit(hook: extern "C" fn()) {
    // SAFETY: this is the signature in the C standard, and the function only stores the pointer.
    unsafe extern "C" {
        safe fn atexit(hook: extern "C" fn()) -> std::ffi::c_int;
    }
    atexit(hook);
}

/// Other targets, such as WebAssembly, may have no C library, so they get no report at exit.
#[cfg(not(any(unix, windows)))]
pub(super) fn at_exit(_: extern "C" fn()) {}
