//! `locate` on hostile and oversized texts. Its rules are in the conformance cases.

use resultant::{Format, Outcome, Path, Problem, from_problems};

/// Locates the paths on a thread whose stack is too small for any recursion over the text.
fn locate(text: &str, format: Format, paths: Vec<Path>) -> Outcome<()> {
    let count = paths.len();
    let failure: Outcome<()> = from_problems(paths.into_iter().map(|path| Problem::new("x").at(path)));
    let located = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(256 << 10);
        thread.spawn_scoped(scope, || failure.locate_as("f", text, format)).unwrap().join().unwrap()
    });
    assert_eq!(located.problems().len(), count);
    located
}

fn lines(located: &Outcome<()>) -> Vec<Option<u32>> {
    located.problems().iter().map(|problem| problem.source().unwrap().line()).collect()
}

#[track_caller]
fn assert_refused(text: &str, format: Format, why: &str) {
    let located = locate(text, format, vec![Path::from("a"), Path::from(0)]);
    assert_eq!(lines(&located), [None, None]);
    let [note] = located.warnings() else { panic!("{:?}", located.warnings()) };
    assert_eq!(note.code(), Some("resultant.locate"));
    assert!(note.message().ends_with(why), "{note}");
}

#[test]
fn a_million_open_brackets() {
    for opener in ["[", "{\"a\":"] {
        for format in [Format::Json, Format::Jsonl, Format::Yaml] {
            assert_refused(&opener.repeat(1_000_000), format, "nested more than 256 levels deep");
        }
    }
    assert_refused(&"- ".repeat(1_000_000), Format::Yaml, "nested more than 256 levels deep");
    assert_refused(
        &("- ".repeat(200) + &"[".repeat(200) + &"]".repeat(200)),
        Format::Yaml,
        "nested more than 256 levels deep",
    );
    for text in [format!("a = {}", "[".repeat(1_000_000)), "a={".repeat(1_000_000), "a.".repeat(100_000) + "a=1"] {
        assert_refused(&text, Format::Toml, "nested more than 80 levels deep");
    }
}

#[test]
fn toml_that_nests_by_keys_and_braces_together() {
    let text = format!("{}a=1{}", ("a.".repeat(70) + "a={").repeat(70), "}".repeat(70));
    assert_refused(&text, Format::Toml, "nested more than 80 levels deep");
}

#[test]
fn nesting_at_the_limit_is_read() {
    let text = format!("{}\n7{}", "[".repeat(256), "]".repeat(256));
    for format in [Format::Json, Format::Yaml] {
        assert_eq!(lines(&locate(&text, format, vec![Path::from([0; 256])])), [Some(2)]);
    }
}

#[test]
fn an_alias_bomb_is_not_expanded() {
    let levels = (1..=60).map(|n| format!("l{n}: &l{n} [{}]\n", format!("*l{},", n - 1).repeat(9)));
    let text = format!("l0: &l0 [lol]\n{}", String::from_iter(levels));
    let deepest = Path::from_iter(
        Path::from("l60").iter().chain(Path::from([8; 60]).iter()).chain(Path::from(0).iter()).cloned(),
    );
    assert_eq!(lines(&locate(&text, Format::Yaml, vec![deepest])), [Some(1)]);
}

#[test]
fn merges_that_branch_and_loop() {
    let levels = (1..=60).map(|n| format!("m{n}: &m{n} {{<<: [*m{0}, *m{0}, *m{n}]}}\n", n - 1));
    let text = format!("m0: &m0 {{key: 1}}\n{}", String::from_iter(levels));
    let located = locate(&text, Format::Yaml, vec![("m60", "key").into(), ("m60", "absent").into()]);
    assert_eq!(lines(&located), [Some(1), Some(61)]);
}

#[test]
fn a_key_behind_too_many_merges_gets_its_ancestor() {
    let levels = (1..=1001).map(|n| format!("m{n}: &m{n} {{<<: *m{}}}\n", n - 1));
    let text = format!("m0: &m0 {{key: 1}}\n{}", String::from_iter(levels));
    let located = locate(&text, Format::Yaml, vec![("m1000", "key").into(), ("m1001", "key").into()]);
    assert_eq!(lines(&located), [Some(1), Some(1002)]);
}

#[test]
fn a_text_past_the_limit_is_not_read() {
    let text = "x".repeat((256 << 20) + 1);
    for (format, name) in [(Format::Json, "JSON"), (Format::Yaml, "YAML"), (Format::Csv, "CSV")] {
        assert_refused(&text, format, &format!("larger than the limit of 256 MiB for {name}"));
    }
    assert_refused(&text[..(16 << 20) + 1], Format::Toml, "larger than the limit of 16 MiB for TOML");
}

#[test]
fn memory_does_not_grow_with_what_no_path_asks_for() {
    let members = String::from_iter((0..50_000).map(|n| format!("\"k{n}\":[{n}],")));
    let text = format!("{{{members}\"last\":1}}");
    let failure: Outcome<()> = resultant::problem("x").at("last");
    let used = allocation_counter::measure(|| assert_eq!(lines(&failure.locate("a.json", &text)), [Some(1)]));
    assert!(used.bytes_max < text.len() as u64 / 4, "{used:?}");
}

#[test]
fn toml_and_a_wide_csv_take_at_most_twenty_times_their_text() {
    let lines = |line: fn(usize) -> String| String::from_iter((0..20_000).map(line));
    let header = lines(|n| format!("c{n},"));
    for (name, text) in [
        ("a.toml", lines(|n| format!("[[r]]\nid={n}\nname=\"n\"\n"))),
        ("a.toml", lines(|n| format!("k{n}.a.b.c=1\n"))),
        ("a.toml", format!("r=[{}]", "1,".repeat(100_000))),
        ("a.csv", format!("{header}\n{}", format!("{}\n", "1,".repeat(20_000)).repeat(20))),
    ] {
        let failure: Outcome<()> = resultant::problem("x").at((7, "c7"));
        let used = allocation_counter::measure(|| assert!(failure.locate(name, &text).warnings().is_empty()));
        assert!(used.bytes_max < 20 * text.len() as u64, "{} for {}", used.bytes_max, text.len());
    }
}

#[test]
fn a_column_past_the_limit_gets_its_record_and_a_note() {
    let text = format!("{}\n{}", String::from_iter((0..65_537).map(|n| format!("c{n},"))), "1,".repeat(65_537));
    let within = locate(&text, Format::Csv, vec![(0, "c65535").into()]);
    assert_eq!((within.problems()[0].source().unwrap().column(), within.warnings()), (Some(131_071), &[][..]));
    let past = locate(&text, Format::Csv, vec![(0, "c65536").into()]);
    assert_eq!(lines(&past), [Some(2)]);
    assert!(past.warnings()[0].message().ends_with("more columns than the limit of 65536"));
}

#[test]
fn aliases_as_keys_are_not_read_without_end() {
    let text = format!("a: &k {}\n{}", "A".repeat(100_000), "*k : 1\n".repeat(15_000));
    assert_refused(&text, Format::Yaml, "the aliases add more values than the limit of 1000000");
}
