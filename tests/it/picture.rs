//! The README's picture, taken from the real program: `UPDATE_DOCS=1 cargo test picture`.

use crate::pty::Terminal;
use crate::support::PIVOTAL;

const COLUMNS: u16 = 120;
const ROWS: u16 = 36;
const CELL: [usize; 2] = [9, 18];
const MARGIN: usize = 12;
const BACKGROUND: &str = "#16181c";

/// The colours of a 256-colour terminal, beyond its first sixteen.
fn colour(cell: &vt100::Cell) -> String {
    let [red, green, blue] = match cell.fgcolor() {
        vt100::Color::Idx(index @ 232..) => [8 + 10 * (index - 232); 3],
        vt100::Color::Idx(index @ 16..) => {
            [36, 6, 1].map(|place| [0, 95, 135, 175, 215, 255][usize::from((index - 16) / place % 6)])
        }
        _ => [0xe0; 3],
    };
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn svg(screen: &vt100::Screen) -> String {
    let [width, height] = [usize::from(COLUMNS) * CELL[0], usize::from(ROWS) * CELL[1]].map(|size| size + 2 * MARGIN);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" font-size=\"15\" \
         font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\">\n<rect width=\"100%\" height=\"100%\" rx=\"8\" fill=\"{BACKGROUND}\"/>\n"
    );
    for row in 0..ROWS {
        let cells: Vec<(usize, &vt100::Cell)> =
            (0..COLUMNS).map(|col| (MARGIN + usize::from(col) * CELL[0], screen.cell(row, col).unwrap())).collect();
        let style = |cell: &vt100::Cell| (colour(cell), cell.bold(), cell.inverse());
        for run in cells.chunk_by(|a, b| style(a.1) == style(b.1)) {
            let ((mut fill, is_bold, is_inverse), top) = (style(run[0].1), MARGIN + usize::from(row) * CELL[1]);
            if is_inverse {
                svg += &format!(
                    "<rect x=\"{}\" y=\"{top}\" width=\"{}\" height=\"{}\" fill=\"{fill}\"/>",
                    run[0].0,
                    run.len() * CELL[0],
                    CELL[1]
                );
                fill = BACKGROUND.into();
            }
            // A word at a time, since some viewers heed only the first of a text's places.
            for word in run.split(|(_, cell)| cell.contents().trim().is_empty()).filter(|word| !word.is_empty()) {
                let (places, text): (Vec<String>, String) =
                    word.iter().map(|(x, cell)| (x.to_string(), quick_xml::escape::escape(cell.contents()))).unzip();
                let weight = if is_bold { " font-weight=\"bold\"" } else { "" };
                svg += &format!(
                    "<text x=\"{}\" y=\"{}\" fill=\"{fill}\"{weight}>{text}</text>\n",
                    places.join(" "),
                    top + 14
                );
            }
        }
    }
    svg + "</svg>\n"
}

#[test]
fn the_readmes_picture_is_the_real_screen() {
    let mut terminal = Terminal::run(&[PIVOTAL, "paper", "--at", "time 60 pair 5 cell 3,2"], COLUMNS, ROWS);
    terminal.wait_for("Try (3,2)");
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/tutor.svg");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        terminal.settle();
        std::fs::write(path, svg(terminal.parser.screen())).unwrap();
    }
    let picture = std::fs::read_to_string(path).unwrap();
    terminal.wait_until(|screen| svg(screen) == picture);
}
