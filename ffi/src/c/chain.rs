//! The chain steps on handles.

use std::ffi::c_void;

use resultant::{Path, Segment};

use super::args::{Bytes, CText, OwnedResult, required, slice, step, step_with, text_problem};
use super::problem::OwnedProblem;
use super::problems::rslt_problems_t;
use super::steps;
use super::value_struct::rslt_value_t;
use crate::{Portable, Value};

/// Makes a new value from one that it borrows.
pub type rslt_map_fn = Option<extern "C-unwind" fn(value: &mut rslt_value_t, ctx: *mut c_void) -> rslt_value_t>;
/// Makes a result from a value that it borrows.
pub type rslt_then_fn = Option<extern "C-unwind" fn(value: &mut rslt_value_t, ctx: *mut c_void) -> OwnedResult>;
/// Makes a result from a value that it may only read.
pub type rslt_check_fn = Option<extern "C-unwind" fn(value: &rslt_value_t, ctx: *mut c_void) -> OwnedResult>;
/// Says whether a value is good.
pub type rslt_test_fn = Option<extern "C-unwind" fn(value: &rslt_value_t, ctx: *mut c_void) -> bool>;
/// Makes a result from problems.
pub type rslt_recover_fn = Option<extern "C-unwind" fn(problems: &rslt_problems_t, ctx: *mut c_void) -> OwnedResult>;
/// Looks at a value.
pub type rslt_on_ok_fn = Option<extern "C-unwind" fn(value: &rslt_value_t, ctx: *mut c_void)>;
/// Looks at problems.
pub type rslt_on_err_fn = Option<extern "C-unwind" fn(problems: &rslt_problems_t, ctx: *mut c_void)>;

/// # Chaining
///
/// On a success, replaces the value with what `f` returns.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_map(result: OwnedResult, f: rslt_map_fn, ctx: *mut c_void) -> OwnedResult {
    step_with(result, || required(f, "the callback"), |outcome, f| steps::map(outcome, f, ctx))
}

/// On a success, the result that `f` returns. Earlier warnings stay in front.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_then(result: OwnedResult, f: rslt_then_fn, ctx: *mut c_void) -> OwnedResult {
    step_with(result, || required(f, "the callback"), |outcome, f| steps::then(outcome, f, ctx))
}

/// Replaces each problem's error with what `f` returns. The other fields stay, and so does a message that was given.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_map_error(result: OwnedResult, f: rslt_map_fn, ctx: *mut c_void) -> OwnedResult {
    step_with(result, || required(f, "the callback"), |outcome, f| steps::map_error(outcome, f, ctx))
}

/// On a failure, the result that `f` returns for the problems. Earlier warnings stay in front.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_recover(result: OwnedResult, f: rslt_recover_fn, ctx: *mut c_void) -> OwnedResult {
    step_with(result, || required(f, "the callback"), |outcome, f| steps::recover(outcome, f, ctx))
}

/// On a success whose value fails `test`, a failure with `message`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_ensure(
    result: OwnedResult,
    test: rslt_test_fn,
    ctx: *mut c_void,
    message: CText<'_>,
) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    let message = unsafe { message.terminated() };
    let arguments = || Ok((required(test, "the test")?, Value::from(message.text("the message")?)));
    step_with(result, arguments, |outcome, (test, error)| steps::ensure(outcome, test, ctx, error.into()))
}

/// As `rslt_ensure`, with a whole problem.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_ensure_problem(
    result: OwnedResult,
    test: rslt_test_fn,
    ctx: *mut c_void,
    problem: Option<Box<OwnedProblem>>,
) -> OwnedResult {
    step_with(
        result,
        || required(test, "the test"),
        |outcome, test| {
            OwnedProblem::apply(problem, outcome, |outcome, problem| steps::ensure(outcome, test, ctx, problem))
        },
    )
}

/// On a success, runs every check and gathers what they report. The value stays if none failed.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_validate(
    result: OwnedResult,
    checks: *const rslt_check_fn,
    count: usize,
    ctx: *mut c_void,
) -> OwnedResult {
    // SAFETY: the header's rule for arrays.
    let checks = unsafe { slice(checks, count) };
    step_with(result, || steps::checks(checks), |outcome, checks| steps::validate(outcome, &checks, ctx))
}

/// On a success, calls `f` with the value.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_on_ok(result: OwnedResult, f: rslt_on_ok_fn, ctx: *mut c_void) -> OwnedResult {
    step_with(
        result,
        || required(f, "the callback"),
        |outcome, f| outcome.on_ok(|it| f(rslt_value_t::from_ref(it), ctx)),
    )
}

