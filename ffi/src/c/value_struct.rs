//! A [`Value`] as C holds it: a struct of fixed size whose insides are private.

use std::ffi::c_void;
use std::mem::{self, MaybeUninit};
use std::ops::{Deref, DerefMut};

use resultant::{Problem, host, problem};

use super::args::Checked;
use crate::panic::stop_panic;
use crate::{Portable, Value};

/// A value: none, a bool, an int64, a double, a text, bytes, JSON text or a pointer. Its members are private, and all
/// zeros is none. Passing one by value gives it up, so never copy one: use `rslt_value_take` or `rslt_value_clone`.
#[repr(C)]
pub struct rslt_value_t {
    private_kind: u64,
    private_data: [MaybeUninit<*mut c_void>; 2],
}

const _: () = assert!(size_of::<Value>() == size_of::<rslt_value_t>());
const _: () = assert!(align_of::<Value>() == align_of::<rslt_value_t>());

impl rslt_value_t {
    #[inline]
    pub(super) fn from_ref(value: &Value) -> &Self {
        // SAFETY: the layouts agree, as asserted, and a `Value` starts with its `u64` tag.
        unsafe { &*std::ptr::from_ref(value).cast() }
    }

    #[inline]
    pub(super) fn into_value(mut self) -> Value {
        mem::take(&mut *self)
    }

    /// A success of this value, or a failure if it is the value that marks bad input.
    #[inline]
    pub(super) fn into_outcome(self) -> Portable {
        self.into_value().checked().map_or_else(problem, |value| host::unmonitored(Ok(value)))
    }

    #[cold]
    pub(super) fn refused(why: Problem<Value>) -> Self {
        Value::Refused(why.into()).into()
    }

    /// Runs a function that makes a value. A misuse or a panic gives the invalid value.
    #[inline]
    pub(super) fn make(f: impl FnOnce() -> Checked<Value>) -> Self {
        match stop_panic(f, Err) {
            Ok(value) => value.into(),
            Err(why) => Self::refused(why),
        }
    }
}

impl From<Value> for rslt_value_t {
    #[inline(always)]
    fn from(mut value: Value) -> Self {
        // C may move a value while it holds a pointer to its text.
        match &mut value {
            Value::Text(text) => host::move_to_heap(text),
            Value::Json(json) => host::move_to_heap(host::json_text_mut(json)),
            _ => {}
        }
        // SAFETY: as in `from_ref`; `Drop` below will drop the value.
        unsafe { mem::transmute(value) }
    }
}

impl Deref for rslt_value_t {
    type Target = Value;

    #[inline]
    fn deref(&self) -> &Value {
        // SAFETY: every `rslt_value_t` was made from a `Value`, or is all zeros, which is `Value::None`.
        unsafe { &*std::ptr::from_ref(self).cast() }
    }
}

impl DerefMut for rslt_value_t {
    #[inline]
    fn deref_mut(&mut self) -> &mut Value {
        // SAFETY: as in `deref`.
        unsafe { &mut *std::ptr::from_mut(self).cast() }
    }
}

impl Drop for rslt_value_t {
    #[inline]
    fn drop(&mut self) {
        **self = Value::None;
    }
}
