//! Reads any bytes as a result, writes it back, and reports it against the same bytes as its source.
#![no_main]

use resultant::{Dialect, Json, Outcome, ProblemDetailsOptions};

type Any = Outcome<Json, Json>;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // What follows a 0xFF, which UTF-8 never has, is the source's text.
    let split = bytes.iter().skip(2).position(|&byte| byte == 0xFF).map(|at| at + 2);
    let (json, text) = split.map_or((bytes, bytes), |at| (&bytes[..at], &bytes[at + 1..]));
    let read = Any::from_json(json);

    let written = read.to_json().unwrap();
    for dialect in [Dialect::Standard, Dialect::SuccessFailure] {
        assert_eq!(Any::from_json(read.to_json_as(dialect).unwrap()).to_json().unwrap(), written);
    }
    read.to_problem_details(ProblemDetailsOptions::default()).unwrap().parse::<Json>().unwrap();

    let text = String::from_utf8_lossy(text);
    let report = || read.report().with_source("", &text).with_source("f", &text);
    assert!(!report().to_string().contains(|c: char| c.is_control() && c != '\n'));
    assert!(!report().with_color(true).with_limit(3).to_string().is_empty());
});
