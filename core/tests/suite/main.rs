//! What the conformance cases cannot say: the laws, the Rust types, and hard input for the formats.

mod arbitrary;
mod json;
mod json_paths;
mod laws;
mod lazy;
#[cfg(feature = "locate")]
mod locate;
mod report;
#[cfg(feature = "serde")]
mod serde_feature;
mod terminate;
mod types;
