use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    4, "at low temperature a whole domain flips, and is counted" => domain;
    4, "any site can start a cluster" => start;
    6, "a bond is made with the right probability" => bond;
    6, "every bond has its own chance" => loops;
}

/// A 4 × 4 chessboard whose fields are `width` by `height` spins.
fn board(width: usize, height: usize) -> Vec<i8> {
    (0..16).map(|site| [1, -1][(site % 4 / width + site / 4 / height) % 2]).collect()
}

fn domain(answer: &Answer, trial: &mut Trial) -> Verdict {
    for _ in 0..20 {
        // Two stripes, of which one crosses the edge of the lattice.
        let size: usize = trial.integer(5..=9);
        let rows = trial.integer(1..=2);
        let inner = |site: usize| (1..=rows).contains(&(site / size));
        let before: Vec<i8> =
            (0..size * size).map(|site| if inner(site) { 1 } else { -1 }).collect();
        let mut after = before.clone();
        let count = answer.flip_cluster(&mut after, size, 0.01, &mut trial.rng())?;
        let flipped = before.iter().zip(&after).filter(|(a, b)| a != b).count();
        old_require!(
            flipped > 1,
            "At T = 0.01 every aligned neighbour should join, but only {flipped} spins \
             flipped. A bond is made with probability 1 − exp(−2/T)."
        );
        old_require!(
            after == [1].repeat(size * size) || after == [-1].repeat(size * size),
            "At T = 0.01 exactly one of the two stripes should flip. Do only aligned \
             spins join, and do the neighbours of every member get their turn?"
        );
        trial
            .exact("the number returned", count, flipped)
            .mistake(flipped - 1, "The first spin belongs to the cluster too.")
            .verdict()?;
    }
    Ok(())
}

/// A cluster with no member would be taken for a fault of the bonds.
fn lone_spin(answer: &Answer, trial: &mut Trial) -> Verdict {
    let mut spins = board(1, 1);
    answer.flip_cluster(&mut spins, 4, 2.0, &mut trial.rng())?;
    old_require!(
        spins != board(1, 1),
        "No spin flipped. The first site is always a member."
    );
    Ok(())
}

fn start(answer: &Answer, trial: &mut Trial) -> Verdict {
    lone_spin(answer, trial)?;
    let (sites, _) = answer.tally(&board(1, 1), 4, 2.0, 8000, &mut trial.rng())?;
    trial
        .chi_squared("the first site", &sites, &[1.0; 16], |site| site.to_string())
        .otherwise("The first site must be drawn evenly from all size × size sites.")
        .verdict()
}

fn bond(answer: &Answer, trial: &mut Trial) -> Verdict {
    lone_spin(answer, trial)?;
    // Every spin has just one aligned neighbour.
    let (t, steps) = (trial.between(1.5, 2.3), 20_000);
    let (_, sizes) = answer.tally(&board(2, 1), 4, t, steps, &mut trial.rng())?;
    trial
        .proportion(
            "the share of bonds made",
            sizes[2],
            steps,
            1.0 - (-2.0 / t).exp(),
        )
        .mistake(1.0 - (-1.0 / t).exp(), "Breaking a bond costs 2, not 1.")
        .mistake((-2.0 / t).exp(), "That is the chance of refusing the bond.")
        .verdict()
}

fn loops(answer: &Answer, trial: &mut Trial) -> Verdict {
    lone_spin(answer, trial)?;
    // Every domain is a ring of four spins.
    let t = trial.between(1.8, 2.6);
    let (_, sizes) = answer.tally(&board(2, 2), 4, t, 20_000, &mut trial.rng())?;
    let q = (-2.0 / t).exp();
    let p = 1.0 - q;
    let law = |three: f64| {
        vec![q * q, 2.0 * p * q * q, three, 1.0 - q * q * (1.0 + 2.0 * p) - three]
    };
    let what = "the cluster's size, in a domain of 2 × 2 spins";
    trial
        .chi_squared(what, &sizes[1..5], &law(3.0 * (p * q).powi(2)), |i| {
            (i + 1).to_string()
        })
        .mistake(
            law(3.0 * p * p * q),
            "A spin that was refused once never joins. It must get another chance \
             from each member that it touches.",
        )
        .verdict()
}
