//! Reads paths that are written as text.

use crate::{Path, Segment};

/// The segments of a JSON pointer or of a dotted path, for [`at`](crate::Outcome::at).
///
/// In a pointer, digits are an index. A text that has neither form is one key.
///
/// ```
/// use resultant::{Path, parse_path};
///
/// assert_eq!(parse_path("/servers/0/port"), Path::from(("servers", 0, "port")));
/// assert_eq!(parse_path("#/a~1b"), Path::from("a/b"));
/// assert_eq!(parse_path(r#"$.servers[0]["b.c"]"#), Path::from(("servers", 0, "b.c")));
/// ```
pub fn parse_path(text: &str) -> Path {
    let is_pointer = text == "#" || text.starts_with('/') || text.starts_with("#/");
    if is_pointer { pointer(text, Quoting::Escaped) } else { dotted(text, Quoting::Escaped) }
}

/// How a key is written between brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quoting {
    /// In single quotes, with no escapes, as ASP.NET writes it.
    Plain,
    /// In single or double quotes, with the escapes of JSON.
    Escaped,
}

/// Digits with a leading zero stay a key, since an index would not be written back the same.
pub(crate) fn index_or_key(step: &str) -> Segment {
    match step.parse::<usize>() {
        Ok(index) if index.to_string() == step && i64::try_from(index).is_ok() => Segment::Index(index),
        _ => Segment::Key(step.into()),
    }
}

/// An RFC 6901 pointer, plain or as a URI fragment. A text that is neither is a dotted path.
pub(crate) fn pointer(pointer: &str, quoting: Quoting) -> Path {
    let plain = pointer.strip_prefix('#').map_or_else(|| pointer.to_owned(), percent_decoded);
    let Some(steps) = plain.strip_prefix('/') else { return dotted(&plain, quoting) };
    steps.split('/').map(|step| index_or_key(&step.replace("~1", "/").replace("~0", "~"))).collect()
}

fn percent_decoded(text: &str) -> String {
    let mut bytes = Vec::with_capacity(text.len());
    let mut rest = text.as_bytes();
    while let [first, after @ ..] = rest {
        let digit = |at: usize| after.get(at).and_then(|&byte| char::from(byte).to_digit(16));
        let (byte, more) = match (first, digit(0), digit(1)) {
            (b'%', Some(high), Some(low)) => ((high * 16 + low) as u8, &after[2..]),
            _ => (*first, after),
        };
        bytes.push(byte);
        rest = more;
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// A name such as `Items[1].Qty` or `$.items['a b']`. One that does not fit that form is a single key.
pub(crate) fn dotted(name: &str, quoting: Quoting) -> Path {
    let mut rest =
        name.strip_prefix('$').filter(|rest| rest.is_empty() || rest.starts_with(['.', '['])).unwrap_or(name);
    let mut segments = Vec::new();
    while !rest.is_empty() {
        let step = match (rest.strip_prefix('['), quoting) {
            (Some(inside), Quoting::Escaped) if inside.starts_with(['"', '\'']) => escaped_key(inside),
            (Some(inside), _) => match inside.strip_prefix('\'') {
                Some(quoted) => quoted.split_once("']").map(|(key, after)| (Segment::Key(key.into()), after)),
                None => inside.split_once(']').map(|(step, after)| (index_or_key(step), after)),
            },
            (None, _) => {
                let plain = rest.strip_prefix('.').unwrap_or(rest);
                let (key, after) = plain.split_at(plain.find(['.', '[']).unwrap_or(plain.len()));
                (!key.is_empty()).then(|| (Segment::Key(key.into()), after))
            }
        };
        let Some((segment, after)) = step else { return Path::from_iter([Segment::Key(name.into())]) };
        segments.push(segment);
        rest = after;
    }
    Path::from_iter(segments)
}

/// The key whose opening quote `text` starts with, and what follows its closing bracket.
fn escaped_key(text: &str) -> Option<(Segment, &str)> {
    let mut rest = text.chars();
    let (quote, mut units) = (rest.next()?, Vec::new());
    loop {
        let c = match rest.next()? {
            c if c == quote && rest.as_str().starts_with(']') => break,
            '\\' => match rest.next()? {
                'b' => '\u{8}',
                'f' => '\u{c}',
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'u' => {
                    let (digits, after) = rest.as_str().split_at_checked(4)?;
                    units.push(u16::from_str_radix(digits, 16).ok()?);
                    rest = after.chars();
                    continue;
                }
                escaped => escaped,
            },
            c => c,
        };
        units.extend_from_slice(c.encode_utf16(&mut [0; 2]));
    }
    Some((Segment::Key(String::from_utf16_lossy(&units).into()), &rest.as_str()[1..]))
}
