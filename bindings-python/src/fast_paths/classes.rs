//! Makes the classes `Ok` and `Err`, and the functions `ok`, `problem` and `build`.
//!
//! Both classes inherit their other methods from a PyO3 class that holds no data.

use std::ffi::{CStr, c_int, c_void};
use std::ptr::null_mut;
use std::sync::atomic::Ordering::Relaxed;

use pyo3::PyTypeInfo;
use pyo3::ffi::{self, PyMethodDef, PyMethodDefPointer, PyObject, PyTypeObject};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

use super::functions;
use crate::raw::result_object::{CLASSES, Case, Object, dealloc, traverse};
use crate::storage::problem::Problem;
use crate::storage::problems::Problems;
use crate::storage::result::Base;

const OK: &CStr = c"Ok(value=None, /)\n--\n\nA success: a value, and any warnings. It is truthy.";
const ERR: &CStr = c"Err(error, /)\n--\n\nA failure: one or more problems, and any warnings. It is falsy.\n\n\
    It is made from an error, a `Problem`, a `Problems` or a list of `Problem`s.";
const MAKE_OK: &CStr = c"ok(value=None, /)\n--\n\nMake a success. `None` is a value like any other.";
const MAKE_PROBLEM: &CStr = c"problem(error, /)\n--\n\nMake a failure from an error or a whole `Problem`.";
const BUILD: &CStr = c"build(factory, /, **results)\n--\n\n\
    Call `factory` with the values of the named results, or gather their problems, each placed at its name.";
const MAP: &CStr = c"map($self, f, /)\n--\n\nOn `Ok`, replace the value with `f(value)`.";
const THEN: &CStr =
    c"then($self, f, /)\n--\n\nOn `Ok`, the result that `f(value)` returns. Earlier warnings stay in front.";
const UNWRAP: &CStr = c"unwrap($self, /)\n--\n\nReturn the value, or raise `ProblemError`.";
const UNWRAP_OR: &CStr = c"unwrap_or($self, default, /)\n--\n\nReturn the value, or `default`.";
const IS_OK: &CStr = c"is_ok($self, /)\n--\n\nTell whether this is an `Ok`.";
const IS_ERR: &CStr = c"is_err($self, /)\n--\n\nTell whether this is an `Err`.";

/// Adds the classes and functions to the module.
pub fn install(module: &Bound<'_, PyModule>) -> PyResult<()> {
    static MADE: PyOnceLock<[Py<PyAny>; 2]> = PyOnceLock::new();
    let py = module.py();
    let [ok, err] = MADE.get_or_try_init(py, || PyResult::Ok([class(py, Case::Ok)?, class(py, Case::Err)?]))?;
    for (case, class) in [(Case::Ok, ok), (Case::Err, err)] {
        CLASSES[case as usize].store(class.as_ptr().cast(), Relaxed);
    }
    functions::PROBLEM_CLASSES[0].store(Problem::type_object_raw(py), Relaxed);
    functions::PROBLEM_CLASSES[1].store(Problems::type_object_raw(py), Relaxed);
    module.add("Ok", ok)?;
    module.add("Err", err)?;

    let functions = table([
        PyMethodDef {
            ml_name: c"ok".as_ptr(),
            ml_meth: PyMethodDefPointer { PyCFunctionFast: functions::ok },
            ml_flags: ffi::METH_FASTCALL,
            ml_doc: MAKE_OK.as_ptr(),
        },
        method(c"problem", functions::problem, ffi::METH_O, MAKE_PROBLEM),
        PyMethodDef {
            ml_name: c"build".as_ptr(),
            ml_meth: PyMethodDefPointer { PyCFunctionFastWithKeywords: functions::build },
            ml_flags: ffi::METH_FASTCALL | ffi::METH_KEYWORDS,
            ml_doc: BUILD.as_ptr(),
        },
    ]);
    // SAFETY: the table is terminated and never freed, and each entry's flags match its function.
    if unsafe { ffi::PyModule_AddFunctions(module.as_ptr(), functions) } != 0 {
        return Err(PyErr::fetch(py));
    }
    ["ok", "problem", "build"].into_iter().try_for_each(|name| module.add(name, module.getattr(name)?))
}

