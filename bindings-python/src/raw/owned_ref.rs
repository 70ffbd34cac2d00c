//! Strong references that can be freed without overflowing the stack, however deep they nest.

use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit, ffi};

/// A strong reference kept by one of our objects. It is reported to the garbage collector by that object alone.
pub struct OwnedRef(ManuallyDrop<Py<PyAny>>);

impl OwnedRef {
    #[inline]
    pub fn bind<'py>(&self, py: Python<'py>) -> &Bound<'py, PyAny> {
        self.0.bind(py)
    }

    #[inline]
    pub fn to_bound<'py>(&self, py: Python<'py>) -> Bound<'py, PyAny> {
        self.bind(py).clone()
    }

    pub fn visit(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&*self.0)
    }

    #[inline]
    pub fn as_ptr(&self) -> *mut ffi::PyObject {
        self.0.as_ptr()
    }

    #[inline]
    pub fn into_ptr(self) -> *mut ffi::PyObject {
        ManuallyDrop::new(self).as_ptr()
    }
}

impl<T> From<Bound<'_, T>> for OwnedRef {
    #[inline]
    fn from(object: Bound<'_, T>) -> Self {
        Self(ManuallyDrop::new(object.into_any().unbind()))
    }
}

impl Clone for OwnedRef {
    #[inline]
    fn clone(&self) -> Self {
        // SAFETY: attached.
        self.to_bound(unsafe { Python::assume_attached() }).into()
    }
}

impl Drop for OwnedRef {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the reference is ours, and is not used again.
        unsafe { release(self.as_ptr()) }
    }
}

/// How many releases may be inside one another before the next waits for the outermost.
const MAX_NESTING: usize = 32;

struct Releasing {
    depth: Cell<usize>,
    /// Emptied by the outermost release, so the thread-local needs no destructor.
    deferred: ManuallyDrop<RefCell<Vec<*mut ffi::PyObject>>>,
}

thread_local! {
    static RELEASING: Releasing =
        const { Releasing { depth: Cell::new(0), deferred: ManuallyDrop::new(RefCell::new(Vec::new())) } };
}

/// Gives up a reference.
///
/// # Safety
///
/// The caller owns the reference.
#[inline]
pub unsafe fn release(object: *mut ffi::PyObject) {
    // SAFETY: attached, and the object lives until its reference is given up.
    unsafe {
        if ffi::Py_REFCNT(object) > 1 || ffi::PyLong_CheckExact(object) != 0 || ffi::PyUnicode_CheckExact(object) != 0 {
            ffi::Py_DECREF(object);
        } else {
            release_last(object);
        }
    }
}

unsafe fn release_last(object: *mut ffi::PyObject) {
    RELEASING.with(|Releasing { depth, deferred }| {
        if depth.get() >= MAX_NESTING {
            return deferred.borrow_mut().push(object);
        }
        depth.set(depth.get() + 1);
        // SAFETY: attached; the caller owned this reference.
        unsafe { ffi::Py_DECREF(object) };
        while depth.get() == 1 && !deferred.borrow().is_empty() {
            // SAFETY: attached; the list owned these references.
            deferred.take().into_iter().for_each(|next| unsafe { ffi::Py_DECREF(next) });
        }
        depth.set(depth.get() - 1);
    });
}

/// Whether the garbage collector can follow references out of objects of this one's class.
#[inline]
pub fn is_container(object: &Bound<'_, PyAny>) -> bool {
    // SAFETY: the class of a live object is alive.
    unsafe { ffi::PyType_IS_GC(object.get_type_ptr()) != 0 }
}

/// Hides an immutable object that cannot be part of a cycle from the garbage collector, as Python does for tuples.
pub fn untrack<T: pyo3::PyClass>(object: &Bound<'_, T>) {
    if is_container(object.as_any()) {
        // SAFETY: attached, and the object has a collector's header. Freeing it untracks it again, which is allowed.
        unsafe { ffi::PyObject_GC_UnTrack(object.as_ptr().cast()) }
    }
}
