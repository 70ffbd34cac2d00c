//! Locking that a `fork` cannot catch halfway.
//!
//! A child has only the thread that forked, so a lock that another thread held stays locked for good. Every lock is
//! therefore taken with a [`NoFork`], and [`before_fork`] waits until no other thread has one.

use std::cell::Cell;
use std::ops::{Deref, DerefMut};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::yield_now;

static FORKING: AtomicBool = AtomicBool::new(false);
/// How many threads have a `NoFork`.
static HOLDERS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// How many `NoFork`s this thread has, plus one while it forks.
    static OWN_COUNT: Cell<usize> = const { Cell::new(0) };
}

/// Delays any fork until it is dropped. While it lives, run no user code, and do not wait for another thread's work.
pub(crate) struct NoFork(());

impl NoFork {
    pub(crate) fn new() -> Self {
        if OWN_COUNT.replace(OWN_COUNT.get() + 1) == 0 {
            HOLDERS.fetch_add(1, SeqCst);
            while FORKING.load(SeqCst) {
                HOLDERS.fetch_sub(1, SeqCst);
                wait_while(|| FORKING.load(SeqCst));
                HOLDERS.fetch_add(1, SeqCst);
            }
        }
        Self(())
    }
}

impl Drop for NoFork {
    fn drop(&mut self) {
        if OWN_COUNT.replace(OWN_COUNT.get() - 1) == 1 {
            HOLDERS.fetch_sub(1, SeqCst);
        }
    }
}

fn wait_while(is_busy: impl Fn() -> bool) {
    while is_busy() {
        yield_now();
    }
}

/// Waits until no other thread holds a lock of this crate, and keeps it so until [`after_fork`].
pub fn before_fork() {
    // A signal handler may fork while its own thread holds one.
    let own = usize::from(OWN_COUNT.replace(OWN_COUNT.get() + 1) > 0);
    wait_while(|| FORKING.swap(true, SeqCst));
    wait_while(|| HOLDERS.load(SeqCst) > own);
}

/// Ends what [`before_fork`] began, in the parent and in the child.
pub fn after_fork(in_child: bool) {
    OWN_COUNT.set(OWN_COUNT.get() - 1);
    if in_child {
        HOLDERS.store(usize::from(OWN_COUNT.get() > 0), SeqCst);
    }
    FORKING.store(false, SeqCst);
}

/// A held lock. The fields are dropped in this order.
pub(crate) struct Locked<'a, T> {
    guard: MutexGuard<'a, T>,
    _no_fork: NoFork,
}

/// No user code runs under this crate's locks, so a poisoned one holds nothing half-done.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> Locked<'_, T> {
    let _no_fork = NoFork::new();
    Locked { guard: mutex.lock().unwrap_or_else(PoisonError::into_inner), _no_fork }
}

impl<T> Deref for Locked<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.guard
    }
}

impl<T> DerefMut for Locked<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.guard
    }
}

/// `cell.get_or_init(f)`, which a fork cannot catch halfway. `f` must run no user code.
pub fn init_once<T>(cell: &OnceLock<T>, f: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let _no_fork = NoFork::new();
        cell.get_or_init(f)
    })
}

/// The id of this process. Where there are no processes, as in WebAssembly, `std` would panic.
pub(crate) fn process() -> u32 {
    if cfg!(unix) { std::process::id() } else { 0 }
}
