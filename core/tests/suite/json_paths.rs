//! The reader and the writer take shortcuts for the usual document. None of them may change an answer.

use std::collections::BTreeMap;

use proptest::prelude::*;
use resultant::host::Number;
use resultant::*;
use serde_json::json;

use crate::arbitrary::{seeded, text};

fn significant(number: &str) -> String {
    let mantissa = number.split(['e', 'E']).next().unwrap();
    mantissa.replace(['-', '.'], "").trim_matches('0').to_owned()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_number_is_a_float_exactly_if_its_digits_survive(number in r"-?(0|[1-9][0-9]{0,9})\.[0-9]{1,11}(e-?[0-9]{1,3})?") {
        let written = serde_json::Number::from_f64(number.parse().unwrap());
        let survives = written.is_some_and(|written| significant(&written.to_string()) == significant(&number));
        prop_assert_eq!(matches!(Number::of(&number), Number::Float(_)), survives);
    }

    #[test]
    fn a_string_reads_alike_wherever_its_escapes_fall(padding in 0..20_usize, text in text()) {
        let text = "x".repeat(padding) + &text;
        let escaped = String::from_iter(text.encode_utf16().skip(padding).map(|unit| format!("\\u{unit:04x}")));
        let read: Json = format!("[ \"{}{escaped}\" , 1 ]", &text[..padding]).parse().unwrap();
        prop_assert_eq!(read.as_str(), json!([text, 1]).to_string());
    }
}

#[test]
fn the_whole_text_is_checked_whatever_the_type_would_accept() {
    let refused = |read: Outcome<_>| read.map(drop).problems()[0].code() == Some("resultant.decode");
    for document in ["{\"value\":\x0c[]}", "{\"value\":[\"a\nb\"]}", r#"{"value":[],"value":1}"#, r#"{"value":[]} x"#] {
        assert!(refused(Outcome::<Vec<std::ffi::CString>>::from_json(document)), "{document}");
    }
    let too_deep = format!(r#"{{"value":{}{}}}"#, "[".repeat(257), "]".repeat(257));
    assert!(Outcome::<serde::de::IgnoredAny>::from_json(too_deep).problems()[0].message().starts_with("nested more"));
}

#[test]
fn a_refusal_is_placed_after_finished_siblings() {
    let value =
        (json!({"done": [[], {}], "a\"b": 1}), [BTreeMap::from([("a\"[", vec![0.0]), ("b", vec![0.0, f64::NAN])])]);
    let refusal = ok::<_, String>(value).to_json().unwrap_err();
    assert_eq!(*refusal[0].path(), Path::from((1, 0, "b", 1)));
}

#[test]
fn keys_that_are_not_texts_are_quoted_or_refused() {
    let written = Json::encode(&(BTreeMap::from([(-1, 0), (2, 0)]), BTreeMap::from([(false, 0), (true, 0)]))).unwrap();
    assert_eq!(written.as_str(), r#"[{"-1":0,"2":0},{"false":0,"true":0}]"#);
    let refusal = Json::encode(&[BTreeMap::from([((1, 2), 0)])]).unwrap_err();
    assert_eq!(
        refusal[0].to_string(),
        "error[resultant.encode]: [0]: JSON cannot hold a key that is not a text, a number or a boolean"
    );
}

#[test]
fn json_inside_a_value_is_copied_and_counts_towards_the_depth() {
    let nested = |depth| ("[".repeat(depth) + &"]".repeat(depth)).parse::<Json>().unwrap();
    assert_eq!(Json::encode(&nested(256)).unwrap(), nested(256));
    assert_eq!(Json::encode(&[nested(255)]).unwrap(), nested(256));
    assert!(Json::encode(&[nested(256)]).is_err());
    assert_eq!(serde_json::to_string(&["1.50".parse::<Json>().unwrap()]).unwrap(), "[1.50]");
}
