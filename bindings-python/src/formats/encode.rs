//! Python objects as JSON.

use pyo3::exceptions::{PyBaseException, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyString, PyTuple, PyType};
use resultant::host::{self, JsonWriter, MAX_DEPTH};
use resultant::{Json, Text};
use resultant_ffi::Value;

use crate::Any;
use crate::formats::decode::decimal_class;
use crate::formats::unicode::with_valid_unicode;
use crate::operations::callback::Callback;
use crate::operations::gather::partition_class;
use crate::raw::{ResultRef, stack};
use crate::storage::core_problem::{self, CoreProblem};
use crate::storage::problem::Problem;
use crate::storage::problems::Problems;
use crate::storage::{stored_list, stored_problem};
use crate::support::arguments::{as_mapping, type_name};
use crate::support::cached::{Cached, intern};
use crate::support::{calls, interrupt, text};

/// Why an object was not written.
pub enum Refusal {
    /// JSON has no form for this type.
    Type(resultant::Problems),
    /// JSON has no form for this value.
    Value(resultant::Problems),
    /// It holds itself or is nested too deep. Unlike the two above, this also fails every problem around it.
    Depth(resultant::Problems),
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
        let (error, why) = match refusal {
            Refusal::Type(why) => (PyTypeError::new_err(why.to_string()), why),
            Refusal::Value(why) | Refusal::Depth(why) => (PyValueError::new_err(why.to_string()), why),
            Refusal::Raised(error) => return error,
        };
        // The code tells a server that this is its own bug, though the class is one for bad input.
        let marked = Python::attach(|py| error.value(py).setattr("_resultant_code", why[0].code()));
        marked.err().unwrap_or(error)
    }
}

fn enum_value<'py>(object: &Any<'py>) -> PyResult<Option<Any<'py>>> {
    static ENUM: Cached = Cached::new();
    let is_member = object.is_instance(ENUM.import(object.py(), "enum", "Enum")?)?;
    is_member.then(|| object.getattr(intern!(object.py(), "value"))).transpose()
}

/// What `_everyday.py` writes in place of `object`, if it knows the type.
fn everyday<'py>(object: &Any<'py>) -> PyResult<Option<Any<'py>>> {
    static PLAIN: Cached = Cached::new();
    let plain = calls::call(PLAIN.import(object.py(), "resultant._everyday", "plain")?, object)?;
    Ok((!plain.is(object)).then_some(plain))
}

/// The answer of a function that may decline with a `TypeError`, or the text of that error.
fn ask<T>(answer: PyResult<T>, py: Python<'_>) -> PyResult<Result<T, String>> {
    answer.map(Ok).or_else(|error| {
        let declined = interrupt::except::<PyTypeError>(py, error)?;
        Ok(Err(text::display(declined.value(py))?.to_string_lossy().into_owned()))
    })
}

/// `default` is asked for a stand-in for each object of a type that JSON has no form for.
pub fn encode<'py>(object: &Any<'py>, default: Option<&Callback<'_, 'py>>) -> Result<Json, Refusal> {
    Encoder::new(default, 0).finish(object)
}

/// As [`encode`], onto the end of `out`.
pub fn encode_into<'py>(
    out: &mut JsonWriter,
    object: &Any<'py>,
    default: Option<&Callback<'_, 'py>>,
) -> Result<(), Refusal> {
    let mut encoder = Encoder { out: std::mem::take(out), ..Encoder::new(default, 0) };
    let written = encoder.write(object);
    *out = encoder.out;
    written
}

/// One problem as data. An error may hold other problems, and `inside` is the number of errors around this one.
pub fn to_portable_problem<'py>(
    py: Python<'py>,
    problem: CoreProblem,
    default: Option<&Callback<'_, 'py>>,
    inside: usize,
) -> Result<resultant::Problem<Value>, Refusal> {
    let message = Text::from(&*text::borrowed(&core_problem::message(py, &problem)?)?);
    let problem = with_valid_unicode(problem);
    Ok(match error_data(problem.error().bind(py), host::details(&problem), default, inside)? {
        Some(data) => host::with_stored_message(problem.map_error(|_| data), message),
        None => problem.map_error(|_| Value::Text(message)),
    })
}

/// An error as data, or `None` if it is its own message or JSON cannot hold it.
///
/// `inside` is the number of errors around this one. Where they nest too deep, the outermost is the one to be left out.
pub fn error_data<'py>(
    error: &Any<'py>,
    details: &host::Details,
    default: Option<&Callback<'_, 'py>>,
    inside: usize,
) -> Result<Option<Value>, Refusal> {
    if error.is_exact_instance_of::<PyString>() && details.message.is_none() {
        return Ok(None);
    }
    let encoder = Encoder::new(default, inside + 1);
    // A problem and its error are at least two levels, so no more than this many can be written.
    if inside > MAX_DEPTH / 2 {
        return Err(Refusal::Depth(encoder.out.cannot_hold("an error that holds itself")));
    }
    match encoder.finish(error) {
        Ok(data) => Ok(Some(data.into())),
        Err(raised @ Refusal::Raised(_)) => Err(raised),
        Err(deep @ Refusal::Depth(_)) if inside > 0 => Err(deep),
        Err(_) => Ok(None),
    }
}

