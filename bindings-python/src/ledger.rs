//! What an operation has gathered on its way to a new result.

use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};
use resultant::{Segment, Severity};

use crate::monitor::{self, Claim, Side};
use crate::problem::Core;
use crate::problems::Problems;
use crate::raw::{Case, Held, Res};
use crate::{Any, entries, interrupt};

/// The problems or the warnings.
#[derive(Clone, Default)]
struct Column {
    /// Lists of entries, in order, none of them empty.
    lists: Vec<Held>,
    /// In the order of their lists. The inputs keep their duties until a result is made, so if an exception comes
    /// first, they report themselves.
    claims: Vec<Claim>,
}

impl Column {
    #[inline]
    fn push(&mut self, list: Held, duty: Option<&Held>, side: Side) {
        if let Some(duty) = duty {
            self.claims.push(Claim { list: self.lists.len(), duty: duty.clone(), side, picked: None });
        }
        self.lists.push(list);
    }

    /// Pushes what the user's code has just made.
    fn push_new(&mut self, py: Python<'_>, list: Held) -> PyResult<()> {
        let duty = if monitor::may_be_on() { monitor::added(list.bind(py))? } else { None };
        self.push(list, duty.as_ref(), Side::Problems);
        Ok(())
    }

    fn append(&mut self, mut later: Self) {
        let shift = self.lists.len();
        self.claims.extend(later.claims.into_iter().map(|claim| Claim { list: claim.list + shift, ..claim }));
        self.lists.append(&mut later.lists);
    }

    fn rewrite(&mut self, py: Python<'_>, f: &mut impl FnMut(Core) -> PyResult<Core>) -> PyResult<()> {
        for list in &mut self.lists {
            if let Some(changed) = entries::rewrite(list.bind(py), &mut *f)? {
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
pub struct Ledger {
    problems: Column,
    warnings: Column,
}

impl Ledger {
    /// Starts with all that `result` reports.
    pub fn of(result: &Res<'_>) -> PyResult<Self> {
        let mut ledger = Self::default();
        ledger.take(result)?;
        Ok(ledger)
    }

    /// Records the problems and warnings of `result`, and gives its value if it has one.
    #[inline]
    pub fn take<'py>(&mut self, result: &Res<'py>) -> PyResult<Option<Any<'py>>> {
        if let Some(warnings) = result.warnings() {
            self.warnings.push(warnings.clone(), result.duty(), Side::Warnings);
        }
        if result.is_ok() {
            return result.settle(Side::Problems).map(|()| Some(result.payload()));
        }
        self.problems.push(result.payload().into(), result.duty(), Side::Problems);
        Ok(None)
    }

    /// The same, with everything placed under a parent, which is asked for only if there is something to place.
    #[inline]
    pub fn take_at<'py>(
        &mut self,
        result: &Res<'py>,
        parent: impl FnOnce() -> PyResult<Segment>,
    ) -> PyResult<Option<Any<'py>>> {
        if result.is_clean() {
            return self.take(result);
        }
        let (py, parent) = (result.py(), parent()?);
        let warnings = result.warnings().map(|warnings| entries::placed(warnings.bind(py), &parent)).transpose()?;
        if result.is_ok() {
            result.settle(Side::Problems)?;
        } else {
            self.problems.push(entries::placed(&result.payload(), &parent)?, result.duty(), Side::Problems);
        }
        if let Some(warnings) = warnings {
            self.warnings.push(warnings, result.duty(), Side::Warnings);
        }
        Ok(result.value())
    }

    pub fn add(&mut self, py: Python<'_>, problems: Held) -> PyResult<()> {
        self.problems.push_new(py, problems)
    }

