//! A check with types of its own. The benchmarks use it too.

use std::fmt;

use resultant::{Outcome, Problem, ok, traverse};
use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
pub(crate) struct Order {
    customer: String,
    lines: Vec<Line>,
}

#[derive(Deserialize)]
struct Line {
    sku: String,
    quantity: u32,
    cents: u64,
}

#[derive(Serialize)]
pub(crate) struct Priced {
    customer: String,
    cents: u64,
}

#[derive(Serialize)]
pub(crate) enum Fault {
    TooMany { sku: String, most: u32 },
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::TooMany { sku, most } = self;
        write!(f, "at most {most} of {sku} can be ordered")
    }
}

pub(crate) fn check_order(Order { customer, lines }: Order) -> Outcome<Priced, Fault> {
    let is_empty = lines.is_empty();
    let priced = traverse(lines, |Line { sku, quantity, cents }| {
        let too_many = |_: &u64| Problem::new(Fault::TooMany { sku, most: 99 }).with_code("too_many").at("quantity");
        ok(cents.saturating_mul(quantity.into())).ensure_with(|_| quantity < 100, too_many)
    });
    let priced = if is_empty { priced.warn("is empty") } else { priced };
    priced.at("lines").map(|each| Priced { customer, cents: each.into_iter().fold(0, u64::saturating_add) })
}
