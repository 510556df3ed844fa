//! Pricing for the sweep without a scan of every cell.
//!
//! The list holds the cells whose blended reduced cost was below some margin at λ₀. No other cell can
//! pay until the potentials have drifted by that margin, because no cost is negative and so c + λ·d
//! only grows with λ. Checking the drift takes one pass over the nodes and is exact.

use multiversion::multiversion;

use super::network::Network;
use super::optimum::Arc;
use super::word::{Ratio, Word};

/// How many cells the list holds for each node.
const LENGTH: usize = 5;

pub(super) type Candidate<W> = Arc<[W; 2]>;

pub(super) struct Shortlist<W: Word> {
    pub cells: Vec<Candidate<W>>,
    /// λ is measured in steps of 1/`scale`, so that blended values are integers.
    scale: W,
    /// The blended potentials at λ₀.
    anchor: Vec<W::Wide>,
    margin: W::Wide,
    /// A first margin for the next refill, which trims it.
    guess: W::Wide,
    found: Vec<(W::Wide, u16, u16)>,
}

impl<W: Word> Shortlist<W> {
    pub fn new() -> Self {
        let (scale, margin) = (1.into(), 0.into());
        Self { cells: Vec::new(), scale, anchor: Vec::new(), margin, guess: widest_margin::<W>(), found: Vec::new() }
    }

    /// Forgets the list, whose costs or λ₀ no longer apply.
    pub fn clear(&mut self) {
        self.cells.clear();
        self.anchor.clear();
    }

    /// Whether, with these potentials, no cell outside the list pays at λ.
    pub fn covers(&self, potentials: &[[W; 2]], rows: usize, lambda: Ratio<W>) -> bool {
        if self.anchor.is_empty() || lambda.fall == W::default() || lambda.times(self.scale) >= W::MASKED.wide() {
            return false;
        }
        // The drift is convex in λ, so the two grid points around λ bound it.
        let below = W::narrow(lambda.times(self.scale));
        let by_rows = drift::<W, false>(&potentials[..rows], &self.anchor[..rows], self.scale, below);
        let by_cols = drift::<W, true>(&potentials[rows..], &self.anchor[rows..], self.scale, below);
        by_rows + by_cols <= self.margin
    }

    pub fn refill(&mut self, network: &Network<W>, potentials: &[[W; 2]], lambda: Ratio<W>) {
        // As fine a grid as leaves λ room to grow sixteenfold.
        let steps = W::MASKED.wide() / 16.into() / (lambda.times(1.into()) + 1.into());
        self.scale = W::narrow(steps).max(1.into());
        let weights = [self.scale, W::narrow(lambda.times(self.scale))];
        self.anchor.clear();
        self.anchor.extend(potentials.iter().map(|&potential| blend(potential, weights)));
        let wanted = LENGTH * network.nodes();
        self.margin = gather(network, &self.anchor, weights, self.guess, wanted, &mut self.found);
        let growth = if self.found.len() < wanted / 2 { self.margin } else { self.margin / 8.into() };
        self.guess = (self.margin.max(0.into()) + growth.max(self.scale.wide() / 8.into())).min(widest_margin::<W>());
        self.cells.clear();
        self.cells.extend(self.found.iter().map(|&(_, row, col)| candidate(network, row.into(), col.into())));
    }
}

#[inline]
pub(super) fn candidate<W: Word>(network: &Network<W>, row: usize, col: usize) -> Candidate<W> {
    let index = row * network.cols() + col;
    Arc {
        row: row as u16,
        col: (network.rows() + col) as u16,
        cost: [network.tables[0][index], network.tables[1][index]],
    }
}

fn widest_margin<W: Word>() -> W::Wide {
    W::MASKED.wide() * W::MASKED.wide()
}

#[inline(always)]
fn blend<W: Word>(values: [W; 2], weights: [W; 2]) -> W::Wide {
    values[0].wide() * weights[0].wide() + values[1].wide() * weights[1].wide()
}

/// How far the worst of these nodes has moved towards making its cells pay, at `below` or one step on.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq", "x86_64+avx2"))]
fn drift<W: Word, const COLUMNS: bool>(potentials: &[[W; 2]], anchor: &[W::Wide], scale: W, below: W) -> W::Wide {
    let moves = potentials.iter().zip(anchor).map(|(&potential, &anchor)| {
        let (moved, step) = (blend(potential, [scale, below]) - anchor, potential[1].wide());
        if COLUMNS { -moved.min(moved + step) } else { moved.max(moved + step) }
    });
    moves.fold(-widest_margin::<W>(), Ord::max)
}

/// Collects every cell whose blended reduced cost is below a margin, lowering the margin from its first
/// value until about `wanted` are left. Returns the margin.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq", "x86_64+avx2"))]
fn gather<W: Word>(
    network: &Network<W>,
    anchor: &[W::Wide],
    weights: [W; 2],
    mut margin: W::Wide,
    wanted: usize,
    found: &mut Vec<(W::Wide, u16, u16)>,
) -> W::Wide {
    let (us, vs) = anchor.split_at(network.rows());
    let trim = |found: &mut Vec<(W::Wide, u16, u16)>| {
        let margin = found.select_nth_unstable_by_key(wanted, |cell| cell.0).1.0;
        found.truncate(wanted);
        margin
    };
    found.clear();
    let rows = network.tables[0].chunks(vs.len()).zip(network.tables[1].chunks(vs.len()));
    for (row, ((firsts, seconds), &u)) in rows.zip(us).enumerate() {
        for (part, ((firsts, seconds), vs)) in firsts.chunks(64).zip(seconds.chunks(64)).zip(vs.chunks(64)).enumerate()
        {
            let value = |at: usize| blend([firsts[at], seconds[at]], weights) + vs[at] - u;
            // A bit mask keeps the loop free of branches, so that it is vectorised.
            let count = firsts.len().min(seconds.len()).min(vs.len());
            let mut hits = (0..count).fold(0_u64, |hits, at| hits | u64::from(value(at) < margin) << at);
            while hits != 0 {
                let at = hits.trailing_zeros() as usize;
                found.push((value(at), row as u16, (part * 64 + at) as u16));
                hits &= hits - 1;
            }
        }
        if found.len() > 2 * wanted {
            margin = trim(found);
        }
    }
    if found.len() > wanted + wanted / 4 { trim(found) } else { margin }
}
