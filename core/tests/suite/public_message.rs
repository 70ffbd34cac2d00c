//! What problem details show of an error that is JSON data.

use resultant::{Json, Outcome, Problem, ProblemDetailsOptions, problem};

fn shown(failure: &Outcome<(), Json>) -> String {
    let body = failure.to_problem_details(ProblemDetailsOptions::default()).unwrap();
    Outcome::<()>::from_problem_details(body).problems()[0].message()
}

fn data(json: &str) -> Problem<Json> {
    Problem::new(json.parse().unwrap())
}

#[test]
fn a_given_message_is_sent_until_it_has_been_stored() {
    let given = problem(data(r#"["a"]"#).with_message("{name} is required"));
    assert_eq!(shown(&given), "{name} is required");
    assert_eq!(shown(&Outcome::from_json(given.to_json().unwrap())), "array");
    assert_eq!(shown(&given.lenient(()).strict(Json::from)), "{name} is required");
}

#[test]
fn giving_the_same_message_again_shows_no_field() {
    let read = Outcome::from_json(r#"{"problems":[{"message":"Login(password=x)","error":{"password":"x"}}]}"#);
    for failure in [read, problem(data(r#"{"password":"x"}"#))] {
        let repeated = failure.map_problems(|problem: Problem<Json>| problem.clone().with_message(problem.message()));
        assert!(["Login", "object"].contains(&shown(&repeated).as_str()));
    }
}

#[test]
fn fields_stay_private_through_lenient_and_strict() {
    let warned = problem(data(r#"{"password":"x"}"#)).lenient(());
    assert_eq!(shown(&warned.strict(|text| format!("was a warning: {text}").into())), "was a warning: object");
}
