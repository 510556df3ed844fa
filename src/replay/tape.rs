//! A trace held compactly, with checkpoints, so that any position is a short fold away.

use super::{Mark, Moment, State};
use crate::number::Decimal;
use crate::trace::{Depth, Event};

/// Bytes of events between checkpoints: about a millisecond of folding.
const CHECKPOINT_SPACING: usize = 96 << 10;

pub(crate) struct Tape {
    /// The events in postcard's encoding, a tenth of their size in memory.
    bytes: Vec<u8>,
    starts: Vec<usize>,
    marks: Vec<Mark>,
    /// Each holds the state before the event at position `steps`.
    checkpoints: Vec<State>,
    /// The positions of times, phases and pairs.
    headings: Vec<usize>,
    times: Vec<(Option<Decimal>, usize)>,
    is_finished: bool,
}

impl Tape {
    pub fn new(initial: &State) -> Self {
        let (bytes, starts, marks, headings, times) = Default::default();
        Self { bytes, starts, marks, checkpoints: vec![initial.clone()], headings, times, is_finished: false }
    }

    /// Appends an event, given the state it leads to.
    pub fn push(&mut self, state: &State, event: &Event) {
        let (position, mark) = (self.len(), Mark::of(state, event));
        self.starts.push(self.bytes.len());
        self.bytes = postcard::to_extend(event, std::mem::take(&mut self.bytes)).expect("every event can be encoded");
        self.marks.push(mark);
        if mark.depth <= Depth::Pair {
            self.headings.push(position);
        }
        if let Event::Time { time } = event {
            self.times.push((*time, position));
        }
        self.is_finished = state.ending.is_some();
        let last = self.checkpoints.last().map_or(0, |checkpoint| self.starts[checkpoint.steps.min(position)]);
        if self.bytes.len() - last > CHECKPOINT_SPACING {
            self.checkpoints.push(state.clone());
        }
    }

    pub fn len(&self) -> usize {
        self.marks.len()
    }

    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    pub fn marks(&self) -> &[Mark] {
        &self.marks
    }

    pub fn headings(&self) -> &[usize] {
        &self.headings
    }

    pub fn times(&self) -> &[(Option<Decimal>, usize)] {
        &self.times
    }

    pub fn event(&self, position: usize) -> Event {
        postcard::from_bytes(&self.bytes[self.starts[position]..]).expect("the tape holds what it encoded")
    }

    pub fn moment(&self, position: usize) -> Moment {
        let nearest = self.checkpoints.partition_point(|checkpoint| checkpoint.steps <= position) - 1;
        let mut state = self.checkpoints[nearest].clone();
        loop {
            let event = self.event(state.steps);
            state.apply(&event);
            if state.position() == position {
                return Moment { state, event };
            }
        }
    }

    /// The nearest position after, or before, `from` whose mark passes a test.
    pub fn find(&self, from: usize, forward: bool, test: impl Fn(&Mark) -> bool) -> Option<usize> {
        if forward {
            self.marks.get(from + 1..)?.iter().position(test).map(|offset| from + 1 + offset)
        } else {
            self.marks[..from.min(self.len())].iter().rposition(test)
        }
    }
}
