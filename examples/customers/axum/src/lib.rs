//! Create and fetch customers over HTTP. The README beside this folder has the contract.
//!
//! [`reply`] and [`body`] know nothing of customers, so another service can copy them.

pub mod body;
mod customer;
pub mod reply;
mod store;

use axum::extract::rejection::PathRejection;
use axum::extract::{Path, State};
use axum::http::StatusCode;
use axum::routing::{get, post};
use axum::{Json, Router};
use resultant::problem;

use body::JsonBody;
use customer::{Customer, Form};
use reply::Reply;
pub use store::Store;

/// The service's two routes.
pub fn routes(store: Store) -> Router {
    Router::new().route("/customers", post(create)).route("/customers/{id}", get(fetch)).with_state(store)
}

async fn create(State(store): State<Store>, JsonBody(form): JsonBody<Form>) -> Reply<(StatusCode, Json<Customer>)> {
    let added = match form.check().into_result() {
        Ok(new) => store.add(new).await,
        Err(problems) => problems.into(),
    };
    Reply(added.map(|customer| (StatusCode::CREATED, Json(customer))))
}

async fn fetch(State(store): State<Store>, id: Result<Path<i64>, PathRejection>) -> Reply<Json<Customer>> {
    let Ok(Path(id)) = id else { return Reply(problem(store::not_found())) };
    Reply(store.find(id).await.map(Json))
}
