//! What the module does at import that PyO3 has no function for.

use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::PyType;

/// Lets a class match sequence patterns. `Sequence.register` does that only for mutable classes.
pub fn mark_as_sequence(class: &Bound<'_, PyType>) {
    // SAFETY: attached, during import. The flag is read by `match` alone, and changes no layout.
    unsafe { (*class.as_type_ptr()).tp_flags |= ffi::Py_TPFLAGS_SEQUENCE }
}

/// Makes a class allocate through the guard of `shutdown`. Before Python 3.12, an allocation can run finalizers.
pub fn guard_allocation(class: &Bound<'_, PyType>) {
    // SAFETY: attached, during import. The class has inherited this same function, by its unguarded address.
    unsafe { (*class.as_type_ptr()).tp_alloc = Some(ffi::PyType_GenericAlloc) }
}

pub fn is_main_interpreter(_: Python<'_>) -> bool {
    // SAFETY: attached, so the thread has an interpreter.
    unsafe { ffi::PyInterpreterState_Get() == ffi::PyInterpreterState_Main() }
}
