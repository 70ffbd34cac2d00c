//! The report for people.

use pyo3::exceptions::{PyAttributeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyMapping;
use resultant::{Text, host};

use crate::arguments::{count, wrong_type};
use crate::portable::to_texts;
use crate::raw::thread;
use crate::result::{Base, This, this};
use crate::{Any, text};

#[pymethods]
impl Base {
    /// Return the problems, then the warnings, with their help and causes, and then a count.
    ///
    /// `sources` maps a source's name to its text, so that lines are shown with their spans underlined.
    /// `limit` caps how many are shown. See `use_color` for `color`. `sort` puts the entries in order of source name,
    /// line and column, and those with no place last.
    #[pyo3(signature = (sources=None, *, color=false, limit=None, sort=false))]
    fn report(
        slf: &This<'_>,
        sources: Option<&Any<'_>>,
        color: bool,
        limit: Option<&Any<'_>>,
        sort: bool,
    ) -> PyResult<String> {
        let limit = limit.map_or(Ok(usize::MAX), |limit| count("limit", limit))?;
        let sources = sources.map(source_texts).transpose()?.unwrap_or_default();
        let outcome = to_texts(this(slf)?)?;
        let report = outcome.report().with_color(color).with_limit(limit).with_sort(sort);
        Ok(sources.iter().fold(report, |report, (name, text)| report.with_source(name, text)).to_string())
    }
}

fn source_texts(sources: &Any<'_>) -> PyResult<Vec<(Text, Text)>> {
    let sources =
        sources.cast::<PyMapping>().map_err(|_| wrong_type("sources", "a dict of names to texts", sources))?;
    let source = |pair: Any<'_>| {
        let (name, text): (Any<'_>, Any<'_>) = pair.extract()?;
        Ok((text::name("a source's name", &name)?, text::argument("a source's text", &text)?))
    };
    sources.items()?.iter().map(source).collect()
}

/// Tell whether a report on `stream` (by default standard error) should have colour.
///
/// It should if the stream is a terminal, `NO_COLOR` is unset or empty, and `TERM` is not "dumb".
#[pyfunction]
#[pyo3(signature = (stream=None, /))]
pub fn use_color<'py>(py: Python<'py>, stream: Option<Any<'py>>) -> PyResult<bool> {
    thread::require_room()?;
    let given = stream.is_some();
    let stream = stream.map_or_else(|| py.import("sys")?.getattr("stderr"), Ok)?;
    match stream.call_method0("isatty") {
        Ok(is_terminal) => Ok(is_terminal.is_truthy()? && host::color_allowed()),
        Err(error) if error.is_instance_of::<PyAttributeError>(py) && given => {
            Err(wrong_type("stream", "a file such as sys.stdout", &stream))
        }
        // A program may have no standard error, and a closed file raises `ValueError`.
        Err(error) if error.is_instance_of::<PyAttributeError>(py) || error.is_instance_of::<PyValueError>(py) => {
            Ok(false)
        }
        Err(error) => Err(error),
    }
}
