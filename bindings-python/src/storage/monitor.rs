//! Tells the monitor, which is `resultant._tracker`, what is made, handed on and read.
//!
//! A monitored result holds a tracker: a Python object that knows what is still unread, and reports it when it is freed.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::Any;
use crate::raw::{OwnedRef, ResultRef};
use crate::storage::problems::Problems;
use crate::support::cached::{Cached, intern};
use crate::support::calls;

static ON: AtomicBool = AtomicBool::new(false);

/// False while the monitor is off. Testing this is all that it then costs.
#[inline]
pub fn may_be_on() -> bool {
    !cfg!(feature = "unmonitored") && ON.load(Relaxed)
}

/// Says whether the environment or any watch wants trackers.
#[pyfunction]
pub fn _set_monitored(on: bool) {
    ON.store(on, Relaxed);
}

/// The two things that a tracker follows. For an `Ok`, `Problems` means whether it has been checked.
#[derive(Clone, Copy)]
pub enum Side {
    Problems,
    Warnings,
}

/// Says which input's tracker covers one of the lists that a `ResultBuilder` has gathered.
#[derive(Clone)]
pub struct TrackedList {
    /// The index of the builder's list.
    pub list: usize,
    pub tracker: OwnedRef,
    pub side: Side,
    /// Which of the input's problems or warnings are in the list, by index. `None` means all of them.
    pub picked: Option<Vec<usize>>,
}

/// Calls a function of `resultant._tracker` with one argument, which returns a tracker or `None`.
fn ask<'py>(py: Python<'py>, function: &str, argument: impl IntoPyObject<'py>) -> PyResult<Option<OwnedRef>> {
    static MODULE: Cached = Cached::new();
    let module = MODULE.module(py, "resultant._tracker")?;
    let answer = calls::call(&module.getattr(function)?, &argument.into_bound_py_any(py)?)?;
    Ok((!answer.is_none()).then(|| answer.into()))
}

/// A tracker for problems or warnings that the user's code has just added.
///
/// The tracker does not tell the two apart, so the caller refers to them as `Side::Problems`.
#[cold]
pub fn added(list: &Any<'_>) -> PyResult<Option<OwnedRef>> {
    ask(list.py(), "added", Problems::wrap(list.py(), Some(list.clone()))?)
}

/// A tracker for a collector.
#[cold]
pub fn collector(py: Python<'_>) -> PyResult<Option<OwnedRef>> {
    ask(py, "collector", ())
}

/// Makes a collector's tracker responsible for the tracker of a result that it takes.
#[cold]
pub fn take_over<'py>(own: &Any<'py>, taken: &Any<'py>) -> PyResult<()> {
    calls::call(&own.getattr(intern!(own.py(), "take_over"))?, taken).map(drop)
}

/// An argument for [`made`]: each tracked list, with the index at which it starts among the new problems or warnings.
pub fn with_positions<'py>(
    py: Python<'py>,
    lists: &[OwnedRef],
    tracked: &[TrackedList],
) -> PyResult<Bound<'py, PyList>> {
    let (placed, mut counted, mut start) = (PyList::empty(py), 0, 0_usize);
    for TrackedList { list, tracker, side, picked } in tracked {
        start = lists[counted..*list].iter().fold(start, |sum, list| sum.saturating_add(Problems::len_of(py, list)));
        counted = *list;
        placed.append((start, tracker.bind(py), *side as u8, picked))?;
    }
    Ok(placed)
}

/// The tracker of a new result. It takes over what is unread from the trackers of the result's inputs.
#[cold]
pub fn made<'py>(py: Python<'py>, sides: [(Option<&OwnedRef>, Bound<'py, PyList>); 2]) -> PyResult<Option<OwnedRef>> {
    let side = |(stored, tracked): (Option<&OwnedRef>, _)| {
        Problems::wrap(py, stored.map(|stored| stored.to_bound(py))).map(|problems| (problems, tracked))
    };
    ask(py, "made", sides.into_iter().map(side).collect::<PyResult<Vec<_>>>()?)
}

impl ResultRef<'_> {
    /// Records that one side has been read.
    #[inline]
    pub fn mark_read(&self, side: Side) -> PyResult<()> {
        self.tracker().map_or(Ok(()), |tracker| mark_read(tracker.bind(self.py()), side))
    }

    pub fn mark_all_read(&self) -> PyResult<()> {
        self.mark_read(Side::Problems)?;
        self.mark_read(Side::Warnings)
    }
}

#[cold]
fn mark_read(tracker: &Any<'_>, side: Side) -> PyResult<()> {
    calls::call(
        &tracker.getattr(intern!(tracker.py(), "mark_read"))?,
        (side as u8).into_pyobject(tracker.py())?.as_any(),
    )
    .map(drop)
}
