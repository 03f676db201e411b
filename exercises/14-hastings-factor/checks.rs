use statrs::distribution::{ContinuousCDF, Gamma};

use super::*;

checks! {
    5, "the proposal multiplies x by a random factor" => proposal;
    15, "the chain settles at the right density" => stationary;
}

// The steps by which mistakes are told apart: from below the peak, near it and above it.
const K: f64 = 4.5;
const REACH: f64 = 0.7;
const STARTS: [f64; 3] = [1.2, 4.0, 9.0];
/// Where the bins of ln(x′/x) meet. A walker that stays has a bin of its own.
const EDGES: [f64; 7] = [-0.71, -0.45, -0.2, 0.0, 0.2, 0.45, 0.71];

/// A move from x that a random number has proposed.
struct Move {
    xi: f64,
    /// x′/x, which is the Hastings factor.
    factor: f64,
    /// (x′/x)^(k − 1).
    power: f64,
    /// e^(x − x′).
    boltzmann: f64,
}

impl Move {
    /// p(x′)/p(x).
    fn densities(&self) -> f64 {
        self.power * self.boltzmann
    }

    fn ratio(&self) -> f64 {
        self.densities() * self.factor
    }
}

/// The candidate, given x and ξ.
type Proposal = fn(f64, f64) -> f64;
/// The chance of acceptance, before it is cut off at 0 and 1.
type Acceptance = fn(&Move) -> f64;

fn scaled(x: f64, xi: f64) -> f64 {
    x * (REACH * (2.0 * xi - 1.0)).exp()
}

const ONE_DRAW: &str = "One random number is used twice. The proposal and the decision \
    each need one of their own.";
const BACKWARDS: &str = "The comparison is the wrong way round. A move is accepted when \
    ξ is below r.";

const WRONG_ACCEPTANCES: &[(Acceptance, &str)] = &[
    (
        Move::densities,
        "Moves are accepted by p(x′)/p(x) alone, which samples p(x)/x: the Hastings \
         factor is missing.",
    ),
    (
        |m| m.densities() / m.factor,
        "The Hastings factor is upside down, which samples p(x)/x². It is the way back \
         over the way there.",
    ),
    (
        |m| m.ratio() * m.factor,
        "There is one factor of x′/x too many, which samples x p(x).",
    ),
    (
        |m| m.densities().min(1.0) * m.factor,
        "The Hastings factor multiplies min(1, p(x′)/p(x)). It belongs inside the min.",
    ),
    (
        |m| m.densities().min(1.0) / m.factor,
        "The Hastings factor is outside the min, and upside down too.",
    ),
    (
        |m| m.densities().min(1.0) * m.factor.min(1.0),
        "The densities and the Hastings factor are tested one after the other. That is \
         valid, but Metropolis–Hastings makes one test, of their product.",
    ),
    (
        |m| m.densities() * m.factor.exp(),
        "x′/x is added to the logarithm of the ratio. Add its logarithm.",
    ),
    (|m| 1.0 / m.ratio(), "The whole ratio is upside down: p(x′) belongs on top."),
    (
        |m| m.factor / m.densities(),
        "The densities are upside down: p(x′) belongs on top.",
    ),
    (
        |m| m.power * m.factor / m.boltzmann,
        "The exponential has the wrong sign. The ratio holds exp(x − x′).",
    ),
    (|m| m.power * m.factor, "The factor exp(x − x′) is missing from the ratio."),
    (|m| m.boltzmann * m.factor, "The power of x in the density is missing from r."),
    (
        |m| m.ratio().ln(),
        "ξ is compared with ln r. Compare ξ with r, or ln ξ with ln r.",
    ),
    (|_| 1.0, "Every move is accepted. After a refusal, return the old x."),
    (|m| f64::from(m.ratio() >= 1.0), "A move with r below 1 is never accepted."),
    (|m| 1.0 - m.ratio(), BACKWARDS),
    (|m| if m.ratio() >= 1.0 { 1.0 } else { 1.0 - m.ratio() }, BACKWARDS),
    (|m| f64::from(m.xi < m.ratio()), ONE_DRAW),
    (|m| f64::from(1.0 - m.xi < m.ratio()), ONE_DRAW),
];

const ADDS: &str = "The step is added to x. It must be uniform in ln x.";

const WRONG_PROPOSALS: &[(Proposal, &str)] = &[
    (|x, xi| x + REACH * (2.0 * xi - 1.0), ADDS),
    (
        |x, xi| x * (1.0 + REACH * (2.0 * xi - 1.0)),
        "The factor is 1 + δ(2ξ − 1). It must be the exponential of δ(2ξ − 1).",
    ),
    (
        |x, xi| x * (REACH * xi).exp(),
        "The exponent is δξ, so x can only grow. It must be δ(2ξ − 1).",
    ),
    (
        |x, xi| x * (REACH * (xi - 0.5)).exp(),
        "The steps are half as long as they should be. The exponent is δ(2ξ − 1).",
    ),
    (|x, xi| x * (2.0 * xi - 1.0).exp(), "`reach` is missing from the proposal."),
    (
        |x, xi| x * (2.0 * REACH * xi - 1.0).exp(),
        "The exponent is 2δξ − 1. It needs its brackets: δ(2ξ − 1).",
    ),
];

