//! Ten times the input. Each figure comes from a process of its own, so that both sizes start from a cold heap.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use resultant::{Collector, Json, Outcome, Problem, SourceFile, SourceText, collect, combine, ok, problem};

use crate::row;

const ROUNDS: usize = 5;

const WORKS: [(&str, usize); 10] = [
    ("problems by collect", 1_000_000),
    ("problems by Collector", 1_000_000),
    ("problems by a left fold", 1_000_000),
    ("problems to JSON", 1_000_000),
    ("problems from JSON", 1_000_000),
    ("problems in a report", 1_000_000),
    ("text of a value from JSON", 1_000_000),
    ("serde errors of a file", 300_000),
    ("spans in a report, a line each", 100_000),
    ("spans in a report, on one line", 100_000),
];

pub(crate) fn rows() {
    for (work, count) in WORKS {
        let rounds: Vec<_> = (0..ROUNDS).map(|_| [count, count / 10].map(|count| measure(work, count))).collect();
        for (part, measure, unit) in [(0, "time", "ms"), (1, "memory", "MB")] {
            let rounds: Vec<_> = rounds.iter().map(|sizes| sizes.map(|figures| figures[part])).collect();
            row(
                &format!("10x the {work}"),
                "a tenth of them",
                measure,
                if work.starts_with("serde") { "<=15" } else { "<=12" },
                &rounds,
                unit,
            );
        }
    }
}

fn measure(work: &str, count: usize) -> [f64; 2] {
    let ran = Command::new(std::env::current_exe().expect("own path")).args([work, &count.to_string()]).output();
    let said = String::from_utf8(ran.expect("a child process").stdout).expect("text");
    let (millis, megabytes) = said.trim().split_once(' ').expect("two figures");
    [millis, megabytes].map(|figure| figure.parse().expect("a figure"))
}

/// Prints the time of the work alone, and how far the process's peak memory grew, input included.
pub(crate) fn child(work: &str, count: usize) {
    let before = peak_megabytes();
    let failure = |index: usize| problem::<(), String>(Problem::new("is too large").with_code("size")).at(index);
    let all = || collect((0..count).map(failure));
    let millis = match work {
        "problems by collect" => time((), |()| all()),
        "problems by Collector" => time(Collector::new(), |mut found| {
            (0..count).for_each(|index| found.take(failure(index)).unwrap_or_default());
            found.finish(())
        }),
        "problems by a left fold" => {
            time(ok(()), |start| (0..count).fold(start, |all, index| combine((all, failure(index))).map(drop)))
        }
        "problems to JSON" => time(&all(), |all| all.to_json()),
        "problems from JSON" => time(&all().to_json().expect("JSON"), Outcome::<()>::from_json),
        "problems in a report" => time(&all(), |all| all.report().to_string()),
        "text of a value from JSON" => time(
            &format!(r#"{{"value":[{}0]}}"#, r#"{"name": "café", "n": 1.5}, "#.repeat(count)),
            Outcome::<Json>::from_json,
        ),
        "serde errors of a file" => serde_errors(count),
        "spans in a report, a line each" => spans("größe = 70000\n", count),
        _ => spans("größe = 70000, ", count),
    };
    println!("{millis} {}", peak_megabytes() - before);
}

/// Each server has a bad value, an unknown key and a missing field.
fn serde_errors(count: usize) -> f64 {
    #[derive(serde::Deserialize)]
    #[serde(deny_unknown_fields)]
    #[expect(dead_code, reason = "it is only read")]
    struct Server {
        host: String,
        port: u16,
    }
    time("- {hots: a.example, port: 70000}\n".repeat(count / 3), |text| {
        let servers = SourceFile::new("a.yaml", text).parse::<Vec<Server>>();
        assert_eq!(servers.problems().iter().filter_map(|problem| problem.source()?.line()).count(), count);
        servers
    })
}

fn spans(item: &str, count: usize) -> f64 {
    time(&item.repeat(count), |text| {
        let file = SourceText::new("f", text);
        let failure = |at| problem::<(), String>(Problem::new("is too large").with_source(file.span(at + 10..at + 15)));
        collect((0..text.len()).step_by(item.len()).map(failure)).report().with_source("f", text).to_string()
    })
}

fn time<I, O>(input: I, work: impl FnOnce(I) -> O) -> f64 {
    let start = Instant::now();
    let _output = black_box(work(input));
    start.elapsed().as_secs_f64() * 1e3
}

fn peak_megabytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").expect("Linux");
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).expect("a peak");
    line.trim().trim_end_matches(" kB").parse::<f64>().expect("a figure") / 1e3
}
