//! Another service's error body, as problems.

use std::fmt::Display;

use super::budget::Budget;
use super::decode::{Document, Refusal};
use super::foreign::is_not_empty;
use super::{Json, MAX_BYTES, Token};
use crate::path_syntax::{Quoting, dotted, index_or_key, pointer};
use crate::{Outcome, Path, Problem, Problems, Segment};

impl<T, E: From<String> + Display> Outcome<T, E> {
    /// The failure that an HTTP error body describes, with each problem's message, path and code.
    ///
    /// It reads RFC 9457's `errors`, RFC 7807's `invalid-params`, and the lists of ASP.NET and FastAPI. A body with none of
    /// them gives one problem, from `detail` or else `title`. Any other text reads as a failure with the code
    /// `resultant.decode`.
    #[track_caller]
    pub fn from_problem_details(text: impl AsRef<[u8]>) -> Self {
        read_problem_details(text.as_ref()).map(|problem| problem.map_error(E::from)).into()
    }
}

/// The problems that an error body describes, or one problem that says why the text is not an error body.
pub fn read_problem_details(bytes: &[u8]) -> Problems {
    let read = |document: Document<'_>| {
        let mut tokens = document.tokens();
        let start = tokens.offset();
        let body = tokens.value().map_err(|refusal| document.problem(refusal))?;
        let why = "not problem details: expected an object with `errors`, `detail` or `title`";
        let found = problems(&Members::of(&body), Budget::for_document(bytes.len()), start);
        found.and_then(|found| found.ok_or_else(|| Refusal::new(why, start))).map_err(|it| document.problem(it))
    };
    Document::new(bytes, MAX_BYTES).and_then(read).unwrap_or_else(|refusal| refusal)
}

/// The members of an object. Anything else has none.
struct Members(Vec<(String, Json)>);

impl Members {
    fn of(json: &Json) -> Self {
        Self(json.members().unwrap_or_default())
    }

    /// The first of these members that is present, and neither null nor empty.
    fn first(&self, names: &[&str]) -> Option<&Json> {
        let named = |name| self.0.iter().find(|(key, json)| key == name && is_not_empty(json.as_str()));
        names.iter().find_map(named).map(|(_, json)| json)
    }

    /// That member's text, or its JSON if it is not a string.
    fn text(&self, names: &[&str]) -> Option<String> {
        self.first(names).map(Json::to_string)
    }
}

/// The problems of a body that starts at the byte `start`, if it describes any.
fn problems(body: &Members, mut budget: Budget, start: usize) -> Result<Option<Problems>, Refusal> {
    let mut found = Vec::new();
    let mut add = |item: Json, parent: &Path| {
        let problem = entry(&item);
        budget.problem_under(parent, problem.details(), start).map(|()| found.push(problem.at(parent)))
    };
    for (name, list) in &body.0 {
        match (name.as_str(), list.members()) {
            ("errors", Some(fields)) => {
                for (key, messages) in fields {
                    let path = dotted(&key, Quoting::Plain);
                    match messages.items() {
                        Some(mut messages) => messages.try_for_each(|message| add(message, &path))?,
                        None => add(messages.clone(), &path)?,
                    }
                }
            }
            ("errors" | "invalid-params" | "invalid_params" | "detail", _) => {
                list.items().into_iter().flatten().try_for_each(|item| add(item, &Path::EMPTY))?;
            }
            _ => {}
        }
    }
    Ok(Problems::from_vec(found).or_else(|| {
        let whole = Problem::new(body.text(&["detail", "title"])?);
        Some(whole.with_code(body.text(&["code"]).unwrap_or_default()).into())
    }))
}

/// One item of a list. One with no message that is known here shows as its JSON, so that it is not lost.
fn entry(item: &Json) -> Problem {
    let members = Members::of(item);
    let message = members.text(&["detail", "reason", "msg", "message", "title"]).unwrap_or_else(|| item.to_string());
    // FastAPI's `type` is a code. Elsewhere it is a URI.
    let code = members.text(&["code"]).or_else(|| members.first(&["loc"]).and_then(|_| members.text(&["type"])));
    // JSON:API has the pointer one level down.
    let in_source = || Members::of(members.first(&["source"])?).text(&["pointer"]);
    let path = if let Some(text) = members.text(&["pointer"]).or_else(in_source) {
        pointer(&text, Quoting::Plain)
    } else if let Some(steps) = members.first(&["loc"]).and_then(Json::items) {
        let mut steps = steps.peekable();
        steps.next_if(|first| first.as_str() == "\"body\"");
        steps.map(|step| from_step(&step)).collect()
    } else {
        members.text(&["name", "field"]).map_or_else(Path::default, |name| dotted(&name, Quoting::Plain))
    };
    Problem::new(message).with_code(code.unwrap_or_default()).at(path)
}

fn from_step(step: &Json) -> Segment {
    match step.tokens().next() {
        Some(Token::Number(digits)) => index_or_key(digits),
        _ => Segment::Key(step.to_string().into()),
    }
}
