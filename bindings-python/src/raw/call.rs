//! Calls of Python functions, without the tuple of arguments that PyO3 would make.

use std::ptr::null_mut;

use pyo3::ffi::{self, PyObject};
use pyo3::prelude::*;

use crate::Any;

/// `callable(f)`.
#[inline]
pub unsafe fn is_callable(f: *mut PyObject) -> bool {
    // SAFETY: `f` is alive, and so is its class.
    unsafe { (*ffi::Py_TYPE(f)).tp_call.is_some() }
}

/// `f(argument)`: a new reference, or null with an exception set.
#[inline]
pub unsafe fn call(f: *mut PyObject, argument: *mut PyObject) -> *mut PyObject {
    // A bound method can put its `self` in the free first element, instead of copying the arguments.
    let mut arguments = [null_mut(), argument];
    // SAFETY: both are alive, and the flag promises only that one free element.
    unsafe { vectorcall(f, arguments.as_mut_ptr().add(1), 1 | ffi::PY_VECTORCALL_ARGUMENTS_OFFSET, null_mut()) }
}

/// `PyObject_Vectorcall`, without its checks where `f` can be called directly.
#[inline]
pub unsafe fn vectorcall(
    f: *mut PyObject,
    args: *mut *mut PyObject,
    count: usize,
    names: *mut PyObject,
) -> *mut PyObject {
    // SAFETY: the caller keeps the rules of `PyObject_Vectorcall`.
    unsafe {
        match ffi::PyVectorcall_Function(f) {
            #[cfg(guards_shutdown)]
            Some(direct) => super::shutdown::vectorcall(f, args, count, names, direct),
            #[cfg(not(guards_shutdown))]
            Some(direct) => direct(f, args, count, names),
            None => ffi::PyObject_Vectorcall(f, args, count, names),
        }
    }
}

/// `f(argument)`. Before Python 3.12, PyO3's own call goes straight to the function, past the guard of `shutdown`.
#[inline]
pub fn call_one<'py>(f: &Any<'py>, argument: &Any<'py>) -> PyResult<Any<'py>> {
    // SAFETY: both are alive, and the call gives a new reference, or null with an exception set.
    unsafe { Bound::from_owned_ptr_or_err(f.py(), call(f.as_ptr(), argument.as_ptr())) }
}
