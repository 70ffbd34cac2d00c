//! JSON as Python objects.

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyList};
use resultant::Json;
use resultant::host::{Number, Token};

use crate::encode::decimal_class;
use crate::{Any, calls, interrupt};

/// Fails with an `ArithmeticError` for an exponent that not even a `Decimal` holds.
pub fn decode<'py>(py: Python<'py>, json: &Json) -> PyResult<Any<'py>> {
    let root = PyList::empty(py);
    let mut open = vec![root.clone().into_any()];
    let mut key = None;
    for token in interrupt::checked(py, json.tokens()) {
        let token = token?;
        let opens = matches!(token, Token::BeginArray | Token::BeginObject);
        let object = match token {
            Token::Null => py.None().into_bound(py),
            Token::Bool(flag) => flag.into_bound_py_any(py)?,
            Token::Number(digits) => number(py, digits)?,
            Token::Text(text) => text.into_bound_py_any(py)?,
            Token::BeginArray => PyList::empty(py).into_any(),
            Token::BeginObject => PyDict::new(py).into_any(),
            Token::Key(name) => {
                key = Some(name);
                continue;
            }
            Token::EndArray | Token::EndObject => {
                open.pop();
                continue;
            }
        };
        let parent = &open[open.len() - 1];
        match key.take() {
            Some(key) => parent.set_item(key, &object)?,
            None => parent.cast::<PyList>()?.append(&object)?,
        }
        if opens {
            open.push(object);
        }
    }
    root.get_item(0)
}

fn number<'py>(py: Python<'py>, digits: &str) -> PyResult<Any<'py>> {
    let decimal = || {
        // The caller's context could turn a refusal into a silent NaN.
        let strict = py.import("decimal")?.getattr("BasicContext")?;
        calls::call_with(decimal_class(py)?, (digits, strict))
    };
    match Number::of(digits) {
        Number::Int(int) => int.into_bound_py_any(py),
        Number::Float(float) => float.into_bound_py_any(py),
        Number::Decimal(_) => decimal(),
        // Python refuses a very long integer, whose conversion takes quadratic time. A `Decimal` keeps its digits.
        Number::BigInt(_) => calls::call_with(&py.get_type::<PyInt>(), (digits,))
            .or_else(|error| interrupt::except::<PyValueError>(py, error).and_then(|_| decimal())),
    }
}
