//! What `main` prints and returns for a failure.

use std::process::{Command, ExitCode, Termination};

use resultant::{Outcome, Problem, catching, from_problems, ok, problem};

/// What `main` prints after `Error: ` when `?` leaves it with this failure.
fn printed<E: std::fmt::Display + std::fmt::Debug + 'static>(failure: Outcome<(), E>) -> String {
    let main = || -> Result<(), Box<dyn std::error::Error>> { Ok(failure.into_result()?) };
    format!("{:?}", main().unwrap_err())
}

#[test]
fn a_question_mark_in_main_prints_a_report() {
    let first = Problem::new("is \"too\" large\u{1b}\\é").with_code("port.range").with_help("try 80").at("port");
    assert_eq!(
        printed::<String>(problem(first).fail(Problem::new("a\nb").with_causes(["c"]))),
        "2 problems\nerror[port.range]: port: is \"too\" large\\u001b\\é\n  help: try 80\nerror: a\n    > b\n  caused by: c"
    );
    let many = printed::<String>(from_problems((0..25).map(|n| n.to_string())));
    assert!(many.starts_with("25 problems\nerror: 0\n") && many.ends_with("\nerror: 19\n... and 5 more"), "{many}");
}

#[test]
fn a_caught_error_is_shown_by_its_display_text_until_it_is_replaced() {
    let caught = || catching(|| "x".parse::<u8>()).map(drop);
    assert_eq!(printed(caught()), "1 problem\nerror: invalid digit found in string");
    assert_eq!(printed(caught().map_error(|_| 7)), "1 problem\nerror: 7");
    assert_eq!(caught(), problem("x".parse::<u8>().unwrap_err()));
}

#[test]
fn an_error_with_no_display_still_has_debug_and_the_structure_stays_at_hand() {
    #[derive(Debug)]
    struct Bare;
    let failure = problem::<(), String>("a").map_error(|_| Bare);
    assert_eq!(format!("{failure:?}"), "Err([Problem { error: Bare, severity: Error }])");
    let problems = failure.into_result().unwrap_err();
    assert_eq!(format!("{problems:?}"), "1 problem\nerror: Bare");
    assert!(format!("{problems:#?}").starts_with("[\n    Problem {\n        error: Bare,"));
}

/// The test runs itself again, to see what is written to standard error.
#[test]
fn main_can_return_an_outcome() {
    if std::env::var_os("ENDS_MAIN").is_some() {
        assert_eq!(Termination::report(ok::<(), String>(())), ExitCode::SUCCESS);
        assert_eq!(Termination::report(ok::<_, String>(ExitCode::from(3)).warn("w")), ExitCode::from(3));
        assert_eq!(Termination::report(problem::<(), String>("a").at("k")), ExitCode::FAILURE);
        return;
    }
    let mut again = Command::new(std::env::current_exe().unwrap());
    let run = again.args(["main_can_return_an_outcome", "--nocapture"]).env("ENDS_MAIN", "1").output().unwrap();
    assert_eq!(String::from_utf8_lossy(&run.stderr), "warning: w\nno problems, 1 warning\nerror: k: a\n1 problem\n");
    assert!(run.status.success());
}

fn with_two_causes() -> Outcome<()> {
    problem(Problem::new("cannot load").with_causes(["cannot read", "disk\nfull"]).at("config"))
}

#[test]
fn anyhow_shows_each_cause_once() {
    let chain = |failure: Outcome<()>| {
        let error = anyhow::Error::from(failure.into_result().unwrap_err());
        assert_eq!(format!("{error:?}").matches("cannot read").count(), 1);
        error.chain().skip(1).map(ToString::to_string).collect::<Vec<_>>()
    };
    assert_eq!(chain(with_two_causes()), ["cannot read", "disk\\nfull"]);
    assert_eq!(
        chain(with_two_causes().fail("bare").fail(Problem::new("x").with_causes(["y"]))),
        ["config: cannot read", "config: disk\\nfull", "y"]
    );
}

#[test]
fn the_chain_of_causes_follows_later_steps_and_may_be_long() {
    use std::error::Error;

    let problems = with_two_causes().fail("second").into_result().unwrap_err();
    assert_eq!(problems.source().unwrap().to_string(), "config: cannot read");
    let moved = Outcome::<()>::from(problems).at("app").into_result().unwrap_err();
    assert_eq!(moved.source().unwrap().to_string(), "app.config: cannot read");

    let long = problem::<(), String>(Problem::new("x").with_causes(vec!["c"; 200_000])).into_result().unwrap_err();
    assert_eq!(std::iter::successors(long.source(), |&cause| cause.source()).count(), 200_000);
}

#[test]
#[should_panic(expected = "error: config: cannot load\n  caused by: cannot read\n  caused by: disk\\nfull")]
fn unwrap_shows_the_causes() {
    with_two_causes().unwrap();
}
