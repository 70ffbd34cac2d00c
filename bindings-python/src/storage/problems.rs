//! The read-only sequence of problems.

use std::hash::{DefaultHasher, Hasher};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::exceptions::{PyIndexError, PyMemoryError, PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PySlice, PyTuple};
use pyo3::{PyTraverseError, PyVisit};

use crate::Any;
use crate::raw::{OwnedRef, stack};
use crate::storage::problem::Problem;
use crate::storage::{core_problem, problem, stored_problem};
use crate::support::arguments::{iterate, wrong_type};
use crate::support::interrupt;

const LINES_SHOWN: usize = 20;

/// A read-only sequence of `Problem`s. `str` lists the first 20, one to a line.
#[pyclass(module = "resultant", frozen, immutable_type, generic, sequence)]
pub struct Problems {
    len: usize,
    pub may_be_in_cycle: bool,
    /// Kept apart, so that asking for the first error never walks the parts.
    first: Option<OwnedRef>,
    /// Stored lists, shared with the results that they came from. The first read replaces them by single problems.
    /// No Python code runs, and no Python object is made or freed, under the lock.
    parts: Mutex<Parts>,
}

struct Parts {
    lists: Vec<OwnedRef>,
    is_flat: bool,
}

impl Problems {
    /// The lists, one after another. None of them may be empty.
    pub fn of(py: Python<'_>, lists: Vec<OwnedRef>) -> PyResult<Self> {
        let (mut len, mut is_flat) = (0_isize, true);
        for list in &lists {
            let inner = Self::inside(py, list);
            is_flat &= inner.is_none();
            let sum = len.checked_add_unsigned(inner.map_or(1, |inner| inner.len));
            len = sum.ok_or_else(|| PyOverflowError::new_err("too many problems for one sequence"))?;
        }
        let first = lists.first().map(|list| Self::first_of(py, list).clone());
        let may_be_in_cycle = lists.iter().any(|list| match Self::inside(py, list) {
            Some(inner) => inner.may_be_in_cycle,
            None => stored_problem::may_be_in_cycle(list.bind(py)),
        });
        Ok(Self { len: len.unsigned_abs(), may_be_in_cycle, first, parts: Mutex::new(Parts { lists, is_flat }) })
    }

    /// A stored list, or none, as a `Problems`.
    pub fn wrap<'py>(py: Python<'py>, stored: Option<Any<'py>>) -> PyResult<Bound<'py, Self>> {
        match stored.as_ref().map(Bound::cast_exact) {
            Some(Ok(problems)) => Ok(Bound::clone(problems)),
            _ => Bound::new(py, Self::of(py, stored.into_iter().map(OwnedRef::from).collect())?),
        }
    }

    fn inside<'a>(py: Python<'a>, list: &'a OwnedRef) -> Option<&'a Self> {
        list.bind(py).cast_exact::<Self>().ok().map(Bound::get)
    }

    /// How many problems a list has.
    pub fn len_of(py: Python<'_>, list: &OwnedRef) -> usize {
        Self::inside(py, list).map_or(1, |inner| inner.len)
    }

    /// The first stored problem of a list.
    pub fn first_of<'a>(py: Python<'a>, list: &'a OwnedRef) -> &'a OwnedRef {
        Self::inside(py, list).and_then(|inner| inner.first.as_ref()).unwrap_or(list)
    }

    fn lock(&self) -> MutexGuard<'_, Parts> {
        self.parts.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn flatten(&self, py: Python<'_>) -> PyResult<MutexGuard<'_, Parts>> {
        let mut pending = match self.lock() {
            parts if parts.is_flat => return Ok(parts),
            parts => parts.lists.clone(),
        };
        let mut lists = Vec::new();
        lists.try_reserve_exact(self.len).map_err(|_| PyMemoryError::new_err("too many problems to list"))?;
        while let Some(list) = pending.pop() {
            match Self::inside(py, &list) {
                Some(inner) => pending.extend_from_slice(&inner.lock().lists),
                None => lists.push(list),
            }
        }
        lists.reverse();
        let replaced = std::mem::replace(&mut *self.lock(), Parts { lists, is_flat: true });
        drop(replaced);
        Ok(self.lock())
    }

    /// Each stored problem.
    pub fn flat(&self, py: Python<'_>) -> PyResult<Vec<OwnedRef>> {
        Ok(self.flatten(py)?.lists.clone())
    }

    /// The stored problem at an index in range. The first and the last need no flattening, so a fold can read them.
    fn element(&self, py: Python<'_>, index: usize) -> PyResult<OwnedRef> {
        let end = match index {
            0 => self.first.clone(),
            _ if index + 1 == self.len => self.lock().lists.last().cloned(),
            _ => None,
        };
        match end.filter(|end| Self::inside(py, end).is_none()) {
            Some(element) => Ok(element),
            None => Ok(self.flatten(py)?.lists[index].clone()),
        }
    }

    fn get<'py>(&self, py: Python<'py>, index: usize) -> PyResult<Bound<'py, Problem>> {
        stored_problem::to_problem(self.element(py, index)?.bind(py))
    }

    pub fn to_tuple<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        stack::require_room()?;
        let problems =
            interrupt::checked(py, self.flat(py)?).map(|element| stored_problem::to_problem(element?.bind(py)));
        PyTuple::new(py, problems.collect::<PyResult<Vec<_>>>()?)
    }

    /// The problems' `repr`s, as a list.
    pub fn list_repr(&self, py: Python<'_>) -> PyResult<String> {
        let shown =
            self.flat(py)?.into_iter().map(|element| problem::repr(py, &stored_problem::to_core(element.bind(py))));
        Ok(format!("[{}]", shown.collect::<PyResult<Vec<_>>>()?.join(", ")))
    }
}

