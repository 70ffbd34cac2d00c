//! The values that every language can hold.

use std::fmt::{self, Display};

use resultant::host::{Number, Token};
use resultant::{Json, Problem, Text};
use serde::ser::{Error, Serialize, Serializer};

use crate::Pointer;

/// What a handle holds as its value, or as a problem's error.
// The layout is part of the C ABI: all zeros is `None`, and the size is that of `rslt_value_t`.
#[derive(Clone, Debug, Default)]
#[repr(u64)]
#[non_exhaustive]
pub enum Value {
    /// Null, or nothing.
    #[default]
    None = 0,
    /// A boolean.
    Bool(bool),
    /// An integer.
    Int(i64),
    /// A floating-point number. Equality is by bits.
    Double(f64),
    /// A text.
    Text(Text),
    /// Bytes. JSON cannot hold them.
    Bytes(Box<[u8]>),
    /// An array, an object, or a number that neither `Int` nor `Double` holds.
    Json(Json),
    /// A C pointer. It means nothing to JSON, Python or the JVM.
    Pointer(Pointer),
    /// What a C function gives for bad input where it cannot give a failure. No result ever holds one.
    #[doc(hidden)]
    Refused(Box<Problem<Value>>),
}

impl Value {
    /// Fails for the value that stands for bad input.
    #[inline]
    pub(crate) fn checked(self) -> Result<Self, Problem<Self>> {
        match self {
            Self::Refused(problem) => Err(*problem),
            value => Ok(value),
        }
    }

    /// Its display text, with the bytes of a text as they were given.
    pub(crate) fn into_text(self) -> Text {
        match self {
            Self::Text(text) => text,
            other => other.to_string().into(),
        }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::None, Self::None) => true,
            (Self::Bool(a), Self::Bool(b)) => a == b,
            (Self::Int(a), Self::Int(b)) => a == b,
            (Self::Double(a), Self::Double(b)) => a.to_bits() == b.to_bits(),
            (Self::Text(a), Self::Text(b)) => a == b,
            (Self::Bytes(a), Self::Bytes(b)) => a == b,
            (Self::Json(a), Self::Json(b)) => a == b,
            (Self::Pointer(a), Self::Pointer(b)) => a.get() == b.get(),
            (Self::Refused(a), Self::Refused(b)) => a == b,
            _ => false,
        }
    }
}

impl Eq for Value {}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => f.write_str("null"),
            Self::Bool(value) => value.fmt(f),
            Self::Int(value) => value.fmt(f),
            Self::Double(value) => write!(f, "{value:?}"),
            Self::Text(text) => text.fmt(f),
            Self::Bytes(bytes) => write!(f, "{} bytes", bytes.len()),
            Self::Json(json) => json.fmt(f),
            Self::Pointer(_) => f.write_str("a pointer"),
            Self::Refused(problem) => problem.error().fmt(f),
        }
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::None => serializer.serialize_unit(),
            Self::Bool(value) => value.serialize(serializer),
            Self::Int(value) => value.serialize(serializer),
            Self::Double(value) => value.serialize(serializer),
            Self::Text(text) => text.serialize(serializer),
            Self::Json(json) => json.serialize(serializer),
            Self::Bytes(_) => Err(S::Error::custom("it is bytes")),
            Self::Pointer(_) => Err(S::Error::custom("it is a pointer")),
            Self::Refused(_) => Err(S::Error::custom(self)),
        }
    }
}

/// A scalar becomes the plain kind that holds it.
impl From<Json> for Value {
    fn from(json: Json) -> Self {
        match json.tokens().next() {
            Some(Token::Null) => Self::None,
            Some(Token::Bool(value)) => Self::Bool(value),
            Some(Token::Text(text)) => Self::Text((*text).into()),
            Some(Token::Number(digits)) => match Number::of(digits) {
                Number::Int(value) => Self::Int(value),
                Number::Float(value) => Self::Double(value),
                Number::BigInt(_) | Number::Decimal(_) => Self::Json(json),
            },
            _ => Self::Json(json),
        }
    }
}

impl From<()> for Value {
    fn from((): ()) -> Self {
        Self::None
    }
}

macro_rules! conversions {
    ($($type:ty => $variant:ident),+) => {$(
        impl From<$type> for Value {
            #[inline]
            fn from(value: $type) -> Self {
                Self::$variant(value.into())
            }
        }
    )+};
}
conversions!(bool => Bool, i64 => Int, f64 => Double, Text => Text, String => Text, &str => Text, Vec<u8> => Bytes);
