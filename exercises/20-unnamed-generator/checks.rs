use monte_core::ising::exact::{CRITICAL_TEMPERATURE, finite_lattice};
use monte_core::ising::{Lattice, Measurements, Model, Wolff};
use monte_core::rng::{SeedableRng, Xoshiro256PlusPlus};

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    15, "the specific heat is right, and its error bar honest" => honest;
    15, "good generators are cleared, and bad ones caught" => verdicts;
}

const CLUSTERS: u64 = 4000;

/// The error of a run of `CLUSTERS`, to about 5%, from a longer run of the library's.
fn true_error(seed: u64) -> f64 {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let model = Model::new(CRITICAL_TEMPERATURE, 0.0).expect("T is positive");
    let mut wolff = Wolff::new(model).expect("there is no field");
    let mut lattice = Lattice::aligned(8).expect("a valid size");
    wolff.warm_up(&mut lattice, 100, &mut rng);
    let mut measurements = Measurements::new(model);
    for _ in 0..25 * CLUSTERS {
        wolff.step(&mut lattice, &mut rng);
        measurements.record(lattice.totals());
    }
    5.0 * measurements.summary().specific_heat.error.unwrap_or(f64::NAN)
}

fn honest(answer: &Answer, trial: &mut Trial) -> Verdict {
    let runs = answer.many(30).specific_heat(CLUSTERS, &mut trial.rng())?;
    let (values, errors): (Vec<f64>, Vec<f64>) = runs.into_iter().unzip();
    let exact = finite_lattice(8, CRITICAL_TEMPERATURE).expect("T is positive");
    let c = exact.specific_heat;
    trial
        .mean("the specific heat", &values, c, 0.025)
        .mistake(c * CRITICAL_TEMPERATURE, "Divide by T², not by T.")
        .mistake(c * 64.0, "That is the specific heat of the whole lattice.")
        .otherwise("Take the variance over the whole run, not within short blocks.")
        .verdict()?;
    let typical = errors.iter().sum::<f64>() / errors.len() as f64;
    let expected = true_error(trial.word());
    trial
        .normal(
            "the ratio of your error bar to the true one",
            typical / expected,
            1.0,
            0.07,
        )
        .mistake_if(
            typical < expected,
            "Your bars are too small. Blocks must be far longer than τ, and the \
             jackknife's scatter must be multiplied by n − 1.",
        )
        .otherwise("Your bars are too large. The error is that of the whole run.")
        .verdict()
}

fn verdicts(answer: &Answer, trial: &mut Trial) -> Verdict {
    let lowering = [(20, 3, false), (25, 3, false), (29, 2, false), (31, 3, false)];
    let raising = [(22, 1, true), (25, 3, true)];
    let mut suspects = vec![trial.pick(&lowering), trial.pick(&raising)];
    for _ in 0..4 {
        let bad = trial.pick(&lowering);
        let suspect = if suspects.len() == 2 { bad } else { (0, 0, false) };
        suspects.insert(trial.integer(0..=suspects.len()), suspect);
    }
    let mut missed = Vec::new();
    for (long, short, inverted) in suspects {
        let trusted = answer.present((long, short, inverted), &mut trial.rng())?;
        old_require!(
            trusted || long > 0,
            "You accused a good generator. How often does a right answer stray beyond \
             your threshold, and is the error bar honest?"
        );
        if trusted && long > 0 {
            missed.push(inverted);
        }
    }
    old_require!(
        missed != [false, false],
        "You trusted both generators that make c too low. A pull can have either sign, \
         and the run must be long enough to show it."
    );
    old_require!(
        missed != [true],
        "You trusted a generator that makes c too high. A pull can have either sign."
    );
    old_require!(
        missed.is_empty(),
        "You trusted {} of the 3 bad generators. Is the run long enough for a shift of \
         0.15 to lie far beyond your threshold?",
        missed.len()
    );
    Ok(())
}
