//! The example and its recipe, spoken to over loopback.

mod client;
mod contract;
mod recipe;
