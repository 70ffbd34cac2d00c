//! Lets a result look at the members in which other formats report a failure, without claiming them.

use serde::de::{Deserializer, Visitor};
use serde::forward_to_deserialize_any;

use super::read::RESULT_MEMBERS;

/// Asks for a struct that has a result's own members alone.
///
/// A format hands over every member all the same. Under `#[serde(flatten)]`, serde hands over only the members that were
/// asked for, and leaves the others to the fields that follow.
pub(super) struct OwnMembers<D>(pub(super) D);

impl<'de, D: Deserializer<'de>> Deserializer<'de> for OwnMembers<D> {
    type Error = D::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.0.deserialize_struct("ReadOutcome", RESULT_MEMBERS, visitor)
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
