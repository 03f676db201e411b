//! The jump process with each of the known mistakes, on one small network.
//!
//! A mistake changes how a whole run's shares are distributed, in a way of its own.
//! These laws have no closed form, so they are sampled, far more finely than an
//! answer is.

use crate::support::kit::{Xoshiro256PlusPlus, uniform};

pub const RATES: [[f64; 4]; 4] = [
    [0.0, 0.2, 0.1, 0.3],
    [0.4, 0.0, 0.9, 0.5],
    [2.5, 0.5, 0.0, 1.0],
    [0.2, 0.6, 0.4, 0.0],
];
pub const START: usize = 1;
pub const DURATION: f64 = 1.3;

#[derive(Clone, Copy, PartialEq)]
pub enum Fault {
    Right,
    Transposed,
    StartsAtZero,
    TimesRate,
    MeanWait,
    UniformWait,
    DecimalLogarithm,
    RateOfChosen,
    LargestRate,
    RateOfStart,
    NoRate,
    Unnormalised,
    Even,
    Fastest,
    NoRunningTotal,
    OneDraw,
    OneDrawMirrored,
    CreditsNext,
    CreditsNextButLast,
    CreditsLastToNext,
    Overshoots,
    OvershootsNormalised,
    DropsLast,
    DropsLastNormalised,
    Undivided,
}
use Fault::*;

const ONE_DRAW: &str = "One random number is used twice, for the wait and for the \
    destination, so where the molecule goes depends on when. Draw one for each.";
const CREDITS_NEXT: &str = "Each wait is credited to the state that is entered. It \
    belongs to the state that is being left.";
const OVERSHOOTS: &str = "The last stay runs past the end. Count only the part of it \
    that lies before `duration`.";
const DROPS_LAST: &str = "The last stay, which the end cuts short, is not counted. \
    Count it as far as `duration`.";

/// R is the sum of a row, as in the first hint.
pub const FAULTS: &[(Fault, &str)] = &[
    (
        Transposed,
        "The matrix is transposed. The rates out of a state are in its row.",
    ),
    (StartsAtZero, "The molecule begins in state 0, and not in `start`."),
    (TimesRate, "The wait is multiplied by the total rate R. Its mean is 1/R."),
    (MeanWait, "Every wait equals its mean. A wait is random, and exponential."),
    (UniformWait, "The wait is uniform, and should be exponential: −ln(1 − ξ)/R."),
    (
        DecimalLogarithm,
        "The wait is made with log₁₀. It needs the natural logarithm.",
    ),
    (
        RateOfChosen,
        "The wait has the rate of the one jump that is chosen. All the jumps compete, \
         so its rate is the sum of the whole row.",
    ),
    (LargestRate, "The wait has the largest rate of the row. It needs their sum."),
    (
        RateOfStart,
        "Every wait has the total rate of `start`. Each state has its own.",
    ),
    (NoRate, "Every wait has the mean 1. Divide it by the sum of the row."),
    (
        Unnormalised,
        "Rates are not probabilities. Divide them by the sum of the row.",
    ),
    (Even, "The destinations are equally likely. Each should go by its rate."),
    (Fastest, "The fastest jump is always made. Each should go by its rate."),
    (
        NoRunningTotal,
        "Rξ is compared with each rate alone, not with a running total.",
    ),
    (OneDraw, ONE_DRAW),
    (OneDrawMirrored, ONE_DRAW),
    (CreditsNext, CREDITS_NEXT),
    (CreditsNextButLast, CREDITS_NEXT),
    (
        CreditsLastToNext,
        "The last stay is credited to the next state, though that jump would come only \
         after the end.",
    ),
    (Overshoots, OVERSHOOTS),
    (OvershootsNormalised, OVERSHOOTS),
    (DropsLast, DROPS_LAST),
    (DropsLastNormalised, DROPS_LAST),
    (Undivided, "These are times. Divide them by `duration` to make them shares."),
];

