//! The one table of keys. It drives dispatch, the hint line, the help screen and the docs' key page.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

/// What the keys are acting on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Context {
    Menu,
    Steps,
    Cursor,
    Pairs,
    Question,
    Outline,
    Find,
    Skills,
    Page,
    Prompt,
    Grid,
    Confirm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Quit,
    Suspend,
    Help,
    Close,
    Accept,
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    Toggle,
    /// Moves through the trace: forwards if true.
    Go(Stride, bool),
    Play,
    Faster(bool),
    SwitchStride,
    GoTo,
    Find,
    Outline,
    Inspect,
    Pairs,
    Panel(bool),
    Zoom,
    Frontier,
    Earlier,
    Sign,
    Undo,
    MainLine,
    NextMethod,
    Practise,
    Edit,
    Hint,
    Watch,
    Beater,
    Grid(Edit),
    Discard,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stride {
    Story,
    Single,
    Over,
    Out,
    Pair,
    Time,
    All,
    Match,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edit {
    Next(bool),
    Clear,
    Change,
    Table(bool),
    AddRow,
    AddColumn,
    RemoveRow,
    RemoveColumn,
    Profit,
    Save,
    Run,
}

pub(super) struct Binding {
    contexts: &'static [Context],
    /// Names with spaces between; the first is the one hinted.
    pub keys: &'static str,
    pub action: Action,
    /// For the hint line; empty to stay off it.
    pub hint: &'static str,
    pub help: &'static str,
}

const fn bind(
    contexts: &'static [Context],
    keys: &'static str,
    action: Action,
    hint: &'static str,
    help: &'static str,
) -> Binding {
    Binding { contexts, keys, action, hint, help }
}

/// Within a context, the hints are shown in this order for as long as they fit.
#[rustfmt::skip]
const TABLE: &[Binding] = {
    use Action as A;
    use Context::*;
    const TUTOR: &[Context] = &[Steps, Cursor, Pairs];
    const LISTS: &[Context] = &[Menu, Outline, Find, Skills, Page];
    &[
        bind(&[Steps], "→ l", A::Go(Stride::Story, true), "next", "next step of the story"),
        bind(&[Steps], "← h", A::Go(Stride::Story, false), "back", "back along the story"),
        bind(&[Steps], "↓ j", A::Go(Stride::Single, true), "into", "into: the very next step"),
        bind(&[Steps], "↑ k", A::Go(Stride::Out, true), "out", "step out of this level"),
        bind(&[Steps], "Backspace", A::Go(Stride::Single, false), "", "back one step exactly"),
        bind(&[Steps], ".", A::Go(Stride::Over, true), "", "over, at this level"),
        bind(&[Steps], ",", A::Go(Stride::Over, false), "", "back, at this level"),
        bind(&[Steps], "p", A::Go(Stride::Pair, true), "", "next pair"),
        bind(&[Steps], "P", A::Go(Stride::Pair, false), "", "previous pair"),
        bind(&[Steps, Pairs], "t ]", A::Go(Stride::Time, true), "", "next time"),
        bind(&[Steps, Pairs], "T [", A::Go(Stride::Time, false), "", "previous time"),
        bind(&[Steps], "Home g", A::Go(Stride::All, false), "", "the start"),
        bind(&[Steps], "End G", A::Go(Stride::All, true), "", "the end"),
        bind(&[Steps], "c Enter", A::Inspect, "cell", "cell cursor and what-if"),
        bind(&[Steps], "v", A::Pairs, "", "view any pair's plan"),
        bind(&[Cursor, Pairs], "← h", A::Left, "", "move left"),
        bind(&[Cursor, Pairs], "→ l", A::Right, "move", "move right"),
        bind(&[Cursor, Pairs], "↑ k", A::Up, "", "move up"),
        bind(&[Cursor, Pairs], "↓ j", A::Down, "", "move down"),
        bind(&[Cursor], "Enter", A::Accept, "what if", "what if this cell enters, or leaves?"),
        bind(&[Pairs], "b", A::Beater, "what beats it", "show the plan that beats this pair"),
        bind(&[Pairs], "Enter", A::Accept, "go there", "go to the step that found it"),
        bind(&[Cursor, Pairs], "Esc", A::Close, "back", "back to stepping"),
        bind(TUTOR, "Tab", A::Panel(true), "panel", "next side panel"),
        bind(TUTOR, "Shift-Tab", A::Panel(false), "", "previous side panel"),
        bind(&[Steps], "Space", A::Play, "play", "play or pause"),
        bind(&[Steps], "+ =", A::Faster(true), "", "play faster"),
        bind(&[Steps], "-", A::Faster(false), "", "play slower"),
        bind(&[Steps], "a", A::Practise, "practise", "start or stop practice"),
        bind(&[Steps], "o", A::Outline, "outline", "outline of the run"),
        bind(&[Steps], "/", A::Find, "find", "run to a condition"),
        bind(&[Cursor], "/", A::Find, "find", "run to where it enters or leaves"),
        bind(&[Steps], "n", A::Go(Stride::Match, true), "", "run to it again"),
        bind(&[Steps], "N", A::Go(Stride::Match, false), "", "run back to it"),
        bind(&[Steps], ":", A::GoTo, "", "go to a step or a place"),
        bind(&[Steps], "s", A::SwitchStride, "", "the story, or every step"),
        bind(&[Steps, Cursor], "u", A::Undo, "", "undo a what-if"),
        bind(&[Steps, Cursor], "m", A::MainLine, "", "return to the main line"),
        bind(TUTOR, "z", A::Zoom, "", "enlarge the side panel"),
        bind(TUTOR, "f", A::Frontier, "", "plot the true frontier"),
        bind(TUTOR, "F", A::Earlier, "", "plot earlier times"),
        bind(TUTOR, "d", A::Sign, "", "Δ as u+v−c or as c−u−v"),
        bind(&[Steps], "S", A::NextMethod, "", "next starting method"),
        bind(&[Steps], "e", A::Edit, "", "edit the problem"),
        bind(&[Steps], "Esc", A::Close, "", "stop solving, or the menu"),
        bind(&[Question], "Enter", A::Accept, "answer", "give the answer, or the cursor's cell"),
        bind(&[Question], "?", A::Hint, "hint", "a hint; after the last, the answer"),
        bind(&[Question], "Tab", A::Toggle, "", "add the cursor's cell to the answer"),
        bind(&[Question, Grid], "←", A::Left, "", "move left"),
        bind(&[Question, Grid], "→", A::Right, "", "move right"),
        bind(&[Question, Grid], "↑", A::Up, "", "move up"),
        bind(&[Question, Grid], "↓", A::Down, "", "move down"),
        bind(&[Question], "Esc", A::Close, "look around", "put the question aside"),
        bind(LISTS, "↑ k", A::Up, "", "up"),
        bind(LISTS, "↓ j", A::Down, "move", "down"),
        bind(&[Menu], "Enter l", A::Accept, "start", "start the lesson"),
        bind(&[Menu], "w", A::Watch, "just watch", "step through it without the lesson"),
        bind(&[Menu], "a", A::Practise, "practise", "practise on its problem"),
        bind(&[Menu], "e", A::Edit, "own table", "type a table of your own"),
        bind(&[Outline], "→ l", A::Right, "open", "open a time or a walk"),
        bind(&[Outline], "← h", A::Left, "fold", "fold it"),
        bind(&[Outline, Prompt], "Enter", A::Accept, "go", "go ahead"),
        bind(&[Find], "Enter →", A::Accept, "run forward", "run forward to it"),
        bind(&[Find], "←", A::Left, "run back", "run back to it"),
        bind(&[Skills], "Space", A::Toggle, "tick", "ask this kind, or not"),
        bind(&[Skills], "Enter", A::Accept, "start", "start practising"),
        bind(&[Steps, Cursor, Pairs, Question, Outline, Page], "PgDn", A::PageDown, "", "scroll down"),
        bind(&[Steps, Cursor, Pairs, Question, Outline, Page], "PgUp", A::PageUp, "", "scroll up"),
        bind(&[Outline, Find, Skills], "Esc q", A::Close, "close", "close"),
        bind(&[Page], "Esc Enter q ?", A::Close, "close", "close"),
        bind(&[Grid], "Tab", A::Grid(Edit::Next(true)), "", "next cell; a space after a number does too"),
        bind(&[Grid], "Shift-Tab", A::Grid(Edit::Next(false)), "", "previous cell"),
        bind(&[Grid], "Enter", A::Accept, "", "next row"),
        bind(&[Grid], "F2", A::Grid(Edit::Change), "", "change the entry instead of replacing it"),
        bind(&[Grid], "Delete", A::Grid(Edit::Clear), "", "clear the cell"),
        bind(&[Grid], "Ctrl-S", A::Grid(Edit::Save), "save", "save as TOML"),
        bind(&[Grid], "Ctrl-R", A::Grid(Edit::Run), "run", "step through this problem"),
        bind(&[Grid], "Ctrl-O", A::Grid(Edit::AddRow), "+origin", "add an origin"),
        bind(&[Grid], "Ctrl-D", A::Grid(Edit::AddColumn), "+destination", "add a destination"),
        bind(&[Grid], "Ctrl-X", A::Grid(Edit::RemoveRow), "", "remove this origin"),
        bind(&[Grid], "Ctrl-K", A::Grid(Edit::RemoveColumn), "", "remove this destination"),
        bind(&[Grid], "PgDn", A::Grid(Edit::Table(true)), "table", "next table: cost, deterioration, time"),
        bind(&[Grid], "PgUp", A::Grid(Edit::Table(false)), "", "previous table"),
        bind(&[Grid], "Ctrl-P", A::Grid(Edit::Profit), "", "costs or profits"),
        bind(&[Grid], "Ctrl-U", A::Undo, "undo", "undo"),
        bind(&[Grid], "Esc", A::Close, "leave", "drop what is half typed, or leave"),
        bind(&[Confirm], "y", A::Accept, "save", "save first"),
        bind(&[Confirm], "n", A::Discard, "discard", "discard the changes"),
        bind(&[Confirm, Prompt], "Esc", A::Close, "cancel", "cancel"),
        bind(&[Menu, Steps, Cursor, Pairs], "? F1", A::Help, "help", "the keys"),
        bind(&[Question, Grid], "F1", A::Help, "help", "the keys"),
        bind(&[Menu, Steps, Cursor, Pairs, Question], "q", A::Quit, "quit", "quit"),
        bind(&[], "Ctrl-C", A::Quit, "", "quit"),
        bind(&[], "Ctrl-Z", A::Suspend, "", "suspend"),
    ]
};

impl Context {
    /// Its own bindings, then those that hold everywhere.
    pub fn bindings(self) -> impl Iterator<Item = &'static Binding> + Clone {
        TABLE.iter().filter(move |binding| binding.contexts.contains(&self) || binding.contexts.is_empty())
    }

    pub fn action(self, key: KeyEvent) -> Option<Action> {
        let name = name(key)?;
        self.bindings().find(|binding| binding.keys.split(' ').any(|own| own == name)).map(|binding| binding.action)
    }

    /// The first key for an action, for messages that mention it.
    pub fn key_for(self, action: Action) -> &'static str {
        self.bindings().find(|binding| binding.action == action).map_or("", Binding::first_key)
    }
}

