//! From each problem's path to its place in a text.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyString;
use resultant::host::{self, Details, Places};

use crate::Any;
use crate::raw::ResultRef;
use crate::storage::core_problem::CoreProblem;
use crate::storage::result::{Base, This, this};
use crate::storage::result_builder::ResultBuilder;
use crate::storage::source_file::{SourceFile, named_format};
use crate::storage::{stored_list, stored_problem};
use crate::support::arguments::wrong_type;
use crate::support::text;

#[pymethods]
impl Base {
    /// Give each problem and warning the span that its path points at in `text`, the text that the data came from.
    ///
    /// `format` is "json", "jsonl", "yaml", "toml" or "csv". By default the extension of `name` says which, and failing
    /// that it is the first of JSON, TOML and YAML that parses. A problem that has a line already, or a source of
    /// another name, is left alone. If the text does not parse, each gets the name alone, and a note says why.
    ///
    /// In place of a name and a text, it takes a `SourceFile`, or a list of them as layers of settings. A problem is then
    /// placed in the last file that has its whole path, or else in the last that has most of it.
    #[pyo3(signature = (name, text=None, format=None))]
    fn locate<'py>(
        slf: &This<'py>,
        name: &Any<'py>,
        text: Option<&Any<'py>>,
        format: Option<&Any<'py>>,
    ) -> PyResult<ResultRef<'py>> {
        let result = this(slf)?;
        let Some(text) = text else {
            let files =
                SourceFile::all("with no text, the argument of locate()", "a SourceFile or a list of them", name)?;
            if format.is_some() {
                return Err(PyTypeError::new_err("a SourceFile has its own format, so locate() takes none with it"));
            }
            return in_files(result, &files);
        };
        let (name, format) = (text::name("a source's name", name)?, format.map(named_format).transpose()?);
        let text = text.cast::<PyString>().map_err(|_| wrong_type("a source's text", "a str", text))?;
        if result.is_clean() {
            return Ok(result.clone());
        }
        let text = text::borrowed(text)?;
        placed(result, |problems| Places::in_text(name, &text, format, problems))
    }
}

pub fn in_files<'py>(result: &ResultRef<'py>, files: &[resultant::SourceFile]) -> PyResult<ResultRef<'py>> {
    if result.is_clean() {
        return Ok(result.clone());
    }
    placed(result, |problems| Places::in_files(&Vec::from_iter(files), problems))
}

/// The result with the places that `find` finds, which runs without the GIL.
fn placed<'py>(result: &ResultRef<'py>, find: impl FnOnce(Vec<&Details>) -> Places + Send) -> PyResult<ResultRef<'py>> {
    let py = result.py();
    let mut all: Vec<CoreProblem> = stored_list::cores(result.problem_list()?.as_any())?.collect();
    all.extend(stored_list::cores(result.warning_list()?.as_any())?);
    let details = Vec::from_iter(all.iter().map(host::details));
    let mut places = py.detach(|| find(details));

    let mut builder = ResultBuilder::of(result)?;
    builder.rewrite(py, |mut problem| {
        places.apply(&mut problem);
        problem
    })?;
    for note in places.take_notes() {
        let note = note.map_error(|why| text::to_python(py, &why).into());
        builder.warn(py, Some(stored_problem::of_core(py, note)?))?;
    }
    builder.finish(py, result.value())
}
