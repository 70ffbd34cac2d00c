//! What an outcome has besides its value or its problems: the warnings, and the monitor's tracker.

use std::fmt::Display;
use std::panic::Location;

use crate::monitor::{self, Tracker, Unread};
use crate::{Problem, Problems, Severity, Text, Warning};

#[derive(Clone)]
pub(crate) struct Warnings {
    list: Vec<Warning>,
    tracker: Option<Tracker>,
}

impl Warnings {
    pub(crate) const NONE: Self = Self { list: Vec::new(), tracker: None };

    /// No warnings, but a tracker for the problems that the caller has just made, if the monitor is on.
    #[inline]
    #[track_caller]
    pub(crate) fn tracking<E: Display>(kind: Unread, new: &[Problem<E>]) -> Self {
        let tracker = if monitor::may_be_on() { Tracker::new(kind, new, Location::caller()) } else { None };
        Self { list: Vec::new(), tracker }
    }

    /// As [`tracking`](Self::tracking), for a success.
    #[inline]
    #[track_caller]
    pub(crate) fn unchecked() -> Self {
        Self::tracking::<Text>(Unread::Success, &[])
    }

    /// Whether there is nothing to carry: no warning, and no tracker.
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.list.is_empty() && self.tracker.is_none()
    }

    #[cold]
    pub(crate) fn mark_read(&self, kinds: &[Unread]) {
        self.tracker.iter().for_each(|tracker| kinds.iter().for_each(|&kind| tracker.mark_read(kind)));
    }

    /// Takes out the warnings, but not the notes, as problems. They count as unread even if the warnings had been read.
    #[track_caller]
    pub(crate) fn promote(&mut self) -> Option<Problems<Text>> {
        let promoted = Problems::from_vec(self.list.extract_if(.., |it| it.severity() != Severity::Note).collect())?;
        self.tracker.iter().for_each(Tracker::mark_read_except_notes);
        self.append(Self::tracking(Unread::Problems, &promoted));
        Some(promoted)
    }

    /// Tells the monitor that the problems have become warnings.
    pub(crate) fn track_problems_as_warnings(&self) {
        self.tracker.iter().for_each(Tracker::problems_to_warnings);
    }

    /// Does not mark the warnings as read.
    #[inline]
    pub(crate) fn as_slice(&self) -> &[Warning] {
        &self.list
    }

    /// Changes the place of every warning, and of the tracker's copies.
    pub(crate) fn edit(&mut self, f: impl Fn(&mut Warning)) {
        self.list.iter_mut().for_each(&f);
        self.tracker.iter().for_each(|tracker| tracker.edit(&f));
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
        self.append(Self::tracking(Unread::Warnings, std::slice::from_ref(&warning)));
        self.push(warning);
    }

    /// Appends a warning that the tracker knows of already.
    pub(crate) fn push(&mut self, warning: Warning) {
        self.list.push(warning);
    }

    pub(crate) fn append(&mut self, mut later: Self) {
        if self.list.is_empty() {
            self.list = later.list;
        } else {
            self.list.append(&mut later.list);
        }
        match (&self.tracker, later.tracker) {
            (Some(tracker), Some(more)) => tracker.append(more),
            (Some(_), None) => {}
            (None, more) => self.tracker = more,
        }
    }

    pub(crate) fn take_list(&mut self) -> Vec<Warning> {
        std::mem::take(&mut self.list)
    }
}
