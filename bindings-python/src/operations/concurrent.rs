//! The async chain steps. Their coroutines are written in Python, so that every event loop can run them.

use pyo3::prelude::*;

use crate::Any;
use crate::operations::callback::Callback;
use crate::storage::result::{Base, This};

fn coroutine<'py>(operation: &'static str, result: &This<'py>, f: &Any<'py>) -> PyResult<Any<'py>> {
    Callback::new(operation, f)?;
    result.py().import("resultant._concurrent")?.call_method1(operation, (result, f))
}

#[pymethods]
impl Base {
    /// As `map` with an async `f`. Await it.
    #[pyo3(signature = (f, /))]
    fn map_async<'py>(slf: &This<'py>, f: &Any<'py>) -> PyResult<Any<'py>> {
        coroutine("map_async", slf, f)
    }

    /// As `then` with an async `f`. Await it.
    #[pyo3(signature = (f, /))]
    fn then_async<'py>(slf: &This<'py>, f: &Any<'py>) -> PyResult<Any<'py>> {
        coroutine("then_async", slf, f)
    }

    /// As `recover` with an async `f`. Await it.
    #[pyo3(signature = (f, /))]
    fn recover_async<'py>(slf: &This<'py>, f: &Any<'py>) -> PyResult<Any<'py>> {
        coroutine("recover_async", slf, f)
    }
}
