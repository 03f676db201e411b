use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_4};

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    5, "hits come by chance, with probability π/4" => hits;
    2, "the estimate is right" => value;
    3, "the standard error is right" => error;
}

fn hits(answer: &Answer, trial: &mut Trial) -> Verdict {
    let singles = answer.many(200).count_hits(1, &mut trial.rng())?;
    old_require!(
        singles.iter().all(|&hits| hits <= 1),
        "One point gave two hits or more. `0..=n` runs n + 1 times, and `0..n` n times."
    );

    let (runs, points) = (1000, trial.integer(500..=1000));
    let counts = answer.many(runs).count_hits(points, &mut trial.rng())?;
    old_require!(
        counts.iter().any(|&hits| hits != counts[0]),
        "Every run gave {} hits. Do the points come from `rng`?",
        counts[0]
    );
    old_require!(
        singles.contains(&1),
        "One point never gave a hit. `1..n` runs n − 1 times, and `0..n` n times."
    );
    let thrown = runs as u64 * points;
    trial
        .proportion("the share of hits", counts.iter().sum(), thrown, FRAC_PI_4)
        .mistake(FRAC_1_SQRT_2, "The share is 1/√2. Are x and y the same number?")
        .mistake(0.5, "Half of the points hit. Have you squared x and y?")
        .mistake(1.0 - FRAC_PI_4, "You are counting the misses.")
        .verdict()?;

    let counts: Vec<f64> = counts.iter().map(|&hits| hits as f64).collect();
    let binomial = (points as f64 * FRAC_PI_4 * (1.0 - FRAC_PI_4)).sqrt();
    trial
        .spread("the standard deviation of the count", &counts, binomial)
        .otherwise("The mean is right, but the scatter is not. Is each point new?")
        .verdict()
}

fn counts(trial: &mut Trial) -> (u64, u64) {
    let points = trial.integer(100_000..=900_000);
    (trial.integer(points * 6 / 10..=points * 7 / 10), points)
}

fn value(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (hits, points) = counts(trial);
    let share = hits as f64 / points as f64;
    trial
        .close("the estimate", answer.estimate(hits, points)?.0, 4.0 * share)
        .mistake(share, "That is the share of hits, which estimates π/4.")
        .mistake(0.0, "Dividing integers drops the fraction. Convert to f64 first.")
        .verdict()
}

fn error(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (hits, points) = counts(trial);
    let (n, p) = (points as f64, hits as f64 / points as f64);
    let error = |p: f64| 4.0 * (p * (1.0 - p) / n).sqrt();
    // The tolerance admits N − 1 in place of N, which is just as good.
    trial
        .within(
            "the error",
            answer.estimate(hits, points)?.1,
            error(p),
            error(p) / n,
        )
        .mistake(
            error(p) / 4.0,
            "That is the error of the share. It needs the 4 too.",
        )
        .mistake(error(p) / 2.0, "The 4 belongs outside the square root.")
        .mistake(error(p) * n.sqrt(), "That is the scatter of one throw, not of N.")
        .mistake(error(FRAC_PI_4), "That uses the true π. Estimate p from the hits.")
        .verdict()
}