struct Encoder<'a, 'py> {
    out: JsonWriter,
    default: Option<&'a Callback<'a, 'py>>,
    written: usize,
    /// How many errors the object is, or is inside.
    open_errors: usize,
    /// The members of the dicts that are open, innermost last. They are copied first, since `default` may change a dict.
    dict_members: Vec<(Any<'py>, Any<'py>)>,
    /// The field names of the first few dataclasses that were written.
    dataclasses: Vec<(Bound<'py, PyType>, Bound<'py, PyTuple>)>,
}

/// How many classes an encoder remembers. It searches them one by one.
const DATACLASSES_KEPT: usize = 32;

impl<'a, 'py> Encoder<'a, 'py> {
    fn new(default: Option<&'a Callback<'a, 'py>>, open_errors: usize) -> Self {
        Self {
            out: JsonWriter::new(),
            default,
            written: 0,
            open_errors,
            dict_members: Vec::new(),
            dataclasses: Vec::new(),
        }
    }

    fn finish(mut self, object: &Any<'py>) -> Result<Json, Refusal> {
        self.write(object)?;
        Ok(self.out.finish())
    }

    #[inline(always)]
    fn write(&mut self, object: &Any<'py>) -> Result<(), Refusal> {
        interrupt::check(object.py(), self.written)?;
        self.written += 1;
        if self.scalar(object)? { Ok(()) } else { self.not_scalar(object) }
    }

    fn not_scalar(&mut self, object: &Any<'py>) -> Result<(), Refusal> {
        let mut object = object.clone();
        for _ in 0..MAX_DEPTH {
            stack::require_room()?;
            match self.compound(&object)? {
                Some(stand_in) if !self.scalar(&stand_in)? => object = stand_in,
                _ => return Ok(()),
            }
        }
        Err(Refusal::Value(self.out.cannot_hold("an object that `default` keeps returning")))
    }

