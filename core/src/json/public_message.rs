//! Keeps an error's fields from an HTTP client, where the message only lists them.

use std::any::type_name;
use std::fmt::Display;

use super::Json;
use crate::Problem;
use crate::problem::Privacy;

/// A message is searched for this many of an error's keys, so that the search stays linear.
const KEYS_SEARCHED: usize = 64;

/// A name for an error's type, if `message` looks like a list of its fields: as JSON, or as a language prints a record.
///
/// `keys` has the keys of an error that is a map, and is `None` for a list.
pub fn generated_name<'a>(message: &'a str, keys: Option<&[impl AsRef<str>]>) -> Option<&'a str> {
    let is_in_name = |c: char| c.is_alphanumeric() || "_.$<>".contains(c);
    let (name, rest) = message.split_at(message.find(|c| !is_in_name(c))?);
    let Some(keys) = keys else {
        let is_listing = if name.is_empty() { rest.starts_with(['[', '(', '{']) } else { rest.starts_with("([") };
        return is_listing.then_some("array");
    };
    if name.is_empty() {
        return rest.starts_with('{').then_some("object");
    }
    let fields = match keys {
        [] => rest.strip_prefix(['[', '('])?,
        _ => rest.strip_prefix(' ').unwrap_or(rest).strip_prefix(['[', '(', '{'])?,
    };
    let is_listed = |key: &str| fields.contains(&format!("{key}=")) || fields.contains(&format!("'{key}'"));
    keys.iter().take(KEYS_SEARCHED).all(|key| is_listed(key.as_ref())).then_some(name)
}

/// Whether the program gave the message. One that was read from JSON or a handle cannot be known to be given.
pub fn has_given_message<E>(problem: &Problem<E>) -> bool {
    matches!(problem.details().privacy.0, Privacy::Given)
}

/// The name to show in place of the message, if that only lists the fields of `error`, the problem's own error.
fn name_of_data<E: Display>(problem: &Problem<E>, error: &Json) -> Option<String> {
    let message = problem.message();
    if has_given_message(problem) && !message.starts_with(error.as_str()) {
        return None;
    }
    let keys = match error.members() {
        Some(members) => Some(members.into_iter().map(|(key, _)| key).collect::<Vec<_>>()),
        None if error.as_str().starts_with('[') => None,
        None => return None,
    };
    generated_name(&message, keys.as_deref()).map(str::to_owned)
}

/// Notes the name to show in place of the message, if that only lists the fields of `error`, the problem's own error.
/// The note lasts when the error becomes a text, as it does in `lenient`.
pub fn hide_fields<E: Display>(problem: &mut Problem<E>, error: &Json) {
    if let Some(name) = name_of_data(problem, error) {
        problem.details_mut().privacy.0 = Privacy::Hides(Box::new((problem.message().into(), name.into())));
    }
}

/// The error, if its type is one that holds any JSON. Any other type's `Display` was written by hand.
pub(crate) fn error_as_data<E: Display>(problem: &Problem<E>) -> Option<Json> {
    let is_data = [type_name::<Json>(), type_name::<serde_json::Value>()].contains(&type_name::<E>());
    is_data.then(|| problem.error().to_string().parse().ok()).flatten()
}

/// What to show in place of the message, if that would show the fields of an error.
pub(super) fn replacement<E: Display>(problem: &Problem<E>) -> Option<String> {
    match &problem.details().privacy.0 {
        Privacy::Hides(hidden) => Some(problem.message().replace(hidden.0.as_str(), &hidden.1)),
        _ => name_of_data(problem, &error_as_data(problem)?),
    }
}
