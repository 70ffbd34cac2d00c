//! Reads the `.cases` files that `tests/conformance/README.md` describes.

use std::path::Path;

pub struct Case {
    pub name: String,
    pub steps: Vec<Step>,
}

pub struct Step {
    pub word: String,
    pub argument: String,
    pub expected: Vec<String>,
}

pub fn read(folder: &str) -> Vec<Case> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/conformance").join(folder);
    let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let cases: Vec<Case> = files
        .filter(|file| file.extension().is_some_and(|extension| extension == "cases"))
        .flat_map(|file| parse(&std::fs::read_to_string(file).unwrap()))
        .collect();
    assert!(!cases.is_empty(), "no cases in {}", folder.display());
    cases
}

fn parse(text: &str) -> Vec<Case> {
    let mut cases: Vec<Case> = Vec::new();
    for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
        let argument = expand(rest);
        match word {
            "case" => cases.push(Case { name: argument, steps: Vec::new() }),
            "skip" => assert_ne!(argument, "rust", "Rust runs every case"),
            "=" => cases.last_mut().unwrap().steps.last_mut().unwrap().expected.push(argument),
            _ => cases.last_mut().unwrap().steps.push(Step { word: word.into(), argument, expected: Vec::new() }),
        }
    }
    assert!(!cases.is_empty(), "a file has no cases");
    cases
}

fn expand(text: &str) -> String {
    let marks = [
        ("<LF>", "\n"),
        ("<CR>", "\r"),
        ("<TAB>", "\t"),
        ("<NUL>", "\0"),
        ("<ESC>", "\x1b"),
        ("<BOM>", "\u{feff}"),
        ("<BAD>", "\u{fffd}"),
    ];
    marks.iter().fold(text.to_owned(), |text, (mark, character)| text.replace(mark, character))
}
