//! Make a result, `map`, `then`, `map`, `then`, `unwrap_or`.

use std::hint::black_box;
use std::time::Instant;

use crate::row;

const ROUNDS: usize = 101;
const CALLS: u64 = 1_000_000;

/// Each module has the same check and the same chain, on its own result type.
macro_rules! chains {
    ($($name:ident #[$inline:meta] $Result:ty, $ok:expr, $err:expr, $then:ident;)+) => {$(
        mod $name {
            #[$inline]
            fn check(n: u64) -> $Result {
                if n < 1 << 40 { $ok(n) } else { $err(String::from("too large")) }
            }

            #[inline(never)]
            pub(super) fn chain(n: u64) -> u64 {
                check(n).map(|n| n + 1).$then(check).map(|n| n * 2).$then(check).unwrap_or(0)
            }
        }
    )+};
}

chains! {
    ours #[inline] resultant::Outcome<u64>, resultant::ok, resultant::problem, then;
    standard #[inline] Result<u64, String>, Ok, Err, and_then;
    ours_called #[inline(never)] resultant::Outcome<u64>, resultant::ok, resultant::problem, then;
    standard_called #[inline(never)] Result<u64, String>, Ok, Err, and_then;
    unmonitored #[inline] resultant::Outcome<u64>, |n| resultant::host::unmonitored(Ok(n)), resultant::problem, then;
    unmonitored_called #[inline(never)] resultant::Outcome<u64>, |n| resultant::host::unmonitored(Ok(n)), resultant::problem, then;
}

fn nanos(chain: fn(u64) -> u64, first: u64, calls: u64) -> f64 {
    let start = Instant::now();
    for n in first..first + calls {
        black_box(chain(black_box(n)));
    }
    start.elapsed().as_secs_f64() * 1e9 / calls as f64
}

pub(crate) fn rows() {
    let compare = |work, peer, target, chains: [fn(u64) -> u64; 2], first, calls| {
        assert_eq!(chains[0](first), chains[1](first));
        let rounds: Vec<_> = (0..ROUNDS).map(|_| chains.map(|chain| nanos(chain, first, calls))).collect();
        row(work, peer, "time", target, &rounds, "ns");
    };
    let std = "std Result";
    compare("Success chain, checks inlined", std, "<=1.1", [ours::chain, standard::chain], 0, CALLS);
    compare("Success chain, checks called", std, "<=1.1", [ours_called::chain, standard_called::chain], 0, CALLS);
    compare("Failure chain", std, "", [ours_called::chain, standard_called::chain], 1 << 40, CALLS / 5);
    let bare = "the chain without the monitor's branch";
    compare("Monitor off, checks inlined", bare, "<=1.05", [ours::chain, unmonitored::chain], 0, CALLS);
    compare("Monitor off, checks called", bare, "<=1.05", [ours_called::chain, unmonitored_called::chain], 0, CALLS);
}
