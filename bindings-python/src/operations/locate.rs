//! From each problem's path to its place in a text.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyString;
use resultant::Format;
use resultant::host::{self, Places};

use crate::Any;
use crate::raw::ResultRef;
use crate::storage::core_problem::CoreProblem;
use crate::storage::result::{Base, This, this};
use crate::storage::result_builder::ResultBuilder;
use crate::storage::{stored_list, stored_problem};
use crate::support::arguments::wrong_type;
use crate::support::{calls, text};

#[pymethods]
impl Base {
    /// Give each problem and warning the span that its path points at in `text`, the text that the data came from.
    ///
    /// `format` is "json", "jsonl", "yaml", "toml" or "csv". By default the extension of `name` says which, and failing
    /// that it is the first of JSON, TOML and YAML that parses. A problem that has a line already, or a source of
    /// another name, is left alone. If the text does not parse, each gets the name alone, and a note says why.
    #[pyo3(signature = (name, text, format=None))]
    fn locate<'py>(
        slf: &This<'py>,
        name: &Any<'py>,
        text: &Any<'py>,
        format: Option<&Any<'py>>,
    ) -> PyResult<ResultRef<'py>> {
        let (py, result) = (slf.py(), this(slf)?);
        let (name, format) = (text::name("a source's name", name)?, format.map(named_format).transpose()?);
        let text = text.cast::<PyString>().map_err(|_| wrong_type("a source's text", "a str", text))?;
        if result.is_clean() {
            return Ok(result.clone());
        }
        let mut all: Vec<CoreProblem> = stored_list::cores(result.problem_list()?.as_any())?.collect();
        all.extend(stored_list::cores(result.warning_list()?.as_any())?);
        let (text, details) = (text::borrowed(text)?, Vec::from_iter(all.iter().map(host::details)));
        let mut places = py.detach(|| Places::find(name, &text, format, details));

        let mut builder = ResultBuilder::of(result)?;
        builder.rewrite(py, |mut problem| {
            places.apply(&mut problem);
            problem
        })?;
        if let Some(note) = places.take_note() {
            let note = note.map_error(|why| text::to_python(py, &why).into());
            builder.warn(py, Some(stored_problem::of_core(py, note)?))?;
        }
        builder.finish(py, result.value())
    }
}

fn named_format(given: &Any<'_>) -> PyResult<Format> {
    match text::argument("format", given)?.as_str() {
        "json" => Ok(Format::Json),
        "jsonl" => Ok(Format::Jsonl),
        "yaml" => Ok(Format::Yaml),
        "toml" => Ok(Format::Toml),
        "csv" => Ok(Format::Csv),
        _ => {
            let known = "'json', 'jsonl', 'yaml', 'toml' or 'csv'";
            Err(PyValueError::new_err(format!("format must be {known}, not {}", calls::repr(given)?)))
        }
    }
}
