//! JSON as an outcome.

use std::fmt::Display;

use serde::de::DeserializeOwned;

use super::decode::{Document, Refusal, without_position};
use super::{Json, MAX_BYTES, Token, Tokens, foreign};
use crate::{Outcome, Path, Problem, Problems, Segment, Severity, Source, Text, Warning, host};

impl<T: DeserializeOwned, E: DeserializeOwned + From<String> + Display> Outcome<T, E> {
    /// Reads either dialect from UTF-8 or UTF-16, of at most 256 MiB.
    ///
    /// What is not a result, or has a value that is not a `T`, reads as a failure with the code `resultant.decode`. An
    /// error that is not an `E` is made from its message; [`Json`] holds any.
    #[track_caller]
    pub fn from_json(text: impl AsRef<[u8]>) -> Self {
        Self::from_json_within(text, MAX_BYTES)
    }

    /// As [`from_json`](Self::from_json), with another limit on the size.
    #[track_caller]
    pub fn from_json_within(text: impl AsRef<[u8]>, max_bytes: usize) -> Self {
        let (state, warnings) = host::into_parts(read_json(text.as_ref(), max_bytes));
        let state = match state {
            Ok(value) => value.decode().map_err(|error| {
                let why = format!("the value has the wrong shape: {}", without_position(&error));
                Problem::new(E::from(why)).with_code(host::DECODE).into()
            }),
            Err(problems) => Err(problems.map(|problem| {
                let message = problem.message();
                let typed = problem.map_error(|error| error.decode().unwrap_or_else(|_| E::from(message.clone())));
                with_message(typed, message)
            })),
        };
        host::from_parts(state, warnings)
    }
}

/// Gives the message only if the error does not display as it, so that a round trip gives an equal problem.
pub(super) fn with_message<E: Display>(mut problem: Problem<E>, message: String) -> Problem<E> {
    if problem.error().to_string() != message {
        problem.details_mut().message = Some(message.into());
    } else if problem.details().message.is_some() {
        problem.details_mut().message = None;
    }
    problem
}

/// Reads a result whole. A problem's message counts as given exactly when it came with an `error`.
pub fn read_json(bytes: &[u8], max_bytes: usize) -> Outcome<Json, Json> {
    let read = Document::new(bytes, max_bytes)
        .and_then(|document| read_result(&mut document.tokens()).map_err(|refusal| document.problem(refusal)));
    read.unwrap_or_else(|problems| problems.map(|problem| problem.map_error(Json::from)).into())
}

/// The members that say which case a document is. `Some(None)` is a member that is there and null.
pub(super) struct Members<T, E> {
    pub(super) value: Option<Option<T>>,
    pub(super) success: Option<Option<T>>,
    pub(super) problems: Option<Vec<Problem<E>>>,
    pub(super) failure: Option<Problem<E>>,
}

impl<T, E> Members<T, E> {
    /// Whether these say "a success" in a way that other formats use for a failure.
    pub(super) fn may_be_foreign_failure(&self, success_is_false: bool) -> bool {
        let is_failure = self.problems.is_some() || self.failure.is_some();
        !is_failure && (success_is_false || matches!(self.value, Some(None)) || matches!(self.success, Some(None)))
    }

    /// The value (`None` for null) or the problems; or why the document is not a result.
    pub(super) fn decide(self) -> Result<Result<Option<T>, Problems<E>>, &'static str> {
        let Self { value, success, problems, failure } = self;
        let set = |member: &Option<Option<T>>| matches!(member, Some(Some(_)));
        match (problems, failure) {
            (Some(_), _) if set(&value) => Err("it has both `value` and `problems`"),
            (Some(_), None) if set(&success) => Err("it has both `success` and `problems`"),
            (None, Some(_)) if set(&value) => Err("it has both `value` and `failure`"),
            (Some(problems), failure) => {
                let problems = Problems::from_vec(problems).or(failure.map(Problems::from));
                problems.map(Err).ok_or("`problems` is empty, and a failure has at least one")
            }
            (None, Some(failure)) => Ok(Err(failure.into())),
            (None, None) if set(&value) && set(&success) => Err("it has both `value` and `success`"),
            (None, None) if value.is_none() && success.is_none() => Err("it has neither `value` nor `problems`"),
            (None, None) => Ok(Ok(value.flatten().or(success.flatten()))),
        }
    }
}

