//! `pivotal generate`.

use pivotal::{Event, Objective, Problem};

use crate::support::{Desk, events, options, run};

fn generate(flags: &str) -> String {
    run(&["generate"].into_iter().chain(flags.split(' ')).collect::<Vec<_>>()).ok()
}

/// Never accept a change to this snapshot: a seed gives the same problem in every release.
#[test]
fn seeds_give_the_problems_they_always_gave() {
    let wishes = [
        "--seed 1",
        "--seed 2 --size 3x3 --pivots 2 --degenerate no --start least-cost",
        "--seed 3 --size 5x4 --pivots 1-2 --degenerate no --start vogel --unbalanced",
        "--seed 4 --pivots 1 --degenerate --start russell",
        "--seed 5 --size 3x3 --pivotal-times 3 --pairs 1-4 --scenario-b",
    ];
    insta::assert_snapshot!(wishes.map(generate).join("\n"));
}

#[test]
fn the_traits_hold() {
    for seed in 0..6 {
        let degenerate = ["yes", "no"][seed % 2];
        let problem = Problem::from_toml(&generate(&format!(
            "--seed {seed} --size 3x3 --pivots 2 --degenerate {degenerate} --pivotal-times 2 --pairs 2-5 --scenario-b"
        )))
        .unwrap();
        let events = events(&problem, &options(|_| {}));
        let descent = || events.iter().take_while(|event| !matches!(event, Event::Optimum { .. }));
        let has_zero = descent().any(|event| match event {
            Event::Allocate { amount, .. } => *amount == 0.into(),
            Event::Pivot { amounts, .. } => amounts.iter().filter(|shipment| shipment.amount == 0.into()).count() > 1,
            _ => false,
        });
        assert_eq!(
            (descent().filter(|event| matches!(event, Event::Pivot { .. })).count(), has_zero),
            (2, degenerate == "yes")
        );
        let mut records = pivotal::solve(&problem, &options(|_| {})).unwrap().times;
        records.retain(|record| record.pivotal.contains(&true));
        assert!(records.len() == 2 && records.iter().all(|record| (2..=5).contains(&record.pairs.len())));
        assert_eq!(records[0].lead, Some(Objective::Deterioration));
    }
    Desk::new().pipe(&generate("--seed 1 --unbalanced"), &["show", "-"]).says(0, &["dummy"]);
}

#[test]
fn a_class_gets_different_exercises_with_keys_and_nothing_is_overwritten() {
    let (desk, flags) =
        (Desk::new(), ["generate", "--seed", "9", "--count", "12", "--size", "2x2", "-o", "set", "--worksheets", "md"]);
    desk.run(&flags).says(0, &["Wrote 12 exercises"]);
    let tables = (1..=12)
        .map(|number| desk.read(&format!("set/exercise-{number:02}.toml")).split_once("supply").unwrap().1.to_owned());
    assert_eq!(tables.collect::<std::collections::BTreeSet<_>>().len(), 12);
    assert!(
        desk.read("set/keys/exercise-12.md").contains("Answer key")
            && desk.read("set/exercise-12.md").contains("Worksheet")
    );
    desk.write("set/exercise-01.toml", "mine").run(&flags).says(2, &["exists already", "--force"]);
    assert_eq!(desk.read("set/exercise-01.toml"), "mine");
}

#[test]
fn an_impossible_wish_is_answered() {
    run(&["generate", "--scenario-b", "--pivotal-times", "1"]).says(2, &["scenario B needs two pivotal times"]);
    run(&["generate", "--size", "2x2", "--pivots", "3"]).says(2, &["only two basic plans"]);
    run(&["generate", "--size", "2x3", "--pivots", "9"]).says(3, &["--pivots was the hardest to meet"]);
}
