//! A customer, and the checks on a new one.

use axum::http::StatusCode;
use resultant::{Json, Outcome, Problem, combine, ok};
use serde::{Deserialize, Serialize};

use crate::reply::{Fault, public};

/// The fields take any JSON, so that one field's wrong type does not keep the rules of the others from running.
#[derive(Deserialize)]
pub struct Form {
    name: Option<Json>,
    email: Option<Json>,
    age: Option<Json>,
}

pub struct NewCustomer {
    pub name: String,
    pub email: String,
    pub age: u8,
}

#[derive(Serialize)]
pub struct Customer {
    pub id: i64,
    pub name: String,
    pub email: String,
    pub age: u8,
}

impl Form {
    pub fn check(self) -> Outcome<NewCustomer, Fault> {
        let fields = (name(self.name).at("name"), email(self.email).at("email"), age(self.age).at("age"));
        combine(fields).map(|(name, email, age)| NewCustomer { name, email, age })
    }
}

fn name(field: Option<Json>) -> Outcome<String, Fault> {
    text(field).map(|name| name.trim_matches(' ').to_owned()).ensure(
        |name| (1..=100).contains(&name.chars().count()),
        invalid("name.length", "must have 1 to 100 characters"),
    )
}

fn email(field: Option<Json>) -> Outcome<String, Fault> {
    text(field).ensure(|email| is_address(email), invalid("email.format", "must be an email address"))
}

fn age(field: Option<Json>) -> Outcome<u8, Fault> {
    let is_integer = |age: &Json| age.as_str().bytes().all(|byte| byte == b'-' || byte.is_ascii_digit());
    present(field)
        .ensure(is_integer, invalid("field.type", "must be an integer"))
        .map(|age| age.as_str().parse().ok().filter(|age| (18..=130).contains(age)))
        .require_value(invalid("age.range", "must be between 18 and 130"))
}

fn text(field: Option<Json>) -> Outcome<String, Fault> {
    present(field)
        .map(|text| serde_json::from_str(text.as_str()).ok())
        .require_value(invalid("field.type", "must be a string"))
}

fn present(field: Option<Json>) -> Outcome<Json, Fault> {
    ok(field).require_value(invalid("field.missing", "is missing"))
}

fn is_address(text: &str) -> bool {
    let Some((user, domain)) = text.split_once('@') else { return false };
    let has_inner_dot = domain.match_indices('.').any(|(at, _)| at > 0 && at + 1 < domain.len());
    text.chars().count() <= 254 && !text.contains(' ') && !user.is_empty() && !domain.contains('@') && has_inner_dot
}

fn invalid(code: &str, message: &str) -> Problem<Fault> {
    public(StatusCode::UNPROCESSABLE_ENTITY, code, message)
}
