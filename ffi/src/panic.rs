//! Stops a panic before it reaches another language.

use std::panic::{AssertUnwindSafe, catch_unwind};

use resultant::{Problem, host, problem};

use crate::{Portable, Value, export, rslt_result_t};

/// Runs `f` and exports its result. A panic becomes a failure with the code `resultant.panic` and the panic's message.
pub fn guard(f: impl FnOnce() -> Portable) -> *mut rslt_result_t {
    export(stop_panic(f, problem))
}

/// What `f` owned is dropped as the panic unwinds, so nothing half-changed is seen again.
#[inline(always)]
pub(crate) fn stop_panic<T>(f: impl FnOnce() -> T, instead: impl FnOnce(Problem<Value>) -> T) -> T {
    catch_unwind(AssertUnwindSafe(f)).unwrap_or_else(|payload| instead(panicked(host::panic_message(&*payload))))
}

#[cold]
pub(crate) fn panicked(message: &str) -> Problem<Value> {
    Problem::new(Value::from(format!("panic: {message}"))).with_code(host::PANIC)
}
