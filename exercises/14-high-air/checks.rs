use super::*;

checks! {
    20, "the mean height is T" => barometric;
}

const RUNS: usize = 125;
const STEPS: u64 = 16_000;
const TAIL: f64 = 0.135_335_283_236_612_7; // e⁻²

// The mean heights of faulty chains, in units of T. A height is undercounted by the share
// of its proposals that go unrecorded, which for steps of at most 2T gives these two.
const IF_ABOVE_GROUND: f64 = 4.0 * (1.0 - TAIL) / (3.0 - TAIL);
const IF_ACCEPTED: f64 = (3.0 - 5.0 * TAIL) / (2.0 - 2.0 * TAIL);
// The same sums, divided by the number of all the steps.
const ABOVE_GROUND_OVER_ALL: f64 = 1.0 - TAIL;
const ACCEPTED_OVER_ALL: f64 = (3.0 - 5.0 * TAIL) / 4.0;
// These come from the master equation on a grid of spacing T/40.
const STOPPED_AT_GROUND: f64 = 0.5453;
const SENT_BACK_TO_START: f64 = 1.3120;
const REFLECTED_LATE: f64 = 1.1783;

const SKIPPED: &str = "Heights near the ground get too little weight: a step whose \
    proposal is below the ground is not measured. It is a refusal like any other.";
const ONLY_ACCEPTED: &str = "Only accepted moves are measured. After a refusal, count \
    the old height again.";

const WARM_UP_MEASURED: &str = "A run of one step gives an average of many heights: \
    steps of the warm-up are measured too.";

/// In units of T, the results of runs that measure one step, and so one height.
fn single_heights(answer: &Answer, trial: &mut Trial) -> Result<Vec<f64>, Failure> {
    let t = trial.between(0.2, 0.5);
    let heights = answer.many(300).mean_height(t, 1, &mut trial.rng())?;
    Ok(heights.iter().map(|height| height / t).collect())
}

/// The share of single heights of which something is true.
fn share(
    answer: &Answer,
    trial: &mut Trial,
    holds: fn(f64) -> bool,
) -> Result<f64, Failure> {
    let heights = single_heights(answer, trial)?;
    let count = heights.iter().filter(|&&height| holds(height)).count();
    Ok(count as f64 / heights.len() as f64)
}

/// A run of one step, in which every ξ is 1/2, so that no proposal leaves the spot.
fn at_rest(answer: &Answer, trial: &mut Trial) -> Result<f64, Failure> {
    answer.mean_height(1.0, 1, &mut trial.scripted(&[0.5; 25_000]))
}

/// Whether a run of one step measures a height at rest, but may otherwise measure
/// nothing: it gives 0/0, or fails at it.
fn skips(answer: &Answer, trial: &mut Trial) -> Result<Evidence, Failure> {
    let measures = at_rest(answer, trial)?.is_finite();
    let always = share(answer, trial, f64::is_nan).is_ok_and(|share| share == 0.0);
    Ok(Evidence::of(measures && !always))
}

/// The heights from which a proposal goes below the ground average about T/2.
fn averages_low_heights(
    answer: &Answer,
    trial: &mut Trial,
) -> Result<Evidence, Failure> {
    let heights = single_heights(answer, trial)?;
    let are_low = heights.iter().all(|z| (0.25..0.75).contains(z));
    Ok(Evidence::of(are_low && heights[0] != heights[1]))
}

fn barometric(answer: &Answer, trial: &mut Trial) -> Verdict {
    let t = trial.between(1.5, 4.0);
    let means = answer.many(RUNS).mean_height(t, STEPS, &mut trial.rng())?;
    mean(&means, t, answer, trial)?;
    is_a_chain(&means, t, trial)?;
    one_step(answer, trial)
}

