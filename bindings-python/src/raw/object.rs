//! The memory of an `Ok` or an `Err`: an object header and one word.
//!
//! The word is a reference to the payload: the value, or the problems as `entries` keeps them. A result with more to
//! hold sets the word's low bit, and points to an [`Extra`] instead.

use std::ffi::{c_int, c_void};
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use pyo3::ffi::{self, PyObject, PyTypeObject};
use pyo3::prelude::*;

use super::held::{Held, release};

/// Which of the two classes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Ok,
    Err,
}

/// Set once, before the module can be used, to classes that are never freed.
pub(super) static CLASSES: [AtomicPtr<PyTypeObject>; 2] = [const { AtomicPtr::new(ptr::null_mut()) }; 2];

impl Case {
    #[inline]
    pub(super) fn class(self) -> *mut PyTypeObject {
        CLASSES[self as usize].load(Relaxed)
    }

    #[inline]
    pub(super) fn of_class(class: *mut PyTypeObject) -> Option<Self> {
        [Self::Ok, Self::Err].into_iter().find(|case| case.class() == class)
    }
}

#[repr(C)]
pub(super) struct Object {
    header: PyObject,
    word: Word,
}

struct Extra {
    payload: Held,
    warnings: Option<Held>,
    /// See `monitor`.
    duty: Option<Held>,
}

#[derive(Clone, Copy)]
pub(super) struct Word(*mut PyObject);

impl Word {
    /// # Safety
    ///
    /// `result` is a live `Ok` or `Err`.
    #[inline]
    pub(super) unsafe fn of(result: *mut PyObject) -> Self {
        // SAFETY: both classes have this layout, and the word is frozen.
        unsafe { (*result.cast::<Object>()).word }
    }

    /// The payload, borrowed, of a result that holds nothing else.
    #[inline]
    pub(super) fn bare(self) -> Option<*mut PyObject> {
        (self.0.addr() & 1 == 0).then_some(self.0)
    }

    #[inline]
    fn extra(self) -> Option<*mut Extra> {
        (self.0.addr() & 1 == 1).then(|| self.0.map_addr(|address| address - 1).cast())
    }
}

/// A result that holds only `payload`, or null with an exception set.
///
/// # Safety
///
/// The caller gives up a reference to `payload`.
#[inline]
pub(super) unsafe fn new_bare(case: Case, payload: *mut PyObject) -> *mut PyObject {
    // SAFETY: the payload is alive. A result can be in a cycle only if its payload can.
    unsafe { allocate(case, Word(payload), ffi::PyType_IS_GC(ffi::Py_TYPE(payload)) != 0) }
}

#[inline]
unsafe fn allocate(case: Case, word: Word, track: bool) -> *mut PyObject {
    // SAFETY: attached. A spare block is an untracked block of this layout, and the word is written before the
    // collector can see the object.
    unsafe {
        let object = match spare::pop() {
            Some(block) => ffi::PyObject_Init(block, case.class()),
            None => ffi::PyObject_GC_New::<PyObject>(case.class()),
        };
        if object.is_null() {
            free(word);
        } else {
            (&raw mut (*object.cast::<Object>()).word).write(word);
            if track {
                ffi::PyObject_GC_Track(object.cast());
            }
        }
        object
    }
}

#[inline]
unsafe fn free(word: Word) {
    // SAFETY: the caller owns what the word points to.
    unsafe {
        match word.extra() {
            None => release(word.0),
            Some(extra) => drop(Box::from_raw(extra)),
        }
    }
}

pub(super) unsafe extern "C" fn dealloc(object: *mut PyObject) {
    // SAFETY: the last reference is gone. The word is freed last, because that can run any Python code.
    unsafe {
        let (word, class) = (Word::of(object), ffi::Py_TYPE(object));
        ffi::PyObject_GC_UnTrack(object.cast());
        if !spare::push(object) {
            ffi::PyObject_GC_Del(object.cast());
        }
        ffi::Py_DECREF(class.cast());
        free(word);
    }
}

