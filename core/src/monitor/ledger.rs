//! What an outcome still owes its reader.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::panic::Location;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::{Audience, Loss, Origin};
use crate::sync::{lock, process};
use crate::{Problem, Severity, Text};

/// The three things that can go unread, each settled by its own operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Duty {
    Problems,
    Warnings,
    /// To look at a success at all.
    Check,
}

/// Clones of an outcome share its debts: any of them can settle one, and the last to go reports it.
struct Debt {
    settled: AtomicBool,
    origin: Arc<Origin>,
    audience: Audience,
    /// A forked child leaves what it inherits to its parent.
    process: u32,
}

#[derive(Clone)]
struct Entry {
    debt: Arc<Debt>,
    /// A copy as text, since a drop knows nothing of the error's type. A check has none.
    shown: Option<Problem<Text>>,
}

type Entries = [Vec<Entry>; 3];

/// The unsettled debts of one outcome.
pub(crate) struct Ledger {
    id: u64,
    entries: Arc<Mutex<Entries>>,
}

/// Every ledger, oldest first, for the report at exit.
static LIVE: Mutex<BTreeMap<u64, Arc<Mutex<Entries>>>> = Mutex::new(BTreeMap::new());

impl Ledger {
    fn holding(entries: Entries) -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        let ledger = Self { id: NEXT_ID.fetch_add(1, Relaxed), entries: Arc::new(Mutex::new(entries)) };
        lock(&LIVE).insert(ledger.id, ledger.entries.clone());
        ledger
    }

    /// The debts for these new problems, or for a new success. `None` if nobody is watching.
    #[cold]
    pub(crate) fn new<E: Display>(duty: Duty, new: &[Problem<E>], caller: &'static Location<'static>) -> Option<Self> {
        let audience = Audience::of(duty)?;
        let (origin, process) = (Arc::new(Origin::of(caller)), process());
        let entry = |shown| {
            let debt =
                Debt { settled: AtomicBool::new(false), origin: origin.clone(), audience: audience.clone(), process };
            Entry { debt: Arc::new(debt), shown }
        };
        let mut entries = Entries::default();
        entries[duty as usize] = match duty {
            Duty::Check => vec![entry(None)],
            _ => new.iter().map(|problem| entry(Some(problem.to_text()))).collect(),
        };
        Some(Self::holding(entries))
    }

    pub(crate) fn settle(&self, duty: Duty) {
        settle(&mut lock(&self.entries)[duty as usize], 0);
    }

    /// Takes over the debts of `later`. One check stands for the whole, and problems stand for a check.
    pub(crate) fn append(&self, later: Self) {
        let later = std::mem::take(&mut *lock(&later.entries));
        let mut own = lock(&self.entries);
        own.iter_mut().zip(later).for_each(|(own, mut later)| own.append(&mut later));
        let checks_kept = usize::from(own[Duty::Problems as usize].is_empty());
        settle(&mut own[Duty::Check as usize], checks_kept);
    }

    /// Keeps the copies in step with a change of place.
    pub(crate) fn edit(&self, f: impl FnMut(&mut Problem<Text>)) {
        lock(&self.entries).iter_mut().flatten().filter_map(|entry| entry.shown.as_mut()).for_each(f);
    }

    /// Follows `strict`, which takes the other warnings away.
    pub(crate) fn settle_all_but_notes(&self) {
        let is_warning = |entry: &mut Entry| entry.shown.as_ref().is_some_and(|it| it.severity == Severity::Warning);
        settle(&mut lock(&self.entries)[Duty::Warnings as usize].extract_if(.., is_warning).collect(), 0);
    }

    /// Follows `lenient`: the problems become warnings, with that duty.
    pub(crate) fn demote(&self) {
        let mut entries = lock(&self.entries);
        let mut moved = std::mem::take(&mut entries[Duty::Problems as usize]);
        moved.iter_mut().filter_map(|entry| entry.shown.as_mut()).for_each(|shown| shown.severity = Severity::Warning);
        entries[Duty::Warnings as usize].append(&mut moved);
    }
}

/// Settles all but the first `kept`.
fn settle(entries: &mut Vec<Entry>, kept: usize) {
    entries.drain(kept.min(entries.len())..).for_each(|entry| entry.debt.settled.store(true, Relaxed));
}

impl Clone for Ledger {
    fn clone(&self) -> Self {
        let entries = lock(&self.entries).clone();
        Self::holding(entries)
    }
}

impl Drop for Ledger {
    fn drop(&mut self) {
        lock(&LIVE).remove(&self.id);
        report(&self.entries, |debt| Arc::into_inner(debt).map(Arc::new));
    }
}

/// Reports what is still unread, as the process ends.
pub(super) fn report_live() {
    let live: Vec<_> = lock(&LIVE).values().cloned().collect();
    live.iter().for_each(|entries| report(entries, Some));
}

/// Empties a ledger into one loss. `due` passes the debts that no other outcome can still settle.
fn report(entries: &Mutex<Entries>, due: fn(Arc<Debt>) -> Option<Arc<Debt>>) {
    let entries = std::mem::take(&mut *lock(entries));
    let mut loss = Loss { unread: Vec::new(), origins: Vec::new() };
    let mut audience = None;
    for Entry { debt, shown } in entries.into_iter().flatten() {
        let Some(debt) = due(debt).filter(|debt| !debt.settled.swap(true, Relaxed) && debt.process == process()) else {
            continue;
        };
        // A check comes last, and counts only if nothing else is lost.
        if shown.is_some() || audience.is_none() {
            loss.unread.extend(shown);
            loss.origins.push(debt.origin.clone());
            audience.get_or_insert_with(|| debt.audience.clone());
        }
    }
    if let Some(audience) = audience {
        audience.tell(loss);
    }
}
