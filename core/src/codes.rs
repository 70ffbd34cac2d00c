//! The codes of the problems that the library itself makes.

/// The caller broke a rule of the API.
pub const MISUSE: &str = "resultant.misuse";
/// A text is not a result.
pub const DECODE: &str = "resultant.decode";
/// JSON cannot hold a value.
pub const ENCODE: &str = "resultant.encode";
/// A panic was stopped at a boundary.
pub const PANIC: &str = "resultant.panic";
