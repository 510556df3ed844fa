//! The solving time of one optimum, without reading the file: `cargo bench --bench optimum [-- FILE]`.

#[path = "../tests/support/random.rs"]
mod random;

use std::time::Instant;

use pivotal::{Options, Problem};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let problem = match std::env::args().skip(1).find(|argument| argument != "--bench") {
        Some(path) => Problem::read(path)?.0,
        None => Problem::from_toml(&random::problem(1, 1000, 100, &[("cost", 1000)]))?,
    };
    let mut runs = Vec::new();
    for _ in 0..9 {
        let start = Instant::now();
        let solution = pivotal::solve(&problem, &Options::default())?;
        runs.push((start.elapsed(), solution.times[0].optimum[0]));
    }
    runs.sort();
    let (median, optimum) = runs[runs.len() / 2];
    println!("{optimum} in {:.5} s", median.as_secs_f64());
    Ok(())
}
