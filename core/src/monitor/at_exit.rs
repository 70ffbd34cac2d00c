//! The C library's `atexit`, which `std` does not offer. This is the crate's only unsafe code.

/// Has `hook` called when the process exits, or when this library is unloaded.
///
/// With glibc, `atexit` leaves the call at unloading to a start-up file that gcc links in and zig does not. The hook would
/// then be called at exit, when its code is gone. So this registers and finalizes it under a name of its own.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[expect(unsafe_code, reason = "it calls C functions")]
pub(super) fn at_exit(hook: extern "C" fn()) {
    use std::ffi::{c_int, c_void};

    // These are the signatures in the Itanium C++ ABI.
    unsafe extern "C" {
        fn __cxa_atexit(f: extern "C" fn(*mut c_void), argument: *mut c_void, owner: *const c_void) -> c_int;
        fn __cxa_finalize(owner: *const c_void);
    }

    /// The loader calls it at unloading. Its address is the owner's name, so no linker can leave it out.
    #[unsafe(link_section = ".fini_array")]
    static ON_UNLOAD: extern "C" fn() = finalize;

    extern "C" fn finalize() {
        // SAFETY: it calls only what was registered below, unless that has been called already.
        unsafe { __cxa_finalize((&raw const ON_UNLOAD).cast()) }
    }

    extern "C" fn call(hook: *mut c_void) {
        // SAFETY: the argument is the `hook` that was registered below.
        unsafe { std::mem::transmute::<*mut c_void, extern "C" fn()>(hook)() }
    }

    // SAFETY: the function only stores the pointers, and `finalize` removes them before their code is unmapped.
    unsafe { __cxa_atexit(call, hook as *mut c_void, (&raw const ON_UNLOAD).cast()) };
}

/// Has `hook` called when the process exits, or when this library is unloaded.
#[cfg(all(any(unix, windows), not(all(target_os = "linux", target_env = "gnu"))))]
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
