//! Serde's data model onto [`JsonWriter`], in the shapes that `serde_json` gives it.
//!
//! `serde_json`'s own serializer writes NaN as null, has no limit on depth, and does not say where it failed.

use std::any::type_name;
use std::fmt::{self, Display};

use serde::Serialize;
use serde::de::IgnoredAny;
use serde::ser::{self, Serializer};
use serde_json::value::RawValue;

use super::{Json, JsonWriter, Tokens};
use crate::Problems;

pub(super) fn serialize<T: Serialize + ?Sized>(writer: &mut JsonWriter, value: &T) -> Result<(), Problems> {
    value.serialize(Value(writer)).map_err(|failure| match failure {
        Failure::Placed(problems) => problems,
        Failure::Custom(why) => writer.cannot_hold(format_args!("this value: {why}")),
    })
}

/// Writes a [`Json`]. This serializer copies its text, and any other gets it as `serde_json`'s raw value.
pub(super) fn serialize_json<S: Serializer>(json: &Json, serializer: S) -> Result<S::Ok, S::Error> {
    if type_name::<S>() == type_name::<Value<'_>>() {
        return serializer.collect_str(&CompactText(json.as_str()));
    }
    serde_json::from_str::<&RawValue>(json.as_str()).map_err(ser::Error::custom)?.serialize(serializer)
}

/// The text of a [`Json`], which `collect_str` knows by this type and writes without quotes.
struct CompactText<'a>(&'a str);

impl Display for CompactText<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

#[derive(Debug)]
enum Failure {
    Placed(Problems),
    Custom(Box<str>),
}

impl From<Problems> for Failure {
    fn from(problems: Problems) -> Self {
        Self::Placed(problems)
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Placed(problems) => problems.fmt(f),
            Self::Custom(why) => why.fmt(f),
        }
    }
}

impl std::error::Error for Failure {}

impl ser::Error for Failure {
    fn custom<T: Display>(why: T) -> Self {
        Self::Custom(why.to_string().into())
    }
}

type Done = Result<(), Failure>;

struct Value<'a>(&'a mut JsonWriter);

/// An array or object that is open.
struct Compound<'a> {
    writer: &'a mut JsonWriter,
    /// An enum variant is wrapped in an object that names it.
    in_variant: bool,
    /// `serde_json` passes raw values and long numbers as a struct with one string.
    raw: bool,
}

impl<'a> Value<'a> {
    #[inline]
    fn open(self, variant: Option<&str>, begin: impl Fn(&mut JsonWriter) -> Result<(), Problems>) -> Opened<'a> {
        if let Some(variant) = variant {
            self.0.begin_object()?;
            self.0.key(variant);
        }
        begin(self.0)?;
        Ok(Compound { writer: self.0, in_variant: variant.is_some(), raw: false })
    }
}

type Opened<'a> = Result<Compound<'a>, Failure>;

macro_rules! integers {
    ($($method:ident $type:ty),+) => {$(
        #[inline]
        fn $method(self, value: $type) -> Done {
            match i64::try_from(value) {
                Ok(small) => self.0.int(small),
                Err(_) => self.0.verbatim(&value.to_string()),
            }
            Ok(())
        }
    )+};
}

impl<'a> Serializer for Value<'a> {
    type Ok = ();
    type Error = Failure;
    type SerializeSeq = Compound<'a>;
    type SerializeTuple = Compound<'a>;
    type SerializeTupleStruct = Compound<'a>;
    type SerializeTupleVariant = Compound<'a>;
    type SerializeMap = Compound<'a>;
    type SerializeStruct = Compound<'a>;
    type SerializeStructVariant = Compound<'a>;

    integers!(serialize_i8 i8, serialize_i16 i16, serialize_i32 i32, serialize_i64 i64, serialize_i128 i128);
    integers!(serialize_u8 u8, serialize_u16 u16, serialize_u32 u32, serialize_u64 u64, serialize_u128 u128);

    #[inline]
    fn serialize_bool(self, value: bool) -> Done {
        self.0.bool(value);
        Ok(())
    }

    fn serialize_f32(self, value: f32) -> Done {
        // Through its digits, or 0.1 would be written as 0.10000000149011612.
        self.serialize_f64(value.to_string().parse().unwrap_or(f64::NAN))
    }

