//! The service, started as a user would start it.

use std::io::{BufRead, BufReader};
use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::{fs, thread};

use serde_json::{Value, json};

use crate::client::{Answer, ask};

struct Service {
    process: Child,
    address: SocketAddr,
    folder: PathBuf,
}

impl Service {
    fn start(name: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("customers-{name}"));
        fs::remove_dir_all(&folder).ok();
        fs::create_dir_all(&folder).unwrap();
        let process = Command::new(env!("CARGO_BIN_EXE_customers-axum"))
            .arg("0")
            .arg(folder.join("db"))
            .env("RESULTANT_MONITOR", "all")
            .stdout(Stdio::piped())
            .stderr(fs::File::create(folder.join("log")).unwrap())
            .spawn()
            .unwrap();
        let mut service = Self { process, address: ([127, 0, 0, 1], 0).into(), folder };
        let greeting = BufReader::new(service.process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        service.address = greeting.strip_prefix("listening on http://").unwrap().parse().unwrap();
        service
    }

    fn post(&self, body: impl AsRef<[u8]>) -> Answer {
        ask(self.address, "POST", "/customers", body)
    }

    /// It has the monitor's reports too.
    fn log(&self) -> String {
        fs::read_to_string(self.folder.join("log")).unwrap()
    }
}

impl Drop for Service {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}

#[test]
fn the_exchanges_that_all_the_services_share() {
    let service = Service::start("exchanges");
    let database = rusqlite::Connection::open(service.folder.join("db")).unwrap();
    let exchanges: Vec<Value> = serde_json::from_str(include_str!("../../../exchanges.json")).unwrap();
    for exchange in &exchanges {
        let text = |key: &str| exchange[key].as_str().unwrap_or_default();
        database.execute_batch(text("sql")).unwrap();
        let answer = ask(service.address, text("method"), text("path"), text("body"));
        let body = answer.json();
        assert_eq!(exchange["status"], answer.status, "{}", text("name"));
        let expected = exchange.get("errors").unwrap_or(&exchange["customer"]);
        assert_eq!(body.get("errors").unwrap_or(&body), expected, "{}", text("name"));
        assert!(!answer.body.contains("table"));
    }
    assert_eq!(service.log(), "the database failed: error: no such table: customers\n".repeat(2));
}

#[test]
fn a_bad_body_is_answered_with_every_bad_field() {
    let service = Service::start("bodies");
    let readme = include_str!("../../../README.md").replace("\n ", "");
    assert!(readme.contains(&service.post(r#"{"name": " ", "email": "ada", "age": 7}"#).body));
    assert_eq!(
        service.post(r#"{"age": 7, "name": 7}"#).summary(),
        "422, #/name field.type, #/email field.missing, #/age age.range"
    );

    let with = |key: &str, value: &str| {
        let mut body = json!({"name": "Ada", "email": "ada@example.com", "age": 36});
        body[key] = "?".into();
        service.post(body.to_string().replace(r#""?""#, value)).summary()
    };
    for age in ["true", "1e2", "1e999", "[36]"] {
        assert_eq!(with("age", age), "422, #/age field.type", "{age}");
    }
    for age in ["-36", "17", "131", "292"] {
        assert_eq!(with("age", age), "422, #/age age.range", "{age}");
    }
    for email in ["@b.c", "a@.c", "a@b.", "a@b@c.d", "a b@c.d", &format!("{}@b.c", "a".repeat(251))] {
        assert_eq!(with("email", &format!("\"{email}\"")), "422, #/email email.format", "{email}");
    }
    assert_eq!(with("name", &format!("\"{}\"", "é".repeat(101))), "422, #/name name.length");
    assert_eq!(with("name", &format!("\"{}\"", "é".repeat(100))), "201");
    let mended = service.post(r#"{"name": "Ada", "email": "\ud800@b.c", "age": 130}"#);
    assert_eq!(mended.json()["email"], "\u{fffd}@b.c");

    let deep = "[".repeat(100_000);
    for body in [&b"null"[..], b"{} // a comment", b"{\"age\": 36,}", b"{\"name\": \"\xff\"}", deep.as_bytes()] {
        assert_eq!(service.post(body).summary(), "400, # body.malformed");
    }
    assert_eq!(ask(service.address, "GET", "/customers/%FF", "").summary(), "404, # customer.not_found");
    assert_eq!(service.log(), "");
}

#[test]
fn of_eight_clients_with_one_address_one_is_registered() {
    let service = Service::start("race");
    let register = || service.post(r#"{"name": "Ada", "email": "ada@example.com", "age": 36}"#).status;
    let mut statuses = thread::scope(|scope| [(); 8].map(|()| scope.spawn(register)).map(|it| it.join().unwrap()));
    statuses.sort_unstable();
    assert_eq!(statuses, [201, 409, 409, 409, 409, 409, 409, 409]);
}
