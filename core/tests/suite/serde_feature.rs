use proptest::prelude::*;
use resultant::*;
use serde::{Deserialize, Serialize};

use crate::arbitrary::{outcome, seeded};
use crate::json::{Shape, shapes};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Reply {
    nothing: Outcome<()>,
    absent: Outcome<Option<u8>>,
    all: Vec<Outcome<u8, Shape>>,
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn serde_agrees_with_to_json_and_reads_both_dialects(original in outcome()) {
        prop_assert_eq!(serde_json::to_string(&original).unwrap(), original.to_json().unwrap());
        for dialect in [Dialect::Standard, Dialect::SuccessFailure] {
            prop_assert_eq!(&serde_json::from_str::<Outcome<i64>>(&original.to_json_as(dialect).unwrap()).unwrap(), &original);
        }
    }
}

#[test]
fn outcomes_are_ordinary_fields() {
    let reply = Reply { nothing: ok(()), absent: ok(None), all: vec![ok(1), from_problems(shapes())] };
    assert_eq!(serde_json::from_str::<Reply>(&serde_json::to_string(&reply).unwrap()).unwrap(), reply);
}

#[test]
fn what_is_not_a_result_is_the_deserializers_error() {
    let why = |text| serde_json::from_str::<Outcome<u8>>(text).unwrap_err().to_string();
    assert!(why("{}").contains("neither `value` nor `problems`"));
    assert!(why(r#"{"value":1,"problems":[{"message":"a"}]}"#).contains("both"));
    assert!(why(r#"{"value":null}"#).contains("expected u8"));
}

#[test]
fn another_formats_failure_is_quoted_whatever_holds_the_value() {
    fn why<T: serde::de::DeserializeOwned + std::fmt::Debug>(text: &str) -> String {
        serde_json::from_str::<Outcome<T>>(text).unwrap_err().to_string()
    }
    let declined = r#"{"success":false,"error":"card declined"}"#;
    let null = r#"{"message":"card declined","value":null}"#;
    for why in [
        why::<bool>(declined),
        why::<Option<bool>>(declined),
        why::<Json>(declined),
        why::<serde_json::Value>(declined),
        why::<Option<u8>>(null),
        why::<u8>(null),
    ] {
        assert!(why.contains(r#": "card declined""#), "{why}");
    }
    let read = |text| serde_json::from_str::<Outcome<Json>>(text).unwrap().unwrap();
    assert_eq!(read(r#"{"success":false,"errors":[]}"#).as_str(), "false");
    assert_eq!(read(r#"{"success":[false, 1.50],"message":"done"}"#).as_str(), "[false,1.50]");
}

#[test]
fn results_problems_and_partitions_are_written_inside_a_value() {
    let batch: Vec<Outcome<u8>> = vec![ok(1).warn("w"), problem("x")];
    let answers = r#"{"value":[{"value":1,"warnings":[{"message":"w"}]},{"problems":[{"message":"x"}]}]}"#;
    assert_eq!(ok::<_, String>(&batch).to_json().unwrap(), answers);

    let parts: Outcome<_> = ok(partition(batch));
    let json = parts.to_json().unwrap();
    let lists = r#""values":[1],"problems":[{"message":"x"}],"warnings":[{"message":"w","severity":"warning"}]"#;
    assert_eq!(json, format!(r#"{{"value":{{{lists}}}}}"#));
    assert_eq!(Outcome::from_json(json), parts);

    let problems: Outcome<Problems> = ok(Problem::new("x".to_owned()).at("k").into());
    assert_eq!(Outcome::from_json(problems.to_json().unwrap()), problems);
}

#[test]
fn a_quoted_line_is_read() {
    let read: Problem = serde_json::from_str(r#"{"message":"a","source":{"line":"3"}}"#).unwrap();
    assert_eq!(read.source().and_then(Source::line), Some(3));
}

#[test]
fn a_flattened_outcome_leaves_other_members_to_their_fields() {
    #[derive(Debug, Deserialize)]
    struct Flat<T> {
        #[serde(flatten)]
        outcome: Outcome<T>,
        #[serde(flatten)]
        rest: std::collections::BTreeMap<String, String>,
    }
    for name in ["message", "error", "errors"] {
        for text in [format!(r#"{{"value":1,"{name}":"saved"}}"#), format!(r#"{{"{name}":"saved","value":1}}"#)] {
            let read: Flat<u32> = serde_json::from_str(&text).unwrap();
            assert_eq!((read.outcome, read.rest), (ok(1), [(name.into(), "saved".into())].into()));
        }
    }
    let nothing: Flat<()> = serde_json::from_str(r#"{"value":null,"message":"saved"}"#).unwrap();
    assert_eq!((nothing.outcome, nothing.rest["message"].as_str()), (ok(()), "saved"));
    assert!(serde_json::from_str::<Flat<u32>>(r#"{"success":false,"error":"card declined"}"#).is_err());
}
