//! Stops a panic before it reaches another language.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use resultant::{Problem, host, problem};

use crate::{Portable, Value, export, rslt_result_t};

/// Runs `f` and exports its result. A panic becomes a failure with the code `resultant.panic` and the panic's message.
pub fn guard(f: impl FnOnce() -> Portable) -> *mut rslt_result_t {
    export(stop_panic(f, problem))
}

/// The message of a panic that was caught.
pub fn panic_message(payload: &(dyn Any + Send)) -> &str {
    let owned = || payload.downcast_ref::<String>().map(String::as_str);
    payload.downcast_ref::<&str>().copied().or_else(owned).unwrap_or("no message")
}

/// What `f` owned is dropped as the panic unwinds, so nothing half-changed is seen again.
#[inline]
pub(crate) fn stop_panic<T>(f: impl FnOnce() -> T, instead: impl FnOnce(Problem<Value>) -> T) -> T {
    catch_unwind(AssertUnwindSafe(f)).unwrap_or_else(|payload| instead(describe(&*payload)))
}

#[cold]
fn describe(payload: &(dyn Any + Send)) -> Problem<Value> {
    Problem::new(Value::from(format!("panic: {}", panic_message(payload)))).with_code(host::PANIC)
}
