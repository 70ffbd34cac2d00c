//! Writes what Java reads.

use resultant::host::{self, Event, Moment, Node, Number, Token};
use resultant::{Json, Path, Problem, Segment, Severity, Source, Text};
use resultant_ffi::{Portable, Value};

use super::*;

pub struct Writer(Vec<u8>);

/// What a problem's error can be.
pub trait Error {
    fn write(&self, message: Option<&Text>, out: &mut Writer);
}

impl Error for Value {
    fn write(&self, message: Option<&Text>, out: &mut Writer) {
        match message {
            Some(message) if !reaches_java(self) => out.tagged(TEXT, message.as_bytes()),
            _ => out.error(self),
        }
    }
}

impl Error for Text {
    fn write(&self, _: Option<&Text>, out: &mut Writer) {
        out.tagged(TEXT, self.as_bytes());
    }
}

impl Error for String {
    fn write(&self, _: Option<&Text>, out: &mut Writer) {
        out.tagged(TEXT, self.as_bytes());
    }
}

/// A Java error is never null, and a C pointer means nothing there.
fn reaches_java(error: &Value) -> bool {
    use Value::{Bool, Bytes, Double, Int, Json, Text};
    matches!(error, Bool(_) | Int(_) | Double(_) | Text(_) | Bytes(_) | Json(_))
}

impl Writer {
    pub fn of(write: impl FnOnce(&mut Self)) -> Vec<u8> {
        Self::reusing(Vec::with_capacity(128), write)
    }

    /// Writes over what `buffer` holds.
    pub fn reusing(mut buffer: Vec<u8>, write: impl FnOnce(&mut Self)) -> Vec<u8> {
        buffer.clear();
        let mut out = Self(buffer);
        write(&mut out);
        out.0
    }

    pub fn outcome(&mut self, outcome: &Portable, with_value: bool) {
        self.problems(outcome.problems());
        if let Ok(value) = outcome.as_result() {
            self.value(if with_value { value } else { &Value::None });
        }
        self.problems(outcome.warnings());
    }

    pub fn problems<E: Error>(&mut self, problems: &[Problem<E>]) {
        self.count(problems.len());
        problems.iter().for_each(|problem| self.problem(problem));
    }

    fn problem<E: Error>(&mut self, problem: &Problem<E>) {
        let message = host::details(problem).message.as_ref();
        self.flag(problem.severity() == Severity::Note);
        problem.error().write(message, self);
        for text in [message.map(Text::as_str), problem.code(), problem.help()] {
            self.optional_text(text);
        }
        self.path(problem.path());
        self.source(problem.source());
        self.count(problem.causes().len());
        problem.causes().iter().for_each(|cause| self.bytes(cause.as_bytes()));
    }

    pub fn path(&mut self, path: &Path) {
        self.count(path.len());
        for segment in path.iter().rev() {
            match segment {
                Segment::Key(key) => self.tagged(TEXT, key.as_bytes()),
                Segment::Index(index) => self.long(i64::try_from(*index).unwrap_or(i64::MAX)),
            }
        }
    }

    pub fn source(&mut self, source: Option<&Source>) {
        self.flag(source.is_some());
        if let Some(source) = source {
            self.optional_text(source.name());
            for position in [source.line(), source.column(), source.end_line(), source.end_column()] {
                self.0.extend(position.unwrap_or(0).to_le_bytes());
            }
        }
    }

    /// An error without its message.
    pub fn error(&mut self, error: &Value) {
        if reaches_java(error) { self.value(error) } else { self.tagged(TEXT, error.to_string().as_bytes()) }
    }

    /// The items of a list that is open already.
    pub fn values(&mut self, values: &[Value]) {
        values.iter().for_each(|value| self.value(value));
        self.0.push(END);
    }

