//! Problem details for HTTP (RFC 9457).

use std::fmt::Display;

use serde_json::ser::{CompactFormatter, Formatter};

use super::phrase::phrase;
use super::public_message::replacement;
use super::write::write_text;
use super::{Json, JsonWriter};
use crate::report::Count;
use crate::{Outcome, Path, Problem, Problems, Segment, codes};

/// The members of an RFC 9457 document that the problems do not decide. The default is a plain 422.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ProblemDetailsOptions<'a> {
    status: Option<i64>,
    type_uri: Option<&'a str>,
    title: Option<&'a str>,
    detail: Option<&'a str>,
    limit: Option<usize>,
    instance: Option<&'a str>,
    extensions: Option<&'a Json>,
}

impl<'a> ProblemDetailsOptions<'a> {
    /// Sets the HTTP status, from 100 to 599. The default is 422.
    #[must_use]
    pub fn with_status(self, status: impl Into<i64>) -> Self {
        Self { status: Some(status.into()), ..self }
    }

    /// Sets the URI that names the kind of problem. The default is `about:blank`.
    #[must_use]
    pub fn with_type(self, uri: &'a str) -> Self {
        Self { type_uri: Some(uri), ..self }
    }

    /// Sets the title. The default is the status's phrase.
    #[must_use]
    pub fn with_title(self, title: &'a str) -> Self {
        Self { title: Some(title), ..self }
    }

    /// Sets the detail. The default is the message of a single problem, or else a count.
    #[must_use]
    pub fn with_detail(self, detail: &'a str) -> Self {
        Self { detail: Some(detail), ..self }
    }

    /// Lists at most this many `errors`. The default detail still counts all.
    #[must_use]
    pub fn with_limit(self, limit: usize) -> Self {
        Self { limit: Some(limit), ..self }
    }

    /// Sets the URI that names this occurrence of the problem.
    #[must_use]
    pub fn with_instance(self, uri: &'a str) -> Self {
        Self { instance: Some(uri), ..self }
    }

    /// Adds the members of a JSON object. None may have the name of a standard member.
    #[must_use]
    pub fn with_extensions(self, members: &'a Json) -> Self {
        Self { extensions: Some(members), ..self }
    }

    fn checked_extensions(&self) -> Result<Vec<(String, Json)>, Problems> {
        let Some(extensions) = self.extensions else { return Ok(Vec::new()) };
        let members = extensions.members().ok_or_else(|| misuse("the extensions must be a JSON object".into()))?;
        let standard = ["type", "title", "status", "detail", "instance", "errors"];
        match members.iter().find(|(name, _)| standard.contains(&name.as_str())) {
            Some((name, _)) => Err(misuse(format!("`{name}` is a standard member, and cannot be an extension"))),
            None => Ok(members),
        }
    }
}

impl<T, E: Display> Outcome<T, E> {
    /// An `application/problem+json` body with each problem's message, pointer and code.
    ///
    /// Error data, help, causes, sources and warnings stay out of it, since they can show a server's insides. An
    /// error that is a JSON object or array, and was given no message, shows as `object` or `array`.
    ///
    /// # Errors
    ///
    /// A problem with the code `resultant.misuse` if the status is not from 100 to 599, or the extensions are not
    /// an object of other members.
    pub fn to_problem_details(&self, details: ProblemDetailsOptions<'_>) -> Result<String, Problems> {
        let status = details.status.unwrap_or(422);
        if !(100..=599).contains(&status) {
            return Err(misuse(format!("an HTTP status is from 100 to 599, not {status}")));
        }
        let extensions = details.checked_extensions()?;
        let (_, problems, _) = self.read_all();
        let summary = match problems {
            [only] => replacement(only).unwrap_or_else(|| only.message()),
            _ => Count(problems.len(), "problem").to_string(),
        };

        let mut out = JsonWriter::with_capacity(512);
        out.begin_object()?;
        write_text(&mut out, "type", details.type_uri.or(Some("about:blank")));
        write_text(&mut out, "title", details.title.or(Some(phrase(status))));
        out.plain_key("status");
        out.int(status);
        write_text(&mut out, "detail", details.detail.or(Some(&summary)));
        write_text(&mut out, "instance", details.instance);
        out.plain_key("errors");
        out.begin_array()?;
        for problem in problems.iter().take(details.limit.unwrap_or(usize::MAX)) {
            out.begin_object()?;
            out.plain_key("detail");
            match replacement(problem) {
                Some(name) => out.text(&name),
                None => out.display(problem.display_message()),
            }
            out.plain_key("pointer");
            out.plain_text(|text| push_pointer(text, problem.path()));
            write_text(&mut out, "code", problem.code());
            out.end_object();
        }
        out.end_array();
        for (name, value) in &extensions {
            out.key(name);
            out.json(value)?;
        }
        out.end_object();
        Ok(out.into_string())
    }
}

fn misuse(why: String) -> Problems {
    Problem::new(why).with_code(codes::MISUSE).into()
}

/// Appends a path as an RFC 6901 pointer in its URI fragment form.
fn push_pointer(out: &mut Vec<u8>, path: &Path) {
    out.push(b'#');
    for segment in path.iter() {
        out.push(b'/');
        match segment {
            Segment::Index(index) => CompactFormatter.write_u64(out, *index as u64).expect("a vector takes any bytes"),
            Segment::Key(key) => key.bytes().for_each(|byte| match byte {
                b'~' => out.extend_from_slice(b"~0"),
                b'/' => out.extend_from_slice(b"~1"),
                _ if is_literal(byte) => out.push(byte),
                _ => out.extend_from_slice(format!("%{byte:02X}").as_bytes()),
            }),
        }
    }
}

/// Whether a pointer has this byte as it is.
fn is_literal(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"-._!$&'()*+,;=:@?".contains(&byte)
}