type Read<T> = Result<T, Refusal>;

fn read_result(tokens: &mut Tokens<'_>) -> Read<Outcome<Json, Json>> {
    let start = tokens.offset();
    let from_start = tokens.clone();
    let mut members = Members { value: None, success: None, problems: None, failure: None };
    let mut warnings = Vec::new();
    read_object(tokens, &["value", "success", "problems", "failure", "warnings"], |tokens, name, null| {
        match name {
            "value" => members.value = Some(if null { None } else { Some(tokens.value()?) }),
            "success" => members.success = Some(if null { None } else { Some(tokens.value()?) }),
            _ if null => {}
            "problems" => members.problems = Some(read_array(tokens, read_problem)?),
            "failure" => members.failure = Some(with_data(Problem::new(()), tokens.value()?)),
            _ => warnings = read_array(tokens, read_warning)?,
        }
        Ok(())
    })?;
    let success_is_false = matches!(&members.success, Some(Some(json)) if json.as_str() == "false");
    if members.may_be_foreign_failure(success_is_false)
        && let Some(why) = foreign::refusal(read_complaints(from_start)?)
    {
        return Err(Refusal::new(format!("not a result: {why}"), start));
    }
    let state = members.decide().map_err(|why| Refusal::new(format!("not a result: {why}"), start))?;
    Ok(host::from_parts(state.map(|value| value.unwrap_or_else(|| Json("null".into()))), warnings))
}

/// Reads the document again, for the members in which another format would say what went wrong.
fn read_complaints(mut tokens: Tokens<'_>) -> Read<Vec<(&'static str, String)>> {
    let mut found = Vec::new();
    tokens.next();
    while let Some(Token::Key(key)) = tokens.next() {
        match foreign::COMPLAINTS.into_iter().find(|&name| name == key) {
            Some(name) => found.push((name, tokens.value()?.as_str().to_owned())),
            None => tokens.skip_value(),
        }
    }
    Ok(found)
}

/// Data that comes with no message shows as its JSON, which is the same text in every language.
fn with_data(problem: Problem<()>, error: Json) -> Problem<Json> {
    let problem = if error.as_str().starts_with('"') { problem } else { problem.with_message(error.as_str()) };
    problem.map_error(|()| error)
}

fn read_warning(tokens: &mut Tokens<'_>) -> Read<Warning> {
    let problem = read_problem(tokens)?;
    let severity = problem.severity();
    Ok(problem.into_warning(severity, |error| error.to_string().into()))
}

fn read_problem(tokens: &mut Tokens<'_>) -> Read<Problem<Json>> {
    const NAMES: &[&str] = &["message", "error", "severity", "code", "help", "path", "source", "causes"];
    let start = tokens.offset();
    let mut problem = Problem::new(());
    let (mut message, mut error) = (None, None);
    read_object(tokens, NAMES, |tokens, name, null| {
        match name {
            _ if null => {}
            "message" => message = Some(read_text(tokens)?),
            "error" => error = Some(tokens.value()?),
            "severity" if read_text(tokens)? == "note" => problem.severity = Severity::Note,
            "severity" => {}
            "code" => problem.details_mut().code = read_text(tokens)?.non_empty(),
            "help" => problem.details_mut().help = read_text(tokens)?.non_empty(),
            "path" => problem.details_mut().path = Path::from_iter(read_array(tokens, read_segment)?),
            "source" => problem.details_mut().source = read_source(tokens)?.non_empty(),
            _ => problem.details_mut().causes = read_array(tokens, read_text)?,
        }
        Ok(())
    })?;
    match (message, error) {
        (Some(message), Some(error)) => Ok(problem.with_message(message).map_error(|()| error)),
        (Some(message), None) => Ok(problem.map_error(|()| String::from(message).into())),
        (None, Some(error)) => Ok(with_data(problem, error)),
        (None, None) => Err(Refusal::new("a problem needs a `message`", start)),
    }
}

