use std::hash::{BuildHasher, RandomState};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use proptest::collection::vec;
use proptest::prelude::*;
use resultant::*;

use crate::arbitrary::{self, outcome, seeded};

type Number = Outcome<i64>;

fn messages<E: std::fmt::Display>(problems: &[Problem<E>]) -> Vec<String> {
    problems.iter().map(Problem::message).collect()
}

/// A function whose answer depends on its argument.
fn choosing(even: &Number, odd: &Number) -> impl Fn(i64) -> Number {
    move |n| if n % 2 == 0 { even } else { odd }.clone().map(|m| m ^ n)
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn ok_is_the_identity_of_then(n: i64, a in outcome(), b in outcome()) {
        prop_assert_eq!(ok(n).then(choosing(&a, &b)), choosing(&a, &b)(n));
        prop_assert_eq!(a.clone().then(ok), a);
    }

    #[test]
    fn then_is_associative(a in outcome(), b in outcome(), c in outcome(), d in outcome()) {
        let (f, g) = (choosing(&b, &c), choosing(&c, &d));
        prop_assert_eq!(a.clone().then(&f).then(&g), a.then(|n| f(n).then(&g)));
    }

    #[test]
    fn map_is_then_with_ok(a in outcome()) {
        prop_assert_eq!(a.clone().map(|n| n / 2).map(|n| !n), a.then(|n| ok(!(n / 2))));
    }

    #[test]
    fn no_step_loses_a_problem_or_a_warning(a in outcome(), b in outcome()) {
        let steps: [&dyn Fn(Number) -> Number; 14] = [
            &|it| it.map(|n| !n),
            &|it| it.then(|_| b.clone()),
            &|it| it.map_error(|error| error),
            &|it| it.ensure(|n| n % 2 == 0, "odd"),
            &|it| it.validate(&[&|_| b.clone()]),
            &|it| it.on_ok(|_| ()).on_err(|_| ()),
            &|it| it.at("k").in_source("f"),
            &|it| it.warn("w").note("n").fail("e"),
            &|it| it.map(|_| None).require_value("none"),
            &|it| it.map(Some).then_present(|_| b.clone()).or_default(0),
            &|it| combine((it, b.clone())).map(|(n, _)| n),
            &|it| traverse_until_problem([it, b.clone()], |each| each).map(|all| all[0]),
            &|it| build(0).with("k", it, |_, n| n).finish(),
            &|it| binding(|c| { let n = c.bind(it)?; c.bind(b.clone())?; Ok(n) }),
        ];
        for step in steps {
            let after = step(a.clone());
            prop_assert!(messages(after.problems()).starts_with(&messages(a.problems())));
            prop_assert!(messages(after.warnings()).starts_with(&messages(a.warnings())));
        }
        prop_assert!(a.clone().recover(|_| b.clone()).warnings().starts_with(a.warnings()));

        let total = |it: Number| it.problems().len() + it.warnings().len();
        prop_assert_eq!(total(a.clone().strict(|text| text)), total(a.clone()));
        prop_assert_eq!(total(a.clone().lenient(0)), total(a));
    }

    #[test]
    fn gathering_gives_one_flat_list_in_order(groups in vec(vec(outcome(), 0..3), 0..3)) {
        let nested = collect(groups.iter().cloned().map(collect));
        let each = || groups.iter().flatten();
        prop_assert_eq!(nested.problems(), each().flat_map(|it| it.problems().to_vec()).collect::<Vec<_>>());
        prop_assert_eq!(nested.warnings(), each().flat_map(|it| it.warnings().to_vec()).collect::<Vec<_>>());
        prop_assert_eq!(nested.is_err(), !nested.problems().is_empty());
    }

    #[test]
    fn a_panic_in_a_callback_propagates_unchanged(payload: u64) {
        let bug = || -> Number { resume_unwind(Box::new(payload)) };
        let callers: [&dyn Fn() -> Number; 6] = [
            &|| ok(1).then(|_| bug()),
            &|| problem::<_, String>("a").recover(|_| bug()),
            &|| traverse([1], |_| bug()).map(|_| 0),
            &|| binding(|c| c.bind(bug())),
            &|| using((), |()| bug(), ok),
            &|| catching(|| Ok::<_, std::fmt::Error>(bug())).map_error(|error| error.to_string()).then(|it| it),
        ];
        for caller in callers {
            let caught = catch_unwind(AssertUnwindSafe(caller)).unwrap_err();
            prop_assert_eq!(caught.downcast_ref(), Some(&payload));
        }
    }

    #[test]
    fn equality_and_hash_cover_everything(a in outcome(), extra in arbitrary::problem()) {
        let hasher = RandomState::new();
        let rebuilt = collect([a.clone()]).map(|all| all[0]).at(Path::default());
        prop_assert_eq!(hasher.hash_one(&rebuilt), hasher.hash_one(&a));
        prop_assert_eq!(&rebuilt, &a);
        for other in [a.clone().warn(extra.clone()), a.clone().note(extra.clone()), a.clone().fail(extra)] {
            prop_assert_ne!(hasher.hash_one(&other), hasher.hash_one(&a));
            prop_assert_ne!(&other, &a);
        }
        prop_assert_eq!(a.clone().map(|n| !n) == a, a.is_err());
    }

    #[test]
    fn a_left_fold_allocates_in_proportion(count in 100..1000_u64) {
        let used = allocation_counter::measure(|| fold(count).ignore());
        prop_assert!(used.bytes_total < 1000 * count, "{used:?}");
    }

    #[test]
    fn any_bytes_stay_here_and_leave_as_unicode(bytes in vec(any::<u8>(), 0..12)) {
        let text = Text::from_bytes(&bytes);
        prop_assert_eq!(text.given_bytes(), &bytes);
        let written = problem::<(), Text>(text.clone()).to_json().unwrap();
        prop_assert_eq!(Outcome::<()>::from_json(written).problems()[0].message(), text.as_str());
        prop_assert_eq!(text.replace('\u{fffd}', ""), String::from_utf8_lossy(&bytes).replace('\u{fffd}', ""));
    }
}

fn fold(count: u64) -> Outcome<()> {
    (0..count / 2).fold(ok(()), |all, _| combine((all.fail("a").warn("w"), problem::<(), _>("b"))).map(drop))
}

#[test]
fn a_million_failures_need_little_stack() {
    let work = || {
        let all = fold(1_000_000);
        assert_eq!(all.problems().len(), 1_000_000);
        assert!(all == all.clone());
        assert!(all.report().to_string().ends_with("1000000 problems, 500000 warnings"));
        assert!(Outcome::from_json(all.to_json().unwrap()) == all);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
#[should_panic = "at least one problem"]
fn a_failure_cannot_be_empty() {
    from_problems::<(), String>(Vec::<String>::new()).ignore();
}

#[test]
fn an_encoded_surrogate_is_one_replacement() {
    assert_eq!(Text::from_bytes(b"a\xED\xA0\x80b\xF0\x9F"), "a\u{fffd}b\u{fffd}");
}
