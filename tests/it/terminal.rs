//! The real binary in a pseudo-terminal.

use crate::pty::Terminal;
use crate::support::{PIVOTAL, fixture};

const RIGHT: &str = "\x1b[C";

/// Runs a script in which `$0` is the program, and `restored` prints that word if the terminal is as it was.
fn shell(script: &str) -> Terminal {
    let script =
        format!(r#"before=$(stty -g); restored() {{ [ "$before" = "$(stty -g)" ] && echo restored; }}; {script}"#);
    Terminal::run(&["sh", "-c", &script, PIVOTAL], 80, 24)
}

fn assert_given_back(terminal: &mut Terminal, status: &str) {
    terminal.wait_for(&format!("status {status}"));
    terminal.wait_for("restored");
    let screen = terminal.parser.screen();
    assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
}

#[test]
fn a_person_steps_from_the_menu_to_the_last_pair() {
    let mut terminal = shell(r#""$0"; echo "status $?"; restored"#);
    terminal.wait_for("▶ 13  The paper's example");
    terminal.send("\r");
    terminal.wait_for("20 t38 12");
    terminal.send(&RIGHT.repeat(150));
    terminal.wait_for("The pivotal times are 60, 58, 50 and 49");
    terminal.send("P");
    terminal.wait_for("(5860, 3638) joins E⁴ as pair 5");
    terminal.master.resize(portable_pty::PtySize { rows: 12, cols: 40, ..Default::default() }).unwrap();
    terminal.settle();
    terminal.send("q");
    assert_given_back(&mut terminal, "0");
}

#[test]
fn keys_work_with_the_problem_on_standard_input_and_ctrl_c_quits() {
    let mut terminal =
        shell(&format!(r#"cat '{}' | "$0" - --at "time 58"; echo "status $?"; restored"#, fixture("cases/paper.toml")));
    terminal.wait_for("Next is T = 58");
    terminal.send("p");
    terminal.wait_for("(5310, 3040) joins");
    terminal.send("\x03");
    assert_given_back(&mut terminal, "0");
}

#[test]
fn a_saved_trace_is_replayed() {
    let mut terminal = Terminal::run(&[PIVOTAL, &fixture("compatibility/trace-1.jsonl"), "--at", "end"], 80, 24);
    terminal.wait_for("The end. The pivotal times");
}

#[test]
fn check_opens_the_tutor_at_the_wrong_step() {
    let mut terminal = shell(
        r#"printf 'start northwest\nenter 2,1\nenter 1,3 theta 20' > w; "$0" check uv-method w --open; echo "status $?"; restored"#,
    );
    terminal.wait_for("Your pivot 2: θ is not 20");
    terminal.wait_for("basis 2");
    terminal.send("q");
    assert_given_back(&mut terminal, "1");
}

#[test]
fn sigterm_restores_the_terminal_and_keeps_an_unsaved_grid() {
    let mut terminal = shell(
        r#""$0" new a.toml </dev/tty & id=$!; while [ ! -e go ]; do sleep 0.05; done; kill $id; wait $id; echo "status $?"; restored; cat a.unsaved-1.tsv"#,
    );
    terminal.wait_for("Supply 0");
    terminal.send("4711 ");
    terminal.wait_for("4711");
    std::fs::write(terminal.folder.path().join("go"), "").unwrap();
    assert_given_back(&mut terminal, "143");
    terminal.wait_for("kept in a.unsaved-1.tsv");
    terminal.wait_for("4711");
}

#[test]
fn ctrl_z_gives_the_terminal_back_until_fg() {
    let mut terminal =
        shell(r#"set -m; "$0" paper; echo "status stopped"; restored; read line; fg >/dev/null; echo "status $?""#);
    terminal.wait_for("q quit");
    terminal.send("\x1a");
    assert_given_back(&mut terminal, "stopped");
    terminal.send("\n");
    terminal.wait_for("20 t38 12");
    terminal.send("q");
    terminal.wait_for("status 0");
}

#[test]
fn no_color_uses_no_colour_and_keeps_the_cursor_visible() {
    let mut terminal = shell(r#"NO_COLOR=1 "$0" paper --at "pair 1""#);
    terminal.wait_for("q quit");
    terminal.send("c");
    terminal.wait_for("Enter what if");
    let screen = terminal.parser.screen();
    let cells = || (0..24).flat_map(|row| (0..80).filter_map(move |col| screen.cell(row, col)));
    assert!(cells().all(|cell| (cell.fgcolor(), cell.bgcolor()) == (vt100::Color::Default, vt100::Color::Default)));
    assert!(screen.contents().contains("┃ 20 t38 12┃") && screen.cell(4, 6).unwrap().inverse());
}
