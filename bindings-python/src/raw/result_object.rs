//! The memory of an `Ok` or an `Err`: an object header and one pointer, its [`Contents`].
//!
//! In a bare result that points to the payload, which is the value or the stored problems. A result that also has warnings
//! or a tracker sets the pointer's low bit, and points to a [`FullContents`] instead.

use std::ffi::{c_int, c_void};
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use pyo3::ffi::{self, PyObject, PyTypeObject};
use pyo3::prelude::*;

use super::owned_ref::{OwnedRef, release};

/// Which of the two classes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Ok,
    Err,
}

/// Set once, before the module can be used, to classes that are never freed.
pub static CLASSES: [AtomicPtr<PyTypeObject>; 2] = [const { AtomicPtr::new(ptr::null_mut()) }; 2];

impl Case {
    #[inline]
    pub fn class(self) -> *mut PyTypeObject {
        CLASSES[self as usize].load(Relaxed)
    }

    #[inline]
    pub fn of_class(class: *mut PyTypeObject) -> Option<Self> {
        [Self::Ok, Self::Err].into_iter().find(|case| case.class() == class)
    }
}

#[repr(C)]
pub struct Object {
    header: PyObject,
    contents: Contents,
}

struct FullContents {
    payload: OwnedRef,
    warnings: Option<OwnedRef>,
    /// What the monitor knows to be unread.
    tracker: Option<OwnedRef>,
}

#[derive(Clone, Copy)]
pub struct Contents(*mut PyObject);

impl Contents {
    /// # Safety
    ///
    /// `result` is a live `Ok` or `Err`.
    #[inline]
    pub unsafe fn of(result: *mut PyObject) -> Self {
        // SAFETY: both classes have this layout, and the contents are frozen.
        unsafe { (*result.cast::<Object>()).contents }
    }

    /// The payload, borrowed, of a result that holds nothing else.
    #[inline]
    pub fn bare(self) -> Option<*mut PyObject> {
        (self.0.addr() & 1 == 0).then_some(self.0)
    }

    #[inline]
    fn full(self) -> Option<*mut FullContents> {
        (self.0.addr() & 1 == 1).then(|| self.0.map_addr(|address| address - 1).cast())
    }
}

/// A result that holds only `payload`, or null with an exception set.
///
/// # Safety
///
/// The caller gives up a reference to `payload`.
#[inline]
pub unsafe fn new_bare(case: Case, payload: *mut PyObject) -> *mut PyObject {
    // SAFETY: the payload is alive. A result can be in a cycle only if its payload can.
    unsafe { allocate(case, Contents(payload), ffi::PyType_IS_GC(ffi::Py_TYPE(payload)) != 0) }
}

#[inline]
unsafe fn allocate(case: Case, contents: Contents, track: bool) -> *mut PyObject {
    // SAFETY: attached. A block from the free list is untracked and has this layout. The contents are written before the
    // collector can see the object.
    unsafe {
        let object = match free_list::pop() {
            Some(block) => ffi::PyObject_Init(block, case.class()),
            None => ffi::PyObject_GC_New::<PyObject>(case.class()),
        };
        if object.is_null() {
            free(contents);
        } else {
            (&raw mut (*object.cast::<Object>()).contents).write(contents);
            if track {
                ffi::PyObject_GC_Track(object.cast());
            }
        }
        object
    }
}

#[inline]
unsafe fn free(contents: Contents) {
    // SAFETY: the caller owns what the contents point to.
    unsafe {
        match contents.full() {
            None => release(contents.0),
            Some(full) => drop(Box::from_raw(full)),
        }
    }
}

pub unsafe extern "C" fn dealloc(object: *mut PyObject) {
    // SAFETY: the last reference is gone. The contents are freed last, because that can run any Python code.
    unsafe {
        let (contents, class) = (Contents::of(object), ffi::Py_TYPE(object));
        ffi::PyObject_GC_UnTrack(object.cast());
        if !free_list::push(object) {
            ffi::PyObject_GC_Del(object.cast());
        }
        ffi::Py_DECREF(class.cast());
        free(contents);
    }
}

