use statrs::function::factorial::binomial;

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    12, "the number of walls has the Boltzmann distribution" => walls;
    8, "at infinite temperature every state is equally likely" => infinite;
}

/// For many rings after 60 sweeps, how many have each value of `count`, from 0 to 8.
fn tally(
    answer: &Answer,
    temperature: f64,
    count: fn(&[i32]) -> usize,
    trial: &mut Trial,
) -> Result<[u64; 9], Failure> {
    let mut counts = [0; 9];
    for ring in answer.many(3000).ring_after(60, temperature, &mut trial.rng())? {
        old_require!(
            ring.iter().all(|spin| spin.abs() == 1),
            "A spin must be +1 or −1: {ring:?}"
        );
        counts[count(&ring)] += 1;
    }
    Ok(counts)
}

fn walls(answer: &Answer, trial: &mut Trial) -> Verdict {
    let t = trial.between(2.0, 3.0);
    let count =
        |ring: &[i32]| (0..8).filter(|&i| ring[i] != ring[(i + 1) % 8]).count();
    let counts = tally(answer, t, count, trial)?;
    // Walls come in pairs, may stand on any bonds, and cost 2 each.
    let weights = |t: f64| -> Vec<f64> {
        let weight = |k: u64| binomial(8, k) * (-2.0 * k as f64 / t).exp();
        (0..=8).map(|k| if k % 2 == 0 { weight(k) } else { 0.0 }).collect()
    };
    trial
        .chi_squared(
            &format!("the walls at T = {t}"),
            &counts,
            &weights(t),
            |k| k.to_string(),
        )
        .mistake(
            weights(2.0 * t),
            "The ring is at twice the temperature. A wall costs 2.",
        )
        .mistake_if(
            counts[3..].iter().all(|&count| count == 0),
            "There are never more than two walls: most states cannot be reached. Which \
             flips are certain, and in what order are they tried?",
        )
        .verdict()
}

fn infinite(answer: &Answer, trial: &mut Trial) -> Verdict {
    let up = |ring: &[i32]| ring.iter().filter(|&&spin| spin > 0).count();
    let counts = tally(answer, f64::INFINITY, up, trial)?;
    let weights: Vec<f64> = (0..=8).map(|k| binomial(8, k)).collect();
    let even_only = counts.iter().skip(1).step_by(2).all(|&count| count == 0);
    trial
        .chi_squared(
            "the number of up spins at T = ∞",
            &counts,
            &weights,
            |k| k.to_string(),
        )
        .mistake_if(
            counts[1..8].iter().all(|&count| count == 0),
            "Every spin flips exactly once a sweep, so the ring only blinks.",
        )
        .mistake_if(
            even_only,
            "The number of up spins is always even. Every flip is accepted, so a fixed \
             number of steps cannot mix the two parities.",
        )
        .verdict()
}
