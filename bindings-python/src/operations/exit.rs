//! Getting plain values out of a result.

use pyo3::exceptions::PyBaseException;
use pyo3::prelude::*;
use pyo3::types::PyBool;

use crate::Any;
use crate::operations::callback::Callback;
use crate::raw::ResultRef;
use crate::storage::monitor::Side;
use crate::storage::problems::Problems;
use crate::storage::result::{Base, This, this};
use crate::storage::{stored_list, stored_problem};
use crate::support::arguments::wrong_type;
use crate::support::cached::Cached;
use crate::support::pending;

/// The value, or what `on_err` makes of the problems.
fn value_or<'py>(result: &ResultRef<'py>, on_err: impl FnOnce(&Any<'py>) -> PyResult<Any<'py>>) -> PyResult<Any<'py>> {
    result.mark_read(Side::Problems)?;
    result.value().map_or_else(|| on_err(result.problem_list()?.as_any()), Ok)
}

pub fn unwrap<'py>(result: &ResultRef<'py>) -> PyResult<Any<'py>> {
    static PROBLEM_ERROR: Cached = Cached::new();
    value_or(result, |problems| {
        let class = PROBLEM_ERROR.import(result.py(), "resultant._exit", "ProblemError")?;
        raise(crate::support::calls::call(class, problems)?, problems)
    })
}

pub fn unwrap_or<'py>(result: &ResultRef<'py>, default: &Any<'py>) -> PyResult<Any<'py>> {
    result.mark_read(Side::Problems)?;
    Ok(result.value().unwrap_or_else(|| default.clone()))
}

/// What asking which case it is does: it checks an `Ok`, and reads nothing of an `Err`.
pub fn check(result: &ResultRef<'_>) -> PyResult<()> {
    if result.is_ok() { result.mark_read(Side::Problems) } else { Ok(()) }
}

/// The first error of an `Err`.
pub fn error<'py>(result: &ResultRef<'py>) -> PyResult<Any<'py>> {
    let py = result.py();
    result.mark_read(Side::Problems)?;
    Ok(stored_problem::error(Problems::first_of(py, &result.payload().into()).bind(py)))
}

/// Raises `exception` from the first exception among the errors, unless it has a cause or is one of them.
fn raise<'py>(exception: Any<'py>, problems: &Any<'py>) -> PyResult<Any<'py>> {
    let py = exception.py();
    let errors =
        Vec::from_iter(stored_list::flat(problems)?.iter().map(|element| stored_problem::error(element.bind(py))));
    let cause = errors.iter().find(|error| error.is_instance_of::<PyBaseException>());
    let is_fresh = !errors.iter().any(|error| error.is(&exception));
    let raised = PyErr::from_value(exception);
    if let Some(cause) = cause.filter(|_| is_fresh && raised.cause(py).is_none()) {
        raised.set_cause(py, Some(PyErr::from_value(cause.clone())));
    }
    Err(raised)
}

#[pymethods]
impl Base {
    /// Every problem, in order. An `Ok` has none.
    #[getter]
    fn problems<'py>(slf: &This<'py>) -> PyResult<Bound<'py, Problems>> {
        this(slf)?.read_problems()
    }

    /// Every warning and note, in order.
    #[getter]
    fn warnings<'py>(slf: &This<'py>) -> PyResult<Bound<'py, Problems>> {
        this(slf)?.mark_read(Side::Warnings)?;
        this(slf)?.warning_list()
    }

    /// Return `on_ok(value)` or `on_err(problems)`.
    fn fold<'py>(slf: &This<'py>, on_ok: &Any<'py>, on_err: &Any<'py>) -> PyResult<Any<'py>> {
        let (result, on_ok, on_err) = (this(slf)?, Callback::new("fold", on_ok)?, Callback::new("fold", on_err)?);
        let folded = value_or(result, |problems| on_err.call(problems))?;
        if result.is_ok() { on_ok.call(&folded) } else { Ok(folded) }
    }

    /// For a result of a boolean, return `if_true()`, `if_false()` or `on_err(problems)`.
    fn branch<'py>(slf: &This<'py>, if_true: &Any<'py>, if_false: &Any<'py>, on_err: &Any<'py>) -> PyResult<Any<'py>> {
        let (if_true, if_false) = (Callback::new("branch", if_true)?, Callback::new("branch", if_false)?);
        let (result, on_err) = (this(slf)?, Callback::new("branch", on_err)?);
        let value = value_or(result, |problems| on_err.call(problems))?;
        match value.cast::<PyBool>() {
            _ if !result.is_ok() => Ok(value),
            Ok(flag) if flag.is_true() => if_true.call0(),
            Ok(_) => if_false.call0(),
            Err(_) => {
                let what = "the value for branch()";
                let refusal = pending::refusal(what, "a bool", &value, "await it in map_async()");
                Err(refusal.unwrap_or_else(|| wrong_type(what, "a bool, as from map(bool)", &value)))
            }
        }
    }

    /// Return the value, or `f(problems)`.
    #[pyo3(signature = (f, /))]
    fn unwrap_or_else<'py>(slf: &This<'py>, f: &Any<'py>) -> PyResult<Any<'py>> {
        let f = Callback::new("unwrap_or_else", f)?;
        value_or(this(slf)?, |problems| f.call(problems))
    }

    /// Return the value, or raise the exception that `f(problems)` makes.
    #[pyo3(signature = (f, /))]
    fn unwrap_or_raise<'py>(slf: &This<'py>, f: &Any<'py>) -> PyResult<Any<'py>> {
        let f = Callback::new("unwrap_or_raise", f)?;
        value_or(this(slf)?, |problems| match f.call(problems)? {
            made if made.is_instance_of::<PyBaseException>() => raise(made, problems),
            made => Err(wrong_type("what the function given to unwrap_or_raise() returns", "an exception", &made)),
        })
    }

    /// Discard the result on purpose.
    fn ignore(slf: &This<'_>) -> PyResult<()> {
        this(slf)?.mark_all_read()
    }
}
