//! A C pointer whose destructor runs exactly once, however many clones and library copies hold it.

use std::ffi::c_void;
use std::sync::Arc;

pub(crate) type Release = unsafe extern "C" fn(owner: *mut c_void);

/// A pointer from C, with its destructor.
#[derive(Clone, Debug)]
pub struct Pointer(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    address: *mut c_void,
    owner: *mut c_void,
    release: Option<Release>,
}

// SAFETY: the addresses are never read here, and the header tells callers that a destructor may run on any thread.
unsafe impl Send for Shared {}
// SAFETY: as for `Send`; nothing in it changes.
unsafe impl Sync for Shared {}

impl Pointer {
    /// # Safety
    ///
    /// It must be sound to call `release(owner)` once, at any later time, on any thread.
    pub(crate) unsafe fn new(address: *mut c_void, owner: *mut c_void, release: Option<Release>) -> Self {
        Self(Arc::new(Shared { address, owner, release }))
    }

    /// The address.
    pub fn get(&self) -> *mut c_void {
        self.0.address
    }

    /// What another copy passes to [`retain`] and [`release`] to share this pointer.
    pub(crate) fn owner(&self) -> *mut c_void {
        Arc::as_ptr(&self.0).cast_mut().cast()
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        if let Some(release) = self.release {
            // SAFETY: promised to `Pointer::new`, and a value is dropped once.
            unsafe { release(self.owner) }
        }
    }
}

pub(crate) unsafe extern "C" fn retain(owner: *mut c_void) {
    crate::pin::stay_loaded();
    // SAFETY: `owner` is from `Pointer::owner`, on a pointer that stays alive during this call.
    unsafe { Arc::increment_strong_count(owner.cast::<Shared>()) }
}

pub(crate) unsafe extern "C" fn release(owner: *mut c_void) {
    // SAFETY: the caller gives back the count that it took with `retain`.
    unsafe { Arc::decrement_strong_count(owner.cast::<Shared>()) }
}
