//! Making, copying and freeing results.

use std::ffi::{c_int, c_void};

use resultant::{host, problem, using};

use super::args::{BorrowedResult, Bytes, CText, OwnedResult, guarded, make, read, required, text_problem};
use super::chain::{rslt_check_fn, rslt_then_fn};
use super::problem::OwnedProblem;
use super::problems::rslt_problems_t;
use super::value_struct::rslt_value_t;
use crate::{Handle, Portable, misuse};

/// # Making results
///
/// A success.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_ok(value: rslt_value_t) -> OwnedResult {
    make(|| value.into_value().checked().map_or_else(problem, resultant::ok))
}

/// A failure with one message. See also `rslt_problemf`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem(message: CText<'_>) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    from_message(unsafe { message.terminated() })
}

/// As `rslt_problem`, with a length.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_n(message: CText<'_>, len: usize) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    from_message(unsafe { message.sized(len) })
}

#[inline]
fn from_message(message: Bytes<'_>) -> OwnedResult {
    match message.0 {
        Some(bytes) => guarded(|| Handle::problem(bytes)),
        None => make(|| problem(text_problem(message))),
    }
}

/// A failure from an `errno` value: the system's text as the message, its name (`ENOENT`) as the code, and `file`, which
/// may be NULL, as the source.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_problem_errno(errnum: c_int, file: CText<'_>) -> OwnedResult {
    // SAFETY: the header's rule for texts.
    let file = unsafe { file.terminated() }.0.unwrap_or_default();
    make(|| problem(super::errno::describe(errnum)).in_source(resultant::Text::from_bytes(file)))
}

/// A failure with a problem that `rslt_problem_new` built.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_from_problem(problem: Option<Box<OwnedProblem>>) -> OwnedResult {
    make(|| OwnedProblem::into_failure(problem))
}

/// A failure with all the problems of a collection that `rslt_problems_new` made. An empty one is a misuse.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_from_problems(problems: Option<Box<rslt_problems_t>>) -> OwnedResult {
    make(|| match required(problems, "the collection") {
        Ok(problems) if !problems.0.is_ok() => {
            let mut failure = problems.0.into_outcome();
            host::problems_mut(&mut failure)
                .iter_mut()
                .for_each(|it| host::set_severity(it, resultant::Severity::Error));
            // Asking the collection for its length was not reading this failure.
            Portable::from(failure.into_result())
        }
        Ok(_) => problem(misuse("a failure needs at least one problem")),
        Err(misuse) => problem(misuse),
    })
}

/// Runs `body` on the resource, then `close` whatever `body` found, and keeps the problems of both. The value is the
/// body's.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_using(
    resource: rslt_value_t,
    body: rslt_check_fn,
    close: rslt_then_fn,
    ctx: *mut c_void,
) -> OwnedResult {
    let body = |resource: &mut rslt_value_t| {
        required(body, "`body`").map_or_else(problem, |f| f(resource, ctx).into_outcome())
    };
    let close =
        |mut resource| required(close, "`close`").map_or_else(problem, |f| f(&mut resource, ctx).into_outcome());
    make(|| resource.into_outcome().then(|resource| using(resource.into(), body, |resource| close(resource).map(drop))))
}

/// A copy. Pointers in it are shared, and their destructors wait for the last holder.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_clone(result: BorrowedResult<'_>) -> OwnedResult {
    make(|| result.get().map_or_else(problem, Portable::clone))
}

/// Frees a result, whichever copy of the library made it. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_free(result: OwnedResult) {
    drop(result);
}

/// Whether the values, the problems and the warnings are equal. Pointers compare by address, and doubles by their bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rslt_equal(a: BorrowedResult<'_>, b: BorrowedResult<'_>) -> bool {
    read(|| Some(a.get().ok()? == b.get().ok()?))
}
