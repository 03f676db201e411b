use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    12, "the estimate is right, and precise" => value;
    8, "the error bar is honest" => error;
    0, "a uniform of 0 gives a finite result" => edge;
}

const POINTS: u64 = 2000;
const RUNS: usize = 200;

/// The estimates and the errors of many runs, in units of the exact answer.
fn runs(
    answer: &Answer,
    trial: &mut Trial,
    a: f64,
) -> Result<(Vec<f64>, Vec<f64>), Failure> {
    let exact = monte_core::sample::normal_cdf(-a);
    let runs = answer.many(RUNS).tail(a, POINTS, &mut trial.rng())?;
    Ok(runs.iter().map(|(value, error)| (value / exact, error / exact)).unzip())
}

fn value(answer: &Answer, trial: &mut Trial) -> Verdict {
    for a in [trial.between(7.0, 8.0), trial.between(3.0, 4.0)] {
        let (values, _) = runs(answer, trial, a)?;
        old_require!(
            values.iter().any(|&value| value != 0.0),
            "Every estimate is 0. Do any of your points land beyond a = {a}?"
        );
        let mean = values.iter().sum::<f64>() / RUNS as f64;
        let largest_error = 5.0 / (POINTS as f64 * RUNS as f64).sqrt();
        trial
            .mean("the estimate over the exact P(a)", &values, 1.0, largest_error)
            .mistake_if(
                (mean / a - 1.0).abs() < 0.05,
                "It is a times too large. Is your density normalised?",
            )
            .otherwise(
                "Each point must score f(x)/p(x), with p the density it came from.",
            )
            .verdict()?;
    }
    Ok(())
}

fn error(answer: &Answer, trial: &mut Trial) -> Verdict {
    let a = trial.between(4.0, 6.0);
    let (values, errors) = runs(answer, trial, a)?;
    let claimed = (errors.iter().map(|e| e * e).sum::<f64>() / RUNS as f64).sqrt();
    old_require!(claimed > 0.0, "The error bar must be positive, but is {claimed}.");
    trial
        .spread(
            "the scatter of the estimates, against their error bar",
            &values,
            claimed,
        )
        .mistake(
            claimed / (POINTS as f64).sqrt(),
            "Your error is the scatter of one point.",
        )
        .otherwise("The error is the standard deviation of the scores f/p, over √N.")
        .verdict()
}

fn edge(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (value, error) = answer.tail(5.0, 100, &mut trial.scripted(&[0.0, 0.0]))?;
    old_require!(
        value.is_finite() && error.is_finite(),
        "ξ can be 0, and ln 0 is −∞. Use 1 − ξ."
    );
    Ok(())
}
