//! Every command shown in the docs works as written.

use crate::support::{Desk, files_in};

/// Splits at spaces, except between double quotes.
fn words(line: &str) -> Vec<&str> {
    line.split('"')
        .enumerate()
        .flat_map(|(at, part)| if at % 2 == 1 { vec![part] } else { part.split_whitespace().collect() })
        .collect()
}

/// Runs a line that starts with `pivotal`, with its `> FILE` and `*` as a shell would take them.
fn run_line(desk: &Desk, line: &str) {
    let (command, comment) = line.split_once('#').unwrap_or((line, ""));
    let (command, output) = command.split_once('>').unwrap_or((command, ""));
    let expanded = |word: &str| match word.split_once("/*") {
        Some((folder, _)) => std::fs::read_dir(desk.path().join(folder))
            .unwrap()
            .map(|entry| entry.unwrap().path().display().to_string())
            .collect(),
        None => vec![word.to_owned()],
    };
    let arguments: Vec<String> = words(command).into_iter().skip(1).flat_map(expanded).collect();
    let ran = desk.run(&arguments.iter().map(String::as_str).collect::<Vec<_>>());
    // A command that opens a screen has read its arguments and files by the time it misses the terminal.
    assert!(
        ran.code == i32::from(comment.contains("exits 1")) || ran.err.contains("the tutor needs a terminal"),
        "{line}\n{}",
        ran.err
    );
    if !output.is_empty() {
        desk.write(output.trim(), ran.out);
    }
}

/// A fenced block marked `file=NAME` is written to that file, and each `sh` block is run, in order.
#[test]
fn the_manuals_commands_work() {
    let mut count = 0;
    for page in files_in("../docs")
        .into_iter()
        .filter(|path| path.extension().is_some_and(|ending| ending == "md"))
        .chain([concat!(env!("CARGO_MANIFEST_DIR"), "/README.md").into()])
    {
        let (desk, text) = (Desk::new(), std::fs::read_to_string(page).unwrap());
        for (info, body) in text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n')) {
            if let Some((_, name)) = info.split_once("file=") {
                desk.write(name.trim(), body);
            }
            count += body
                .lines()
                .filter(|line| info.trim() == "sh" && line.starts_with("pivotal"))
                .map(|line| run_line(&desk, line))
                .count();
        }
    }
    assert!(count > 25, "only {count} commands were found");
}

#[test]
fn the_examples_in_each_help_work() {
    for command in
        ["solve", "trace", "frontier", "export", "practice", "generate", "lessons", "new", "show", "completions", "man"]
    {
        let (desk, help) = (Desk::new(), crate::support::run(&[command, "--help"]).ok());
        let examples = help.split_once("Example").unwrap().1.lines().skip(1).map(|line| run_line(&desk, line.trim()));
        assert!(examples.count() > 0, "{command}");
    }
}

#[test]
fn modules_use_only_those_above_them_in_the_architecture_table() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = std::fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let rows = page.split("## ").next().unwrap().lines().filter_map(|line| line.strip_prefix("| `")?.split_once("` |"));
    let layers: Vec<Vec<&str>> = rows.map(|row| row.0.split("`, `").collect()).collect();
    let layer = |module: &str| layers.iter().position(|names| names.contains(&module));
    let mut pending = files_in("../src");
    while let Some(path) = pending.pop() {
        let inside = path.strip_prefix(root.join("tests/../src")).unwrap().with_extension("");
        let module = inside.iter().next().unwrap().to_str().unwrap();
        if path.is_dir() {
            pending.extend(std::fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else if !["lib", "main"].contains(&module) {
            let (own, text) = (layer(module).unwrap(), std::fs::read_to_string(&path).unwrap());
            let mut used = text
                .split(" crate::")
                .skip(1)
                .filter_map(|rest| layer(rest.split(|c: char| !c.is_alphabetic()).next()?));
            assert!(used.all(|other| other <= own), "{}", path.display());
        }
    }
}
