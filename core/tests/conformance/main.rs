//! The Rust runner of the conformance cases.

mod cases;
mod machine;

use cases::{Case, Step};
use machine::Machine;
use resultant::monitor::{Loss, watch, watch_all};

fn run(folder: &str) {
    let failures: Vec<String> = cases::read(folder).iter().flat_map(failures).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn failures(case: &Case) -> Vec<String> {
    let mut answers = Vec::new();
    let mut run = |steps: &[Step]| {
        let mut machine = Machine::default();
        answers.extend(steps.iter().map(|step| machine.step(&step.word, &step.argument)));
    };
    let steps = match &case.steps[..] {
        [first, inside @ .., last] if first.word == "watch" && last.word == "lost" => {
            let losses = if first.argument == "all" { watch_all(|| run(inside)) } else { watch(|| run(inside)) };
            answers.push(Some(describe(&losses)));
            &case.steps[1..]
        }
        all => {
            run(all);
            all
        }
    };
    let wrong = |(step, answer): (&Step, Option<String>)| {
        let expected = step.expected.join("\n");
        (!step.expected.is_empty() && answer.as_ref() != Some(&expected))
            .then(|| format!("{}: {}\n  expected {expected:?}\n  got {answer:?}", case.name, step.word))
    };
    steps.iter().zip(answers).filter_map(wrong).collect()
}

fn describe(losses: &[Loss]) -> String {
    let line = |loss: &Loss| {
        assert!(loss.problems().iter().all(|it| it.severity() == resultant::Severity::Error));
        assert!(loss.warnings().iter().all(|it| it.severity() != resultant::Severity::Error));
        let unread: Vec<_> = loss.problems().iter().chain(loss.warnings()).map(|it| it.message()).collect();
        if unread.is_empty() { "ok".to_owned() } else { unread.join(",") }
    };
    let mut lines: Vec<String> = losses.iter().map(line).collect();
    lines.sort();
    if lines.is_empty() { "nothing".into() } else { lines.join("\n") }
}

#[test]
fn operations_and_formats() {
    run("");
}

#[test]
fn lazy() {
    run("lazy");
}

#[test]
fn monitor() {
    run("monitor");
}
