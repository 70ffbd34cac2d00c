//! The functions that callers pass.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict};

use crate::Any;
use crate::raw::{ResultRef, stack};
use crate::storage::core_problem::CoreProblem;
use crate::storage::problem::Problem;
use crate::support::arguments::type_name;
use crate::support::cached::Cached;
use crate::support::{calls, pending};

/// A function given to an operation. It is checked whether or not it will be called, so a mistake always shows.
pub struct Callback<'a, 'py> {
    operation: &'static str,
    f: &'a Any<'py>,
}

impl<'a, 'py> Callback<'a, 'py> {
    pub fn new(operation: &'static str, f: &'a Any<'py>) -> PyResult<Self> {
        stack::require_room()?;
        if !f.is_callable() {
            return Err(PyTypeError::new_err(format!("{operation}() takes a function, not {}", type_name(f))));
        }
        Ok(Self { operation, f })
    }

    pub fn call0(&self) -> PyResult<Any<'py>> {
        calls::call_named(self.f, None)
    }

    pub fn call(&self, argument: &Any<'py>) -> PyResult<Any<'py>> {
        calls::call(self.f, argument)
    }

    pub fn call_named(&self, arguments: &Bound<'py, PyDict>) -> PyResult<Any<'py>> {
        calls::call_named(self.f, Some(arguments))
    }

    /// Calls a function whose work must be done when it returns. A coroutine would pass as true, and never run.
    pub fn call_to_end(&self, argument: &Any<'py>) -> PyResult<Any<'py>> {
        static COROUTINE: Cached = Cached::new();
        let returned = self.call(argument)?;
        if !returned.is_exact_instance(COROUTINE.import(argument.py(), "types", "CoroutineType")?) {
            return Ok(returned);
        }
        calls::call_named(&returned.getattr("close")?, None)?;
        let advice = "await it in then_async() or recover_async()";
        Err(PyTypeError::new_err(format!("the function given to {}() returned a coroutine; {advice}", self.operation)))
    }

    /// Calls a test. A future is true whatever it will give, so it is refused.
    pub fn test(&self, argument: &Any<'py>) -> PyResult<bool> {
        let returned = self.call_to_end(argument)?;
        let verdict = returned.is_truthy()?;
        if !verdict || returned.is_exact_instance_of::<PyBool>() || !pending::is_no_verdict(&returned)? {
            return Ok(verdict);
        }
        let advice = pending::advice_for_callback(self.operation, &returned)?.unwrap_or_default();
        let why = format!("returned a {}, which has no verdict yet; {advice}", type_name(&returned));
        Err(PyTypeError::new_err(format!("the function given to {}() {why}", self.operation)))
    }

    /// Calls a function that makes the error of a problem which is there already.
    pub fn error(&self, argument: &Any<'py>) -> PyResult<Any<'py>> {
        let returned = self.call_to_end(argument)?;
        if !returned.is_exact_instance_of::<Problem>() {
            return Ok(returned);
        }
        let why = "must return an error, not a Problem; use recover() or map_problems() to replace whole problems";
        Err(PyTypeError::new_err(format!("the function given to {}() {why}", self.operation)))
    }

    /// Calls a function that makes a whole problem from another.
    pub fn problem(&self, old: CoreProblem) -> PyResult<CoreProblem> {
        let returned = self.call_to_end(Bound::new(self.f.py(), Problem(old))?.as_any())?;
        returned.cast_exact::<Problem>().map(|new| new.get().0.clone()).map_err(|_| {
            let why =
                format!("must return a Problem, not {}; Problem(p, message=...) copies one", type_name(&returned));
            PyTypeError::new_err(format!("the function given to {}() {why}", self.operation))
        })
    }

    /// Calls a function that must return a result.
    pub fn result(&self, argument: &Any<'py>) -> PyResult<ResultRef<'py>> {
        let returned = self.call(argument)?;
        ResultRef::cast(&returned).cloned().ok_or_else(|| not_a_result(self.operation, &returned))
    }
}

#[cold]
pub fn not_a_result(operation: &str, returned: &Any<'_>) -> PyErr {
    let for_plain_value = match operation {
        "then" => "use map() for a function that returns a plain value",
        "then_present" => "use map_present() for a function that returns a plain value",
        _ => "wrap a plain value in ok()",
    };
    let advice = match pending::advice_for_callback(operation, returned) {
        Ok(advice) => advice.unwrap_or_else(|| for_plain_value.into()),
        Err(error) => return error,
    };
    let returned = type_name(returned);
    PyTypeError::new_err(format!("the function given to {operation}() must return a result, not {returned}; {advice}"))
}
