use proptest::prelude::*;
use resultant::*;

use crate::arbitrary::{self, outcome, seeded};

/// The lines between a problem's own line and the count.
fn excerpt(text: &str, [line, column, end_line, end_column]: [u32; 4]) -> String {
    let source = Source::named("f").with_start(line, column).with_end(end_line, end_column);
    let report =
        problem::<(), String>(Problem::new("a").with_source(source)).report().with_source("f", text).to_string();
    let lines: Vec<&str> = report.lines().skip(2).take_while(|line| !line.is_empty()).collect();
    lines.join("\n")
}

#[test]
fn a_span_stands_under_its_characters() {
    assert_eq!(excerpt("e\u{301}e\u{301} = 名前!", [1, 8, 1, 10]), "1 | e\u{301}e\u{301} = 名前!\n  |      ^^^^");
    assert_eq!(excerpt("\ta\tb", [1, 4, 0, 5]), "1 |     a    b\n  |          ^");
    assert_eq!(excerpt("a\r\nbc\r\n", [2, 1, 3, 1]), "2 | bc\n  | ^^");
}

#[test]
fn a_character_of_several_code_points_is_whole_and_has_its_width() {
    for emoji in ["👋🏽", "❤️", "👩‍👩‍👧", "🇸🇪", "1️⃣"] {
        let after = emoji.chars().count() as u32 + 2;
        assert_eq!(excerpt(&format!("{emoji} x"), [1, after, 1, after + 1]), format!("1 | {emoji} x\n  |    ^"));
        assert_eq!(excerpt(&format!("{emoji} x"), [1, 1, 1, after - 1]), format!("1 | {emoji} x\n  | ^^"));
    }
    assert_eq!(excerpt("\u{e000}\u{e001}❤️x", [1, 5, 1, 6]), "1 | \u{e000}\u{e001}❤️x\n  |     ^");

    let family = "👩‍👩‍👧";
    let cut = excerpt(&format!("{0}--x--{0}", family.repeat(20)), [1, 103, 1, 104]);
    assert_eq!(cut, format!("1 | ...{0}--x--{0}...\n  | {1}^", family.repeat(11), " ".repeat(27)));
}

#[test]
fn a_line_with_no_column_is_underlined_whole() {
    assert_eq!(excerpt("a\nbcd\ne", [2, 0, 0, 0]), "2 | bcd\n  | ^^^");
}

#[test]
fn a_span_that_does_not_fit_is_moved() {
    assert_eq!(excerpt("abc\nd", [1, 99, 1, 200]), "1 | abc\n  |    ^");
    assert_eq!(excerpt("abc", [1, 2, 99, 1]), "1 | abc\n  |  ^^");
    assert_eq!(excerpt("a\nbcd", [2, 3, 1, 1]), "2 | bcd\n  |   ^");
    assert_eq!(excerpt("", [1, 1, 1, 5]), "1 |\n  | ^");
    assert_eq!(excerpt("", [2, 1, 0, 0]), "");
}

#[test]
fn a_span_may_cross_lines() {
    assert_eq!(excerpt("a = [\n  1,\n]\n", [1, 5, 3, 2]), "1 |   a = [\n  |  _____^\n2 | |   1,\n3 | | ]\n  | |_^");
    let long = format!("a = [\n{}]", "1,\n".repeat(1000));
    assert_eq!(excerpt(&long, [1, 5, 1002, 2]), "1 | a = [\n  |     ^\n...\n     |\n1002 | ]\n     | ^");
}

#[test]
fn a_megabyte_line_is_cut_around_the_span() {
    let line = format!("{}HERE{}", "é".repeat(500_000), "z".repeat(500_000));
    let expected = format!("1 | ...{}HERE{}...\n  | {}^^^^", "é".repeat(60), "z".repeat(60), " ".repeat(63));
    assert_eq!(excerpt(&line, [1, 500_001, 1, 500_005]), expected);
    assert!(excerpt(&line, [1, 1, 1, u32::MAX]).len() < 500);
}

#[test]
fn a_sources_controls_are_shown_and_not_obeyed() {
    assert_eq!(excerpt("\x1b[2J\r\u{9b}\u{2028}x\r\r\n", [1, 8, 1, 9]), "1 | ␛[2J␍��x␍\n  |        ^");
}

#[test]
fn a_file_is_no_terminal() {
    assert!(!use_color(&std::fs::File::open(env!("CARGO_MANIFEST_PATH")).unwrap()));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn users_text_forges_no_line(outcome in outcome(), lines in prop::collection::vec(arbitrary::text(), 0..12)) {
        let text = lines.join("\n");
        let report = outcome.report().with_source("f", &text).with_source("", &text).to_string();
        let acts = |c: char| c != '\n' && (c.is_control() || "\u{2028}\u{202e}".contains(c));
        prop_assert!(!report.contains(acts), "{report:?}");

        let lines_for = |help: Option<&str>, causes: &[Text]| 1 + help.iter().count() + causes.len();
        let named = outcome.in_source("named");
        let expected = named.problems().iter().map(|it| lines_for(it.help(), it.causes())).sum::<usize>()
            + named.warnings().iter().map(|it| lines_for(it.help(), it.causes())).sum::<usize>();
        let report = named.report().to_string();
        prop_assert_eq!(report.split('\n').filter(|line| !line.starts_with("    >")).count(), expected + 1);
    }
}
