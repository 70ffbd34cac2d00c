//! How the types sit beside `std`.

use std::collections::{BTreeMap, HashSet};
use std::error::Error;
use std::fmt::{self, Display};
use std::hint::black_box;

use resultant::*;

#[test]
fn an_outcome_is_small() {
    assert_eq!(size_of::<Outcome<u64>>(), 2 * size_of::<u64>());
    assert_eq!(size_of::<Problem<u8>>(), 2 * size_of::<usize>());
}

/// The API listing does not show the defaults of type parameters.
#[test]
fn the_default_error_is_a_string() {
    fn same<A: 'static, B: 'static>() -> bool {
        std::any::TypeId::of::<A>() == std::any::TypeId::of::<B>()
    }
    assert!(same::<(Outcome<u8>, Lazy<u8>), (Outcome<u8, String>, Lazy<u8, String>)>());
    assert!(same::<(Build<u8>, Partition<u8>), (Build<u8, String>, Partition<u8, String>)>());
    assert!(same::<(Problem, Problems), (Problem<String>, Problems<String>)>());
    assert!(same::<(Collector, Binding<'static>), (Collector<String>, Binding<'static, String>)>());
}

#[test]
fn everything_can_be_shared_between_threads() {
    fn shared<T: Send + Sync + std::panic::UnwindSafe>() {}
    shared::<(Outcome<u64>, Problems, Problem, Warning, Collector, Json, Report<'_, String>)>();
}

#[test]
fn a_success_chain_allocates_nothing() {
    // The first outcome of a process reads the environment.
    ok::<_, String>(()).ignore();
    let used = allocation_counter::measure(|| {
        let mapped = (0..100).fold(ok::<_, String>(black_box(0)), |so_far, _| so_far.map(|n| n + 1));
        let chained = mapped.then(ok).ensure(|&n| n > 0, "none").at("key").in_source("file");
        assert_eq!(combine((chained, ok(1))).unwrap(), (100, 1));
    });
    assert_eq!(used.count_total, 0);
}

#[test]
fn a_code_and_a_short_path_cost_one_allocation() {
    let used = allocation_counter::measure(|| {
        let placed = Problem::<u8>::new(1).with_code("port.range").at("port").at(("servers", 0));
        assert_eq!(black_box(placed).path().len(), 3);
    });
    assert_eq!(used.count_total, 1);
}

#[test]
fn it_converts_to_and_from_result() {
    let failed: Outcome<u8, _> = "x".parse::<u8>().into();
    let failed: Outcome<u8, std::num::ParseIntError> = failed;
    let result: Result<u8, Problems<_>> = failed.clone().at("k").into();
    assert_eq!(Outcome::from(result), failed.at("k"));
    assert_eq!(Outcome::<_>::from(Ok::<_, String>(1)), ok(1));
}

#[test]
fn question_mark_works_with_anyhow() {
    fn run() -> anyhow::Result<u8> {
        Ok(from_problems::<_, String>(["a", "b"]).at("k").into_result()?)
    }
    let error = run().unwrap_err();
    assert_eq!(error.to_string(), "error: k: a\nerror: k: b");
    assert_eq!(error.downcast::<Problems>().unwrap().len(), 2);
}

#[test]
fn it_collects_into_any_collection_and_reads_to_the_end() {
    let set: Outcome<HashSet<u8>> = [ok(1), ok(1)].into_iter().collect();
    assert_eq!(set.unwrap().len(), 1);
    let stops_early: Outcome<Option<Vec<u8>>> = [ok(None), problem("late")].into_iter().collect();
    assert_eq!(stops_early, problem("late"));
}

#[test]
fn a_key_is_an_index_only_if_it_can_be_one() {
    let checked: Outcome<BTreeMap<i32, ()>> = traverse_map(BTreeMap::from([(-1, ()), (2, ())]), |()| problem("a"));
    let places: Vec<_> = checked.problems().iter().map(|it| it.path().get(0).unwrap().clone()).collect();
    assert_eq!(places, [Segment::Key("-1".into()), Segment::Index(2)]);
}

#[test]
fn a_problem_takes_the_place_of_another() {
    let first = Problem::new("a").at(("servers", 0)).with_causes(["b"]);
    assert_eq!(Problem::new("c").at(first.path()).to_string(), "error: servers[0]: c");
    assert_eq!(first.causes(), ["b".to_owned()]);
}

#[test]
fn traverse_until_problem_reads_no_further_item() {
    let mut items = 0..;
    traverse_until_problem(items.by_ref(), |n| ok::<_, String>(n).ensure(|&n| n < 2, "big")).ignore();
    assert_eq!(items.next(), Some(3));
}

#[test]
fn a_block_that_swallows_its_stop_still_fails() {
    let swallowed: Outcome<u8> = binding(|c| Ok(c.bind(problem("a")).unwrap_or(1)));
    assert_eq!(swallowed, problem("a"));
    let nested: Outcome<u8> = binding(|_| Ok(binding::<u8, String>(|inner| inner.bind(problem("a"))).unwrap_or(2)));
    assert_eq!(nested, ok(2));
}

#[derive(Debug)]
struct Linked(&'static str, Option<&'static Linked>);

impl Display for Linked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Error for Linked {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.1.map(|next| next as _)
    }
}

#[test]
fn a_source_chain_that_loops_is_cut() {
    static A: Linked = Linked("a", Some(&B));
    static B: Linked = Linked("b", Some(&A));
    assert_eq!(Problem::from_error(Linked("top", Some(&A))).causes(), ["a", "b"]);
}

#[test]
fn a_span_counts_code_points_and_fits_the_text() {
    let text = format!("\u{feff}é = 1\r\n{}x\n", "😀".repeat(100));
    let file = SourceText::new("f", &text);
    let x = text.find('x').unwrap();
    assert_eq!(file.span(0..5), Source::named("f").with_start(1, 1).with_end(1, 2));
    assert_eq!(file.span(x..x + 1), Source::named("f").with_start(2, 101).with_end(2, 102));
    assert_eq!(file.span(x - 1..usize::MAX), Source::named("f").with_start(2, 100).with_end(3, 1));
}
