use monte_core::ising::exact::finite_lattice;

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    10, "the energy agrees with Kaufman's formula" => energy;
}

fn energy(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (size, t) = (trial.integer(4..=5), trial.between(2.4, 2.8));
    let found = answer.many(40).mean_energy(size, t, 4000, &mut trial.rng())?;
    let exact = finite_lattice(size, t).expect("T is positive").energy;
    let mean = found.iter().sum::<f64>() / found.len() as f64;
    trial
        .mean("the energy per spin", &found, exact, 0.015)
        .mistake_if(
            mean < exact,
            "Ordered configurations count for too much. Does the moment of a \
             measurement, or its weight, depend on the sizes of the clusters?",
        )
        .otherwise(
            "Disordered configurations count for too much. No measurement may be \
             skipped or repeated because of the size of a cluster.",
        )
        .verdict()
}
