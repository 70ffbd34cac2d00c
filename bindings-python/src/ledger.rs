//! What an operation has gathered on its way to a new result.

use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};
use resultant::Path;

use crate::problem::Core;
use crate::raw::{Case, Held, Res};
use crate::{Any, entries};

/// Lists of entries, in order, none of them empty.
#[derive(Clone, Default)]
pub struct Ledger {
    problems: Vec<Held>,
    warnings: Vec<Held>,
}

impl Ledger {
    /// Starts with all that `result` reports.
    pub fn of(result: &Res<'_>) -> Self {
        let mut ledger = Self::default();
        ledger.take(result);
        ledger
    }

    /// Records the problems and warnings of `result`, and gives its value if it has one.
    #[inline]
    pub fn take<'py>(&mut self, result: &Res<'py>) -> Option<Any<'py>> {
        self.warn(result.warnings().cloned());
        if result.is_ok() {
            return Some(result.payload());
        }
        self.problems.push(result.payload().into());
        None
    }

    /// The same, with everything placed under a parent, which is asked for only if there is something to place.
    #[inline]
    pub fn take_at<'py>(
        &mut self,
        result: &Res<'py>,
        parent: impl FnOnce() -> PyResult<resultant::Segment>,
    ) -> PyResult<Option<Any<'py>>> {
        let mut found = Self::default();
        let value = found.take(result);
        if !found.is_empty() {
            let parent = Path::from(parent()?);
            found.rewrite(result.py(), |problem| problem.at(parent.clone()))?;
        }
        self.append(found);
        Ok(value)
    }

    pub fn add(&mut self, problems: impl Into<Option<Held>>) {
        self.problems.extend(problems.into());
    }

    #[inline]
    pub fn warn(&mut self, warnings: Option<Held>) {
        if let Some(warnings) = warnings {
            self.warnings.push(warnings);
        }
    }

    pub fn append(&mut self, mut later: Self) {
        self.problems.append(&mut later.problems);
        self.warnings.append(&mut later.warnings);
    }

    pub fn is_ok(&self) -> bool {
        self.problems.is_empty()
    }

    fn is_empty(&self) -> bool {
        self.problems.is_empty() && self.warnings.is_empty()
    }

    /// Takes the problems out, as one list.
    pub fn remove_problems<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Any<'py>>> {
        Ok(entries::join(py, std::mem::take(&mut self.problems))?.map(|list| list.to_bound(py)))
    }

    /// Takes the warnings out, as one list.
    pub fn remove_warnings<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Any<'py>>> {
        Ok(entries::join(py, std::mem::take(&mut self.warnings))?.map(|list| list.to_bound(py)))
    }

    /// Changes every problem and warning.
    pub fn rewrite(&mut self, py: Python<'_>, f: impl Fn(Core) -> Core) -> PyResult<()> {
        for list in self.problems.iter_mut().chain(&mut self.warnings) {
            if let Some(changed) = entries::rewrite(list.bind(py), |problem| Ok(f(problem)))? {
                *list = changed;
            }
        }
        Ok(())
    }

    /// An `Err` of the problems, or if there are none an `Ok` of what `value` gives.
    pub fn finish_with<'py>(self, py: Python<'py>, value: impl FnOnce() -> PyResult<Any<'py>>) -> PyResult<Res<'py>> {
        let (case, payload) = match entries::join(py, self.problems)? {
            Some(problems) => (Case::Err, problems),
            None => (Case::Ok, value()?.into()),
        };
        Res::new(py, case, payload, entries::join(py, self.warnings)?)
    }

    /// The same, where no value stands for `None`.
    pub fn finish<'py>(self, py: Python<'py>, value: impl Into<Option<Any<'py>>>) -> PyResult<Res<'py>> {
        self.finish_with(py, || Ok(value.into().unwrap_or_else(|| py.None().into_bound(py))))
    }

    pub fn visit(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.problems.iter().chain(&self.warnings).try_for_each(|list| list.visit(visit))
    }
}
