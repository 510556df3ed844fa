//! What every part of the method shares: the listener, the given choices and the work budget.

use std::ops::ControlFlow;

use super::{Choice, Choices, Options};
use crate::error::Error;
use crate::problem::Problem;
use crate::progress::Progress;
use crate::trace::Event;

pub(crate) type Listener<'a> = &'a mut dyn FnMut(Event) -> ControlFlow<()>;

pub(super) struct Run<'a, 'l> {
    pub problem: &'a Problem,
    pub options: &'a Options,
    pub choices: &'a Choices,
    pub progress: &'a Progress,
    listener: Option<Listener<'l>>,
    decisions: usize,
    work: u64,
}

impl<'a, 'l> Run<'a, 'l> {
    pub fn new(
        problem: &'a Problem,
        options: &'a Options,
        choices: &'a Choices,
        progress: &'a Progress,
        listener: Option<Listener<'l>>,
    ) -> Self {
        Self { problem, options, choices, progress, listener, decisions: 0, work: 0 }
    }

    /// Builds an event only if someone listens.
    #[inline]
    pub fn emit(&mut self, event: impl FnOnce() -> Event) -> Result<(), Error> {
        if self.listener.as_mut().is_some_and(|listener| listener(event()).is_break()) {
            self.listener = None;
            return Err(Error::Interrupted);
        }
        Ok(())
    }

    /// Counts one decision, and returns the choice given for it.
    pub fn decide(&mut self) -> Option<Choice> {
        self.decisions += 1;
        self.choices.moves.get(&(self.decisions - 1)).copied()
    }

    /// Spends work. The count is the same with or without a listener, so every command stops at the same place.
    #[inline]
    pub fn charge(&mut self, units: usize) -> Result<(), Error> {
        let before = self.work;
        self.work += units as u64;
        if before >> 14 == self.work >> 14 {
            return Ok(());
        }
        let limit = self.options.work_limit.saturating_mul(1_000_000);
        if self.work > limit {
            Err(Error::WorkLimit)
        } else if self.progress.is_cancelled() {
            Err(Error::Interrupted)
        } else {
            self.progress.advance_to(self.work * 1000 / limit);
            Ok(())
        }
    }

    pub fn cells(&self) -> usize {
        self.problem.rows() * self.problem.cols()
    }

    pub fn nodes(&self) -> usize {
        self.problem.rows() + self.problem.cols()
    }
}
