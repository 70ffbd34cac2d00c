//! Where a thread's stack ends, for a binding that must not overflow it.

/// The lowest address and the size of this thread's stack, if the system tells.
#[cfg(target_os = "linux")]
pub fn stack_bounds() -> Option<(usize, usize)> {
    let (mut attributes, mut start, mut size) = (std::mem::MaybeUninit::uninit(), std::ptr::null_mut(), 0);
    // SAFETY: the attributes are read and destroyed only after the first call has filled them in.
    let known = unsafe {
        if libc::pthread_getattr_np(libc::pthread_self(), attributes.as_mut_ptr()) != 0 {
            return None;
        }
        let known = libc::pthread_attr_getstack(attributes.as_ptr(), &mut start, &mut size) == 0;
        libc::pthread_attr_destroy(attributes.as_mut_ptr());
        known
    };
    let end = start.addr() + size;
    let size = if cfg!(target_env = "musl") { main_threads_limit(end).unwrap_or(size).max(size) } else { size };
    known.then_some((end - size, size))
}

/// For the main thread musl gives only what is mapped so far, though the stack grows to the process's limit.
#[cfg(target_os = "linux")]
fn main_threads_limit(end: usize) -> Option<usize> {
    /// What an unlimited stack is taken to have.
    const USUAL: usize = 8 << 20;
    /// Linux's cap on the arguments and the environment.
    const MOST_ARGUMENTS: usize = 6 << 20;
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: one call fills in the struct, and the other reads a value that the kernel gave the process.
    let (status, program_name) =
        unsafe { (libc::getrlimit(libc::RLIMIT_STACK, &raw mut limit), libc::getauxval(libc::AT_EXECFN)) };
    let limit = if limit.rlim_cur == libc::RLIM_INFINITY { USUAL } else { usize::try_from(limit.rlim_cur).ok()? };
    // The program's name is at the very top of the main stack, above the arguments, which count towards the limit. A
    // thread's id would not tell: after a fork, any thread has the id of the process.
    let above = (program_name as usize + 4096).checked_sub(end)?;
    (status == 0 && above <= (limit / 4).min(MOST_ARGUMENTS) + 8192).then(|| limit.saturating_sub(above).min(end))
}

/// The lowest address and the size of this thread's stack, if the system tells.
#[cfg(target_vendor = "apple")]
pub fn stack_bounds() -> Option<(usize, usize)> {
    // SAFETY: both only read the record of the calling thread.
    let (end, size) = unsafe {
        let own = libc::pthread_self();
        (libc::pthread_get_stackaddr_np(own), libc::pthread_get_stacksize_np(own))
    };
    Some((end.addr().checked_sub(size)?, size))
}

/// The lowest address and the size of this thread's stack, if the system tells.
#[cfg(windows)]
pub fn stack_bounds() -> Option<(usize, usize)> {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn GetCurrentThreadStackLimits(low: &mut usize, high: &mut usize);
    }
    let (mut low, mut high) = (0, 0);
    GetCurrentThreadStackLimits(&mut low, &mut high);
    Some((low, high.checked_sub(low)?))
}

/// The lowest address and the size of this thread's stack, if the system tells.
#[cfg(not(any(target_os = "linux", target_vendor = "apple", windows)))]
pub fn stack_bounds() -> Option<(usize, usize)> {
    None
}
