//! `SourceFile` on files, on hostile texts, and on random data. Its rules are in the conformance cases.

use proptest::prelude::*;
use resultant::{Format, Json, Outcome, Path, Problem, Segment, SourceFile, from_problems};
use serde_json::{Map, Value, json};

use crate::arbitrary::seeded;

fn read(name: &str, bytes: &[u8]) -> SourceFile {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, bytes).unwrap();
    SourceFile::read(path)
}

#[test]
fn utf8_and_utf16_read_with_and_without_a_mark() {
    for text in ["名: é😀\r\nb: 1\r\n", "\u{feff}名: é😀\r\nb: 1\r\n"] {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(bytes));
        for bytes in [text.into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            let file = read("encodings.yaml", &bytes);
            assert_eq!(file.parse::<Value>().unwrap(), json!({"名": "é😀", "b": 1}));
            assert_eq!(file.source_of("b").unwrap().line(), Some(2));
        }
    }
}

#[test]
fn toml_gives_the_same_text_with_either_line_end() {
    let file = SourceFile::new("a.toml", "a = \"\"\"\r\none\r\ntwo\\r\\n\"\"\"\r\nb = '''one\r\ntwo'''\r\n");
    assert_eq!(file.parse::<Value>().unwrap(), json!({"a": "one\ntwo\r\n", "b": "one\ntwo"}));
}

#[test]
fn a_syntax_error_names_a_no_break_space_near_it() {
    for (name, text, start) in
        [("a.yaml", "name:\u{a0}x\nport: 1\n", "the line above has"), ("a.toml", "name =\u{a0}\"x\"", "this line has")]
    {
        let parsed = SourceFile::new(name, text).parse::<Json>();
        let help = parsed.problems()[0].help();
        assert!(help.is_some_and(|help| help.starts_with(start) && help.contains("no-break space")), "{parsed:?}");
    }
}

#[test]
fn another_encoding_is_refused_at_its_first_bad_byte() {
    for (bytes, line) in
        [(&b"a: 1\nb: caf\xE9\n"[..], 2), (b"\xFF\xFEa\0\n\0\0\xD8b\0", 2), (b"a\0\0\0", 1), (b"\xFF\xFEa\0b", 1)]
    {
        let file = read("refused.yaml", bytes);
        let parsed = file.parse::<Json>();
        let [only] = parsed.problems() else { panic!("{parsed:?}") };
        assert_eq!((only.code(), only.help()), (Some("resultant.encoding"), Some("save it as UTF-8")));
        assert_eq!((only.source().unwrap().line(), only.source().unwrap().name()), (Some(line), Some(file.name())));
        assert_eq!(file.text(), "");
    }
}

/// Parses on a thread whose stack is too small for any recursion over the text, and within a cap on memory.
#[track_caller]
fn assert_past_limit(text: String, format: Format, why: &str) {
    let parse = move || {
        let mut problems = Vec::new();
        let file = SourceFile::new("f", text).with_format(format);
        let memory = allocation_counter::measure(|| problems = file.parse::<Json>().problems().to_vec());
        (problems, memory.bytes_max)
    };
    let (problems, bytes) = std::thread::Builder::new().stack_size(128 << 10).spawn(parse).unwrap().join().unwrap();
    assert_eq!(problems[0].code(), Some("resultant.limit"), "{}", problems[0]);
    assert!(problems[0].message().contains(why) && bytes < 250 << 20, "{}, {bytes} bytes", problems[0]);
}

#[test]
fn a_million_open_brackets() {
    for format in [Format::Json, Format::Jsonl, Format::Yaml] {
        assert_past_limit("[".repeat(1_000_000), format, "nested more than 256 levels deep");
    }
    assert_past_limit("a={".repeat(1_000_000), Format::Toml, "nested more than 80 levels deep");
}

