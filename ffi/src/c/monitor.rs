//! Finding what is dropped unread.

use std::ffi::c_void;

use resultant::Text;
use resultant::monitor::{self, Loss};

use super::args::{read, rslt_str_t};
use super::problems::rslt_problems_t;
use crate::Pointer;

/// What was unread in one result when it was freed: nothing, for an unchecked success. It is valid during the call.
#[repr(C)]
pub struct rslt_loss_t<'a> {
    /// The unread problems.
    problems: &'a rslt_problems_t,
    /// The unread warnings and notes.
    warnings: &'a rslt_problems_t,
    /// Where the first was made: a file and line for code built with `-g`, and otherwise a function.
    origin: rslt_str_t,
    /// The report that the monitor prints.
    text: rslt_str_t,
}

/// Is called with each loss.
pub type rslt_loss_fn = Option<extern "C-unwind" fn(loss: &rslt_loss_t<'_>, ctx: *mut c_void)>;
/// Does some work.
pub type rslt_run_fn = Option<extern "C-unwind" fn(ctx: *mut c_void)>;

fn tell(loss: &Loss, listener: rslt_loss_fn, ctx: *mut c_void) {
    let Some(listener) = listener else { return };
    let (origin, text) = (Text::from(loss.origin()), Text::from(loss.to_string()));
    let borrowed = rslt_loss_t {
        problems: &rslt_problems_t::of_warnings(loss.problems()),
        warnings: &rslt_problems_t::of_warnings(loss.warnings()),
        origin: rslt_str_t::of(Some(&origin)),
        text: rslt_str_t::of(Some(&text)),
    };
    listener(&borrowed, ctx);
}

/// # The monitor
///
/// With `RESULTANT_MONITOR=1` in the environment, a result that is freed with unread problems or warnings, or is still
/// unread at exit, is reported on standard error. With `all`, so is a success that nobody checked.
/// This sends the reports to `listener` instead, on whichever thread frees the result; NULL undoes that. `ctx` must stay
/// valid until the process ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_set_listener(listener: rslt_loss_fn, ctx: *mut c_void) {
    // SAFETY: there is no destructor to call.
    let ctx = unsafe { Pointer::new(ctx, ctx, None) };
    read(|| {
        match listener {
            Some(_) => monitor::set_listener(move |loss| tell(loss, listener, ctx.get())),
            None => monitor::clear_listener(),
        }
        Some(())
    })
}

/// For tests: runs `body`, and returns how many of the results that it made on this thread were freed unread. With `all`, a
/// success that nobody checked counts too. Each loss then goes to `on_loss`, which may be NULL. It needs no environment
/// variable, and other threads' losses are not seen.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_watch(all: bool, body: rslt_run_fn, on_loss: rslt_loss_fn, ctx: *mut c_void) -> usize {
    read(|| {
        let body = body?;
        let losses = if all { monitor::watch_all(|| body(ctx)) } else { monitor::watch(|| body(ctx)) };
        losses.iter().for_each(|loss| tell(loss, on_loss, ctx));
        Some(losses.len())
    })
}
