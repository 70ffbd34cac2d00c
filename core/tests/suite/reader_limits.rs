//! The readers of JSON build no more than their document's size allows.

use resultant::{Json, Outcome};

fn assert_refused<T, E: std::fmt::Display>(read: &Outcome<T, E>) {
    let [only] = read.problems() else { panic!("{} problems", read.problems().len()) };
    assert_eq!(only.code(), Some("resultant.decode"));
    assert!(only.message().contains("more memory than the limit of 128 MiB"), "{only}");
}

fn repeated(item: &str, count: usize) -> String {
    vec![item; count].join(",")
}

#[test]
fn a_long_key_with_many_messages_is_refused() {
    for key in [vec!["a"; 16_000].join("."), "a".repeat(32_000)] {
        let body = format!(r#"{{"errors":{{"{key}":[{}]}}}}"#, repeated(r#""x""#, 16_000));
        let memory = allocation_counter::measure(|| assert_refused(&Outcome::<()>::from_problem_details(&body)));
        assert!(memory.bytes_max < 200 << 20, "{} bytes", memory.bytes_max);
    }
}

#[test]
fn a_flood_of_tiny_problems_is_refused() {
    assert_refused(&Outcome::<()>::from_problem_details(format!(r#"{{"errors":[{}]}}"#, repeated("1", 500_000))));
    let flood = repeated(r#"{"error":1}"#, 500_000);
    for list in ["problems", "warnings"] {
        assert_refused(&Outcome::<Json, Json>::from_json(format!(r#"{{"{list}":[{flood}]}}"#)));
    }
}

#[test]
fn the_densest_document_that_a_writer_gives_is_read() {
    let text = format!(r#"{{"problems":[{}]}}"#, repeated(r#"{"message":"","path":[0]}"#, 500_000));
    assert_eq!(Outcome::<()>::from_json(text).problems().len(), 500_000);
}
