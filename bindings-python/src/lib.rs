//! `resultant._native`: the classes and operations of the Python package.
//!
//! Each layer imports only those before it: `raw`, `support`, `storage`, `operations`, `formats`, `fast_paths`.
//!
//! Doc comments on what Python can reach are its docstrings.

#![deny(unsafe_code)]

mod fast_paths;
mod formats;
mod operations;
mod raw;
mod storage;
mod support;

use pyo3::exceptions::PyImportError;
use pyo3::prelude::*;
use pyo3::types::PySequence;

use crate::formats::{crossing, functions, json, pickle, problem_details, report};
use crate::operations::collector::{_LeaveBlock, Collector};
use crate::operations::{collector, gather, make, suggest};
use crate::storage::problems::{Problems, ProblemsIterator};
use crate::storage::{exception, monitor, path, problem, source, source_file};

type Any<'py> = Bound<'py, PyAny>;

/// The native half of `resultant`. Import from that package instead.
#[pymodule(gil_used = true)]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let py = module.py();
    // Before any class is made, since there is one of each for the whole process.
    if !raw::is_main_interpreter(py) {
        let advice = "import it in the main interpreter; under mod_wsgi, set WSGIApplicationGroup %{GLOBAL}";
        return Err(PyImportError::new_err(format!("resultant does not work in a subinterpreter: {advice}")));
    }
    resultant::host::disable_monitor();

    macro_rules! add_functions {
        ($($function:path),+) => { $(module.add_function(wrap_pyfunction!($function, module)?)?;)+ };
    }
    add_functions!(gather::collect, gather::combine, gather::partition, make::from_problems);
    add_functions!(gather::traverse, gather::traverse_until_problem, json::from_json, report::use_color);
    add_functions!(problem_details::from_problem_details, make::_placed_problem, suggest::_did_you_mean);
    add_functions!(problem_details::_generated_name, problem_details::_message_state);
    add_functions!(path::parse_path, functions::_function_v1);
    add_functions!(crossing::_panic, crossing::adopt, crossing::export, pickle::_problem_v1, pickle::_result_v1);
    add_functions!(collector::_close_block, collector::_open_block, exception::_display, monitor::_set_monitored);
    module.add_class::<Collector>()?;
    module.add_class::<problem::Problem>()?;
    module.add_class::<Problems>()?;
    module.add_class::<source::Source>()?;
    module.add_class::<source_file::SourceFile>()?;
    module.add_class::<functions::NativeFunctions>()?;
    module.add("_LeaveBlock", py.get_type::<_LeaveBlock>())?;
    module.add("Partition", gather::partition_class(py)?)?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;

    fast_paths::install(module)?;
    raw::guard_allocation(&py.get_type::<Collector>());
    raw::guard_allocation(&py.get_type::<problem::Problem>());
    raw::guard_allocation(&py.get_type::<Problems>());
    raw::guard_allocation(&py.get_type::<ProblemsIterator>());
    raw::mark_as_sequence(&py.get_type::<Problems>());
    PySequence::register::<Problems>(py)?;
    // PyO3 lists the private names too.
    module.delattr("__all__")
}
