//! One value of a document, for serde to read.

use serde::de::{Deserializer, Error as _, Unexpected, Visitor};
use serde::forward_to_deserialize_any;

use super::access::Children;
use super::error::Error;
use super::text::TextDeserializer;
use super::{Frame, Shape};
use crate::data::{Event, Node};
use crate::json::JSON_NEWTYPE;

#[derive(Clone, Copy)]
pub(super) struct NodeDeserializer<'de> {
    pub(super) node: Node<'de>,
    /// This node's frame and those below it. There are none if the search has not been in it.
    pub(super) frames: &'de [Frame<'de>],
    pub(super) is_table: bool,
    pub(super) is_root: bool,
}

impl<'de> NodeDeserializer<'de> {
    /// The text of a CSV's cell, which stands for whatever the type wants.
    fn cell(self) -> Option<TextDeserializer<'de>> {
        match self.is_table.then(|| self.node.first_event())? {
            Event::Text(text) => Some(TextDeserializer(text)),
            _ => None,
        }
    }

    /// An empty file has no members, which says more than that it is null.
    fn is_map(self) -> bool {
        self.node.is_map() || (self.is_root && self.node.first_event() == Event::Null)
    }
}

/// A cell is parsed as the number or the boolean that is asked for.
macro_rules! parsed_in_a_cell {
    ($($method:ident)+) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            match self.cell() {
                Some(cell) => cell.$method(visitor),
                None => self.deserialize_any(visitor),
            }
        }
    )+};
}

/// A type that asks for 128 bits gets them. For any other, such a number is a float, as it is for `serde_json`.
macro_rules! wide_integers {
    ($($method:ident $visit:ident)+) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            let digits = match self.node.first_event() {
                Event::Digits(digits) => Some(digits),
                _ => self.cell().map(|cell| cell.0.trim()),
            };
            match digits.and_then(|digits| digits.parse().ok()) {
                Some(wide) => visitor.$visit(wide),
                None => self.deserialize_any(visitor),
            }
        }
    )+};
}

impl<'de> Deserializer<'de> for NodeDeserializer<'de> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.node.first_event() {
            Event::Bool(value) => visitor.visit_bool(value),
            Event::Int(value) if value < 0 => visitor.visit_i64(value),
            Event::Int(value) => visitor.visit_u64(value.cast_unsigned()),
            Event::Float(value) => visitor.visit_f64(value),
            Event::Digits(digits) => TextDeserializer(digits).deserialize_number(visitor),
            Event::Text(text) | Event::Moment(text) => visitor.visit_borrowed_str(text),
            Event::List => Children::of(self, Shape::Positional).visit_list(visitor),
            Event::Map => Children::of(self, Shape::Uniform).visit_map(visitor),
            _ => visitor.visit_unit(),
        }
    }

    parsed_in_a_cell! {
        deserialize_bool deserialize_f32 deserialize_f64 deserialize_unit deserialize_i8 deserialize_i16 deserialize_i32
        deserialize_i64 deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64
    }

    wide_integers!(deserialize_i128 visit_i128 deserialize_u128 visit_u128);

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let is_none =
            self.node.first_event() == Event::Null || self.cell().is_some_and(|cell| cell.0.trim().is_empty());
        if is_none { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, name: &'static str, visitor: V) -> Result<V::Value, Error> {
        if name != JSON_NEWTYPE {
            return visitor.visit_newtype_struct(self);
        }
        let json = self.node.to_json().map_err(|problems| Error::custom(problems.error()))?;
        visitor.visit_byte_buf(json.as_str().into())
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        if self.node.is_list() {
            Children::of(self, Shape::Positional).visit_tuple(visitor)
        } else {
            self.deserialize_any(visitor)
        }
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        len: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.deserialize_tuple(len, visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.is_map() {
            Children::of(self, Shape::Uniform).visit_map(visitor)
        } else {
            self.deserialize_any(visitor)
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self.node.is_list() {
            // A derived struct would take a list for its fields in order, which no person means.
            true => Err(Error::invalid_type(Unexpected::Seq, &visitor)),
            false if self.is_map() => Children::of(self, Shape::Struct { name, fields }).visit_map(visitor),
            false => self.deserialize_any(visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self.node.first_event() {
            Event::Text(text) => TextDeserializer(text).deserialize_enum(name, variants, visitor),
            Event::Map if self.node.children().take(2).count() == 1 => {
                Children::of(self, Shape::Uniform).visit_enum(visitor)
            }
            Event::Map => Err(Error::invalid_value(Unexpected::Map, &"a map of one key, which names the variant")),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    forward_to_deserialize_any!(char str string bytes byte_buf unit_struct seq identifier);
}