/// There is no `clear` to go with it: as with tuples, every cycle also passes through a mutable object.
pub unsafe extern "C" fn traverse(object: *mut PyObject, visit: ffi::visitproc, arg: *mut c_void) -> c_int {
    // SAFETY: the collector passes a live result, which owns each reference that is reported.
    unsafe {
        let contents = Contents::of(object);
        let owned = match contents.full().map(|full| &*full) {
            None => [Some(contents.0), None, None],
            Some(FullContents { payload, warnings, tracker }) => {
                [Some(payload), warnings.as_ref(), tracker.as_ref()].map(|object| object.map(OwnedRef::as_ptr))
            }
        };
        let mut all = owned.into_iter().flatten().chain([ffi::Py_TYPE(object).cast()]);
        all.find_map(|reference| Some(visit(reference, arg)).filter(|&stop| stop != 0)).unwrap_or(0)
    }
}

/// The blocks of freed results, kept for the next ones. The GIL guards them.
mod free_list {
    use pyo3::ffi::PyObject;

    const CAPACITY: usize = 64;

    static mut BLOCKS: [*mut PyObject; CAPACITY] = [std::ptr::null_mut(); CAPACITY];
    static mut COUNT: usize = 0;

    #[inline]
    pub unsafe fn pop() -> Option<*mut PyObject> {
        // SAFETY: the caller holds the GIL, or else the count is 0 and is never written.
        unsafe {
            COUNT = COUNT.checked_sub(1)?;
            Some(BLOCKS[COUNT])
        }
    }

    #[inline]
    pub unsafe fn push(block: *mut PyObject) -> bool {
        // SAFETY: as in `pop`.
        unsafe {
            let has_room = COUNT != CAPACITY;
            if has_room {
                BLOCKS[COUNT] = block;
                COUNT += 1;
            }
            has_room
        }
    }
}

/// An object that is known to be an `Ok` or an `Err`.
#[derive(Clone)]
#[repr(transparent)]
pub struct ResultRef<'py>(Bound<'py, PyAny>);

impl<'py> ResultRef<'py> {
    pub fn new(
        py: Python<'py>,
        case: Case,
        payload: OwnedRef,
        warnings: Option<OwnedRef>,
        tracker: Option<OwnedRef>,
    ) -> PyResult<Self> {
        // SAFETY: the new object takes over the references, and is ours or null.
        unsafe {
            let object = if warnings.is_none() && tracker.is_none() {
                new_bare(case, payload.into_ptr())
            } else {
                let full = Box::into_raw(Box::new(FullContents { payload, warnings, tracker }));
                allocate(case, Contents(full.map_addr(|address| address + 1).cast()), true)
            };
            Bound::from_owned_ptr_or_err(py, object).map(Self)
        }
    }

    #[inline]
    pub fn cast<'a>(object: &'a Bound<'py, PyAny>) -> Option<&'a Self> {
        // SAFETY: `ResultRef` is a transparent wrapper, and the class was checked.
        Case::of_class(object.get_type_ptr()).map(|_| unsafe { &*ptr::from_ref(object).cast::<Self>() })
    }

    #[inline]
    pub fn py(&self) -> Python<'py> {
        self.0.py()
    }

    #[inline]
    pub fn is_ok(&self) -> bool {
        self.0.get_type_ptr() == Case::Ok.class()
    }

    /// The value of an `Ok`, or the stored problems of an `Err`.
    #[inline]
    pub fn payload(&self) -> Bound<'py, PyAny> {
        match self.full() {
            Some(full) => full.payload.to_bound(self.py()),
            // SAFETY: the contents of a bare result are a reference, which this result keeps alive.
            None => unsafe { Bound::from_borrowed_ptr(self.py(), Contents::of(self.0.as_ptr()).0) },
        }
    }

    /// The stored warnings, if there are any.
    #[inline]
    pub fn warnings(&self) -> Option<&OwnedRef> {
        self.full()?.warnings.as_ref()
    }

    #[inline]
    pub fn tracker(&self) -> Option<&OwnedRef> {
        self.full()?.tracker.as_ref()
    }

    #[inline]
    fn full(&self) -> Option<&FullContents> {
        // SAFETY: this is a result, and it keeps its frozen `FullContents` for as long as `self` refers to it.
        unsafe { Contents::of(self.0.as_ptr()).full().map(|full| &*full) }
    }
}

impl<'py> IntoPyObject<'py> for ResultRef<'py> {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = std::convert::Infallible;

    #[inline]
    fn into_pyobject(self, _: Python<'py>) -> Result<Self::Output, Self::Error> {
        Ok(self.0)
    }
}
