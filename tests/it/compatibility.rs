//! One file of each stored format, as its first release wrote it. These files never change.

use crate::support::{Desk, fixture, run};

fn stored(name: &str) -> String {
    fixture(&format!("compatibility/{name}"))
}

#[test]
fn format_1_of_everything_still_opens() {
    run(&["solve", &stored("problem-1.toml")]).says(0, &["Bergen", "E¹ at time"]);
    run(&["lessons", "check", &stored("lesson-1.toml")]).says(0, &["1 note, 2 questions"]);
    run(&["check", "paper", &stored("work-1.txt")])
        .says(0, &["feasible and optimal, with cost 3434", "E⁴ at time 49 is right"]);
    run(&["show", &stored("trace-1.jsonl")]).says(0, &["Bergen"]);
    let desk = Desk::new();
    desk.write("progress.toml", std::fs::read(stored("progress-1.toml")).unwrap())
        .run(&["lessons"])
        .says(0, &["The u-v method done, 7/8"]);
}

#[test]
fn a_damaged_progress_file_is_set_aside_and_a_newer_one_left_alone() {
    let desk = Desk::new();
    for number in 1..=2 {
        desk.write("progress.toml", format!("[[[{number}")).run(&["lessons"]).says(0, &["set aside"]);
        assert_eq!(desk.read(&format!("progress.damaged-{number}.toml")), format!("[[[{number}"));
    }
    desk.write("progress.toml", "format = 2").run(&["lessons"]).says(0, &["newer version"]);
    assert_eq!(desk.read("progress.toml"), "format = 2");
}

#[test]
fn a_truncated_or_inconsistent_trace_is_reported_at_its_line() {
    let trace = run(&["trace", "paper", "--format", "jsonl"]).ok();
    let lines: Vec<&str> = trace.lines().collect();
    let open = |text: &str| Desk::new().write("t.jsonl", text).run(&["t.jsonl"]);
    open(&trace).says(2, &["needs a terminal"]);
    open(&lines[..40].join("\n")).says(2, &["cut off", "line 40"]);
    open(&trace[..trace.len() - 9]).says(2, &["cut off in the middle", "line 491"]);
    open(&[&lines[..20], &lines[21..]].concat().join("\n"))
        .says(2, &["step 21 stands where step 20 should", "line 21"]);
    open(&trace.replacen(r#""theta":30"#, r#""theta":31"#, 1)).says(2, &["θ or the ties are wrong", "line 16"]);
    open(&trace.replacen(r#""standing":"beaten""#, r#""standing":"edge""#, 1)).says(2, &["standing", "line 129"]);
    open(&trace.replacen(r#""format":1"#, r#""format":2"#, 1)).says(2, &["update pivotal", "line 1"]);
}
