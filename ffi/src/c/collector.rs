//! Gathering step by step.

use std::ffi::c_void;

use resultant::{Collector, host, problem};

use super::args::{CText, Checked, OwnedResult, make, read, required, run_checked, text_problem};
use super::problem::OwnedProblem;
use super::value_struct::rslt_value_t;
use crate::as_warning;
use crate::{Portable, Value};

/// Records problems and warnings as ordinary code finds them. Use one from one thread at a time.
#[derive(Default)]
pub struct rslt_collector_t(Collector<Value>);

/// Makes a value.
pub type rslt_make_fn = Option<extern "C-unwind" fn(ctx: *mut c_void) -> rslt_value_t>;

/// # Collectors
///
/// An empty collector. `rslt_collector_finish` consumes it, and the calls that add to it do not.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn rslt_collector_new() -> Box<rslt_collector_t> {
    Box::default()
}

/// Records the result's problems and warnings, and returns whether it was a success. `*value` is overwritten with its
/// value, or with none, and is yours to free; `value` may be NULL. See also `RSLT_BIND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_collector_take(
    collector: Option<&mut rslt_collector_t>,
    result: OwnedResult,
    value: *mut rslt_value_t,
) -> bool {
    let taken: Option<Value> = read(|| Some(collector?.0.take(result.into_outcome())));
    let is_ok = taken.is_some();
    if !value.is_null() {
        // SAFETY: the caller gives room for a value, which may be uninitialised.
        unsafe { value.write(taken.unwrap_or_default().into()) }
    }
    is_ok
}

fn record(collector: Option<&mut rslt_collector_t>, found: impl FnOnce(Portable) -> Portable) {
    read(|| collector?.0.take(found(host::unmonitored(Ok(Value::None)))).map(drop))
}

fn record_with<A>(collector: Option<&mut rslt_collector_t>, argument: Checked<A>, add: fn(Portable, A) -> Portable) {
    record(collector, |nothing| run_checked(nothing, argument, add));
}

/// Records a problem.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_collector_add(collector: Option<&mut rslt_collector_t>, message: CText<'_>) {
    // SAFETY: the header's rule for texts.
    record(collector, |nothing| nothing.fail(text_problem(unsafe { message.terminated() })));
}

/// As `rslt_collector_add`, with a whole problem.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_collector_add_problem(
    collector: Option<&mut rslt_collector_t>,
    problem: Option<Box<OwnedProblem>>,
) {
    record(collector, |nothing| OwnedProblem::apply(problem, nothing, Portable::fail));
}

/// Records a warning.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_collector_warn(collector: Option<&mut rslt_collector_t>, message: CText<'_>) {
    // SAFETY: the header's rule for texts.
    record_with(collector, unsafe { message.terminated() }.text("the message"), Portable::warn);
}

/// As `rslt_collector_warn`, with a whole problem.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_collector_warn_problem(
    collector: Option<&mut rslt_collector_t>,
    problem: Option<Box<OwnedProblem>>,
) {
    record(collector, |nothing| OwnedProblem::apply(problem, nothing, |outcome, it| outcome.warn(as_warning(it))));
}

/// Records a note.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_collector_note(collector: Option<&mut rslt_collector_t>, message: CText<'_>) {
    // SAFETY: the header's rule for texts.
    record_with(collector, unsafe { message.terminated() }.text("the message"), Portable::note);
}

/// As `rslt_collector_note`, with a whole problem.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_collector_note_problem(
    collector: Option<&mut rslt_collector_t>,
    problem: Option<Box<OwnedProblem>>,
) {
    record(collector, |nothing| OwnedProblem::apply(problem, nothing, |outcome, it| outcome.note(as_warning(it))));
}

/// Whether no problem has been recorded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_collector_is_ok(collector: Option<&rslt_collector_t>) -> bool {
    collector.is_some_and(|collector| collector.0.is_ok())
}

/// A success of `value`, or a failure with every problem recorded.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_collector_finish(
    collector: Option<Box<rslt_collector_t>>,
    value: rslt_value_t,
) -> OwnedResult {
    make(|| match value.into_value().checked() {
        Ok(value) => finished(collector).map(|_| value),
        Err(misuse) => finished(collector).fail(misuse),
    })
}

/// As `rslt_collector_finish`, but calls `f` for the value only if there is no problem.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_collector_finish_with(
    collector: Option<Box<rslt_collector_t>>,
    f: rslt_make_fn,
    ctx: *mut c_void,
) -> OwnedResult {
    make(|| match required(f, "the callback") {
        Ok(f) => finished(collector).then(|_| f(ctx).into_outcome()),
        Err(misuse) => finished(collector).fail(misuse),
    })
}

fn finished(collector: Option<Box<rslt_collector_t>>) -> Portable {
    required(collector, "the collector").map_or_else(problem, |collector| collector.0.finish(Value::None))
}

/// Frees a collector without finishing it. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_collector_free(collector: Option<Box<rslt_collector_t>>) {
    read(|| collector.map(drop))
}
