//! Just enough of HTTP to make one request.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::time::Duration;

use serde_json::Value;

#[derive(Debug, PartialEq)]
pub struct Answer {
    pub status: u16,
    /// Each as `name: value`, without the date.
    pub headers: Vec<String>,
    pub body: String,
}

impl Answer {
    pub fn json(&self) -> Value {
        let media_type = if self.status < 400 { "application/json" } else { "application/problem+json" };
        assert!(self.headers.contains(&format!("content-type: {media_type}")), "{self:?}");
        serde_json::from_str(&self.body).unwrap()
    }

    /// The status, and then each error's pointer and code.
    pub fn summary(&self) -> String {
        let json = self.json();
        let errors = json["errors"].as_array().into_iter().flatten();
        let errors = errors.map(|error| format!(", {} {}", error["pointer"], error["code"]).replace('"', ""));
        format!("{}{}", self.status, errors.collect::<String>())
    }
}

pub fn ask(server: SocketAddr, method: &str, path: &str, body: impl AsRef<[u8]>) -> Answer {
    ask_as(server, method, path, "application/json", body.as_ref())
}

pub fn ask_as(server: SocketAddr, method: &str, path: &str, media_type: &str, body: &[u8]) -> Answer {
    let head = format!(
        "{method} {path} HTTP/1.1\r\nhost: {server}\r\nconnection: close\r\n\
         content-type: {media_type}\r\ncontent-length: {}\r\n\r\n",
        body.len()
    );
    let mut stream = TcpStream::connect(server).unwrap();
    stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    stream.write_all(&[head.as_bytes(), body].concat()).unwrap();
    let mut answer = String::new();
    stream.read_to_string(&mut answer).unwrap();

    let (head, body) = answer.split_once("\r\n\r\n").unwrap();
    let mut lines = head.lines();
    let status = lines.next().unwrap().split(' ').nth(1).unwrap().parse().unwrap();
    let headers = lines.filter(|line| !line.starts_with("date:")).map(str::to_owned).collect();
    Answer { status, headers, body: body.to_owned() }
}
