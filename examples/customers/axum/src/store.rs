//! The customers' table, in SQLite.

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use axum::http::StatusCode;
use resultant::{Outcome, Problem, Problems, catching, problem};
use rusqlite::{Connection, Params, Row};
use tokio::task::spawn_blocking;

use crate::customer::{Customer, NewCustomer};
use crate::reply::{Fault, public};

/// The customers. Its clones share one connection. No text of a database error gets to a client.
#[derive(Clone)]
pub struct Store(Arc<Mutex<Connection>>);

impl Store {
    /// Opens the database, and makes its table if there is none.
    pub fn open(path: &Path) -> rusqlite::Result<Self> {
        let connection = Connection::open(path)?;
        connection
            .execute("CREATE TABLE IF NOT EXISTS customers (id INTEGER PRIMARY KEY, name, email UNIQUE, age)", ())?;
        Ok(Self(Arc::new(Mutex::new(connection))))
    }

    pub(crate) async fn add(self, new: NewCustomer) -> Outcome<Customer, Fault> {
        let statement = "INSERT INTO customers VALUES (NULL, ?, ?, ?) ON CONFLICT DO NOTHING RETURNING *";
        let added = self.last_row(statement, (new.name, new.email, new.age)).await;
        added.require_value(public(StatusCode::CONFLICT, "email.taken", "is already registered").at("email"))
    }

    pub(crate) async fn find(self, id: i64) -> Outcome<Customer, Fault> {
        self.last_row("SELECT * FROM customers WHERE id = ?", [id]).await.require_value(not_found())
    }

    /// It reads all the rows, since SQLite commits an insert, or fails to, after the last.
    async fn last_row(
        self,
        statement: &'static str,
        parameters: impl Params + Send + 'static,
    ) -> Outcome<Option<Customer>, Fault> {
        let run = move || -> rusqlite::Result<_> {
            let connection = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            connection.prepare(statement)?.query_map(parameters, customer)?.try_fold(None, |_, row| row.map(Some))
        };
        let finished = spawn_blocking(run).await;
        // A task fails to finish if it panics, which is a bug.
        catching(|| finished).map_error(Fault::private).then(|rows| catching(|| rows).recover(unavailable))
    }
}

pub(crate) fn not_found() -> Problem<Fault> {
    public(StatusCode::NOT_FOUND, "customer.not_found", "there is no such customer")
}

fn unavailable<T>(problems: Problems<rusqlite::Error>) -> Outcome<T, Fault> {
    eprintln!("the database failed: {problems}");
    problem(public(StatusCode::SERVICE_UNAVAILABLE, "storage.unavailable", "the service cannot reach its storage"))
}

fn customer(row: &Row<'_>) -> rusqlite::Result<Customer> {
    Ok(Customer { id: row.get(0)?, name: row.get(1)?, email: row.get(2)?, age: row.get(3)? })
}
