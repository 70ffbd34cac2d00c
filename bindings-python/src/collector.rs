//! The mutable way to gather, and the native half of `@binding`.

use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::exceptions::{PyBaseException, PyRuntimeError};
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit, create_exception};
use resultant::Severity;

use crate::callback::Callback;
use crate::gather::result_argument;
use crate::ledger::Ledger;
use crate::raw::Res;
use crate::{Any, entries};

create_exception!(
    resultant._native,
    _LeaveBlock,
    PyBaseException,
    "Leaves the @binding block of the collector that it holds. `except Exception` lets it pass."
);

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Block {
    #[default]
    None,
    Open,
    Closed,
}

#[derive(Default)]
struct State {
    ledger: Ledger,
    block: Block,
}

/// Gathers problems and warnings while plain code goes on. Threads may share one.
#[pyclass(module = "resultant", frozen, immutable_type, generic)]
#[derive(Default)]
pub struct Collector {
    /// No Python code runs, and no Python object is made or freed, under the lock.
    state: Mutex<State>,
}

impl Collector {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn require_open(&self, operation: &str) -> PyResult<()> {
        if self.lock().block == Block::Closed {
            let why = format!("{operation}() was called after its @binding block ended, where nobody would read it");
            return Err(PyRuntimeError::new_err(why));
        }
        Ok(())
    }

    fn record<T>(&self, operation: &str, note_down: impl FnOnce(&mut Ledger) -> PyResult<T>) -> PyResult<T> {
        self.require_open(operation)?;
        let mut found = Ledger::default();
        let outcome = note_down(&mut found)?;
        self.lock().ledger.append(found);
        Ok(outcome)
    }

    fn take_for<'py>(&self, operation: &str, result: &Any<'py>) -> PyResult<Option<Any<'py>>> {
        let result = result_argument(|| format!("the argument of {operation}()"), result)?;
        self.record(operation, |found| Ok(found.take(result)))
    }

    fn snapshot(&self) -> Ledger {
        self.lock().ledger.clone()
    }
}

#[pymethods]
impl Collector {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    /// Record what `result` reports, and return its value, or `None` if it failed.
    #[pyo3(signature = (result, /))]
    fn take<'py>(&self, result: &Any<'py>) -> PyResult<Option<Any<'py>>> {
        self.take_for("take", result)
    }

    /// Inside a `@binding` block: as `take`, but leave the block if `result` failed.
    #[pyo3(signature = (result, /))]
    fn bind<'py>(slf: &Bound<'py, Self>, result: &Any<'py>) -> PyResult<Any<'py>> {
        if slf.get().lock().block == Block::None {
            return Err(PyRuntimeError::new_err("bind() needs the collector of a @binding block; use take() here"));
        }
        slf.get().take_for("bind", result)?.ok_or_else(|| _LeaveBlock::new_err((slf.clone().unbind(),)))
    }

    /// Record a problem: an error or a whole `Problem`.
    #[pyo3(signature = (error, /))]
    fn add(&self, error: &Any<'_>) -> PyResult<()> {
        self.record("add", |found| entries::of_error(error).map(|problems| found.add(problems)))
    }

    /// Record a warning: a text or a `Problem`.
    #[pyo3(signature = (warning, /))]
    fn warn(&self, warning: &Any<'_>) -> PyResult<()> {
        self.record("warn", |found| entries::of_warning(warning, Severity::Warning).map(|list| found.warn(list)))
    }

    /// Record a note: a text or a `Problem`.
    #[pyo3(signature = (note, /))]
    fn note(&self, note: &Any<'_>) -> PyResult<()> {
        self.record("note", |found| entries::of_warning(note, Severity::Note).map(|list| found.warn(list)))
    }

    /// Tell whether no problem has been recorded.
    fn is_ok(&self) -> bool {
        self.lock().ledger.is_ok()
    }

    /// Return an `Err` of the problems so far, or if there are none an `Ok` of `value`.
    #[pyo3(signature = (value=None, /))]
    fn finish<'py>(&self, py: Python<'py>, value: Option<Any<'py>>) -> PyResult<Res<'py>> {
        self.snapshot().finish(py, value)
    }

    /// As `finish`, with the value that `f()` makes. `f` runs only if all is well.
    #[pyo3(signature = (f, /))]
    fn finish_with<'py>(&self, f: &Any<'py>) -> PyResult<Res<'py>> {
        let (py, f) = (f.py(), Callback::new("finish_with", f)?);
        // The snapshot comes second, so that it has whatever `f` records.
        let value = self.is_ok().then(|| f.call0()).transpose()?;
        self.finish(py, value)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let mut ledger = self.snapshot();
        let count = |list: Option<Any<'_>>| crate::problems::Problems::wrap(py, list).map(|all| all.get().__len__());
        let (problems, warnings) = (count(ledger.remove_problems(py)?)?, count(ledger.remove_warnings(py)?)?);
        Ok(format!("<Collector problems={problems} warnings={warnings}>"))
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.lock().ledger.visit(visit)
    }

    fn __clear__(&self) {
        let ledger = std::mem::take(&mut self.lock().ledger);
        drop(ledger);
    }
}

/// A collector for a `@binding` block.
#[pyfunction]
pub fn _open_block() -> Collector {
    Collector { state: Mutex::new(State { block: Block::Open, ..State::default() }) }
}

/// Ends the block: the collector takes nothing more.
#[pyfunction]
pub fn _close_block(collector: &Collector) {
    collector.lock().block = Block::Closed;
}
