//! Results as JSON, problem details, reports, pickles and handles, and back.

pub mod crossing;
pub mod decode;
pub mod encode;
pub mod functions;
pub mod json;
pub mod pickle;
pub mod portable;
pub mod problem_details;
pub mod report;
pub mod source_file;
pub mod unicode;
