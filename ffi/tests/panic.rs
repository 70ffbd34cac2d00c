//! A panic under the C API, which C alone cannot cause.
#![cfg(feature = "c-api")]

use std::ffi::c_void;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicUsize, Ordering};

use resultant_ffi::{adopt, guard, rslt_result_t};

#[repr(C)]
struct RawValue([u64; 3]);

type Step = extern "C-unwind" fn(*mut RawValue, *mut c_void) -> RawValue;

unsafe extern "C" {
    fn rslt_pointer(pointer: *const AtomicUsize, destroy: extern "C" fn(&AtomicUsize)) -> RawValue;
    fn rslt_ok(value: RawValue) -> *mut c_void;
    fn rslt_map(result: *mut c_void, f: Step, ctx: *mut c_void) -> *mut c_void;
    fn rslt_fold(result: *mut c_void, on_ok: Step, on_err: Step, ctx: *mut c_void) -> RawValue;
}

extern "C" fn count(destroyed: &AtomicUsize) {
    destroyed.fetch_add(1, Ordering::Relaxed);
}

extern "C-unwind" fn bug(_: *mut RawValue, _: *mut c_void) -> RawValue {
    panic!("bug number {}", 7)
}

fn line(handle: *mut rslt_result_t) -> String {
    // SAFETY: every caller gives a fresh handle.
    unsafe { adopt(handle) }.into_result().unwrap_err().to_string()
}

#[test]
fn a_panic_becomes_a_failure_and_leaks_nothing() {
    static DESTROYED: AtomicUsize = AtomicUsize::new(0);
    // SAFETY: the calls keep the header's rules, and the counter is static.
    let handles = unsafe {
        let holder = || rslt_ok(rslt_pointer(&DESTROYED, count));
        [rslt_map(holder(), bug, null_mut()), rslt_ok(rslt_fold(holder(), bug, bug, null_mut()))]
    };
    assert_eq!(DESTROYED.load(Ordering::Relaxed), 2);
    for handle in handles {
        assert_eq!(line(handle.cast()), "error[resultant.panic]: panic: bug number 7");
    }
}

#[test]
fn a_librarys_own_panic_is_stopped_by_guard() {
    assert_eq!(line(guard(|| panic!("plain"))), "error[resultant.panic]: panic: plain");
}
