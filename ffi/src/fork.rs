//! Keeps a `fork` from leaving the child with a lock that nobody will release.

use resultant::host::{after_fork, before_fork};

type Handler = extern "C" fn();

/// The loader calls it.
#[used]
#[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__mod_init_func"))]
#[cfg_attr(not(target_vendor = "apple"), unsafe(link_section = ".init_array"))]
static ON_LOAD: Handler = register;

/// The handlers use only atomics and a thread-local number, so they are safe in a child, and do not panic.
extern "C" fn register() {
    extern "C" fn before() {
        before_fork();
    }
    extern "C" fn after<const IN_CHILD: bool>() {
        after_fork(IN_CHILD);
    }
    at_fork(before, after::<false>, after::<true>);
}

/// Has the handlers called around each fork, until this library is unloaded.
///
/// With glibc, `pthread_atfork` leaves their removal to a start-up file that gcc links in and zig does not. A fork would
/// then call them when their code is gone. So this registers and removes them under a name of its own.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn at_fork(before: Handler, in_parent: Handler, in_child: Handler) {
    use std::ffi::{c_int, c_void};

    // These are the signatures in the Linux Standard Base.
    unsafe extern "C" {
        fn __register_atfork(before: Handler, in_parent: Handler, in_child: Handler, owner: *const c_void) -> c_int;
        fn __cxa_finalize(owner: *const c_void);
    }

    /// The loader calls it at unloading. Its address is the owner's name, so no linker can leave it out.
    #[unsafe(link_section = ".fini_array")]
    static ON_UNLOAD: Handler = remove;

    extern "C" fn remove() {
        // SAFETY: it removes only what was registered below.
        unsafe { __cxa_finalize((&raw const ON_UNLOAD).cast()) }
    }

    // SAFETY: the handlers are safe in a child, and `remove` takes them away before their code is unmapped.
    unsafe { __register_atfork(before, in_parent, in_child, (&raw const ON_UNLOAD).cast()) };
}

/// Has the handlers called around each fork.
#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn at_fork(before: Handler, in_parent: Handler, in_child: Handler) {
    // SAFETY: the handlers are safe in a child.
    unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) };
}
