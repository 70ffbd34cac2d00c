//! Results that are worked out on first use.

use std::ffi::c_void;

use resultant::host::{self, Broken};
use resultant::{Lazy, problem};

use super::args::{CText, Checked, OwnedResult, make, read, required, run_checked, slice};
use super::chain::{
    rslt_check_fn, rslt_map_fn, rslt_on_err_fn, rslt_on_ok_fn, rslt_recover_fn, rslt_test_fn, rslt_then_fn,
};
use super::steps;
use super::value::rslt_destroy_fn;
use super::value_struct::rslt_value_t;
use crate::panic::{panicked, stop_panic};
use crate::{Handle, Pointer, Portable, Value, misuse};

/// A result that is worked out by the first `rslt_lazy_get`, and at most once.
pub struct rslt_lazy_t(Lazy<Value, Value>);

/// Makes a result.
pub type rslt_work_fn = Option<extern "C-unwind" fn(ctx: *mut c_void) -> OwnedResult>;
/// Makes a lazy result from a value that it borrows.
pub type rslt_then_lazy_fn =
    Option<extern "C-unwind" fn(value: &mut rslt_value_t, ctx: *mut c_void) -> Option<Box<rslt_lazy_t>>>;
/// Consumes a result and makes the next.
pub type rslt_step_fn = Option<extern "C-unwind" fn(result: OwnedResult, ctx: *mut c_void) -> OwnedResult>;

fn into_lazy(lazy: Option<Box<rslt_lazy_t>>) -> Lazy<Value, Value> {
    required(lazy, "the lazy result").map_or_else(|misuse| resultant::lazy(|| problem(misuse)), |lazy| lazy.0)
}

fn boxed(f: impl FnOnce() -> Lazy<Value, Value>) -> Box<rslt_lazy_t> {
    Box::new(rslt_lazy_t(stop_panic(f, |panic| problem(panic).into())))
}

/// Defers a step with one argument. A misuse is appended to the problems in its place.
pub(super) fn defer<A: Send + 'static>(
    lazy: Option<Box<rslt_lazy_t>>,
    argument: Checked<A>,
    f: impl FnOnce(Portable, A) -> Portable + Send + 'static,
) -> Box<rslt_lazy_t> {
    boxed(|| host::lazy_step(into_lazy(lazy), |outcome| run_checked(outcome, argument, f)))
}

/// A callback with the context that it now owns.
///
/// # Safety
///
/// It must be sound to call `destroy(ctx)` once, later, on any thread.
pub(super) unsafe fn owning<F>(f: Option<F>, ctx: *mut c_void, destroy: rslt_destroy_fn) -> Checked<(F, Pointer)> {
    // SAFETY: the caller's promise.
    let ctx = unsafe { Pointer::new(ctx, ctx, destroy) };
    Ok((required(f, "the callback")?, ctx))
}

/// # Lazy results
///
/// A lazy result of what `f` returns. Nothing runs yet. Here and in each step below, `destroy(ctx)` runs exactly once: when
/// the callback has run or been skipped, or when the lazy result is freed without having run. `destroy` may be NULL. The
/// callbacks run on whichever thread asks first.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy(f: rslt_work_fn, ctx: *mut c_void, destroy: rslt_destroy_fn) -> Box<rslt_lazy_t> {
    // SAFETY: what this function's documentation asks of `destroy`.
    let work = unsafe { owning(f, ctx, destroy) };
    boxed(|| resultant::lazy(|| work.map_or_else(problem, |(f, ctx)| f(ctx.get()).into_outcome())))
}

/// A copy of the result. The first call does the work, and calls on other threads wait for it. Work that asks for its own
/// result gets a misuse; a chain that `rslt_lazy_then_lazy` leads back to itself has no result but that misuse.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_get(lazy: Option<&rslt_lazy_t>) -> OwnedResult {
    let explain = |broken| match broken {
        Broken::Cycle | Broken::Forked => misuse(broken),
        Broken::Panic(message) => panicked(&message),
    };
    make(|| {
        required(lazy, "the lazy result")
            .and_then(|lazy| host::lazy_get(&lazy.0).map_err(explain))
            .unwrap_or_else(problem)
    })
}

/// Another handle to the same work, to branch a chain from.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_clone(lazy: Option<&rslt_lazy_t>) -> Box<rslt_lazy_t> {
    boxed(|| lazy.map_or_else(|| into_lazy(None), |lazy| lazy.0.clone()))
}

/// Frees a lazy result, whether or not it has run. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_free(lazy: Option<Box<rslt_lazy_t>>) {
    read(|| lazy.map(drop))
}

