//! JSON as an outcome.

use std::borrow::Cow;
use std::fmt::Display;

use super::budget::Budget;
use super::decode::{Document, Refusal};
use super::{Json, Token, Tokens, foreign};
use crate::{Outcome, Problem, Problems, Segment, Severity, Source, Text, Warning, parts};

/// The members that a result can have.
pub(super) const RESULT_MEMBERS: &[&str] = &["value", "success", "problems", "failure", "warnings"];

/// The error of a problem that has just been read.
pub enum ReadError<'a> {
    /// The problem has no `error`, and this is its message.
    Message(&'a str),
    /// The problem's `error`.
    Data(Json),
}

/// Reads a result whole. A problem's message counts as given exactly when it came with an `error`.
///
/// `convert` gives each problem its final type as soon as it is read.
pub fn read_json<E: Display>(
    bytes: &[u8],
    max_bytes: usize,
    convert: impl Fn(Problem<ReadError<'_>>) -> Problem<E>,
) -> Outcome<Json, E> {
    read_document(bytes, max_bytes, |value| Json(value.into()), convert)
}

/// As [`read_json`], where `read_value` gets the compact text of a success's value, once all else has been checked.
pub(super) fn read_document<T, E: Display>(
    bytes: &[u8],
    max_bytes: usize,
    read_value: impl FnOnce(&str) -> T,
    convert: impl Fn(Problem<ReadError<'_>>) -> Problem<E>,
) -> Outcome<T, E> {
    let read = Document::new(bytes, max_bytes).and_then(|document| {
        let budget = Budget::for_document(bytes.len());
        read_result(&mut document.tokens(), budget, read_value, &convert).map_err(|refusal| document.problem(refusal))
    });
    read.unwrap_or_else(|problems| {
        let convert = |problem: Problem| convert(problem.with_error(ReadError::Message(problem.error())));
        problems.map(convert).into()
    })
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

fn read_result<T, E: Display>(
    tokens: &mut Tokens<'_>,
    mut budget: Budget,
    read_value: impl FnOnce(&str) -> T,
    convert: impl Fn(Problem<ReadError<'_>>) -> Problem<E>,
) -> Read<Outcome<T, E>> {
    let start = tokens.offset();
    let from_start = tokens.clone();
    let mut members = Members { value: None, success: None, problems: None, failure: None };
    let mut warnings = Vec::new();
    read_object(tokens, RESULT_MEMBERS, |tokens, name, null| {
        match name {
            "value" => members.value = Some(if null { None } else { Some(tokens.compact_value()?) }),
            "success" => members.success = Some(if null { None } else { Some(tokens.compact_value()?) }),
            _ if null => {}
            "problems" => members.problems = Some(read_array(tokens, |it| read_problem(it, &mut budget, &convert))?),
            "failure" => members.failure = Some(convert(with_data(Problem::new(()), tokens.value()?))),
            _ => warnings = read_array(tokens, |tokens| read_warning(tokens, &mut budget))?,
        }
        Ok(())
    })?;
    let success_is_false = matches!(&members.success, Some(Some(json)) if json == "false");
    if members.may_be_foreign_failure(success_is_false)
        && let Some(why) = foreign::refusal(read_error_members(from_start)?)
    {
        return Err(Refusal::new(format!("not a result: {why}"), start));
    }
    let state = members.decide().map_err(|why| Refusal::new(format!("not a result: {why}"), start))?;
    Ok(parts::from_parts(state.map(|value| read_value(value.as_deref().unwrap_or("null"))), warnings))
}

/// Reads the document again, for the members in which another format would say what went wrong.
fn read_error_members(mut tokens: Tokens<'_>) -> Read<Vec<(&'static str, String)>> {
    let mut found = Vec::new();
    tokens.next();
    while let Some(Token::Key(key)) = tokens.next() {
        match foreign::ERROR_MEMBERS.into_iter().find(|&name| name == key) {
            Some(name) => found.push((name, tokens.value()?.as_str().to_owned())),
            None => tokens.skip_value(),
        }
    }
    Ok(found)
}

/// Data that comes with no message shows as its JSON, which is the same text in every language.
fn with_data(problem: Problem<()>, error: Json) -> Problem<ReadError<'static>> {
    let problem = if error.as_str().starts_with('"') { problem } else { problem.with_stored_message(error.as_str()) };
    problem.map_error(|()| ReadError::Data(error))
}

fn read_warning(tokens: &mut Tokens<'_>, budget: &mut Budget) -> Read<Warning> {
    read_problem(tokens, budget, |problem| {
        let severity = problem.severity();
        problem.into_warning(severity, |error| match error {
            ReadError::Message(message) => message.into(),
            ReadError::Data(data) => data.to_string().into(),
        })
    })
}

fn read_problem<E>(
    tokens: &mut Tokens<'_>,
    budget: &mut Budget,
    convert: impl Fn(Problem<ReadError<'_>>) -> Problem<E>,
) -> Read<Problem<E>> {
    const NAMES: &[&str] = &["message", "code", "path", "error", "severity", "help", "source", "causes"];
    let start = tokens.offset();
    let mut problem = Problem::new(());
    let (mut message, mut error) = (None, None);
    read_object(tokens, NAMES, |tokens, name, null| {
        match name {
            _ if null => {}
            "message" => message = Some(read_str(tokens)?),
            "error" => error = Some(tokens.value()?),
            "severity" if read_str(tokens)? == "note" => problem.severity = Severity::Note,
            "severity" => {}
            "code" => problem.details_mut().code = read_text(tokens)?.non_empty(),
            "help" => problem.details_mut().help = read_text(tokens)?.non_empty(),
            "path" => problem.details_mut().path = read_array(tokens, read_segment)?,
            "source" => problem.details_mut().source = read_source(tokens)?.non_empty(),
            _ => problem.details_mut().causes = read_array(tokens, read_text)?,
        }
        Ok(())
    })?;
    let problem = match (&message, error) {
        (Some(message), Some(error)) => problem.with_stored_message(&**message).map_error(|()| ReadError::Data(error)),
        (Some(message), None) => problem.map_error(|()| ReadError::Message(message)),
        (None, Some(error)) => with_data(problem, error),
        (None, None) => return Err(Refusal::new("a problem needs a `message`", start)),
    };
    budget.problem(problem.details(), start)?;
    Ok(convert(problem))
}

fn read_source(tokens: &mut Tokens<'_>) -> Read<Source> {
    const NAMES: &[&str] = &["line", "column", "end_line", "end_column", "name"];
    let mut source = Source::default();
    let mut numbers = [0; 4];
    read_object(tokens, NAMES, |tokens, name, null| {
        match NAMES[..4].iter().position(|&number| number == name) {
            _ if null => {}
            Some(index) => numbers[index] = read_token(tokens, "a whole number from 1", position)?,
            None => source = Source::named(read_text(tokens)?),
        }
        Ok(())
    })?;
    Ok(source.with_start(numbers[0], numbers[1]).with_end(numbers[2], numbers[3]))
}

fn read_segment(tokens: &mut Tokens<'_>) -> Read<Segment> {
    match tokens.string() {
        Some(key) => Ok(Segment::Key((*key).into())),
        None => read_token(tokens, "a key or an index", whole_number).map(Segment::Index),
    }
}

#[inline]
fn read_str<'a>(tokens: &mut Tokens<'a>) -> Read<Cow<'a, str>> {
    tokens.string().ok_or_else(|| unexpected(tokens, "a string"))
}

#[inline]
fn read_text(tokens: &mut Tokens<'_>) -> Read<Text> {
    read_str(tokens).map(|text| (*text).into())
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
    let mut before = tokens.clone();
    tokens.next().as_ref().and_then(accept).ok_or_else(|| unexpected(&mut before, wanted))
}

/// Refuses the next token.
#[cold]
fn unexpected(tokens: &mut Tokens<'_>, wanted: &str) -> Refusal {
    let start = tokens.offset();
    let found = match tokens.next() {
        Some(Token::Bool(_)) => "a boolean",
        Some(Token::Number(digits)) if digits.len() <= 24 => digits,
        Some(Token::Number(_)) => "a number",
        Some(Token::Text(_)) => "a string",
        Some(Token::BeginArray) => "an array",
        Some(Token::BeginObject) => "an object",
        _ => "null",
    };
    Refusal::new(format!("expected {wanted}, found {found}"), start)
}

#[inline]
fn read_array<T, C: FromIterator<T>>(
    tokens: &mut Tokens<'_>,
    mut read: impl FnMut(&mut Tokens<'_>) -> Read<T>,
) -> Read<C> {
    if !tokens.eat(b'[') {
        return Err(unexpected(tokens, "an array"));
    }
    let item = |index: usize| (!tokens.eat(b']')).then(|| read(tokens).map_err(|refusal| refusal.at(index)));
    (0..).map_while(item).fuse().collect()
}

/// Calls `read` for each member in `names`, and skips the others. A null is consumed already, and flagged.
#[inline]
fn read_object<'a>(
    tokens: &mut Tokens<'a>,
    names: &[&str],
    mut read: impl FnMut(&mut Tokens<'a>, &str, bool) -> Read<()>,
) -> Read<()> {
    if !tokens.eat(b'{') {
        return Err(unexpected(tokens, "an object"));
    }
    let mut seen = 0_u32;
    loop {
        let start = tokens.offset();
        let Some(name) = tokens.string() else {
            tokens.eat(b'}');
            return Ok(());
        };
        let Some(position) = names.iter().position(|&known| known == name) else {
            tokens.skip_value();
            continue;
        };
        if seen & (1 << position) != 0 {
            // Keeping either one would lose the other.
            return Err(Refusal::new(format!("`{name}` is there twice"), start));
        }
        seen |= 1 << position;
        let null = tokens.eat(b'n');
        read(tokens, &name, null).map_err(|refusal| refusal.at(&*name))?;
    }
}
