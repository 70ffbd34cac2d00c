//! The code that uses the C API directly. The rest of the crate is safe PyO3.
//!
//! `Ok` and `Err` are made here because PyO3's classes cost a chain twice as much, are a word larger, and overflow
//! the stack when a deep nest of them is freed.
//!
//! Two facts carry every block in these modules:
//!
//! - **Attached.** The crate starts no thread and never detaches from the interpreter, so all of its code, destructors
//!   included, runs attached.
//! - **Frozen.** A result's one word is written before any other code can see the object, and not again until its
//!   last reference is gone. The classes are final and immutable, and have no other way to be made.

#![allow(unsafe_code)]

mod classes;
mod held;
mod hot;
mod object;
pub mod thread;

pub use classes::{install, mark_as_sequence};
pub use held::{Held, is_container, untrack};
pub use object::{Case, Res};
