//! The mutable way to gather, and the native half of `@binding`.

use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::exceptions::{PyBaseException, PyRuntimeError};
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit, create_exception};
use resultant::Severity;

use crate::Any;
use crate::operations::callback::Callback;
use crate::operations::gather::result_argument;
use crate::raw::{OwnedRef, ResultRef};
use crate::storage::result_builder::ResultBuilder;
use crate::storage::{monitor, stored_list};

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
    builder: ResultBuilder,
    block: Block,
    /// What the monitor knows to be unread.
    tracker: Option<OwnedRef>,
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

    fn record<T>(
        &self,
        py: Python<'_>,
        operation: &str,
        add: impl FnOnce(&mut ResultBuilder) -> PyResult<T>,
    ) -> PyResult<T> {
        self.require_open(operation)?;
        let mut found = ResultBuilder::default();
        let outcome = add(&mut found)?;
        if monitor::may_be_on() {
            self.track_taken(py, &found)?;
        }
        self.lock().builder.append(found);
        Ok(outcome)
    }

    #[cold]
    fn track_taken(&self, py: Python<'_>, found: &ResultBuilder) -> PyResult<()> {
        let own = self.lock().tracker.clone();
        // Another thread may make one at the same time, and then the first stays.
        let Some(offered) = own.map_or_else(|| monitor::collector(py), |own| Ok(Some(own)))? else { return Ok(()) };
        let own = self.lock().tracker.get_or_insert_with(|| offered.clone()).clone();
        found.trackers().try_for_each(|tracker| monitor::take_over(own.bind(py), tracker.bind(py)))
    }

    fn take_for<'py>(&self, operation: &str, result: &Any<'py>) -> PyResult<Option<Any<'py>>> {
        let result = result_argument(|| format!("the argument of {operation}()"), result)?;
        self.record(result.py(), operation, |found| found.take(result))
    }

    fn snapshot(&self) -> ResultBuilder {
        self.lock().builder.clone()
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
        let py = error.py();
        self.record(py, "add", |found| found.add(py, stored_list::of_error(error)?))
    }

    /// Record a warning: a text or a `Problem`.
    #[pyo3(signature = (warning, /))]
    fn warn(&self, warning: &Any<'_>) -> PyResult<()> {
        let py = warning.py();
        self.record(py, "warn", |found| found.warn(py, stored_list::of_warning(warning, Severity::Warning)?))
    }

    /// Record a note: a text or a `Problem`.
    #[pyo3(signature = (note, /))]
    fn note(&self, note: &Any<'_>) -> PyResult<()> {
        let py = note.py();
        self.record(py, "note", |found| found.warn(py, stored_list::of_warning(note, Severity::Note)?))
    }

    /// Tell whether no problem has been recorded.
    fn is_ok(&self) -> bool {
        self.lock().builder.is_ok()
    }

    /// Return an `Err` of the problems so far, or if there are none an `Ok` of `value`.
    #[pyo3(signature = (value=None, /))]
    fn finish<'py>(&self, py: Python<'py>, value: Option<Any<'py>>) -> PyResult<ResultRef<'py>> {
        self.snapshot().finish(py, value)
    }

    /// As `finish`, with the value that `f()` makes. `f` runs only if all is well.
    #[pyo3(signature = (f, /))]
    fn finish_with<'py>(&self, f: &Any<'py>) -> PyResult<ResultRef<'py>> {
        let (py, f) = (f.py(), Callback::new("finish_with", f)?);
        // The snapshot comes second, so that it has whatever `f` records.
        let value = self.is_ok().then(|| f.call0()).transpose()?;
        self.finish(py, value)
    }

    fn __repr__(&self, py: Python<'_>) -> String {
        let (problems, warnings) = self.snapshot().counts(py);
        format!("<Collector problems={problems} warnings={warnings}>")
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        let state = self.lock();
        state.tracker.iter().try_for_each(|tracker| tracker.visit(visit))?;
        state.builder.visit(visit)
    }

    fn __clear__(&self) {
        let state = std::mem::take(&mut *self.lock());
        drop(state);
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
