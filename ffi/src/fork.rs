//! Keeps a `fork` from leaving the child with a lock that nobody will release.

use resultant::host::{after_fork, before_fork};

/// The loader calls it. The C library forgets the handlers again if this library is unloaded.
#[used]
#[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__mod_init_func"))]
#[cfg_attr(not(target_vendor = "apple"), unsafe(link_section = ".init_array"))]
static ON_LOAD: extern "C" fn() = register;

extern "C" fn register() {
    extern "C" fn before() {
        before_fork();
    }
    extern "C" fn after<const IN_CHILD: bool>() {
        after_fork(IN_CHILD);
    }
    // SAFETY: the handlers use only atomics and a thread-local number, so they are safe in a child, and do not panic.
    unsafe { libc::pthread_atfork(Some(before), Some(after::<false>), Some(after::<true>)) };
}
