//! Runs deferred work once, with flat stack use and no deadlock.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::sync::{lock, process};

/// Why a lazy has no outcome. Every `get` reports the same one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Broken {
    /// Its work asked for it, on this thread or through others.
    Cycle,
    /// Another thread was doing its work when the process forked, and this is the child.
    Forked,
    /// Its work panicked with this message.
    Panic(Arc<str>),
}

impl std::fmt::Display for Broken {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Cycle => "a lazy result asked for itself",
            Self::Forked => "a lazy result was being worked out on another thread when the process forked",
            Self::Panic(message) => message,
        })
    }
}

pub(super) type Payload = Box<dyn Any + Send>;

/// Work that runs once `after` is done. It may give more work, which is how `then` waits for another lazy.
pub(super) struct Work<V> {
    pub(super) after: Option<Arc<dyn AnyNode>>,
    pub(super) run: Box<dyn FnOnce() -> Next<V> + Send>,
}

pub(super) enum Next<V> {
    Done(V),
    Work(Work<V>),
}

pub(super) struct Node<V: Send + 'static> {
    pub(super) done: OnceLock<Result<V, Broken>>,
    state: Mutex<State<V>>,
}

struct State<V> {
    work: Option<Work<V>>,
    /// The thread that is evaluating it.
    owner: Option<Thread>,
}

/// A thread. `std::thread::current` would leave a destructor behind, which crashes once the library is unloaded.
#[derive(Clone, Copy)]
pub(super) struct Thread {
    number: u64,
    process: u32,
}

impl Thread {
    fn current() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        thread_local!(static NUMBER: Cell<u64> = const { Cell::new(0) });
        if NUMBER.get() == 0 {
            NUMBER.set(NEXT.fetch_add(1, Relaxed));
        }
        Self { number: NUMBER.get(), process: process() }
    }
}

impl<V: Send> Node<V> {
    pub(super) fn new(next: Next<V>) -> Arc<Self> {
        let (done, work) = match next {
            Next::Done(value) => (OnceLock::from(Ok(value)), None),
            Next::Work(work) => (OnceLock::new(), Some(work)),
        };
        Arc::new(Self { done, state: Mutex::new(State { work, owner: None }) })
    }
}

/// A node, whatever the type of its value.
pub(super) trait AnyNode: Send + Sync {
    fn status(&self) -> Option<Result<(), Broken>>;
    /// Makes `me` the owner, if the node has none and is not done.
    fn claim(&self, me: Thread) -> bool;
    fn owner(&self) -> Option<Thread>;
    fn wait(&self);
    fn take_dependency(&self) -> Option<Arc<dyn AnyNode>>;
    /// Runs the work, and says whether the node is now done.
    fn advance(&self) -> bool;
    fn break_with(&self, broken: Broken);
}

impl<V: Send + Sync> Node<V> {
    fn finish(&self, result: Result<V, Broken>) {
        let mut state = lock(&self.state);
        self.done.get_or_init(|| result);
        state.owner = None;
        let unused = state.work.take();
        drop(state);
        drop(unused);
    }
}

impl<V: Send + Sync> AnyNode for Node<V> {
    fn status(&self) -> Option<Result<(), Broken>> {
        self.done.get().map(|done| done.as_ref().map(drop).map_err(Broken::clone))
    }

    fn claim(&self, me: Thread) -> bool {
        let mut state = lock(&self.state);
        let free = state.owner.is_none() && self.done.get().is_none();
        if free {
            state.owner = Some(me);
        }
        free
    }

    fn owner(&self) -> Option<Thread> {
        lock(&self.state).owner
    }

    fn wait(&self) {
        self.done.wait();
    }

    fn take_dependency(&self) -> Option<Arc<dyn AnyNode>> {
        lock(&self.state).work.as_mut()?.after.take()
    }

