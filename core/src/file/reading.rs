//! What reading a file found, as problems and warnings with their places.

use std::collections::HashMap;

use crate::data::{Id, Node, Span, path_of};
use crate::json::Budget;
use crate::read::csv::Header;
use crate::read::{Document, Flaw, FlawKind, Remark};
use crate::{Path, Problem, Severity, Source, Warning, codes};

/// A file's data, and the problems and warnings of reading it.
#[derive(Default)]
pub struct Reading<'a> {
    /// `None` if a check cannot run. A repeated key is a problem, but leaves the data.
    pub data: Option<Node<'a>>,
    /// In the order of the text.
    pub problems: Vec<Problem>,
    /// In the order of the text, with the notes.
    pub warnings: Vec<Warning>,
}

impl<'a> Reading<'a> {
    pub(super) fn failed(problems: impl IntoIterator<Item = Problem>) -> Self {
        Self { problems: problems.into_iter().collect(), ..Self::default() }
    }

    pub(super) fn of(text: &'a str, document: &'a Document, place: impl Fn(Option<Span>) -> Source) -> Self {
        if !document.bad_lines.is_empty() {
            return Self::failed(document.bad_lines.iter().map(|flaw| problem_of(flaw, place(flaw.span.clone()))));
        }
        let root = document.tree.root(text);
        let mut reading = Self { data: Some(root), ..Self::default() };
        if let Some(header) = &document.header {
            reading.add_header(header, &place);
        }
        match paths(root, text, &document.remarks) {
            Ok(paths) => reading.add_remarks(root, text, document, &paths, &place),
            Err(why) => return Self::failed([Problem::new(why).with_code(codes::LIMIT).with_source(place(None))]),
        }
        reading
    }

    fn add_header(&mut self, header: &Header, place: impl Fn(Option<Span>) -> Source) {
        let line = || place(Some(header.line.clone())).line().unwrap_or(1);
        if let Some(preamble) = &header.preamble {
            let note = Warning::new(
                format!("the header is on line {}, and the lines above it were passed over", line()).into(),
            );
            let note = note.with_code(codes::PREAMBLE).with_source(place(Some(preamble.clone())));
            self.warnings.push(note.with_severity(Severity::Note));
        }
        let mut firsts = HashMap::new();
        for (column, (heading, span)) in header.headings.iter().enumerate().filter(|(_, it)| !it.0.trim().is_empty()) {
            let first = *firsts.entry(heading).or_insert(column);
            if first != column {
                let help = format!("the first is on line {}, as column {}", line(), first + 1);
                let problem = Problem::new("the heading is repeated".to_owned()).with_code(codes::DUPLICATE);
                self.problems.push(problem.with_help(help).with_source(place(Some(span.clone()))).at(heading));
            }
        }
    }

    fn add_remarks(
        &mut self,
        root: Node<'a>,
        text: &str,
        document: &Document,
        paths: &HashMap<Id, Path>,
        place: impl Fn(Option<Span>) -> Source,
    ) {
        // For each repeat, the first member with its key.
        let mut firsts = HashMap::new();
        for (id, remark) in &document.remarks {
            let (span, path) = (root.at(*id).span(), paths.get(id).cloned().unwrap_or_default());
            let repeated = |first: Id, span: Span| {
                let help = format!("the first is on line {}", place(Some(root.at(first).span())).line().unwrap_or(1));
                let problem = Problem::new("the key is repeated".to_owned()).with_code(codes::DUPLICATE);
                problem.with_help(help).with_source(place(Some(span)))
            };
            let problem = match remark {
                Remark::Repeats(earlier) => {
                    let first = firsts.get(earlier).copied().unwrap_or(*earlier);
                    firsts.insert(*id, first);
                    repeated(first, span)
                }
                Remark::HeaderAgain(header) => repeated(*id, header.clone()),
                Remark::Tag(tag) => {
                    let why = format!(
                        "the tag `{}` is not known, so the value is read without it",
                        document.tree.text(text, *tag)
                    );
                    let warning = Warning::new(why.into()).with_code(codes::TAG).with_source(place(Some(span)));
                    self.warnings.push(warning.at(path).with_severity(Severity::Warning));
                    continue;
                }
                Remark::ExtraCells(cells) => {
                    // The header may be the wrong record, and then every check would be wrong too.
                    let is_first = self.data.take().is_some();
                    let line = document.header.as_ref().and_then(|header| place(Some(header.line.clone())).line());
                    let help = format!(
                        "put quotes around a cell that holds the separator. Line {} was taken for the header: if the real \
                         one is further down, delete the lines above it, or start each with `# `",
                        line.unwrap_or(1)
                    );
                    let problem =
                        Problem::new("the record has cells that have no heading".to_owned()).with_code(codes::SYNTAX);
                    problem.with_help(if is_first { &help } else { "" }).with_source(place(Some(cells.clone())))
                }
            };
            self.problems.push(problem.at(path));
        }
    }
}

/// The path of each node that has a remark, or why they cannot be had.
fn paths(root: Node<'_>, text: &str, remarks: &[(Id, Remark)]) -> Result<HashMap<Id, Path>, String> {
    let mut paths = HashMap::new();
    let (mut budget, mut is_paid) = (Budget::for_document(text.len()), true);
    // One node may have many remarks, and each gets a copy of its path.
    let mut copies: HashMap<Id, usize> = HashMap::new();
    remarks.iter().for_each(|(id, _)| *copies.entry(*id).or_default() += 1);
    root.walk(|trail| {
        let id = trail[trail.len() - 1].id;
        if let Some(count) = copies.remove(&id) {
            let path = paths.entry(id).insert_entry(path_of(trail));
            is_paid = (0..count).all(|_| budget.pay_for_path(path.get()));
        }
        is_paid && !copies.is_empty()
    });
    if is_paid { Ok(paths) } else { Err(budget.why()) }
}

pub(super) fn problem_of(flaw: &Flaw, source: Source) -> Problem {
    let code = if flaw.kind == FlawKind::Limit { codes::LIMIT } else { codes::SYNTAX };
    let problem = Problem::new(flaw.why.clone()).with_code(code).with_causes(&flaw.causes);
    problem.with_help(flaw.help.as_deref().unwrap_or_default()).with_source(source)
}
