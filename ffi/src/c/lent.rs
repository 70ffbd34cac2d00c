//! A borrowed problem, which is either a real one or a handle's short message.

use std::marker::PhantomData;
use std::ptr;

use resultant::Problem;

use crate::Value;
use crate::held::Message;

/// `const rslt_problem_t *`. Its lowest bit, which alignment leaves free, is set if it points to a [`Message`].
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct LentProblem<'a>(*const (), PhantomData<&'a ()>);

impl<'a> LentProblem<'a> {
    #[inline]
    pub(super) fn of_problem(problem: &'a Problem<Value>) -> Self {
        Self(ptr::from_ref(problem).cast(), PhantomData)
    }

    #[inline]
    pub(super) fn of_message(message: &'a Message) -> Self {
        Self(ptr::from_ref(message).cast::<()>().map_addr(|address| address | 1), PhantomData)
    }

    #[inline]
    pub(super) fn message(self) -> Option<&'a Message> {
        // SAFETY: only `of_message` sets the bit, and the caller keeps the handle alive.
        (self.0.addr() & 1 == 1).then(|| unsafe { &*self.0.map_addr(|address| address & !1).cast() })
    }

    /// `None` for NULL.
    #[inline]
    pub(super) fn get(self) -> Option<&'a Problem<Value>> {
        match self.message() {
            Some(message) => message.outcome().problems().first(),
            // SAFETY: it is NULL, from `of_problem`, or a `Draft`, which starts with its problem.
            None => unsafe { self.0.cast::<Problem<Value>>().as_ref() },
        }
    }
}

impl Default for LentProblem<'_> {
    fn default() -> Self {
        Self(ptr::null(), PhantomData)
    }
}
