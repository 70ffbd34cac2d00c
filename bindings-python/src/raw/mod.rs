//! The bottom layer: the code that uses CPython's C API directly. It imports no other module of this crate.
//!
//! `Ok` and `Err` are laid out here, because PyO3's classes would make a chain take twice as long, are a word larger,
//! and overflow the stack when a deep nest of them is freed.
//!
//! Every unsafe block here and in `fast_paths` relies on two facts:
//!
//! - **Attached.** The thread holds the GIL. The crate starts no thread, and releases the GIL only while the core parses
//!   a text for `locate`, which touches no Python object.
//! - **Frozen.** A result's contents are written before any other code can see the object, and not again until its last
//!   reference is gone. The classes are final and immutable, and there is no other way to make an instance.

#![allow(unsafe_code)]

pub mod call;
mod owned_ref;
pub mod result_object;
mod setup;
#[cfg(guards_shutdown)]
mod shutdown;
pub mod stack;

pub use call::call_one;
pub use owned_ref::{OwnedRef, is_container, untrack};
pub use result_object::{Case, ResultRef};
pub use setup::{guard_allocation, is_main_interpreter, mark_as_sequence};
