//! A person's file: its text, its data, and the place of each member.

mod columns;
mod decode;
mod layers;
mod reading;

use std::fmt::{self, Debug, Display};
use std::io;
use std::sync::{Arc, OnceLock};

pub use reading::Reading;
use serde::de::DeserializeOwned;

use crate::data::{Node, Span};
use crate::locate::{Finder, Index};
use crate::read::{self, Document, Flaw, FlawKind, Options};
use crate::source::LineIndex;
use crate::sync::init_once;
use crate::{Collector, Format, Outcome, Path, Problem, Problems, Source, SourceText, Text, deserialize, ok, parts};

/// A JSON, JSON Lines, YAML, TOML or CSV file that a person wrote. It knows the place of every member of its data.
///
/// ```
/// use resultant::{Outcome, SourceFile, ok};
///
/// #[derive(serde::Deserialize)]
/// struct Config {
///     host: String,
///     port: u16,
/// }
///
/// let file = SourceFile::new("app.yaml", "port: 70000\n"); // or SourceFile::read("app.yaml")
/// let checked: Outcome<Config> = file.check(|config: Config| ok(config));
/// let lines: Vec<String> = checked.problems().iter().map(ToString::to_string).collect();
/// assert_eq!(lines, [
///     "app.yaml:1:1: error[invalid]: port: invalid value: integer `70000`, expected u16",
///     "app.yaml: error[missing]: host: is required",
/// ]);
/// println!("{}", checked.report().with_file(&file));
/// ```
///
/// It is immutable, and its clones share one text. The text is parsed once, when it is first needed.
#[derive(Clone)]
pub struct SourceFile(Arc<Contents>);

struct Contents {
    name: Text,
    text: Text,
    /// Why the file could not be read or decoded.
    failure: Option<Problem>,
    /// The format that was named, or that the name's extension says.
    format: Option<Format>,
    omit_empty: bool,
    document: OnceLock<Result<Document, Box<Flaw>>>,
    index: Index,
    lines: OnceLock<LineIndex>,
}

impl SourceFile {
    /// Reads a file in UTF-8 or UTF-16. Its name is the path as given. If that fails, [`parse`](Self::parse) says why.
    ///
    /// ```
    /// let file = resultant::SourceFile::read("absent.toml");
    /// assert_eq!(file.parse::<u8>().problems()[0].to_string(), "absent.toml: error[ENOENT]: no such file");
    /// ```
    pub fn read(path: impl AsRef<std::path::Path>) -> Self {
        let path = path.as_ref();
        Self::read_as(Text::from(&*path.to_string_lossy()), path)
    }

    pub(crate) fn read_as(name: Text, path: &std::path::Path) -> Self {
        Self::of_bytes(name, decode::read_bytes(path))
    }

    /// A file with this text. The extension of `name` says its format, and failing that it is the first of JSON, TOML
    /// and YAML that parses.
    ///
    /// ```
    /// let file = resultant::SourceFile::new("ports.json", "[80, 443]");
    /// assert_eq!(file.parse::<Vec<u16>>().unwrap(), [80, 443]);
    /// ```
    pub fn new(name: impl Into<Text>, text: impl Into<String>) -> Self {
        Self::of_text(name.into(), Ok(text.into()))
    }

    pub(crate) fn of_bytes(name: Text, bytes: io::Result<Vec<u8>>) -> Self {
        Self::of_text(name, bytes.map_err(|error| decode::unreadable(&error)).and_then(decode::decode))
    }

    fn of_text(name: Text, text: Result<String, Problem>) -> Self {
        let (text, mut failure) =
            text.map_or_else(|why| (String::new(), Some(why)), |it| (decode::normalized(it), None));
        failure.iter_mut().for_each(|problem| problem.name_source(&name));
        let (format, (document, index, lines)) = (Format::of_file(&name), Default::default());
        Self(Arc::new(Contents { name, text: text.into(), failure, format, omit_empty: false, document, index, lines }))
    }

    /// The same file in this format, whatever its name.
    ///
    /// ```
    /// use resultant::{Format, SourceFile};
    ///
    /// let file = SourceFile::new("prices.txt", "sku;price\nA1;3\n").with_format(Format::Csv);
    /// assert_eq!(file.headings(), Some(vec!["sku", "price"]));
    /// ```
    #[must_use]
    pub fn with_format(self, format: Format) -> Self {
        self.with_options(Some(format), self.0.omit_empty)
    }

    /// The same file, where the empty cells of a CSV are absent from its data, as fields with a default need.
    ///
    /// ```
    /// use std::collections::HashMap;
    ///
    /// let file = resultant::SourceFile::new("prices.csv", "sku,note\nA1,\n").with_omit_empty(true);
    /// assert!(!file.parse::<Vec<HashMap<String, String>>>().unwrap()[0].contains_key("note"));
    /// ```
    #[must_use]
    pub fn with_omit_empty(self, omit_empty: bool) -> Self {
        self.with_options(self.0.format, omit_empty)
    }

    fn with_options(&self, format: Option<Format>, omit_empty: bool) -> Self {
        let (name, text, failure) = (self.0.name.clone(), self.0.text.clone(), self.0.failure.clone());
        let (document, index, lines) = Default::default();
        Self(Arc::new(Contents { name, text, failure, format, omit_empty, document, index, lines }))
    }

    /// The name that problems get as their source.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The text, without a byte-order mark. It is empty if the file could not be read.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The headings of a CSV. `None` for another format, or if the file does not parse.
    pub fn headings(&self) -> Option<Vec<&str>> {
        let header = self.is_table().then(|| self.document())??.header.as_ref()?;
        Some(header.headings.iter().map(|(heading, _)| heading.as_str()).collect())
    }

