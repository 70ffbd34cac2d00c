//! The code that uses the C API directly. The rest of the crate is safe PyO3.
//!
//! `Ok` and `Err` are made here because PyO3's classes cost a chain twice as much, are a word larger, and overflow
//! the stack when a deep nest of them is freed.
//!
//! Two facts carry every block in these modules:
//!
//! - **Attached.** The crate starts no thread, and detaches from the interpreter only while the core parses a text for
//!   `locate`, which touches no Python object. All other code, destructors included, runs attached.
//! - **Frozen.** A result's one word is written before any other code can see the object, and not again until its
//!   last reference is gone. The classes are final and immutable, and have no other way to be made.

#![allow(unsafe_code)]

mod classes;
mod held;
mod hot;
mod object;
#[cfg(guards_shutdown)]
mod shutdown;
pub mod thread;

pub use classes::{guard_allocation, install, is_main_interpreter, mark_as_sequence};
pub use held::{Held, is_container, untrack};
pub use hot::call_one;
pub use object::{Case, Res};
