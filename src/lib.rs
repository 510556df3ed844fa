#![doc = include_str!("../docs/library.md")]

mod check;
mod cli;
mod error;
mod files;
mod frontier;
mod generate;
mod input;
mod lesson;
mod method;
mod narrate;
mod number;
mod practice;
mod problem;
mod progress;
mod recording;
mod replay;
mod report;
mod simplex;
mod text;
mod trace;
mod tui;

#[doc(hidden)]
pub use cli::main as run_command_line;
pub use error::{Error, NoPlan};
pub use frontier::{Corner, Frontier, FrontierOptions, Standing, frontier};
pub use input::InputError;
pub use method::{Options, Pair, Solution, TimeRecord, solve, trace};
pub use number::{Decimal, ParseDecimalError, Price};
pub use problem::{Bottleneck, Cell, Entry, Objective, Problem, ProblemBuilder, ProblemError, Shipment, Side};
pub use simplex::Start;
pub use trace::{Depth, Ending, Event, Evidence, Outcome, Phase, Priced, Rule, SignTest, Struck};
