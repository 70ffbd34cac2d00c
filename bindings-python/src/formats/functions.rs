//! The class `NativeFunctions`: the checks that a native library offers.

use std::path::PathBuf;

use pyo3::exceptions::{PyLookupError, PyOSError, PyRuntimeError};
use pyo3::prelude::*;
use resultant::Outcome;
use resultant_ffi::{Function, Library, Value};

use crate::Any;
use crate::formats::encode::{Refusal, encode};
use crate::formats::portable::from_portable;
use crate::raw::{ResultRef, stack};
use crate::support::text;

/// The functions that a native library offers through `resultant_ffi::functions!`.
#[pyclass(module = "resultant", frozen, immutable_type)]
pub struct NativeFunctions(Library);

#[pymethods]
impl NativeFunctions {
    /// Load the library at `path`, for good. This runs its code, so load only what you trust.
    ///
    /// It raises `OSError` if the file is missing, is no library, or has no table of functions.
    #[staticmethod]
    #[allow(unsafe_code)]
    fn load(path: &Any<'_>) -> PyResult<Self> {
        stack::require_room()?;
        let file: PathBuf = path.extract()?;
        // SAFETY: the user vouches for the library, as they do for one that they import.
        path.py().detach(|| unsafe { Library::load(&file) }).map(Self).map_err(PyOSError::new_err)
    }

    /// Return the names of the functions.
    fn names(&self) -> Vec<&str> {
        self.0.functions.iter().map(|(name, _)| name.as_str()).collect()
    }

    /// Return a function as a step for `then`. It raises `LookupError` if the library has none of this name.
    fn function(&self, name: &Any<'_>) -> PyResult<NativeFunction> {
        let name = String::from(text::argument("name", name)?);
        let function = self.0.function(&name).map_err(PyLookupError::new_err)?;
        Ok(NativeFunction { path: self.0.path.clone(), name, function })
    }

    fn __repr__(&self) -> String {
        format!("<NativeFunctions of {}>", self.0.path.display())
    }
}

/// One function of a native library. It takes plain data and returns a result. It pickles as its path and its name.
#[pyclass(module = "resultant._native", frozen, immutable_type)]
pub struct NativeFunction {
    path: PathBuf,
    name: String,
    function: Function,
}

#[pymethods]
impl NativeFunction {
    #[pyo3(signature = (value, /))]
    fn __call__<'py>(&self, value: &Any<'py>) -> PyResult<ResultRef<'py>> {
        stack::require_room()?;
        let outcome = match encode(value, None) {
            Ok(json) => {
                let called = value.py().detach(|| self.function.call(json.into()));
                called.map_err(|panic| PyRuntimeError::new_err(format!("`{}` ended in a {panic}", self.name)))?
            }
            // A person's file can hold a NaN, so that is a problem of the data. A wrong type is the program's.
            Err(Refusal::Value(problems)) => Outcome::from(problems).map_error(Value::from),
            Err(refusal) => return Err(refusal.into()),
        };
        from_portable(value.py(), outcome)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Any<'py>, (&std::ffi::OsStr, &str))> {
        Ok((py.import("resultant._native")?.getattr("_function_v1")?, (self.path.as_os_str(), &self.name)))
    }

    fn __repr__(&self) -> String {
        format!("<native function {} of {}>", self.name, self.path.display())
    }
}

/// Stored pickles name this function, so it keeps its name and arguments in every release.
#[pyfunction]
pub fn _function_v1(path: &Any<'_>, name: &Any<'_>) -> PyResult<NativeFunction> {
    NativeFunctions::load(path)?.function(name)
}
