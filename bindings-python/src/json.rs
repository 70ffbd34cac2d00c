//! The wire format.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyMemoryView, PySlice, PyString, PyType};
use resultant::{Dialect, host};
use resultant_ffi::{Portable, Value, too_long};

use crate::arguments::{count, wrong_type};
use crate::callback::Callback;
use crate::encode::{Refusal, encode};
use crate::portable::{from_portable, to_portable};
use crate::raw::Res;
use crate::result::{Base, This, this};
use crate::{Any, calls, text};

#[pymethods]
impl Base {
    /// Let a result be a field of a pydantic model.
    #[classmethod]
    fn __get_pydantic_core_schema__<'py>(
        cls: &Bound<'py, PyType>,
        source: &Any<'py>,
        handler: &Any<'py>,
    ) -> PyResult<Any<'py>> {
        cls.py().import("resultant._schema")?.call_method1("schema", (cls, source, handler))
    }

    /// Return compact JSON that every language reads.
    ///
    /// `dialect` is "standard" or "success_failure". Dates, UUIDs, paths, sets, pydantic models and NumPy scalars are
    /// written as pydantic writes them, unless there is a `default`, which works as in `json.dumps`. A value that JSON
    /// cannot hold raises `TypeError` or `ValueError` with its place; such an error is written as its message alone.
    #[pyo3(signature = (dialect="standard", *, default=None))]
    fn to_json<'py>(slf: &This<'py>, dialect: &str, default: Option<&Any<'py>>) -> PyResult<String> {
        let dialect = match dialect {
            "standard" => Dialect::Standard,
            "success_failure" => Dialect::SuccessFailure,
            _ => return Err(PyValueError::new_err("dialect must be 'standard' or 'success_failure'")),
        };
        let default = default.map(|default| Callback::new("to_json", default)).transpose()?;
        let value = |value: &Any<'py>| Ok(Value::Json(encode(value, default.as_ref())?));
        Ok(to_portable(this(slf)?, value, default.as_ref())?.to_json_as(dialect).map_err(Refusal::Value)?)
    }
}

/// Read a result from JSON in either dialect, given as text or as UTF-8 or UTF-16 bytes.
///
/// What is not a result, or is longer than `max_bytes` (256 MiB unless given), reads as an `Err` with the code
/// "resultant.decode". A number that an `int` or a `float` would change reads as a `Decimal`.
#[pyfunction]
#[pyo3(signature = (text, /, *, max_bytes=None))]
pub fn from_json<'py>(text: &Any<'py>, max_bytes: Option<&Any<'py>>) -> PyResult<Res<'py>> {
    let max_bytes = max_bytes.map_or(Ok(host::MAX_BYTES), |given| count("max_bytes", given))?;
    read_text("the argument of from_json()", text, max_bytes, |bytes| resultant_ffi::from_json(bytes, max_bytes))
}

/// The result that `read` makes of a text or of bytes. What is too long is refused before it is copied.
pub fn read_text<'py>(
    what: &str,
    text: &Any<'py>,
    max_bytes: usize,
    read: impl Fn(&[u8]) -> Portable,
) -> PyResult<Res<'py>> {
    let py = text.py();
    let outcome = if let Ok(text) = text.cast::<PyString>() {
        let refusal = if text.len()? > max_bytes { too_long(utf8_len(text)?, max_bytes) } else { None };
        refusal.map_or_else(|| text::borrowed(text).map(|text| read(text.as_bytes())), Ok)?
    } else if let Ok(bytes) = text.cast::<PyBytes>() {
        read(bytes.as_bytes())
    } else if text.is_instance_of::<PyByteArray>() || text.is_instance_of::<PyMemoryView>() {
        match too_long(calls::call(&py.get_type::<PyMemoryView>(), text)?.getattr("nbytes")?.extract()?, max_bytes) {
            Some(refusal) => refusal,
            None => read(calls::call(&py.get_type::<PyBytes>(), text)?.cast::<PyBytes>()?.as_bytes()),
        }
    } else {
        return Err(wrong_type(what, "a str or bytes", text));
    };
    from_portable(py, outcome)
}

/// How long the text is in UTF-8. It is measured a piece at a time, so that it is never copied whole.
fn utf8_len(text: &Bound<'_, PyString>) -> PyResult<usize> {
    const PIECE: isize = 1 << 20;
    let piece_len = |start: isize| {
        text.py().check_signals()?;
        Ok(text::borrowed(text.get_item(PySlice::new(text.py(), start, start + PIECE, 1))?.cast()?)?.len())
    };
    (0..text.len()? as isize).step_by(PIECE as usize).map(piece_len).sum()
}
