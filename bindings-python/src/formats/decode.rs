//! JSON, and the data of a file, as Python objects.

use std::borrow::Cow;

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyList, PyString};
use resultant::Json;
use resultant::host::{Event, Moment, Node, Number, Token};

use crate::Any;
use crate::support::cached::Cached;
use crate::support::{calls, interrupt};

/// Fails with an `ArithmeticError` for an exponent that not even a `Decimal` holds.
pub fn decode<'py>(py: Python<'py>, json: &Json) -> PyResult<Any<'py>> {
    let mut out = Assembler::new(py);
    for (index, token) in json.tokens().enumerate() {
        interrupt::check(py, index)?;
        match token {
            Token::Null => out.add(py.None().into_bound(py))?,
            Token::Bool(flag) => out.add(flag.into_bound_py_any(py)?)?,
            Token::Number(digits) => out.add(number(py, digits)?)?,
            Token::Text(text) => out.add(PyString::new(py, &text).into_any())?,
            Token::Key(name) => out.key(name),
            Token::BeginArray => out.open(Container::List(PyList::empty(py)))?,
            Token::BeginObject => out.open(Container::Dict(PyDict::new(py)))?,
            Token::EndArray | Token::EndObject => out.close(),
        }
    }
    out.root.get_item(0)
}

/// The data of a file. It fails as [`decode`] does.
pub fn decode_node<'py>(py: Python<'py>, node: Node<'_>) -> PyResult<Any<'py>> {
    let mut out = Assembler::new(py);
    for (index, event) in node.events().enumerate() {
        interrupt::check(py, index)?;
        match event {
            Event::Null => out.add(py.None().into_bound(py))?,
            Event::Bool(flag) => out.add(flag.into_bound_py_any(py)?)?,
            Event::Int(int) => out.add(int.into_bound_py_any(py)?)?,
            Event::Float(float) => out.add(float.into_bound_py_any(py)?)?,
            Event::Digits(digits) => out.add(number(py, digits)?)?,
            Event::Text(text) => out.add(PyString::new(py, text).into_any())?,
            Event::Moment(text) => out.add(moment(py, text)?)?,
            Event::Key(name) => out.key(name.into()),
            Event::List => out.open(Container::List(PyList::empty(py)))?,
            Event::Map => out.open(Container::Dict(PyDict::new(py)))?,
            Event::End => out.close(),
        }
    }
    out.root.get_item(0)
}

/// Puts values into the lists and dicts that are open.
struct Assembler<'a, 'py> {
    /// It ends with the whole value as its one item.
    root: Bound<'py, PyList>,
    parent: Container<'py>,
    outer: Vec<Container<'py>>,
    keys: Keys<'a, 'py>,
    key: Option<Bound<'py, PyString>>,
}

impl<'a, 'py> Assembler<'a, 'py> {
    fn new(py: Python<'py>) -> Self {
        let root = PyList::empty(py);
        Self { parent: Container::List(root.clone()), root, outer: Vec::new(), keys: Keys::new(), key: None }
    }

    #[inline]
    fn key(&mut self, name: Cow<'a, str>) {
        self.key = Some(self.keys.get(self.root.py(), name));
    }

    #[inline]
    fn add(&mut self, object: Any<'py>) -> PyResult<()> {
        match &self.parent {
            Container::List(list) => list.append(object),
            Container::Dict(dict) => dict.set_item(self.key.take(), object),
        }
    }

    #[inline]
    fn open(&mut self, inner: Container<'py>) -> PyResult<()> {
        self.add(inner.object())?;
        self.outer.push(std::mem::replace(&mut self.parent, inner));
        Ok(())
    }

    #[inline]
    fn close(&mut self) {
        self.parent = self.outer.pop().expect("valid data closes only what it has opened");
    }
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

/// A TOML date or time. One that Python cannot hold, such as a leap second, stays a text.
fn moment<'py>(py: Python<'py>, text: &str) -> PyResult<Any<'py>> {
    static CLASSES: [Cached; 5] = [const { Cached::new() }; 5];
    let class = |index: usize| {
        CLASSES[index].import(py, "datetime", ["date", "time", "datetime", "timezone", "timedelta"][index])
    };
    let made = match Moment::of(text) {
        Some(Moment { date: Some(date), time: None, .. }) => calls::call_with(class(0)?, date),
        Some(Moment { date: None, time: Some((hour, minute, second, nano)), .. }) => {
            calls::call_with(class(1)?, (hour, minute, second, nano / 1000))
        }
        Some(Moment { date: Some((year, month, day)), time: Some((hour, minute, second, nano)), offset }) => {
            let zone = |minutes| calls::call(class(3)?, &calls::call_with(class(4)?, (0, i32::from(minutes) * 60))?);
            calls::call_with(
                class(2)?,
                (year, month, day, hour, minute, second, nano / 1000, offset.map(zone).transpose()?),
            )
        }
        _ => return Ok(PyString::new(py, text).into_any()),
    };
    made.or_else(|error| interrupt::except::<PyValueError>(py, error).map(|_| PyString::new(py, text).into_any()))
}