/// `rslt_map`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_map(
    lazy: Option<Box<rslt_lazy_t>>,
    f: rslt_map_fn,
    ctx: *mut c_void,
    destroy: rslt_destroy_fn,
) -> Box<rslt_lazy_t> {
    // SAFETY: the rule for `destroy`.
    defer(lazy, unsafe { owning(f, ctx, destroy) }, |outcome, (f, ctx)| steps::map(outcome, f, ctx.get()))
}

/// `rslt_then`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_then(
    lazy: Option<Box<rslt_lazy_t>>,
    f: rslt_then_fn,
    ctx: *mut c_void,
    destroy: rslt_destroy_fn,
) -> Box<rslt_lazy_t> {
    // SAFETY: the rule for `destroy`.
    defer(lazy, unsafe { owning(f, ctx, destroy) }, |outcome, (f, ctx)| steps::then(outcome, f, ctx.get()))
}

/// As `rslt_lazy_then`, with a callback that returns another lazy result.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_then_lazy(
    lazy: Option<Box<rslt_lazy_t>>,
    f: rslt_then_lazy_fn,
    ctx: *mut c_void,
    destroy: rslt_destroy_fn,
) -> Box<rslt_lazy_t> {
    // SAFETY: the rule for `destroy`.
    match unsafe { owning(f, ctx, destroy) } {
        Ok((f, ctx)) => boxed(|| into_lazy(lazy).then(move |value| into_lazy(f(&mut value.into(), ctx.get())))),
        Err(misuse) => defer(lazy, Ok(misuse), Portable::fail),
    }
}

/// `rslt_map_error`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_map_error(
    lazy: Option<Box<rslt_lazy_t>>,
    f: rslt_map_fn,
    ctx: *mut c_void,
    destroy: rslt_destroy_fn,
) -> Box<rslt_lazy_t> {
    // SAFETY: the rule for `destroy`.
    defer(lazy, unsafe { owning(f, ctx, destroy) }, |outcome, (f, ctx)| steps::map_error(outcome, f, ctx.get()))
}

/// `rslt_recover`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_recover(
    lazy: Option<Box<rslt_lazy_t>>,
    f: rslt_recover_fn,
    ctx: *mut c_void,
    destroy: rslt_destroy_fn,
) -> Box<rslt_lazy_t> {
    // SAFETY: the rule for `destroy`.
    defer(lazy, unsafe { owning(f, ctx, destroy) }, |outcome, (f, ctx)| steps::recover(outcome, f, ctx.get()))
}

/// `rslt_ensure`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_ensure(
    lazy: Option<Box<rslt_lazy_t>>,
    test: rslt_test_fn,
    ctx: *mut c_void,
    destroy: rslt_destroy_fn,
    message: CText<'_>,
) -> Box<rslt_lazy_t> {
    // SAFETY: the rules for `destroy` and for texts.
    let (test, message) = unsafe { (owning(test, ctx, destroy), message.terminated().text("the message")) };
    defer(lazy, test.and_then(|test| Ok((test, message?))), |outcome, ((test, ctx), message)| {
        steps::ensure(outcome, test, ctx.get(), Value::Text(message).into())
    })
}

/// `rslt_validate`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_validate(
    lazy: Option<Box<rslt_lazy_t>>,
    checks: *const rslt_check_fn,
    count: usize,
    ctx: *mut c_void,
    destroy: rslt_destroy_fn,
) -> Box<rslt_lazy_t> {
    // SAFETY: the rules for `destroy` and for arrays.
    let checks = unsafe { owning(steps::checks(slice(checks, count)).ok(), ctx, destroy) };
    defer(lazy, checks, |outcome, (checks, ctx)| steps::validate(outcome, &checks, ctx.get()))
}

/// `rslt_on_ok`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_on_ok(
    lazy: Option<Box<rslt_lazy_t>>,
    f: rslt_on_ok_fn,
    ctx: *mut c_void,
    destroy: rslt_destroy_fn,
) -> Box<rslt_lazy_t> {
    // SAFETY: the rule for `destroy`.
    defer(lazy, unsafe { owning(f, ctx, destroy) }, |outcome, (f, ctx)| {
        outcome.on_ok(|value| f(rslt_value_t::from_ref(value), ctx.get()))
    })
}

/// `rslt_on_err`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_on_err(
    lazy: Option<Box<rslt_lazy_t>>,
    f: rslt_on_err_fn,
    ctx: *mut c_void,
    destroy: rslt_destroy_fn,
) -> Box<rslt_lazy_t> {
    // SAFETY: the rule for `destroy`.
    defer(lazy, unsafe { owning(f, ctx, destroy) }, |outcome, (f, ctx)| steps::on_err(outcome, |all| f(all, ctx.get())))
}

