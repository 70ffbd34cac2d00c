//! The core's chain and gather operations, with callbacks into Java.

use std::slice;

use resultant::{Problem, Problems, Severity, Text, collect, host, ok};
use resultant_ffi::{Handle, Portable, Value};

use crate::boundary::{Failure, Fallible, Owned};
use crate::wire::{Reader, Writer};

// The constants of the same names in `Native`.
const MAP: i32 = 0;
const THEN: i32 = 1;
const MAP_ERROR: i32 = 2;
const RECOVER: i32 = 3;
const VALIDATE: i32 = 4;
const AT: i32 = 5;
const IN_SOURCE: i32 = 6;
const WARN_OR_NOTE: i32 = 7;
const FAIL: i32 = 8;
const STRICT: i32 = 9;
const LENIENT: i32 = 10;
const MAP_PROBLEMS: i32 = 11;
const MAP_WARNINGS: i32 = 12;

/// The core's callbacks cannot fail, but Java's can. After a failure Java is not called again. The operation runs to
/// its end on placeholder values, and its result is freed.
struct Callback<F> {
    call: F,
    failure: Option<Failure>,
}

impl<F: FnMut(&[u8]) -> Fallible<Vec<u8>>> Callback<F> {
    fn new(call: F) -> Self {
        Self { call, failure: None }
    }

    fn ask<T>(
        &mut self,
        write: impl FnOnce(&mut Writer),
        read: impl FnOnce(Reader) -> Result<T, Problems>,
    ) -> Option<T> {
        if self.failure.is_some() {
            return None;
        }
        let answer = (self.call)(&Writer::of(write)).and_then(|output| Ok(read(Reader::new(&output))?));
        answer.map_err(|failure| self.failure = Some(failure)).ok()
    }

    fn value(&mut self, write: impl FnOnce(&mut Writer)) -> Value {
        self.ask(write, |mut answer| answer.value()).unwrap_or_default()
    }

    fn error(&mut self, from: &Value) -> Value {
        self.ask(|out| out.error(from), |mut answer| Ok(answer.error().0)).unwrap_or_default()
    }

    fn outcome(&mut self, write: impl FnOnce(&mut Writer)) -> Portable {
        // SAFETY: a callback that returns a result gives up its handle.
        let answer = self.ask(write, |mut answer| Ok(unsafe { Owned::new(answer.number()) }.take()));
        answer.map_or_else(|| ok(Value::None), Handle::into_outcome)
    }

    fn finish(self, handle: Handle) -> Fallible<Handle> {
        self.failure.map_or(Ok(handle), Err)
    }
}

pub fn step(
    handle: Handle,
    step: i32,
    mut arguments: Reader,
    call: impl FnMut(&[u8]) -> Fallible<Vec<u8>>,
) -> Fallible<Handle> {
    let mut java = Callback::new(call);
    let handle = match step {
        MAP => handle.step(|from| from.map(|value| java.value(|out| out.value(&value)))),
        THEN => handle.step(|from| from.then(|value| java.outcome(|out| out.value(&value)))),
        RECOVER => handle.step(|from| from.recover(|problems| java.outcome(|out| out.problems(&problems)))),
        VALIDATE => handle.step(|from| from.then(|value| java.outcome(|out| out.value(&value)).map(|_| value))),
        AT => handle.step(|from| from.at(arguments.path())),
        IN_SOURCE => handle.step(|from| from.in_source(arguments.text())),
        WARN_OR_NOTE => handle.step(|from| match arguments.warning() {
            note if note.severity() == Severity::Note => from.note(note),
            warning => from.warn(warning),
        }),
        FAIL => handle.step(|from| from.fail(with_explicit_message(arguments.problem()))),
        LENIENT => {
            let value = arguments.value()?;
            handle.step(|from| resultant_ffi::lenient(from, value))
        }
        MAP_ERROR => handle.step(|from| resultant_ffi::map_error(from, |error| java.error(&error))),
        MAP_PROBLEMS => handle.step(|from| {
            from.map_problems(|old| {
                let new = java.ask(|out| out.problems(slice::from_ref(&old)), |mut answer| Ok(answer.problem()));
                new.map_or(old, with_explicit_message)
            })
        }),
        MAP_WARNINGS => handle.step(|from| {
            from.map_warnings(|old| {
                java.ask(|out| out.problems(slice::from_ref(&old)), |mut answer| Ok(answer.warning())).unwrap_or(old)
            })
        }),
        STRICT => Handle::new(resultant::host::strict(handle.into_outcome(), |text: Text| java.error(&text.into()))),
        _ => panic!("Java asked for the unknown step {step}"),
    };
    java.finish(handle)
}

pub fn locate(handle: Handle, mut options: Reader, text: &[u8]) -> Handle {
    let name = options.text();
    let format = options.optional_text().map(crate::source_file::named_format);
    let text = str::from_utf8(text).expect("Java sends valid UTF-8");
    handle.step(|from| host::locate(from, name.into(), text, format))
}

/// Stores the message explicitly, as a handle requires for every error that is not a text.
fn with_explicit_message(mut problem: Problem<Value>) -> Problem<Value> {
    if !matches!(problem.error(), Value::Text(_)) && host::details(&problem).message.is_none() {
        host::details_mut(&mut problem).message = Some(problem.message().into());
    }
    problem
}

pub fn combine(
    handles: impl Iterator<Item = Handle>,
    call: impl FnMut(&[u8]) -> Fallible<Vec<u8>>,
) -> Fallible<Handle> {
    let mut java = Callback::new(call);
    let gathered = collect(handles.map(Handle::into_outcome));
    let outcome = gathered.map(|values| java.value(|out| out.values(&values)));
    // `Handle::new` would look at every problem again, at each step of a fold.
    java.finish(Handle::new(ok(Value::None)).step(|_| outcome))
}
