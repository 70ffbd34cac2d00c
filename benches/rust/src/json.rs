//! Write and read 5,000 rows, and 5,000 problems, beside `serde_json` on plain structs that give the same bytes.

use std::hint::black_box;
use std::time::Instant;

use resultant::{Outcome, Problem, from_problems, ok};
use serde::de::{DeserializeOwned, Error, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use crate::row;

const ROUNDS: usize = 41;
const ROWS: usize = 5_000;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
struct Row {
    name: String,
    port: u16,
    tags: Vec<String>,
    weight: f64,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Success {
    value: Vec<Row>,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Failure {
    problems: Vec<PlainProblem>,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct PlainProblem {
    message: String,
    code: String,
    path: Vec<Step>,
}

#[derive(Debug, PartialEq, Serialize)]
#[serde(untagged)]
enum Step {
    Index(u64),
    Key(String),
}

/// Written out, because the derived reader of an untagged enum is slow and would flatter us.
impl<'de> Deserialize<'de> for Step {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(StepVisitor)
    }
}

struct StepVisitor;

impl Visitor<'_> for StepVisitor {
    type Value = Step;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a key or an index")
    }

    fn visit_u64<X: Error>(self, index: u64) -> Result<Step, X> {
        Ok(Step::Index(index))
    }

    fn visit_str<X: Error>(self, key: &str) -> Result<Step, X> {
        Ok(Step::Key(key.to_owned()))
    }
}

pub(crate) fn rows() {
    let (message, code) = ("must be between 1 and 65535", "port.range");
    let ours = from_problems((0..ROWS).map(|index| Problem::new(message).with_code(code).at((index, "port"))));
    let problems = (0..ROWS as u64).map(|index| PlainProblem {
        message: message.into(),
        code: code.into(),
        path: vec![Step::Index(index), Step::Key("port".into())],
    });
    compare("problems", &ours, &Failure { problems: problems.collect() });

    let value = Vec::from_iter((0..ROWS).map(|index| Row {
        name: format!("server-{index}"),
        port: 1024 + index as u16,
        tags: vec!["web".into(), format!("zone-{}", index % 7)],
        weight: index as f64 / 8.0 + 0.1,
    }));
    compare("a value", &ok(value.clone()), &Success { value });
}

fn compare<P: DeserializeOwned + PartialEq + Serialize>(what: &str, ours: &Outcome<Vec<Row>>, plain: &P) {
    let text = ours.to_json().expect("JSON");
    assert_eq!(text, serde_json::to_string(plain).expect("JSON"));
    assert!(Outcome::from_json(&text) == *ours && serde_json::from_str::<P>(&text).is_ok_and(|read| read == *plain));

    let writing = || [millis(|| ours.to_json()), millis(|| serde_json::to_string(plain))];
    let reading = || [millis(|| Outcome::<Vec<Row>>::from_json(&text)), millis(|| serde_json::from_str::<P>(&text))];
    for (name, round) in [("to_json", &writing as &dyn Fn() -> [f64; 2]), ("from_json", &reading)] {
        let rounds = Vec::from_iter((0..ROUNDS).map(|_| round()));
        row(&format!("`{name}` of {what}"), "serde_json", "time", "<=1.5", &rounds, "ms");
    }
}

/// The best of five runs. Each includes freeing what it made.
fn millis<T>(work: impl Fn() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        drop(black_box(work()));
        start.elapsed().as_secs_f64() * 1e3
    };
    (0..5).map(once).fold(f64::INFINITY, f64::min)
}
