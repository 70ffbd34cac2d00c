//! One problem, and all that is known about it.

use std::error::Error;
use std::fmt::{self, Display};
use std::hash::{Hash, Hasher};

use crate::{Path, Source, Text};

/// How serious a [`Problem`] is. The operation that adds it to an outcome sets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    /// The outcome has no value.
    Error,
    /// Worth fixing, but the value is still usable.
    Warning,
    /// Worth knowing. [`strict`](crate::Outcome::strict) leaves it alone.
    Note,
}

impl Severity {
    /// `error`, `warning` or `note`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

impl Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// A warning or a note: a problem whose error is its text.
pub type Warning = Problem<Text>;

/// An error and its place. It displays as one line:
///
/// ```
/// use resultant::{Problem, Source};
///
/// let problem = Problem::new("must be between 1 and 65535")
///     .with_code("port.range")
///     .with_source(Source::named("app.toml").with_start(3, 8))
///     .at(("servers", 0, "port"));
/// assert_eq!(problem.to_string(), "app.toml:3:8: error[port.range]: servers[0].port: must be between 1 and 65535");
/// ```
#[derive(Clone)]
pub struct Problem<E = String> {
    error: E,
    pub(crate) severity: Severity,
    /// Boxed on first use, so that a bare problem allocates nothing.
    details: Option<Box<Details>>,
}

/// The parts of a problem that do not depend on its error's type.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Details {
    /// The message, if one was given.
    pub message: Option<Text>,
    /// Never empty.
    pub code: Option<Text>,
    /// Never empty.
    pub help: Option<Text>,
    /// The place in the data.
    pub path: Path,
    /// The place in a text; never one with no parts.
    pub source: Option<Source>,
    /// Outermost first.
    pub causes: Vec<Text>,
    /// The display text of a caught error, for `Debug`, which cannot ask the error for it.
    pub(crate) error_text: Uncompared<Option<Text>>,
    pub(crate) privacy: Uncompared<Privacy>,
}

/// What is known about whether an HTTP client may see a problem's message.
#[derive(Clone, Debug, Default)]
pub(crate) enum Privacy {
    /// Nothing. The message was not given, or it was read from JSON or a handle.
    #[default]
    Unknown,
    /// The program gave the message.
    Given,
    /// The error was data before it became a text. These are the text that lists its fields, and the name to show for it.
    Hides(Box<(Text, Text)>),
}

/// A value that takes no part in equality or the hash.
#[derive(Clone, Debug, Default)]
pub(crate) struct Uncompared<T>(pub(crate) T);

impl<T> PartialEq for Uncompared<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Uncompared<T> {}

impl<T> Hash for Uncompared<T> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

static NO_DETAILS: Details = Details {
    message: None,
    code: None,
    help: None,
    path: Path::EMPTY,
    source: None,
    causes: Vec::new(),
    error_text: Uncompared(None),
    privacy: Uncompared(Privacy::Unknown),
};

/// A chain of causes is cut at this length. An error that makes its sources on demand can loop without repeating one.
const MAX_CAUSES: usize = 100;

impl<E> Problem<E> {
    /// A problem with this error and nothing else.
    #[inline]
    pub fn new(error: E) -> Self {
        Self { error, severity: Severity::Error, details: None }
    }

    /// A problem whose causes are the texts of the error's [`source`](Error::source) chain.
    pub fn from_error(error: E) -> Self
    where
        E: Error,
    {
        let mut chain: Vec<&dyn Error> = Vec::new();
        let mut next = error.source();
        while let Some(cause) = next {
            // A first field shares its owner's address, so a repeat is the same address with the same text.
            let repeats = |seen: &&dyn Error| std::ptr::addr_eq(*seen, cause) && seen.to_string() == cause.to_string();
            if chain.len() == MAX_CAUSES || chain.iter().any(repeats) {
                break;
            }
            chain.push(cause);
            next = cause.source();
        }
        let causes: Vec<String> = chain.iter().map(ToString::to_string).collect();
        let mut problem = Self::new(error).with_causes(causes);
        problem.details_mut().error_text.0 = Some(problem.error.to_string().into());
        problem
    }

    /// Gives the message, in place of the error's display text.
    #[must_use]
    pub fn with_message(mut self, message: impl Into<Text>) -> Self {
        let (details, message): (_, Text) = (self.details_mut(), message.into());
        let repeats_stored = details.message.as_ref().is_some_and(|stored| message.starts_with(stored.as_str()));
        if !repeats_stored && matches!(details.privacy.0, Privacy::Unknown) {
            details.privacy.0 = Privacy::Given;
        }
        details.message = Some(message);
        self
    }

    /// Sets a message that was read. Nobody knows whether it was given or was the display text of the writer's error.
    pub(crate) fn with_stored_message(mut self, message: impl Into<Text>) -> Self {
        let details = self.details_mut();
        details.message = Some(message.into());
        if matches!(details.privacy.0, Privacy::Given) {
            details.privacy.0 = Privacy::Unknown;
        }
        self
    }

    /// Sets the code, for programs: `port.range`.
    #[must_use]
    pub fn with_code(mut self, code: impl Into<Text>) -> Self {
        self.details_mut().code = code.into().non_empty();
        self
    }

