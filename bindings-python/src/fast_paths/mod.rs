//! The top layer: the classes `Ok` and `Err`, and the few functions that every chain calls, written against the C API.
//!
//! Each function handles the usual case itself, and hands any other to the safe function in `operations`. `raw` states
//! the two facts that the unsafe blocks rely on.

#![allow(unsafe_code)]

mod classes;
mod functions;

pub use classes::install;
