//! An exact solver for the transportation problem with two costs and delivery times.

mod error;
mod frontier;
mod input;
mod method;
mod number;
mod problem;
mod progress;
mod simplex;
mod text;
mod trace;

pub use error::{Error, NoPlan};
pub use frontier::{Corner, Frontier, FrontierOptions, Standing, frontier};
pub use input::InputError;
pub use method::{Options, Pair, Solution, TimeRecord, solve, trace};
pub use number::{Decimal, ParseDecimalError, Price};
pub use problem::{Bottleneck, Cell, Entry, Objective, Problem, ProblemBuilder, ProblemError, Shipment, Side};
pub use simplex::Start;
pub use trace::{Depth, Ending, Event, Evidence, Outcome, Phase, Priced, Rule, SignTest, Struck};
