use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Barrier, OnceLock};
use std::thread;

use resultant::*;

fn panic_of(lazy: &Lazy<u32>) -> String {
    host::panic_message(&*catch_unwind(AssertUnwindSafe(|| lazy.get())).unwrap_err()).to_owned()
}

#[test]
fn the_work_runs_once_for_every_thread_and_branch() {
    static RUNS: AtomicUsize = AtomicUsize::new(0);
    let root: Lazy<usize> = lazy(|| ok(RUNS.fetch_add(1, Ordering::Relaxed)));
    let start = Barrier::new(8);
    thread::scope(|scope| {
        for n in 0..8 {
            let (branch, start) = (root.clone().map(move |first| first + n), &start);
            scope.spawn(move || {
                start.wait();
                assert_eq!(branch.get(), ok(n));
            });
        }
    });
    assert_eq!(RUNS.load(Ordering::Relaxed), 1);
}

#[test]
fn every_get_reports_the_same_panic() {
    let root: Lazy<u32> = lazy(|| panic!("bug"));
    let (first, second) = (root.clone().map(|n| n + 1), root.clone().recover(|_| ok(0)));
    assert_eq!([&first, &first, &root, &second].map(panic_of), ["bug"; 4]);
    assert_eq!(format!("{root:?}"), "Lazy(<bug>)");
}

#[test]
fn a_lazy_that_asks_for_itself_says_so() {
    static DIRECT: OnceLock<Lazy<u32>> = OnceLock::new();
    static THROUGH_THEN: OnceLock<Lazy<u32>> = OnceLock::new();
    let direct = DIRECT.get_or_init(|| lazy(|| DIRECT.get().unwrap().get()));
    let through_then =
        THROUGH_THEN.get_or_init(|| lazy(|| ok(1)).then(|_| THROUGH_THEN.get().unwrap().clone().at("k")));
    assert_eq!([direct, direct, through_then].map(panic_of), ["a lazy result asked for itself"; 3]);
}

#[test]
fn two_threads_that_wait_for_each_other_do_not_deadlock() {
    static PAIR: OnceLock<[Lazy<u32>; 2]> = OnceLock::new();
    static BOTH_RUNNING: Barrier = Barrier::new(2);
    let asking_for = |other: usize| {
        lazy(move || {
            BOTH_RUNNING.wait();
            PAIR.get().unwrap()[other].get()
        })
    };
    let pair = PAIR.get_or_init(|| [asking_for(1), asking_for(0)]);
    for asker in pair.each_ref().map(|lazy| thread::spawn(|| panic_of(lazy))) {
        assert_eq!(asker.join().unwrap(), "a lazy result asked for itself");
    }
}

#[test]
fn once_forced_it_lets_go_of_its_closures() {
    let held = Arc::new(());
    let (ran, skipped) = (held.clone(), held.clone());
    let chain = lazy(move || problem::<(), String>(format!("{ran:?}"))).map(move |()| drop(skipped));
    assert_eq!(Arc::strong_count(&held), 3);
    chain.get().ignore();
    assert_eq!(Arc::strong_count(&held), 1);
}

#[test]
fn a_million_steps_need_little_stack() {
    const STEPS: u32 = 1_000_000;
    fn countdown(n: u32) -> Lazy<u32> {
        lazy(move || ok(n)).then(|n| if n == 0 { ok(0).into() } else { countdown(n - 1) })
    }
    let work = || {
        let chain = || (0..STEPS).fold(lazy(|| ok::<_, String>(0)), |so_far, _| so_far.warn("w"));
        assert_eq!(chain().get().warnings().len(), STEPS as usize);
        drop(chain());

        let nested = || (0..STEPS / 10).fold(Lazy::<u32>::from(ok(7)), |inner, _| lazy(|| ok(0)).then(|_| inner));
        assert_eq!(nested().get(), ok(7));
        drop(nested());
        assert_eq!(countdown(STEPS / 10).get(), ok(0));
    };
    thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}
