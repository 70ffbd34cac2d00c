//! Finds a problem's place in the text that the data came from, by its path.

mod csv;
mod find;

use std::collections::HashMap;

pub(crate) use find::{Finder, Found, Index};

use crate::data::Span;
use crate::problem::Details;
use crate::read::{self, Flaw, Options, WantedKeys};
use crate::{Format, Lazy, Outcome, Path, Problem, Severity, Shared, Source, SourceText, Text, Warning, codes};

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
    pub(crate) fn locate_in(self, name: Text, text: &str, format: Option<Format>) -> Self {
        self.placed(|problems| Places::in_text(name, text, format, problems))
    }

    /// Gives the problems and warnings the places that `find` finds for them.
    #[track_caller]
    pub(crate) fn placed(mut self, find: impl FnOnce(Vec<&Details>) -> Places) -> Self {
        let problems = self.state().err().into_iter().flatten().map(Problem::details);
        let mut places = find(problems.chain(self.peek_warnings().iter().map(Problem::details)).collect());
        self.problems_mut().iter_mut().for_each(|problem| places.apply(problem));
        self.edit_warnings(|warning| places.apply(warning));
        for note in places.take_notes() {
            self = self.note(note);
        }
        self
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

/// Where some problems are, in one text or in several files.
#[derive(Default)]
pub struct Places {
    /// The source for each path, by the name that the problem's source had before. The empty name is for none.
    found: HashMap<String, HashMap<Path, Source>>,
    notes: Vec<Warning>,
}

impl Places {
    /// Looks up the paths of those `problems` that have no place yet. With no such path, it does not read the text.
    pub fn in_text(name: Text, text: &str, format: Option<Format>, problems: Vec<&Details>) -> Self {
        let is_here = |problem: &&Details| unplaced_name(problem).is_some_and(|old| old.is_empty() || name == old);
        let problems = Vec::from_iter(problems.into_iter().filter(is_here));
        let paths = Vec::from_iter(problems.iter().map(|problem| &problem.path));
        let (mut places, mut spans) = (Self::default(), Vec::new());
        // The parsers do not all accept a byte-order mark, and it does not count as a column.
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        if paths.iter().any(|path| !path.is_empty()) {
            let found = find_spans(format.or_else(|| Format::of_file(&name)), text, &paths);
            let flaw;
            (spans, flaw) = found.unwrap_or_else(|flaw| (Vec::new(), Some(flaw)));
            flaw.into_iter().for_each(|flaw| places.add_note(&name, text, &flaw));
        }
        let lines = SourceText::new(name.clone(), if spans.is_empty() { "" } else { text });
        let mut spans = spans.into_iter();
        for problem in problems {
            places
                .add(problem, spans.next().flatten().map_or_else(|| Source::named(name.clone()), |it| lines.span(it)));
        }
        places
    }

    /// Gives `problem` its span, or else its text's name, unless it has a place already.
    pub fn apply<E>(&self, problem: &mut Problem<E>) {
        let found = unplaced_name(problem.details()).and_then(|name| self.found.get(name)?.get(problem.path()));
        match found {
            Some(source) if source.line().is_some() => problem.details_mut().source = Some(source.clone()),
            Some(Source { name: Some(name), .. }) => problem.name_source(name),
            _ => {}
        }
    }

    /// For each text that could not be read, the note that says why it gave no places.
    pub fn take_notes(&mut self) -> Vec<Warning> {
        std::mem::take(&mut self.notes)
    }

    pub(crate) fn add(&mut self, problem: &Details, source: Source) {
        let name = unplaced_name(problem).unwrap_or_default();
        self.found.entry(name.into()).or_default().insert(problem.path.clone(), source);
    }

    pub(crate) fn add_note(&mut self, name: &Text, text: &str, flaw: &Flaw) {
        let point = |span: &Span| SourceText::point(name.clone(), text, span.start);
        let source = flaw.span.as_ref().map_or_else(|| Source::named(name.clone()), point);
        let note = Problem::new(Text::from(format!("lines cannot be shown: {}", flaw.why))).with_code(codes::LOCATE);
        let note = note.with_help(flaw.help.as_deref().unwrap_or_default()).with_causes(&flaw.causes);
        self.notes.push(note.with_source(source).with_severity(Severity::Note));
    }
}

/// If the problem has no line yet, the name of its source. That is empty if it has none.
pub(crate) fn unplaced_name(problem: &Details) -> Option<&str> {
    let Some(source) = &problem.source else { return Some("") };
    source.line().is_none().then(|| source.name().unwrap_or_default())
}

fn find_spans(format: Option<Format>, text: &str, paths: &[&Path]) -> Result<csv::Spans, Box<Flaw>> {
    if format == Some(Format::Csv) {
        return Format::Csv.check_size(text).and_then(|()| csv::find_spans(text, paths));
    }
    let document = read::read(format, text, &Options { wanted: Some(WantedKeys::of_paths(paths)), omit_empty: false })?;
    let finder = Finder { text, document: &document, index: &Index::default() };
    Ok((paths.iter().map(|path| Some(finder.follow(path)?.span)).collect(), None))
}
