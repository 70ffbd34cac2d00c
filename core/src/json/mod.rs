//! JSON: the wire format, its dialect, and problem details.

mod budget;
mod decode;
mod details;
#[cfg(feature = "serde")]
mod false_probe;
mod foreign;
mod number;
#[cfg(feature = "serde")]
mod own_members;
mod phrase;
mod public_message;
mod read;
mod read_details;
mod sarif;
#[cfg(feature = "serde")]
mod serde_impls;
mod serializer;
mod tokens;
mod typed;
mod value;
mod write;
mod writer;

pub use decode::too_long;
pub use details::ProblemDetailsOptions;
pub use number::Number;
pub(crate) use public_message::error_as_data;
pub use public_message::{generated_name, has_given_message, hide_fields};
pub use read::{ReadError, read_json};
pub use read_details::read_problem_details;
pub use tokens::{Token, Tokens};
pub use value::Json;
pub use write::{Dialect, ProblemView, write_json};
pub use writer::JsonWriter;
pub(crate) use {budget::Budget, value::JSON_NEWTYPE};
pub(crate) use {decode::without_position, typed::decode};

/// How many arrays and objects a value or an error may nest, on reading and on writing.
pub const MAX_DEPTH: usize = 256;

/// How large a document the readers take unless told otherwise: 256 MiB.
pub const MAX_BYTES: usize = 256 << 20;
