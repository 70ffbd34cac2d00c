//! A made-up value of any type, which takes the place of a bad or a missing one so that the search can go on.

use serde::de::value::{BorrowedStrDeserializer, MapDeserializer};
use serde::de::{DeserializeSeed, Deserializer, EnumAccess, SeqAccess, VariantAccess, Visitor};

use super::Shape;
use super::error::{Error, Why};
use crate::json::JSON_NEWTYPE;

/// A stand-in for a type that holds itself is refused at this depth.
const MAX_DEPTH: u8 = 16;

#[derive(Clone, Copy)]
pub(super) struct StandIn {
    /// The name of the struct that it is a field of.
    owner: Option<&'static str>,
    depth: u8,
}

impl StandIn {
    pub(super) fn in_parent(shape: Shape) -> Self {
        Self { owner: if let Shape::Struct { name, .. } = shape { Some(name) } else { None }, depth: 0 }
    }

    fn deeper(self) -> Result<Self, Error> {
        if self.depth < MAX_DEPTH {
            Ok(Self { owner: None, depth: self.depth + 1 })
        } else {
            Err(Error::new(Why::Exhausted))
        }
    }
}

/// Numbers are 1, which the `NonZero` types take too.
macro_rules! scalars {
    ($($visit:ident($($value:expr)?): $($method:ident)+;)+) => {
        $(scalars!(@one $visit ($($value)?) $($method)+);)+
    };
    (@one $visit:ident $arguments:tt $($method:ident)+) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            visitor.$visit $arguments
        }
    )+};
}

impl<'de> Deserializer<'de> for StandIn {
    type Error = Error;

    scalars! {
        visit_u8(1): deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128 deserialize_f32
            deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128 deserialize_f64;
        visit_borrowed_str("a"): deserialize_any deserialize_char deserialize_str deserialize_string deserialize_identifier;
        visit_borrowed_bytes(b""): deserialize_bytes deserialize_byte_buf;
        visit_bool(false): deserialize_bool;
        visit_none(): deserialize_option;
        visit_unit(): deserialize_unit deserialize_ignored_any;
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, name: &'static str, visitor: V) -> Result<V::Value, Error> {
        if name == JSON_NEWTYPE {
            visitor.visit_byte_buf(b"null".into())
        } else {
            visitor.visit_newtype_struct(self.deeper()?)
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_tuple(0, visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_seq(Items { item: self.deeper()?, left: len })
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
        visitor.visit_map(MapDeserializer::new(std::iter::empty::<((), ())>()))
    }

    /// The fields are given as a list, since `fields` has their aliases too.
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.deserialize_tuple(fields.len(), visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        // This would be the tag of an adjacently tagged enum, and a made-up tag could make its content seem missing.
        let first = variants.first().filter(|_| self.owner != Some(name)).ok_or_else(|| Error::new(Why::Exhausted))?;
        visitor.visit_enum(Variant { name: first, content: self.deeper()? })
    }
}

struct Items {
    item: StandIn,
    left: usize,
}

impl<'de> SeqAccess<'de> for Items {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Error> {
        let Some(left) = self.left.checked_sub(1) else { return Ok(None) };
        self.left = left;
        seed.deserialize(self.item).map(Some)
    }
}

struct Variant {
    name: &'static str,
    content: StandIn,
}

impl<'de> EnumAccess<'de> for Variant {
    type Error = Error;
    type Variant = StandIn;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, StandIn), Error> {
        Ok((seed.deserialize(BorrowedStrDeserializer::new(self.name))?, self.content))
    }
}

impl<'de> VariantAccess<'de> for StandIn {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_tuple(len, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: &'static [&'static str], visitor: V) -> Result<V::Value, Error> {
        self.deserialize_tuple(fields.len(), visitor)
    }
}
