//! The rules of the config file.

use std::ops::{Range, RangeInclusive};

use resultant::{Collector, Outcome, Problem, SourceText, combine, ok, problem, traverse};
use serde::Serialize;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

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

pub(crate) fn settings(text: &str) -> Outcome<Settings> {
    let file = SourceText::new("", text);
    let root = match DeTable::parse(text) {
        Ok(root) => Spanned::new(0..0, DeValue::Table(root.into_inner())),
        Err(error) => {
            let place = error.span().map(|span| file.span(span)).unwrap_or_default();
            return problem(Problem::new(error.message()).with_code("toml.syntax").with_source(place));
        }
    };
    Node { file: &file, value: &root }.table(&["listener", "upstreams"]).then(|root| {
        combine((root.required("listener", listener), root.required("upstreams", upstreams)))
            .map(|(listener, upstreams)| Settings { listener, upstreams })
    })
}

fn listener(node: Node<'_>) -> Outcome<Listener> {
    node.table(&["host", "port", "timeout_ms", "timeout"]).then(|table| {
        let host = table.required("host", Node::text);
        let port = table.required("port", |port| port.integer(1..=65535, "port.range"));
        let seconds = table.optional("timeout", |timeout| {
            let deprecated = timeout.problem("is deprecated", "key.deprecated").with_help("use `timeout_ms`");
            timeout.integer(1..=3600, "timeout.range").warn(deprecated)
        });
        let millis = table.optional("timeout_ms", |timeout| timeout.integer(1..=3_600_000, "timeout.range"));
        combine((host, port, seconds, millis)).map(|(host, port, seconds, millis)| {
            let timeout_ms = millis.or(seconds.map(|seconds| seconds * 1000)).unwrap_or(30_000);
            Listener { host, port, timeout_ms }
        })
    })
}

fn upstreams(node: Node<'_>) -> Outcome<Vec<Upstream>> {
    let Some(items) = node.value.get_ref().as_array() else { return node.expected("a list of tables") };
    traverse(items.iter(), |value| upstream(Node { value, ..node }))
        .ensure_with(|all| !all.is_empty(), |_| node.problem("must not be empty", "value.empty"))
}

fn upstream(node: Node<'_>) -> Outcome<Upstream> {
    node.table(&["name", "url", "weight"]).then(|table| {
        let name = table.required("name", Node::text);
        let url = table.required("url", |url| {
            url.text().ensure_with(
                |text| text.starts_with("http://") || text.starts_with("https://"),
                |_| url.problem("must start with http:// or https://", "url.scheme"),
            )
        });
        let weight = table.optional("weight", |weight| weight.integer(1..=100, "weight.range")).or_default(1);
        combine((name, url, weight)).map(|(name, url, weight)| Upstream { name, url, weight })
    })
}

/// A TOML value with its place in the file.
#[derive(Clone, Copy)]
struct Node<'a> {
    file: &'a SourceText<'a>,
    value: &'a Spanned<DeValue<'a>>,
}

impl Node<'_> {
    fn problem(self, message: impl Into<String>, code: &str) -> Problem {
        self.problem_at(self.value.span(), message, code)
    }

    /// The file as a whole has an empty span, and no line to show.
    fn problem_at(self, span: Range<usize>, message: impl Into<String>, code: &str) -> Problem {
        let place = if span.is_empty() { Default::default() } else { self.file.span(span) };
        Problem::new(message.into()).with_code(code).with_source(place)
    }

    fn expected<T>(self, wanted: &str) -> Outcome<T> {
        let found = self.value.get_ref().type_str();
        problem(self.problem(format!("expected {wanted}, found {found}"), "value.type"))
    }

    /// Warns of every key that is not `known`, since it is most likely a typing mistake.
    fn table(self, known: &[&str]) -> Outcome<Self> {
        let Some(table) = self.value.get_ref().as_table() else { return self.expected("a table") };
        let mut found = Collector::new();
        for key in table.keys().filter(|key| !known.contains(&key.get_ref().as_ref())) {
            found.warn(self.problem_at(key.span(), "is not a known key", "key.unknown").at(key.get_ref().as_ref()));
        }
        found.finish(self)
    }

    fn optional<T>(self, key: &str, check: impl FnOnce(Self) -> Outcome<T>) -> Outcome<Option<T>> {
        ok(self.value.get_ref().get(key)).then_present(|value| check(Self { value, ..self })).at(key)
    }

    fn required<T>(self, key: &str, check: impl FnOnce(Self) -> Outcome<T>) -> Outcome<T> {
        self.optional(key, check).require_value_with(|| self.problem("is missing", "key.missing").at(key))
    }

    fn text(self) -> Outcome<String> {
        let Some(text) = self.value.get_ref().as_str() else { return self.expected("a string") };
        ok(text.to_owned()).ensure_with(|text| !text.is_empty(), |_| self.problem("must not be empty", "value.empty"))
    }

    fn integer(self, range: RangeInclusive<i64>, code: &str) -> Outcome<i64> {
        let Some(digits) = self.value.get_ref().as_integer() else { return self.expected("an integer") };
        ok(i64::from_str_radix(digits.as_str(), digits.radix()).ok().filter(|number| range.contains(number)))
            .require_value_with(|| self.problem(format!("must be between {} and {}", range.start(), range.end()), code))
    }
}
