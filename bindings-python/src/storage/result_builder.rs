//! Gathers the problems and warnings of a new result.

use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};
use resultant::{Segment, Severity};

use crate::Any;
use crate::raw::{Case, OwnedRef, ResultRef};
use crate::storage::core_problem::CoreProblem;
use crate::storage::monitor::{Side, TrackedList};
use crate::storage::problems::Problems;
use crate::storage::{monitor, stored_list, stored_problem};
use crate::support::interrupt;

/// The problems or the warnings.
#[derive(Clone, Default)]
struct Lists {
    /// Stored lists, in order, none of them empty.
    lists: Vec<OwnedRef>,
    /// In the order of their lists. The inputs keep their trackers until a result is made, so if an exception comes
    /// first, they report themselves.
    tracked: Vec<TrackedList>,
}

impl Lists {
    #[inline]
    fn push(&mut self, list: OwnedRef, tracker: Option<&OwnedRef>, side: Side) {
        if let Some(tracker) = tracker {
            self.tracked.push(TrackedList { list: self.lists.len(), tracker: tracker.clone(), side, picked: None });
        }
        self.lists.push(list);
    }

    /// Pushes what the user's code has just made.
    fn push_new(&mut self, py: Python<'_>, list: OwnedRef) -> PyResult<()> {
        let tracker = if monitor::may_be_on() { monitor::added(list.bind(py))? } else { None };
        self.push(list, tracker.as_ref(), Side::Problems);
        Ok(())
    }

    fn append(&mut self, mut later: Self) {
        let shift = self.lists.len();
        self.tracked.extend(later.tracked.into_iter().map(|each| TrackedList { list: each.list + shift, ..each }));
        self.lists.append(&mut later.lists);
    }

    fn rewrite(&mut self, py: Python<'_>, f: &mut impl FnMut(CoreProblem) -> PyResult<CoreProblem>) -> PyResult<()> {
        for list in &mut self.lists {
            if let Some(changed) = stored_list::rewrite(list.bind(py), &mut *f)? {
                *list = changed;
            }
        }
        Ok(())
    }

    fn len(&self, py: Python<'_>) -> usize {
        self.lists.iter().fold(0, |sum, list| sum.saturating_add(Problems::len_of(py, list)))
    }
}

#[derive(Clone, Default)]
pub struct ResultBuilder {
    problems: Lists,
    warnings: Lists,
}

impl ResultBuilder {
    /// Starts with all that `result` reports.
    pub fn of(result: &ResultRef<'_>) -> PyResult<Self> {
        let mut builder = Self::default();
        builder.take(result)?;
        Ok(builder)
    }

