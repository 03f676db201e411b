use monte_core::rng::{SeedableRng, Xoshiro256PlusPlus};
use monte_core::stats::Autoregressive;

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

// The starter passes the first, so it is a condition and earns nothing.
checks! {
    0, "a fast series gets an honest error" => fast;
    10, "a long, slow series gets an honest error" => slow;
    10, "a run of a few τ gets a warning" => short;
}

const RUNS: usize = 20;

/// For each of several runs, the error that is given, over the true one.
fn ratios(
    answer: &Answer,
    trial: &mut Trial,
    phi: f64,
    times: f64,
) -> Result<Vec<f64>, Failure> {
    let process = Autoregressive::new(phi).expect("|φ| < 1");
    let length = (times * process.integrated_time()).ceil() as usize;
    let exact = process.variance_of_mean(length as u64).sqrt();
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(trial.word());
    let mut ratios = Vec::new();
    for _ in 0..RUNS {
        let series: Vec<f64> = process.series(&mut rng).take(length).collect();
        ratios.extend(answer.error_bar(&series)?.map(|error| error / exact));
    }
    Ok(ratios)
}

fn honest(answer: &Answer, trial: &mut Trial, phi: f64) -> Verdict {
    let ratios = ratios(answer, trial, phi, 1000.0)?;
    old_require!(
        ratios.len() >= RUNS * 3 / 4,
        "Runs of 1000 τ, with φ = {phi}, were called too short. They deserve a bar."
    );
    // Ten blocks or more fix this mean to 6%, with a bias of up to 5%.
    let ratio = ratios.iter().sum::<f64>() / ratios.len() as f64;
    trial
        .within(
            &format!("the error over the true one, for φ = {phi}"),
            ratio,
            1.0,
            0.35,
        )
        .mistake_if(
            ratio < 1.0,
            "The bars are too small. Are the blocks much longer than τ?",
        )
        .verdict()
}

fn fast(answer: &Answer, trial: &mut Trial) -> Verdict {
    let phi = trial.between(0.1, 0.3);
    honest(answer, trial, phi)
}

fn slow(answer: &Answer, trial: &mut Trial) -> Verdict {
    let phi = trial.between(0.965, 0.975);
    honest(answer, trial, phi)
}

fn short(answer: &Answer, trial: &mut Trial) -> Verdict {
    for (phi, times) in [(0.99, 3.02), (trial.between(0.99, 0.995), 20.0)] {
        let given = ratios(answer, trial, phi, times)?.len();
        old_require!(
            given <= RUNS / 4,
            "{given} of {RUNS} runs of {times:.0} τ got an error bar, and no warning. \
             So short a run underestimates its own τ: demand a wide margin."
        );
    }
    Ok(())
}
