//! What this workspace's language bindings need beyond the public API. It may change in any release.
//!
//! This is the top layer of the crate: no other module here imports it.

use crate::{Json, Lazy, Outcome, Problem, Problems, Report, Segment, Severity, Shared, Source, Text, Warning};

pub use crate::codes::*;
pub use crate::deserialize::from_json as deserialize;
pub use crate::json::{
    JsonWriter, MAX_BYTES, MAX_DEPTH, Number, ProblemView, ReadError, Token, Tokens, generated_name, has_given_message,
    hide_fields, read_json, read_problem_details, too_long, write_json,
};
pub use crate::lazy::Broken;
pub use crate::panic::panic_message;
pub use crate::parts::{from_parts, into_parts};
pub use crate::problem::Details;
pub use crate::report::color_allowed;
pub use crate::suggest::{did_you_mean, nearest};
pub use crate::sync::{after_fork, before_fork, init_once};
#[cfg(feature = "locate")]
pub use crate::{data::Event, data::Node, file::Reading, locate::Places, read::Moment};

/// Every field but the error and the severity, with each text as it was given.
#[inline]
pub fn details<E>(problem: &Problem<E>) -> &Details {
    problem.details()
}

/// The same, to change.
pub fn details_mut<E>(problem: &mut Problem<E>) -> &mut Details {
    problem.details_mut()
}

/// Sets a message that was read, and so cannot be known to have been given.
pub fn with_stored_message<E>(problem: Problem<E>, message: Text) -> Problem<E> {
    problem.with_stored_message(message)
}

/// [`Problem::with_code`], in place.
#[inline]
pub fn set_code<E>(problem: &mut Problem<E>, code: Text) {
    problem.details_mut().code = code.non_empty();
}

/// [`Problem::at`] for one segment, which it takes without a copy.
#[inline(always)]
pub fn push_parent<E>(problem: &mut Problem<E>, parent: Segment) {
    problem.details_mut().path.push_parent(parent);
}

/// The text before the NUL that `text` must end in. It is copied in one step.
#[inline(always)]
pub fn text_with_nul(text: &str) -> Text {
    Text::with_nul(text)
}

/// Whether the text was valid Unicode as it was given.
#[inline]
pub fn is_unicode(text: &Text) -> bool {
    text.is_unicode()
}

/// Makes the text's bytes keep their address when it is moved. C may hold that address.
#[inline]
pub fn move_to_heap(text: &mut Text) {
    text.move_to_heap();
}

/// The JSON text, for [`move_to_heap`].
#[inline]
pub fn json_text_mut(json: &mut Json) -> &mut Text {
    &mut json.0
}

/// The name of a source, as it was given.
pub fn source_name(source: &Source) -> Option<&Text> {
    source.name.as_ref()
}

/// The same span under another name. The empty name is no name.
pub fn with_source_name(mut source: Source, name: Text) -> Source {
    source.name = name.non_empty();
    source
}

/// The JSON text, with the NUL after it that C needs.
pub fn json_text(json: &Json) -> &Text {
    &json.0
}

/// Sets the severity, as the operation that adds a problem does.
pub fn set_severity<E>(problem: &mut Problem<E>, severity: Severity) {
    problem.severity = severity;
}

/// A problem as a warning or a note. Its message becomes its error; `show` gives that where none was given.
pub fn into_warning<E>(problem: Problem<E>, severity: Severity, show: impl FnOnce(E) -> Text) -> Warning {
    problem.into_warning(severity, show)
}

/// [`Outcome::strict`], for a text that may not be valid Unicode.
#[track_caller]
pub fn strict<T, E>(outcome: Outcome<T, E>, f: impl FnMut(Text) -> E) -> Outcome<T, E> {
    outcome.strict_as_given(f)
}

/// [`Outcome::lenient`], for an error whose text may not be valid Unicode.
pub fn lenient<T, E>(outcome: Outcome<T, E>, value: T, show: impl Fn(E) -> Text) -> Outcome<T, E> {
    outcome.lenient_showing(value, show)
}

