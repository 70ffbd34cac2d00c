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
        if let Some(kept) = &self.0 {
            kept.settle(duties);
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
    pub(crate) fn append(&mut self, mut later: Self) {
        self.0 = match self.0.take() {
            None => later.0.take(),
            Some(earlier) => Some(Kept::join(earlier, later.0.take())),
        };
    }

    /// Ends the outcome at an exit, which reads all but the warnings.
    #[inline]
    pub(crate) fn leave(mut self) {
        #[cold]
        #[inline(never)]
        #[expect(clippy::boxed_local, reason = "the caller then has no box to free")]
        fn leave(kept: Box<Kept>) {
            kept.settle(&[Duty::Problems, Duty::Check]);
        }

        if let Some(kept) = self.0.take() {
            leave(kept);
        }
    }

    pub(crate) fn take_list(&mut self) -> Vec<Warning> {
        self.0.as_mut().map(|kept| std::mem::take(&mut kept.list)).unwrap_or_default()
    }
}

/// The test for nothing is inlined, and the rest is not.
impl Drop for Warnings {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn discard(_: Box<Kept>) {}

        if let Some(kept) = self.0.take() {
            discard(kept);
        }
    }
}

impl Kept {
    #[cold]
    #[inline(never)]
    fn settle(&self, duties: &[Duty]) {
        self.ledger.iter().for_each(|ledger| duties.iter().for_each(|&duty| ledger.settle(duty)));
    }

    #[cold]
    #[inline(never)]
    fn join(mut earlier: Box<Self>, later: Option<Box<Self>>) -> Box<Self> {
        let Some(mut later) = later else { return earlier };
        earlier.list.append(&mut later.list);
        match (&earlier.ledger, later.ledger) {
            (Some(ledger), Some(more)) => ledger.append(more),
            (Some(_), None) => {}
            (None, more) => earlier.ledger = more,
        }
        earlier
    }
}
