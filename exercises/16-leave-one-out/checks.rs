use monte_core::rng::{SeedableRng, Xoshiro256PlusPlus};
use monte_core::stats::{Autoregressive, Mean};

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    5, "the ratio of the means" => value;
    15, "its jackknife error" => error;
}

/// Two series that share most of their noise, and a number of blocks.
fn data(trial: &mut Trial) -> (Vec<f64>, Vec<f64>, usize) {
    let blocks = trial.integer(10..=20usize);
    let process = Autoregressive::new(0.9).expect("|φ| < 1");
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(trial.word());
    let b: Vec<f64> =
        process.series(&mut rng).take(200 * blocks).map(|x| 9.0 + x).collect();
    let a = b.iter().zip(process.series(&mut rng)).map(|(b, x)| 2.0 * b + 0.5 * x);
    (a.collect(), b, blocks)
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn value(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (a, b, blocks) = data(trial);
    let ratios: Vec<f64> = a.iter().zip(&b).map(|(a, b)| a / b).collect();
    trial
        .close("the ratio", answer.ratio(&a, &b, blocks)?.0, mean(&a) / mean(&b))
        .mistake(
            mean(&ratios),
            "That is the mean of a/b, not the ratio of the means.",
        )
        .verdict()
}

fn error(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (a, b, blocks) = data(trial);
    let length = a.len() / blocks;
    let error = |values: Mean| values.estimate().error.unwrap_or(0.0);
    // The standard error of the ratios with each block left out, as if independent.
    let scatter = |length: usize| {
        let (total_a, total_b) = (a.iter().sum::<f64>(), b.iter().sum::<f64>());
        let rest = |total: f64, part: &[f64]| total - length as f64 * mean(part);
        let parts = a.chunks(length).zip(b.chunks(length));
        error(parts.map(|(a, b)| rest(total_a, a) / rest(total_b, b)).collect())
    };
    let relative = |x: &[f64]| error(x.chunks(length).map(mean).collect()) / mean(x);
    let quadrature = mean(&a) / mean(&b) * relative(&a).hypot(relative(&b));
    let exact = (blocks - 1) as f64 * scatter(length);
    let found = answer.ratio(&a, &b, blocks)?.1;
    trial
        .close("the error", found, exact)
        .mistake(scatter(length), "Too small by B − 1. The partial ratios share most of their data, so they are not independent samples.")
        .mistake((a.len() - 1) as f64 * scatter(1), "Leave out whole blocks: single measurements are correlated.")
        .mistake(quadrature, "Errors add in quadrature only if a and b are independent.")
        .mistake_if(found > 5.0 * exact && found < 40.0 * exact, "Far too large. Use all the data except one block, not that block alone, and leave the same block out of a and b.")
        .verdict()
}
