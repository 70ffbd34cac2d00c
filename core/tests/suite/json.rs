use std::collections::BTreeMap;
use std::path::PathBuf;

use proptest::prelude::*;
use resultant::*;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::arbitrary::{outcome, seeded, text};

type Any = Outcome<Json, Json>;

fn root() -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), ".."].iter().collect()
}

fn fits_schema(document: &str) -> bool {
    thread_local! {
        static SCHEMA: (boon::Schemas, boon::SchemaIndex) = {
            let (mut schemas, file) = (boon::Schemas::new(), root().join("docs/resultant-v1.schema.json"));
            let index = boon::Compiler::new().compile(file.to_str().unwrap(), &mut schemas).unwrap();
            (schemas, index)
        };
    }
    SCHEMA.with(|(schemas, index)| schemas.validate(&serde_json::from_str(document).unwrap(), *index).is_ok())
}

fn value() -> impl Strategy<Value = Value> {
    let finite = any::<f64>().prop_filter("JSON has no NaN", |n| n.is_finite());
    let leaf = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        any::<i64>().prop_map(Value::from),
        finite.prop_map(Value::from),
        text().prop_map(Value::from),
    ];
    leaf.prop_recursive(4, 24, 4, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..4).prop_map(Value::from),
            prop::collection::vec((text(), inner), 0..4).prop_map(Value::from_iter),
        ]
    })
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn both_dialects_round_trip_and_fit_the_schema(original in outcome()) {
        for dialect in [Dialect::Standard, Dialect::SuccessFailure] {
            let written = original.to_json_as(dialect).unwrap();
            prop_assert!(fits_schema(&written), "{written}");
            prop_assert_eq!(&Outcome::from_json(&written), &original);
        }
    }

    #[test]
    fn any_value_is_written_as_serde_json_writes_it_and_read_from_its_pretty_form(value in value()) {
        let document = json!({ "value": value });
        prop_assert_eq!(ok::<_, String>(&value).to_json().unwrap(), document.to_string());
        prop_assert_eq!(Any::from_json(format!("{document:#}")).to_json().unwrap(), document.to_string());
        prop_assert_eq!(Outcome::<Value>::from_json(document.to_string()), ok(value));
    }

    #[test]
    fn a_double_reads_back_as_a_double(n in any::<f64>().prop_filter("finite", |n| n.is_finite())) {
        prop_assert!(matches!(host::Number::of(Json::encode(&n).unwrap().as_str()), host::Number::Float(m) if m == n));
    }

    #[test]
    fn a_damaged_document_reads_as_something(original in outcome(), at: prop::sample::Index, byte: u8) {
        let mut bytes = original.to_json().unwrap().into_bytes();
        *at.get_mut(&mut bytes) = byte;
        prop_assert!(fits_schema(&Any::from_json(bytes).to_json().unwrap()));
    }
}

#[test]
fn frozen_documents_read_whole_and_fit_the_schema() {
    let files: Vec<_> = root().join("tests/frozen/v1").read_dir().unwrap().map(|file| file.unwrap().path()).collect();
    assert!(files.len() >= 7);
    for file in files {
        let text = std::fs::read_to_string(&file).unwrap();
        let in_dialect = file.file_name().unwrap().to_str().unwrap().starts_with("dialect-");
        let dialect = if in_dialect { Dialect::SuccessFailure } else { Dialect::Standard };
        assert_eq!(Any::from_json(&text).to_json_as(dialect).unwrap(), text.trim_end());
        assert!(fits_schema(&text), "{text}");
    }
}

#[test]
fn the_schema_refuses_what_is_not_a_result() {
    for text in ["{}", r#"{"problems":[]}"#, r#"{"value":1,"problems":[{"message":"a"}]}"#, r#"{"problems":[{}]}"#] {
        assert!(!fits_schema(text), "{text}");
    }
}

#[test]
fn utf16_reads_with_and_without_its_mark() {
    for text in ["\u{feff}{\"value\":\"é😀\"}", "{\"value\":\"é😀\"}"] {
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            let saved: Vec<u8> = text.encode_utf16().flat_map(bytes).collect();
            assert_eq!(Outcome::<String>::from_json(saved), ok("é😀".into()));
        }
    }
}

fn refusal(read: Outcome<u8>) -> String {
    assert_eq!(read.problems()[0].code(), Some("resultant.decode"));
    read.problems()[0].message()
}