    fn advance(&self) -> bool {
        let work = lock(&self.state).work.take().expect("a node that is not done has work");
        match (work.run)() {
            Next::Done(value) => self.finish(Ok(value)),
            Next::Work(more) => lock(&self.state).work = Some(more),
        }
        self.done.get().is_some()
    }

    fn break_with(&self, broken: Broken) {
        self.finish(Err(broken));
    }
}

/// Evaluates `root` and all that it depends on. If a panic happened in this very call, the error has its payload.
pub(super) fn evaluate(root: Arc<dyn AnyNode>) -> Result<(), (Broken, Option<Payload>)> {
    if let Some(status) = root.status() {
        return status.map_err(|broken| (broken, None));
    }
    let me = Thread::current();
    // This thread has claimed each of these nodes, and each depends on the one after it.
    let mut claimed: Vec<Arc<dyn AnyNode>> = Vec::new();
    let run = || {
        enter(root, me, &mut claimed)?;
        while let Some(node) = claimed.last() {
            if let Some(dependency) = node.take_dependency() {
                enter(dependency, me, &mut claimed)?;
            } else if node.advance() {
                claimed.pop();
            }
        }
        Ok(())
    };
    let (broken, payload) = match catch_unwind(AssertUnwindSafe(run)) {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(broken)) => (broken, None),
        Err(payload) => (Broken::Panic(crate::panic::panic_message(&*payload).into()), Some(payload)),
    };
    claimed.into_iter().rev().for_each(|node| node.break_with(broken.clone()));
    Err((broken, payload))
}

fn enter(node: Arc<dyn AnyNode>, me: Thread, claimed: &mut Vec<Arc<dyn AnyNode>>) -> Result<(), Broken> {
    if node.status().is_none() && node.claim(me) {
        claimed.push(node);
        return Ok(());
    }
    node.status().unwrap_or_else(|| wait_for(&node))
}

/// Which node each waiting thread waits for.
static BLOCKED_THREADS: Mutex<Vec<(u64, Arc<dyn AnyNode>)>> = Mutex::new(Vec::new());

/// Waits for another thread's work, unless that work is itself waiting for this thread, or was left behind by a fork.
fn wait_for(node: &Arc<dyn AnyNode>) -> Result<(), Broken> {
    let me = Thread::current();
    let mut blocked = lock(&BLOCKED_THREADS);
    let mut owner = node.owner();
    while let Some(thread) = owner {
        if thread.number == me.number {
            return Err(Broken::Cycle);
        }
        if thread.process != me.process {
            return Err(Broken::Forked);
        }
        owner = blocked.iter().find(|(waiter, _)| *waiter == thread.number).and_then(|(_, awaited)| awaited.owner());
    }
    blocked.push((me.number, node.clone()));
    drop(blocked);

    node.wait();
    lock(&BLOCKED_THREADS).retain(|(waiter, _)| *waiter != me.number);
    node.status().expect("an owner releases a node only when it is done")
}

type Queue = Vec<Box<dyn Any>>;

thread_local! {
    /// While work is being dropped on this thread: what it held, to be dropped after it and not inside it.
    /// It is empty between drops, and has no destructor, so that it still works while the thread or the process ends.
    static DROPPING: ManuallyDrop<RefCell<Option<Queue>>> = const { ManuallyDrop::new(RefCell::new(None)) };
}

impl<V: Send> Drop for Node<V> {
    fn drop(&mut self) {
        let Some(work) = self.state.get_mut().unwrap_or_else(PoisonError::into_inner).work.take() else { return };
        let outermost = DROPPING.with(|queue| {
            let mut queue = queue.borrow_mut();
            let outermost = queue.is_none();
            queue.get_or_insert_default().push(Box::new(work));
            outermost
        });
        if outermost {
            let drained = catch_unwind(|| {
                while let Some(work) = DROPPING.with(|queue| queue.borrow_mut().as_mut()?.pop()) {
                    drop(work);
                }
            });
            drop(DROPPING.with(|queue| queue.take()));
            drained.unwrap_or_else(|payload| resume_unwind(payload));
        }
    }
}