#[test]
fn aliases_that_expand_too_far() {
    let levels = |level: fn(usize) -> String| format!("l0: &l0 [lol]\n{}", String::from_iter((1..300).map(level)));
    let wide = levels(|n| format!("l{n}: &l{n} [{}]\n", format!("*l{},", n - 1).repeat(9)));
    let long = format!("k: &k {}\n", "A".repeat(100_000));
    for text in [wide, format!("{long}v: [{}]", "*k,".repeat(1000)), long + &"*k : 1\n".repeat(1000)] {
        assert_past_limit(text, Format::Yaml, "the aliases add more values than the limit of 1000000");
    }
    assert_past_limit(levels(|n| format!("l{n}: &l{n} [*l{}]\n", n - 1)), Format::Yaml, "nested more than 256 levels");
}

#[test]
fn floods_of_problems_and_columns() {
    let why = "would take more memory than the limit";
    assert_past_limit(format!("{{\"{}\": {{{}}}}}", "k".repeat(50_000), "\"a\":1,".repeat(50_000)), Format::Json, why);
    assert_past_limit("]\n".repeat(500_000), Format::Jsonl, why);
    assert_past_limit("a,".repeat(65_537), Format::Csv, "more columns than the limit of 65536");
    assert_past_limit(format!("0x{}", "f".repeat(1001)), Format::Yaml, "more digits than the limit of 1000");
}

#[test]
fn a_large_map_finds_its_repeats_and_its_loose_keys() {
    let members = String::from_iter((0..100).map(|n| format!("Key_{n}: {n}\n")));
    let file = SourceFile::new("a.yaml", format!("{members}Key_7: 0\nkey-8: 0\n"));
    let line = |key| file.source_of(key).and_then(|source| source.line());
    assert_eq!(
        [line("Key_7"), line("key7"), line("key9"), line("key8"), line("key100")],
        [Some(101), Some(101), Some(10), None, None]
    );
    assert_eq!(file.parse::<Json>().problems()[0].help(), Some("the first is on line 8"));
}

/// Data whose leaves are `@0@`, `@1@` and so on once it is numbered, and whose keys are hard to tell apart.
fn nested() -> impl Strategy<Value = Value> {
    let keys = [
        "a", "A", "a_", "a-b", "a.b", "0", "1", "true", "on", "", " ", "é", "<<", "\"", "k1", "k2", "k3", "k4", "k5",
        "k6",
    ];
    Just(Value::Null).prop_recursive(4, 60, 20, move |inner| {
        let members = prop::collection::vec((prop::sample::select(keys.to_vec()), inner.clone()), 0..30);
        let map = members.prop_map(Value::from_iter);
        prop_oneof![prop::collection::vec(inner, 0..20).prop_map(Value::from), map]
    })
}

fn number(value: &mut Value, next: &mut usize) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| number(item, next)),
        Value::Object(members) => members.values_mut().for_each(|member| number(member, next)),
        leaf => (*leaf, *next) = (format!("@{next}@").into(), *next + 1),
    }
}

fn members(value: &Value, path: Vec<Segment>, all: &mut Vec<(Path, Value)>) {
    let children: Vec<_> = match value {
        Value::Array(items) => items.iter().enumerate().map(|(index, item)| (Segment::Index(index), item)).collect(),
        Value::Object(map) => map.iter().map(|(key, member)| (Segment::Key(key.into()), member)).collect(),
        _ => Vec::new(),
    };
    for (segment, child) in children {
        let path = [path.clone(), vec![segment]].concat();
        all.push((path.iter().cloned().collect(), child.clone()));
        members(child, path, all);
    }
}

fn block_yaml(value: &Value, indent: usize) -> String {
    let line = |start: String, child| format!("\n{}{start} {}", " ".repeat(indent), block_yaml(child, indent + 2));
    match value {
        Value::Array(items) if !items.is_empty() => items.iter().map(|item| line("-".into(), item)).collect(),
        Value::Object(map) if !map.is_empty() => {
            map.iter().map(|(key, it)| line(format!("{}:", json!(key)), it)).collect()
        }
        other => other.to_string(),
    }
}

fn inline_toml(value: &Value) -> String {
    match value {
        Value::Array(items) => format!("[{}]", Vec::from_iter(items.iter().map(inline_toml)).join(",\n")),
        Value::Object(map) => {
            format!(
                "{{{}}}",
                Vec::from_iter(map.iter().map(|(key, it)| format!("{} = {}", json!(key), inline_toml(it)))).join(", ")
            )
        }
        leaf => leaf.to_string(),
    }
}

