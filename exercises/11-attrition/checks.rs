use monte_core::walk::{Lattice, enumerate, published};

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    10, "the share that survives is c_n/(4·3ⁿ⁻¹)" => survival;
    6, "the end-to-end distances have the exact distribution" => distances;
    4, "the attrition constant is right" => constant;
}

/// The share of walks with `choices` choices after the first step that avoid themselves.
fn share(steps: usize, choices: f64) -> f64 {
    let count = published::count(Lattice::Square, steps).expect("it is published");
    count as f64 / (4.0 * choices.powi(steps as i32 - 1))
}

fn survival(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (walks, steps) = (trial.integer(40_000..=50_000), trial.integer(80..=100));
    let alive = answer.survivors(walks, steps, &mut trial.rng())?;
    old_require!(
        alive.len() == steps + 1 && alive[..2] == [walks; 2],
        "There should be {} counts, for 0 to {steps} steps, and the first two should \
         be {walks}. You gave {}, starting {:?}.",
        steps + 1,
        alive.len(),
        &alive[..alive.len().min(2)]
    );
    old_require!(
        alive[steps] < walks / 2,
        "Most of your walks survive. One that collides must be given up, and not \
         allowed to try another step."
    );
    old_require!(
        alive.is_sorted_by(|earlier, later| earlier >= later),
        "A count rises with n. A walk that has collided stays dead."
    );
    let (middle, late) = (trial.integer(8..=15), trial.integer(25..=50));
    for n in [4, middle, late] {
        trial
            .proportion(&format!("step {n}"), alive[n], walks, share(n, 3.0))
            .mistake(
                share(n, 4.0),
                "That is the survival of free walks. Never offer the step back.",
            )
            .mistake(share(n + 1, 3.0), "That is the count for one step later.")
            .mistake_if(
                alive[4] == walks,
                "No walk dies at step 4, by closing a square. Is the origin marked as \
                 visited? Does entry n come after step n?",
            )
            .verdict()?;
    }
    let again = answer.survivors(walks / 10, steps, &mut trial.rng())?;
    old_require!(
        again != answer.survivors(walks / 10, steps, &mut trial.rng())?,
        "Two runs gave the same counts. Do the steps come from `rng`?"
    );
    Ok(())
}

fn distances(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (walks, steps) = (trial.integer(20_000..=30_000), trial.integer(8..=10));
    let distances = answer.end_distances(walks, steps, &mut trial.rng())?;
    let kept = distances.len() as u64;
    trial
        .proportion("the share of walks kept", kept, walks, share(steps, 3.0))
        .mistake(1.0, "Every walk has an entry. Keep only those that survive.")
        .mistake(share(steps - 1, 3.0), "The walks are one step too short.")
        .verdict()?;

    let census = enumerate(Lattice::Square, steps).expect("the walks are short");
    let exact = &census[steps].by_end_to_end_squared;
    let mut counts = vec![0; exact.len()];
    for distance in distances {
        match counts.get_mut(distance as usize) {
            Some(count) => *count += 1,
            None => old_fail!("No walk of {steps} steps has R_e² = {distance}."),
        }
    }
    let weights: Vec<f64> = exact.iter().map(|&walks| walks as f64).collect();
    trial
        .chi_squared("R_e²", &counts, &weights, |squared| squared.to_string())
        .mistake_if(
            counts[steps + 1..].iter().all(|&count| count == 0),
            "No value exceeds the number of steps. Return x² + y², with no root.",
        )
        .verdict()
}

fn constant(answer: &Answer, trial: &mut Trial) -> Verdict {
    let walks = trial.between(1e6, 9e6);
    let alive: Vec<u64> =
        (0..=60).map(|n| (walks * share(n.max(1), 3.0)) as u64).collect();
    let (from, to) = (trial.integer(10..=25), trial.integer(40..=60));
    let (ratio, gap) = (alive[from] as f64 / alive[to] as f64, (to - from) as f64);
    let exact = ratio.ln() / gap;
    trial
        .close("λ", answer.attrition_constant(&alive, from, to)?, exact)
        .mistake(-exact, "The sign is wrong: λ is positive when the counts fall.")
        .mistake(ratio.log10() / gap, "Use the natural logarithm, `ln`.")
        .mistake(ratio.ln(), "Divide by the number of steps between the two counts.")
        .mistake(ratio.floor().ln() / gap, "Convert to f64 before dividing.")
        .verdict()
}
