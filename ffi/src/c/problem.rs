//! Building a problem.

use resultant::{Problem, Segment, Text, host};

use super::args::{Bytes, CText, Checked, read, required};
use super::borrowed_problem::BorrowedProblem;
use super::value_struct::rslt_value_t;
use crate::portable::store_message;
use crate::{Portable, Value};

/// A problem that C owns. Its first field is the problem itself, so the functions that read a borrowed one take it too.
#[repr(C)]
pub struct OwnedProblem {
    problem: Problem<Value>,
    /// The first bad argument that a builder got. It is reported when the problem is used.
    misuse: Option<Box<Problem<Value>>>,
}

impl OwnedProblem {
    /// The problem, and any misuse to report after it. It fails if there is no usable problem.
    pub(super) fn into_parts(owned: Option<Box<Self>>) -> Checked<(Problem<Value>, Option<Problem<Value>>)> {
        let Self { problem, misuse } = *required(owned, "the problem")?;
        match problem.error() {
            Value::Refused(why) => Err((**why).clone()),
            _ => Ok((problem, misuse.map(|misuse| *misuse))),
        }
    }

    /// The failure with this problem, and any misuse.
    #[inline]
    pub(super) fn into_failure(owned: Option<Box<Self>>) -> Portable {
        match owned {
            Some(owned) if owned.misuse.is_none() && !matches!(owned.problem.error(), Value::Refused(_)) => {
                resultant::problem(owned.problem)
            }
            misused => Self::apply(misused, host::unmonitored(Ok(Value::None)), Portable::fail),
        }
    }

    /// Uses the problem in `step`, and then appends any misuse.
    pub(super) fn apply(
        owned: Option<Box<Self>>,
        outcome: Portable,
        step: impl FnOnce(Portable, Problem<Value>) -> Portable,
    ) -> Portable {
        match Self::into_parts(owned) {
            Ok((problem, misuse)) => misuse.into_iter().fold(step(outcome, problem), Portable::fail),
            Err(misuse) => outcome.fail(misuse),
        }
    }
}

type MaybeOwned = Option<Box<OwnedProblem>>;

fn change(owned: MaybeOwned, f: impl FnOnce(Problem<Value>) -> Problem<Value>) -> MaybeOwned {
    read(|| {
        let mut owned = owned?;
        owned.problem = f(owned.problem);
        Some(Some(owned))
    })
}

/// As [`change`], with an argument. If that is a misuse, the problem stays as it is and remembers the misuse.
pub(super) fn change_checked<A>(
    mut owned: MaybeOwned,
    argument: Checked<A>,
    f: impl FnOnce(Problem<Value>, A) -> Problem<Value>,
) -> MaybeOwned {
    match argument {
        Ok(argument) => change(owned, |problem| f(problem, argument)),
        Err(misuse) => {
            owned.as_mut()?.misuse.get_or_insert(misuse.into());
            owned
        }
    }
}

fn with_text(
    owned: MaybeOwned,
    text: Bytes<'_>,
    name: &str,
    f: impl FnOnce(Problem<Value>, Text) -> Problem<Value>,
) -> MaybeOwned {
    change_checked(owned, text.text(name), f)
}

/// As [`with_text`], in place. Most problems get a code and a path, and moving them would double what that costs.
///
/// `set` only stores the text, so it cannot panic.
#[inline(always)]
fn set_text(
    mut owned: MaybeOwned,
    text: Option<Text>,
    name: &str,
    set: impl FnOnce(&mut Problem<Value>, Text),
) -> MaybeOwned {
    let (Some(built), Some(text)) = (&mut owned, text) else {
        return with_text(owned, Bytes(None), name, |same, _| same);
    };
    set(&mut built.problem, text);
    owned
}

/// # Building problems
///
/// A problem with this error: a text, or any other value, which then shows as the message until you give one.
/// Each builder below consumes the problem and returns it. A bad argument is reported when the problem is used.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_new(error: rslt_value_t) -> Option<Box<OwnedProblem>> {
    read(|| {
        let mut problem = Problem::new(error.into_value());
        store_message(&mut problem);
        Some(Some(Box::new(OwnedProblem { problem, misuse: None })))
    })
}

/// A problem of your own, copied from one that you borrowed.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_clone(problem: BorrowedProblem<'_>) -> Option<Box<OwnedProblem>> {
    read(|| Some(Some(Box::new(OwnedProblem { problem: problem.get()?.clone(), misuse: None }))))
}

/// Frees a problem of your own that you did not use. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_free(problem: Option<Box<OwnedProblem>>) {
    read(|| problem.map(drop))
}

/// Gives the message, in place of the error's text.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_with_message(
    problem: Option<Box<OwnedProblem>>,
    message: CText<'_>,
) -> Option<Box<OwnedProblem>> {
    // SAFETY: the header's rule for texts.
    with_text(problem, unsafe { message.terminated() }, "the message", Problem::with_message)
}

