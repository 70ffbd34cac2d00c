//! What a program prints when `main` ends in a failure.

use std::fmt::{self, Debug, Display};
use std::io::Write;
use std::process::{ExitCode, Termination};

use super::{Count, Report, use_color};
use crate::problems::LINES_SHOWN;
use crate::{Outcome, Problem, Problems};

/// `main` can return an outcome. Any problems and warnings are reported on standard error, and a failure exits with 1.
///
/// Where `Termination` is imported, `outcome.report()` calls this method. Write `Outcome::report(&outcome)` there.
impl<T: Termination, E: Display> Termination for Outcome<T, E> {
    fn report(self) -> ExitCode {
        if !(self.problems().is_empty() && self.warnings().is_empty()) {
            let mut stderr = std::io::stderr();
            let report = Outcome::report(&self).with_color(use_color(&stderr));
            // A closed standard error must not turn the exit status into a panic's.
            drop(writeln!(stderr, "{report}"));
        }
        self.fold(Termination::report, |_| ExitCode::FAILURE)
    }
}

/// `{:?}` is for people, since `main` and `unwrap` print it: a count, and then the first 20 problems as a report shows them.
/// `{:#?}` shows the structure.
///
/// An error need not implement `Display` here. So one that has no given message, is no text and did not come from
/// [`catching`](crate::catching) is shown by its own `Debug`.
impl<E: Debug> Debug for Problems<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate() {
            return (**self).fmt(f);
        }
        let shown: Vec<_> =
            self.iter().take(LINES_SHOWN).map(|problem| problem.with_error(error_text(problem))).collect();
        let report = Report::new(&shown, &[]).to_string();
        let entries = report.rsplit_once('\n').map_or("", |(entries, _count)| entries);
        write!(f, "{}\n{entries}", Count(self.len(), "problem"))?;
        match self.len() - shown.len() {
            0 => Ok(()),
            more => write!(f, "\n... and {more} more"),
        }
    }
}

fn error_text<E: Debug>(problem: &Problem<E>) -> String {
    if let Some(text) = &problem.details().error_text.0 {
        return text.to_string();
    }
    let debug = format!("{:?}", problem.error());
    unquoted(&debug).unwrap_or(debug)
}

/// The text of which `debug` is the `Debug` form, if it is one.
fn unquoted(debug: &str) -> Option<String> {
    let mut rest = debug.strip_prefix('"')?.strip_suffix('"')?.chars();
    let mut text = String::new();
    while let Some(c) = rest.next() {
        text.push(match c {
            '"' => return None,
            '\\' => match rest.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                '0' => '\0',
                'u' => {
                    let digits: String = rest.by_ref().skip(1).take_while(|&c| c != '}').collect();
                    char::from_u32(u32::from_str_radix(&digits, 16).ok()?)?
                }
                escaped => escaped,
            },
            _ => c,
        });
    }
    Some(text)
}
