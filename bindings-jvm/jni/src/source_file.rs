//! The core's `SourceFile`, with the streams that Java sends for it.

use std::io::{self, ErrorKind};

use resultant::host::{self, Reading};
use resultant::{Format, SourceFile, Text};

use crate::wire::{Reader, Writer};

/// The format that has this name among the constants of Java's `Format`.
pub fn named_format(name: &str) -> Format {
    match name {
        "JSON" => Format::Json,
        "JSONL" => Format::Jsonl,
        "YAML" => Format::Yaml,
        "TOML" => Format::Toml,
        "CSV" => Format::Csv,
        _ => panic!("Java asked for the unknown format {name}"),
    }
}

/// The options are `name text, format text?, kind text`. The kind says what `bytes` are: a text, a file's bytes, or the
/// message of a failure to read.
pub fn new(mut options: Reader, bytes: Vec<u8>) -> SourceFile {
    let (name, format) = (Text::from(options.text()), options.optional_text().map(named_format));
    let failure = |kind| Err(io::Error::new(kind, String::from_utf8_lossy(&bytes)));
    let file = match options.text() {
        "TEXT" => SourceFile::new(name, String::from_utf8(bytes).expect("Java sends valid UTF-8")),
        "BYTES" => host::file::of_bytes(name, Ok(bytes)),
        "ENOENT" => host::file::of_bytes(name, failure(ErrorKind::NotFound)),
        "ENOTDIR" => host::file::of_bytes(name, failure(ErrorKind::NotADirectory)),
        "EACCES" => host::file::of_bytes(name, failure(ErrorKind::PermissionDenied)),
        "EISDIR" => host::file::of_bytes(name, failure(ErrorKind::IsADirectory)),
        _ => host::file::of_bytes(name, failure(ErrorKind::Other)),
    };
    format.into_iter().fold(file, SourceFile::with_format)
}

/// `count problem*, count problem* (the warnings), value?`. Unless `despite_problems`, a failure has no value.
pub fn reading(file: &SourceFile, despite_problems: bool) -> Vec<u8> {
    let Reading { data, problems, warnings } = host::file::reading(file);
    Writer::of(|out| {
        out.problems(&problems);
        out.problems(&warnings);
        let data = data.filter(|_| despite_problems || problems.is_empty());
        out.flag(data.is_some());
        data.into_iter().for_each(|data| out.data(data));
    })
}

/// A list of texts, or null.
pub fn headings(file: &SourceFile) -> Vec<u8> {
    let headings = resultant::Json::encode(&file.headings()).expect("JSON holds any text");
    Writer::of(|out| out.value(&headings.into()))
}

pub fn source_of(file: &SourceFile, mut path: Reader) -> Vec<u8> {
    Writer::of(|out| out.source(file.source_of(path.path()).as_ref()))
}

/// For a list of problems whose errors are their messages, gives those that are kept. The error of each is then its position.
pub fn fold_columns(file: &SourceFile, mut stream: Reader) -> Vec<u8> {
    let numbered =
        (0..stream.count()).map(|position| stream.problem().map_error(|error| (position, error.to_string())));
    let kept = host::file::fold_columns(file, numbered.collect(), |problem| problem.error().1.clone());
    let kept =
        kept.into_iter().map(|problem| problem.map_error(|(position, _)| resultant_ffi::Value::Int(position as i64)));
    Writer::of(|out| out.problems(&Vec::from_iter(kept)))
}
