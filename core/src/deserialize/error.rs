//! The error that ends one run, with the way from the root to it.

use std::fmt::{self, Debug, Display};

use serde::de::{self, Expected, Unexpected};

use super::{Shape, Step};
use crate::{Problem, suggest};

/// So many of a type's keys or variants are listed in a message.
const LISTED: usize = 8;

pub(super) enum Why {
    Invalid(String),
    Missing(&'static str),
    UnknownKey(String, &'static [&'static str]),
    UnknownVariant(String, &'static [&'static str]),
    /// A list or map that has a frame has no more children to look at.
    Exhausted,
}

impl Why {
    /// `present` has the declared keys of the map that the error is in, which are no use as a hint.
    pub(super) fn into_problem(self, present: &[&str]) -> Problem {
        let (code, hint) = match &self {
            Self::Missing(_) => ("missing", None),
            Self::UnknownKey(key, known) => {
                ("unknown", suggest::did_you_mean(key, known.iter().copied().filter(|known| !present.contains(known))))
            }
            Self::UnknownVariant(name, known) => ("invalid", suggest::did_you_mean(name, known.iter().copied())),
            Self::Invalid(_) | Self::Exhausted => ("invalid", None),
        };
        Problem::new(self.to_string()).with_code(code).with_help(hint.unwrap_or_default())
    }
}

/// The problem of a missing field that has its key in its path.
pub(super) fn required() -> Problem {
    Problem::new("is required".to_owned()).with_code("missing")
}

impl Display for Why {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (what, name, known) = match self {
            Self::Invalid(why) => return f.write_str(why),
            Self::Missing(field) => return write!(f, "missing field `{field}`"),
            Self::Exhausted => return f.write_str("has problems"),
            Self::UnknownKey(key, known) => ("field", key, known),
            Self::UnknownVariant(name, known) => ("variant", name, known),
        };
        write!(f, "unknown {what} `{name}`")?;
        for (position, word) in known.iter().take(LISTED).enumerate() {
            write!(
                f,
                "{}`{word}`",
                if position > 0 {
                    ", "
                } else if known.len() > 1 {
                    ", expected one of "
                } else {
                    ", expected "
                }
            )?;
        }
        if known.len() > LISTED { write!(f, " and {} more", known.len() - LISTED) } else { Ok(()) }
    }
}

pub(super) struct Failure {
    pub(super) why: Why,
    /// Innermost first.
    pub(super) trail: Vec<Step>,
    /// The shape of the list or map whose own visitor gave the error, if one did.
    pub(super) raised_by: Option<Shape>,
}

// Boxed, so that the results of a good document stay small.
pub(super) struct Error(pub(super) Box<Failure>);

impl Error {
    #[cold]
    pub(super) fn new(why: Why) -> Self {
        Self(Box::new(Failure { why, trail: Vec::new(), raised_by: None }))
    }

    pub(super) fn into_failure(self) -> Failure {
        *self.0
    }

    #[cold]
    pub(super) fn under(mut self, step: Step) -> Self {
        self.0.trail.push(step);
        self
    }
}

impl de::Error for Error {
    fn custom<T: Display>(why: T) -> Self {
        Self::new(Why::Invalid(why.to_string()))
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let found = match found {
            Unexpected::Unit => Unexpected::Other("null"),
            Unexpected::Seq => Unexpected::Other("list"),
            other => other,
        };
        Self::custom(format_args!("invalid type: {found}, expected {expected}"))
    }

    fn missing_field(field: &'static str) -> Self {
        Self::new(Why::Missing(field))
    }

    fn unknown_field(field: &str, known: &'static [&'static str]) -> Self {
        Self::new(Why::UnknownKey(field.to_owned(), known))
    }

    fn unknown_variant(variant: &str, known: &'static [&'static str]) -> Self {
        Self::new(Why::UnknownVariant(variant.to_owned(), known))
    }
}

impl std::error::Error for Error {}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.why.fmt(f)
    }
}

impl Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
