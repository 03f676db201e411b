use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    3, "independent sites have the right probabilities" => independent;
    3, "the fixed composition is exact" => composition;
    4, "every arrangement of it is equally likely" => arrangements;
}

const SITES: usize = 5;

/// How often each arrangement occurs. Bit i of its number is site i.
fn tally(alloys: &[Vec<bool>]) -> Result<Vec<u64>, Failure> {
    let mut counts = vec![0; 1 << SITES];
    for alloy in alloys {
        old_require!(
            alloy.len() == SITES,
            "{SITES} sites were asked for, not {}.",
            alloy.len()
        );
        counts[alloy.iter().rev().fold(0, |bits, &a| 2 * bits + usize::from(a))] +=
            1;
    }
    Ok(counts)
}

fn spelling(bits: usize) -> String {
    (0..SITES).map(|site| if bits >> site & 1 == 1 { 'A' } else { 'B' }).collect()
}

fn independent(answer: &Answer, trial: &mut Trial) -> Verdict {
    let p = trial.between(0.3, 0.4);
    let counts =
        tally(&answer.many(20_000).independent(SITES, p, &mut trial.rng())?)?;
    let chances = |p: f64| -> Vec<f64> {
        let chance = |k: i32| p.powi(k) * (1.0 - p).powi(SITES as i32 - k);
        (0..1_u32 << SITES).map(|bits| chance(bits.count_ones() as i32)).collect()
    };
    trial
        .chi_squared("the arrangements", &counts, &chances(p), spelling)
        .mistake(chances(1.0 - p), "A and B are the wrong way round.")
        .verdict()
}

fn composition(answer: &Answer, trial: &mut Trial) -> Verdict {
    let sites = trial.integer(50..=100);
    for atoms in [trial.integer(20..=40), 0, 1, sites] {
        for alloy in answer.many(50).fixed(sites, atoms, &mut trial.rng())? {
            trial.exact("the number of sites", alloy.len(), sites).verdict()?;
            let found = alloy.iter().filter(|&&is_a| is_a).count();
            trial
                .exact("the number of A atoms", found, atoms)
                .mistake_if(
                    found < atoms,
                    "Some are missing. Can two land on one site?",
                )
                .verdict()?;
        }
    }
    Ok(())
}

fn arrangements(answer: &Answer, trial: &mut Trial) -> Verdict {
    let atoms = trial.integer(2..=3);
    let counts =
        tally(&answer.many(30_000).fixed(SITES, atoms, &mut trial.rng())?)?;
    let allowed: Vec<usize> = (0..1_usize << SITES)
        .filter(|bits| bits.count_ones() as usize == atoms)
        .collect();
    let counts: Vec<u64> = allowed.iter().map(|&bits| counts[bits]).collect();
    old_require!(
        counts.iter().sum::<u64>() == 30_000,
        "The composition must be exact first."
    );
    trial
        .chi_squared("the arrangements", &counts, &[0.1; 10], |i| {
            spelling(allowed[i])
        })
        .otherwise(
            "Some sites are favoured. In one pass, the chance must follow the atoms \
             and sites that are left. In a shuffle, swap entry i with one of 0..=i.",
        )
        .verdict()
}
