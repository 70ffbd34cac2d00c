//! Reads a text file as editors save it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use resultant::{Outcome, Problem, SourceText, ok, problem};

const MAX_BYTES: u64 = 16 << 20;

pub(crate) fn read(path: &Path) -> Outcome<String> {
    let mut bytes = Vec::new();
    match File::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes)) {
        Ok(length) if length as u64 > MAX_BYTES => {
            problem(Problem::new("is larger than 16 MiB").with_code("file.size"))
        }
        Ok(_) => decode(&bytes),
        Err(error) => problem(Problem::new("cannot be read").with_code("file.read").with_causes([error.to_string()])),
    }
}

/// A config starts with an ASCII character, so a zero byte beside it marks UTF-16 that has no byte-order mark.
pub(crate) fn decode(bytes: &[u8]) -> Outcome<String> {
    let refuse = |why: &str| Problem::new(why.to_owned()).with_code("file.encoding").with_help("save it as UTF-8");
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, odd_byte) = bytes.as_chunks();
        let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>();
        text.ok().filter(|_| odd_byte.is_empty()).map_or_else(|| problem(refuse("is not valid UTF-16")), ok)
    };
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => problem(refuse("is UTF-32")),
        [0xFF, 0xFE, rest @ ..] | rest @ [1..=0x7F, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, 1..=0x7F, ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => match str::from_utf8(rest) {
            Ok(text) => ok(text.to_owned()),
            Err(error) => {
                let at = error.valid_up_to();
                let place = SourceText::new("", &String::from_utf8_lossy(&rest[..at])).span(at..at);
                problem(refuse(&format!("is not UTF-8: it has the byte 0x{:02X}", rest[at])).with_source(place))
            }
        },
    }
}
