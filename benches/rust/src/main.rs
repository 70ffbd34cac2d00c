//! Prints the Rust rows of the benchmark table, in the form that `benches/table.py` reads.

mod chain;
mod json;
mod scale;

fn main() {
    match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [work, count] => scale::child(work, count.parse().expect("a count")),
        [only] if only == "chain" => chain::rows(),
        [only] if only == "json" => json::rows(),
        _ => {
            json::rows();
            chain::rows();
            scale::rows();
        }
    }
}

/// One comparison: each round is our figure and the peer's.
fn row(work: &str, peer: &str, measure: &str, target: &str, rounds: &[[f64; 2]], unit: &str) {
    let ratios: Vec<String> = rounds.iter().map(|[ours, theirs]| format!("{:.4}", ours / theirs)).collect();
    let [ours, theirs] = [0, 1].map(|side| {
        let mut figures: Vec<f64> = rounds.iter().map(|round| round[side]).collect();
        figures.sort_by(f64::total_cmp);
        figures[figures.len() / 2]
    });
    println!("Rust\t{work}\t{peer}\t{measure}\t{target}\t{}\t{ours:.2} {unit}\t{theirs:.2} {unit}", ratios.join(","));
}