    #[inline]
    fn serialize_f64(self, value: f64) -> Done {
        Ok(self.0.float(value)?)
    }

    fn serialize_char(self, value: char) -> Done {
        self.serialize_str(value.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    fn serialize_str(self, value: &str) -> Done {
        self.0.text(value);
        Ok(())
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Done {
        self.collect_seq(bytes)
    }

    fn serialize_none(self) -> Done {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Done {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Done {
        self.0.null();
        Ok(())
    }

    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Done {
        if type_name::<T>() == type_name::<CompactText<'_>>() {
            return Ok(self.0.compact(value)?);
        }
        self.0.display(value);
        Ok(())
    }

    fn serialize_unit_struct(self, _: &str) -> Done {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Done {
        self.serialize_str(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Done {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(self, _: &str, _: u32, variant: &str, value: &T) -> Done {
        let mut object = self.open(None, JsonWriter::begin_object)?;
        object.member(variant, value)?;
        object.close(JsonWriter::end_object)
    }

    #[inline]
    fn serialize_seq(self, _: Option<usize>) -> Opened<'a> {
        self.open(None, JsonWriter::begin_array)
    }

    fn serialize_tuple(self, _: usize) -> Opened<'a> {
        self.serialize_seq(None)
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Opened<'a> {
        self.serialize_seq(None)
    }

    fn serialize_tuple_variant(self, _: &str, _: u32, variant: &str, _: usize) -> Opened<'a> {
        self.open(Some(variant), JsonWriter::begin_array)
    }

    #[inline]
    fn serialize_map(self, _: Option<usize>) -> Opened<'a> {
        self.open(None, JsonWriter::begin_object)
    }

    #[inline]
    fn serialize_struct(self, name: &str, _: usize) -> Opened<'a> {
        if name.starts_with("$serde_json::private::") {
            return Ok(Compound { writer: self.0, in_variant: false, raw: true });
        }
        self.serialize_map(None)
    }

    fn serialize_struct_variant(self, _: &str, _: u32, variant: &str, _: usize) -> Opened<'a> {
        self.open(Some(variant), JsonWriter::begin_object)
    }
}

impl Compound<'_> {
    #[inline]
    fn item<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
        value.serialize(Value(self.writer))
    }

    #[inline]
    fn member<T: Serialize + ?Sized>(&mut self, key: &str, value: &T) -> Done {
        if self.raw {
            let text = Json::encode(value)?.to_string();
            serde_json::from_str::<IgnoredAny>(&text).map_err(<Failure as ser::Error>::custom)?;
            return Ok(Tokens::new(&text).try_for_each(|token| self.writer.token(token))?);
        }
        self.writer.key(key);
        self.item(value)
    }

    #[inline]
    fn close(self, end: impl Fn(&mut JsonWriter)) -> Done {
        if !self.raw {
            end(self.writer);
        }
        if self.in_variant {
            self.writer.end_object();
        }
        Ok(())
    }
}

macro_rules! compounds {
    ($($Trait:ident $method:ident($($key:ident)?) $write:ident $end:ident;)+) => {$(
        impl ser::$Trait for Compound<'_> {
            type Ok = ();
            type Error = Failure;

            #[inline]
            fn $method<T: Serialize + ?Sized>(&mut self, $($key: &'static str,)? value: &T) -> Done {
                self.$write($($key,)? value)
            }

            #[inline]
            fn end(self) -> Done {
                self.close(JsonWriter::$end)
            }
        }
    )+};
}

compounds! {
    SerializeSeq serialize_element() item end_array;
    SerializeTuple serialize_element() item end_array;
    SerializeTupleStruct serialize_field() item end_array;
    SerializeTupleVariant serialize_field() item end_array;
    SerializeStruct serialize_field(key) member end_object;
    SerializeStructVariant serialize_field(key) member end_object;
}

impl ser::SerializeMap for Compound<'_> {
    type Ok = ();
    type Error = Failure;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Done {
        if !self.writer.serialize_key(key) {
            return Err(self.writer.cannot_hold("a key that is not a text, a number or a boolean").into());
        }
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
        self.item(value)
    }

    fn end(self) -> Done {
        self.close(JsonWriter::end_object)
    }
}
