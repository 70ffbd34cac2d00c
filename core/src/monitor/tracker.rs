//! Keeps track of what is still unread in one outcome.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::panic::Location;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::loss::Loss;
use super::origin::Origin;
use super::recipient::{Recipient, Unread};
use crate::sync::{lock, process};
use crate::{Problem, Severity, Text};

/// Whether one problem, warning or success has been read. Clones of an outcome share it, so any of them can read it,
/// and the last one to be dropped reports it.
struct ReadState {
    is_read: AtomicBool,
    origin: Arc<Origin>,
    recipient: Recipient,
    /// The process that made it. A forked child does not report what it inherited.
    process: u32,
}

#[derive(Clone)]
struct Item {
    state: Arc<ReadState>,
    /// A copy of the problem as text, since the error's type is not known when it is reported. A success has none.
    copy: Option<Problem<Text>>,
}

/// A list for each kind of [`Unread`].
type Items = [Vec<Item>; 3];

/// What is unread in one outcome. It reports that when it is dropped.
pub(crate) struct Tracker {
    id: u64,
    items: Arc<Mutex<Items>>,
}

/// The items of every tracker, oldest first, for the report at exit.
static LIVE: Mutex<BTreeMap<u64, Arc<Mutex<Items>>>> = Mutex::new(BTreeMap::new());

impl Tracker {
    fn of(items: Items) -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        let tracker = Self { id: NEXT_ID.fetch_add(1, Relaxed), items: Arc::new(Mutex::new(items)) };
        lock(&LIVE).insert(tracker.id, tracker.items.clone());
        tracker
    }

    /// A tracker for these new problems, or for a new success. `None` if nobody is watching.
    #[cold]
    pub(crate) fn new<E: Display>(
        kind: Unread,
        new: &[Problem<E>],
        caller: &'static Location<'static>,
    ) -> Option<Self> {
        let recipient = Recipient::of(kind, report_live)?;
        let (origin, process) = (Arc::new(Origin::of(caller)), process());
        let item = |copy| {
            let (origin, recipient) = (origin.clone(), recipient.clone());
            Item { state: Arc::new(ReadState { is_read: AtomicBool::new(false), origin, recipient, process }), copy }
        };
        let mut items = Items::default();
        items[kind as usize] = match kind {
            Unread::Success => vec![item(None)],
            _ => new.iter().map(|problem| item(Some(problem.to_text()))).collect(),
        };
        Some(Self::of(items))
    }

    pub(crate) fn mark_read(&self, kind: Unread) {
        mark_read(&mut lock(&self.items)[kind as usize], 0);
    }

    /// Takes over the items of `later`. It keeps at most one unchecked success, and none if there are unread problems.
    pub(crate) fn append(&self, later: Self) {
        let later = std::mem::take(&mut *lock(&later.items));
        let mut own = lock(&self.items);
        own.iter_mut().zip(later).for_each(|(own, mut later)| own.append(&mut later));
        let successes_kept = usize::from(own[Unread::Problems as usize].is_empty());
        mark_read(&mut own[Unread::Success as usize], successes_kept);
    }

    /// Changes the copies, so that a report shows the places that the problems have been given since.
    pub(crate) fn edit(&self, f: impl FnMut(&mut Problem<Text>)) {
        lock(&self.items).iter_mut().flatten().filter_map(|item| item.copy.as_mut()).for_each(f);
    }

    /// Marks the warnings as read, but not the notes. `strict` calls it when it takes the warnings away.
    pub(crate) fn mark_read_except_notes(&self) {
        let is_warning = |item: &mut Item| item.copy.as_ref().is_some_and(|copy| copy.severity == Severity::Warning);
        mark_read(&mut lock(&self.items)[Unread::Warnings as usize].extract_if(.., is_warning).collect(), 0);
    }

    /// Turns the unread problems into unread warnings, as `lenient` does to the problems themselves.
    pub(crate) fn problems_to_warnings(&self) {
        let mut items = lock(&self.items);
        let mut moved = std::mem::take(&mut items[Unread::Problems as usize]);
        moved.iter_mut().filter_map(|item| item.copy.as_mut()).for_each(|copy| copy.severity = Severity::Warning);
        items[Unread::Warnings as usize].append(&mut moved);
    }
}

/// Marks all but the first `kept` items as read, and removes them.
fn mark_read(items: &mut Vec<Item>, kept: usize) {
    items.drain(kept.min(items.len())..).for_each(|item| item.state.is_read.store(true, Relaxed));
}

impl Clone for Tracker {
    fn clone(&self) -> Self {
        let items = lock(&self.items).clone();
        Self::of(items)
    }
}

impl Drop for Tracker {
    fn drop(&mut self) {
        lock(&LIVE).remove(&self.id);
        report(&self.items, |state| Arc::into_inner(state).map(Arc::new));
    }
}

/// Reports what is still unread when the process ends.
extern "C" fn report_live() {
    // A panic must not unwind into the C library.
    drop(std::panic::catch_unwind(|| {
        let live: Vec<_> = lock(&LIVE).values().cloned().collect();
        live.iter().for_each(|items| report(items, Some));
    }));
}

/// Reports the items as one loss, and removes them. `if_last` gives `None` for one that another outcome can still read.
fn report(items: &Mutex<Items>, if_last: fn(Arc<ReadState>) -> Option<Arc<ReadState>>) {
    let items = std::mem::take(&mut *lock(items));
    let mut loss = Loss { unread: Vec::new(), origins: Vec::new() };
    let mut recipient = None;
    for Item { state, copy } in items.into_iter().flatten() {
        let is_lost = |state: &Arc<ReadState>| !state.is_read.swap(true, Relaxed) && state.process == process();
        let Some(state) = if_last(state).filter(is_lost) else { continue };
        // An unchecked success comes last, and is reported only if nothing else is.
        if copy.is_some() || recipient.is_none() {
            loss.unread.extend(copy);
            loss.origins.push(state.origin.clone());
            recipient.get_or_insert_with(|| state.recipient.clone());
        }
    }
    if let Some(recipient) = recipient {
        recipient.tell(loss);
    }
}