/// On a failure, calls `f` with the problems.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_on_err(result: OwnedResult, f: rslt_on_err_fn, ctx: *mut c_void) -> OwnedResult {
    step_with(result, || required(f, "the callback"), |outcome, f| steps::on_err(outcome, |all| f(all, ctx)))
}

/// Puts a key in front of the path of every problem and warning.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_at(result: OwnedResult, key: CText<'_>) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    at(result, unsafe { key.terminated() })
}

/// As `rslt_at`, with a length.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_at_n(result: OwnedResult, key: CText<'_>, len: usize) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    at(result, unsafe { key.sized(len) })
}

fn at(result: OwnedResult, key: Bytes<'_>) -> OwnedResult {
    step_with(result, || key.text("the key").map(|key| Path::from_iter([Segment::Key(key)])), Portable::at)
}

/// Puts an index in front of the path of every problem and warning.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_at_index(result: OwnedResult, index: usize) -> OwnedResult {
    step(result, |outcome| outcome.at(index))
}

/// Names the source of every problem and warning whose source has no name.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_in_source(result: OwnedResult, name: CText<'_>) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    step_with(result, || unsafe { name.terminated() }.text("the name"), Portable::in_source)
}

/// As `rslt_in_source`, with a length.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_in_source_n(result: OwnedResult, name: CText<'_>, len: usize) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    step_with(result, || unsafe { name.sized(len) }.text("the name"), Portable::in_source)
}

/// Appends a warning.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_warn(result: OwnedResult, message: CText<'_>) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    step_with(result, || unsafe { message.terminated() }.text("the message"), Portable::warn)
}

/// As `rslt_warn`, with a whole problem.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_warn_problem(result: OwnedResult, problem: Option<Box<OwnedProblem>>) -> OwnedResult {
    step(result, |outcome| OwnedProblem::apply(problem, outcome, |outcome, it| outcome.warn(crate::as_warning(it))))
}

/// Appends a note.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_note(result: OwnedResult, message: CText<'_>) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    step_with(result, || unsafe { message.terminated() }.text("the message"), Portable::note)
}

/// As `rslt_note`, with a whole problem.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_note_problem(result: OwnedResult, problem: Option<Box<OwnedProblem>>) -> OwnedResult {
    step(result, |outcome| OwnedProblem::apply(problem, outcome, |outcome, it| outcome.note(crate::as_warning(it))))
}

/// Appends a problem. A success becomes a failure.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_fail(result: OwnedResult, message: CText<'_>) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    step_with(result, || Ok(text_problem(unsafe { message.terminated() })), Portable::fail)
}

/// As `rslt_fail`, with a whole problem.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_fail_problem(result: OwnedResult, problem: Option<Box<OwnedProblem>>) -> OwnedResult {
    step(result, |outcome| OwnedProblem::apply(problem, outcome, Portable::fail))
}

/// Appends the warnings, but not the notes, to the problems.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_strict(result: OwnedResult) -> OwnedResult {
    step(result, |outcome| resultant::host::strict(outcome, Value::Text))
}

/// On a failure, appends the problems to the warnings and succeeds with `value`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lenient(result: OwnedResult, value: rslt_value_t) -> OwnedResult {
    step_with(result, || value.into_value().checked(), crate::lenient)
}

/// On a success of none, a failure with `message`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_require_value(result: OwnedResult, message: CText<'_>) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    let error = || unsafe { message.terminated() }.text("the message").map(Value::Text);
    step_with(result, error, |outcome, error| steps::present(outcome).require_value(error))
}

/// As `rslt_require_value`, with a whole problem.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_require_value_problem(
    result: OwnedResult,
    problem: Option<Box<OwnedProblem>>,
) -> OwnedResult {
    step(result, |outcome| {
        OwnedProblem::apply(problem, outcome, |outcome, it| steps::present(outcome).require_value(it))
    })
}

/// On a success of none, a success of `value`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_or_default(result: OwnedResult, value: rslt_value_t) -> OwnedResult {
    step_with(result, || value.into_value().checked(), |outcome, value| steps::present(outcome).or_default(value))
}

/// As `rslt_map`, but none passes through.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_map_present(result: OwnedResult, f: rslt_map_fn, ctx: *mut c_void) -> OwnedResult {
    step_with(
        result,
        || required(f, "the callback"),
        |outcome, f| steps::if_present(outcome, |it| steps::map(it, f, ctx)),
    )
}

/// As `rslt_then`, but none passes through.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_then_present(result: OwnedResult, f: rslt_then_fn, ctx: *mut c_void) -> OwnedResult {
    step_with(
        result,
        || required(f, "the callback"),
        |outcome, f| steps::if_present(outcome, |it| steps::then(it, f, ctx)),
    )
}