impl Binding {
    pub fn first_key(&self) -> &'static str {
        self.keys.split(' ').next().unwrap_or("")
    }

    /// For a key that stands for its opposite too, both.
    pub fn hinted_key(&self) -> String {
        match self.action {
            Action::Down => "↑↓".into(),
            Action::Right if self.hint == "move" => "←↑↓→".into(),
            _ => self.first_key().replace("Ctrl-", "^"),
        }
    }
}

pub(super) const NAMED_KEYS: [(&str, KeyCode); 15] = [
    ("←", KeyCode::Left),
    ("→", KeyCode::Right),
    ("↑", KeyCode::Up),
    ("↓", KeyCode::Down),
    ("Enter", KeyCode::Enter),
    ("Esc", KeyCode::Esc),
    ("Tab", KeyCode::Tab),
    ("Shift-Tab", KeyCode::BackTab),
    ("Backspace", KeyCode::Backspace),
    ("Delete", KeyCode::Delete),
    ("Home", KeyCode::Home),
    ("End", KeyCode::End),
    ("PgUp", KeyCode::PageUp),
    ("PgDn", KeyCode::PageDown),
    ("Space", KeyCode::Char(' ')),
];

fn name(key: KeyEvent) -> Option<String> {
    // Windows reports AltGr, which types [ and ] on many keyboards, as Ctrl with Alt.
    let is_control = key.modifiers.contains(KeyModifiers::CONTROL) && !key.modifiers.contains(KeyModifiers::ALT);
    match (key.code, NAMED_KEYS.iter().find(|named| named.1 == key.code)) {
        (_, Some(named)) => Some(named.0.into()),
        // A line feed, as in pasted text.
        (KeyCode::Char('j'), _) if is_control => Some("Enter".into()),
        (KeyCode::Char(letter), _) if is_control => Some(format!("Ctrl-{}", letter.to_ascii_uppercase())),
        (KeyCode::Char(letter), _) => Some(letter.into()),
        (KeyCode::F(number), _) => Some(format!("F{number}")),
        _ => None,
    }
}
