//! SARIF 2.1.0, in which code hosts and editors take the findings of a tool.

use std::collections::HashMap;
use std::fmt::{Display, Write};

use super::JsonWriter;
use super::write::write_text;
use crate::{Outcome, Problem, Problems, Source};

const SCHEMA: &str = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

type Written = Result<(), Problems>;

impl<T, E: Display> Outcome<T, E> {
    /// A SARIF 2.1.0 log of one run of `tool`, with a result for each problem, warning and note.
    ///
    /// Each has its code as its rule, or else the tool's name. Error data stays out.
    ///
    /// ```
    /// use resultant::{Outcome, problem};
    ///
    /// let checked: Outcome<()> = problem("is too large").at("port").in_source("app.yaml");
    /// let log = checked.to_sarif("check-config", Some("1.0"));
    /// assert!(log.contains(r#""level":"error","message":{"text":"port: is too large"}"#));
    /// ```
    pub fn to_sarif(&self, tool: &str, version: Option<&str>) -> String {
        let (_, problems, warnings) = self.read_all();
        let codes = problems.iter().map(Problem::code).chain(warnings.iter().map(Problem::code));
        let mut log = Log { out: JsonWriter::new(), tool, rules: HashMap::new() };
        let written = object(&mut log, |log| {
            write_text(&mut log.out, "$schema", Some(SCHEMA));
            write_text(&mut log.out, "version", Some("2.1.0"));
            list(log, "runs", |log| {
                object(log, |log| {
                    member(log, "tool", |log| member(log, "driver", |log| log.driver(version, codes)))?;
                    write_text(&mut log.out, "columnKind", Some("unicodeCodePoints"));
                    list(log, "results", |log| {
                        problems.iter().try_for_each(|problem| object(log, |log| log.result(problem)))?;
                        warnings.iter().try_for_each(|warning| object(log, |log| log.result(warning)))
                    })
                })
            })
        });
        written.expect("a log is not nested deeply");
        log.out.into_string()
    }
}

struct Log<'a> {
    out: JsonWriter,
    tool: &'a str,
    /// The position of each rule among the driver's.
    rules: HashMap<&'a str, usize>,
}

impl<'a> Log<'a> {
    fn driver(&mut self, version: Option<&str>, codes: impl Iterator<Item = Option<&'a str>>) -> Written {
        write_text(&mut self.out, "name", Some(self.tool));
        write_text(&mut self.out, "version", version);
        list(self, "rules", |log| {
            for code in codes {
                let (rule, position) = (code.unwrap_or(log.tool), log.rules.len());
                if *log.rules.entry(rule).or_insert(position) == position {
                    object(log, |log| log.text("id", rule))?;
                }
            }
            Ok(())
        })
    }

    fn result<E: Display>(&mut self, problem: &Problem<E>) -> Written {
        let rule = problem.code().unwrap_or(self.tool);
        self.text("ruleId", rule)?;
        self.number("ruleIndex", Some(self.rules[rule] as u32));
        self.text("level", problem.severity().as_str())?;
        member(self, "message", |log| log.text("text", &message(problem)))?;
        let file = problem.source().and_then(|source| Some((source, source.name()?)));
        if file.is_none() && problem.path().is_empty() {
            return Ok(());
        }
        list(self, "locations", |log| {
            object(log, |log| {
                if let Some((source, name)) = file {
                    member(log, "physicalLocation", |log| {
                        member(log, "artifactLocation", |log| log.text("uri", &uri(name)))?;
                        member(log, "region", |log| log.region(source))
                    })?;
                }
                if problem.path().is_empty() {
                    return Ok(());
                }
                let path = problem.path().to_string();
                list(log, "logicalLocations", |log| object(log, |log| log.text("fullyQualifiedName", &path)))
            })
        })
    }

    /// GitHub shows no result that has no region, so a source with a name alone gets line 1.
    fn region(&mut self, source: &Source) -> Written {
        let line = source.line().unwrap_or(1);
        self.number("startLine", Some(line));
        if source.line().is_none() {
            return Ok(());
        }
        self.number("startColumn", source.column());
        let end_line = source.end_line().unwrap_or(line);
        let end = (end_line, source.end_column().unwrap_or(u32::MAX));
        let has_end = source.end_line().or(source.end_column()).is_some() && end > (line, source.column().unwrap_or(1));
        if has_end {
            self.number("endLine", Some(end_line));
            self.number("endColumn", source.end_column());
        } else {
            // With no end, a region would reach the end of its line.
            self.number("endColumn", source.column().map(|column| column.saturating_add(1)));
        }
        Ok(())
    }

    fn text(&mut self, name: &'static str, text: &str) -> Written {
        write_text(&mut self.out, name, Some(text));
        Ok(())
    }

    /// Readers hold these numbers in 32 bits, with a sign.
    fn number(&mut self, name: &str, number: Option<u32>) {
        if let Some(number) = number {
            self.out.key(name);
            self.out.int(number.min(i32::MAX.cast_unsigned()).into());
        }
    }
}

fn object<'a>(log: &mut Log<'a>, members: impl FnOnce(&mut Log<'a>) -> Written) -> Written {
    log.out.begin_object()?;
    members(log).map(|()| log.out.end_object())
}

fn member<'a>(log: &mut Log<'a>, name: &str, members: impl FnOnce(&mut Log<'a>) -> Written) -> Written {
    log.out.key(name);
    object(log, members)
}

fn list<'a>(log: &mut Log<'a>, name: &str, items: impl FnOnce(&mut Log<'a>) -> Written) -> Written {
    log.out.key(name);
    log.out.begin_array()?;
    items(log).map(|()| log.out.end_array())
}

/// The path, the message and the help. SARIF reads `{0}` as a placeholder and `[text](target)` as a link.
fn message<E: Display>(problem: &Problem<E>) -> String {
    let path = if problem.path().is_empty() { String::new() } else { format!("{}: ", problem.path()) };
    let help = problem.help().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
    format!("{path}{}{help}", problem.display_message()).replace('{', "{{").replace('}', "}}").replace("](", "] (")
}

/// A file's name as an RFC 3986 reference. An absolute path of any system becomes a `file:` URI.
fn uri(name: &str) -> String {
    let path = name.replace('\\', "/");
    let (mut uri, rest) = match path.as_bytes() {
        [drive, b':', b'/', ..] if drive.is_ascii_alphabetic() => (format!("file:///{}", &path[..2]), &path[2..]),
        [b'/', b'/', ..] => ("file:".to_owned(), &path[..]),
        [b'/', ..] => ("file://".to_owned(), &path[..]),
        _ => (String::new(), path.strip_prefix("./").filter(|rest| !rest.starts_with('/')).unwrap_or(&path)),
    };
    for byte in rest.bytes() {
        if byte.is_ascii_alphanumeric() || b"-._~/".contains(&byte) {
            uri.push(byte.into());
        } else {
            write!(uri, "%{byte:02X}").expect("a string takes any text");
        }
    }
    uri
}
