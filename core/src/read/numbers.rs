//! The integers of YAML and TOML, of any size.

use std::fmt::Write;

use super::Builder;
use super::flaw::{Flaw, Read};
use crate::data::{Content, Kind, Span};

/// Changing a number's base takes quadratic time, so one that is not decimal may have this many digits.
const MAX_DIGITS: usize = 1000;

/// The integer with these digits, which are valid in `radix`. Decimal ones may have a sign.
pub(super) fn integer(out: &mut Builder<'_>, digits: &str, radix: u32, span: Span) -> Read<Content> {
    if let Ok(small) = i64::from_str_radix(digits, radix) {
        return Ok(Content::int(small));
    }
    let decimal = if radix == 10 {
        let sign = if digits.starts_with('-') { "-" } else { "" };
        format!("{sign}{}", digits.trim_start_matches(['+', '-', '0']))
    } else if digits.len() <= MAX_DIGITS {
        in_decimal(digits, radix)
    } else {
        return Err(Flaw::limit(format_args!("the number has more digits than the limit of {MAX_DIGITS}"), span));
    };
    Ok(Content::stored(Kind::Digits, out.store(&decimal)))
}

fn in_decimal(digits: &str, radix: u32) -> String {
    const GROUP: u64 = 1_000_000_000;
    // Groups of nine decimal digits, the lowest first.
    let mut groups = vec![0];
    for digit in digits.chars().filter_map(|digit| digit.to_digit(radix)) {
        let mut carry = u64::from(digit);
        for group in &mut groups {
            carry += *group * u64::from(radix);
            (*group, carry) = (carry % GROUP, carry / GROUP);
        }
        groups.extend((carry > 0).then_some(carry));
    }
    let mut text = groups.pop().unwrap_or(0).to_string();
    groups.iter().rev().for_each(|group| write!(text, "{group:09}").expect("a string takes any text"));
    text
}
