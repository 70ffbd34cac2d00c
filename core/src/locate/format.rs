//! The formats, their limits, and how one is chosen for a text.

use super::outline::Outline;
use super::read_error::ReadError;
use super::{Span, csv, json, toml, yaml};
use crate::Path;
use crate::json::MAX_BYTES;

/// The format of a text in which [`locate_as`](crate::Outcome::locate_as) finds paths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// JSON, with comments and trailing commas allowed: `.json`, `.jsonc`.
    Json,
    /// JSON Lines: `.jsonl`, `.ndjson`. A path starts with the index of a line that is not blank.
    Jsonl,
    /// YAML: `.yaml`, `.yml`. If there are several documents, a path starts with the index of one.
    Yaml,
    /// TOML: `.toml`.
    Toml,
    /// CSV: `.csv`, `.tsv`. A path is the index of a record, and then a column's name or number.
    Csv,
}

impl Format {
    /// The format that a file's extension names.
    pub(super) fn of_file(name: &str) -> Option<Self> {
        match name.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
            "json" | "jsonc" => Some(Self::Json),
            "jsonl" | "ndjson" => Some(Self::Jsonl),
            "yaml" | "yml" => Some(Self::Yaml),
            "toml" => Some(Self::Toml),
            "csv" | "tsv" => Some(Self::Csv),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Json => "JSON",
            Self::Jsonl => "JSON Lines",
            Self::Yaml => "YAML",
            Self::Toml => "TOML",
            Self::Csv => "CSV",
        }
    }

    fn max_bytes(self) -> usize {
        // The TOML parser holds the whole document, which takes 30 to 40 times the memory of its text.
        if self == Self::Toml { 16 << 20 } else { MAX_BYTES }
    }

    fn find_spans(self, text: &str, paths: &[&Path]) -> Result<Vec<Option<Span>>, Unreadable> {
        let name = self.name();
        if text.len() > self.max_bytes() {
            return Err(Unreadable::too_large(self.max_bytes(), name));
        }
        let spans = match self {
            Self::Json => Outline::find_spans(text, paths, json::read),
            Self::Jsonl => Outline::find_spans(text, paths, json::read_lines),
            Self::Yaml => Outline::find_spans(text, paths, yaml::read),
            Self::Toml => Outline::find_spans(text, paths, toml::read),
            Self::Csv => csv::find_spans(text, paths),
        };
        spans.map_err(|error| {
            let (why, offset) = match error {
                ReadError::Syntax { why, offset } => (format!("not valid {name}: {why}"), offset),
                ReadError::TooDeep { limit, offset } => {
                    (format!("the {name} is nested more than {limit} levels deep"), offset)
                }
            };
            Unreadable { why, offset: Some(offset), causes: Vec::new() }
        })
    }
}

/// Why a text gave no places, in the words of the note.
pub(super) struct Unreadable {
    pub(super) why: String,
    /// The byte at which reading stopped. `None` if the text was not read at all.
    pub(super) offset: Option<usize>,
    pub(super) causes: Vec<String>,
}

impl Unreadable {
    fn too_large(max_bytes: usize, format: &str) -> Self {
        let why = format!("the text is larger than the limit of {} MiB for {format}", max_bytes >> 20);
        Self { why, offset: None, causes: Vec::new() }
    }
}

/// The span of each path. With no format, it is the first of JSON, TOML and YAML that parses.
pub(super) fn find_spans(format: Option<Format>, text: &str, paths: &[&Path]) -> Result<Vec<Option<Span>>, Unreadable> {
    if let Some(format) = format {
        return format.find_spans(text, paths);
    }
    if text.len() > MAX_BYTES {
        return Err(Unreadable::too_large(MAX_BYTES, "any format"));
    }
    let mut failures: Vec<Unreadable> = Vec::new();
    for format in [Format::Json, Format::Toml, Format::Yaml] {
        match format.find_spans(text, paths) {
            Ok(spans) => {
                // TOML that was too large to try can parse as one long YAML scalar, in which no path is found.
                let too_large = failures.into_iter().find(|failure| failure.offset.is_none());
                return too_large.filter(|_| spans.iter().all(Option::is_none)).map_or(Ok(spans), Err);
            }
            Err(failure) => failures.push(failure),
        }
    }
    let causes = failures.into_iter().map(|failure| failure.why).collect();
    Err(Unreadable { why: "the text cannot be read as JSON, TOML or YAML".into(), offset: None, causes })
}
