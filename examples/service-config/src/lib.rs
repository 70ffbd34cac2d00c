//! Checks a service's settings, for callers in any language. `service_config.h` declares the function for C.

#![forbid(unsafe_code)]

mod check;
#[cfg(test)]
mod tests;

use check::check_settings;

resultant_ffi::functions!(check_settings);
