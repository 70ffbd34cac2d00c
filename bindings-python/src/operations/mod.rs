//! The operations on results, one module for each family.

pub mod callback;
pub mod chain;
pub mod collector;
pub mod concurrent;
pub mod exit;
pub mod gather;
pub mod locate;
pub mod make;
pub mod suggest;
