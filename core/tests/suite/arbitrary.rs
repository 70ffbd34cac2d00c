//! Random outcomes, from a fixed seed.

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use resultant::{Outcome, Path, Problem, Segment, Source, from_problems, ok};

pub fn seeded() -> ProptestConfig {
    ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Default::default() }
}

pub fn text() -> impl Strategy<Value = String> {
    let hard =
        prop::sample::select(Vec::from_iter("\0\n\r\t\x1b\"\\/~ .é名😀\u{301}\u{85}\u{2028}\u{202e}\u{feff}".chars()));
    vec(prop_oneof![hard, prop::char::range('a', 'z'), any::<char>()], 0..8).prop_map(String::from_iter)
}

pub fn source() -> impl Strategy<Value = Source> {
    let number = || prop_oneof![8 => 0..12_u32, 1 => Just(u32::MAX)];
    (prop_oneof![text(), Just("f".to_owned())], number(), number(), number(), number())
        .prop_map(|(name, a, b, c, d)| Source::named(name).with_start(a, b).with_end(c, d))
}

pub fn problem() -> impl Strategy<Value = Problem> {
    let segment = prop_oneof![text().prop_map(|key| Segment::Key(key.into())), any::<usize>().prop_map(Segment::Index)];
    (text(), option::of(text()), text(), text(), vec(segment, 0..3), source(), vec(text(), 0..2)).prop_map(
        |(error, message, code, help, path, source, causes)| {
            let mut problem = Problem::new(error.clone()).with_code(code).with_help(help).with_source(source);
            if let Some(message) = message.filter(|message| *message != error) {
                problem = problem.with_message(message);
            }
            problem.with_causes(causes).at(Path::from_iter(path))
        },
    )
}

pub fn outcome() -> impl Strategy<Value = Outcome<i64>> {
    let bare = prop_oneof![any::<i64>().prop_map(ok), vec(problem(), 1..3).prop_map(from_problems)];
    (bare, vec((any::<bool>(), problem()), 0..3)).prop_map(|(bare, warnings)| {
        warnings.into_iter().fold(bare, |so_far, (is_note, it)| if is_note { so_far.note(it) } else { so_far.warn(it) })
    })
}
