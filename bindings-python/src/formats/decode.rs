//! JSON as Python objects.

use std::borrow::Cow;

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyList, PyString};
use resultant::Json;
use resultant::host::{Number, Token};

use crate::Any;
use crate::support::cached::Cached;
use crate::support::{calls, interrupt};

/// Fails with an `ArithmeticError` for an exponent that not even a `Decimal` holds.
pub fn decode<'py>(py: Python<'py>, json: &Json) -> PyResult<Any<'py>> {
    let root = PyList::empty(py);
    let (mut parent, mut outer) = (Container::List(root.clone()), Vec::new());
    let (mut keys, mut key) = (Keys::new(), None);
    for (index, token) in json.tokens().enumerate() {
        interrupt::check(py, index)?;
        let mut opened = None;
        let object = match token {
            Token::Null => py.None().into_bound(py),
            Token::Bool(flag) => flag.into_bound_py_any(py)?,
            Token::Number(digits) => number(py, digits)?,
            Token::Text(text) => PyString::new(py, &text).into_any(),
            Token::BeginArray => opened.insert(Container::List(PyList::empty(py))).object(),
            Token::BeginObject => opened.insert(Container::Dict(PyDict::new(py))).object(),
            Token::Key(name) => {
                key = Some(keys.get(py, name));
                continue;
            }
            Token::EndArray | Token::EndObject => {
                parent = outer.pop().expect("valid JSON closes only what it has opened");
                continue;
            }
        };
        match &parent {
            Container::List(list) => list.append(object)?,
            Container::Dict(dict) => dict.set_item(key.take(), object)?,
        }
        if let Some(inner) = opened {
            outer.push(std::mem::replace(&mut parent, inner));
        }
    }
    root.get_item(0)
}

enum Container<'py> {
    List(Bound<'py, PyList>),
    Dict(Bound<'py, PyDict>),
}

impl<'py> Container<'py> {
    fn object(&self) -> Any<'py> {
        match self {
            Self::List(list) => list.clone().into_any(),
            Self::Dict(dict) => dict.clone().into_any(),
        }
    }
}

const KEYS_KEPT: usize = 128;

/// A cache of recent keys, so that the rows of a table share their key objects. A new key replaces one with its hash.
struct Keys<'a, 'py>([Option<(Cow<'a, str>, Bound<'py, PyString>)>; KEYS_KEPT]);

impl<'a, 'py> Keys<'a, 'py> {
    fn new() -> Self {
        Self([const { None }; KEYS_KEPT])
    }

    fn get(&mut self, py: Python<'py>, name: Cow<'a, str>) -> Bound<'py, PyString> {
        let hash = name.bytes().fold(0_usize, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
        match &mut self.0[hash % KEYS_KEPT] {
            Some((cached, key)) if *cached == name => key.clone(),
            other => {
                let key = PyString::new(py, &name);
                *other = Some((name, key.clone()));
                key
            }
        }
    }
}

pub fn decimal_class(py: Python<'_>) -> PyResult<&Any<'_>> {
    static DECIMAL: Cached = Cached::new();
    DECIMAL.import(py, "decimal", "Decimal")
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
