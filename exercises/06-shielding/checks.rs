use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

// The starter passes the first, so it is a condition and earns nothing.
checks! {
    0, "a pure absorber and a pure scatterer are right" => limits;
    20, "a material that does both is right" => mixture;
}

const NEUTRONS: usize = 100_000;

/// The share that crosses `depth` free paths, from the equations for the two currents.
/// A collision lets a neutron that is moving right or left go `on`, or sends it `back`,
/// with these probabilities.
fn transmission(depth: f64, on: [f64; 2], back: [f64; 2]) -> f64 {
    let (lost, drift) = (1.0 - (on[0] + on[1]) / 2.0, (on[0] - on[1]) / 2.0);
    let decay = (lost * lost - back[0] * back[1]).sqrt().max(1e-9);
    let (cosh, sinh) = ((decay * depth).cosh(), (decay * depth).sinh());
    (drift * depth).exp() / (cosh + lost / decay * sinh)
}

fn compare(answer: &Answer, trial: &mut Trial, scatter: f64) -> Verdict {
    let (depth, free_path) = (trial.between(1.5, 2.0), trial.between(1.5, 2.0));
    let fates = answer.many(NEUTRONS).gets_through(
        depth * free_path,
        free_path,
        scatter,
        &mut trial.rng(),
    )?;
    let through = fates.iter().filter(|&&through| through).count() as u64;
    let fair =
        |depth, scatter| transmission(depth, [scatter / 2.0; 2], [scatter / 2.0; 2]);
    let (right, left) = (scatter.min(0.5), (scatter - 0.5).max(0.0));
    trial
        .proportion(
            "the share that gets through",
            through,
            NEUTRONS as u64,
            fair(depth, scatter),
        )
        .mistake(
            fair(depth * free_path * free_path, scatter),
            "The flights are too short. `free_path` is their mean, not their rate.",
        )
        .mistake(
            fair(depth, 1.0 - scatter),
            "`scatter` is the chance of surviving, not of being absorbed.",
        )
        .mistake(
            transmission(depth, [0.0; 2], [scatter; 2]),
            "Every collision turns the neutron round.",
        )
        .mistake(
            transmission(depth, [right, left], [left, right]),
            "Too many survivors go to the right. Is the choice of direction \
             independent of the choice to survive?",
        )
        .verdict()
}

fn limits(answer: &Answer, trial: &mut Trial) -> Verdict {
    compare(answer, trial, 0.0)?;
    compare(answer, trial, 1.0)
}

fn mixture(answer: &Answer, trial: &mut Trial) -> Verdict {
    let scatter = trial.between(0.6, 0.7);
    compare(answer, trial, scatter)
}
