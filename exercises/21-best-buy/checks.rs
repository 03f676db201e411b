use monte_core::stats::Mean;

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    8, "the time is right for independent values" => independent;
    12, "the time is right for a slow chain" => correlated;
}

const LENGTH: u64 = 200_000;

fn independent(answer: &Answer, trial: &mut Trial) -> Verdict {
    price(answer, trial, 0.0)
}

fn correlated(answer: &Answer, trial: &mut Trial) -> Verdict {
    let phi = trial.between(0.9, 0.95);
    price(answer, trial, phi)
}

fn price(answer: &Answer, trial: &mut Trial, phi: f64) -> Verdict {
    let (sigma, seconds) = (trial.between(1.0, 3.0), trial.between(2.0, 9.0));
    let twice_tau = (1.0 + phi) / (1.0 - phi);
    let reached = sigma * (twice_tau / LENGTH as f64).sqrt();
    let gain = trial.between(5.0, 9.0);
    let (error, rng) = (reached / gain, &mut trial.rng());
    let answers: Mean = answer
        .answers(phi, sigma, seconds, error, LENGTH, 30, rng)?
        .into_iter()
        .collect();
    let found = answers.mean();
    // A tenth is for bias, and the rest is over five standard errors of the mean of
    // thirty answers that each rest on a hundred blocks.
    let expected = seconds * gain * gain;
    let near = |value: f64| (found / value - 1.0).abs() < 0.25;
    trial
        .within("the time", found, expected, 0.25 * expected)
        .mistake_if(
            near(expected / twice_tau),
            "That is the time for independent values. Allow for the autocorrelation.",
        )
        .mistake_if(near(expected / 2.0), "Half the time. One sample costs 2τ steps, not τ.")
        .mistake_if(
            near(seconds * gain),
            "The time goes as the inverse square of the error, not as its inverse.",
        )
        .mistake_if(found < expected, "The time is too short. Are your blocks far longer than τ?")
        .verdict()?;
    // Thirty answers that scatter by 15% seem to scatter by 28% once in 10⁸ tries.
    let scatter = 100.0 * answers.variance().sqrt() / expected;
    old_require!(
        scatter < 28.0,
        "Your answers scatter by {scatter:.0}%. A variance from B blocks is uncertain \
         by √(2/B), so use more of them."
    );
    Ok(())
}
