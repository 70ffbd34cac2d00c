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

mod ledger;
mod origin;

use std::cell::{Cell, RefCell};
use std::fmt::{self, Display};
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, Once};

use crate::problems::LINES_SHOWN;
use crate::sync::{NoFork, lock};
use crate::{Problem, Severity, Text, Warning};
pub(crate) use ledger::{Duty, Ledger};
use origin::Origin;

/// What one outcome still held unread when it was dropped: nothing, for an unchecked success.
///
/// It displays as the report that the monitor prints.
#[derive(Debug)]
pub struct Loss {
    /// The problems, and then the warnings.
    unread: Vec<Problem<Text>>,
    /// One for each of those, or one alone for an unchecked success.
    origins: Vec<Arc<Origin>>,
}

impl Loss {
    /// The unread problems, each with its message as its error.
    pub fn problems(&self) -> &[Problem<Text>] {
        &self.unread[..self.unread.partition_point(|it| it.severity() == Severity::Error)]
    }

    /// The unread warnings and notes.
    pub fn warnings(&self) -> &[Warning] {
        &self.unread[self.problems().len()..]
    }

    /// Where the first of them was made: `src/main.rs:3:5`.
    pub fn origin(&self) -> String {
        self.origins[0].to_string()
    }
}

impl Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.unread.is_empty() {
            return write!(f, "resultant: a success was dropped unchecked\n  made at {}", self.origins[0]);
        }
        f.write_str("resultant: a result was dropped unread")?;
        for (problem, origin) in self.unread.iter().zip(&self.origins).take(LINES_SHOWN) {
            write!(f, "\n  {problem}\n    made at {origin}")?;
        }
        match self.unread.len().saturating_sub(LINES_SHOWN) {
            0 => Ok(()),
            more => write!(f, "\n  ... and {more} more"),
        }
    }
}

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

type Listener = Arc<dyn Fn(&Loss) + Send + Sync>;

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

fn replace_listener(listener: Option<Listener>) {
    // The old one is dropped after the lock is released, since it may hold an outcome.
    let _old = std::mem::replace(&mut *lock(&LISTENER), listener);
}

static LISTENER: Mutex<Option<Listener>> = Mutex::new(None);

/// Zero while there is nothing to monitor: the flags below, plus `ONE_WATCH` for each open watch.
static STATE: AtomicUsize = AtomicUsize::new(UNDECIDED);
const UNDECIDED: usize = 1;
const ON: usize = 2;
const ALL: usize = 4;
const ONE_WATCH: usize = 8;

static DECIDED: Once = Once::new();

thread_local! {
    /// While a thread has this destructor to run, glibc does not unload the library. Hosts such as JNA, which unload at a
    /// garbage collection, can have come to depend on that.
    static WATCH: RefCell<Option<Arc<Watch>>> = const { RefCell::new(None) };
    static IN_LISTENER: Cell<bool> = const { Cell::new(false) };
}

/// The one branch that the monitor costs while it is off.
#[inline]
pub(crate) fn may_be_on() -> bool {
    STATE.load(Relaxed) != 0
}

/// Keeps this copy from reading the environment. A language with a monitor of its own calls it when it loads.
pub(crate) fn disable() {
    DECIDED.call_once(|| decide(0));
}

fn decide(flags: usize) {
    STATE.fetch_xor(UNDECIDED | flags, Relaxed);
}

fn read_environment() {
    let value = std::env::var_os("RESULTANT_MONITOR").unwrap_or_default();
    let flags = match value.to_str() {
        Some("" | "0") => 0,
        Some("1") => ON,
        Some("all") => ON | ALL,
        _ => {
            say(format_args!("resultant: RESULTANT_MONITOR is {value:?}, not 0, 1 or all, so the monitor is off"));
            0
        }
    };
    if flags != 0 {
        extern "C" fn at_exit() {
            // A panic must not unwind into the C library.
            drop(catch_unwind(ledger::report_live));
        }
        shutdown_hooks::add_shutdown_hook(at_exit);
    }
    decide(flags);
}

/// Who hears of a loss among the outcomes that are made now.
#[derive(Clone, Debug)]
struct Audience(Option<Arc<Watch>>);

impl Audience {
    /// `None` if nobody wants to know of this duty.
    fn of(duty: Duty) -> Option<Self> {
        if !DECIDED.is_completed() {
            let _no_fork = NoFork::new();
            DECIDED.call_once(read_environment);
        }
        let watch = WATCH.try_with(|watch| watch.borrow().clone()).ok().flatten();
        let wanted = match &watch {
            Some(watch) => duty != Duty::Check || watch.all,
            None => STATE.load(Relaxed) & if duty == Duty::Check { ALL } else { ON } != 0,
        };
        (wanted && !IN_LISTENER.get()).then_some(Self(watch))
    }

    /// The innermost watch that is still open hears it, or else the listener.
    fn tell(&self, loss: Loss) {
        for watch in std::iter::successors(self.0.as_deref(), |watch| watch.outer.as_deref()) {
            if let Some(losses) = lock(&watch.losses).as_mut() {
                return losses.push(loss);
            }
        }
        if STATE.load(Relaxed) & if loss.unread.is_empty() { ALL } else { ON } == 0 {
            return;
        }
        let was_in_listener = IN_LISTENER.replace(true);
        let listener = lock(&LISTENER).clone().filter(|_| !was_in_listener);
        if listener.is_none_or(|listener| catch_unwind(AssertUnwindSafe(|| listener(&loss))).is_err()) {
            say(&loss);
        }
        IN_LISTENER.set(was_in_listener);
    }
}

/// One write, so that threads' reports do not mix; and no panic if standard error is closed.
fn say(text: impl Display) {
    let line = format!("{text}\n");
    // Past the lock of `Stderr`, which a fork may have left held.
    #[cfg(unix)]
    if let Ok(descriptor) = std::os::fd::AsFd::as_fd(&std::io::stderr()).try_clone_to_owned() {
        return drop(std::fs::File::from(descriptor).write_all(line.as_bytes()));
    }
    drop(std::io::stderr().write_all(line.as_bytes()));
}

#[derive(Debug)]
struct Watch {
    all: bool,
    /// `None` once the watch has ended.
    losses: Mutex<Option<Vec<Loss>>>,
    outer: Option<Arc<Watch>>,
}

impl Watch {
    fn around(all: bool, f: impl FnOnce()) -> Vec<Loss> {
        let watch = Arc::new(Self { all, losses: Mutex::new(Some(Vec::new())), outer: WATCH.take() });
        WATCH.set(Some(watch.clone()));
        STATE.fetch_add(ONE_WATCH, Relaxed);
        let ran = catch_unwind(AssertUnwindSafe(f));
        STATE.fetch_sub(ONE_WATCH, Relaxed);
        WATCH.set(watch.outer.clone());
        let losses = lock(&watch.losses).take().unwrap_or_default();
        ran.map_or_else(|payload| std::panic::resume_unwind(payload), |()| losses)
    }
}
