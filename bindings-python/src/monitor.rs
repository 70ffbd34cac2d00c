//! Tells the monitor, which is `resultant._duty`, what is made, handed on and read.
//!
//! A monitored result holds a duty: a Python object that knows what is still unread, and reports it when it is freed.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::cached::{Cached, intern};
use crate::problems::Problems;
use crate::raw::{Held, Res};
use crate::{Any, calls};

static ON: AtomicBool = AtomicBool::new(false);

/// The one branch that the monitor costs while it is off.
#[inline]
pub fn may_be_on() -> bool {
    !cfg!(feature = "unmonitored") && ON.load(Relaxed)
}

/// Says whether the environment or any watch wants duties.
#[pyfunction]
pub fn _set_monitored(on: bool) {
    ON.store(on, Relaxed);
}

/// The two halves of a duty. For an `Ok`, the first is the duty to check it.
#[derive(Clone, Copy)]
pub enum Side {
    Problems,
    Warnings,
}

/// The duty, of an input, that covers one list among those that a ledger has gathered.
#[derive(Clone)]
pub struct Claim {
    /// Which of the ledger's lists.
    pub list: usize,
    pub duty: Held,
    pub side: Side,
    /// The positions, on that side, of the problems that the list has. `None` for all.
    pub picked: Option<Vec<usize>>,
}

/// Calls a function of `resultant._duty` with one argument. `None` is no answer.
fn ask<'py>(py: Python<'py>, function: &str, argument: impl IntoPyObject<'py>) -> PyResult<Option<Held>> {
    static MODULE: Cached = Cached::new();
    let module = MODULE.module(py, "resultant._duty")?;
    let answer = calls::call(&module.getattr(function)?, &argument.into_bound_py_any(py)?)?;
    Ok((!answer.is_none()).then(|| answer.into()))
}

/// A duty for problems or warnings that the user's code has just added. They are on its problems' side.
#[cold]
pub fn added(list: &Any<'_>) -> PyResult<Option<Held>> {
    ask(list.py(), "added", Problems::wrap(list.py(), Some(list.clone()))?)
}

/// A duty for a collector.
#[cold]
pub fn collector(py: Python<'_>) -> PyResult<Option<Held>> {
    ask(py, "collector", ())
}

/// Makes a collector's duty answer for that of something it takes.
#[cold]
pub fn absorb<'py>(own: &Any<'py>, taken: &Any<'py>) -> PyResult<()> {
    calls::call(&own.getattr(intern!(own.py(), "absorb"))?, taken).map(drop)
}

/// What `made` needs to know of one side: each claim, with the position where its list starts.
pub fn placed_claims<'py>(py: Python<'py>, lists: &[Held], claims: &[Claim]) -> PyResult<Bound<'py, PyList>> {
    let (placed, mut counted, mut start) = (PyList::empty(py), 0, 0_usize);
    for Claim { list, duty, side, picked } in claims {
        start = lists[counted..*list].iter().fold(start, |sum, list| sum.saturating_add(Problems::len_of(py, list)));
        counted = *list;
        placed.append((start, duty.bind(py), *side as u8, picked))?;
    }
    Ok(placed)
}

/// The duty of a new result, which takes over from those that it claims.
#[cold]
pub fn made<'py>(py: Python<'py>, sides: [(Option<&Held>, Bound<'py, PyList>); 2]) -> PyResult<Option<Held>> {
    let side = |(entries, claims): (Option<&Held>, _)| {
        Problems::wrap(py, entries.map(|entries| entries.to_bound(py))).map(|problems| (problems, claims))
    };
    ask(py, "made", sides.into_iter().map(side).collect::<PyResult<Vec<_>>>()?)
}

impl Res<'_> {
    /// Records that one side has been read.
    #[inline]
    pub fn settle(&self, side: Side) -> PyResult<()> {
        self.duty().map_or(Ok(()), |duty| settle(duty.bind(self.py()), side))
    }

    pub fn settle_all(&self) -> PyResult<()> {
        self.settle(Side::Problems)?;
        self.settle(Side::Warnings)
    }
}

#[cold]
fn settle(duty: &Any<'_>, side: Side) -> PyResult<()> {
    calls::call(&duty.getattr(intern!(duty.py(), "settle"))?, (side as u8).into_pyobject(duty.py())?.as_any()).map(drop)
}
