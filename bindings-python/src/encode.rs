//! Python objects as JSON.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyString, PyTuple};
use resultant::Json;
use resultant::host::{JsonWriter, MAX_DEPTH};

use crate::arguments::{as_mapping, type_name};
use crate::cached::{Cached, intern};
use crate::callback::Callback;
use crate::raw::thread;
use crate::{Any, calls, interrupt, text};

/// Why an object was not written.
pub enum Refusal {
    /// JSON has no form for this type.
    Type(resultant::Problems),
    /// JSON has no form for this value.
    Value(resultant::Problems),
    /// The user's code raised.
    Raised(PyErr),
}

impl From<PyErr> for Refusal {
    fn from(error: PyErr) -> Self {
        Self::Raised(error)
    }
}

/// The same classes as `json.dumps` raises.
impl From<Refusal> for PyErr {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Type(why) => PyTypeError::new_err(why.to_string()),
            Refusal::Value(why) => PyValueError::new_err(why.to_string()),
            Refusal::Raised(error) => error,
        }
    }
}

pub fn decimal_class(py: Python<'_>) -> PyResult<&Any<'_>> {
    static DECIMAL: Cached = Cached::new();
    DECIMAL.import(py, "decimal", "Decimal")
}

fn enum_value<'py>(object: &Any<'py>) -> PyResult<Option<Any<'py>>> {
    static ENUM: Cached = Cached::new();
    let is_member = object.is_instance(ENUM.import(object.py(), "enum", "Enum")?)?;
    is_member.then(|| object.getattr(intern!(object.py(), "value"))).transpose()
}

/// `default` is asked for a stand-in for each object of a type that JSON has no form for.
pub fn encode<'py>(object: &Any<'py>, default: Option<&Callback<'_, 'py>>) -> Result<Json, Refusal> {
    let mut encoder = Encoder { out: JsonWriter::new(), default, written: 0 };
    encoder.write(object)?;
    Ok(encoder.out.finish())
}

struct Encoder<'a, 'py> {
    out: JsonWriter,
    default: Option<&'a Callback<'a, 'py>>,
    written: usize,
}

impl<'py> Encoder<'_, 'py> {
    fn write(&mut self, object: &Any<'py>) -> Result<(), Refusal> {
        interrupt::check(object.py(), self.written)?;
        self.written += 1;
        let mut object = object.clone();
        for _ in 0..MAX_DEPTH {
            if self.scalar(&object)? {
                return Ok(());
            }
            thread::require_room()?;
            match self.compound(&object)? {
                Some(stand_in) => object = stand_in,
                None => return Ok(()),
            }
        }
        Err(Refusal::Value(self.out.cannot_hold("an object that `default` keeps returning")))
    }

    /// Writes `object` if it is a scalar.
    fn scalar(&mut self, object: &Any<'py>) -> Result<bool, Refusal> {
        if let Ok(text) = object.cast::<PyString>() {
            match text.to_str() {
                Ok(valid) => self.out.text(valid),
                Err(_) => self.out.text(&text::to_core(text)?),
            }
        } else if object.is_none() {
            self.out.null();
        } else if let Ok(flag) = object.cast::<PyBool>() {
            self.out.bool(flag.is_true());
        } else if object.is_instance_of::<PyInt>() {
            match object.extract() {
                Ok(small) => self.out.int(small),
                // `str` refuses an integer of more than 4,300 digits.
                Err(_) => self.digits(&calls::call(decimal_class(object.py())?, object)?)?,
            }
        } else if let Ok(float) = object.cast::<PyFloat>() {
            self.out.float(float.value()).map_err(Refusal::Value)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn digits(&mut self, decimal: &Any<'py>) -> Result<(), Refusal> {
        self.out.number(&calls::str(decimal)?.to_string_lossy()).map_err(Refusal::Value)
    }

    /// Writes `object`, or gives what to write in its place.
    fn compound(&mut self, object: &Any<'py>) -> Result<Option<Any<'py>>, Refusal> {
        let py = object.py();
        if object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>() {
            self.out.begin_array().map_err(Refusal::Value)?;
            object.try_iter()?.try_for_each(|item| self.write(&item?))?;
            self.out.end_array();
        } else if let Ok(dict) = object.cast_exact::<PyDict>() {
            self.members(dict.items().iter().map(|pair| pair.extract()))?;
        } else if let Some(value) = enum_value(object)? {
            return Ok(Some(value));
        } else if object.get_type().hasattr(intern!(py, "__dataclass_fields__"))? {
            let fields = py.import("dataclasses")?.call_method1("fields", (object,))?;
            self.members(fields.try_iter()?.map(|field| {
                let name = field?.getattr(intern!(py, "name"))?;
                object.getattr(name.cast::<PyString>()?).map(|value| (name, value))
            }))?;
        } else if let Some(pairs) = as_mapping(object)? {
            // All at once, since `default` may change the mapping.
            self.members(pairs.collect::<PyResult<Vec<_>>>()?.into_iter().map(Ok))?;
        } else if object.is_instance(decimal_class(py)?)? {
            self.digits(object)?;
        } else {
            return self.stand_in(object).map(Some);
        }
        Ok(None)
    }

    fn stand_in(&self, object: &Any<'py>) -> Result<Any<'py>, Refusal> {
        let why = match self.default.map(|default| default.call(object)) {
            Some(Ok(stand_in)) => return Ok(stand_in),
            Some(Err(error)) => {
                let refused = interrupt::except::<PyTypeError>(object.py(), error)?;
                format!("`default` refused it: {}", text::display(refused.value(object.py()))?.to_string_lossy())
            }
            None => "convert it, or pass `default` to to_json()".into(),
        };
        Err(Refusal::Type(self.out.cannot_hold(format_args!("a value of type {}; {why}", type_name(object)))))
    }

    fn members(&mut self, members: impl Iterator<Item = PyResult<(Any<'py>, Any<'py>)>>) -> Result<(), Refusal> {
        self.out.begin_object().map_err(Refusal::Value)?;
        for member in members {
            let (key, value) = member?;
            self.key(&key)?;
            self.write(&value)?;
        }
        self.out.end_object();
        Ok(())
    }

    /// As in `json.dumps`, a scalar that is not a text becomes the text of its JSON.
    fn key(&mut self, key: &Any<'py>) -> Result<(), Refusal> {
        if let Ok(text) = key.cast::<PyString>() {
            self.out.key(&text::to_core(text)?);
            return Ok(());
        }
        let mut alone = Encoder { out: JsonWriter::new(), default: None, written: 0 };
        match alone.scalar(&enum_value(key)?.unwrap_or_else(|| key.clone())) {
            Ok(true) => self.out.key(&alone.out.finish().to_string()),
            Err(Refusal::Raised(error)) => return Err(error.into()),
            _ => return Err(Refusal::Type(self.out.cannot_hold(format_args!("a key of type {}", type_name(key))))),
        }
        Ok(())
    }
}
