//! The chain steps on plain results, with C's callbacks and misuses. Handles and lazy results share them.

use std::ffi::c_void;

use resultant::{Problem, combine, host};

use super::args::{Checked, OwnedResult};
use super::problems::rslt_problems_t;
use super::value_struct::rslt_value_t;
use crate::contents::Contents;
use crate::{Portable, Value};

pub(super) type Map = extern "C-unwind" fn(&mut rslt_value_t, *mut c_void) -> rslt_value_t;
pub(super) type Then = extern "C-unwind" fn(&mut rslt_value_t, *mut c_void) -> OwnedResult;
pub(super) type Check = extern "C-unwind" fn(&rslt_value_t, *mut c_void) -> OwnedResult;
pub(super) type Test = extern "C-unwind" fn(&rslt_value_t, *mut c_void) -> bool;
pub(super) type Recover = extern "C-unwind" fn(&rslt_problems_t, *mut c_void) -> OwnedResult;

#[inline]
pub(super) fn map(outcome: Portable, f: Map, ctx: *mut c_void) -> Portable {
    outcome.then(|value| f(&mut value.into(), ctx).into_outcome())
}

#[inline]
pub(super) fn then(outcome: Portable, f: Then, ctx: *mut c_void) -> Portable {
    outcome.then(|value| f(&mut value.into(), ctx).into_outcome())
}

/// If the callback returns an invalid value, that error stays as it was, and a misuse is added after the problems.
pub(super) fn map_error(outcome: Portable, f: Map, ctx: *mut c_void) -> Portable {
    let mut misuses = Vec::new();
    let mapped = crate::map_error(outcome, |error| {
        f(&mut error.clone().into(), ctx).into_value().checked().unwrap_or_else(|misuse| {
            misuses.push(misuse);
            error
        })
    });
    misuses.into_iter().fold(mapped, Portable::fail)
}

/// A callback that returns no result has not dealt with the problems, so they stay.
pub(super) fn recover(outcome: Portable, f: Recover, ctx: *mut c_void) -> Portable {
    outcome.recover(|problems| {
        let borrowed = rslt_problems_t::wrapping(problems);
        let answer = f(&borrowed, ctx);
        match answer.is_handle() {
            true => answer.into_outcome(),
            false => combine((Portable::from(borrowed.0.into_outcome().into_result()), answer.into_outcome()))
                .map(|(value, _)| value),
        }
    })
}

pub(super) fn ensure(outcome: Portable, test: Test, ctx: *mut c_void, error: Problem<Value>) -> Portable {
    outcome.ensure(|value| test(rslt_value_t::from_ref(value), ctx), error)
}

pub(super) fn validate(outcome: Portable, checks: &[Check], ctx: *mut c_void) -> Portable {
    let checks: Vec<_> = checks
        .iter()
        .map(|check| move |value: &Value| check(rslt_value_t::from_ref(value), ctx).into_outcome())
        .collect();
    outcome.validate(&checks.iter().map(|check| check as _).collect::<Vec<_>>())
}

pub(super) fn on_err(outcome: Portable, f: impl FnOnce(&rslt_problems_t)) -> Portable {
    let mut failed = false;
    let borrowed = rslt_problems_t(Contents::Outcome(outcome.on_err(|_| failed = true)));
    if failed {
        f(&borrowed);
    }
    borrowed.0.into_outcome()
}

pub(super) fn present(outcome: Portable) -> resultant::Outcome<Option<Value>, Value> {
    outcome.map(|value| (value != Value::None).then_some(value))
}

/// Runs `step` unless the value is none.
pub(super) fn if_present(outcome: Portable, step: impl FnOnce(Portable) -> Portable) -> Portable {
    present(outcome).then_present(|value| step(host::unmonitored(Ok(value)))).map(Option::unwrap_or_default)
}

pub(super) fn checks(checks: Option<&[Option<Check>]>) -> Checked<Vec<Check>> {
    super::args::required(checks.and_then(|checks| checks.iter().copied().collect()), "a check")
}