/// `rslt_at`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_at(lazy: Option<Box<rslt_lazy_t>>, key: CText<'_>) -> Box<rslt_lazy_t> {
    // SAFETY: the header's rule for texts.
    defer(lazy, unsafe { key.terminated() }.text("the key"), Portable::at)
}

/// `rslt_at_index`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_at_index(lazy: Option<Box<rslt_lazy_t>>, index: usize) -> Box<rslt_lazy_t> {
    defer(lazy, Ok(index), Portable::at)
}

/// `rslt_in_source`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_in_source(lazy: Option<Box<rslt_lazy_t>>, name: CText<'_>) -> Box<rslt_lazy_t> {
    // SAFETY: the header's rule for texts.
    defer(lazy, unsafe { name.terminated() }.text("the name"), Portable::in_source)
}

/// `rslt_warn`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_warn(lazy: Option<Box<rslt_lazy_t>>, message: CText<'_>) -> Box<rslt_lazy_t> {
    // SAFETY: the header's rule for texts.
    defer(lazy, unsafe { message.terminated() }.text("the message"), Portable::warn)
}

/// `rslt_note`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_note(lazy: Option<Box<rslt_lazy_t>>, message: CText<'_>) -> Box<rslt_lazy_t> {
    // SAFETY: the header's rule for texts.
    defer(lazy, unsafe { message.terminated() }.text("the message"), Portable::note)
}

/// `rslt_fail`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_fail(lazy: Option<Box<rslt_lazy_t>>, message: CText<'_>) -> Box<rslt_lazy_t> {
    // SAFETY: the header's rule for texts.
    defer(lazy, unsafe { message.terminated() }.text("the message"), |outcome, text| outcome.fail(Value::Text(text)))
}

/// `rslt_strict`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_strict(lazy: Option<Box<rslt_lazy_t>>) -> Box<rslt_lazy_t> {
    defer(lazy, Ok(Value::Text), host::strict)
}

/// `rslt_lenient`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_lenient(lazy: Option<Box<rslt_lazy_t>>, value: rslt_value_t) -> Box<rslt_lazy_t> {
    defer(lazy, value.into_value().checked(), crate::lenient)
}

/// `rslt_require_value`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_require_value(
    lazy: Option<Box<rslt_lazy_t>>,
    message: CText<'_>,
) -> Box<rslt_lazy_t> {
    // SAFETY: the header's rule for texts.
    defer(lazy, unsafe { message.terminated() }.text("the message"), |outcome, text| {
        steps::present(outcome).require_value(Value::Text(text))
    })
}

/// `rslt_or_default`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_or_default(lazy: Option<Box<rslt_lazy_t>>, value: rslt_value_t) -> Box<rslt_lazy_t> {
    defer(lazy, value.into_value().checked(), |outcome, value| steps::present(outcome).or_default(value))
}

/// `rslt_map_present`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_map_present(
    lazy: Option<Box<rslt_lazy_t>>,
    f: rslt_map_fn,
    ctx: *mut c_void,
    destroy: rslt_destroy_fn,
) -> Box<rslt_lazy_t> {
    // SAFETY: the rule for `destroy`.
    defer(lazy, unsafe { owning(f, ctx, destroy) }, |outcome, (f, ctx)| {
        steps::if_present(outcome, |it| steps::map(it, f, ctx.get()))
    })
}

/// `rslt_then_present`, deferred.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_then_present(
    lazy: Option<Box<rslt_lazy_t>>,
    f: rslt_then_fn,
    ctx: *mut c_void,
    destroy: rslt_destroy_fn,
) -> Box<rslt_lazy_t> {
    // SAFETY: the rule for `destroy`.
    defer(lazy, unsafe { owning(f, ctx, destroy) }, |outcome, (f, ctx)| {
        steps::if_present(outcome, |it| steps::then(it, f, ctx.get()))
    })
}

/// Defers any other steps, such as those that take a whole problem or a length: `f` gets the result and returns the next.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_lazy_step(
    lazy: Option<Box<rslt_lazy_t>>,
    f: rslt_step_fn,
    ctx: *mut c_void,
    destroy: rslt_destroy_fn,
) -> Box<rslt_lazy_t> {
    // SAFETY: the rule for `destroy`.
    defer(lazy, unsafe { owning(f, ctx, destroy) }, |outcome, (f, ctx)| {
        f(Handle::wrapping(outcome).into(), ctx.get()).into_outcome()
    })
}