/// There is no `clear` to go with it: as with tuples, every cycle also passes through a mutable object.
pub(super) unsafe extern "C" fn traverse(object: *mut PyObject, visit: ffi::visitproc, arg: *mut c_void) -> c_int {
    // SAFETY: the collector passes a live result, which owns each reference that is reported.
    unsafe {
        let word = Word::of(object);
        let owned = match word.extra().map(|extra| &*extra) {
            None => [Some(word.0), None, None],
            Some(Extra { payload, warnings, duty }) => {
                [Some(payload), warnings.as_ref(), duty.as_ref()].map(|held| held.map(Held::as_ptr))
            }
        };
        let mut all = owned.into_iter().flatten().chain([ffi::Py_TYPE(object).cast()]);
        all.find_map(|reference| Some(visit(reference, arg)).filter(|&stop| stop != 0)).unwrap_or(0)
    }
}

/// The blocks of freed results, kept for the next ones. The GIL guards them, so a build without one keeps none.
mod spare {
    use pyo3::ffi::PyObject;

    const CAPACITY: usize = if cfg!(Py_GIL_DISABLED) { 0 } else { 64 };

    static mut BLOCKS: [*mut PyObject; CAPACITY] = [std::ptr::null_mut(); CAPACITY];
    static mut COUNT: usize = 0;

    #[inline]
    pub(super) unsafe fn pop() -> Option<*mut PyObject> {
        // SAFETY: the caller holds the GIL, or else the count is 0 and is never written.
        unsafe {
            COUNT = COUNT.checked_sub(1)?;
            Some(BLOCKS[COUNT])
        }
    }

    #[inline]
    pub(super) unsafe fn push(block: *mut PyObject) -> bool {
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
pub struct Res<'py>(Bound<'py, PyAny>);

impl<'py> Res<'py> {
    pub fn new(
        py: Python<'py>,
        case: Case,
        payload: Held,
        warnings: Option<Held>,
        duty: Option<Held>,
    ) -> PyResult<Self> {
        // SAFETY: the new object takes over the references, and is ours or null.
        unsafe {
            let object = if warnings.is_none() && duty.is_none() {
                new_bare(case, payload.into_ptr())
            } else {
                let extra = Box::into_raw(Box::new(Extra { payload, warnings, duty }));
                allocate(case, Word(extra.map_addr(|address| address + 1).cast()), true)
            };
            Bound::from_owned_ptr_or_err(py, object).map(Self)
        }
    }

    #[inline]
    pub fn cast<'a>(object: &'a Bound<'py, PyAny>) -> Option<&'a Self> {
        // SAFETY: `Res` is a transparent wrapper, and the class was checked.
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

    /// The value of an `Ok`, or the entries of an `Err`.
    #[inline]
    pub fn payload(&self) -> Bound<'py, PyAny> {
        match self.extra() {
            Some(extra) => extra.payload.to_bound(self.py()),
            // SAFETY: without an `Extra` the word is a reference, which this result keeps alive.
            None => unsafe { Bound::from_borrowed_ptr(self.py(), Word::of(self.0.as_ptr()).0) },
        }
    }

    /// The entries of the warnings, if there are any.
    #[inline]
    pub fn warnings(&self) -> Option<&Held> {
        self.extra()?.warnings.as_ref()
    }

    #[inline]
    pub fn duty(&self) -> Option<&Held> {
        self.extra()?.duty.as_ref()
    }

    #[inline]
    fn extra(&self) -> Option<&Extra> {
        // SAFETY: this is a result, and it keeps its frozen `Extra` for as long as `self` refers to it.
        unsafe { Word::of(self.0.as_ptr()).extra().map(|extra| &*extra) }
    }
}

impl<'py> IntoPyObject<'py> for Res<'py> {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = std::convert::Infallible;

    #[inline]
    fn into_pyobject(self, _: Python<'py>) -> Result<Self::Output, Self::Error> {
        Ok(self.0)
    }
}
