//! The monitor. It has a process of its own, since an open watch changes what other tests allocate.

use std::process::Command;
use std::sync::Barrier;
use std::thread;

use resultant::monitor::{self, Loss, watch, watch_all};
use resultant::*;

fn failure(message: &str) -> Outcome<()> {
    problem(message)
}

fn lines(losses: &[Loss]) -> Vec<String> {
    losses.iter().flat_map(Loss::problems).map(ToString::to_string).collect()
}

#[test]
fn a_loss_has_the_users_line_and_the_final_place() {
    let line = line!() + 2;
    let losses = watch(|| {
        let checked = ok::<_, String>(0).ensure(|&n| n > 0, "a");
        drop(checked.warn("w").at("k").in_source("f"));
    });
    let expected = format!(
        "resultant: a result was dropped unread\n  f: error: k: a\n    made at {0}:{line}:42\n  f: warning: k: w\n    made at {0}:{1}:22",
        file!(),
        line + 1
    );
    assert_eq!(losses.iter().map(ToString::to_string).collect::<Vec<_>>(), [expected]);
}

#[test]
fn what_a_lazy_step_made_is_placed_where_it_was_forced() {
    let losses = watch(|| drop(Lazy::from(ok::<_, String>(())).fail("a").get()));
    assert_eq!(lines(&losses), ["error: a"]);
    let origin = losses[0].origin().replace('\\', "/");
    assert!(origin.contains(&format!("tests/monitor.rs:{}", line!() - 3)), "{}", losses[0]);
}

#[test]
fn clones_share_one_duty() {
    assert_eq!(lines(&watch(|| drop(vec![failure("a"); 3]))), ["error: a"]);
    let read_once = watch(|| {
        let first = failure("a");
        drop(first.clone());
        first.clone().ignore();
    });
    assert!(read_once.is_empty());
}

#[test]
fn comparing_and_converting_read() {
    let losses = watch_all(|| {
        assert_ne!(failure("a").warn("w"), ok(()));
        assert!(Outcome::<(), String>::from(failure("b").into_result()).into_result().is_err());
    });
    assert!(losses.is_empty());
}

#[test]
fn watches_keep_threads_apart_and_follow_what_moves() {
    let both_watching = Barrier::new(2);
    thread::scope(|scope| {
        for name in ["a", "b"] {
            let both_watching = &both_watching;
            scope.spawn(move || {
                let losses = watch(|| {
                    both_watching.wait();
                    let lost = failure(name);
                    thread::spawn(|| drop(lost)).join().unwrap();
                    both_watching.wait();
                });
                assert_eq!(lines(&losses), [format!("error: {name}")]);
            });
        }
    });
}

#[test]
fn what_outlives_a_watch_goes_to_the_one_around_it() {
    let outer = watch(|| {
        let mut escaped = None;
        let inner = watch(|| {
            escaped = Some(failure("a"));
            drop(failure("b"));
        });
        assert_eq!(lines(&inner), ["error: b"]);
    });
    assert_eq!(lines(&outer), ["error: a"]);
}

#[test]
fn memory_is_bounded_by_what_is_live() {
    let losses = watch_all(|| {
        let mut all = ok::<_, String>(());
        let used = allocation_counter::measure(|| {
            for _ in 0..10_000 {
                failure("a").warn("w").ignore();
                all = std::mem::replace(&mut all, host::unmonitored(Ok(()))).then(ok);
            }
        });
        assert!(used.bytes_max < 50_000, "{used:?}");
    });
    assert_eq!(losses.len(), 1);
}

#[test]
#[ignore = "run in a child process by the next test"]
fn child() {
    drop(failure("dropped"));
    monitor::set_listener(|loss| {
        drop(failure("made by the listener"));
        eprintln!("heard {}", loss.problems()[0]);
        std::panic::resume_unwind(Box::new(()));
    });
    drop(failure("heard"));
    monitor::clear_listener();
    let kept = failure("at exit");
    std::mem::forget((kept.clone(), kept));
}

#[test]
fn the_environment_turns_it_on() {
    let said = |value| {
        let mut child = Command::new(std::env::current_exe().unwrap());
        let ran = child
            .args(["child", "--exact", "--ignored", "--nocapture"])
            .env("RESULTANT_MONITOR", value)
            .output()
            .unwrap();
        assert!(ran.status.success());
        let said = String::from_utf8(ran.stderr).unwrap();
        let kept = said.lines().filter(|line| !line.contains("made at") && !line.ends_with("dropped unread"));
        kept.map(str::trim).collect::<Vec<_>>().join("; ")
    };
    assert_eq!(said("0"), "");
    assert_eq!(said("1"), "error: dropped; heard error: heard; error: heard; error: at exit");
    assert_eq!(said("yes"), r#"resultant: RESULTANT_MONITOR is "yes", not 0, 1 or all, so the monitor is off"#);
}