    /// Writes `object` if it is a scalar.
    #[inline(always)]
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
        } else if object.is_exact_instance_of::<PyDict>() || object.is_exact_instance_of::<PyList>() {
            // The test for a float would search their base classes.
            return Ok(false);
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
        if let Ok(dict) = object.cast_exact::<PyDict>() {
            self.dict(dict)?;
        } else if let Ok(list) = object.cast_exact::<PyList>() {
            self.out.begin_array().map_err(Refusal::Depth)?;
            // By index, as Python's own iterator goes, since `default` may change the list.
            let mut index = 0;
            while index < list.len() {
                self.write(&list.get_item(index)?)?;
                index += 1;
            }
            self.out.end_array();
        } else if let Some((_, names)) = self.dataclasses.iter().find(|(class, _)| object.is_exact_instance(class)) {
            self.fields(object, &names.clone())?;
        } else if !object.is_exact_instance_of::<PyTuple>() && self.is_partition(object)? {
            let names = ["values", "problems", "warnings"].map(|name| PyString::new(py, name).into_any());
            self.members(names.into_iter().zip(object.try_iter()?).map(|(name, part)| Ok((name, part?))))?;
        } else if object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>() {
            self.out.begin_array().map_err(Refusal::Depth)?;
            object.try_iter()?.try_for_each(|item| self.write(&item?))?;
            self.out.end_array();
        } else if let Some(value) = enum_value(object)? {
            return Ok(Some(value));
        } else if object.get_type().hasattr(intern!(py, "__dataclass_fields__"))? {
            let fields = py.import("dataclasses")?.call_method1("fields", (object,))?;
            let names = fields.try_iter()?.map(|field| field?.getattr(intern!(py, "name")));
            let names = PyTuple::new(py, names.collect::<PyResult<Vec<_>>>()?)?;
            if self.dataclasses.len() < DATACLASSES_KEPT {
                self.dataclasses.push((object.get_type(), names.clone()));
            }
            self.fields(object, &names)?;
        } else if let Some(pairs) = as_mapping(object)? {
            // All at once, since `default` may change the mapping.
            self.members(pairs.collect::<PyResult<Vec<_>>>()?.into_iter().map(Ok))?;
        } else if object.is_instance(decimal_class(py)?)? {
            self.digits(object)?;
        } else {
            return self.other(object);
        }
        Ok(None)
    }

    fn dict(&mut self, dict: &Bound<'py, PyDict>) -> Result<(), Refusal> {
        self.out.begin_object().map_err(Refusal::Depth)?;
        let outer = self.dict_members.len();
        self.dict_members.extend(dict);
        self.dict_members[outer..].reverse();
        while self.dict_members.len() > outer
            && let Some((key, value)) = self.dict_members.pop()
        {
            self.key(&key)?;
            self.write(&value)?;
        }
        self.out.end_object();
        Ok(())
    }

    fn fields(&mut self, object: &Any<'py>, names: &Bound<'py, PyTuple>) -> Result<(), Refusal> {
        self.members(names.iter().map(|name| object.getattr(name.cast::<PyString>()?).map(|value| (name, value))))
    }

    /// A partition is a tuple, and is written as one for a `default` that has its own form for the lists in it.
    fn is_partition(&self, object: &Any<'py>) -> PyResult<bool> {
        if !object.get_type().is(partition_class(object.py())?) {
            return Ok(false);
        }
        let Some(default) = self.default else { return Ok(true) };
        Ok(ask(default.call(&object.get_item(1)?), object.py())?.is_err())
    }

    /// Writes an object that `json.dumps` has no form for, or gives what to write in its place.
    fn other(&mut self, object: &Any<'py>) -> Result<Option<Any<'py>>, Refusal> {
        let py = object.py();
        let refused = match self.default.map(|default| ask(default.call(object), py)).transpose()? {
            Some(Ok(stand_in)) => return Ok(Some(stand_in)),
            Some(Err(why)) => Some(why),
            None => None,
        };
        if self.own_type(object)? {
            return Ok(None);
        }
        let why = match refused {
            Some(why) => format!("`default` refused it: {why}"),
            // An exception that is the error itself has its message already.
            None if self.open_errors > 0 && self.written > 1 && object.is_instance_of::<PyBaseException>() => {
                return Ok(Some(text::display(object)?.into_any()));
            }
            None => match ask(everyday(object), py)? {
                Ok(Some(plain)) => return Ok(Some(plain)),
                Ok(None) => "convert it, or pass `default` to to_json()".into(),
                Err(why) => why,
            },
        };
        Err(Refusal::Type(self.out.cannot_hold(format_args!("a value of type {}; {why}", type_name(object)))))
    }

    /// Writes `object` if it is a result, a problem or a list of problems.
    fn own_type(&mut self, object: &Any<'py>) -> Result<bool, Refusal> {
        if let Some(result) = ResultRef::cast(object) {
            self.result(result)?;
        } else if object.is_exact_instance_of::<Problem>() {
            self.problem(stored_problem::to_core(object), object.py(), true)?;
        } else if object.is_exact_instance_of::<Problems>() {
            self.problems(object, true)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn result(&mut self, result: &ResultRef<'py>) -> Result<(), Refusal> {
        self.out.begin_object().map_err(Refusal::Depth)?;
        self.out.key(if result.is_ok() { "value" } else { "problems" });
        match result.value() {
            Some(value) => self.write(&value)?,
            None => self.problems(&result.payload(), false)?,
        }
        if result.warnings().is_some() {
            self.out.key("warnings");
            self.problems(result.warning_list()?.as_any(), false)?;
        }
        self.out.end_object();
        Ok(result.mark_all_read()?)
    }

    fn problems(&mut self, list: &Any<'py>, alone: bool) -> Result<(), Refusal> {
        self.out.begin_array().map_err(Refusal::Depth)?;
        for problem in interrupt::checked(list.py(), stored_list::cores(list)?) {
            self.problem(problem?, list.py(), alone)?;
        }
        self.out.end_array();
        Ok(())
    }

    fn problem(&mut self, problem: CoreProblem, py: Python<'py>, alone: bool) -> Result<(), Refusal> {
        let problem = to_portable_problem(py, problem, self.default, self.open_errors)?;
        self.out.problem(&problem, alone).map_err(Refusal::Depth)
    }

    fn members(&mut self, members: impl Iterator<Item = PyResult<(Any<'py>, Any<'py>)>>) -> Result<(), Refusal> {
        self.out.begin_object().map_err(Refusal::Depth)?;
        for member in members {
            let (key, value) = member?;
            self.key(&key)?;
            self.write(&value)?;
        }
        self.out.end_object();
        Ok(())
    }

    #[inline(always)]
    fn key(&mut self, key: &Any<'py>) -> Result<(), Refusal> {
        match key.cast::<PyString>().map(|text| text.to_str()) {
            Ok(Ok(text)) => self.out.key(text),
            _ => self.unusual_key(key)?,
        }
        Ok(())
    }

    /// As in `json.dumps`, a scalar that is not a text becomes the text of its JSON.
    fn unusual_key(&mut self, key: &Any<'py>) -> Result<(), Refusal> {
        if let Ok(text) = key.cast::<PyString>() {
            self.out.key(&text::borrowed(text)?);
            return Ok(());
        }
        let mut alone = Encoder::new(None, 0);
        let plain = enum_value(key)?.unwrap_or_else(|| key.clone());
        let written = match alone.scalar(&plain) {
            Ok(false) => match ask(everyday(&plain), key.py())? {
                Ok(Some(plain)) => alone.scalar(&plain),
                _ => Ok(false),
            },
            written => written,
        };
        match written {
            Ok(true) => self.out.key(&alone.out.finish().to_string()),
            Err(Refusal::Raised(error)) => return Err(error.into()),
            _ => return Err(Refusal::Type(self.out.cannot_hold(format_args!("a key of type {}", type_name(key))))),
        }
        Ok(())
    }
}
