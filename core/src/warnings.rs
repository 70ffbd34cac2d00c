//! What travels beside the value or the problems: the warnings, and the monitor's ledger.

use std::fmt::Display;
use std::panic::Location;

use crate::monitor::{self, Duty, Ledger};
use crate::{Problem, Severity, Text, Warning};

/// One word, and no allocation until there is something to keep.
#[derive(Clone, Default)]
pub(crate) struct Warnings(Option<Box<Kept>>);

#[derive(Clone, Default)]
struct Kept {
    list: Vec<Warning>,
    ledger: Option<Ledger>,
}

impl Warnings {
    pub(crate) const NONE: Self = Self(None);

    /// No warnings, and the duty to read what the caller has just made, if the monitor is on.
    #[inline]
    #[track_caller]
    pub(crate) fn owing<E: Display>(duty: Duty, new: &[Problem<E>]) -> Self {
        if monitor::may_be_on() { Self::with_ledger(duty, new, Location::caller()) } else { Self::NONE }
    }

    /// As [`owing`](Self::owing), for a success.
    #[inline]
    #[track_caller]
    pub(crate) fn unchecked() -> Self {
        Self::owing::<Text>(Duty::Check, &[])
    }

    #[cold]
    #[inline(never)]
    fn with_ledger<E: Display>(duty: Duty, new: &[Problem<E>], caller: &'static Location<'static>) -> Self {
        Self(Ledger::new(duty, new, caller).map(|ledger| Box::new(Kept { list: Vec::new(), ledger: Some(ledger) })))
    }

    #[inline]
    pub(crate) fn ledger(&self) -> Option<&Ledger> {
        self.0.as_ref()?.ledger.as_ref()
    }

    #[inline]
    pub(crate) fn settle(&self, duties: &[Duty]) {
        if let Some(ledger) = self.ledger() {
            duties.iter().for_each(|&duty| ledger.settle(duty));
        }
    }

    /// Settles nothing.
    #[inline]
    pub(crate) fn as_slice(&self) -> &[Warning] {
        self.0.as_ref().map_or(&[], |kept| &kept.list)
    }

    /// Changes the place of every warning, and of the ledger's copies.
    pub(crate) fn edit(&mut self, f: impl Fn(&mut Warning)) {
        if let Some(kept) = &mut self.0 {
            kept.list.iter_mut().for_each(&f);
            kept.ledger.iter().for_each(|ledger| ledger.edit(&f));
        }
    }

    /// Appends a warning or a note that the caller has just made.
    #[track_caller]
    pub(crate) fn add(&mut self, warning: Warning, severity: Severity) {
        let warning = warning.into_warning(severity, Text::from);
        self.append(Self::owing(Duty::Warnings, std::slice::from_ref(&warning)));
        self.push(warning);
    }

    /// Appends one whose duty is in the ledger already.
    pub(crate) fn push(&mut self, warning: Warning) {
        self.0.get_or_insert_default().list.push(warning);
    }

    #[inline]
    pub(crate) fn append(&mut self, later: Self) {
        if let Some(later) = later.0 {
            self.0 = Some(Kept::join(self.0.take(), later));
        }
    }

    pub(crate) fn take_list(&mut self) -> Vec<Warning> {
        self.0.as_mut().map(|kept| std::mem::take(&mut kept.list)).unwrap_or_default()
    }
}

impl Kept {
    #[cold]
    fn join(earlier: Option<Box<Self>>, mut later: Box<Self>) -> Box<Self> {
        let Some(mut earlier) = earlier else { return later };
        earlier.list.append(&mut later.list);
        match (&earlier.ledger, later.ledger) {
            (Some(ledger), Some(more)) => ledger.append(more),
            (Some(_), None) => {}
            (None, more) => earlier.ledger = more,
        }
        earlier
    }
}
