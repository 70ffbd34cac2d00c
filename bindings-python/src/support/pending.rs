//! Coroutines and futures, where an outcome was wanted. `resultant._pending` knows their classes.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::Any;
use crate::support::arguments::type_name;
use crate::support::cached::Cached;
use crate::support::calls;

const MODULE: &str = "resultant._pending";

/// Whether `object` is pending, and is true whatever its outcome.
pub fn is_no_verdict(object: &Any<'_>) -> PyResult<bool> {
    static IS_NO_VERDICT: Cached = Cached::new();
    calls::call(IS_NO_VERDICT.import(object.py(), MODULE, "is_no_verdict")?, &object.get_type())?.is_truthy()
}

/// What to do if the function given to `operation` returned something pending. `None` for any other object.
#[cold]
pub fn advice_for_callback(operation: &str, returned: &Any<'_>) -> PyResult<Option<String>> {
    static ADVICE: Cached = Cached::new();
    calls::call_with(ADVICE.import(returned.py(), MODULE, "advice_for_callback")?, (operation, returned))?.extract()
}

/// "`what` must be `expected`, not Task; `for_awaitable`". `None` if `given` is not pending.
#[cold]
pub fn refusal(what: &str, expected: &str, given: &Any<'_>, for_awaitable: &str) -> Option<PyErr> {
    static ADVICE: Cached = Cached::new();
    let ask = || calls::call_with(ADVICE.import(given.py(), MODULE, "advice")?, (given, for_awaitable))?.extract();
    let refuse =
        |advice: String| PyTypeError::new_err(format!("{what} must be {expected}, not {}; {advice}", type_name(given)));
    ask().map_or_else(Some, |advice: Option<String>| advice.map(refuse))
}
