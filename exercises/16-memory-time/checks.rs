use monte_core::rng::{SeedableRng, Xoshiro256PlusPlus};
use monte_core::stats::{Autoregressive, Mean, autocorrelation};

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    6, "the autocorrelation" => correlation;
    8, "the sum stops at the right window" => time;
    6, "the error of the mean" => error;
}

fn series(trial: &mut Trial) -> Vec<f64> {
    let process = Autoregressive::new(trial.between(0.7, 0.85)).expect("|φ| < 1");
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(trial.word());
    let (mean, sd) = (trial.between(4.0, 9.0), trial.between(2.0, 3.0));
    process.series(&mut rng).take(5000).map(|x| mean + sd * x).collect()
}

/// The window of the statement. The library's is more cautious, and may be longer.
fn windowed_time(series: &[f64]) -> f64 {
    let mut sum = 0.5;
    for (lag, rho) in autocorrelation(series).enumerate().skip(1) {
        sum += rho;
        if lag as f64 >= 6.0 * sum {
            break;
        }
    }
    sum
}

fn correlation(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (series, lag) = (series(trial), trial.integer(2..=5usize));
    let exact = autocorrelation(&series).nth(lag).unwrap_or(0.0);
    let raw =
        |lag| series.iter().zip(&series[lag..]).map(|(a, b)| a * b).sum::<f64>();
    let n = series.len() as f64;
    trial
        .close(&format!("ρ({lag})"), answer.rho(&series, lag)?, exact)
        .mistake(raw(lag) / raw(0), "Subtract the mean from each value first.")
        .mistake(
            exact * n / (n - lag as f64),
            "Divide sum by sum, not mean by mean.",
        )
        .verdict()
}

fn time(answer: &Answer, trial: &mut Trial) -> Verdict {
    let series = series(trial);
    let (found, exact) = (answer.tau(&series)?, windowed_time(&series));
    trial
        .close("τ", found, exact)
        .mistake(2.0 * exact, "That is 1 + 2Σρ. This book's τ is half of it.")
        .mistake(0.0, "The sum over every lag is always 0. Stop at the window.")
        .otherwise("Start from 1/2 and lag 1. Add ρ(w) first, and then test w ≥ 6τ.")
        .verdict()
}

fn error(answer: &Answer, trial: &mut Trial) -> Verdict {
    let series = series(trial);
    let naive =
        series.iter().copied().collect::<Mean>().estimate().error.unwrap_or(0.0);
    let tau = windowed_time(&series);
    let exact = naive * (2.0 * tau).sqrt();
    // The tolerance admits either N or N − 1 in the variance.
    trial
        .within("the error", answer.error(&series)?, exact, 2e-4 * exact)
        .mistake(naive, "That is σ/√N, which is right only for independent values.")
        .mistake(
            naive * tau.sqrt(),
            "A factor 2 is missing: it is √(2τ) times σ/√N.",
        )
        .mistake(naive * 2.0 * tau, "2τ multiplies the variance, not the error.")
        .verdict()
}
