use std::f64::consts::{FRAC_PI_4, PI};

use statrs::distribution::{Binomial, Discrete};

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    8, "the coverage of large runs is right" => large_runs;
    7, "the coverage of small runs is right" => small_runs;
    5, "the plan follows the 1/√N law" => plan;
}

/// The exact chance that `covers(deviation, error)`, summed over the count of hits.
fn chance(points: u64, covers: impl Fn(f64, f64) -> bool) -> f64 {
    let law = Binomial::new(FRAC_PI_4, points).expect("π/4 is a probability");
    let counts = (0..=points).filter(|&hits| {
        let p = hits as f64 / points as f64;
        covers(4.0 * p - PI, error(p, points))
    });
    counts.map(|hits| law.pmf(hits)).sum::<f64>().min(1.0)
}

fn error(p: f64, points: u64) -> f64 {
    4.0 * (p * (1.0 - p) / points as f64).sqrt()
}

fn coverage(answer: &Answer, trial: &mut Trial, points: u64, width: f64) -> Verdict {
    let runs = 2_000_000 / points;
    let covered = answer.times_covered(runs, points, width, &mut trial.rng())?;
    let true_error = error(FRAC_PI_4, points);
    let exact = chance(points, |miss, error| miss.abs() <= width * error);
    trial
        .proportion("the share of runs covered", covered, runs, exact)
        .mistake(
            chance(points, |miss, error| miss <= width * error),
            "Runs far below π count as covered. Take the absolute value of the miss.",
        )
        .mistake(
            chance(points, |miss, _| miss.abs() <= width * true_error),
            "That is the coverage with the true σ. Each run must use its own error bar.",
        )
        .mistake(
            chance(points, |miss, error| miss.abs() <= error),
            "That is the coverage of ±1σ. Multiply the error by `width`.",
        )
        .mistake(
            chance(points, |miss, error| miss.abs() <= width * error / 4.0),
            "The bars are four times too short. The error of 4p is 4 times that of p.",
        )
        .mistake_if(
            covered == 0 || covered == runs,
            "All the runs came out alike. Does each throw new points, from `rng`?",
        )
        .verdict()
}

fn large_runs(answer: &Answer, trial: &mut Trial) -> Verdict {
    for (low, high) in [(0.5, 0.8), (1.4, 2.0)] {
        let (points, width) = (trial.integer(150..=250), trial.between(low, high));
        coverage(answer, trial, points, width)?;
    }
    Ok(())
}

fn small_runs(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (points, width) = (trial.integer(5..=10), trial.between(2.0, 3.0));
    coverage(answer, trial, points, width)
}

fn plan(answer: &Answer, trial: &mut Trial) -> Verdict {
    let points = trial.integer(1000..=9000);
    let (error, target) = (trial.between(0.02, 0.05), trial.between(0.001, 0.009));
    let needed = answer.points_needed(points, error, target)? as f64;
    let scaled = |power| points as f64 * (error / target).powf(power);
    // Rounding can carry a whole number either way.
    trial
        .within("the points needed", needed, scaled(2.0).ceil(), 1.0)
        .mistake(scaled(1.0), "The error falls as 1/√N, not as 1/N.")
        .mistake(scaled(0.5), "The root is on the wrong side: N goes as 1/error².")
        .mistake(
            scaled(-2.0),
            "The ratio is upside down: less error needs more points.",
        )
        .verdict()
}
