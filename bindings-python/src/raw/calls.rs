//! Calls that run the user's code, and so may not come back.
//!
//! Before 3.13.8, CPython ends a daemon thread at shutdown with `pthread_exit`, from wherever it next asks for the GIL.
//! That unwinds the stack, and Rust aborts when it meets a call that was declared not to unwind. These calls allow it,
//! and park the thread for good, which is what later versions of CPython do themselves.

use std::ffi::c_int;
use std::hint::black_box;
use std::mem::{forget, transmute};
use std::ptr::null_mut;

use pyo3::ffi::{self, Py_hash_t, PyObject};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyIterator, PyString, PyTuple};

use crate::Any;
use crate::recursion::Level;

struct Park;

impl Drop for Park {
    fn drop(&mut self) {
        loop {
            std::thread::park();
        }
    }
}

/// Calls a function of the C API as one that may unwind.
macro_rules! parking {
    ($function:path, ($($argument:expr),+) -> $returned:ty) => {{
        // `black_box` hides the original declaration, from which the compiler would conclude that nothing unwinds.
        let function = black_box($function as *const ());
        let function =
            transmute::<*const (), unsafe extern "C-unwind" fn($(parking!(@any $argument)),+) -> $returned>(function);
        let park = Park;
        let returned = function($($argument),+);
        forget(park);
        returned
    }};
    (@any $argument:expr) => { _ };
}

/// `f(argument)`, or null with an exception set.
///
/// # Safety
///
/// Both are alive.
#[inline]
pub(super) unsafe fn call_raw(f: *mut PyObject, argument: *mut PyObject) -> *mut PyObject {
    // The slot in front lets a bound method put its `self` there instead of copying.
    let mut slots = [null_mut(), argument];
    let (count, keywords) = (1 | ffi::PY_VECTORCALL_ARGUMENTS_OFFSET, null_mut::<PyObject>());
    // SAFETY: attached, and the flag promises just the slot that is there.
    unsafe {
        let arguments = slots.as_mut_ptr().add(1);
        match ffi::PyVectorcall_Function(f) {
            Some(direct) => parking!(direct, (f, arguments, count, keywords) -> *mut PyObject),
            None => parking!(ffi::PyObject_VectorcallDict, (f, arguments, count, keywords) -> *mut PyObject),
        }
    }
}

/// Gives up a reference, which may run a finalizer.
///
/// # Safety
///
/// The caller owns the reference.
pub(super) unsafe fn decref(object: *mut PyObject) {
    // SAFETY: attached.
    unsafe { parking!(ffi::Py_DecRef, (object) -> ()) }
}

/// `f(argument)`.
#[inline]
pub fn call<'py>(f: &Any<'py>, argument: &Any<'py>) -> PyResult<Any<'py>> {
    // SAFETY: both are alive, and the call gives a new reference or null.
    unsafe { Bound::from_owned_ptr_or_err(f.py(), call_raw(f.as_ptr(), argument.as_ptr())) }
}

/// `f(**arguments)`.
pub fn call_named<'py>(f: &Any<'py>, arguments: Option<&Bound<'py, PyDict>>) -> PyResult<Any<'py>> {
    let (none, named) = (PyTuple::empty(f.py()), arguments.map_or(null_mut(), Bound::as_ptr));
    // SAFETY: all are alive and of the right types, and the call gives a new reference or null.
    unsafe {
        let returned = parking!(ffi::PyObject_Call, (f.as_ptr(), none.as_ptr(), named) -> *mut PyObject);
        Bound::from_owned_ptr_or_err(f.py(), returned)
    }
}

/// The items of an iterator.
pub fn items<'py>(iterator: Bound<'py, PyIterator>) -> impl Iterator<Item = PyResult<Any<'py>>> {
    std::iter::from_fn(move || {
        // SAFETY: it is a live iterator, and the call gives a new reference or null.
        let item = unsafe {
            Bound::from_owned_ptr_or_opt(
                iterator.py(),
                parking!(ffi::PyIter_Next, (iterator.as_ptr()) -> *mut PyObject),
            )
        };
        item.map(Ok).or_else(|| PyErr::take(iterator.py()).map(Err))
    })
}

/// `str(object)`.
pub fn str<'py>(object: &Any<'py>) -> PyResult<Bound<'py, PyString>> {
    text(object, ffi::PyObject_Str)
}

/// `repr(object)`.
pub fn repr(object: &Any<'_>) -> PyResult<String> {
    Ok(text(object, ffi::PyObject_Repr)?.to_string_lossy().into_owned())
}

fn text<'py>(object: &Any<'py>, make: ffi::reprfunc) -> PyResult<Bound<'py, PyString>> {
    let _level = Level::enter()?;
    // SAFETY: it is alive, and the call gives a new reference or null.
    let made = unsafe { Bound::from_owned_ptr_or_err(object.py(), parking!(make, (object.as_ptr()) -> *mut PyObject)) };
    Ok(made?.cast_into()?)
}

/// `==` as containers apply it: an object equals itself.
pub fn equal(a: &Any<'_>, b: &Any<'_>) -> PyResult<bool> {
    let _level = Level::enter()?;
    // SAFETY: both are alive.
    match unsafe { parking!(ffi::PyObject_RichCompareBool, (a.as_ptr(), b.as_ptr(), ffi::Py_EQ) -> c_int) } {
        -1 => Err(PyErr::fetch(a.py())),
        answer => Ok(answer != 0),
    }
}

/// `hash(object)`.
pub fn hash(object: &Any<'_>) -> PyResult<isize> {
    let _level = Level::enter()?;
    // SAFETY: it is alive.
    match unsafe { parking!(ffi::PyObject_Hash, (object.as_ptr()) -> Py_hash_t) } {
        -1 => Err(PyErr::fetch(object.py())),
        hash => Ok(hash),
    }
}
