//! The wire format.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyByteArray, PyBytes, PyMemoryView, PySlice, PyString, PyType};
use resultant::host::{Details, JsonWriter, ProblemView};
use resultant::{Dialect, Severity, host};
use resultant_ffi::{Portable, Value, too_long};

use crate::Any;
use crate::formats::encode::{Refusal, encode_into, error_data};
use crate::formats::portable::from_portable;
use crate::operations::callback::Callback;
use crate::raw::{ResultRef, stack};
use crate::storage::problem::Problem;
use crate::storage::result::{Base, This, this};
use crate::storage::{stored_list, stored_problem};
use crate::support::arguments::{count, wrong_type};
use crate::support::{calls, interrupt, text};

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
        to_json(this(slf)?, dialect, default.as_ref())
    }
}

fn to_json<'py>(result: &ResultRef<'py>, dialect: Dialect, default: Option<&Callback<'_, 'py>>) -> PyResult<String> {
    stack::require_room()?;
    let value = result.value().map(|value| move |out: &mut JsonWriter| encode_into(out, &value, default));
    let problems = if result.is_ok() { Vec::new() } else { Prepared::all(&result.payload(), default)? };
    let warnings = Prepared::all(result.warning_list()?.as_any(), default)?;
    let no_details = Details::default();
    let view = |problem| Prepared::view(problem, &no_details);
    let state = value.ok_or(problems.iter().map(view));
    let json = host::write_json(dialect, state, warnings.iter().map(view), Refusal::Value)?;
    result.mark_all_read().map(|()| json)
}

/// A problem, with the parts that take Python code to work out. The writer borrows the rest from the problem itself.
struct Prepared<'py> {
    element: Any<'py>,
    message: PyBackedStr,
    error: Option<Value>,
}

impl<'py> Prepared<'py> {
    fn all(stored: &Any<'py>, default: Option<&Callback<'_, 'py>>) -> PyResult<Vec<Self>> {
        let (py, stored, no_details) = (stored.py(), stored_list::flat(stored)?, Details::default());
        let mut all = Vec::with_capacity(stored.len());
        for element in interrupt::checked(py, stored) {
            let element = element?.to_bound(py);
            let (error, details) = (stored_problem::error(&element), details_of(&element).unwrap_or(&no_details));
            let message = match &details.message {
                Some(given) => PyString::new(py, given),
                None => text::display(&error)?,
            };
            let message = match PyBackedStr::try_from(message.clone()) {
                Ok(valid) => valid,
                Err(_) => PyString::new(py, &text::to_core(&message)?).try_into()?,
            };
            let is_error = severity_of(&element) == Severity::Error;
            let error = if is_error { error_data(&error, details, default, 0)? } else { None };
            all.push(Self { element, message, error });
        }
        Ok(all)
    }

    fn view<'a>(&'a self, no_details: &'a Details) -> ProblemView<'a, Value> {
        let (severity, details) = (severity_of(&self.element), details_of(&self.element).unwrap_or(no_details));
        ProblemView { message: &self.message, error: self.error.as_ref(), severity, details }
    }
}

fn details_of<'a>(element: &'a Any<'_>) -> Option<&'a Details> {
    element.cast_exact::<Problem>().ok().map(|problem| host::details(&problem.get().0))
}

fn severity_of(element: &Any<'_>) -> Severity {
    element.cast_exact::<Problem>().map_or(Severity::Error, |problem| problem.get().0.severity())
}

/// Read a result from JSON in either dialect, given as text or as UTF-8 or UTF-16 bytes.
///
/// What is not a result, or is longer than `max_bytes` (256 MiB unless given), reads as an `Err` with the code
/// "resultant.decode". A number that an `int` or a `float` would change reads as a `Decimal`.
#[pyfunction]
#[pyo3(signature = (text, /, *, max_bytes=None))]
pub fn from_json<'py>(text: &Any<'py>, max_bytes: Option<&Any<'py>>) -> PyResult<ResultRef<'py>> {
    let max_bytes = max_bytes.map_or(Ok(host::MAX_BYTES), |given| count("max_bytes", given))?;
    read_text("the argument of from_json()", text, max_bytes, |bytes| resultant_ffi::from_json(bytes, max_bytes))
}

/// The result that `read` makes of a text or of bytes. What is too long is refused before it is copied.
pub fn read_text<'py>(
    what: &str,
    text: &Any<'py>,
    max_bytes: usize,
    read: impl Fn(&[u8]) -> Portable,
) -> PyResult<ResultRef<'py>> {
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
