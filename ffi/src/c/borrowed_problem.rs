//! A borrowed problem, which is either a real one or a handle's short message.

use std::marker::PhantomData;
use std::ptr;

use resultant::Problem;

use crate::Value;
use crate::contents::InlineMessage;

/// `const rslt_problem_t *`. Its lowest bit, which alignment leaves free, is set if it points to a [`InlineMessage`].
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct BorrowedProblem<'a>(*const (), PhantomData<&'a ()>);

impl<'a> BorrowedProblem<'a> {
    #[inline]
    pub(super) fn of_problem(problem: &'a Problem<Value>) -> Self {
        Self(ptr::from_ref(problem).cast(), PhantomData)
    }

    #[inline]
    pub(super) fn of_message(message: &'a InlineMessage) -> Self {
        Self(ptr::from_ref(message).cast::<()>().map_addr(|address| address | 1), PhantomData)
    }

    #[inline]
    pub(super) fn message(self) -> Option<&'a InlineMessage> {
        // SAFETY: only `of_message` sets the bit, and the caller keeps the handle alive.
        (self.0.addr() & 1 == 1).then(|| unsafe { &*self.0.map_addr(|address| address & !1).cast() })
    }

    /// `None` for NULL.
    #[inline]
    pub(super) fn get(self) -> Option<&'a Problem<Value>> {
        match self.message() {
            Some(message) => message.outcome().problems().first(),
            // SAFETY: it is NULL, from `of_problem`, or a `OwnedProblem`, which starts with its problem.
            None => unsafe { self.0.cast::<Problem<Value>>().as_ref() },
        }
    }
}

impl Default for BorrowedProblem<'_> {
    fn default() -> Self {
        Self(ptr::null(), PhantomData)
    }
}