#[test]
fn a_refusal_says_why_and_where() {
    let cases: [(&[u8], &str); 9] = [
        (b"", "not valid JSON: the text is empty (line 1, column 1)"),
        ("{\"é\": 1,\n \"é\" 2}".as_bytes(), "not valid JSON: expected `:` (line 2, column 6)"),
        (b"{\"value\":", "not valid JSON: EOF while parsing a value (line 1, column 10)"),
        (b"{\"value\":\"caf\xE9\"}", "not UTF-8 or UTF-16: the byte 0xE9 is out of place (line 1, column 14)"),
        (b"\xFF\xFE{\0}", "the JSON starts as UTF-16 but has an odd number of bytes"),
        (b"\xFF\xFE\0\0{\0\0\0", "the JSON is UTF-32; save it as UTF-8"),
        (b" null", "expected an object, found null (line 1, column 2)"),
        (b"{}", "not a result: it has neither `value` nor `problems` (line 1, column 1)"),
        (b"{\"value\":300}", "the value has the wrong shape: invalid value: integer `300`, expected u8"),
    ];
    for (bytes, expected) in cases {
        assert_eq!(refusal(Outcome::from_json(bytes)), expected);
    }
}

#[test]
fn the_limits_hold() {
    assert_eq!(Outcome::<u8>::from_json_within(r#"{"value":1}"#, 11), ok(1));
    assert_eq!(
        refusal(Outcome::from_json_within(r#"{"value":1}"#, 10)),
        "the JSON has 11 bytes, more than the limit of 10"
    );

    let nested = |depth: usize| format!("{}{}", "[".repeat(depth), "]".repeat(depth));
    assert!(Outcome::<Value>::from_json(format!(r#"{{"value":{}}}"#, nested(256))).is_ok());
    let too_deep = format!(r#"{{"value":{}}}"#, nested(100_000));
    assert_eq!(refusal(Outcome::from_json(too_deep)), "nested more than 256 levels deep (line 1, column 266)");
}

#[derive(Debug)]
struct Endless;

impl Serialize for Endless {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        [self].serialize(serializer)
    }
}

impl std::fmt::Display for Endless {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("endless")
    }
}

fn unwritable(value: impl Serialize) -> Problem {
    ok::<_, String>(value).to_json().unwrap_err()[0].clone()
}

#[test]
fn a_value_that_json_cannot_hold_names_its_place() {
    let nan = unwritable(BTreeMap::from([("a\"b", [vec![], vec![1.0, f64::NAN]])]));
    assert_eq!(nan.to_string(), r#"error[resultant.encode]: ["a\"b"][1][1]: JSON cannot hold NaN"#);
    assert!(unwritable(BTreeMap::from([([1], 2)])).message().contains("a key that is not a text"));
    assert!(unwritable(Endless).message().contains("holds itself"));
    assert_eq!(unwritable(f32::INFINITY).message(), "JSON cannot hold inf");
}

#[test]
fn an_error_that_json_cannot_hold_is_its_message() {
    assert_eq!(problem::<(), Endless>(Endless).to_json().unwrap(), r#"{"problems":[{"message":"endless"}]}"#);
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    Dot,
    Circle(f32),
    Line(u8, u128),
    Box { sides: BTreeMap<u8, char> },
    Other(String),
}

impl std::fmt::Display for Shape {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}

impl From<String> for Shape {
    fn from(text: String) -> Self {
        Self::Other(text)
    }
}

pub fn shapes() -> [Shape; 4] {
    [Shape::Dot, Shape::Circle(0.1), Shape::Line(1, u128::MAX), Shape::Box { sides: BTreeMap::from([(4, 'x')]) }]
}

#[test]
fn typed_values_and_errors_round_trip() {
    assert_eq!(Json::encode(&shapes()).unwrap().as_str(), serde_json::to_string(&shapes()).unwrap());
    for original in [ok(shapes()), from_problems::<_, Shape>(shapes())] {
        assert_eq!(Outcome::from_json(original.to_json().unwrap()), original);
    }
    let untyped = Outcome::<(), Shape>::from_json(r#"{"problems":[{"message":"a","error":7}]}"#);
    assert_eq!(untyped, problem(Problem::new(Shape::Other("a".into())).with_message("a")));
}

#[test]
fn problem_details_refuse_a_status_that_http_lacks() {
    let refused = problem::<(), String>("a").to_problem_details(ProblemDetailsOptions::default().with_status(42));
    assert_eq!(refused.unwrap_err().to_string(), "error[resultant.misuse]: an HTTP status is from 100 to 599, not 42");
}