fn read_source(tokens: &mut Tokens<'_>) -> Read<Source> {
    const NAMES: &[&str] = &["line", "column", "end_line", "end_column", "name"];
    let mut source = Source::default();
    let mut numbers = [0; 4];
    read_object(tokens, NAMES, |tokens, name, null| {
        match NAMES[..4].iter().position(|&number| number == name) {
            _ if null => {}
            Some(slot) => numbers[slot] = read_token(tokens, "a whole number from 1", position)?,
            None => source = Source::named(read_text(tokens)?),
        }
        Ok(())
    })?;
    Ok(source.with_start(numbers[0], numbers[1]).with_end(numbers[2], numbers[3]))
}

fn read_segment(tokens: &mut Tokens<'_>) -> Read<Segment> {
    read_token(tokens, "a key or an index", |token| match token {
        Token::Text(key) => Some(Segment::Key((**key).into())),
        _ => whole_number(token).map(Segment::Index),
    })
}

fn read_text(tokens: &mut Tokens<'_>) -> Read<Text> {
    read_token(tokens, "a string", |token| match token {
        Token::Text(text) => Some((**text).into()),
        _ => None,
    })
}

/// Jackson, when told to write numbers as strings, did that to lines and columns too.
fn position(token: &Token<'_>) -> Option<u32> {
    match token {
        Token::Text(digits) => quoted_position(digits),
        _ => whole_number(token),
    }
}

pub(super) fn quoted_position(digits: &str) -> Option<u32> {
    digits.parse().ok().filter(|_| !digits.starts_with('+'))
}

/// Some writers hold every number as a double, and write 3 as `3.0`.
fn whole_number<N: std::str::FromStr>(token: &Token<'_>) -> Option<N> {
    match token {
        Token::Number(digits) => digits.strip_suffix(".0").unwrap_or(digits).parse().ok(),
        _ => None,
    }
}

fn read_token<T>(tokens: &mut Tokens<'_>, wanted: &str, accept: impl FnOnce(&Token<'_>) -> Option<T>) -> Read<T> {
    let start = tokens.offset();
    let token = tokens.next().unwrap_or(Token::Null);
    accept(&token).ok_or_else(|| {
        let found = match token {
            Token::Bool(_) => "a boolean",
            Token::Number(digits) if digits.len() <= 24 => digits,
            Token::Number(_) => "a number",
            Token::Text(_) => "a string",
            Token::BeginArray => "an array",
            Token::BeginObject => "an object",
            _ => "null",
        };
        Refusal::new(format!("expected {wanted}, found {found}"), start)
    })
}

fn read_array<T>(tokens: &mut Tokens<'_>, read: impl Fn(&mut Tokens<'_>) -> Read<T>) -> Read<Vec<T>> {
    read_token(tokens, "an array", |token| (*token == Token::BeginArray).then_some(()))?;
    let mut items = Vec::new();
    while !tokens.eat(b']') {
        items.push(read(tokens).map_err(|refusal| refusal.at(items.len()))?);
    }
    Ok(items)
}

/// Calls `read` for each member in `names`, and skips the others. A null is consumed already, and flagged.
fn read_object(
    tokens: &mut Tokens<'_>,
    names: &[&str],
    mut read: impl FnMut(&mut Tokens<'_>, &str, bool) -> Read<()>,
) -> Read<()> {
    read_token(tokens, "an object", |token| (*token == Token::BeginObject).then_some(()))?;
    let mut seen = 0_u32;
    loop {
        let start = tokens.offset();
        let Some(Token::Key(name)) = tokens.next() else { return Ok(()) };
        let Some(slot) = names.iter().position(|&known| known == name) else {
            tokens.skip_value();
            continue;
        };
        if seen & (1 << slot) != 0 {
            // Keeping either one would lose the other.
            return Err(Refusal::new(format!("`{name}` is there twice"), start));
        }
        seen |= 1 << slot;
        let null = tokens.eat(b'n');
        read(tokens, &name, null).map_err(|refusal| refusal.at(&*name))?;
    }
}
