//! Whether the monitor is on, and who is told of a loss.

use std::cell::{Cell, RefCell};
use std::fmt::Display;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, Once};

use super::at_exit::at_exit;
use super::loss::Loss;
use crate::sync::{NoFork, lock};

/// The three things that can be left unread. Different operations read each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unread {
    Problems,
    Warnings,
    /// A success that nobody has checked.
    Success,
}

pub(super) type Listener = Arc<dyn Fn(&Loss) + Send + Sync>;

pub(super) fn replace_listener(listener: Option<Listener>) {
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
    /// This has a destructor, and must keep it. glibc does not unload a library while a thread still has one to run, and
    /// programs whose host unloads libraries by itself, as JNA does, rely on that.
    static WATCH: RefCell<Option<Arc<Watch>>> = const { RefCell::new(None) };
    static IN_LISTENER: Cell<bool> = const { Cell::new(false) };
}

/// False once the monitor is known to be off. Testing this is all that it then costs.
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

fn read_environment(report_live: extern "C" fn()) {
    let value = std::env::var_os("RESULTANT_MONITOR").unwrap_or_default();
    let flags = match value.to_str() {
        Some("" | "0") => 0,
        Some("1") => ON,
        Some("all") => ON | ALL,
        _ => {
            print_error(format_args!(
                "resultant: RESULTANT_MONITOR is {value:?}, not 0, 1 or all, so the monitor is off"
            ));
            0
        }
    };
    if flags != 0 {
        at_exit(report_live);
    }
    decide(flags);
}

/// Who is told if an outcome is lost: the watch that was open when it was made, if there was one.
#[derive(Clone, Debug)]
pub(super) struct Recipient(Option<Arc<Watch>>);

impl Recipient {
    /// The recipient for an outcome that is made now, or `None` if nobody wants to know of this kind of loss.
    ///
    /// The first call reads the environment. If that turns the monitor on, `report_live` is called at exit.
    pub(super) fn of(kind: Unread, report_live: extern "C" fn()) -> Option<Self> {
        if !DECIDED.is_completed() {
            let _no_fork = NoFork::new();
            DECIDED.call_once(|| read_environment(report_live));
        }
        let watch = WATCH.try_with(|watch| watch.borrow().clone()).ok().flatten();
        let wanted = match &watch {
            Some(watch) => kind != Unread::Success || watch.all,
            None => STATE.load(Relaxed) & if kind == Unread::Success { ALL } else { ON } != 0,
        };
        (wanted && !IN_LISTENER.get()).then_some(Self(watch))
    }

    /// Gives the loss to the innermost watch that is still open, or else to the listener.
    pub(super) fn tell(&self, loss: Loss) {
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
            print_error(&loss);
        }
        IN_LISTENER.set(was_in_listener);
    }
}

/// Prints in one write, so that threads' reports do not mix. It does not panic if standard error is closed.
fn print_error(text: impl Display) {
    let line = format!("{text}\n");
    // This avoids the lock of `Stderr`, which a fork may have left locked.
    #[cfg(unix)]
    if let Ok(descriptor) = std::os::fd::AsFd::as_fd(&std::io::stderr()).try_clone_to_owned() {
        return drop(std::fs::File::from(descriptor).write_all(line.as_bytes()));
    }
    drop(std::io::stderr().write_all(line.as_bytes()));
}

#[derive(Debug)]
pub(super) struct Watch {
    all: bool,
    /// `None` once the watch has ended.
    losses: Mutex<Option<Vec<Loss>>>,
    outer: Option<Arc<Watch>>,
}

impl Watch {
    pub(super) fn around(all: bool, f: impl FnOnce()) -> Vec<Loss> {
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
