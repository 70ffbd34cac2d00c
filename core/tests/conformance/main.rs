//! The Rust runner of the conformance cases.

mod cases;
mod machine;

fn run(folder: &str) {
    let mut failures = Vec::new();
    for case in cases::read(folder) {
        let mut machine = machine::Machine::default();
        for step in &case.steps {
            let answer = machine.step(&step.word, &step.argument);
            let expected = step.expected.join("\n");
            if !step.expected.is_empty() && answer.as_ref() != Some(&expected) {
                failures.push(format!("{}: {}\n  expected {expected:?}\n  got {answer:?}", case.name, step.word));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn operations_and_formats() {
    run("");
}

#[test]
fn lazy() {
    run("lazy");
}
