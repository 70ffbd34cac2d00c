//! `JsonBody` and `Reply` on routes of their own, beside what axum does without them.

use std::net::{Ipv4Addr, SocketAddr};
use std::sync::LazyLock;

use axum::http::StatusCode;
use axum::http::header::CACHE_CONTROL;
use axum::routing::{get, post};
use axum::{Json, Router};
use customers_axum::body::JsonBody;
use customers_axum::reply::{Fault, Reply, public};
use resultant::{Outcome, Problem, catching, ok, problem};
use serde_json::json;
use tokio::runtime::Runtime;

use crate::client::{Answer, ask, ask_as};

#[derive(serde::Deserialize)]
struct Order {
    customer: String,
    quantities: Vec<u16>,
}

async fn place(JsonBody(order): JsonBody<Order>) -> Reply<(StatusCode, Json<usize>)> {
    let known = ok(order).ensure(|order| order.customer == "Ada", Fault::from("has no account".to_owned()));
    Reply(known.at("customer").map(|order| (StatusCode::CREATED, Json(order.quantities.len()))))
}

fn prices() -> Outcome<String, Fault> {
    catching(|| std::fs::read_to_string("prices.txt")).map_error(Fault::private)
}

fn routes() -> Router {
    const CACHED: (StatusCode, [(axum::http::HeaderName, &str); 1], &str) =
        (StatusCode::ACCEPTED, [(CACHE_CONTROL, "max-age=3600")], "text");
    let gone = || public(StatusCode::GONE, "gone", "is gone");
    let failing = |first: Problem<Fault>| Reply(problem(first).map(|()| CACHED));
    Router::new()
        .route("/orders", post(place))
        .route("/bare/orders", post(async |Json(_): Json<Order>| ()))
        .route("/success", get(async || Reply(ok(CACHED))))
        .route("/bare/success", get(async || CACHED))
        .route("/gone", get(move || async move { failing(gone()) }))
        .route("/outside", get(move || async move { (StatusCode::CREATED, failing(gone())) }))
        .route("/two", get(move || async move { Reply::<()>(problem(gone()).fail(Fault::from("is bad".to_owned()))) }))
        .route("/outage", get(async || Reply(prices())))
        .route("/both", get(move || async move { Reply(resultant::collect([problem(gone()), prices()]).map(Json)) }))
        .route("/misuse", get(move || async move { failing(gone().with_code("resultant.misuse")) }))
        .route("/status", get(move || async move { failing(public(StatusCode::OK, "a", "b")) }))
}

static SERVER: LazyLock<(Runtime, SocketAddr)> = LazyLock::new(|| {
    let runtime = Runtime::new().unwrap();
    let listener = runtime.block_on(tokio::net::TcpListener::bind((Ipv4Addr::LOCALHOST, 0))).unwrap();
    let address = listener.local_addr().unwrap();
    runtime.spawn(axum::serve(listener, routes()).into_future());
    (runtime, address)
});

fn fetch(path: &str) -> Answer {
    ask(SERVER.1, "GET", path, "")
}

fn order(body: &str) -> Answer {
    ask(SERVER.1, "POST", "/orders", body)
}

#[test]
fn a_plain_derive_gives_every_error_where_axum_gives_the_first() {
    let body = r#"{"quantities": [1, "two", 70000]}"#;
    let answer = order(body);
    assert_eq!(answer.summary(), "422, #/quantities/1 invalid, #/quantities/2 invalid, #/customer missing");
    assert!(MANUAL.replace("\n ", "").contains(&answer.body), "{}", answer.body);

    let bare = ask(SERVER.1, "POST", "/bare/orders", body);
    assert!(bare.body.contains("quantities[1]") && !bare.body.contains("quantities[2]"), "{bare:?}");
}

#[test]
fn a_body_of_the_right_types_gets_to_the_handler() {
    assert_eq!(order(r#" {"customer": "Ada", "quantities": [1]}"#).summary(), "201");
    assert_eq!(order(r#"{"customer": "Bob", "quantities": [1]}"#).summary(), "422, #/customer null");
}

#[test]
fn a_repeated_key_and_a_deep_nest_are_refused() {
    let repeated = r#"{"customer": "Bob", "customer": "Ada", "quantities": []}"#;
    assert_eq!(order(repeated).summary(), "422, #/customer resultant.duplicate");
    let deep = format!(r#"{{"a": {}{}}}"#, "[".repeat(100_000), "]".repeat(100_000));
    assert_eq!(order(&deep).summary(), "422, # resultant.limit");
}

#[test]
fn an_answer_lists_a_thousand_errors_and_counts_all() {
    let answer = order(&json!({"customer": "Ada", "quantities": vec![-1; 1500]}).to_string()).json();
    assert_eq!(answer["errors"].as_array().unwrap().len(), 1000);
    assert_eq!(answer["detail"], "1500 problems");
}

#[test]
fn another_media_type_is_refused_as_axum_refuses_it() {
    let [ours, bare] = ["/orders", "/bare/orders"].map(|path| ask_as(SERVER.1, "POST", path, "text/plain", b""));
    assert_eq!(ours.status, 415);
    assert_eq!(ours, bare);
}

#[test]
fn a_success_is_its_bare_value_and_a_failure_has_none_of_its_headers() {
    let has_caching = |answer: &Answer| answer.headers.iter().any(|header| header.starts_with("cache-control"));
    assert_eq!(fetch("/success"), fetch("/bare/success"));
    assert!(has_caching(&fetch("/success")) && !has_caching(&fetch("/gone")));
}

#[test]
fn a_status_outside_the_reply_replaces_a_failures_too() {
    assert_eq!((fetch("/gone").status, fetch("/outside").status), (410, 201));
}

#[test]
fn the_first_problem_gives_the_status() {
    assert_eq!(fetch("/two").summary(), "410, # gone, # null");
}

#[test]
fn an_outage_or_a_bug_is_a_500_with_no_message() {
    let phrase = "Internal Server Error";
    let expected = json!({"type": "about:blank", "title": phrase, "status": 500, "detail": phrase, "errors": []});
    for path in ["/outage", "/both", "/misuse", "/status"] {
        let answer = fetch(path);
        assert_eq!((answer.status, &answer.json()), (500, &expected), "{path}");
    }
}

const MANUAL: &str = include_str!("../../../../../docs/http.md");

#[test]
fn the_manuals_samples_are_in_this_file() {
    let samples: Vec<_> = MANUAL.split("```rust\n").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    assert!(!samples.is_empty());
    for sample in samples {
        assert!(include_str!("recipe.rs").contains(sample), "{sample}");
    }
}