    /// Records the problems and warnings of `result`, and gives its value if it has one.
    #[inline]
    pub fn take<'py>(&mut self, result: &ResultRef<'py>) -> PyResult<Option<Any<'py>>> {
        if let Some(warnings) = result.warnings() {
            self.warnings.push(warnings.clone(), result.tracker(), Side::Warnings);
        }
        if result.is_ok() {
            return result.mark_read(Side::Problems).map(|()| Some(result.payload()));
        }
        self.problems.push(result.payload().into(), result.tracker(), Side::Problems);
        Ok(None)
    }

    /// The same, with everything placed under a parent, which is asked for only if there is something to place.
    #[inline]
    pub fn take_at<'py>(
        &mut self,
        result: &ResultRef<'py>,
        parent: impl FnOnce() -> PyResult<Segment>,
    ) -> PyResult<Option<Any<'py>>> {
        if result.is_clean() {
            return self.take(result);
        }
        let (py, parent) = (result.py(), parent()?);
        let warnings = result.warnings().map(|warnings| stored_list::placed(warnings.bind(py), &parent)).transpose()?;
        if result.is_ok() {
            result.mark_read(Side::Problems)?;
        } else {
            self.problems.push(stored_list::placed(&result.payload(), &parent)?, result.tracker(), Side::Problems);
        }
        if let Some(warnings) = warnings {
            self.warnings.push(warnings, result.tracker(), Side::Warnings);
        }
        Ok(result.value())
    }

    pub fn add(&mut self, py: Python<'_>, problems: OwnedRef) -> PyResult<()> {
        self.problems.push_new(py, problems)
    }

    pub fn warn(&mut self, py: Python<'_>, warnings: Option<OwnedRef>) -> PyResult<()> {
        warnings.map_or(Ok(()), |warnings| self.warnings.push_new(py, warnings))
    }

    pub fn append(&mut self, later: Self) {
        self.problems.append(later.problems);
        self.warnings.append(later.warnings);
    }

    pub fn is_ok(&self) -> bool {
        self.problems.lists.is_empty()
    }

    /// How many problems, and how many warnings.
    pub fn counts(&self, py: Python<'_>) -> (usize, usize) {
        (self.problems.len(py), self.warnings.len(py))
    }

    pub fn trackers(&self) -> impl Iterator<Item = &OwnedRef> {
        self.problems.tracked.iter().chain(&self.warnings.tracked).map(|each| &each.tracker)
    }

    /// Drops the problems, which the caller has read.
    pub fn forget_problems(&mut self) {
        self.problems = Lists::default();
    }

    /// Changes every problem and warning.
    pub fn rewrite(&mut self, py: Python<'_>, f: impl Fn(CoreProblem) -> CoreProblem) -> PyResult<()> {
        self.problems.rewrite(py, &mut |problem| Ok(f(problem)))?;
        self.warnings.rewrite(py, &mut |warning| Ok(f(warning)))
    }

    pub fn rewrite_problems(
        &mut self,
        py: Python<'_>,
        mut f: impl FnMut(CoreProblem) -> PyResult<CoreProblem>,
    ) -> PyResult<()> {
        self.problems.rewrite(py, &mut f)
    }

    pub fn rewrite_warnings(
        &mut self,
        py: Python<'_>,
        mut f: impl FnMut(CoreProblem) -> PyResult<CoreProblem>,
    ) -> PyResult<()> {
        self.warnings.rewrite(py, &mut f)
    }

    /// Moves the problems, each changed by `f`, to the end of the warnings.
    pub fn demote(&mut self, py: Python<'_>, f: impl FnMut(CoreProblem) -> PyResult<CoreProblem>) -> PyResult<()> {
        self.rewrite_problems(py, f)?;
        self.warnings.append(std::mem::take(&mut self.problems));
        Ok(())
    }

    /// As [`of`](Self::of), but the warnings that are not notes follow the problems, each changed by `f`.
    pub fn promoting(
        result: &ResultRef<'_>,
        mut f: impl FnMut(CoreProblem) -> PyResult<CoreProblem>,
    ) -> PyResult<Self> {
        let (py, mut builder) = (result.py(), Self { warnings: Lists::default(), ..Self::of(result)? });
        let warnings = stored_list::cores(result.warning_list()?.as_any())?.enumerate();
        let (notes, promoted): (Vec<_>, Vec<_>) = warnings.partition(|(_, w)| w.severity() == Severity::Note);
        let promoted = interrupt::checked(py, promoted).map(|warning| stored_problem::of_core(py, f(warning?.1)?));
        let promoted = stored_list::join(py, promoted.collect::<PyResult<_>>()?)?;
        let picked = notes.iter().map(|(at, _)| *at).collect();
        let notes = notes.into_iter().map(|(_, note)| stored_problem::of_core(py, note)).collect::<PyResult<_>>()?;
        // The notes stay read or unread. The new problems count as unread, even if the warnings had been read.
        let each = |tracker| TrackedList { list: 0, tracker, side: Side::Warnings, picked: Some(picked) };
        builder.warnings.tracked.extend(result.tracker().cloned().map(each));
        builder.warnings.lists.extend(stored_list::join(py, notes)?);
        promoted.map_or(Ok(()), |problems| builder.add(py, problems))?;
        Ok(builder)
    }

    /// An `Err` of the problems, or if there are none an `Ok` of what `value` gives.
    pub fn finish_with<'py>(
        self,
        py: Python<'py>,
        value: impl FnOnce() -> PyResult<Any<'py>>,
    ) -> PyResult<ResultRef<'py>> {
        let value = self.is_ok().then(value).transpose()?;
        let placed = |side_lists: &Lists| monitor::with_positions(py, &side_lists.lists, &side_lists.tracked);
        let tracked =
            if monitor::may_be_on() { Some((placed(&self.problems)?, placed(&self.warnings)?)) } else { None };
        let (problems, warnings) =
            (stored_list::join(py, self.problems.lists)?, stored_list::join(py, self.warnings.lists)?);
        let tracker = match tracked {
            Some(tracked) => monitor::made(py, [(problems.as_ref(), tracked.0), (warnings.as_ref(), tracked.1)])?,
            None => None,
        };
        match (problems, value) {
            (Some(problems), _) => ResultRef::new(py, Case::Err, problems, warnings, tracker),
            (None, value) => ResultRef::new(py, Case::Ok, or_none(py, value).into(), warnings, tracker),
        }
    }

    /// The same, with the value itself. Rust's `None` gives Python's.
    pub fn finish<'py>(self, py: Python<'py>, value: impl Into<Option<Any<'py>>>) -> PyResult<ResultRef<'py>> {
        self.finish_with(py, || Ok(or_none(py, value.into())))
    }

    pub fn visit(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        let lists = self.problems.lists.iter().chain(&self.warnings.lists);
        lists.chain(self.trackers()).try_for_each(|object| object.visit(visit))
    }
}

fn or_none<'py>(py: Python<'py>, value: Option<Any<'py>>) -> Any<'py> {
    value.unwrap_or_else(|| py.None().into_bound(py))
}
