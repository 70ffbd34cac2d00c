//! The functions themselves. Each handles a bare result, which is one with no warnings and no tracker.
//!
//! Python calls these attached, with live arguments, and with `this` of the class whose table lists the function.
//! The fast paths own no `Py` or `PyErr`, whose destructors need PyO3 to know that the thread is attached.

use std::ffi::{c_int, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::ffi::{self, Py_ssize_t, PyObject, PyTypeObject};
use pyo3::panic::PanicException;
use pyo3::prelude::*;

use crate::Any;
use crate::operations::{chain, exit, gather, make};
use crate::raw::call::{call, is_callable, vectorcall};
use crate::raw::result_object::{Case, Contents, new_bare};
use crate::raw::stack;
use crate::storage::monitor;

/// The classes `Problem` and `Problems`. They are set once, when the module is imported.
pub(super) static PROBLEM_CLASSES: [AtomicPtr<PyTypeObject>; 2] = [const { AtomicPtr::new(null_mut()) }; 2];

/// Whether an `Err` can hold `error` as it is: `stored_list::is_plain_error`, for code that has no PyO3 token.
#[inline]
unsafe fn is_plain_error(error: *mut PyObject) -> bool {
    // SAFETY: `error` is alive.
    let (class, is_exception) = unsafe { (ffi::Py_TYPE(error), ffi::PyExceptionInstance_Check(error) != 0) };
    !is_exception && PROBLEM_CLASSES.iter().all(|problem_class| problem_class.load(Relaxed) != class)
}

/// Runs safe code as PyO3 would: an error or a panic becomes a Python exception.
#[cold]
#[inline(never)]
unsafe fn safely<const N: usize>(
    arguments: [*mut PyObject; N],
    body: impl for<'py> FnOnce(Python<'py>, [Any<'py>; N]) -> PyResult<Any<'py>>,
) -> *mut PyObject {
    let run = |py: Python<'_>| {
        // SAFETY: the caller's arguments are alive.
        let arguments = arguments.map(|argument| unsafe { Bound::from_borrowed_ptr(py, argument) });
        let outcome = catch_unwind(AssertUnwindSafe(|| body(py, arguments)))
            .unwrap_or_else(|panic| Err(PanicException::new_err(resultant_ffi::panic_message(&*panic).to_owned())));
        outcome.map(Bound::into_ptr).unwrap_or_else(|error| {
            error.restore(py);
            null_mut()
        })
    };
    // SAFETY: attached already, so this holds even while the interpreter shuts down.
    unsafe { Python::attach_unchecked(run) }
}

/// Calls the safe function that handles every case of a method.
macro_rules! general_path {
    ($general:path, $this:ident $(, $argument:ident)?) => {
        safely([$this $(, $argument)?], |py, [$this $(, $argument)?]| {
            $general(crate::storage::result::this(&$this)? $(, &$argument)?)?.into_bound_py_any(py)
        })
    };
}

pub(super) unsafe extern "C" fn ok(_: *mut PyObject, args: *mut *mut PyObject, count: Py_ssize_t) -> *mut PyObject {
    // SAFETY: see the module; `args` has `count` items.
    unsafe {
        let value = match count {
            0 => ffi::Py_None(),
            1 => *args,
            _ => return refuse("ok() takes one value; put several in a tuple"),
        };
        if monitor::may_be_on() {
            return safely([value], |py, [value]| make::ok(value)?.into_bound_py_any(py));
        }
        new_bare(Case::Ok, ffi::Py_NewRef(value))
    }
}

pub(super) unsafe extern "C" fn problem(_: *mut PyObject, error: *mut PyObject) -> *mut PyObject {
    // SAFETY: see the module.
    unsafe {
        if is_plain_error(error) && !monitor::may_be_on() {
            return new_bare(Case::Err, ffi::Py_NewRef(error));
        }
        safely([error], |py, [error]| make::problem(&error)?.into_bound_py_any(py))
    }
}

/// The most fields that the fast path of `build` takes. Their values are kept on the stack.
const MAX_FIELDS: usize = 16;

/// `build(factory, /, **results)`.
pub(super) unsafe extern "C" fn build(
    _: *mut PyObject,
    args: *const *mut PyObject,
    count: Py_ssize_t,
    names: *mut PyObject,
) -> *mut PyObject {
    // SAFETY: see the module; `names` is null or a tuple, and `args` has `count` items and then one for each name. The
    // caller keeps the results alive during the call, and they keep their values alive.
    unsafe {
        if count != 1 {
            return refuse("build() takes one function by position, and each result by name");
        }
        let field_count = if names.is_null() { 0 } else { ffi::PyTuple_GET_SIZE(names) };
        let (factory, results) = (*args, std::slice::from_raw_parts(args.add(1), field_count as usize));
        let mut values = [null_mut(); MAX_FIELDS];
        let all_are_bare_successes = results.len() <= MAX_FIELDS
            && results.iter().zip(&mut values).all(|(&result, value)| {
                ffi::Py_TYPE(result) == Case::Ok.class()
                    && Contents::of(result).bare().map(|bare| *value = bare).is_some()
            });
        if all_are_bare_successes && is_callable(factory) && stack::has_room() && !monitor::may_be_on() {
            let made = vectorcall(factory, values.as_mut_ptr(), 0, names);
            return if made.is_null() { made } else { new_bare(Case::Ok, made) };
        }
        safely([factory], |py, [factory]| {
            let named = (0..field_count).zip(results).map(|(index, &result)| {
                (
                    Bound::from_borrowed_ptr(py, ffi::PyTuple_GET_ITEM(names, index)),
                    Bound::from_borrowed_ptr(py, result),
                )
            });
            gather::build(&factory, named)?.into_bound_py_any(py)
        })
    }
}

/// `Ok(value)` and `Err(error)`.
pub(super) unsafe extern "C" fn construct(
    class: *mut PyObject,
    args: *const *mut PyObject,
    count_and_flag: usize,
    keywords: *mut PyObject,
) -> *mut PyObject {
    // SAFETY: see the module; `args` has `count` items, and `keywords` is null or a tuple.
    unsafe {
        let count = ffi::PyVectorcall_NARGS(count_and_flag);
        let positional = keywords.is_null() || ffi::PyTuple_GET_SIZE(keywords) == 0;
        match Case::of_class(class.cast()) {
            Some(Case::Ok) if positional && count <= 1 => ok(class, args.cast_mut(), count),
            Some(Case::Ok) => refuse("Ok() takes one value, by position; add warnings with warn()"),
            _ if !positional || count != 1 => refuse("Err() takes one error, Problem or list of them, by position"),
            _ if ffi::PyList_CheckExact(*args) == 0 => problem(class, *args),
            _ => safely([*args], |py, [list]| make::err_of_list(&list)?.into_bound_py_any(py)),
        }
    }
}

#[cold]
unsafe fn refuse(why: &'static str) -> *mut PyObject {
    // SAFETY: there are no arguments.
    unsafe { safely([], |_, []| Err(PyTypeError::new_err(why))) }
}

pub(super) unsafe extern "C" fn ok_map(this: *mut PyObject, f: *mut PyObject) -> *mut PyObject {
    // SAFETY: see the module.
    unsafe {
        match Contents::of(this).bare() {
            Some(value) if is_callable(f) && stack::has_room() && !monitor::may_be_on() => {
                let mapped = call(f, value);
                if mapped.is_null() { mapped } else { new_bare(Case::Ok, mapped) }
            }
            _ => general_path!(chain::map, this, f),
        }
    }
}

pub(super) unsafe extern "C" fn ok_then(this: *mut PyObject, f: *mut PyObject) -> *mut PyObject {
    // SAFETY: see the module.
    unsafe {
        let next = match Contents::of(this).bare() {
            Some(value) if is_callable(f) && stack::has_room() => call(f, value),
            _ => return general_path!(chain::then, this, f),
        };
        if next.is_null() || Case::of_class(ffi::Py_TYPE(next)).is_some() {
            return next;
        }
        let refused = safely([next], |_, [next]| Err(crate::operations::callback::not_a_result("then", &next)));
        ffi::Py_DECREF(next);
        refused
    }
}

pub(super) unsafe extern "C" fn err_map(this: *mut PyObject, f: *mut PyObject) -> *mut PyObject {
    // SAFETY: see the module.
    unsafe { if is_callable(f) { ffi::Py_NewRef(this) } else { general_path!(chain::map, this, f) } }
}

pub(super) unsafe extern "C" fn err_then(this: *mut PyObject, f: *mut PyObject) -> *mut PyObject {
    // SAFETY: see the module.
    unsafe { if is_callable(f) { ffi::Py_NewRef(this) } else { general_path!(chain::then, this, f) } }
}

/// `Ok.unwrap()` and `Ok.unwrap_or(default)`, which both ignore their second argument.
pub(super) unsafe extern "C" fn ok_unwrap(this: *mut PyObject, _: *mut PyObject) -> *mut PyObject {
    // SAFETY: see the module.
    unsafe {
        Contents::of(this).bare().map_or_else(|| general_path!(exit::unwrap, this), |value| ffi::Py_NewRef(value))
    }
}

pub(super) unsafe extern "C" fn err_unwrap(this: *mut PyObject, _: *mut PyObject) -> *mut PyObject {
    // SAFETY: see the module.
    unsafe { general_path!(exit::unwrap, this) }
}

pub(super) unsafe extern "C" fn err_unwrap_or(this: *mut PyObject, default: *mut PyObject) -> *mut PyObject {
    // SAFETY: see the module.
    unsafe {
        if Contents::of(this).bare().is_some() {
            ffi::Py_NewRef(default)
        } else {
            general_path!(exit::unwrap_or, this, default)
        }
    }
}

pub(super) unsafe extern "C" fn value(this: *mut PyObject, _: *mut c_void) -> *mut PyObject {
    // SAFETY: see the module.
    unsafe { ok_unwrap(this, null_mut()) }
}

pub(super) unsafe extern "C" fn error(this: *mut PyObject, _: *mut c_void) -> *mut PyObject {
    // SAFETY: see the module.
    unsafe { general_path!(exit::error, this) }
}

/// `is_ok()` and `is_err()`, whose answer the class decides.
pub(super) unsafe extern "C" fn answer<const YES: bool>(this: *mut PyObject, _: *mut PyObject) -> *mut PyObject {
    // SAFETY: see the module.
    unsafe { if check(this) { ffi::Py_NewRef(if YES { ffi::Py_True() } else { ffi::Py_False() }) } else { null_mut() } }
}

pub(super) unsafe extern "C" fn truth<const YES: bool>(this: *mut PyObject) -> c_int {
    // SAFETY: see the module.
    if unsafe { check(this) } { YES.into() } else { -1 }
}

/// Tells the monitor that an `Ok` has been checked. False with an exception set.
#[inline]
unsafe fn check(this: *mut PyObject) -> bool {
    // SAFETY: `this` is a live result, and the general path gives a new reference or null.
    unsafe {
        if Contents::of(this).bare().is_some() || !monitor::may_be_on() {
            return true;
        }
        let done = general_path!(exit::check, this);
        ffi::Py_XDECREF(done);
        !done.is_null()
    }
}