fn toml_tables(map: &Map<String, Value>, header: &str) -> String {
    let (mut own, mut tables) = (String::new(), String::new());
    for (key, value) in map {
        let name = format!("{header}{}", json!(key));
        let section = |open, close, table| format!("{open}{name}{close}\n{}", toml_tables(table, &format!("{name}.")));
        match value {
            Value::Object(table) => tables += &section("[", "]", table),
            Value::Array(items) if !items.is_empty() && items.iter().all(Value::is_object) => {
                tables.extend(items.iter().map(|item| section("[[", "]]", item.as_object().unwrap())));
            }
            other => own += &format!("{} = {}\n", json!(key), inline_toml(other)),
        }
    }
    own + &tables
}

/// Every path of the data has a place, a leaf's place shows that leaf, and `locate` agrees with `source_of`.
fn assert_finds_every_path(file: &SourceFile, expected: &Value, also_in_plain_text: bool) {
    assert_eq!(&file.parse::<Value>().unwrap(), expected, "{}", file.text());
    let mut all = Vec::new();
    members(expected, Vec::new(), &mut all);
    let failure = || -> Outcome<()> { from_problems(all.iter().map(|(path, _)| Problem::new("x").at(path))) };
    let located = failure().locate_file(file);
    for ((path, value), problem) in all.iter().zip(located.problems()) {
        let source = file.source_of(path).unwrap_or_else(|| panic!("{path} in {}", file.text()));
        assert_eq!(problem.source(), Some(&source));
        let line = file.text().lines().nth(source.line().unwrap() as usize - 1).unwrap();
        let shown =
            line.chars().take(source.end_column().unwrap() as usize - 1).skip(source.column().unwrap() as usize - 1);
        let shown = String::from_iter(shown);
        assert!(value.as_str().is_none_or(|leaf| shown.trim_end_matches('"').ends_with(leaf)), "{path}: {shown}");
    }
    if also_in_plain_text {
        assert_eq!(failure().locate(file.name(), file.text()), located);
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn locate_finds_every_path_that_parse_gives(inner in nested()) {
        let mut data = json!({"top": inner});
        number(&mut data, &mut 0);
        let anchored = format!("a: &a {}\nb: *a\nc:\n  <<: *a\n", block_yaml(&data, 2));
        for (name, text, data) in [
            ("a.json", serde_json::to_string_pretty(&data).unwrap(), data.clone()),
            ("a.jsonl", format!("{data}\n\n{data}\n"), json!([data, data])),
            ("flow.yaml", data.to_string(), data.clone()),
            ("block.yaml", format!("{}\n---{0}", block_yaml(&data, 0)), json!([data, data])),
            ("anchored.yaml", anchored, json!({"a": data, "b": data, "c": data})),
            ("a.toml", toml_tables(data.as_object().unwrap(), ""), data.clone()),
        ] {
            assert_finds_every_path(&SourceFile::new(name, text), &data, true);
        }
    }

    #[test]
    fn locate_finds_every_cell_that_parse_gives(
        separator in prop::sample::select(vec![",", ";", "\t", "|"]),
        above in prop::sample::select(vec!["", "Stock\n", "# a, b\n\n"]),
        widths in prop::collection::vec(0..=4_usize, 3..20),
    ) {
        let headings = ["a", "A", "1", "a_"];
        let (mut text, mut data) = (format!("{above}{}\n", headings.join(separator)), Vec::new());
        // Most records are whole, so that the table is one.
        for (row, width) in widths.into_iter().flat_map(|width| [4, width]).enumerate() {
            let cells = Vec::from_iter((0..width).map(|column| format!("@{row}.{column}@")));
            text += &if width == 0 { separator.repeat(3) } else { format!("\"{}\"", cells.join(&format!("\"{separator}\""))) };
            text += "\r\n";
            data.extend((width > 0).then(|| Value::from_iter(headings.into_iter().zip(cells))));
        }
        assert_finds_every_path(&SourceFile::new("a.csv", text), &data.into(), false);
    }
}
