//! The report for people, and SARIF for their tools.

use std::fmt::{self, Write};

use pyo3::exceptions::{PyAttributeError, PyValueError};
use pyo3::prelude::*;
use resultant::{Report, Text, host};

use crate::Any;
use crate::formats::portable::to_texts;
use crate::raw::stack;
use crate::storage::result::{Base, This, this};
use crate::storage::source_file::SourceFile;
use crate::support::arguments::{as_mapping, count, wrong_type};
use crate::support::{interrupt, text};

#[pymethods]
impl Base {
    /// Return the problems, then the warnings, with their help and causes, and then a count.
    ///
    /// `sources` is a `SourceFile`, a list of them, or a dict from a source's name to its text. Their lines are shown,
    /// with the spans underlined.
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
        let (sources, files) = sources.map(texts_and_files).transpose()?.unwrap_or_default();
        let outcome = to_texts(this(slf)?)?;
        let report = outcome.report().with_color(color).with_limit(limit).with_sort(sort);
        let report = sources.iter().fold(report, |report, (name, text)| report.with_source(name, text));
        let report = files.iter().fold(report, Report::with_file);
        let mut out = Interruptible { py: slf.py(), text: String::new(), writes: 0, raised: None };
        match write!(out, "{report}") {
            Ok(()) => Ok(out.text),
            Err(error) => Err(out.raised.unwrap_or_else(|| PyValueError::new_err(error.to_string()))),
        }
    }

    /// Return a SARIF 2.1.0 log of one run of `tool`, with a result for each problem, warning and note.
    #[pyo3(signature = (tool, version=None))]
    fn to_sarif(slf: &This<'_>, tool: &Any<'_>, version: Option<&Any<'_>>) -> PyResult<String> {
        let (tool, version) = (text::argument("tool", tool)?, text::optional("version", version)?);
        Ok(to_texts(this(slf)?)?.to_sarif(&tool, version.as_deref()))
    }
}

/// A text that stops being written when a signal handler raises.
struct Interruptible<'py> {
    py: Python<'py>,
    text: String,
    writes: usize,
    raised: Option<PyErr>,
}

impl Write for Interruptible<'_> {
    fn write_str(&mut self, part: &str) -> fmt::Result {
        self.text.push_str(part);
        self.writes += 1;
        if self.raised.is_none() {
            self.raised = interrupt::check(self.py, self.writes).err();
        }
        if self.raised.is_some() { Err(fmt::Error) } else { Ok(()) }
    }
}

/// The names and texts of a mapping, or else the files.
type Sources = (Vec<(Text, Text)>, Vec<resultant::SourceFile>);

fn texts_and_files(sources: &Any<'_>) -> PyResult<Sources> {
    let Some(pairs) = as_mapping(sources)? else {
        let expected = "a dict of names to texts, a SourceFile or a list of them";
        return Ok((Vec::new(), SourceFile::all("sources", expected, sources)?));
    };
    let source = |(name, text)| Ok((text::name("a source's name", &name)?, text::argument("a source's text", &text)?));
    Ok((pairs.map(|pair| pair.and_then(source)).collect::<PyResult<_>>()?, Vec::new()))
}

/// Tell whether a report on `stream` (by default standard error) should have colour.
///
/// It should if the stream is a terminal, `NO_COLOR` is unset or empty, and `TERM` is not "dumb".
#[pyfunction]
#[pyo3(signature = (stream=None, /))]
pub fn use_color<'py>(py: Python<'py>, stream: Option<Any<'py>>) -> PyResult<bool> {
    stack::require_room()?;
    let given = stream.is_some();
    let stream = stream.map_or_else(|| py.import("sys")?.getattr("stderr"), Ok)?;
    match stream.call_method0("isatty") {
        Ok(is_terminal) => Ok(is_terminal.is_truthy()? && host::color_allowed()),
        Err(error) if error.is_instance_of::<PyAttributeError>(py) => {
            interrupt::except::<PyAttributeError>(py, error)?;
            // A program may have no standard error.
            if given { Err(wrong_type("stream", "a file such as sys.stdout", &stream)) } else { Ok(false) }
        }
        // A closed file raises `ValueError`.
        Err(error) => interrupt::except::<PyValueError>(py, error).map(|_| false),
    }
}
