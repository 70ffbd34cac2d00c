//! The formats, their limits, and how one is chosen for a text.

use super::flaw::{Flaw, FlawKind, Read};
use super::{Builder, Document, WantedKeys, csv, json, toml, yaml};
use crate::data::Kind;
use crate::json::MAX_BYTES;

/// The format of a [`SourceFile`](crate::SourceFile), or of a text in which [`locate_as`](crate::Outcome::locate_as) finds paths.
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
    pub(crate) fn of_file(name: &str) -> Option<Self> {
        match name.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
            "json" | "jsonc" => Some(Self::Json),
            "jsonl" | "ndjson" => Some(Self::Jsonl),
            "yaml" | "yml" => Some(Self::Yaml),
            "toml" => Some(Self::Toml),
            "csv" | "tsv" => Some(Self::Csv),
            _ => None,
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Json => "JSON",
            Self::Jsonl => "JSON Lines",
            Self::Yaml => "YAML",
            Self::Toml => "TOML",
            Self::Csv => "CSV",
        }
    }

    pub(crate) fn check_size(self, text: &str) -> Read {
        // Every key of a TOML text is kept, even for `locate`, since a repeated one is an error.
        let max_bytes = if self == Self::Toml { 16 << 20 } else { MAX_BYTES };
        if text.len() > max_bytes { Err(Flaw::too_large(max_bytes, self.name())) } else { Ok(()) }
    }

    fn read(self, text: &str, options: &Options) -> Read<Document> {
        self.check_size(text)?;
        let mut out = Builder::new(text, self, options.wanted.clone());
        out.document.tree.root = match self {
            Self::Json => json::read(&mut out),
            Self::Jsonl => json::read_lines(&mut out),
            Self::Yaml => yaml::read(&mut out),
            Self::Toml => toml::read(&mut out),
            Self::Csv => csv::read(&mut out, options.omit_empty),
        }
        .map_err(|flaw| flaw.naming_odd_space(text))?;
        Ok(out.document)
    }
}

#[derive(Default)]
pub(crate) struct Options {
    /// `None` to keep all the data.
    pub(crate) wanted: Option<WantedKeys>,
    /// Whether the empty cells of a CSV are left out of its data.
    pub(crate) omit_empty: bool,
}

/// Reads a text that has no byte-order mark. With no format, it is the first of JSON, TOML and YAML that parses.
pub(crate) fn read(format: Option<Format>, text: &str, options: &Options) -> Read<Document> {
    const HELP: &str = "name the format: JSON, JSON Lines, YAML, TOML or CSV";
    if let Some(format) = format {
        return format.read(text, options);
    }
    if text.len() > MAX_BYTES {
        return Err(Flaw::too_large(MAX_BYTES, "any format"));
    }
    let mut flaws: Vec<Box<Flaw>> = Vec::new();
    for format in [Format::Json, Format::Toml, Format::Yaml] {
        match format.read(text, options) {
            // Nearly any text parses as YAML, as one long scalar.
            Ok(document) if format == Format::Yaml && document.tree.root(text).slot().kind == Kind::Text => {
                let unknown = || Flaw::new(FlawKind::Syntax, "the format is not known", None).with_help(HELP);
                return Err(flaws.into_iter().find(|flaw| flaw.span.is_none()).unwrap_or_else(unknown));
            }
            Ok(document) => return Ok(document),
            Err(flaw) => flaws.push(flaw),
        }
    }
    let kind = flaws.last().map_or(FlawKind::Syntax, |as_yaml| as_yaml.kind);
    let mut flaw = Flaw::new(kind, "the text cannot be read as JSON, TOML or YAML", None).with_help(HELP);
    flaw.causes = flaws.into_iter().map(|flaw| flaw.why).collect();
    Err(flaw)
}