/// The kinds of run of a right answer, and then of each fault.
pub fn laws() -> Vec<Vec<f64>> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut laws = Vec::new();
    for fault in [Right].into_iter().chain(FAULTS.iter().map(|each| each.0)) {
        let counts = kinds((0..50_000).map(|_| fault.run(&mut rng)));
        // A kind that did not come up is rare, and need not be impossible.
        laws.push(counts.iter().map(|&count| count as f64 + 0.01).collect());
    }
    laws
}

/// Counts runs by their sum, and by whether each share is 0, small, large or all.
pub fn kinds(runs: impl Iterator<Item = impl AsRef<[f64]>>) -> Vec<u64> {
    let passed = |value: f64, marks: &[f64]| marks.partition_point(|&m| m < value);
    let mut counts = vec![0; 4 << 8];
    for run in runs {
        let shares = run.as_ref();
        let sum = shares.iter().sum();
        let mut kind = passed(sum, &[1.0 - 1e-6, 1.0 + 1e-6, DURATION + 1e-6]);
        for &share in shares {
            kind = 4 * kind + passed(share, &[1e-9, 0.4, 1.0 - 1e-9]);
        }
        counts[kind] += 1;
    }
    counts
}

impl Fault {
    fn run(self, rng: &mut Xoshiro256PlusPlus) -> [f64; 4] {
        let mut spent = [0.0; 4];
        let mut state = if self == StartsAtZero { 0 } else { START };
        let mut left = DURATION;
        while left > 0.0 {
            let row = match self {
                Transposed => RATES.map(|row| row[state]),
                _ => RATES[state],
            };
            let xi = uniform(rng);
            let next = self.destination(&row, xi);
            let wait = match self {
                OneDraw => self.wait(&row, next, xi),
                OneDrawMirrored => self.wait(&row, next, 1.0 - xi),
                _ => self.wait(&row, next, uniform(rng)),
            };
            match (self, wait >= left) {
                (Overshoots | OvershootsNormalised, _) => spent[state] += wait,
                (DropsLast | DropsLastNormalised, true) => {}
                (CreditsNext, _)
                | (CreditsNextButLast, false)
                | (CreditsLastToNext, true) => spent[next] += wait.min(left),
                _ => spent[state] += wait.min(left),
            }
            left -= wait;
            state = next;
        }
        let divisor = match self {
            OvershootsNormalised | DropsLastNormalised => spent.iter().sum(),
            Undivided => 1.0,
            _ => DURATION,
        };
        spent.map(|time| time / divisor)
    }

    fn wait(self, row: &[f64; 4], next: usize, xi: f64) -> f64 {
        let total: f64 = row.iter().sum();
        let exponential = -(1.0 - xi).ln();
        match self {
            TimesRate => exponential * total,
            MeanWait => 1.0 / total,
            UniformWait => xi / total,
            DecimalLogarithm => -(1.0 - xi).log10() / total,
            RateOfChosen => exponential / row[next],
            LargestRate => exponential / row.iter().copied().fold(0.0, f64::max),
            RateOfStart => exponential / RATES[START].iter().sum::<f64>(),
            NoRate => exponential,
            _ => exponential / total,
        }
    }

    fn destination(self, row: &[f64; 4], xi: f64) -> usize {
        let largest = row.iter().copied().fold(0.0, f64::max);
        let weights = row.map(|rate| match self {
            Even => f64::from(rate > 0.0),
            Fastest => f64::from(rate == largest),
            _ => rate,
        });
        let total: f64 = weights.iter().sum();
        let mut position = if self == Unnormalised { xi } else { xi * total };
        let mut chosen = 0;
        for to in (0..4).filter(|&to| weights[to] > 0.0) {
            chosen = to;
            if position < weights[to] {
                break;
            }
            if self != NoRunningTotal {
                position -= weights[to];
            }
        }
        chosen
    }
}
