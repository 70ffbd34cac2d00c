//! A file's data as Python objects, and checks on it.

use pyo3::exceptions::PyArithmeticError;
use pyo3::prelude::*;
use pyo3::types::PyString;
use resultant::host::{self, Reading};
use resultant::{Problem, Severity};

use crate::Any;
use crate::formats::decode::decode_node;
use crate::operations::callback::Callback;
use crate::operations::locate;
use crate::raw::{ResultRef, stack};
use crate::storage::core_problem::{self, CoreProblem};
use crate::storage::result_builder::ResultBuilder;
use crate::storage::source_file::SourceFile;
use crate::storage::{stored_list, stored_problem};
use crate::support::{interrupt, text};

#[pymethods]
impl SourceFile {
    /// Return the plain data, or the problems of reading it, each with its line.
    fn parse<'py>(&self, py: Python<'py>) -> PyResult<ResultRef<'py>> {
        let (builder, data) = self.read_data(py, false)?;
        builder.finish(py, data)
    }

    /// `parse`, then `f` on the data, and then `locate` in this file.
    ///
    /// After a repeated key, `f` still runs, on the last value. Where `f` finds the same problem in several records of a
    /// CSV, for a column that the header lacks, that problem is given once, on the header's line.
    #[pyo3(signature = (f, /))]
    fn check<'py>(&self, f: &Any<'py>) -> PyResult<ResultRef<'py>> {
        let (py, f) = (f.py(), Callback::new("check", f)?);
        let (mut builder, data) = self.read_data(py, true)?;
        let Some(data) = data else { return builder.finish(py, None) };
        let checked = self.with_columns_folded(f.result(&data)?)?;
        let value = builder.take(&locate::in_files(&checked, std::slice::from_ref(&self.0))?)?;
        builder.finish(py, value)
    }
}

impl SourceFile {
    /// What reading reports, and the data. Unless `despite_problems`, the data is made only if there are none.
    fn read_data<'py>(&self, py: Python<'py>, despite_problems: bool) -> PyResult<(ResultBuilder, Option<Any<'py>>)> {
        stack::require_room()?;
        let Reading { data, mut problems, warnings } = py.detach(|| host::file::reading(&self.0));
        let data = data.filter(|_| despite_problems || problems.is_empty()).map(|data| decode_node(py, data));
        let data = data.transpose().or_else(|error| {
            let why = "the file has a number whose exponent is too large for a Decimal";
            let source = resultant::Source::named(host::file::texts(&self.0).0.clone());
            problems.push(Problem::new(why.to_owned()).with_code(host::LIMIT).with_source(source));
            interrupt::except::<PyArithmeticError>(py, error).map(|_| None)
        })?;
        let problems = problems.into_iter().map(|it| it.map_error(|why| PyString::new(py, &why).into()));
        let warnings = warnings.into_iter().map(|it| it.map_error(|why| text::to_python(py, &why).into()));
        Ok((builder_of(py, problems.chain(warnings))?, data))
    }

    fn with_columns_folded<'py>(&self, result: ResultRef<'py>) -> PyResult<ResultRef<'py>> {
        if result.is_clean() || !host::file::is_table(&self.0) {
            return Ok(result);
        }
        let (py, mut folded) = (result.py(), Vec::new());
        for list in [result.problem_list()?, result.warning_list()?] {
            let with_messages = interrupt::checked(py, stored_list::cores(list.as_any())?).map(|problem| {
                let problem = problem?;
                let message = text::borrowed(&core_problem::message(py, &problem)?)?.into_owned();
                Ok(problem.map_error(|error| (error, message)))
            });
            let kept =
                host::file::fold_columns(&self.0, with_messages.collect::<PyResult<_>>()?, |it| it.error().1.clone());
            folded.extend(kept.into_iter().map(|problem| problem.map_error(|(error, _)| error)));
        }
        result.mark_all_read()?;
        builder_of(py, folded)?.finish(py, result.value())
    }
}

/// A builder with each of these as a problem or a warning, as its severity says.
fn builder_of(py: Python<'_>, all: impl IntoIterator<Item = CoreProblem>) -> PyResult<ResultBuilder> {
    let (mut builder, mut problems, mut warnings) = (ResultBuilder::default(), Vec::new(), Vec::new());
    for problem in interrupt::checked(py, all) {
        let problem = problem?;
        let list = if problem.severity() == Severity::Error { &mut problems } else { &mut warnings };
        list.push(stored_problem::of_core(py, problem)?);
    }
    stored_list::join(py, problems)?.map_or(Ok(()), |problems| builder.add(py, problems))?;
    builder.warn(py, stored_list::join(py, warnings)?)?;
    Ok(builder)
}
