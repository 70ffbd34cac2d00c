//! The steps that replace whole problems.

use std::ffi::c_void;

use resultant::Problem;

use super::args::{OwnedResult, required, step_with};
use super::borrowed_problem::BorrowedProblem;
use super::lazy::{defer, owning, rslt_lazy_t};
use super::problem::OwnedProblem;
use super::value::rslt_destroy_fn;
use crate::{Portable, Value};

/// # Replacing problems
///
/// Makes a problem from one that it may only read. To change a few fields, start from `rslt_problem_clone`.
pub type rslt_problem_fn =
    Option<extern "C-unwind" fn(problem: BorrowedProblem<'_>, ctx: *mut c_void) -> Option<Box<OwnedProblem>>>;

type Replace = extern "C-unwind" fn(BorrowedProblem<'_>, *mut c_void) -> Option<Box<OwnedProblem>>;

/// The callback's problem. If it gives none, the old one stays. Any misuse is added to `misuses`.
fn replaced(old: Problem<Value>, f: Replace, ctx: *mut c_void, misuses: &mut Vec<Problem<Value>>) -> Problem<Value> {
    let (new, misuse) = match OwnedProblem::into_parts(f(BorrowedProblem::of_problem(&old), ctx)) {
        Ok(opened) => opened,
        Err(misuse) => (old, Some(misuse)),
    };
    misuses.extend(misuse);
    new
}

fn map_problems(outcome: Portable, f: Replace, ctx: *mut c_void) -> Portable {
    let mut misuses = Vec::new();
    let mapped = outcome.map_problems(|problem| replaced(problem, f, ctx, &mut misuses));
    misuses.into_iter().fold(mapped, Portable::fail)
}

fn map_warnings(outcome: Portable, f: Replace, ctx: *mut c_void) -> Portable {
    let mut misuses = Vec::new();
    let mapped =
        outcome.map_warnings(|old| crate::as_warning(replaced(old.map_error(Value::Text), f, ctx, &mut misuses)));
    misuses.into_iter().fold(mapped, Portable::fail)
}

/// Replaces each whole problem with what `f` returns, to translate it, redact it or give it a code. The order stays.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_map_problems(result: OwnedResult, f: rslt_problem_fn, ctx: *mut c_void) -> OwnedResult {
    step_with(result, || required(f, "the callback"), |outcome, f| map_problems(outcome, f, ctx))
}

/// Replaces each warning and note with what `f` returns. The order and the severities stay.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_map_warnings(result: OwnedResult, f: rslt_problem_fn, ctx: *mut c_void) -> OwnedResult {
    step_with(result, || required(f, "the callback"), |outcome, f| map_warnings(outcome, f, ctx))
}

/// `rslt_map_problems`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_map_problems(
    lazy: Option<Box<rslt_lazy_t>>,
    f: rslt_problem_fn,
    ctx: *mut c_void,
    destroy: rslt_destroy_fn,
) -> Box<rslt_lazy_t> {
    // SAFETY: the rule for `destroy`.
    defer(lazy, unsafe { owning(f, ctx, destroy) }, |outcome, (f, ctx)| map_problems(outcome, f, ctx.get()))
}

/// `rslt_map_warnings`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_map_warnings(
    lazy: Option<Box<rslt_lazy_t>>,
    f: rslt_problem_fn,
    ctx: *mut c_void,
    destroy: rslt_destroy_fn,
) -> Box<rslt_lazy_t> {
    // SAFETY: the rule for `destroy`.
    defer(lazy, unsafe { owning(f, ctx, destroy) }, |outcome, (f, ctx)| map_warnings(outcome, f, ctx.get()))
}
