//! `resultant._native`: the classes and operations of the Python package.
//!
//! Doc comments on what Python can reach are its docstrings.

#![deny(unsafe_code)]

mod arguments;
mod callback;
mod calls;
mod chain;
mod collector;
mod concurrent;
mod crossing;
mod decode;
mod encode;
mod entries;
mod exception;
mod exit;
mod gather;
mod json;
mod ledger;
mod locate;
mod make;
mod monitor;
mod path;
mod pickle;
mod portable;
mod problem;
mod problems;
mod raw;
mod report;
mod result;
mod source;
mod text;

use pyo3::prelude::*;

type Any<'py> = Bound<'py, PyAny>;

/// The native half of `resultant`. Import from that package instead.
#[pymodule(gil_used = true)]
mod _native {
    use pyo3::prelude::*;
    use pyo3::types::PySequence;

    #[pymodule_export]
    use crate::{
        collector::{_LeaveBlock, _close_block, _open_block, Collector},
        crossing::{_panic, adopt, export},
        exception::_display,
        gather::{build, collect, combine, partition, traverse, traverse_until_problem},
        json::from_json,
        make::from_problems,
        monitor::_set_monitored,
        pickle::{_problem_v1, _result_v1},
        problem::Problem,
        problems::Problems,
        report::use_color,
        source::Source,
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        let py = module.py();
        resultant::host::disable_monitor();
        crate::raw::install(module)?;
        crate::raw::mark_as_sequence(&py.get_type::<Problems>());
        PySequence::register::<Problems>(py)?;
        module.add("Partition", crate::gather::partition_class(py)?)?;
        module.add("__version__", env!("CARGO_PKG_VERSION"))?;
        // PyO3 lists the private names too.
        module.delattr("__all__")
    }
}