fn mean(means: &[f64], t: f64, answer: &Answer, trial: &mut Trial) -> Verdict {
    let what = format!("the mean height at T = {t}");
    let is_negated = (means[0] / t + 1.0).abs() < 0.2;
    let compare = |trial: &mut Trial| trial.mean(&what, means, t, 0.01 * t);
    compare(trial)
        .mistake_shown(|| Ok(compare(trial).fits(t * IF_ACCEPTED)), ONLY_ACCEPTED)
        .mistake_shown(|| skips(answer, trial), SKIPPED)
        .mistake_shown(|| averages_low_heights(answer, trial), WARM_UP_MEASURED)
        .mistake(t * ACCEPTED_OVER_ALL, ONLY_ACCEPTED)
        .mistake(
            t * IF_ABOVE_GROUND,
            "When a proposal is below the ground, another is drawn in its place, so \
             heights near the ground get too little weight. It is a refusal: count the \
             old height again.",
        )
        .mistake_confirmed(
            t * ABOVE_GROUND_OVER_ALL,
            || Ok(Evidence::of(share(answer, trial, |z| z == 0.0)? > 0.1)),
            "A step whose proposal is below the ground is counted, but adds nothing to \
             the sum. It must add the old height.",
        )
        .mistake_confirmed(
            t * STOPPED_AT_GROUND,
            || Ok(Evidence::of(share(answer, trial, |z| z.abs() < 1e-3)? > 0.1)),
            "Moves below the ground are stopped at z = 0, and pile up there. \
             Refuse them.",
        )
        .mistake_confirmed(
            t * SENT_BACK_TO_START,
            || Ok(Evidence::of(share(answer, trial, |z| z == 1.0)? > 0.1)),
            "A proposal below the ground sends the molecule back to z = T. Leave it \
             where it is.",
        )
        .mistake(
            t * REFLECTED_LATE,
            "A candidate is reflected in the ground, but judged by its height before \
             the reflection, so it is always accepted. Reflect it first.",
        )
        .mistake_shown(
            || Ok(Evidence::of(!is_negated && share(answer, trial, |z| z < 0.0)? > 0.1)),
            "The molecule goes below the ground. Such a move must be refused.",
        )
        .verdict()
}

/// A chain's mean scatters three times as much as that of independent heights, T/√N.
fn is_a_chain(means: &[f64], t: f64, trial: &mut Trial) -> Verdict {
    let independent = t / (STEPS as f64).sqrt();
    let squares: f64 = means.iter().map(|mean| (mean - t).powi(2)).sum();
    let is_correlated = (squares / RUNS as f64).sqrt() > 1.5 * independent;
    trial
        .exact("whether the means scatter as those of a chain do", is_correlated, true)
        .mistake_shown(
            || Ok(trial.spread("", means, 3.0 * independent).fits(independent)),
            "The heights are independent of each other. That samples the right density, \
             but the Markov chain is to be mended, and not replaced.",
        )
        .verdict()
}

fn one_step(answer: &Answer, trial: &mut Trial) -> Verdict {
    let height = at_rest(answer, trial)?;
    require!(height.is_finite(), "A run of one step gives {height}, and no height.");
    let heights =
        single_heights(answer, trial).explain("ZeroDivisionError", SKIPPED)?;
    let all_between = |low, high| heights.iter().all(|z| (low..high).contains(z));
    let at_start = heights.iter().filter(|&&z| z == 1.0).count();
    trial
        .kolmogorov("z/T in runs of one step", &heights, |z| (1.0 - (-z).exp()).max(0.0))
        .mistake_shown(|| Ok(Evidence::of(heights.iter().any(|z| z.is_nan()))), SKIPPED)
        .mistake_shown(
            || Ok(Evidence::of(all_between(0.25, 2.5))),
            WARM_UP_MEASURED,
        )
        .mistake_shown(
            || Ok(Evidence::of(heights.iter().all(|&z| z == 0.0))),
            "Long runs are right, but a run of one step adds nothing to the sum. One \
             measured step is left out of it.",
        )
        .mistake_shown(
            || Ok(Evidence::of(at_start > heights.len() / 3)),
            "The molecule is measured while still at its starting height. The warm-up \
             is missing.",
        )
        .verdict()
}
