//! The codes of the problems that the library itself makes.

/// The caller broke a rule of the API.
pub const MISUSE: &str = "resultant.misuse";
/// A text is not a result.
pub const DECODE: &str = "resultant.decode";
/// JSON cannot hold a value.
pub const ENCODE: &str = "resultant.encode";
/// A panic was stopped at a boundary.
pub const PANIC: &str = "resultant.panic";

#[cfg(feature = "locate")]
pub use files::*;

#[cfg(feature = "locate")]
mod files {
    /// A note: a text gave no places.
    pub const LOCATE: &str = "resultant.locate";
    /// A file is neither UTF-8 nor UTF-16.
    pub const ENCODING: &str = "resultant.encoding";
    /// A file breaks the rules of its format.
    pub const SYNTAX: &str = "resultant.syntax";
    /// A key or a heading is repeated.
    pub const DUPLICATE: &str = "resultant.duplicate";
    /// A file is past one of the limits.
    pub const LIMIT: &str = "resultant.limit";
    /// A warning: a YAML tag is outside the core schema.
    pub const TAG: &str = "resultant.tag";
    /// A note: lines above a CSV's header were passed over.
    pub const PREAMBLE: &str = "resultant.preamble";
}