/// [`Outcome::locate`], or [`Outcome::locate_as`] if there is a format.
#[cfg(feature = "locate")]
#[track_caller]
pub fn locate<T, E>(outcome: Outcome<T, E>, name: Text, text: &str, format: Option<crate::Format>) -> Outcome<T, E> {
    outcome.locate_in(name, text, format)
}

/// What [`SourceFile`](crate::SourceFile) needs in a language whose problems and values are its own.
#[cfg(feature = "locate")]
pub mod file {
    use std::fmt::Display;

    use super::{Node, Reading};
    use crate::{Outcome, Problem, SourceFile, Text};

    /// [`SourceFile::read`], under a name that may not be valid Unicode.
    pub fn read(name: Text, path: &std::path::Path) -> SourceFile {
        SourceFile::read_as(name, path)
    }

    /// A file whose bytes the language has read itself, so that its own rules for paths and signals hold.
    pub fn of_bytes(name: Text, bytes: std::io::Result<Vec<u8>>) -> SourceFile {
        SourceFile::of_bytes(name, bytes)
    }

    /// The name and the text, each with the NUL after it that C needs.
    pub fn texts(file: &SourceFile) -> (&Text, &Text) {
        file.texts()
    }

    /// The file's data, and the problems and warnings of reading it.
    pub fn reading(file: &SourceFile) -> Reading<'_> {
        file.reading()
    }

    /// [`SourceFile::check`], for an `f` that takes the data as it is stored.
    pub fn check<U, E: From<String> + Display>(
        file: &SourceFile,
        f: impl FnOnce(Node<'_>) -> Outcome<U, E>,
    ) -> Outcome<U, E> {
        file.check_data(f)
    }

    /// Whether it is read as CSV.
    pub fn is_table(file: &SourceFile) -> bool {
        file.is_table()
    }

    /// Makes one problem of those that several records of a CSV have because of its header.
    pub fn fold_columns<E>(
        file: &SourceFile,
        problems: Vec<Problem<E>>,
        message: impl Fn(&Problem<E>) -> String,
    ) -> Vec<Problem<E>> {
        file.fold_columns(problems, message)
    }
}

/// [`Report::with_source`], or for a CSV what `with_file` does.
pub fn with_text<'a, E>(report: Report<'a, E>, name: &'a str, text: &'a str, is_table: bool) -> Report<'a, E> {
    report.with_text(name, text, is_table)
}

/// The problems, to change in place.
pub fn problems_mut<T, E>(outcome: &mut Outcome<T, E>) -> &mut [Problem<E>] {
    outcome.problems_mut()
}

/// `None` for no problems.
pub fn problems<E>(problems: Vec<Problem<E>>) -> Option<Problems<E>> {
    Problems::from_vec(problems)
}

/// An outcome that only carries what has been read already, so the monitor does not follow it.
pub fn unmonitored<T, E>(state: Result<T, Problems<E>>) -> Outcome<T, E> {
    Outcome::bare(state)
}

/// Keeps this copy's monitor off, whatever the environment says. A language with a monitor of its own calls it on loading.
pub fn disable_monitor() {
    crate::monitor::disable();
}

/// Any step on a lazy's outcome, deferred.
pub fn lazy_step<T: Shared, E: Shared>(
    lazy: Lazy<T, E>,
    f: impl FnOnce(Outcome<T, E>) -> Outcome<T, E> + Send + 'static,
) -> Lazy<T, E> {
    lazy.step(f)
}

/// [`Lazy::get`], with an error in place of its panic.
pub fn lazy_get<T: Shared, E: Shared>(lazy: &Lazy<T, E>) -> Result<Outcome<T, E>, Broken> {
    lazy.try_get()
}

/// Whether a new outcome may need a tracker.
#[inline]
pub fn monitor_may_be_on() -> bool {
    crate::monitor::may_be_on()
}