/// Bin 0 is for staying.
fn bin(x: f64, next: f64) -> usize {
    let step = (next / x).ln();
    if next == x { 0 } else { 1 + EDGES.partition_point(|&edge| edge < step) }
}

/// The chance of each bin from each start, by summing over a fine grid of ξ.
fn law(propose: Proposal, accept: Acceptance) -> [Vec<f64>; 3] {
    const POINTS: u32 = 4000;
    STARTS.map(|x| {
        let mut chances = vec![0.0; EDGES.len() + 2];
        for point in 0..POINTS {
            let xi = (f64::from(point) + 0.5) / f64::from(POINTS);
            let candidate = propose(x, xi);
            let factor = candidate / x;
            let power = factor.powf(K - 1.0);
            let boltzmann = (x - candidate).exp();
            let chance =
                accept(&Move { xi, factor, power, boltzmann }).clamp(0.0, 1.0);
            chances[bin(x, candidate)] += chance / f64::from(POINTS);
            chances[0] += (1.0 - chance) / f64::from(POINTS);
        }
        chances
    })
}

/// The right law, given that the walker moves.
fn never_staying() -> Vec<f64> {
    let mut laws = law(scaled, Move::ratio);
    for chances in &mut laws {
        let moved = 1.0 - std::mem::take(&mut chances[0]);
        chances.iter_mut().for_each(|chance| *chance /= moved);
    }
    laws.concat()
}

/// Holds single steps against those of each mistake.
fn single_steps(
    answer: &Answer,
    trial: &mut Trial,
) -> Result<Comparison<'static, Vec<f64>>, Failure> {
    let mut counts = Vec::new();
    for x in STARTS {
        let mut bins = [0; EDGES.len() + 2];
        for next in answer.many(8000).step(x, K, REACH, &mut trial.rng())? {
            bins[bin(x, next)] += 1;
        }
        counts.extend(bins);
    }
    let right = law(scaled, Move::ratio).concat();
    let mut comparison = trial.chi_squared("", &counts, &right, |_| String::new());
    for &(accept, diagnosis) in WRONG_ACCEPTANCES {
        comparison = comparison.mistake(law(scaled, accept).concat(), diagnosis);
    }
    for &(propose, diagnosis) in WRONG_PROPOSALS {
        for accept in [Move::ratio, Move::densities] {
            comparison =
                comparison.mistake(law(propose, accept).concat(), diagnosis);
        }
    }
    Ok(comparison.mistake(
        never_staying(),
        "After a refusal another move is proposed, so the walker never stays. A refusal \
         is a step: return the old x.",
    ))
}

fn proposal(answer: &Answer, trial: &mut Trial) -> Verdict {
    // So far out in the tail, every move down is accepted.
    let x = trial.between(100.0, 200.0);
    let reach = trial.between(0.3, 0.8);
    let moves = answer.many(4000).step(x, 3.0, reach, &mut trial.rng())?;
    let down: Vec<f64> =
        moves.iter().filter(|&&to| to < x).map(|to| (to / x).ln()).collect();
    let what = "the moves down, from far out in the tail";
    trial
        .proportion(what, down.len() as u64, 4000, 0.5)
        .explained_by(|| single_steps(answer, trial))
        .verdict()?;
    let uniform = |step: f64| (1.0 + step / reach).clamp(0.0, 1.0);
    trial
        .kolmogorov("ln(x′/x) in those moves", &down, uniform)
        .explained_by(|| single_steps(answer, trial))
        .verdict()
}

/// Whether steps from one x are the same at two values of k with one whole part.
fn rounds_k(answer: &Answer, trial: &mut Trial) -> Result<Evidence, Failure> {
    let rng = trial.rng();
    let steps = |k| answer.many(2000).step(1.0, k, REACH, &mut rng.clone());
    let usual = steps(4.1)?;
    Ok(Evidence::of(usual == steps(4.4)? && usual != steps(6.1)?))
}

fn stationary(answer: &Answer, trial: &mut Trial) -> Verdict {
    // Several degrees of freedom, and then one, whose density is infinite at 0.
    let several = (trial.pick(&[3.5, 4.5, 5.5]), trial.between(0.9, 1.3));
    let one = (0.5, trial.between(2.5, 3.0));
    for (k, reach) in [several, one] {
        let ends = answer.many(3000).walk(k, reach, 120, &mut trial.rng())?;
        let density = Gamma::new(k, 1.0).expect("k is positive");
        trial
            .kolmogorov("x after 120 steps from x = k", &ends, |x| density.cdf(x))
            .explained_by(|| single_steps(answer, trial))
            .mistake_shown(
                || rounds_k(answer, trial),
                "k is rounded to a whole number, but need not be one.",
            )
            .verdict()?;
    }
    Ok(())
}
