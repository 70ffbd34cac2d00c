//! The report for people.

mod clusters;
mod commands;
mod excerpt;
mod line;
mod terminate;

use std::collections::HashMap;
use std::fmt::{self, Display};
use std::io::IsTerminal;

use annotate_snippets::renderer::{self, Style};

use crate::{Outcome, Path, Problem, Segment, Severity, SourceText, Warning};
pub(crate) use line::Safe;
use line::SafeLines;

/// Problems, then warnings, with their help and causes, and then a count. Print it with `{}`.
///
/// ```
/// use resultant::{Outcome, Problem, SourceText, problem};
///
/// let text = "port = 70000\n";
/// let place = SourceText::new("app.toml", text).span(7..12);
/// let port: Outcome<u16> = problem(Problem::new("is too large").with_help("try 8080").with_source(place));
///
/// let report = port.report().with_source("app.toml", text).to_string();
/// let expected = "\
/// app.toml:1:8: error: is too large
///   |
/// 1 | port = 70000
///   |        ^^^^^
///   help: try 8080
///
/// 1 problem";
/// assert_eq!(report, expected);
/// ```
#[must_use = "a report does nothing until it is displayed"]
#[derive(Debug)]
pub struct Report<'a, E> {
    problems: &'a [Problem<E>],
    warnings: &'a [Warning],
    sources: HashMap<&'a str, Shown<'a>>,
    color: bool,
    limit: usize,
    sort: bool,
}

/// A source whose lines are shown.
#[derive(Debug)]
struct Shown<'a> {
    text: &'a str,
    /// Whether it is a CSV, whose lines say more than the indexes of its records.
    is_table: bool,
}

/// The texts that have been indexed so far, by name. A text that no entry is in is never indexed.
type Indexed<'a> = HashMap<&'a str, SourceText<'a>>;

impl<T, E: Display> Outcome<T, E> {
    /// The report for people, with no source text, colour or limit until you add them.
    pub fn report(&self) -> Report<'_, E> {
        Report::new(self.problems(), self.warnings())
    }
}

impl<'a, E> Report<'a, E> {
    fn new(problems: &'a [Problem<E>], warnings: &'a [Warning]) -> Self {
        Self { problems, warnings, sources: HashMap::new(), color: false, limit: usize::MAX, sort: false }
    }

    /// Gives the text of a source, so that its lines are shown. The empty name stands for sources with no name.
    pub fn with_source(self, name: &'a str, text: &'a str) -> Self {
        self.with_text(name, text, false)
    }

    pub(crate) fn with_text(mut self, name: &'a str, text: &'a str, is_table: bool) -> Self {
        self.sources.insert(name, Shown { text, is_table });
        self
    }

    /// Turns terminal colours on or off. See [`use_color`].
    pub fn with_color(self, color: bool) -> Self {
        Self { color, ..self }
    }

    /// Shows at most this many problems and warnings, and says how many more there are. Problems are chosen first.
    pub fn with_limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// Shows the entries in order of source name, line and column, with warnings among the problems. Those with no place
    /// come last, in their own order.
    pub fn with_sort(self, sort: bool) -> Self {
        Self { sort, ..self }
    }

    /// The entries to show. Each is a position among the problems, or past them among the warnings.
    fn shown_entries(&self) -> Vec<usize> {
        let all = 0..self.problems.len() + self.warnings.len();
        if !self.sort {
            return all.take(self.limit).collect();
        }
        let mut entries: Vec<usize> = all.collect();
        entries.sort_by_key(|&entry| {
            let source = match self.problems.get(entry) {
                Some(problem) => problem.source(),
                None => self.warnings[entry - self.problems.len()].source(),
            };
            (source.is_none(), source.map(|source| (source.name(), source.line(), source.column())))
        });
        // The problems take their places first, so that warnings never crowd them out.
        let mut room = [self.limit, self.limit.saturating_sub(self.problems.len())];
        entries.retain(|&entry| {
            let room = &mut room[usize::from(entry >= self.problems.len())];
            room.checked_sub(1).map(|left| *room = left).is_some()
        });
        entries
    }

