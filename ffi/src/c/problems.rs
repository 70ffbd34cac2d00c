//! Collections of problems, and reading a problem.

use resultant::{Problem, Problems, Segment, Source, Warning, host};

use super::args::{OwnedText, read, rslt_str_t};
use super::problem::Draft;
use super::slot::rslt_value_t;
use crate::{Portable, Value};

/// An ordered collection of problems, or of warnings and notes.
// It is a result whose problems are the items, so a handle can lend its own at no cost.
#[repr(transparent)]
pub struct rslt_problems_t(pub(super) Portable);

/// An error and its place.
#[repr(transparent)]
pub struct rslt_problem_t(pub(super) Problem<Value>);

impl rslt_problems_t {
    #[inline]
    pub(super) fn lend(outcome: &Portable) -> &Self {
        // SAFETY: `Self` is a transparent wrapper.
        unsafe { &*std::ptr::from_ref(outcome).cast() }
    }

    pub(super) fn holding(problems: Problems<Value>) -> Self {
        Self(host::unmonitored(Err(problems)))
    }

    pub(super) fn of_warnings(warnings: &[Warning]) -> Self {
        let copies = warnings.iter().map(|warning| warning.clone().map_error(Value::Text)).collect();
        let mut all = host::problems(copies).map(Self::holding).unwrap_or_default();
        for (copy, warning) in host::problems_mut(&mut all.0).iter_mut().zip(warnings) {
            host::set_severity(copy, warning.severity());
        }
        all
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_ok()
    }
}

impl Default for rslt_problems_t {
    fn default() -> Self {
        Self(host::unmonitored(Ok(Value::None)))
    }
}

/// How much a problem weighs.
#[repr(C)]
pub enum rslt_severity_t {
    /// Only for NULL.
    RSLT_SEVERITY_NONE,
    RSLT_SEVERITY_ERROR,
    RSLT_SEVERITY_WARNING,
    RSLT_SEVERITY_NOTE,
}

/// One step of a path: an index or a key.
#[repr(C)]
#[derive(Default)]
pub struct rslt_segment_t {
    is_index: bool,
    index: usize,
    key: rslt_str_t,
}

/// A place in a text. What is unknown is empty or 0.
#[repr(C)]
pub struct rslt_source_t {
    name: rslt_str_t,
    pub(super) line: u32,
    pub(super) column: u32,
    pub(super) end_line: u32,
    pub(super) end_column: u32,
}

impl From<Option<&Source>> for rslt_source_t {
    fn from(source: Option<&Source>) -> Self {
        let number = |part: fn(&Source) -> Option<u32>| source.and_then(part).unwrap_or(0);
        Self {
            name: rslt_str_t::of(source.and_then(Source::name)),
            line: number(Source::line),
            column: number(Source::column),
            end_line: number(Source::end_line),
            end_column: number(Source::end_column),
        }
    }
}

/// # Collections of problems
///
/// An empty collection, for `rslt_problems_add` and then `rslt_from_problems`.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn rslt_problems_new() -> Box<rslt_problems_t> {
    Box::default()
}

/// Appends a problem. The collection is not consumed, but what you borrowed from it is no longer valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problems_add(problems: Option<&mut rslt_problems_t>, problem: Option<Box<Draft>>) {
    read(|| problems.map(|all| all.0 = Draft::apply(problem, std::mem::take(all).0, Portable::fail)))
}

/// Frees a collection of your own. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problems_free(problems: Option<Box<rslt_problems_t>>) {
    read(|| problems.map(drop))
}

/// How many there are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problems_len(problems: Option<&rslt_problems_t>) -> usize {
    read(|| Some(problems?.0.problems().len()))
}

/// The problem at `index`, or NULL past the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problems_get(
    problems: Option<&rslt_problems_t>,
    index: usize,
) -> Option<&rslt_problem_t> {
    // SAFETY: `rslt_problem_t` is a transparent wrapper.
    read(|| Some(Some(unsafe { &*std::ptr::from_ref(problems?.0.problems().get(index)?).cast() })))
}

fn details(problem: Option<&rslt_problem_t>) -> Option<&host::Details> {
    problem.map(|problem| host::details(&problem.0))
}

/// # Reading a problem
///
/// The message that was given, or else the error's text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_message(problem: Option<&rslt_problem_t>) -> rslt_str_t {
    let error_text = || if let Value::Text(text) = problem?.0.error() { Some(text) } else { None };
    rslt_str_t::of(details(problem).and_then(|it| it.message.as_ref()).or_else(error_text))
}

/// The error. That of a warning or a note is its text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_error(problem: Option<&rslt_problem_t>) -> Option<&rslt_value_t> {
    problem.map(|problem| rslt_value_t::lend(problem.0.error()))
}

/// The severity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_severity(problem: Option<&rslt_problem_t>) -> rslt_severity_t {
    match problem.map(|problem| problem.0.severity()) {
        None => rslt_severity_t::RSLT_SEVERITY_NONE,
        Some(resultant::Severity::Error) => rslt_severity_t::RSLT_SEVERITY_ERROR,
        Some(resultant::Severity::Warning) => rslt_severity_t::RSLT_SEVERITY_WARNING,
        Some(resultant::Severity::Note) => rslt_severity_t::RSLT_SEVERITY_NOTE,
    }
}

/// The code, or the empty text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_code(problem: Option<&rslt_problem_t>) -> rslt_str_t {
    rslt_str_t::of(details(problem).and_then(|it| it.code.as_ref()))
}

/// The help, or the empty text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_help(problem: Option<&rslt_problem_t>) -> rslt_str_t {
    rslt_str_t::of(details(problem).and_then(|it| it.help.as_ref()))
}

/// How many segments the path has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_path_len(problem: Option<&rslt_problem_t>) -> usize {
    details(problem).map_or(0, |it| it.path.len())
}

/// A segment of the path, outermost first. Past the end it is the empty key.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_path_get(problem: Option<&rslt_problem_t>, index: usize) -> rslt_segment_t {
    match details(problem).and_then(|it| it.path.get(index)) {
        Some(&Segment::Index(index)) => rslt_segment_t { is_index: true, index, ..Default::default() },
        Some(Segment::Key(key)) => rslt_segment_t { key: rslt_str_t::of(Some(key)), ..Default::default() },
        None => rslt_segment_t::default(),
    }
}

/// The place in a text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_source(problem: Option<&rslt_problem_t>) -> rslt_source_t {
    details(problem).and_then(|it| it.source.as_ref()).into()
}

/// How many causes there are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_causes_len(problem: Option<&rslt_problem_t>) -> usize {
    details(problem).map_or(0, |it| it.causes.len())
}

/// A cause, outermost first, or the empty text past the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_causes_get(problem: Option<&rslt_problem_t>, index: usize) -> rslt_str_t {
    rslt_str_t::of(details(problem).and_then(|it| it.causes.get(index)))
}

/// One line, such as `app.toml:3:8: error[port.range]: servers[0].port: is too large`. NULL for NULL.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_to_string(problem: Option<&rslt_problem_t>) -> OwnedText {
    read(|| Some(problem?.0.to_string().into()))
}
