//! Functions for the tests of every language: some in a table, and some that return a handle's address.

mod by_address;
mod orders;
#[path = "../../../examples/service-config/src/check.rs"]
mod settings;

use std::sync::Barrier;

use orders::check_order;
use resultant::{Outcome, ok};
use settings::check_settings;

resultant_ffi::functions!(check_order, explode, meet, divide, check_settings);

fn explode(message: String) -> Outcome<()> {
    panic!("{message}")
}

/// Returns only once eight threads are in it at the same time.
fn meet(number: u32) -> Outcome<u32> {
    static EIGHT: Barrier = Barrier::new(8);
    EIGHT.wait();
    ok(number)
}

/// JSON cannot hold what it gives for a divisor of 0.
fn divide((a, b): (f64, f64)) -> Outcome<f64> {
    ok(a / b)
}
