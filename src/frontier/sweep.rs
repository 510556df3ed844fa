//! The parametric simplex: raise λ in c + λ·d, pivoting whenever a cell starts to pay.

use std::cmp::Ordering;

use super::network::Network;
use super::optimum::enter;
use super::shortlist::{Candidate, Shortlist, candidate};
use super::word::{Ratio, Word};
use crate::simplex::{Basis, Loop};

pub(super) struct Sweep<'a, W: Word> {
    network: &'a Network<W>,
    shortlist: &'a mut Shortlist<W>,
    pub basis: Basis,
    /// The λ from which the basis is optimal.
    pub lambda: Ratio<W>,
    /// The plan's values, in the network's order of objectives.
    pub z: [i128; 2],
    stop: Ratio<W>,
    potentials: Vec<[W; 2]>,
    path: Loop,
    entering: Option<Candidate<W>>,
    last_corner: Option<[i128; 2]>,
    finished: bool,
}

impl<'a, W: Word> Sweep<'a, W> {
    /// Starts from a basis that is optimal at `lambda`, to end with the corner that is optimal at `stop`.
    pub fn new(
        network: &'a Network<W>,
        shortlist: &'a mut Shortlist<W>,
        basis: Basis,
        lambda: Ratio<W>,
        stop: Ratio<W>,
    ) -> Self {
        let [first, second] = [0, 1].map(|k| network.potentials(&basis, &network.tables[k], network.penalty));
        let potentials = first.into_iter().zip(second).map(Into::into).collect();
        let z = [0, 1].map(|k| network.problem.value(network.objectives[k], network.plan(&basis)));
        let path = Loop::default();
        shortlist.clear();
        Self {
            network,
            shortlist,
            basis,
            lambda,
            z,
            stop,
            potentials,
            path,
            entering: None,
            last_corner: None,
            finished: false,
        }
    }

    /// Moves on to the next corner; `false` when there is none.
    pub fn next_corner(&mut self) -> bool {
        while !self.finished {
            if let Some(cell) = self.entering {
                self.pivot(cell);
            }
            self.entering = self.choose();
            self.finished = self.entering.is_none();
            let next = self.entering.map(|cell| Ratio::of(self.reduced(&cell)));
            // A plan that is optimal at one λ only lies inside an edge.
            let lasts = next.is_none_or(|next| next.compare(self.lambda) == Ordering::Greater);
            if lasts && self.last_corner.replace(self.z) != Some(self.z) {
                return true;
            }
        }
        false
    }

    #[inline(always)]
    fn reduced(&self, cell: &Candidate<W>) -> [W; 2] {
        let (u, v) = (self.potentials[cell.row as usize], self.potentials[cell.col as usize]);
        [cell.cost[0] - u[0] + v[0], cell.cost[1] - u[1] + v[1]]
    }

    fn pivot(&mut self, cell: Candidate<W>) {
        let reduced = self.reduced(&cell);
        self.lambda = Ratio::of(reduced);
        let (moved, row_moved, theta) = enter(&mut self.basis, cell.cell(self.network.rows()), &mut self.path);
        let step = if row_moved { reduced } else { reduced.map(|part| -part) };
        for &node in moved {
            let potential = &mut self.potentials[node as usize];
            *potential = [potential[0] + step[0], potential[1] + step[1]];
        }
        let theta = self.network.unperturbed(theta);
        self.z = [0, 1].map(|k| self.z[k] + theta * reduced[k].get());
    }

    /// The first cell to pay as λ grows, unless that is at `stop` or later.
    fn choose(&mut self) -> Option<Candidate<W>> {
        for refilled in [false, true] {
            if refilled {
                self.shortlist.refill(self.network, &self.potentials, self.lambda);
            }
            let (best, lambda) = self.earliest(self.shortlist.cells.iter().copied(), self.lambda);
            // Nothing pays before the present λ, so a tie with it needs no proof.
            let is_tie = best.is_some() && lambda.compare(self.lambda) == Ordering::Equal;
            if is_tie || self.shortlist.covers(&self.potentials, self.network.rows(), lambda) {
                return best;
            }
        }
        // The next corner lies beyond what a list can vouch for. Keep each row's best: ties come in crowds.
        let row_best =
            |row| self.earliest((0..self.network.cols()).map(|col| candidate(self.network, row, col)), self.lambda).0;
        let bests: Vec<_> = (0..self.network.rows()).filter_map(row_best).collect();
        self.shortlist.cells.extend(&bests);
        self.earliest(bests.into_iter(), self.lambda).0
    }

    /// The cell that pays first and its λ, which is no less than `floor`; else `stop`.
    #[inline]
    fn earliest(&self, cells: impl Iterator<Item = Candidate<W>>, floor: Ratio<W>) -> (Option<Candidate<W>>, Ratio<W>) {
        let (mut best, mut lambda) = (None, self.stop);
        for cell in cells {
            let reduced = self.reduced(&cell);
            if lambda.is_after(reduced) {
                (best, lambda) = (Some(cell), Ratio::of(reduced));
                if lambda.compare(floor) == Ordering::Equal {
                    break;
                }
            }
        }
        (best, lambda)
    }
}
