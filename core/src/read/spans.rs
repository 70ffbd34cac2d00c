//! The rules for spans that several formats share.

use crate::data::Span;

/// The span of a member whose value is a scalar: through the value if that ends on the key's line, and otherwise the key.
#[inline]
pub(super) fn key_and_scalar(text: &str, key: Span, value: Span) -> Span {
    let whole = key.start..value.end.max(key.end);
    if has_line_break(&text.as_bytes()[whole.clone()]) { key } else { whole }
}

/// The part of `span` that is on its first line.
pub(crate) fn first_line(text: &str, span: Span) -> Span {
    if !has_line_break(&text.as_bytes()[span.clone()]) {
        return span;
    }
    let line = text[span.clone()].split(['\n', '\r']).next().unwrap_or_default();
    span.start..span.start + line.trim_end_matches([' ', '\t']).len()
}

#[inline]
pub(super) fn has_line_break(bytes: &[u8]) -> bool {
    bytes.iter().any(|byte| matches!(byte, b'\n' | b'\r'))
}
