//! Small helpers for arguments, texts, calls and signals. They know nothing of results.

pub mod arguments;
pub mod cached;
pub mod calls;
pub mod interrupt;
pub mod pending;
pub mod text;