/// As `rslt_problem_with_message`, with a length.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_with_message_n(
    problem: Option<Box<OwnedProblem>>,
    message: CText<'_>,
    len: usize,
) -> Option<Box<OwnedProblem>> {
    // SAFETY: the header's rule for texts.
    with_text(problem, unsafe { message.sized(len) }, "the message", Problem::with_message)
}

/// Sets the code, for programs: `port.range`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_with_code(
    problem: Option<Box<OwnedProblem>>,
    code: CText<'_>,
) -> Option<Box<OwnedProblem>> {
    // SAFETY: the header's rule for texts.
    set_text(problem, unsafe { code.copy_terminated() }, "the code", host::set_code)
}

/// As `rslt_problem_with_code`, with a length.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_with_code_n(
    problem: Option<Box<OwnedProblem>>,
    code: CText<'_>,
    len: usize,
) -> Option<Box<OwnedProblem>> {
    // SAFETY: the header's rule for texts.
    set_text(problem, unsafe { code.sized(len) }.0.map(Text::from_bytes), "the code", host::set_code)
}

/// Sets the help, for people: how to fix it.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_with_help(
    problem: Option<Box<OwnedProblem>>,
    help: CText<'_>,
) -> Option<Box<OwnedProblem>> {
    // SAFETY: the header's rule for texts.
    with_text(problem, unsafe { help.terminated() }, "the help", Problem::with_help)
}

/// As `rslt_problem_with_help`, with a length.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_with_help_n(
    problem: Option<Box<OwnedProblem>>,
    help: CText<'_>,
    len: usize,
) -> Option<Box<OwnedProblem>> {
    // SAFETY: the header's rule for texts.
    with_text(problem, unsafe { help.sized(len) }, "the help", Problem::with_help)
}

/// Appends a cause, outermost first.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_with_cause(
    problem: Option<Box<OwnedProblem>>,
    cause: CText<'_>,
) -> Option<Box<OwnedProblem>> {
    // SAFETY: the header's rule for texts.
    with_text(problem, unsafe { cause.terminated() }, "the cause", add_cause)
}

/// As `rslt_problem_with_cause`, with a length.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_with_cause_n(
    problem: Option<Box<OwnedProblem>>,
    cause: CText<'_>,
    len: usize,
) -> Option<Box<OwnedProblem>> {
    // SAFETY: the header's rule for texts.
    with_text(problem, unsafe { cause.sized(len) }, "the cause", add_cause)
}

/// Names the source, usually a file.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_with_source(
    problem: Option<Box<OwnedProblem>>,
    name: CText<'_>,
) -> Option<Box<OwnedProblem>> {
    // SAFETY: the header's rule for texts.
    with_text(problem, unsafe { name.terminated() }, "the name", name_source)
}

/// As `rslt_problem_with_source`, with a length.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_with_source_n(
    problem: Option<Box<OwnedProblem>>,
    name: CText<'_>,
    len: usize,
) -> Option<Box<OwnedProblem>> {
    // SAFETY: the header's rule for texts.
    with_text(problem, unsafe { name.sized(len) }, "the name", name_source)
}

/// Puts a key in front of the path.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_at(
    problem: Option<Box<OwnedProblem>>,
    key: CText<'_>,
) -> Option<Box<OwnedProblem>> {
    // SAFETY: the header's rule for texts.
    set_text(problem, unsafe { key.copy_terminated() }, "the key", push_key)
}

/// As `rslt_problem_at`, with a length.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_at_n(
    problem: Option<Box<OwnedProblem>>,
    key: CText<'_>,
    len: usize,
) -> Option<Box<OwnedProblem>> {
    // SAFETY: the header's rule for texts.
    set_text(problem, unsafe { key.sized(len) }.0.map(Text::from_bytes), "the key", push_key)
}

/// Puts an index in front of the path.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_at_index(
    problem: Option<Box<OwnedProblem>>,
    index: usize,
) -> Option<Box<OwnedProblem>> {
    let mut owned = problem?;
    host::push_parent(&mut owned.problem, Segment::Index(index));
    Some(owned)
}

/// Sets the place in the source. Lines and columns count from 1, columns in code points, and the end is exclusive. 0
/// stands for unknown. If you have byte offsets, use `rslt_problem_with_byte_range`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_with_span(
    problem: Option<Box<OwnedProblem>>,
    line: u32,
    column: u32,
    end_line: u32,
    end_column: u32,
) -> Option<Box<OwnedProblem>> {
    change(problem, |problem| {
        let source = problem.source().cloned().unwrap_or_default();
        problem.with_source(source.with_start(line, column).with_end(end_line, end_column))
    })
}

#[inline]
fn push_key(problem: &mut Problem<Value>, key: Text) {
    host::push_parent(problem, Segment::Key(key));
}

fn add_cause(problem: Problem<Value>, cause: Text) -> Problem<Value> {
    problem.with_causes([cause])
}

fn name_source(problem: Problem<Value>, name: Text) -> Problem<Value> {
    let source = host::with_source_name(problem.source().cloned().unwrap_or_default(), name);
    problem.with_source(source)
}
