//! Makes one problem of a mistake in a CSV's header, which a check finds again in every record.

use std::collections::{HashMap, HashSet};

use super::SourceFile;
use crate::locate::unplaced_name;
use crate::read::csv::Header;
use crate::{Path, Problem, Segment, Text, suggest};

/// The codes with which serde, pydantic and JSON Schema say that a key is missing.
const MISSING: [&str; 2] = ["missing", "required"];
/// Those with which they say that a key is not allowed.
const UNKNOWN: [&str; 4] = ["unknown", "extra_forbidden", "additionalProperties", "unevaluatedProperties"];

/// The problems that are the same but for their record.
struct Group {
    first_record: usize,
    has_other_records: bool,
    count: usize,
    /// Whether the one problem that stands for them all has been given.
    is_given: bool,
}

impl SourceFile {
    /// Where several records have the same problem because of the header, keeps the first, and moves it to the header.
    pub(crate) fn fold_columns<E>(
        &self,
        problems: Vec<Problem<E>>,
        message: impl Fn(&Problem<E>) -> String,
    ) -> Vec<Problem<E>> {
        let Some((document, header)) = self.document().and_then(|it| Some((it, it.header.as_ref()?))) else {
            return problems;
        };
        let has_code = |problem: &Problem<E>, codes: &[&str]| problem.code().is_some_and(|code| codes.contains(&code));
        // The columns that a check asked for, and so are no misspelling.
        let mut asked = HashSet::new();
        let mut groups: HashMap<(Text, Option<Text>, String), usize> = HashMap::new();
        let mut members: Vec<Group> = Vec::new();
        let group_of = Vec::from_iter(problems.iter().map(|problem| {
            let (record, name) = self.cell_of(problem)?;
            if let Some(column) = header.exact_column(name).filter(|_| !has_code(problem, &UNKNOWN)) {
                asked.insert(column);
                return None;
            }
            let key = (name.clone(), problem.details().code.clone(), message(problem));
            let position = *groups.entry(key).or_insert(members.len());
            if position == members.len() {
                members.push(Group { first_record: record, has_other_records: false, count: 0, is_given: false });
            }
            members[position].has_other_records |= record != members[position].first_record;
            members[position].count += 1;
            Some(position)
        }));

        let records = document.tree.root(self.text()).children().count();
        let folded = problems.into_iter().zip(group_of).filter_map(|(problem, group)| {
            let (Some(group), Some(name)) = (group.map(|at| &mut members[at]), problem.path().get(1).cloned()) else {
                return Some(problem);
            };
            let is_about_header = match header.named_column(&name) {
                None => group.has_other_records || has_code(&problem, &MISSING),
                // The check may have renamed that heading itself, and then the problems are about its cells.
                Some(_) => has_code(&problem, &UNKNOWN) || (has_code(&problem, &MISSING) && group.count >= records),
            };
            match is_about_header {
                false => Some(problem),
                true if std::mem::replace(&mut group.is_given, true) => None,
                true => Some(self.at_header(problem, header, name, &asked)),
            }
        });
        folded.collect()
    }

    /// The record and the column of a problem that is about one cell of this file, and has no line yet.
    fn cell_of<'a, E>(&self, problem: &'a Problem<E>) -> Option<(usize, &'a Text)> {
        unplaced_name(problem.details()).filter(|&name| name.is_empty() || name == self.name())?;
        match (problem.path().get(0)?, problem.path().get(1)?, problem.path().len()) {
            (Segment::Index(record), Segment::Key(name), 2) => Some((*record, name)),
            _ => None,
        }
    }

    fn at_header<E>(
        &self,
        mut problem: Problem<E>,
        header: &Header,
        name: Segment,
        asked: &HashSet<usize>,
    ) -> Problem<E> {
        let key = name.to_string();
        problem.details_mut().path = Path::from(&name);
        if let Some(column) = header.exact_column(&key) {
            return problem.with_source(self.place(Some(header.headings[column].1.clone())));
        }
        let unasked = header.headings.iter().enumerate().filter(|(column, _)| !asked.contains(column));
        let near = suggest::nearest(&key, unasked.map(|(_, (heading, _))| heading.as_str()));
        let span =
            near.and_then(|near| header.exact_column(near)).map_or(&header.line, |column| &header.headings[column].1);
        let guess = near.map(|near| format!(", did you mean `{near}`?")).unwrap_or_default();
        let earlier = problem.help().map(|help| format!("\n{help}")).unwrap_or_default();
        problem
            .with_help(format!("the header has no column `{key}`{guess}{earlier}"))
            .with_source(self.place(Some(span.clone())))
    }
}