    /// The place of the member or item at `path`, if the file has it.
    ///
    /// ```
    /// let file = resultant::SourceFile::new("stock.csv", "sku\nA1\n\nB2\n");
    /// assert_eq!(file.source_of((1, "sku")).and_then(|source| source.line()), Some(4));
    /// assert_eq!(file.source_of((2, "sku")), None);
    /// ```
    pub fn source_of(&self, path: impl Into<Path>) -> Option<Source> {
        let path = path.into();
        let found = self.finder()?.follow(&path).filter(|found| found.depth == path.len())?;
        Some(self.place(Some(found.span)))
    }

    /// The data as a `T`, or every problem with its line: each bad value, each key that `T` refuses, and each missing field.
    ///
    /// On a bad file, a `Deserialize` may run more than once, and on made-up values. [`Json`](crate::Json) takes any data.
    ///
    /// ```
    /// let ports = resultant::SourceFile::new("ports.yaml", "- 80\n- http\n- 70000\n").parse::<Vec<u16>>();
    /// let lines: Vec<_> = ports.problems().iter().filter_map(|problem| problem.source()?.line()).collect();
    /// assert_eq!(lines, [2, 3]);
    /// ```
    #[track_caller]
    pub fn parse<T: DeserializeOwned>(&self) -> Outcome<T> {
        self.check(ok)
    }

    /// [`parse`](Self::parse), then `f` on the data, and then [`locate_file`](Outcome::locate_file).
    ///
    /// After a repeated key, `f` still runs, on the last value. Where `f` finds the same problem in several records of a
    /// CSV, for a column that the header lacks, that problem is given once, on the header's line.
    ///
    /// ```
    /// use resultant::{Outcome, SourceFile, ok, traverse};
    ///
    /// let file = SourceFile::new("ports.json", "[80,\n 0]");
    /// let checked: Outcome<Vec<u16>> =
    ///     file.check(|ports: Vec<u16>| traverse(ports, |port| ok(port).ensure(|&port| port > 0, "must be positive")));
    /// assert_eq!(checked.problems()[0].to_string(), "ports.json:2:2: error: [1]: must be positive");
    /// ```
    #[track_caller]
    pub fn check<T: DeserializeOwned, U, E: From<String> + Display>(
        &self,
        f: impl FnOnce(T) -> Outcome<U, E>,
    ) -> Outcome<U, E> {
        self.check_data(|data| match deserialize::from_node(data, self.is_table()) {
            Ok(value) => f(value),
            Err(problems) => problems.map(|problem| problem.map_error(E::from)).into(),
        })
    }

    /// [`check`](Self::check), for an `f` that takes the data as it is stored.
    #[track_caller]
    pub(crate) fn check_data<U, E: From<String> + Display>(
        &self,
        f: impl FnOnce(Node<'_>) -> Outcome<U, E>,
    ) -> Outcome<U, E> {
        let Reading { data, problems, warnings } = self.reading();
        let problems = Problems::from_vec(problems).map(|problems| problems.map(|it| it.map_error(E::from)));
        let mut found = Collector::new();
        found.take(parts::from_parts(problems.map_or(Ok(()), Err), warnings));
        let value = data.and_then(|data| found.take(self.with_columns_folded(f(data)).locate_file(self)));
        found.finish_with_taken(|| value)
    }

    #[track_caller]
    fn with_columns_folded<U, E: Display>(&self, outcome: Outcome<U, E>) -> Outcome<U, E> {
        if !self.is_table() {
            return outcome;
        }
        let (state, warnings) = parts::into_parts(outcome);
        let fold = |all: Problems<E>| Problems::from_vec(self.fold_columns(all.into(), Problem::message));
        let state = state.map_err(|all| fold(all).expect("the first problem is kept"));
        parts::from_parts(state, self.fold_columns(warnings, Problem::message))
    }

    pub(crate) fn reading(&self) -> Reading<'_> {
        match self.read_once() {
            Ok(document) => Reading::of(self.text(), document, |span| self.place(span)),
            Err(flaw) => {
                let own = || reading::problem_of(flaw, self.place(flaw.span.clone()));
                Reading::failed([self.0.failure.clone().unwrap_or_else(own)])
            }
        }
    }

    pub(crate) fn texts(&self) -> (&Text, &Text) {
        (&self.0.name, &self.0.text)
    }

    pub(crate) fn is_table(&self) -> bool {
        self.0.format == Some(Format::Csv)
    }

    fn read_once(&self) -> Result<&Document, &Flaw> {
        let read = || match &self.0.failure {
            Some(problem) => Err(Flaw::new(FlawKind::Syntax, problem.error(), None)),
            None => read::read(self.0.format, self.text(), &Options { wanted: None, omit_empty: self.0.omit_empty }),
        };
        init_once(&self.0.document, read).as_ref().map_err(|flaw| &**flaw)
    }

    /// The document, or the first flaw that keeps it from being whole.
    fn whole_document(&self) -> Result<&Document, &Flaw> {
        self.read_once().and_then(|document| document.bad_lines.first().map_or(Ok(document), Err))
    }

    fn document(&self) -> Option<&Document> {
        self.whole_document().ok()
    }

    fn finder(&self) -> Option<Finder<'_>> {
        Some(Finder { text: self.text(), document: self.document()?, index: &self.0.index })
    }

    /// The source of a span, or else of the whole file.
    fn place(&self, span: Option<Span>) -> Source {
        let Some(span) = span else { return Source::named(self.0.name.clone()) };
        let lines = init_once(&self.0.lines, || LineIndex::of(self.text()));
        SourceText::indexed(self.0.name.clone(), self.text(), lines.clone()).span(span)
    }
}

impl Debug for SourceFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SourceFile").field("name", &self.0.name).field("format", &self.0.format).finish_non_exhaustive()
    }
}
