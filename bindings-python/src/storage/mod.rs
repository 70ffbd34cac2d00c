//! How problems and results are stored, and the classes `Source`, `Problem` and `Problems`.

pub mod core_problem;
pub mod exception;
pub mod monitor;
pub mod path;
pub mod problem;
pub mod problems;
pub mod result;
pub mod result_builder;
pub mod source;
pub mod source_file;
pub mod stored_list;
pub mod stored_problem;
