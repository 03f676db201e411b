use monte_core::walk::{Lattice, published};

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    8, "short walks have the right weights" => weights;
    6, "the mean weight is the number of walks" => count;
    6, "the weighted size is right" => size;
}

fn weights(answer: &Answer, trial: &mut Trial) -> Verdict {
    for (weight, _) in answer.many(50).grow(3, &mut trial.rng())? {
        trial
            .close("the weight of three steps", weight, 36.0)
            .mistake(
                1.0 / 36.0,
                "That is the probability. The weight is its inverse.",
            )
            .mistake(
                48.0,
                "The second step has three choices. Is the origin occupied?",
            )
            .mistake(9.0, "The first step has four choices, which count too.")
            .verdict()?;
    }
    let walks = answer.many(5000).grow(4, &mut trial.rng())?;
    let with =
        |weight: f64| walks.iter().filter(|w| (w.0 - weight).abs() < 1e-6).count();
    old_require!(
        with(72.0) + with(108.0) == walks.len(),
        "Four steps must weigh 72 or 108."
    );
    trial
        .proportion("the share that weigh 72", with(72.0) as u64, 5000, 2.0 / 9.0)
        .otherwise("Is each free neighbour equally likely?")
        .verdict()
}

fn count(answer: &Answer, trial: &mut Trial) -> Verdict {
    let steps = trial.integer(28..=32);
    let exact = published::ln_count(Lattice::Square, steps).exp();
    let runs = answer.many(60).estimate(steps, 400, &mut trial.rng())?;
    let ratios: Vec<f64> = runs.iter().map(|run| run.0 / exact).collect();
    trial
        .mean("the count over the exact c_N", &ratios, 1.0, 0.03)
        .mistake_if(
            ratios.iter().sum::<f64>() > 60.0,
            "Too many. Does a trapped walk count as an attempt, with weight 0?",
        )
        .verdict()
}

fn size(answer: &Answer, trial: &mut Trial) -> Verdict {
    let steps = trial.integer(10..=14);
    let exact = published::mean_end_to_end_squared(Lattice::Square, steps);
    let exact = exact.expect("the series reaches 20 steps");
    let runs = answer.many(40).estimate(steps, 1000, &mut trial.rng())?;
    let sizes: Vec<f64> = runs.iter().map(|run| run.1).collect();
    trial
        .mean("the mean squared size", &sizes, exact, 0.01 * exact)
        .mistake_if(
            sizes.iter().sum::<f64>() < 40.0 * exact,
            "The walks are too compact. Is each R² multiplied by its weight?",
        )
        .verdict()
}
