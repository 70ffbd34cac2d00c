//! A user's program, built outside the checkout against a git URL.

use resultant::{Outcome, Problem, ok, problem, traverse};
use resultant_ffi::{Value, adopt, export};

fn port(n: i64) -> Outcome<i64> {
    if (1..65536).contains(&n) { ok(n) } else { problem(Problem::new("is no port").with_code("port.range")) }
}

fn main() {
    let handle = export(traverse([80, 0], port).map(|_| Value::None).map_error(Value::from));
    // SAFETY: the handle is fresh, and nothing else uses it.
    let report = unsafe { adopt(handle) }.report().to_string();
    assert_eq!(report, "error[port.range]: [1]: is no port\n1 problem");
    println!("{report}");
}
