//! The test library's `check_order`, as a PyO3 function that reads the order's dicts itself.

use pyo3::prelude::*;
use pyo3::types::PyDict;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Order {
    customer: String,
    lines: Vec<Line>,
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Line {
    sku: String,
    quantity: u32,
    cents: u64,
}

/// Returns the priced order and the messages of its problems.
#[pyfunction]
fn check_order(py: Python<'_>, order: Order) -> PyResult<(Bound<'_, PyDict>, Vec<String>)> {
    let too_many = order.lines.iter().filter(|line| line.quantity >= 100);
    let problems = too_many.map(|line| format!("at most 99 of {} can be ordered", line.sku)).collect();
    let cents =
        order.lines.iter().map(|line| line.cents.saturating_mul(line.quantity.into())).fold(0, u64::saturating_add);
    let priced = PyDict::new(py);
    priced.set_item(pyo3::intern!(py, "customer"), order.customer)?;
    priced.set_item(pyo3::intern!(py, "cents"), cents)?;
    Ok((priced, problems))
}

#[pymodule]
fn by_hand(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(check_order, module)?)
}