    /// Sets the help, for people: how to fix it.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<Text>) -> Self {
        self.details_mut().help = help.into().non_empty();
        self
    }

    /// Sets the place in a text.
    #[must_use]
    pub fn with_source(mut self, source: Source) -> Self {
        self.details_mut().source = source.non_empty();
        self
    }

    /// Appends to the causes, outermost first.
    #[must_use]
    pub fn with_causes(mut self, causes: impl IntoIterator<Item = impl Into<Text>>) -> Self {
        causes.into_iter().for_each(|cause| self.details_mut().causes.push(cause.into()));
        self
    }

    /// Puts `parents` in front of the path.
    #[must_use]
    pub fn at(mut self, parents: impl Into<Path>) -> Self {
        self.prefix(parents.into());
        self
    }

    /// Replaces the error. Every other field stays, and so does a message that was given.
    pub fn map_error<F>(mut self, f: impl FnOnce(E) -> F) -> Problem<F> {
        if let Some(details) = &mut self.details {
            details.error_text.0 = None;
        }
        Problem { error: f(self.error), severity: self.severity, details: self.details }
    }

    /// The error.
    #[inline]
    pub fn error(&self) -> &E {
        &self.error
    }

    /// The error, without its place.
    pub fn into_error(self) -> E {
        self.error
    }

    /// The message that was given, or else the error's display text.
    pub fn message(&self) -> String
    where
        E: Display,
    {
        self.display_message().to_string()
    }

    /// The severity.
    #[inline]
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The code.
    pub fn code(&self) -> Option<&str> {
        self.details().code.as_deref()
    }

    /// The help.
    pub fn help(&self) -> Option<&str> {
        self.details().help.as_deref()
    }

    /// The place in the data.
    pub fn path(&self) -> &Path {
        &self.details().path
    }

    /// The place in a text.
    pub fn source(&self) -> Option<&Source> {
        self.details().source.as_ref()
    }

    /// The texts of what caused the error, outermost first.
    pub fn causes(&self) -> &[Text] {
        &self.details().causes
    }

    #[inline]
    pub(crate) fn details(&self) -> &Details {
        self.details.as_deref().unwrap_or(&NO_DETAILS)
    }

    #[inline]
    pub(crate) fn details_mut(&mut self) -> &mut Details {
        self.details.get_or_insert_default()
    }

    /// The message, without a copy.
    pub(crate) fn display_message(&self) -> &dyn Display
    where
        E: Display,
    {
        match &self.details().message {
            Some(message) => message,
            None => &self.error,
        }
    }

    /// A copy whose error is its message.
    pub(crate) fn to_text(&self) -> Problem<Text>
    where
        E: Display,
    {
        self.with_error(self.message().into())
    }

    /// A copy with another error.
    pub(crate) fn with_error<F>(&self, error: F) -> Problem<F> {
        Problem { error, severity: self.severity, details: self.details.clone() }
    }

    pub(crate) fn prefix(&mut self, parents: Path) {
        self.details_mut().path.prefix(parents);
    }

    pub(crate) fn name_source(&mut self, name: &Text) {
        if !name.is_empty() {
            self.details_mut().source.get_or_insert_default().name_if_unnamed(name);
        }
    }

    #[inline]
    pub(crate) fn with_severity(mut self, severity: Severity) -> Self {
        self.severity = severity;
        self
    }

    /// The message becomes the error; `show` gives it where none was given.
    pub(crate) fn into_warning(mut self, severity: Severity, show: impl FnOnce(E) -> Text) -> Warning {
        let given = self.details.as_mut().and_then(|details| details.message.take());
        self.map_error(|error| given.unwrap_or_else(|| show(error))).with_severity(severity)
    }
}

impl<E> From<E> for Problem<E> {
    #[inline]
    fn from(error: E) -> Self {
        Self::new(error)
    }
}

/// Lets callers pass a `&str` where an owned text is wanted, alone or inside a problem.
macro_rules! text_problems {
    ($($given:ty => $owned:ty),+) => {$(
        impl From<$given> for Problem<$owned> {
            #[inline]
            fn from(text: $given) -> Self {
                Self::new(text.into())
            }
        }

        impl From<Problem<$given>> for Problem<$owned> {
            #[inline]
            fn from(problem: Problem<$given>) -> Self {
                problem.map_error(Into::into)
            }
        }
    )+};
}
text_problems!(&str => String, &str => Text, String => Text);

impl<E: PartialEq> PartialEq for Problem<E> {
    fn eq(&self, other: &Self) -> bool {
        self.error == other.error && self.severity == other.severity && self.details() == other.details()
    }
}

impl<E: Eq> Eq for Problem<E> {}

impl<E: Hash> Hash for Problem<E> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.error, self.severity, self.details()).hash(state);
    }
}

impl<E: fmt::Debug> fmt::Debug for Problem<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { message, code, help, path, source, causes, .. } = self.details();
        let mut out = f.debug_struct("Problem");
        out.field("error", &self.error).field("severity", &self.severity);
        let fields: [(&str, bool, &dyn fmt::Debug); 6] = [
            ("message", message.is_some(), message),
            ("code", code.is_some(), code),
            ("help", help.is_some(), help),
            ("path", !path.is_empty(), path),
            ("source", source.is_some(), source),
            ("causes", !causes.is_empty(), causes),
        ];
        for (name, _, value) in fields.into_iter().filter(|(_, present, _)| *present) {
            out.field(name, value);
        }
        out.finish()
    }
}
