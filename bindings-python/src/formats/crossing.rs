//! Results to and from native libraries, as the addresses of handles.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyFloat};
use resultant_ffi::Value;

use crate::Any;
use crate::formats::encode::encode;
use crate::formats::portable::{from_portable, to_portable};
use crate::operations::gather::result_argument;
use crate::raw::ResultRef;
use crate::support::arguments::count;

/// Take the result out of the `rslt_result_t *` at `address`, and free the handle.
///
/// As with `ctypes`, the address is trusted: it must be a live handle that nothing else uses, or else 0 or `None`.
/// NULL, a wrong tag or another ABI version gives an `Err` with the code "resultant.misuse".
#[pyfunction]
#[pyo3(signature = (address, /))]
#[allow(unsafe_code)]
pub fn adopt<'py>(py: Python<'py>, address: Option<&Any<'py>>) -> PyResult<ResultRef<'py>> {
    let address = address.map_or(Ok(0), |address| count("the address of a handle", address))?;
    // SAFETY: the caller's promise, as documented above.
    from_portable(py, unsafe { resultant_ffi::adopt(std::ptr::with_exposed_provenance_mut(address)) })
}

/// Copy `result` into a new `rslt_result_t *` and return its address. Whoever takes it must free it.
///
/// The value may be `bytes`, any `float`, or whatever `to_json` takes.
#[pyfunction]
#[pyo3(signature = (result, /))]
pub fn export(result: &Any<'_>) -> PyResult<usize> {
    let value = |value: &Any<'_>| match (value.cast::<PyBytes>(), value.cast::<PyFloat>()) {
        (Ok(bytes), _) => Ok(Value::Bytes(bytes.as_bytes().into())),
        (_, Ok(float)) => Ok(Value::Double(float.value())),
        _ => Ok(Value::from(encode(value, None)?)),
    };
    let result = result_argument(|| "the argument of export()".into(), result)?;
    Ok(resultant_ffi::export(to_portable(result, value)?).expose_provenance())
}

/// Panics, so that a test can see what arrives.
#[pyfunction]
pub fn _panic(message: &str) {
    panic!("{message}");
}