    pub fn value(&mut self, value: &Value) {
        match value {
            Value::Bool(value) => self.flag(*value),
            Value::Int(value) => self.long(*value),
            Value::Double(value) => self.double(*value),
            Value::Text(text) => self.tagged(TEXT, text.as_bytes()),
            Value::Bytes(bytes) => self.tagged(BYTES, bytes),
            Value::Json(json) => self.json(json),
            // This cannot be a pointer, because `adopt` refuses those.
            _ => self.0.push(NULL),
        }
    }

    fn json(&mut self, json: &Json) {
        for token in json.tokens() {
            match token {
                Token::Null => self.0.push(NULL),
                Token::Bool(value) => self.flag(value),
                Token::Number(digits) => self.digits(digits),
                Token::Text(text) => self.tagged(TEXT, text.as_bytes()),
                Token::Key(key) => self.tagged(KEY, key.as_bytes()),
                Token::BeginArray => self.0.push(LIST),
                Token::BeginObject => self.0.push(MAP),
                Token::EndArray | Token::EndObject => self.0.push(END),
            }
        }
    }

    pub fn numbers_by_name<'a>(&mut self, members: impl Iterator<Item = (&'a str, i64)>) {
        self.0.push(MAP);
        for (name, number) in members {
            self.tagged(KEY, name.as_bytes());
            self.long(number);
        }
        self.0.push(END);
    }

    /// The data of a file.
    pub fn data(&mut self, node: Node<'_>) {
        for event in node.events() {
            match event {
                Event::Null => self.0.push(NULL),
                Event::Bool(value) => self.flag(value),
                Event::Int(value) => self.long(value),
                Event::Float(value) => self.double(value),
                Event::Digits(digits) => self.digits(digits),
                Event::Text(text) => self.tagged(TEXT, text.as_bytes()),
                Event::Moment(text) => self.moment(text),
                Event::Key(key) => self.tagged(KEY, key.as_bytes()),
                Event::List => self.0.push(LIST),
                Event::Map => self.0.push(MAP),
                Event::End => self.0.push(END),
            }
        }
    }

    fn moment(&mut self, text: &str) {
        let Some(Moment { date, time, offset }) = Moment::of(text) else { return self.tagged(TEXT, text.as_bytes()) };
        self.tagged(MOMENT, text.as_bytes());
        let date = date.map(|(year, month, day)| vec![year.into(), month.into(), day.into()]);
        let time = time
            .map(|(hour, minute, second, nano)| vec![hour.into(), minute.into(), second.into(), nano.cast_signed()]);
        for part in [date, time, offset.map(|minutes| vec![i32::from(minutes)])] {
            self.flag(part.is_some());
            self.0.extend(part.into_iter().flatten().flat_map(i32::to_le_bytes));
        }
    }

    #[inline]
    fn digits(&mut self, digits: &str) {
        match Number::of(digits) {
            Number::Int(value) => self.long(value),
            Number::Float(value) => self.double(value),
            Number::BigInt(digits) => self.tagged(BIG_INTEGER, digits.as_bytes()),
            Number::Decimal(digits) => self.tagged(DECIMAL, digits.as_bytes()),
        }
    }

    fn long(&mut self, value: i64) {
        self.0.push(LONG);
        self.0.extend(value.to_le_bytes());
    }

    fn double(&mut self, value: f64) {
        self.0.push(DOUBLE);
        self.0.extend(value.to_le_bytes());
    }

    fn optional_text(&mut self, text: Option<&str>) {
        match text {
            Some(text) => self.tagged(TRUE, text.as_bytes()),
            None => self.flag(false),
        }
    }

    fn tagged(&mut self, tag: u8, bytes: &[u8]) {
        self.0.push(tag);
        self.bytes(bytes);
    }

    fn bytes(&mut self, bytes: &[u8]) {
        self.count(bytes.len());
        self.0.extend_from_slice(bytes);
    }

    pub fn flag(&mut self, flag: bool) {
        self.0.push(if flag { TRUE } else { FALSE });
    }

    /// A count that does not fit is in a stream too long for a Java array, which is refused as a whole.
    fn count(&mut self, count: usize) {
        self.0.extend((count as u32).to_le_bytes());
    }
}
