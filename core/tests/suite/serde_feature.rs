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
