//! A result that holds **a value, or every problem found**, each with its place.
//!
//! `?` stops at the first error, so whoever wrote the input fixes one mistake per run. An [`Outcome`] gathers them all:
//!
//! ```
//! use resultant::{Outcome, Problem, combine, ok, problem};
//!
//! fn port(n: u32) -> Outcome<u16> {
//!     match u16::try_from(n) {
//!         Ok(n) if n > 0 => ok(n),
//!         _ => problem(Problem::new("must be between 1 and 65535").with_code("port.range")),
//!     }
//! }
//!
//! let both = combine((port(0).at("http"), port(70_000).at("https")));
//! assert_eq!(
//!     both.report().to_string(),
//!     "error[port.range]: http: must be between 1 and 65535\n\
//!      error[port.range]: https: must be between 1 and 65535\n\
//!      2 problems"
//! );
//! ```
//!
//! # Chain and gather
//!
//! [`map`](Outcome::map) and [`then`](Outcome::then) run on a success only. [`combine`], [`collect`] and [`traverse`]
//! look at every input. Warnings travel through all of them.
//!
//! ```
//! use resultant::{Outcome, catching, ok, traverse};
//!
//! let sizes = traverse(["1", "two", "3", ""], |text| catching(|| text.parse::<u32>())).at("sizes");
//! let places: Vec<String> = sizes.problems().iter().map(|p| p.path().to_string()).collect();
//! assert_eq!(places, ["sizes[1]", "sizes[3]"]);
//!
//! let doubled: Outcome<u32> = ok(21).warn("a guess").map(|n| n * 2);
//! assert_eq!(doubled.to_json()?, r#"{"value":42,"warnings":[{"message":"a guess"}]}"#);
//! # Ok::<(), resultant::Problems>(())
//! ```
//!
//! # Beside `std`
//!
//! An outcome converts to and from [`Result`], and [`Problems`] is an [`Error`](std::error::Error), so `?` works.
//! Inside [`binding`], `?` leaves the block and keeps the warnings.
//!
//! ```
//! use resultant::{Outcome, binding, ok};
//!
//! fn half(n: u32) -> Outcome<u32> {
//!     ok(n).ensure(|n| n % 2 == 0, "must be even").map(|n| n / 2)
//! }
//!
//! fn main() -> Result<(), Box<dyn std::error::Error>> {
//!     let quarter = binding(|c| {
//!         let half_way = c.bind(half(12))?;
//!         c.bind(half(half_way))
//!     });
//!     assert_eq!(quarter.into_result()?, 3);
//!     Ok(())
//! }
//! ```
//!
//! # Features
//!
//! - `locate` adds `SourceFile`, which reads a JSON, YAML, TOML or CSV file and gives every serde error its line, and
//!   `Outcome::locate`, which finds each problem's line in such a text from its path.
//! - `serde` lets an [`Outcome`] or a [`Problem`] be a field of your own types, in any self-describing format.

#![deny(unsafe_code)]

mod causes;
mod chain;
mod codes;
mod collector;
// Without `locate`, the data is only ever made from JSON that has no places.
#[cfg_attr(not(feature = "locate"), allow(dead_code))]
mod data;
mod deserialize;
mod exit;
#[cfg(feature = "locate")]
mod file;
mod gather;
#[doc(hidden)]
pub mod host;
mod json;
mod lazy;
#[cfg(feature = "locate")]
mod locate;
pub mod monitor;
mod outcome;
mod panic;
mod parts;
mod path;
mod path_syntax;
mod problem;
mod problems;
#[cfg(feature = "locate")]
mod read;
mod report;
mod source;
mod suggest;
mod sync;
mod text;
mod warnings;

pub use collector::{Binding, Collector, Stop, binding};
pub use gather::{
    Build, Combine, Partition, build, collect, combine, partition, traverse, traverse_map, traverse_map_until_problem,
    traverse_until_problem,
};
pub use json::{Dialect, Json, ProblemDetailsOptions};
pub use lazy::{Lazy, Shared, lazy};
pub use outcome::{Outcome, catching, from_problems, ok, problem, using};
pub use path::{Path, Segment, ToSegment};
pub use path_syntax::parse_path;
pub use problem::{Problem, Severity, Warning};
pub use problems::Problems;
pub use report::{Report, use_color};
pub use source::{Source, SourceText};
pub use text::Text;
#[cfg(feature = "locate")]
pub use {file::SourceFile, read::Format};

/// Runs the Rust samples of the manual.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/rust.md")]
#[doc = include_str!("../../docs/monitor.md")]
#[doc = include_str!("../../docs/recipes.md")]
#[cfg_attr(feature = "locate", doc = include_str!("../../docs/files.md"))]
struct Manual;
