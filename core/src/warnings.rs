//! What travels beside the value or the problems: the warnings, and the monitor's ledger.

use std::fmt::Display;
use std::panic::Location;

use crate::monitor::{self, Duty, Ledger};
use crate::{Problem, Problems, Severity, Text, Warning};

#[derive(Clone)]
pub(crate) struct Warnings {
    list: Vec<Warning>,
    ledger: Option<Ledger>,
}

impl Warnings {
    pub(crate) const NONE: Self = Self { list: Vec::new(), ledger: None };

    /// No warnings, and the duty to read what the caller has just made, if the monitor is on.
    #[inline]
    #[track_caller]
    pub(crate) fn owing<E: Display>(duty: Duty, new: &[Problem<E>]) -> Self {
        let ledger = if monitor::may_be_on() { Ledger::new(duty, new, Location::caller()) } else { None };
        Self { list: Vec::new(), ledger }
    }

    /// As [`owing`](Self::owing), for a success.
    #[inline]
    #[track_caller]
    pub(crate) fn unchecked() -> Self {
        Self::owing::<Text>(Duty::Check, &[])
    }

    /// Whether there is nothing to carry: no warning, and no duty.
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.list.is_empty() && self.ledger.is_none()
    }

    #[cold]
    pub(crate) fn settle(&self, duties: &[Duty]) {
        self.ledger.iter().for_each(|ledger| duties.iter().for_each(|&duty| ledger.settle(duty)));
    }

    /// Takes out all but the notes, as problems. For the monitor they are new, though the warnings were read.
    #[track_caller]
    pub(crate) fn promote(&mut self) -> Option<Problems<Text>> {
        let promoted = Problems::from_vec(self.list.extract_if(.., |it| it.severity() != Severity::Note).collect())?;
        self.ledger.iter().for_each(Ledger::settle_all_but_notes);
        self.append(Self::owing(Duty::Problems, &promoted));
        Some(promoted)
    }

    /// Tells the monitor that the problems have become warnings.
    pub(crate) fn follow_lenient(&self) {
        self.ledger.iter().for_each(Ledger::demote);
    }

    /// Settles nothing.
    #[inline]
    pub(crate) fn as_slice(&self) -> &[Warning] {
        &self.list
    }

    /// Changes the place of every warning, and of the ledger's copies.
    pub(crate) fn edit(&mut self, f: impl Fn(&mut Warning)) {
        self.list.iter_mut().for_each(&f);
        self.ledger.iter().for_each(|ledger| ledger.edit(&f));
    }

    /// Replaces each warning and note, and keeps its severity.
    pub(crate) fn replace_each(&mut self, mut f: impl FnMut(Warning) -> Warning) {
        let replace = |old: Warning| {
            let severity = old.severity();
            f(old).into_warning(severity, Text::from)
        };
        self.list = self.take_list().into_iter().map(replace).collect();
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
        self.list.push(warning);
    }

    pub(crate) fn append(&mut self, mut later: Self) {
        if self.list.is_empty() {
            self.list = later.list;
        } else {
            self.list.append(&mut later.list);
        }
        match (&self.ledger, later.ledger) {
            (Some(ledger), Some(more)) => ledger.append(more),
            (Some(_), None) => {}
            (None, more) => self.ledger = more,
        }
    }

    pub(crate) fn take_list(&mut self) -> Vec<Warning> {
        std::mem::take(&mut self.list)
    }
}