fn class(py: Python<'_>, case: Case) -> PyResult<Py<PyAny>> {
    let (name, doc, first_field, truth, methods, field): (_, _, _, ffi::inquiry, _, _) = match case {
        Case::Ok => (
            c"resultant.Ok",
            OK,
            "value",
            functions::truth::<true>,
            methods::<true, false>(functions::ok_map, functions::ok_then, functions::ok_unwrap, functions::ok_unwrap),
            getter(c"value", functions::value, c"The value."),
        ),
        Case::Err => (
            c"resultant.Err",
            ERR,
            "problems",
            functions::truth::<false>,
            methods::<false, true>(
                functions::err_map,
                functions::err_then,
                functions::err_unwrap,
                functions::err_unwrap_or,
            ),
            getter(c"error", functions::error, c"The error of the first problem."),
        ),
    };
    let slot = |slot, pfunc: *mut c_void| ffi::PyType_Slot { slot, pfunc };
    let mut slots = [
        slot(ffi::Py_tp_doc, doc.as_ptr().cast_mut().cast()),
        slot(ffi::Py_tp_new, ffi::PyVectorcall_Call as _),
        slot(ffi::Py_tp_dealloc, dealloc as _),
        slot(ffi::Py_tp_traverse, traverse as _),
        slot(ffi::Py_nb_bool, truth as _),
        slot(ffi::Py_tp_methods, methods.cast()),
        slot(ffi::Py_tp_getset, Box::into_raw(Box::new([field, ffi::PyGetSetDef::default()])).cast()),
        slot(0, null_mut()),
    ];
    let mut spec = ffi::PyType_Spec {
        name: name.as_ptr(),
        basicsize: size_of::<Object>() as c_int,
        itemsize: 0,
        flags: (ffi::Py_TPFLAGS_DEFAULT | ffi::Py_TPFLAGS_HAVE_GC | ffi::Py_TPFLAGS_IMMUTABLETYPE) as _,
        slots: slots.as_mut_ptr(),
    };
    let base = py.get_type::<Base>();
    let match_args = (first_field, "warnings").into_pyobject(py)?;
    // SAFETY: each slot has the type that its number asks for, and the tables are terminated and never freed. The base
    // keeps nothing after the header. The class is changed only here, before any other code has it.
    unsafe {
        assert_eq!((*base.as_type_ptr()).tp_basicsize as usize, size_of::<PyObject>());
        let class = Bound::from_owned_ptr_or_err(py, ffi::PyType_FromSpecWithBases(&mut spec, base.as_ptr()))?;
        let raw = class.as_ptr().cast::<PyTypeObject>();
        (*raw).tp_vectorcall = Some(functions::construct);
        Bound::from_borrowed_ptr(py, (*raw).tp_dict).set_item("__match_args__", match_args)?;
        ffi::PyType_Modified(raw);
        Ok(class.unbind())
    }
}

fn methods<const IS: bool, const IS_NOT: bool>(
    map: ffi::PyCFunction,
    then: ffi::PyCFunction,
    unwrap: ffi::PyCFunction,
    unwrap_or: ffi::PyCFunction,
) -> *mut PyMethodDef {
    table([
        method(c"map", map, ffi::METH_O, MAP),
        method(c"then", then, ffi::METH_O, THEN),
        method(c"unwrap", unwrap, ffi::METH_NOARGS, UNWRAP),
        method(c"unwrap_or", unwrap_or, ffi::METH_O, UNWRAP_OR),
        method(c"is_ok", functions::answer::<IS>, ffi::METH_NOARGS, IS_OK),
        method(c"is_err", functions::answer::<IS_NOT>, ffi::METH_NOARGS, IS_ERR),
    ])
}

fn method(name: &'static CStr, function: ffi::PyCFunction, ml_flags: c_int, doc: &'static CStr) -> PyMethodDef {
    let ml_meth = PyMethodDefPointer { PyCFunction: function };
    PyMethodDef { ml_name: name.as_ptr(), ml_meth, ml_flags, ml_doc: doc.as_ptr() }
}

fn getter(name: &'static CStr, get: ffi::getter, doc: &'static CStr) -> ffi::PyGetSetDef {
    ffi::PyGetSetDef { name: name.as_ptr(), get: Some(get), doc: doc.as_ptr(), ..Default::default() }
}

/// Python keeps pointers into the table for good.
fn table(methods: impl IntoIterator<Item = PyMethodDef>) -> *mut PyMethodDef {
    Vec::from_iter(methods.into_iter().chain([PyMethodDef::zeroed()])).leak().as_mut_ptr()
}
