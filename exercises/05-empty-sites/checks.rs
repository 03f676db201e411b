use monte_core::battery::empty_sites;

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    5, "the exact mean" => mean;
    8, "a good generator leaves that many sites empty" => good;
    7, "RANDU is caught" => randu;
}

fn mean(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (side, visits) = (trial.integer(3..=6usize), trial.integer(20..=60u64));
    let sites = side.pow(3) as f64;
    let exact = (0..visits).fold(sites, |left, _| left - left / sites);
    trial
        .close(
            "the mean number of empty sites",
            answer.expected(side, visits)?,
            exact,
        )
        .mistake(
            sites * (-(visits as f64) / sites).exp(),
            "That is the limit for a large lattice. Give the exact mean.",
        )
        .mistake(
            exact / sites,
            "That is the fraction of the sites. Give their number.",
        )
        .verdict()
}

fn good(answer: &Answer, trial: &mut Trial) -> Verdict {
    let side = trial.integer(24..=30usize);
    let (sites, visits) = (side.pow(3) as f64, 2 * side.pow(3));
    let found = answer.empty_sites(side, visits as u64, &mut trial.rng())? as f64;
    let chance = empty_sites(&vec![0.0; 3 * visits], side);
    trial
        .normal("the number of empty sites", found, chance.mean, chance.sd)
        .mistake(sites - chance.mean, "That is the number of sites that were visited.")
        .mistake(sites - side as f64, "Only a line of sites is visited. Draw x, y and z separately, and give each site its own index.")
        .otherwise("Can every coordinate from 0 to L − 1 occur, each as often?")
        .verdict()
}

fn randu(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (side, visits) = (24, 30_000);
    let start = trial.word() >> 33 | 1;
    let outputs =
        std::iter::successors(Some(start), |x| Some(65539 * x % (1 << 31)));
    let numbers: Vec<f64> =
        outputs.take(3 * visits).map(|x| x as f64 / 2f64.powi(31)).collect();
    let mut rng = trial.scripted(&numbers);
    let found = answer.empty_sites(side, visits as u64, &mut rng)?;
    old_require!(
        rng.draws() == 3 * visits as u64,
        "Use three numbers for each visit, or the test cannot see a fault in triples."
    );
    trial
        .exact(
            "the number of sites that RANDU leaves empty",
            found,
            empty_sites(&numbers, side).empty,
        )
        .otherwise("Take each coordinate as the whole part of Lξ.")
        .verdict()
}
