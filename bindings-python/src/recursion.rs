//! A limit on walks into values that hold results.
//!
//! Python's own limit is no protection: `hash` has none, and since 3.12 the others assume smaller frames than ours.

use std::cell::Cell;

use pyo3::PyResult;
use pyo3::exceptions::PyRecursionError;

/// More than JSON's limit on depth, which has its own error.
const MAX_LEVELS: usize = 400;

thread_local! {
    static LEVELS: Cell<usize> = const { Cell::new(0) };
}

/// One level of recursion, until it is dropped.
pub struct Level(());

impl Level {
    pub fn enter() -> PyResult<Self> {
        if LEVELS.get() >= MAX_LEVELS {
            return Err(PyRecursionError::new_err(format!("results are nested more than {MAX_LEVELS} levels deep")));
        }
        LEVELS.set(LEVELS.get() + 1);
        Ok(Self(()))
    }
}

impl Drop for Level {
    fn drop(&mut self) {
        LEVELS.set(LEVELS.get() - 1);
    }
}
