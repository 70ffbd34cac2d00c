//! A file's bytes as text, or the problem that says why they cannot be had.

use std::io::{self, ErrorKind, Read};

use crate::json::MAX_BYTES;
use crate::read::Flaw;
use crate::{Problem, SourceText, codes};

/// The bytes of a file, up to one more than the limit allows.
pub(super) fn read_bytes(path: &std::path::Path) -> io::Result<Vec<u8>> {
    // Windows says "access denied" for a folder.
    let file = std::fs::File::open(path)
        .map_err(|error| if path.is_dir() { ErrorKind::IsADirectory.into() } else { error })?;
    let mut bytes = Vec::new();
    file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
}

/// The same code and words for a failure to read, whichever language and system met it.
pub(super) fn unreadable(error: &io::Error) -> Problem {
    let (code, words) = match error.kind() {
        ErrorKind::NotFound => ("ENOENT", "no such file"),
        ErrorKind::NotADirectory => ("ENOTDIR", "no such file"),
        ErrorKind::PermissionDenied => ("EACCES", "access denied"),
        ErrorKind::IsADirectory => ("EISDIR", "is a folder, not a file"),
        ErrorKind::InvalidInput | ErrorKind::InvalidFilename => ("EINVAL", "is not a valid name for a file"),
        _ => return Problem::new("cannot be read".to_owned()).with_code("EIO").with_causes([error.to_string()]),
    };
    Problem::new(words.to_owned()).with_code(code)
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark.
pub(super) fn decode(bytes: Vec<u8>) -> Result<String, Problem> {
    if bytes.len() > MAX_BYTES {
        return Err(Problem::new(Flaw::too_large(MAX_BYTES, "any format").why).with_code(codes::LIMIT));
    }
    match &bytes[..] {
        [0, 0, 0xFE, 0xFF, ..] | [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0, 1..=0x7F, ..] | [1..=0x7F, 0, 0, 0, ..] => {
            Err(refusal("the file is UTF-32", ""))
        }
        [b'P', b'K', 3, 4, ..] => Err(refusal("the file is not text, but a ZIP archive such as a spreadsheet", "")
            .with_help("save it as CSV, in UTF-8")),
        [0xFF, 0xFE, ..] => utf16(&bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(&bytes, u16::from_be_bytes),
        _ if is_often_zero(&bytes, 1) => utf16(&bytes, u16::from_le_bytes),
        _ if is_often_zero(&bytes, 0) => utf16(&bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes).map_err(|error| {
            let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
            let why = format!("the file is not UTF-8 or UTF-16: the byte 0x{:02X} is out of place", rest[0]);
            refusal(&why, &String::from_utf8_lossy(valid))
        }),
    }
}

/// In UTF-16, one byte of each line break, digit and punctuation mark is zero, and it is always the same one of the two.
fn is_often_zero(bytes: &[u8], which: usize) -> bool {
    let units = bytes[..bytes.len().min(4096)].as_chunks::<2>().0;
    let zeros = |which: usize| units.iter().filter(|unit| unit[which] == 0).count();
    zeros(which) * 8 > units.len() && zeros(which) > 4 * zeros(1 - which)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Problem> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for c in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(c.map_err(|_| refusal("the file starts as UTF-16, but has half of a character", &text))?);
    }
    if odd.is_empty() {
        Ok(text)
    } else {
        Err(refusal("the file starts as UTF-16, but ends in half of a character", &text))
    }
}

/// A problem at the end of the text that was `valid`.
fn refusal(why: &str, valid: &str) -> Problem {
    let valid = normalized(valid.to_owned());
    let source = SourceText::point("", &valid, valid.len());
    Problem::new(why.to_owned()).with_code(codes::ENCODING).with_help("save it as UTF-8").with_source(source)
}

/// The text without a byte-order mark, and with line feeds if all its lines end in a lone CR.
pub(super) fn normalized(mut text: String) -> String {
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    if !text.contains('\n') && text.contains('\r') { text.replace('\r', "\n") } else { text }
}
