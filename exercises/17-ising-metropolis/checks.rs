use monte_core::ising::exact::{DensityOfStates, finite_lattice};
use monte_core::ising::{Lattice, Model};

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    10, "one attempt flips each spin with the Metropolis probability" => attempt;
    8, "e and |m| agree with the sum over all states" => averages;
    7, "c agrees with the sum over all states" => heat;
    5, "a larger lattice is warmed up before it is measured" => warm;
}

fn attempt(answer: &Answer, trial: &mut Trial) -> Verdict {
    // Three spins down, placed so that flips of every cost are on offer.
    let mut lattice = Lattice::aligned(4).expect("the size is allowed");
    [0, 1, 7].into_iter().for_each(|site| lattice.flip(site));
    let (t, h) = (trial.between(3.0, 4.0), trial.between(0.5, 0.9));
    let mut counts = [0; 17];
    for sites in
        answer.many(50_000).changes(lattice.spins(), 4, t, h, &mut trial.rng())?
    {
        old_require!(sites.len() <= 1, "One attempt changed {} spins.", sites.len());
        counts[sites.first().map_or(16, |&site| site)] += 1;
    }

    // The chance of a flip at each site, and then of none, for a rule in ΔE/T.
    let chances = |field: f64, rule: &dyn Fn(f64) -> f64| {
        let model = Model::new(t, field).expect("the temperature is positive");
        let cost = |site| {
            model.flip_cost(lattice.spins()[site], lattice.neighbour_sum(site))
        };
        let mut chances: Vec<f64> =
            (0..16).map(|site| rule(cost(site) / t).min(1.0) / 16.0).collect();
        chances.push(1.0 - chances.iter().sum::<f64>());
        chances
    };
    let metropolis = |x: f64| (-x).exp();
    let label =
        |site| if site < 16 { format!("site {site}") } else { "none".into() };
    trial
        .chi_squared("the spin that flips", &counts, &chances(h, &metropolis), label)
        .mistake(
            chances(h, &f64::exp),
            "Flips that raise E are the ones favoured. Check the sign of ΔE.",
        )
        .mistake(
            chances(h, &|x| (-x / 2.0).exp()),
            "ΔE is half of what it should be.",
        )
        .mistake(
            chances(h, &|x| (-x * t * t).exp()),
            "Divide ΔE by T; do not multiply.",
        )
        .mistake(
            chances(h, &|x| 1.0 / (1.0 + x.exp())),
            "That is the heat bath: sound, but not Metropolis.",
        )
        .mistake(chances(0.0, &metropolis), "The field is missing from ΔE.")
        .mistake(chances(-h, &metropolis), "The field has the wrong sign in ΔE.")
        .mistake_if(
            counts[16] == 0,
            "Every attempt flips a spin. After a rejection the old state must count \
             again: do not try until a flip succeeds.",
        )
        .mistake_if(counts[..16].contains(&0), "Some sites are never picked.")
        .verdict()
}

/// The three averages that `simulate` returns.
type Run = (f64, f64, f64);

/// Independent runs on the 4 × 4 lattice.
fn runs(answer: &Answer, trial: &mut Trial) -> Result<(Model, Vec<Run>), Failure> {
    let (t, h) = (trial.between(2.6, 3.0), trial.between(0.25, 0.3));
    let runs = answer.many(50).simulate(4, t, h, 200, 1000, &mut trial.rng())?;
    Ok((Model::new(t, h).expect("the temperature is positive"), runs))
}

fn states() -> DensityOfStates {
    DensityOfStates::enumerate(4).expect("the lattice is small")
}

fn averages(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (model, runs) = runs(answer, trial)?;
    let exact = states().averages(model);
    let (e, m): (Vec<f64>, Vec<f64>) = runs.iter().map(|run| (run.0, run.1)).unzip();
    let of_bonds = exact.energy + model.field() * exact.magnetisation;
    let total = "That is the total. Divide by the number of spins.";
    trial
        .mean("the energy per spin", &e, exact.energy, 0.02)
        .mistake(16.0 * exact.energy, total)
        .mistake(exact.energy + of_bonds, "Each bond is counted from both ends.")
        .mistake(of_bonds, "The measured energy lacks the field's term.")
        .mistake(1.2 * exact.energy, "Are the sweeps of the warm-up in the sum?")
        .mistake(exact.energy / 1.2, "Divide by the number of measurements alone.")
        .verdict()?;
    trial
        .mean("|m|", &m, exact.abs_magnetisation, 0.02)
        .mistake(16.0 * exact.abs_magnetisation, total)
        .mistake(
            exact.magnetisation,
            "That is ⟨m⟩. Take the absolute value of each measurement.",
        )
        .verdict()
}

fn heat(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (model, runs) = runs(answer, trial)?;
    let (exact, t) = (states().averages(model), model.temperature());
    // A variance about a run's own mean is too small by that mean's squared error.
    // Adding it back leaves no bias, however correlated the sweeps.
    let unbiased =
        |&(e, _, c): &(f64, f64, f64)| c + 16.0 * ((e - exact.energy) / t).powi(2);
    let heats: Vec<f64> = runs.iter().map(unbiased).collect();
    let mean = runs.iter().map(|run| run.2).sum::<f64>() / runs.len() as f64;
    let is_scaled =
        |factor: f64| (mean / exact.specific_heat / factor - 1.0).abs() < 0.15;
    trial
        .mean("the specific heat", &heats, exact.specific_heat, 0.02)
        .mistake_if(
            is_scaled(1.0 / 256.0) || is_scaled(1.0 / 16.0),
            "Your c is too small by a power of L². The formula needs the variance of \
             the total energy, not of the energy per spin.",
        )
        .mistake_if(is_scaled(16.0), "That is the whole lattice's. Divide by L².")
        .mistake_if(is_scaled(t), "Divide by T², not by T.")
        .verdict()
}

fn warm(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (size, t) = (trial.integer(10..=12), trial.between(4.0, 5.0));
    let runs = answer.many(60).simulate(size, t, 0.0, 40, 2, &mut trial.rng())?;
    answer.simulate(16, 1.0, 0.0, 0, 2, &mut trial.rng()).explain(
        "overflow",
        "A sum of many spins does not fit in an `i8`. Convert each first.",
    )?;
    let energies: Vec<f64> = runs.iter().map(|run| run.0).collect();
    let exact = finite_lattice(size, t).expect("the lattice is allowed").energy;
    trial
        .mean("the energy per spin", &energies, exact, 0.05)
        .mistake_if(
            energies.iter().sum::<f64>() / 60.0 < exact,
            "The energy is too low, as if the lattice remembered its ordered start. Do \
             `warmup` unmeasured sweeps come first, each of L² attempts?",
        )
        .verdict()
}
