//! The one reader of each format. Both `parse` and `locate` stand on it, so they cannot disagree.
//!
//! A reader goes through the text once, with no recursion, and hands what it finds to a [`Builder`]. For `parse` the
//! builder keeps everything. For `locate` in a plain text it keeps only the keys and items that some path asks for.

mod builder;
pub(crate) mod csv;
mod flaw;
mod format;
mod json;
mod json_tokens;
mod keys;
mod numbers;
mod spans;
mod toml;
mod toml_tables;
mod yaml;
mod yaml_aliases;
mod yaml_scalars;

pub(crate) use builder::{Builder, Document, Remark};
pub(crate) use flaw::{Flaw, FlawKind};
pub use format::Format;
pub(crate) use format::{Options, read};
pub(crate) use keys::{Constant, WantedKeys, index_of, loose_form, text_of};
pub(crate) use spans::first_line;
pub use toml::Moment;
