//! The readers and the writer have short paths for the usual document. These must agree with the general ones.

use std::collections::BTreeMap;

use proptest::prelude::*;
use resultant::host::Number;
use resultant::*;
use serde_json::{Value, json};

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

    #[test]
    fn a_damaged_success_reads_as_it_does_after_a_blank(at: prop::sample::Index, byte in prop::sample::select(&b"\"\\,:[]{}n1 "[..])) {
        let mut document = br#"{"value":[{"a":"b\n"},1.5,null],"warnings":[{"message":"w","path":["k",0]}]}"#.to_vec();
        let at = at.index(document.len());
        document[at] = byte;
        // A line break in front keeps the document off the short path, and its columns as they are.
        let read = |bytes: &[u8]| Outcome::<Value>::from_json(bytes).to_json().unwrap();
        let general = read(&[b"\n", &document[..]].concat()).replace("line 2", "line 1").replace("\"line\":2", "\"line\":1");
        prop_assert_eq!(read(&document), general);
    }
}

#[test]
fn what_follows_a_value_is_still_checked() {
    for rest in [r#","value":1}"#, r#","problems":[{"message":"m"}]}"#, "} x", "", r#","warnings":7}"#] {
        let read = Outcome::<Vec<u8>>::from_json(format!(r#"{{"value":[1]{rest}"#));
        assert_eq!(read.problems()[0].code(), Some("resultant.decode"), "{rest}");
    }
    assert_eq!(Outcome::<Vec<u8>>::from_json_within(r#"{"value":[1]}"#, 12).problems().len(), 1);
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
