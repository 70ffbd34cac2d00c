//! A JSON body as a typed value, or as an answer that names every bad field.

use axum::Json;
use axum::extract::rejection::JsonRejection;
use axum::extract::{FromRequest, Request};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use resultant::{Problems, SourceFile};
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;

use crate::reply::{Fault, Reply, public};

/// Takes the place of `axum::Json` for a body that is an object. `Json` stops at serde's first error.
pub struct JsonBody<T>(pub T);

impl<T: DeserializeOwned, S: Send + Sync> FromRequest<S> for JsonBody<T> {
    type Rejection = Response;

    async fn from_request(request: Request, state: &S) -> Result<Self, Response> {
        // axum checks the content type, the size and the syntax. A `SourceFile` alone would allow comments.
        let body = match Json::<Box<RawValue>>::from_request(request, state).await {
            Ok(Json(body)) if body.get().starts_with('{') => body,
            Ok(_) | Err(JsonRejection::JsonSyntaxError(_) | JsonRejection::JsonDataError(_)) => {
                let malformed = public(StatusCode::BAD_REQUEST, "body.malformed", "the body must be a JSON object");
                return Err(refusal(malformed.into()));
            }
            Err(other) => return Err(other.into_response()),
        };
        let parsed = SourceFile::new("body.json", body.get()).parse::<T>();
        parsed.map_error(Fault::from).into_result().map(Self).map_err(refusal)
    }
}

fn refusal(problems: Problems<Fault>) -> Response {
    Reply::<()>(problems.into()).into_response()
}
