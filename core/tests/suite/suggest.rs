//! The rules of "did you mean", and `parse_path` on what the library itself writes.

use proptest::prelude::*;
use resultant::host::nearest;
use resultant::{Outcome, Path, ProblemDetailsOptions, Segment, parse_path, problem};

use crate::arbitrary::seeded;

#[test]
fn the_nearest_word_is_offered_only_where_it_is_plain() {
    let cases: [(&str, &[&str], Option<&str>); 13] = [
        ("hots", &["port", "host"], Some("host")),
        ("Max-Size", &["max_size", "max_sizes"], Some("max_size")),
        ("prot", &["part"], None),
        ("timeuot_sm", &["timeout_ms"], Some("timeout_ms")),
        ("tmeot", &["timeout"], None),
        ("ipv4", &["ipv6"], None),
        ("pyton3", &["python3"], Some("python3")),
        ("ID", &["id"], Some("id")),
        ("ip", &["id", "i_p"], None),
        ("bost", &["host", "post"], None),
        ("bost", &["host", "host"], Some("host")),
        ("größe", &["große"], Some("große")),
        ("host", &[], None),
    ];
    for (word, known, meant) in cases {
        assert_eq!(nearest(word, known.iter().copied()), meant, "{word}");
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn parse_path_reads_the_one_line_form_and_pointers(
        steps in prop::collection::vec((any::<Option<u16>>(), r#"[a$#\[\]."'\\/~%é\n\x1b 😀]{0,6}"#), 0..5),
    ) {
        let segment = |(index, key): (Option<u16>, String)| index.map_or(Segment::Key(key.into()), |it| Segment::Index(it.into()));
        let path = Path::from_iter(steps.into_iter().map(segment));
        prop_assert_eq!(&parse_path(&path.to_string()), &path);
        let failure: Outcome<()> = problem("x").at(&path);
        let body: serde_json::Value = failure.to_problem_details(ProblemDetailsOptions::default()).unwrap().parse().unwrap();
        prop_assert_eq!(parse_path(body["errors"][0]["pointer"].as_str().unwrap()), path);
    }
}
