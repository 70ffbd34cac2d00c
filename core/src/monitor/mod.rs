//! Finds problems and warnings that are dropped unread.
//!
//! Run a program with `RESULTANT_MONITOR=1`, and each outcome that is dropped with something unread is reported on standard
//! error, with the line that made it. With `all`, so is a success that nobody checked. In a test, use [`watch`]:
//!
//! ```
//! use resultant::{Outcome, monitor, problem};
//!
//! fn save() -> Outcome<()> {
//!     problem("the disk is full")
//! }
//!
//! let lost = monitor::watch(|| {
//!     let _ = save();
//! });
//! assert_eq!(lost[0].problems()[0].message(), "the disk is full");
//! ```

mod at_exit;
mod loss;
mod origin;
mod recipient;
mod tracker;

use std::sync::Arc;

pub use loss::Loss;
pub(crate) use recipient::{Unread, disable, may_be_on};
use recipient::{Watch, replace_listener};
pub(crate) use tracker::Tracker;

/// Runs `f`, and returns the losses among the outcomes that it made on this thread, wherever they were dropped.
///
/// It needs no environment variable, and tests that run in parallel do not see each other's losses.
#[must_use]
pub fn watch(f: impl FnOnce()) -> Vec<Loss> {
    Watch::around(false, f)
}

/// As [`watch`], and a success that nobody checked is a loss too.
#[must_use]
pub fn watch_all(f: impl FnOnce()) -> Vec<Loss> {
    Watch::around(true, f)
}

/// Sends the losses that `RESULTANT_MONITOR` finds to `listener`, in place of standard error.
///
/// It runs on the thread that drops the outcome. Outcomes that it makes are not monitored, and if it panics, the loss goes
/// to standard error.
pub fn set_listener(listener: impl Fn(&Loss) + Send + Sync + 'static) {
    replace_listener(Some(Arc::new(listener)));
}

/// Sends losses to standard error again.
pub fn clear_listener() {
    replace_listener(None);
}