#[pymethods]
impl Problems {
    #[new]
    #[pyo3(signature = (problems=None, /))]
    fn new(py: Python<'_>, problems: Option<&Any<'_>>) -> PyResult<Self> {
        let Some(problems) = problems else { return Self::of(py, Vec::new()) };
        if problems.cast_exact::<Self>().is_ok_and(|problems| problems.get().len > 0) {
            return Self::of(py, vec![problems.clone().into()]);
        }
        let items = iterate("problems", "an iterable of Problem", problems)?.map(|item| match item? {
            item if item.is_exact_instance_of::<Problem>() => Ok(item.into()),
            item => Err(wrong_type("each item", "a Problem", &item)),
        });
        Self::of(py, items.collect::<PyResult<_>>()?)
    }

    fn __len__(&self) -> usize {
        self.len
    }

    fn __getitem__<'py>(&self, index: &Any<'py>) -> PyResult<Any<'py>> {
        stack::require_room()?;
        let py = index.py();
        if let Ok(slice) = index.cast::<PySlice>() {
            let range = slice.indices(self.len as isize)?;
            let picked = (0..range.slicelength).map(|n| (range.start + n as isize * range.step) as usize);
            let lists = picked.map(|index| self.element(py, index)).collect::<PyResult<_>>()?;
            return Ok(Bound::new(py, Self::of(py, lists)?)?.into_any());
        }
        let position = match index.extract::<isize>() {
            Ok(back) if back < 0 => self.len.checked_add_signed(back),
            Ok(position) => Some(position as usize).filter(|&position| position < self.len),
            Err(error) if error.is_instance_of::<PyOverflowError>(py) => {
                interrupt::except::<PyOverflowError>(py, error).map(|_| None)?
            }
            Err(error) => {
                interrupt::except::<PyTypeError>(py, error)?;
                return Err(wrong_type("an index", "an int or a slice", index));
            }
        };
        Ok(self.get(py, position.ok_or_else(|| PyIndexError::new_err("Problems index out of range"))?)?.into_any())
    }

    fn __iter__(slf: Bound<'_, Self>) -> ProblemsIterator {
        ProblemsIterator { problems: slf.unbind(), next: AtomicUsize::new(0), reversed: false }
    }

    /// Iterate from the last problem to the first.
    fn __reversed__(slf: Bound<'_, Self>) -> ProblemsIterator {
        ProblemsIterator { reversed: true, ..Self::__iter__(slf) }
    }

    fn __contains__(&self, value: &Any<'_>) -> PyResult<bool> {
        self.to_tuple(value.py())?.contains(value)
    }

    /// Count the problems that equal `value`.
    #[pyo3(signature = (value, /))]
    fn count<'py>(&self, value: &Any<'py>) -> PyResult<Any<'py>> {
        self.to_tuple(value.py())?.call_method1("count", (value,))
    }

    /// Return the position of the first problem that equals `value`, or raise `ValueError`.
    #[pyo3(signature = (value, start=0, stop=None, /))]
    fn index(&self, value: &Any<'_>, start: isize, stop: Option<isize>) -> PyResult<usize> {
        stack::require_room()?;
        let py = value.py();
        let range = PySlice::new(py, start, stop.unwrap_or(isize::MAX), 1).indices(self.len as isize)?;
        for position in range.start as usize..range.stop as usize {
            interrupt::check(py, position)?;
            if self.get(py, position)?.eq(value)? {
                return Ok(position);
            }
        }
        Err(PyValueError::new_err("the problem is not in this sequence"))
    }

    pub fn __eq__(&self, other: &Bound<'_, Self>) -> PyResult<bool> {
        let py = other.py();
        if self.len != other.get().len {
            return Ok(false);
        }
        for pair in interrupt::checked(py, self.flat(py)?.iter().zip(&other.get().flat(py)?)) {
            let (a, b) = pair?;
            let (a, b) = (a.bind(py), b.bind(py));
            if !a.is(b) && !core_problem::equal(py, &stored_problem::to_core(a), &stored_problem::to_core(b))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn __hash__(&self, py: Python<'_>) -> PyResult<u64> {
        let mut hasher = DefaultHasher::new();
        for element in interrupt::checked(py, self.flat(py)?) {
            core_problem::hash(py, &stored_problem::to_core(element?.bind(py)), &mut hasher)?;
        }
        Ok(hasher.finish())
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("Problems({})", self.list_repr(py)?))
    }

    fn __str__(&self, py: Python<'_>) -> PyResult<String> {
        let lines = (0..self.len.min(LINES_SHOWN)).map(|index| {
            Ok(core_problem::with_message_as_error(py, &stored_problem::to_core(self.element(py, index)?.bind(py)))?
                .to_string())
        });
        let more = (self.len > LINES_SHOWN).then(|| Ok(format!("... and {} more", self.len - LINES_SHOWN)));
        Ok(lines.chain(more).collect::<PyResult<Vec<_>>>()?.join("\n"))
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.first.iter().chain(&self.lock().lists).try_for_each(|object| object.visit(visit))
    }
}

#[pyclass(module = "resultant._native", frozen, immutable_type)]
pub struct ProblemsIterator {
    problems: Py<Problems>,
    next: AtomicUsize,
    reversed: bool,
}

#[pymethods]
impl ProblemsIterator {
    fn __iter__(slf: Bound<'_, Self>) -> Bound<'_, Self> {
        slf
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, Problem>>> {
        let problems = self.problems.get();
        let taken = self.next.fetch_update(Relaxed, Relaxed, |n| (n < problems.len).then_some(n + 1));
        taken.ok().map(|n| problems.get(py, if self.reversed { problems.len - 1 - n } else { n })).transpose()
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.problems)
    }
}
