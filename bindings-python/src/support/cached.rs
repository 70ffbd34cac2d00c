//! Python objects that are looked up once.
//!
//! PyO3's `PyOnceLock` and `intern!` hold a lock while Python code runs or the GIL is awaited. A fork at that moment, or a
//! signal handler that needs the same object, would wait for ever. Here two callers may both look it up, and the first wins.

use std::sync::OnceLock;

use pyo3::prelude::*;

use crate::Any;

pub struct Cached(OnceLock<Py<PyAny>>);

impl Cached {
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    #[inline]
    pub fn get<'py>(&self, py: Python<'py>, find: impl FnOnce() -> PyResult<Any<'py>>) -> PyResult<&Any<'py>> {
        if let Some(object) = self.0.get() {
            return Ok(object.bind(py));
        }
        let found = find()?;
        Ok(self.0.get_or_init(|| found.clone().unbind()).bind(py))
    }

    pub fn module<'py>(&self, py: Python<'py>, name: &str) -> PyResult<&Any<'py>> {
        self.get(py, || Ok(py.import(name)?.into_any()))
    }

    /// `from module import name`.
    pub fn import<'py>(&self, py: Python<'py>, module: &str, name: &str) -> PyResult<&Any<'py>> {
        self.get(py, || py.import(module)?.getattr(name))
    }
}

/// The name of an attribute, as an interned `str`.
macro_rules! intern {
    ($py:expr, $name:literal) => {{
        static NAME: $crate::support::cached::Cached = $crate::support::cached::Cached::new();
        let name = NAME.get($py, || Ok(pyo3::types::PyString::intern($py, $name).into_any()))?;
        name.cast::<pyo3::types::PyString>().map_err(pyo3::PyErr::from)?
    }};
}
pub(crate) use intern;
