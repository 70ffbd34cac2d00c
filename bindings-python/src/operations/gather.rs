//! Gathering many results into one.

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{IntoPyDict, PyDict, PyList, PyString, PyTuple};
use resultant::Segment;

use crate::Any;
use crate::operations::callback::Callback;
use crate::raw::{ResultRef, stack};
use crate::storage::path;
use crate::storage::result_builder::ResultBuilder;
use crate::support::arguments::{as_mapping, iterate, wrong_type};
use crate::support::{calls, interrupt, pending};

#[inline]
pub fn result_argument<'a, 'py>(what: impl FnOnce() -> String, given: &'a Any<'py>) -> PyResult<&'a ResultRef<'py>> {
    ResultRef::cast(given).ok_or_else(|| {
        let for_awaitable = "await it first, or gather several with collect_async()";
        let what = what();
        let plain = || wrong_type(&what, "a result, as from ok() or problem()", given);
        pending::refusal(&what, "a result", given, for_awaitable).unwrap_or_else(plain)
    })
}

/// Takes every result. The values are kept while all is well, or always if `keep_all`.
fn take_all<'py>(operation: &str, results: &Any<'py>, keep_all: bool) -> PyResult<(ResultBuilder, Vec<Any<'py>>)> {
    stack::require_room()?;
    let (mut builder, mut values) = (ResultBuilder::default(), Vec::new());
    let mut take = |index: usize, item: Any<'py>| {
        let value = builder.take(result_argument(|| format!("item {index} of {operation}()"), &item)?)?;
        if let Some(value) = value.filter(|_| keep_all || builder.is_ok()) {
            values.push(value);
        }
        PyResult::Ok(())
    };
    if let Ok(list) = results.cast_exact::<PyList>() {
        interrupt::checked(list.py(), list).enumerate().try_for_each(|(index, item)| take(index, item?))?;
    } else {
        let items = iterate(&format!("the argument of {operation}()"), "an iterable of results", results)?;
        items.enumerate().try_for_each(|(index, item)| take(index, item?))?;
    }
    Ok((builder, values))
}

/// A tuple of all values, or all problems.
#[pyfunction]
#[pyo3(signature = (*results))]
pub fn combine<'py>(results: &Bound<'py, PyTuple>) -> PyResult<ResultRef<'py>> {
    stack::require_room()?;
    let (py, mut builder, mut values) = (results.py(), ResultBuilder::default(), Vec::with_capacity(results.len()));
    for (index, item) in results.iter().enumerate() {
        values.extend(builder.take(result_argument(|| format!("argument {} of combine()", index + 1), &item)?)?);
    }
    builder.finish_with(py, || Ok(PyTuple::new(py, values)?.into_any()))
}

/// A list of all values, or all problems.
#[pyfunction]
#[pyo3(signature = (results, /))]
pub fn collect<'py>(results: &Any<'py>) -> PyResult<ResultRef<'py>> {
    let (builder, values) = take_all("collect", results, false)?;
    builder.finish_with(results.py(), || Ok(PyList::new(results.py(), values)?.into_any()))
}

/// The named tuple that `partition` returns.
pub fn partition_class(py: Python<'_>) -> PyResult<&Any<'_>> {
    static CLASS: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let class = CLASS.get_or_try_init(py, || {
        let class = py.import("collections")?.call_method1("namedtuple", ("Partition", "values problems warnings"))?;
        class.setattr("__module__", "resultant")?;
        class.setattr("__doc__", "The good values, all problems and all warnings of many results.")?;
        PyResult::Ok(class.unbind())
    })?;
    Ok(class.bind(py))
}

/// The good values, all problems and all warnings, as a named triple.
#[pyfunction]
#[pyo3(signature = (results, /))]
pub fn partition<'py>(results: &Any<'py>) -> PyResult<Any<'py>> {
    let py = results.py();
    let (builder, values) = take_all("partition", results, true)?;
    let all = builder.finish(py, None)?;
    all.mark_all_read()?;
    calls::call_with(partition_class(py)?, (values, all.problem_list()?, all.warning_list()?))
}

fn walk<'py>(operation: &'static str, items: &Any<'py>, f: &Any<'py>, stop_early: bool) -> PyResult<ResultRef<'py>> {
    let (py, f, mut builder) = (items.py(), Callback::new(operation, f)?, ResultBuilder::default());
    let Some(pairs) = as_mapping(items)? else {
        let values = PyList::empty(py);
        for (index, item) in iterate("items", "an iterable or a mapping", items)?.enumerate() {
            match builder.take_at(&f.result(&item?)?, || Ok(Segment::Index(index)))? {
                Some(value) if builder.is_ok() => values.append(value)?,
                _ if stop_early => break,
                _ => {}
            }
        }
        return builder.finish(py, values.into_any());
    };
    let values = PyDict::new(py);
    for pair in pairs {
        let (key, item) = pair?;
        match builder.take_at(&f.result(&item)?, || path::of_key(&key))? {
            Some(value) if builder.is_ok() => values.set_item(key, value)?,
            _ if stop_early => break,
            _ => {}
        }
    }
    builder.finish(py, values.into_any())
}

/// Call `f` on every item, and place what it reports at the item's index.
///
/// For a mapping, `f` gets each value, the place is its key, and the value of the result is a dict.
#[pyfunction]
#[pyo3(signature = (items, f, /))]
pub fn traverse<'py>(items: &Any<'py>, f: &Any<'py>) -> PyResult<ResultRef<'py>> {
    walk("traverse", items, f, false)
}

/// As `traverse`, but read no item after the first failure.
#[pyfunction]
#[pyo3(signature = (items, f, /))]
pub fn traverse_until_problem<'py>(items: &Any<'py>, f: &Any<'py>) -> PyResult<ResultRef<'py>> {
    walk("traverse_until_problem", items, f, true)
}

/// `build(factory, **results)`. `fast_paths` has its entry point, and the case where all are bare successes.
pub fn build<'py>(
    factory: &Any<'py>,
    results: impl Iterator<Item = (Any<'py>, Any<'py>)> + Clone,
) -> PyResult<ResultRef<'py>> {
    let (py, factory, mut builder) = (factory.py(), Callback::new("build", factory)?, ResultBuilder::default());
    for (name, item) in results.clone() {
        let name = name.cast::<PyString>()?;
        let result = result_argument(|| format!("argument '{}' of build()", name.to_string_lossy()), &item)?;
        builder.take_at(result, || path::of_key(name))?;
    }
    let values = results.map(|(name, item)| (name, ResultRef::cast(&item).map(ResultRef::payload)));
    builder.finish_with(py, || factory.call_named(&values.into_py_dict(py)?))
}