    pub fn warn(&mut self, py: Python<'_>, warnings: Option<Held>) -> PyResult<()> {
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

    pub fn duties(&self) -> impl Iterator<Item = &Held> {
        self.problems.claims.iter().chain(&self.warnings.claims).map(|claim| &claim.duty)
    }

    /// For when the caller has read them.
    pub fn forget_problems(&mut self) {
        self.problems = Column::default();
    }

    /// Changes every problem and warning.
    pub fn rewrite(&mut self, py: Python<'_>, f: impl Fn(Core) -> Core) -> PyResult<()> {
        self.problems.rewrite(py, &mut |problem| Ok(f(problem)))?;
        self.warnings.rewrite(py, &mut |warning| Ok(f(warning)))
    }

    pub fn rewrite_problems(&mut self, py: Python<'_>, mut f: impl FnMut(Core) -> PyResult<Core>) -> PyResult<()> {
        self.problems.rewrite(py, &mut f)
    }

    pub fn rewrite_warnings(&mut self, py: Python<'_>, mut f: impl FnMut(Core) -> PyResult<Core>) -> PyResult<()> {
        self.warnings.rewrite(py, &mut f)
    }

    /// Moves the problems, each changed by `f`, to the end of the warnings.
    pub fn demote(&mut self, py: Python<'_>, f: impl FnMut(Core) -> PyResult<Core>) -> PyResult<()> {
        self.rewrite_problems(py, f)?;
        self.warnings.append(std::mem::take(&mut self.problems));
        Ok(())
    }

    /// As [`of`](Self::of), but the warnings that are not notes follow the problems, each changed by `f`.
    pub fn promoting(result: &Res<'_>, mut f: impl FnMut(Core) -> PyResult<Core>) -> PyResult<Self> {
        let (py, mut ledger) = (result.py(), Self { warnings: Column::default(), ..Self::of(result)? });
        let warnings = entries::cores(result.warning_list()?.as_any())?.enumerate();
        let (notes, promoted): (Vec<_>, Vec<_>) = warnings.partition(|(_, w)| w.severity() == Severity::Note);
        let promoted = interrupt::checked(py, promoted).map(|warning| entries::of_core(py, f(warning?.1)?));
        let promoted = entries::join(py, promoted.collect::<PyResult<_>>()?)?;
        let picked = notes.iter().map(|(at, _)| *at).collect();
        let notes = notes.into_iter().map(|(_, note)| entries::of_core(py, note)).collect::<PyResult<_>>()?;
        // Only the notes keep their standing. For the monitor the problems are new, though the warnings were read.
        let claim = |duty| Claim { list: 0, duty, side: Side::Warnings, picked: Some(picked) };
        ledger.warnings.claims.extend(result.duty().cloned().map(claim));
        ledger.warnings.lists.extend(entries::join(py, notes)?);
        promoted.map_or(Ok(()), |problems| ledger.add(py, problems))?;
        Ok(ledger)
    }

    /// An `Err` of the problems, or if there are none an `Ok` of what `value` gives.
    pub fn finish_with<'py>(self, py: Python<'py>, value: impl FnOnce() -> PyResult<Any<'py>>) -> PyResult<Res<'py>> {
        let value = self.is_ok().then(value).transpose()?;
        let placed = |column: &Column| monitor::placed_claims(py, &column.lists, &column.claims);
        let claims = if monitor::may_be_on() { Some((placed(&self.problems)?, placed(&self.warnings)?)) } else { None };
        let (problems, warnings) = (entries::join(py, self.problems.lists)?, entries::join(py, self.warnings.lists)?);
        let duty = match claims {
            Some(claims) => monitor::made(py, [(problems.as_ref(), claims.0), (warnings.as_ref(), claims.1)])?,
            None => None,
        };
        match (problems, value) {
            (Some(problems), _) => Res::new(py, Case::Err, problems, warnings, duty),
            (None, value) => Res::new(py, Case::Ok, or_none(py, value).into(), warnings, duty),
        }
    }

    /// The same, where no value stands for `None`.
    pub fn finish<'py>(self, py: Python<'py>, value: impl Into<Option<Any<'py>>>) -> PyResult<Res<'py>> {
        self.finish_with(py, || Ok(or_none(py, value.into())))
    }

    pub fn visit(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        let lists = self.problems.lists.iter().chain(&self.warnings.lists);
        lists.chain(self.duties()).try_for_each(|held| held.visit(visit))
    }
}

fn or_none<'py>(py: Python<'py>, value: Option<Any<'py>>) -> Any<'py> {
    value.unwrap_or_else(|| py.None().into_bound(py))
}
