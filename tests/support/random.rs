//! Seeded random problem files, for tests and benchmarks.

use rand_pcg::Pcg32;
use rand_pcg::rand_core::Rng;

/// A square, balanced problem with amounts up to `most_supply`, and tables with entries from 1 to their bound.
pub fn problem(seed: u64, size: usize, most_supply: u32, tables: &[(&str, u32)]) -> String {
    let mut rng = Pcg32::new(seed, 0);
    let mut roll = |most: u32| 1 + rng.next_u32() % most;
    let supply: Vec<u32> = (0..size).map(|_| roll(most_supply)).collect();
    let mut demand = vec![1; size];
    for amount in &supply {
        let part = roll(*amount) - 1;
        demand[roll(size as u32) as usize - 1] += part;
        demand[roll(size as u32) as usize - 1] += amount - 1 - part;
    }
    let mut text = format!("supply = {supply:?}\ndemand = {demand:?}\n");
    for &(key, most) in tables {
        let rows: Vec<Vec<u32>> = (0..size).map(|_| (0..size).map(|_| roll(most)).collect()).collect();
        text += &format!("{key} = {rows:?}\n");
    }
    text
}
