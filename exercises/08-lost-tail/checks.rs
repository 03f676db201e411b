use monte_core::rng::{SeedableRng, Xoshiro256PlusPlus};
use monte_core::sample::{normal_density, standard_normal};
use monte_core::stats::Histogram;

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    3, "the density is the Gaussian's" => density;
    7, "the histogram accounts for every draw" => histogram;
}

const BINS: usize = 500;

fn density(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (mean, sd) = (trial.between(3.0, 6.0), trial.between(2.0, 4.0));
    let x = trial.between(-2.0, 1.0);
    let z = (x - mean) / sd;
    trial
        .close("the density", answer.gaussian(x, mean, sd)?, normal_density(z) / sd)
        .mistake(
            normal_density(z / 2f64.sqrt()) / sd,
            "The exponent's denominator is 2σ², not (2σ)².",
        )
        .mistake(normal_density(z), "A wider bell must be lower: divide by σ.")
        .verdict()
}

fn histogram(answer: &Answer, trial: &mut Trial) -> Verdict {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(trial.word());
    let z: Vec<f64> = (0..100_000).map(|_| standard_normal(&mut rng)).collect();
    for (mean, sd) in
        [(5.0, 3.0), (trial.between(-7.0, -5.0), trial.between(2.0, 4.0))]
    {
        let binned = |sd: f64| {
            let mut histogram =
                Histogram::new(-10.0, 10.0, BINS).expect("a valid range");
            histogram.extend(z.iter().map(|z| mean + sd * z));
            let share = |count: u64| count as f64 / z.len() as f64;
            let densities: Vec<f64> = histogram.bars().map(|bar| bar.2).collect();
            (densities, share(histogram.underflow()), share(histogram.overflow()))
        };
        let (exact, below, above) = binned(sd);
        let (densities, outside) = answer.histogram(&z, mean, sd, BINS)?;
        let scaled =
            |factor: f64| exact.iter().map(|p| p * factor).collect::<Vec<f64>>();
        let piled =
            |bin: usize| densities.get(bin).is_some_and(|&p| p > exact[bin] + 1e-9);
        trial
            .all_close("the densities", &densities, &exact)
            .mistake(
                scaled(1.0 / (1.0 - below - above)),
                "These have area 1. Divide by all the draws, not only those in \
                 range.",
            )
            .mistake(
                scaled(20.0 / BINS as f64),
                "These are probabilities. Divide by the width of a bin.",
            )
            .mistake(
                binned(sd * sd).0,
                "Scale by the standard deviation, not by the variance.",
            )
            .mistake_if(
                piled(0),
                "Draws below −10 are in the first bin: `as usize` turns a \
                 negative number into 0.",
            )
            .mistake_if(piled(BINS - 1), "Draws above 10 are in the last bin.")
            .verdict()?;
        trial
            .close("the share outside", outside, below + above)
            .mistake(above, "Draws can fall below the range as well as above it.")
            .verdict()?;
    }
    Ok(())
}
