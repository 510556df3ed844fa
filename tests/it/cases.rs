//! Every problem in `tests/cases` against the answer beside it.

use pivotal::{Error, FrontierOptions, Problem};
use serde_json::{Value, json};

use crate::support::{STARTS, files_in, options};

fn each_case(check: impl Fn(&str, &Problem, &[Value])) {
    let files: Vec<_> = files_in("cases").into_iter().filter(|path| path.extension().unwrap() == "toml").collect();
    assert_eq!(files.len(), 16);
    for path in files {
        let answer: Value = serde_json::from_slice(&std::fs::read(path.with_extension("json")).unwrap()).unwrap();
        check(&path.display().to_string(), &Problem::read(&path).unwrap().0, answer["times"].as_array().unwrap());
    }
}

/// What the answers state of a record.
fn essentials(record: &Value) -> Value {
    let pair = |pair: &Value| json!([pair["z"], pair.get("standing").unwrap_or(&json!("corner"))]);
    json!([
        record["time"],
        record["optimum"],
        record["pivotal"],
        record["pairs"].as_array().unwrap().iter().map(pair).collect::<Value>()
    ])
}

#[test]
fn solve_gives_each_answer_from_every_start() {
    each_case(|name, problem, answer| {
        for start in STARTS {
            let times = match pivotal::solve(problem, &options(|options| options.start = start)) {
                Err(Error::NoPlan(_)) => Vec::new(),
                solution => solution.unwrap().times,
            };
            let found: Vec<Value> = times.iter().map(|record| essentials(&json!(record))).collect();
            assert!(found == answer.iter().map(essentials).collect::<Vec<_>>(), "{name} from {start:?}");
        }
    });
}

#[test]
fn frontier_gives_each_answer_at_the_times_that_change_it() {
    each_case(|name, problem, answer| {
        let corners = |record: &Value| record.get("frontier").cloned().unwrap_or(json!([record["optimum"]]));
        let changes = answer.chunk_by(|a, b| corners(a) == corners(b)).map(|same| &same[same.len() - 1]);
        let expected: Vec<Value> = changes.map(|record| json!([record["time"], corners(record)])).collect();
        let frontiers = pivotal::frontier(problem, &FrontierOptions::default()).unwrap_or_default();
        let found = frontiers
            .iter()
            .map(|each| json!([each.time, each.corners.iter().map(|corner| &corner.z).collect::<Vec<_>>()]));
        assert!(found.eq(expected), "{name}");
    });
}

#[test]
fn the_other_lead_can_find_another_set() {
    let problem = crate::support::case("lead-matters");
    let [by_cost, by_deterioration] = [pivotal::Objective::Cost, pivotal::Objective::Deterioration].map(|lead| {
        let records = pivotal::solve(&problem, &options(|options| options.lead = lead)).unwrap().times;
        records
            .into_iter()
            .map(|record| record.pairs.into_iter().map(|pair| pair.z).collect::<std::collections::BTreeSet<_>>())
            .collect::<Vec<_>>()
    });
    assert_ne!(by_cost, by_deterioration);
}
