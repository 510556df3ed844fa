//! The text panel: messages, a lesson's notes, the narration, or a question.

use super::canvas::{Canvas, prose, wrapped};
use crate::tui::Settings;
use crate::tui::session::{Mode, Session};
use crate::tui::theme::Tone;

pub(super) type Line = (Tone, String);

/// Longer lines are hard to follow.
const MAX_WIDTH: usize = 118;
const NOTE_BAR: &str = "▌";

fn margin(width: usize) -> usize {
    usize::from(width > 20)
}

pub(super) fn lines(session: &Session, settings: Settings, width: usize) -> Vec<Line> {
    let room = (width - 2 * margin(width)).min(MAX_WIDTH);
    let wrap =
        |(tone, text): (Tone, String)| wrapped(&prose(&text, settings), room).into_iter().map(move |line| (tone, line));
    session.paragraphs().into_iter().flat_map(wrap).collect()
}

/// The lines that text may take; a question keeps the last for its answer.
pub(super) fn page_height(session: &Session, height: usize) -> usize {
    height.saturating_sub(usize::from(matches!(session.mode, Mode::Question(_)))).max(1)
}

/// Returns how many lines lie below the panel.
pub(super) fn draw(canvas: &mut Canvas, session: &Session, lines: &[Line]) -> usize {
    let (page, left) = (page_height(session, canvas.height()), margin(canvas.width()));
    let lines = &lines[session.scroll.min(lines.len().saturating_sub(page))..];
    for (y, (tone, line)) in lines.iter().take(page).enumerate() {
        // A long note is easier to read in the plain colour, with a bar to set it apart.
        let is_barred = *tone == Tone::Note && left > 0;
        canvas.put(0, y, if is_barred { NOTE_BAR } else { "" }, Tone::Note);
        canvas.put(left, y, line, if is_barred { Tone::Strong } else { *tone });
    }
    if let Mode::Question(asking) = &session.mode {
        let y = lines.len().min(page);
        let x = canvas.put(left, y, "▶ ", Tone::Action);
        canvas.input([x, y, canvas.width().saturating_sub(x), 1], &asking.input);
        if asking.input.value().is_empty() && asking.question().takes_cells {
            canvas.put(x + 2, y, "type row,column, or move with the arrows and add with Tab", Tone::Faint);
        }
    }
    lines.len().saturating_sub(page)
}
