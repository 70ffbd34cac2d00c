//! What the conformance cases cannot say: the laws, the Rust types, and hard input for the formats.

mod arbitrary;
#[cfg(feature = "serde")]
mod frozen_serde;
mod json;
mod json_paths;
mod laws;
mod lazy;
#[cfg(feature = "locate")]
mod locate;
mod public_message;
mod reader_limits;
mod report;
#[cfg(feature = "locate")]
mod serde_errors;
#[cfg(feature = "serde")]
mod serde_feature;
#[cfg(feature = "locate")]
mod source_file;
mod suggest;
mod terminate;
mod types;
