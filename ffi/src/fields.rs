//! A result as a flat list of numbered fields, which is how one copy of the library hands it to another.
//!
//! The numbers are part of the ABI. A later version may add fields, and a reader skips those it does not know.

use resultant::{Path, Problem, Segment, Severity, Source, Text, host};

use crate::portable::with_stored_messages;
use crate::{Portable, Value, misuse};

const VALUE: u32 = 1;
// Each of these three starts an entry. The fields after it, up to the next, describe that entry.
const PROBLEM: u32 = 2;
const WARNING: u32 = 3;
const NOTE: u32 = 4;
const MESSAGE: u32 = 5;
const CODE: u32 = 6;
const HELP: u32 = 7;
const SEGMENT: u32 = 8;
const CAUSE: u32 = 9;
const SOURCE_NAME: u32 = 10;
/// Then the column, the end line and the end column.
const LINE: u32 = 11;
const END_COLUMN: u32 = 14;

/// The borrowed value of one field.
pub(crate) enum FieldValue<'a> {
    Value(&'a Value),
    Text(&'a Text),
    Int(i64),
}

pub(crate) fn list(outcome: &Portable, send: &mut impl FnMut(u32, FieldValue<'_>)) {
    if let Ok(value) = outcome.as_result() {
        send(VALUE, FieldValue::Value(value));
    }
    for problem in outcome.problems() {
        send(PROBLEM, FieldValue::Value(problem.error()));
        list_details(host::details(problem), send);
    }
    for warning in outcome.warnings() {
        send(if warning.severity() == Severity::Note { NOTE } else { WARNING }, FieldValue::Text(warning.error()));
        list_details(host::details(warning), send);
    }
}

fn list_details(details: &host::Details, send: &mut impl FnMut(u32, FieldValue<'_>)) {
    for (field, text) in [(MESSAGE, &details.message), (CODE, &details.code), (HELP, &details.help)] {
        text.iter().for_each(|text| send(field, FieldValue::Text(text)));
    }
    for segment in details.path.iter() {
        match segment {
            Segment::Key(key) => send(SEGMENT, FieldValue::Text(key)),
            Segment::Index(index) => send(SEGMENT, FieldValue::Int(index.cast_signed() as i64)),
        }
    }
    details.causes.iter().for_each(|cause| send(CAUSE, FieldValue::Text(cause)));
    if let Some(source) = &details.source {
        host::source_name(source).into_iter().for_each(|name| send(SOURCE_NAME, FieldValue::Text(name)));
        for (field, number) in (LINE..).zip([source.line(), source.column(), source.end_line(), source.end_column()]) {
            number.into_iter().for_each(|number| send(field, FieldValue::Int(number.into())));
        }
    }
}

pub(crate) fn assemble(fields: Vec<(u32, Value)>) -> Portable {
    let (mut value, mut problems, mut warnings) = (None, Vec::new(), Vec::new());
    let mut fields = fields.into_iter().peekable();
    while let Some((field, datum)) = fields.next() {
        let details = std::iter::from_fn(|| fields.next_if(|(field, _)| !(VALUE..=NOTE).contains(field)));
        match (field, datum.checked()) {
            (VALUE, Ok(datum)) => value = Some(datum),
            (VALUE, Err(refusal)) => problems.push(refusal),
            (PROBLEM, error) => problems.push(describe(error.map_or_else(|refusal| refusal, Problem::new), details)),
            (WARNING | NOTE, Ok(text)) => {
                let severity = if field == NOTE { Severity::Note } else { Severity::Warning };
                warnings.push(host::into_warning(describe(Problem::new(text), details), severity, Value::into_text));
            }
            _ => {}
        }
    }
    let state = match host::problems(problems) {
        Some(problems) => Err(problems),
        None => value.ok_or_else(|| misuse("the result's maker gave neither a value nor a problem").into()),
    };
    with_stored_messages(host::from_parts(state, warnings))
}

fn describe(mut problem: Problem<Value>, details: impl Iterator<Item = (u32, Value)>) -> Problem<Value> {
    let (mut path, mut source, mut numbers) = (Vec::new(), Source::default(), [0; 4]);
    for detail in details {
        match detail {
            (MESSAGE, Value::Text(text)) => problem = host::with_stored_message(problem, text),
            (CODE, Value::Text(text)) => problem = problem.with_code(text),
            (HELP, Value::Text(text)) => problem = problem.with_help(text),
            (CAUSE, Value::Text(text)) => problem = problem.with_causes([text]),
            (SEGMENT, Value::Text(key)) => path.push(Segment::Key(key)),
            (SEGMENT, Value::Int(index)) => path.push(Segment::Index(index as usize)),
            (SOURCE_NAME, Value::Text(name)) => source = Source::named(name),
            (field @ LINE..=END_COLUMN, Value::Int(number)) => {
                numbers[(field - LINE) as usize] = number.try_into().unwrap_or(0);
            }
            _ => {}
        }
    }
    problem
        .with_source(source.with_start(numbers[0], numbers[1]).with_end(numbers[2], numbers[3]))
        .at(Path::from_iter(path))
}
