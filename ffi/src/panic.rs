//! Stops a panic before it reaches another language.

use std::panic::{AssertUnwindSafe, catch_unwind};

use resultant::{Problem, host};

use crate::Value;

/// Runs `f`, or if it panics, `instead`. What `f` owned is dropped as the panic unwinds, so nobody sees it half changed.
#[inline(always)]
pub(crate) fn stop_panic<T>(f: impl FnOnce() -> T, instead: impl FnOnce(Problem<Value>) -> T) -> T {
    catch_unwind(AssertUnwindSafe(f)).unwrap_or_else(|payload| instead(panicked(host::panic_message(&*payload))))
}

#[cold]
pub(crate) fn panicked(message: &str) -> Problem<Value> {
    Problem::new(Value::from(format!("panic: {message}"))).with_code(host::PANIC)
}