    fn style(&self, style: Style) -> Style {
        if self.color { style } else { Style::new() }
    }

    fn write_entry<F: Display>(
        &self,
        f: &mut fmt::Formatter<'_>,
        problem: &Problem<F>,
        indexed: &mut Indexed<'a>,
    ) -> fmt::Result {
        let severity = match problem.severity() {
            Severity::Error => renderer::DEFAULT_ERROR_STYLE,
            Severity::Warning => renderer::DEFAULT_WARNING_STYLE,
            Severity::Note => renderer::DEFAULT_NOTE_STYLE,
        };
        let message = SafeLines(problem.display_message());
        let shown = problem
            .source()
            .and_then(|source| Some((source, self.sources.get_key_value(source.name().unwrap_or_default())?)));
        let is_record = shown.is_some_and(|(source, (_, shown))| shown.is_table && source.line().is_some())
            && matches!(problem.path().get(0), Some(Segment::Index(_)));
        let in_record = is_record.then(|| Path::from_iter(problem.path().iter().skip(1).cloned()));
        let path = in_record.as_ref().unwrap_or(problem.path());
        line::write_line(
            f,
            problem,
            path,
            message,
            self.style(severity),
            self.style(renderer::DEFAULT_EMPHASIS_STYLE),
        )?;
        writeln!(f)?;

        let excerpt = shown.filter(|(source, _)| source.line().is_some()).and_then(|(source, (&name, shown))| {
            let text = indexed.entry(name).or_insert_with(|| SourceText::new(name, shown.text));
            excerpt::excerpt(text, source, problem.severity(), self.color)
        });
        if let Some(excerpt) = &excerpt {
            writeln!(f, "{excerpt}")?;
        } else if let Some(source) = problem.source().filter(|source| source.name().is_none()) {
            // The one-line form has no room for a position without a name.
            match (source.line(), source.column()) {
                (Some(line), Some(column)) => writeln!(f, "  at: line {line}, column {column}")?,
                (Some(line), None) => writeln!(f, "  at: line {line}")?,
                (None, _) => {}
            }
        }

        let label = self.style(renderer::DEFAULT_HELP_STYLE);
        if let Some(help) = problem.help() {
            writeln!(f, "  {label}help{label:#}: {}", SafeLines(help))?;
        }
        for cause in problem.causes() {
            writeln!(f, "  {label}caused by{label:#}: {}", SafeLines(cause))?;
        }
        if excerpt.is_some() { writeln!(f) } else { Ok(()) }
    }
}

impl<E: Display> Display for Report<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut indexed = Indexed::new();
        for entry in self.shown_entries() {
            match self.problems.get(entry) {
                Some(problem) => self.write_entry(f, problem, &mut indexed)?,
                None => self.write_entry(f, &self.warnings[entry - self.problems.len()], &mut indexed)?,
            }
        }
        let left_out = (self.problems.len() + self.warnings.len()).saturating_sub(self.limit);
        if left_out > 0 {
            writeln!(f, "... and {left_out} more")?;
        }

        let notes = self.warnings.iter().filter(|warning| warning.severity() == Severity::Note).count();
        let bold = self.style(renderer::DEFAULT_EMPHASIS_STYLE);
        write!(f, "{bold}{}", Count(self.problems.len(), "problem"))?;
        for count in [Count(self.warnings.len() - notes, "warning"), Count(notes, "note")] {
            if count.0 > 0 {
                write!(f, ", {count}")?;
            }
        }
        write!(f, "{bold:#}")
    }
}

/// `no problems`, `1 problem`, `2 problems`.
pub(crate) struct Count(pub(crate) usize, pub(crate) &'static str);

impl Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self(0, noun) => write!(f, "no {noun}s"),
            Self(1, noun) => write!(f, "1 {noun}"),
            Self(count, noun) => write!(f, "{count} {noun}s"),
        }
    }
}

/// Whether a report on `stream` should have colour: it is a terminal, `NO_COLOR` is unset or empty, and `TERM` is not
/// `dumb`.
pub fn use_color(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && color_allowed()
}

/// Whether the environment allows colour. A language that has its own streams uses this in place of [`use_color`].
pub fn color_allowed() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}
