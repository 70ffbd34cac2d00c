//! Finds a problem's place in the text that the data came from, by its path.
//!
//! The reader of each format goes through the text once, and notes in an [`Outline`](outline::Outline) where the keys and
//! items are that some path asks for. The paths are then looked up in that outline.

mod csv;
mod format;
mod json;
mod keys;
mod outline;
mod read_error;
mod toml;
mod yaml;

use std::collections::HashMap;
use std::ops::Range;

use crate::problem::Details;
use crate::{Lazy, Outcome, Path, Problem, Severity, Shared, Source, SourceText, Text, Warning};
pub use format::Format;
use format::Unreadable;

/// The code of the note that says why a text gave no places.
const CODE: &str = "resultant.locate";

/// A range of bytes in the text.
type Span = Range<usize>;

impl<T, E> Outcome<T, E> {
    /// Gives each problem and warning the span that its path points at in `text`, the text that the data came from.
    ///
    /// The extension of `name` says which [`Format`] the text has. Failing that, it is the first of JSON, TOML and YAML
    /// that parses. A problem that has a line already, or a source of another name, is left alone. If the text does not
    /// parse, each problem gets the name alone, and a note with the code `resultant.locate` says why.
    ///
    /// ```
    /// use resultant::{Outcome, problem};
    ///
    /// let text = "servers:\n  - host: a\n    port: 70000\n";
    /// let checked: Outcome<()> = problem("is too large").at(("servers", 0, "port"));
    /// let located = checked.locate("app.yaml", text);
    /// assert_eq!(located.problems()[0].to_string(), "app.yaml:3:5: error: servers[0].port: is too large");
    /// ```
    #[track_caller]
    pub fn locate(self, name: impl Into<Text>, text: &str) -> Self {
        self.locate_in(name.into(), text, None)
    }

    /// As [`locate`](Self::locate), for a text in this format, whatever its name.
    #[track_caller]
    pub fn locate_as(self, name: impl Into<Text>, text: &str, format: Format) -> Self {
        self.locate_in(name.into(), text, Some(format))
    }

    #[track_caller]
    pub(crate) fn locate_in(mut self, name: Text, text: &str, format: Option<Format>) -> Self {
        let problems = self.state().err().into_iter().flatten().map(Problem::details);
        let mut places =
            Places::find(name, text, format, problems.chain(self.peek_warnings().iter().map(Problem::details)));
        self.problems_mut().iter_mut().for_each(|problem| places.apply(problem));
        self.edit_warnings(|warning| places.apply(warning));
        match places.take_note() {
            Some(note) => self.note(note),
            None => self,
        }
    }
}

impl<T: Shared, E: Shared> Lazy<T, E> {
    /// [`Outcome::locate`], deferred.
    pub fn locate(self, name: impl Into<Text>, text: impl Into<String>) -> Self {
        let (name, text) = (name.into(), text.into());
        self.step(move |outcome| outcome.locate(name, &text))
    }

    /// [`Outcome::locate_as`], deferred.
    pub fn locate_as(self, name: impl Into<Text>, text: impl Into<String>, format: Format) -> Self {
        let (name, text) = (name.into(), text.into());
        self.step(move |outcome| outcome.locate_as(name, &text, format))
    }
}

/// Where the paths of some problems are in one text.
pub struct Places {
    name: Text,
    found: HashMap<Path, Source>,
    note: Option<Warning>,
}

impl Places {
    /// Looks up the paths of those `problems` that have no place yet. With no such path, it does not read the text.
    pub fn find<'a>(
        name: Text,
        text: &str,
        format: Option<Format>,
        problems: impl IntoIterator<Item = &'a Details>,
    ) -> Self {
        let mut places = Self { name, found: HashMap::new(), note: None };
        let unplaced = problems.into_iter().filter(|problem| places.is_unplaced(problem));
        let paths: Vec<&Path> = unplaced.map(|problem| &problem.path).filter(|path| !path.is_empty()).collect();
        if paths.is_empty() {
            return places;
        }
        // The parsers do not all accept a byte-order mark, and it does not count as a column.
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        match format::find_spans(format.or_else(|| Format::of_file(&places.name)), text, &paths) {
            Ok(spans) => {
                let lines = SourceText::new(places.name.clone(), text);
                let found = paths.into_iter().zip(spans);
                places.found = found.filter_map(|(path, span)| Some((path.clone(), lines.span(span?)))).collect();
            }
            Err(why) => places.note = Some(note(&places.name, text, why)),
        }
        places
    }

    /// Gives `problem` its span, or else the text's name, unless it has a place already.
    pub fn apply<E>(&self, problem: &mut Problem<E>) {
        if self.is_unplaced(problem.details()) {
            match self.found.get(problem.path()) {
                Some(source) => problem.details_mut().source = Some(source.clone()),
                None => problem.name_source(&self.name),
            }
        }
    }

    /// The note that says why the text gave no places, if it could not be read.
    pub fn take_note(&mut self) -> Option<Warning> {
        self.note.take()
    }

    fn is_unplaced(&self, problem: &Details) -> bool {
        let is_this_text = |source: &Source| source.name().is_none_or(|name| name == self.name.as_str());
        problem.source.as_ref().is_none_or(|source| source.line().is_none() && is_this_text(source))
    }
}

fn note(name: &Text, text: &str, Unreadable { why, offset, causes }: Unreadable) -> Warning {
    let source = match offset {
        Some(offset) => SourceText::point(name.clone(), text, offset),
        None => Source::named(name.clone()),
    };
    let note = Problem::new(Text::from(format!("lines cannot be shown: {why}")));
    note.with_code(CODE).with_source(source).with_causes(causes).with_severity(Severity::Note)
}
