//! Collections of problems, and reading a problem.

use resultant::{Problems, Segment, Source, Warning, host};

use super::args::{OwnedText, read, rslt_str_t};
use super::borrowed_problem::BorrowedProblem;
use super::problem::OwnedProblem;
use super::value_struct::rslt_value_t;
use crate::contents::Contents;
use crate::{Portable, Value};

/// An ordered collection of problems, or of warnings and notes.
// It is a result whose problems are the items, so a handle can give out a pointer to its own contents.
#[repr(transparent)]
pub struct rslt_problems_t(pub(super) Contents);

impl rslt_problems_t {
    #[inline]
    pub(super) fn from_ref(contents: &Contents) -> &Self {
        // SAFETY: `Self` is a transparent wrapper.
        unsafe { &*std::ptr::from_ref(contents).cast() }
    }

    pub(super) fn wrapping(problems: Problems<Value>) -> Self {
        Self(Contents::Outcome(host::unmonitored(Err(problems))))
    }

    pub(super) fn of_warnings(warnings: &[Warning]) -> Self {
        let copies = warnings.iter().map(|warning| warning.clone().map_error(Value::Text)).collect();
        let mut all = host::problems(copies).map(Self::wrapping).unwrap_or_default().0.into_outcome();
        for (copy, warning) in host::problems_mut(&mut all).iter_mut().zip(warnings) {
            host::set_severity(copy, warning.severity());
        }
        Self(Contents::Outcome(all))
    }
}

impl Default for rslt_problems_t {
    fn default() -> Self {
        Self(Contents::Outcome(host::unmonitored(Ok(Value::None))))
    }
}

/// How serious a problem is.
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
    line: u32,
    column: u32,
    end_line: u32,
    end_column: u32,
}

impl rslt_segment_t {
    /// `None` for a key that is NULL.
    ///
    /// # Safety
    ///
    /// Unless it is an index, its key is NULL or has as many bytes as it says.
    pub(super) unsafe fn to_segment(&self) -> Option<Segment> {
        // SAFETY: the key has its bytes, as this function requires.
        let key = || unsafe { self.key.bytes() }.text("a key").ok().map(Segment::Key);
        if self.is_index { Some(Segment::Index(self.index)) } else { key() }
    }
}

impl rslt_source_t {
    pub(super) fn named(self, name: rslt_str_t) -> Self {
        Self { name, ..self }
    }
}

impl From<Option<&Source>> for rslt_source_t {
    fn from(source: Option<&Source>) -> Self {
        let number = |part: fn(&Source) -> Option<u32>| source.and_then(part).unwrap_or(0);
        Self {
            name: rslt_str_t::of(source.and_then(host::source_name)),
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
pub unsafe extern "C" fn rslt_problems_add(problems: Option<&mut rslt_problems_t>, problem: Option<Box<OwnedProblem>>) {
    read(|| {
        problems.map(|all| {
            all.0 =
                Contents::Outcome(OwnedProblem::apply(problem, std::mem::take(all).0.into_outcome(), Portable::fail))
        })
    })
}

/// Frees a collection of your own. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problems_free(problems: Option<Box<rslt_problems_t>>) {
    read(|| problems.map(drop))
}

/// How many there are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problems_len(problems: Option<&rslt_problems_t>) -> usize {
    read(|| match &problems?.0 {
        Contents::Outcome(outcome) => Some(outcome.problems().len()),
        Contents::InlineMessage(_) => Some(1),
    })
}

/// The problem at `index`, or NULL past the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problems_get(problems: Option<&rslt_problems_t>, index: usize) -> BorrowedProblem<'_> {
    read(|| match &problems?.0 {
        Contents::Outcome(outcome) => outcome.problems().get(index).map(BorrowedProblem::of_problem),
        Contents::InlineMessage(message) => (index == 0).then(|| BorrowedProblem::of_message(message)),
    })
}

fn details(problem: BorrowedProblem<'_>) -> Option<&host::Details> {
    problem.get().map(host::details)
}

/// # Reading a problem
///
/// The message that was given, or else the error's text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_message(problem: BorrowedProblem<'_>) -> rslt_str_t {
    if let Some(message) = problem.message() {
        return rslt_str_t::with_nul(message.bytes_with_nul());
    }
    let error_text = || if let Value::Text(text) = problem.get()?.error() { Some(text) } else { None };
    rslt_str_t::of(details(problem).and_then(|it| it.message.as_ref()).or_else(error_text))
}

/// The error. That of a warning or a note is its text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_error(problem: BorrowedProblem<'_>) -> Option<&rslt_value_t> {
    problem.get().map(|problem| rslt_value_t::from_ref(problem.error()))
}

/// The severity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_severity(problem: BorrowedProblem<'_>) -> rslt_severity_t {
    match problem.get().map(|problem| problem.severity()) {
        None => rslt_severity_t::RSLT_SEVERITY_NONE,
        Some(resultant::Severity::Error) => rslt_severity_t::RSLT_SEVERITY_ERROR,
        Some(resultant::Severity::Warning) => rslt_severity_t::RSLT_SEVERITY_WARNING,
        Some(resultant::Severity::Note) => rslt_severity_t::RSLT_SEVERITY_NOTE,
    }
}

/// The code, or the empty text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_code(problem: BorrowedProblem<'_>) -> rslt_str_t {
    rslt_str_t::of(details(problem).and_then(|it| it.code.as_ref()))
}

/// The help, or the empty text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_help(problem: BorrowedProblem<'_>) -> rslt_str_t {
    rslt_str_t::of(details(problem).and_then(|it| it.help.as_ref()))
}

/// How many segments the path has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_path_len(problem: BorrowedProblem<'_>) -> usize {
    details(problem).map_or(0, |it| it.path.len())
}

/// A segment of the path, outermost first. Past the end it is the empty key.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_path_get(problem: BorrowedProblem<'_>, index: usize) -> rslt_segment_t {
    match details(problem).and_then(|it| it.path.get(index)) {
        Some(&Segment::Index(index)) => rslt_segment_t { is_index: true, index, ..Default::default() },
        Some(Segment::Key(key)) => rslt_segment_t { key: rslt_str_t::of(Some(key)), ..Default::default() },
        None => rslt_segment_t::default(),
    }
}

/// The place in a text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_source(problem: BorrowedProblem<'_>) -> rslt_source_t {
    details(problem).and_then(|it| it.source.as_ref()).into()
}

/// How many causes there are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_causes_len(problem: BorrowedProblem<'_>) -> usize {
    details(problem).map_or(0, |it| it.causes.len())
}

/// A cause, outermost first, or the empty text past the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_causes_get(problem: BorrowedProblem<'_>, index: usize) -> rslt_str_t {
    rslt_str_t::of(details(problem).and_then(|it| it.causes.get(index)))
}

/// One line, such as `app.toml:3:8: error[port.range]: servers[0].port: is too large`. NULL for NULL.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_to_string(problem: BorrowedProblem<'_>) -> OwnedText {
    read(|| Some(problem.get()?.to_string().into()))
}
