//! What `Ok` and `Err` share as Python objects. The other modules add their families of methods to [`Base`].

use std::hash::{DefaultHasher, Hash, Hasher};

use pyo3::prelude::*;

use crate::Any;
use crate::raw::{ResultRef, stack};
use crate::storage::monitor::Side;
use crate::storage::problem::Problem;
use crate::storage::problems::Problems;
use crate::storage::{stored_list, stored_problem};
use crate::support::arguments::wrong_type;
use crate::support::calls;

/// The methods that `Ok` and `Err` share.
#[pyclass(name = "_Result", module = "resultant._native", subclass, frozen, immutable_type, generic)]
pub struct Base;

/// The receiver of a method of [`Base`].
pub type This<'py> = Bound<'py, Base>;

pub fn this<'a, 'py>(object: &'a Any<'py>) -> PyResult<&'a ResultRef<'py>> {
    stack::require_room()?;
    ResultRef::cast(object).ok_or_else(|| wrong_type("self", "an Ok or an Err", object))
}

impl<'py> ResultRef<'py> {
    pub fn value(&self) -> Option<Any<'py>> {
        self.is_ok().then(|| self.payload())
    }

    /// Whether there is nothing to report.
    #[inline]
    pub fn is_clean(&self) -> bool {
        self.is_ok() && self.warnings().is_none()
    }

    /// The problems, for the user's code: they count as read.
    pub fn read_problems(&self) -> PyResult<Bound<'py, Problems>> {
        self.mark_read(Side::Problems)?;
        self.problem_list()
    }

    /// The problems, which for an `Ok` are none.
    pub fn problem_list(&self) -> PyResult<Bound<'py, Problems>> {
        Problems::wrap(self.py(), (!self.is_ok()).then(|| self.payload()))
    }

    pub fn warning_list(&self) -> PyResult<Bound<'py, Problems>> {
        Problems::wrap(self.py(), self.warnings().map(|warnings| warnings.to_bound(self.py())))
    }
}

#[pymethods]
impl Base {
    fn __eq__(slf: &This<'_>, other: &This<'_>) -> PyResult<bool> {
        let (a, b) = (this(slf)?, this(other)?);
        a.mark_all_read()?;
        b.mark_all_read()?;
        let same_payload = match (a.value(), b.value()) {
            (Some(a), Some(b)) => calls::equal(&a, &b)?,
            (None, None) => a.problem_list()?.get().__eq__(&b.problem_list()?)?,
            _ => false,
        };
        let no_warnings = a.warnings().is_none() && b.warnings().is_none();
        Ok(same_payload && (no_warnings || a.warning_list()?.get().__eq__(&b.warning_list()?)?))
    }

    fn __hash__(slf: &This<'_>) -> PyResult<u64> {
        let (py, result) = (slf.py(), this(slf)?);
        let mut hasher = DefaultHasher::new();
        match result.value() {
            Some(value) => calls::hash(&value)?.hash(&mut hasher),
            None => result.problem_list()?.get().__hash__(py)?.hash(&mut hasher),
        }
        if result.warnings().is_some() {
            result.warning_list()?.get().__hash__(py)?.hash(&mut hasher);
        }
        Ok(hasher.finish())
    }

    fn __repr__(slf: &This<'_>) -> PyResult<String> {
        let (py, result) = (slf.py(), this(slf)?);
        let payload = result.payload();
        let mut out = match payload.cast_exact::<Problems>() {
            _ if result.is_ok() => format!("Ok({}", calls::repr(&payload)?),
            Ok(problems) => format!("Err({}", problems.get().list_repr(py)?),
            Err(_) => match payload.cast_exact::<Problem>() {
                // `Err` would take such an error for the problems themselves.
                _ if stored_list::is_list_of_problems(&stored_problem::error(&payload)) => {
                    format!("Err({}", calls::repr(stored_problem::to_problem(&payload)?.as_any())?)
                }
                Ok(only) if only.get().is_bare() => format!("Err({}", calls::repr(&only.get().error(py))?),
                _ => format!("Err({}", calls::repr(&payload)?),
            },
        };
        if result.warnings().is_some() {
            out += &format!(", warnings={}", result.warning_list()?.get().list_repr(py)?);
        }
        Ok(out + ")")
    }
}
