//! Reading results.

use std::ffi::c_void;

use super::args::{BorrowedResult, OwnedResult, read, required};
use super::chain::rslt_map_fn;
use super::collector::rslt_make_fn;
use super::problems::rslt_problems_t;
use super::value_struct::rslt_value_t;
use crate::{Value, misuse};

/// Makes a value from problems.
pub type rslt_fallback_fn = Option<extern "C-unwind" fn(problems: &rslt_problems_t, ctx: *mut c_void) -> rslt_value_t>;

/// # Reading results
///
/// Whether there is a value.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_is_ok(result: BorrowedResult<'_>) -> bool {
    read(|| Some(result.local().ok()?.contents.is_ok()))
}

/// Whether there are problems. NULL is neither a success nor a failure, so `!rslt_is_ok(r)` is the safer test.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_is_err(result: BorrowedResult<'_>) -> bool {
    read(|| Some(!result.local().ok()?.contents.is_ok()))
}

/// The value, or NULL on a failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_value(result: BorrowedResult<'_>) -> Option<&rslt_value_t> {
    read(|| {
        let contents = &result.local().ok()?.contents;
        contents.is_ok().then(|| contents.outcome().as_result().ok().map(rslt_value_t::from_ref))
    })
}

/// The first problem's error, or NULL on a success.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_error(result: BorrowedResult<'_>) -> Option<&rslt_value_t> {
    read(|| Some(Some(rslt_value_t::from_ref(result.get().ok()?.problems().first()?.error()))))
}

/// The problems, in order: none on a success.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problems(result: BorrowedResult<'_>) -> Option<&rslt_problems_t> {
    read(|| Some(Some(rslt_problems_t::from_ref(&result.local().ok()?.contents))))
}

/// The warnings and notes, in order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_warnings(result: BorrowedResult<'_>) -> Option<&rslt_problems_t> {
    read(|| {
        let local = result.local().ok()?;
        let copy = || rslt_problems_t::of_warnings(local.contents.outcome().warnings()).0.into();
        Some(Some(rslt_problems_t::from_ref(resultant::host::init_once::<Box<_>>(&local.warnings, copy))))
    })
}

/// The value that `on_ok` or `on_err` returns. A NULL callback gives an invalid value.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_fold(
    result: OwnedResult,
    on_ok: rslt_map_fn,
    on_err: rslt_fallback_fn,
    ctx: *mut c_void,
) -> rslt_value_t {
    match required(on_ok, "the callback") {
        Ok(on_ok) => fold(result, |value| on_ok(&mut value.into(), ctx), on_err, ctx),
        Err(misuse) => rslt_value_t::refused(misuse),
    }
}

/// As `rslt_fold`, for a result of a boolean. A value of another kind gives an invalid value.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_branch(
    result: OwnedResult,
    if_true: rslt_make_fn,
    if_false: rslt_make_fn,
    on_err: rslt_fallback_fn,
    ctx: *mut c_void,
) -> rslt_value_t {
    let (if_true, if_false) = match required(if_true.zip(if_false), "the callback") {
        Ok(both) => both,
        Err(misuse) => return rslt_value_t::refused(misuse),
    };
    let on_ok = |value| match value {
        Value::Bool(true) => if_true(ctx),
        Value::Bool(false) => if_false(ctx),
        _ => rslt_value_t::refused(misuse("`rslt_branch` needs a result of a boolean")),
    };
    fold(result, on_ok, on_err, ctx)
}

/// The value, or `fallback`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_unwrap_or(result: OwnedResult, fallback: rslt_value_t) -> rslt_value_t {
    rslt_value_t::make(|| Ok(result.into_outcome().unwrap_or(fallback.into_value())))
}

/// The value, or what `f` makes of the problems.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_unwrap_or_else(
    result: OwnedResult,
    f: rslt_fallback_fn,
    ctx: *mut c_void,
) -> rslt_value_t {
    fold(result, Into::into, f, ctx)
}

fn fold(
    result: OwnedResult,
    on_ok: impl FnOnce(Value) -> rslt_value_t,
    on_err: rslt_fallback_fn,
    ctx: *mut c_void,
) -> rslt_value_t {
    rslt_value_t::make(|| {
        let on_err = required(on_err, "the callback")?;
        Ok(result.into_outcome().fold(on_ok, |problems| on_err(&rslt_problems_t::wrapping(problems), ctx)).into_value())
    })
}

/// Frees a result whose problems and warnings you discard on purpose.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_ignore(result: OwnedResult) {
    read(|| {
        result.into_outcome().ignore();
        Some(())
    })
}
