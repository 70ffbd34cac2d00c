//! Reads any bytes as a result, writes it back, locates and reports it in the same bytes, and parses those as a file.
#![no_main]

use resultant::{Dialect, Format, Json, Outcome, Path, Problem, ProblemDetailsOptions, SourceFile};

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

    // Random bytes seldom give paths, so a few that suit most texts are added.
    let paths =
        [Path::from("a"), ("a", "b").into(), ("a", 0).into(), (0, "a").into(), (1, 1).into(), ("true", "B").into()];
    let asking = paths
        .into_iter()
        .fold(read.clone(), |so_far, path| so_far.fail(Problem::new(Json::encode("x").unwrap()).at(path)));
    for format in [Format::Json, Format::Jsonl, Format::Yaml, Format::Toml, Format::Csv] {
        let located = asking.clone().locate_as("f", &text, format);
        assert_eq!(located.problems().len(), asking.problems().len());
        assert!(located.warnings().len() <= asking.warnings().len() + 1);
        let report = located.report().with_source("f", &text).with_sort(true).to_string();
        assert!(!report.contains(|c: char| c.is_control() && c != '\n'));

        let file = SourceFile::new("f", &*text).with_format(format);
        let checked = file.check(|_: Json| asking.clone());
        assert!(checked.report().with_file(&file).to_string().contains("problem"));
        file.parse::<Vec<std::collections::BTreeMap<String, (u8, Option<Vec<bool>>)>>>().ignore();
    }
});
