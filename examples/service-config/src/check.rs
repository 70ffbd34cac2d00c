//! The rules of the config file. They say where a problem is in the data, and the caller's `SourceFile` finds its line.

use std::ops::RangeInclusive;

use resultant::{Outcome, Problem, combine, ok, problem, traverse};
use serde::Serialize;
use serde_json::{Map, Value};

#[derive(Debug, Serialize)]
pub(crate) struct Settings {
    listener: Listener,
    upstreams: Vec<Upstream>,
}

#[derive(Debug, Serialize)]
struct Listener {
    host: String,
    port: i64,
    timeout_ms: i64,
}

#[derive(Debug, Serialize)]
struct Upstream {
    name: String,
    url: String,
    weight: i64,
}

pub(crate) fn check_settings(data: Value) -> Outcome<Settings> {
    table(&data, &["listener", "upstreams"]).then(|root| {
        combine((required(root, "listener", listener), required(root, "upstreams", upstreams)))
            .map(|(listener, upstreams)| Settings { listener, upstreams })
    })
}

fn listener(value: &Value) -> Outcome<Listener> {
    table(value, &["host", "port", "timeout_ms", "timeout"]).then(|table| {
        let host = required(table, "host", text);
        let port = required(table, "port", |port| integer(port, 1..=65535, "port.range"));
        let seconds = optional(table, "timeout", |timeout| {
            let deprecated = coded("is deprecated", "key.deprecated").with_help("use `timeout_ms`");
            integer(timeout, 1..=3600, "timeout.range").warn(deprecated)
        });
        let millis = optional(table, "timeout_ms", |timeout| integer(timeout, 1..=3_600_000, "timeout.range"));
        combine((host, port, seconds, millis)).map(|(host, port, seconds, millis)| {
            let timeout_ms = millis.or(seconds.map(|seconds| seconds * 1000)).unwrap_or(30_000);
            Listener { host, port, timeout_ms }
        })
    })
}

fn upstreams(value: &Value) -> Outcome<Vec<Upstream>> {
    let Some(items) = value.as_array() else { return expected("a list of tables", value) };
    traverse(items, upstream).ensure(|all| !all.is_empty(), coded("must not be empty", "value.empty"))
}

fn upstream(value: &Value) -> Outcome<Upstream> {
    table(value, &["name", "url", "weight"]).then(|table| {
        let name = required(table, "name", text);
        let url = required(table, "url", |url| {
            text(url).ensure(
                |url| url.starts_with("http://") || url.starts_with("https://"),
                coded("must start with http:// or https://", "url.scheme"),
            )
        });
        let weight = optional(table, "weight", |weight| integer(weight, 1..=100, "weight.range")).or_default(1);
        combine((name, url, weight)).map(|(name, url, weight)| Upstream { name, url, weight })
    })
}

type Table = Map<String, Value>;

/// Warns of every key that is not `known`, since it is most likely a typing mistake.
fn table<'a>(value: &'a Value, known: &[&str]) -> Outcome<&'a Table> {
    let Some(table) = value.as_object() else { return expected("a table", value) };
    let unknown = table.keys().filter(|key| !known.contains(&key.as_str()));
    unknown.fold(ok(table), |checked, key| checked.warn(coded("is not a known key", "key.unknown").at(key)))
}

fn optional<T>(table: &Table, key: &str, check: impl FnOnce(&Value) -> Outcome<T>) -> Outcome<Option<T>> {
    ok(table.get(key)).then_present(check).at(key)
}

fn required<T>(table: &Table, key: &str, check: impl FnOnce(&Value) -> Outcome<T>) -> Outcome<T> {
    optional(table, key, check).require_value_with(|| coded("is missing", "key.missing").at(key))
}

fn text(value: &Value) -> Outcome<String> {
    let Some(text) = value.as_str() else { return expected("a string", value) };
    ok(text.to_owned()).ensure(|text| !text.is_empty(), coded("must not be empty", "value.empty"))
}

fn integer(value: &Value, range: RangeInclusive<i64>, code: &str) -> Outcome<i64> {
    let Some(number) = value.as_i64() else { return expected("an integer", value) };
    let why = format!("must be between {} and {}", range.start(), range.end());
    ok(number).ensure(|number| range.contains(number), coded(why, code))
}

fn expected<T>(wanted: &str, value: &Value) -> Outcome<T> {
    let found = match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(_) => "array",
        Value::Object(_) => "table",
    };
    problem(coded(format!("expected {wanted}, found {found}"), "value.type"))
}

fn coded(message: impl Into<String>, code: &str) -> Problem {
    Problem::new(message.into()).with_code(code)
}
