use statrs::distribution::{ContinuousCDF, Gamma};

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    5, "the proposal multiplies x by a random factor" => proposal;
    15, "the chain settles at the right density" => stationary;
}

fn proposal(answer: &Answer, trial: &mut Trial) -> Verdict {
    // So far out in the tail, every move down is accepted.
    let (x, reach) = (trial.between(100.0, 200.0), trial.between(0.3, 0.8));
    let moves = answer.many(4000).step(x, 3.0, reach, &mut trial.rng())?;
    let down: Vec<f64> =
        moves.iter().filter(|&&to| to < x).map(|to| (to / x).ln()).collect();
    trial
        .proportion(
            "the moves down, from far out in the tail",
            down.len() as u64,
            4000,
            0.5,
        )
        .mistake(1.0, "The walker never stays. After a refusal, return the old x.")
        .otherwise(
            "Half of the proposals go down, and here all of those are accepted.",
        )
        .verdict()?;
    trial
        .kolmogorov("ln(x′/x) in those moves", &down, |u| {
            (1.0 + u / reach).clamp(0.0, 1.0)
        })
        .otherwise("The step must be uniform in ln x, between −reach and reach.")
        .verdict()
}

fn stationary(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (k, reach) = (trial.between(3.5, 5.0), trial.between(0.9, 1.3));
    let ends = answer.many(3000).walk(k, reach, 150, &mut trial.rng())?;
    let gamma = |shape: f64| {
        let density = Gamma::new(shape, 1.0).expect("the shape is positive");
        move |x: f64| density.cdf(x)
    };
    trial
        .kolmogorov(&format!("x after 150 steps, with k = {k}"), &ends, gamma(k))
        .mistake(
            gamma(k - 1.0),
            "This is p(x)/x: the Hastings factor is missing.",
        )
        .mistake(
            gamma(k - 2.0),
            "This is p(x)/x²: the Hastings factor is upside down. It is the way back \
             over the way there.",
        )
        .mistake(
            gamma(k + 1.0),
            "This is x p(x): there is one factor of x′/x too many.",
        )
        .otherwise(
            "The proposal and the decision each need a uniform number of their own.",
        )
        .verdict()
}
