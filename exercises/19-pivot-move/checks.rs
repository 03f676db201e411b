use std::collections::BTreeSet;

use monte_core::walk::{Lattice, Pivot, Proposal, Site, Symmetry};

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    10, "a move is made exactly when it is allowed" => moves;
    10, "all walks are visited equally often" => visits;
}

fn pairs(pivot: &Pivot) -> Vec<(i32, i32)> {
    pivot.walk().iter().map(|&Site([x, y, _])| (x, y)).collect()
}

fn moves(answer: &Answer, trial: &mut Trial) -> Verdict {
    let mut pivot = Pivot::straight(Lattice::Square, 9).expect("a valid length");
    for _ in 0..400 {
        let symmetry = trial.pick(&Symmetry::all(Lattice::Square)[1..]);
        let [Site([a, c, _]), Site([b, d, _])] =
            [[1, 0, 0], [0, 1, 0]].map(|unit| symmetry.apply(Site(unit)));
        let (site, before) = (trial.integer(0..=8), pairs(&pivot));
        let mut walk = before.clone();
        let accepted = answer.attempt(&mut walk, site, [a, b, c, d])?;
        let allowed = pivot.attempt(Proposal { site, symmetry });
        let joined = walk
            .windows(2)
            .all(|s| (s[0].0 - s[1].0).abs() + (s[0].1 - s[1].1).abs() == 1);
        trial
            .exact("the result and the walk", (accepted, walk.clone()), (allowed, pairs(&pivot)))
            .mistake_if(!accepted && walk != before, "A rejected move must change nothing.")
            .mistake_if(!joined, "The walk has come apart. Turn it about the chosen site.")
            .mistake_if(accepted && !allowed, "This move makes the walk meet itself.")
            .mistake_if(
                allowed && !accepted,
                "This move is allowed. Is the tail turned about the chosen site, and \
                 compared with the fixed part only?",
            )
            .verdict()?;
    }
    Ok(())
}

fn visits(answer: &Answer, trial: &mut Trial) -> Verdict {
    // Forty moves leave no measurable memory in a walk of four steps.
    let walks = answer.visits(4, 40, 70_000, &mut trial.rng())?;
    let distinct = walks.iter().collect::<BTreeSet<_>>().len();
    trial
        .exact("the number of different walks of 4 steps", distinct, 100)
        .mistake(25usize, "The first step never turns. Site 0 is a pivot too.")
        .mistake_if(
            distinct > 100,
            "There are too many, so some of them meet themselves.",
        )
        .otherwise("Can every site but the last, and every symmetry, be chosen?")
        .verdict()?;
    // Of the 100 walks, 4 have no bend, 24 have one, 48 two and 24 three.
    let mut counts = [0; 4];
    for walk in &walks {
        let bent = |s: &&[(i32, i32)]| s[0].0 != s[2].0 && s[0].1 != s[2].1;
        counts[walk.windows(3).filter(bent).count()] += 1;
    }
    trial
        .chi_squared(
            "the number of bends",
            &counts,
            &[4.0, 24.0, 48.0, 24.0],
            |bends| bends.to_string(),
        )
        .otherwise(
            "Some shapes are favoured. Does `step` try again after a rejection, or \
             choose a move more often than its inverse?",
        )
        .verdict()
}
