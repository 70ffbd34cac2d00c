//! Tells another service's failure, such as `{"success":false,"error":"card declined"}`, from a success of ours.

use std::fmt::Write;

/// The members in which other formats say what went wrong.
pub(super) const ERROR_MEMBERS: [&str; 3] = ["error", "errors", "message"];

/// Whether this compact JSON is neither null nor empty.
pub(super) fn is_not_empty(json: &str) -> bool {
    !["null", "\"\"", "[]", "{}"].contains(&json)
}

/// Why a document with no value to show is not a result, if any of these members is not empty.
///
/// `members` has the compact JSON of each of the [`ERROR_MEMBERS`] that is there.
pub(super) fn refusal<'a>(members: impl IntoIterator<Item = (&'a str, String)>) -> Option<String> {
    let mut quoted = String::new();
    for (name, json) in members {
        if is_not_empty(&json) {
            let joint = if quoted.is_empty() { "" } else { " and " };
            write!(quoted, "{joint}`{name}`: {json}").expect("a string takes any text");
        }
    }
    (!quoted.is_empty()).then(|| format!("it is a failure in another format, with {quoted}"))
}
