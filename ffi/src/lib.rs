//! Opaque handles that carry a result between Rust, C, Python, Java and Kotlin.
//!
//! [`functions!`] offers a check that is written in Rust to all of them, with no `unsafe` and no glue. A function with any
//! other signature returns a result like this:
//!
//! ```
//! use resultant::{Outcome, ok};
//! use resultant_ffi::{Value, adopt, guard, rslt_result_t};
//!
//! fn port(n: i64) -> Outcome<i64> {
//!     ok(n).ensure(|n| (1..65536).contains(n), "must be between 1 and 65535")
//! }
//!
//! #[unsafe(no_mangle)]
//! pub extern "C" fn check_port(n: i64) -> *mut rslt_result_t {
//!     guard(|| port(n).map(Value::from).map_error(Value::from))
//! }
//!
//! // SAFETY: the handle is fresh, and nothing else uses it.
//! let taken = unsafe { adopt(check_port(0)) };
//! assert_eq!(taken.problems()[0].message(), "must be between 1 and 65535");
//! ```
//!
//! The maker and the taker of a handle may be separately built copies of this crate.

#[cfg(feature = "c-api")]
mod c;
mod contents;
mod fields;
#[cfg(unix)]
mod fork;
mod functions;
mod handle;
#[cfg(any(unix, windows))]
mod library;
mod panic;
mod pin;
mod pointer;
mod portable;
mod stack;
mod table;
mod value;

pub use handle::{adopt, export, guard};
pub use pointer::Pointer;
pub use portable::{Portable, misuse};
pub use table::{ABI_VERSION, rslt_result_t};
pub use value::Value;

#[cfg(any(unix, windows))]
#[doc(hidden)]
pub use library::{Function, Library};

// For this workspace's bindings, and for what `functions!` expands to. These may change in any release.
#[doc(hidden)]
pub use {
    functions::{FunctionTable, TableEntry, call_function},
    handle::{Handle, borrow},
    portable::{as_warning, from_json, from_problem_details, lenient, map_error, to_problem_details, too_long},
    resultant::host::panic_message,
    stack::stack_bounds,
};
