use monte_core::walk::{Lattice, published};

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    10, "the mean agrees with the exact series" => series;
}

fn series(answer: &Answer, trial: &mut Trial) -> Verdict {
    let steps = trial.integer(12..=16);
    let found = answer.many(50).mean_square(steps, 12_000, &mut trial.rng())?;
    let exact = published::mean_end_to_end_squared(Lattice::Square, steps)
        .expect("the series reaches this far");
    let mean = found.iter().sum::<f64>() / found.len() as f64;
    trial
        .mean("the mean squared distance", &found, exact, 0.006 * exact)
        .mistake_if(
            mean > exact,
            "Open walks count for too much. Is the old walk counted again after every \
             rejected pivot?",
        )
        .otherwise(
            "The walks are too small. Does every attempt add exactly one walk to both \
             the total and the count?",
        )
        .verdict()
}
