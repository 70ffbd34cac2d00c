//! The one-line form.

use std::fmt::{self, Display, Write};

use super::commands::Commands;
use crate::{Path, Problem, Segment};

/// Whether a terminal or an editor would act on `c` instead of showing it.
pub(super) fn is_unsafe(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Displays users' text so that it stays on its line, moves no cursor, and is no command to a CI runner.
pub(crate) struct Safe<T>(pub(crate) T);

impl<T: Display> Display for Safe<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(Escaping::new(f, false), "{}", self.0)
    }
}

/// Displays users' text on as many lines as it has.
///
/// Each further line starts with a mark, so that it cannot pass for an entry, the count, or a command to a CI runner.
pub(super) struct SafeLines<T>(pub(super) T);

impl<T: Display> Display for SafeLines<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.0.to_string();
        let mut lines = text.lines();
        write!(f, "{}", Safe(lines.next().unwrap_or_default()))?;
        lines.try_for_each(|line| write!(f, "\n    >{}{}", if line.is_empty() { "" } else { " " }, Safe(line)))
    }
}

struct Escaping<'a, 'b> {
    out: &'a mut fmt::Formatter<'b>,
    quoted: bool,
    commands: Commands,
}

impl<'a, 'b> Escaping<'a, 'b> {
    fn new(out: &'a mut fmt::Formatter<'b>, quoted: bool) -> Self {
        Self { out, quoted, commands: Commands::default() }
    }
}

impl Write for Escaping<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let mut written = 0;
        let mut is_escaped =
            |c| self.commands.is_started_by(c) || is_unsafe(c) || (self.quoted && matches!(c, '"' | '\\'));
        for (at, c) in text.char_indices().filter(|&(_, c)| is_escaped(c)) {
            self.out.write_str(&text[written..at])?;
            match c {
                '\n' | '\r' | '\t' | '"' | '\\' => write!(self.out, "{}", c.escape_default())?,
                _ => write!(self.out, "\\u{:04x}", u32::from(c))?,
            }
            written = at + c.len_utf8();
        }
        self.out.write_str(&text[written..])
    }
}

fn is_plain_word(key: &str) -> bool {
    key.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && key.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))
}

impl Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, segment) in self.iter().enumerate() {
            match segment {
                Segment::Index(index) => write!(f, "[{index}]")?,
                Segment::Key(key) if is_plain_word(key) => write!(f, "{}{key}", if position == 0 { "" } else { "." })?,
                Segment::Key(key) => {
                    f.write_str("[\"")?;
                    Escaping::new(f, true).write_str(key)?;
                    f.write_str("\"]")?;
                }
            }
        }
        Ok(())
    }
}

/// Writes the line with this `path` and `message`, and with `severity` and `text` as the terminal styles of those parts.
pub(super) fn write_line<E>(
    f: &mut fmt::Formatter<'_>,
    problem: &Problem<E>,
    path: &Path,
    message: impl Display,
    severity: super::Style,
    text: super::Style,
) -> fmt::Result {
    if let Some((source, name)) = problem.source().and_then(|source| Some((source, source.name()?))) {
        // GitHub's runner takes a line that starts with `::` as a command.
        match name.split_once(':').filter(|(before, _)| before.trim().is_empty()) {
            Some((blanks, rest)) => write!(f, "{}\\u003a{}:", Safe(blanks), Safe(rest))?,
            None => write!(f, "{}:", Safe(name))?,
        }
        for number in [source.line(), source.column()].into_iter().map_while(|number| number) {
            write!(f, "{number}:")?;
        }
        f.write_char(' ')?;
    }
    write!(f, "{severity}{}", problem.severity())?;
    if let Some(code) = problem.code() {
        write!(f, "[{}]", Safe(code))?;
    }
    write!(f, "{severity:#}: {text}")?;
    if !path.is_empty() {
        write!(f, "{path}: ")?;
    }
    write!(f, "{message}{text:#}")
}

impl<E: Display> Display for Problem<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_line(f, self, self.path(), Safe(self.display_message()), super::Style::new(), super::Style::new())
    }
}
