use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;
use crate::toolbox::square::{STEPS, compass, directions, encode};

// The starter passes the first, so it is a condition and earns nothing.
checks! {
    0, "every walk avoids itself" => avoiding;
    10, "the 100 walks of four steps are equally likely" => short;
    10, "longer walks have the exact distribution of sizes" => long;
}

const SECOND_CHANCE: &str = "That is what comes of trying another step after a \
    collision: a walk with fewer ways to go on takes each of them more often.";
const KEPT_PART: &str = "Some walks are favoured. Does any part of a walk outlive its \
    collision?";

/// From listing every walk of 16 steps: how many there are, the sum of their contacts,
/// and the sum of the squares. The listing is too slow to repeat in every check.
const CONTACTS: [f64; 3] = [17_245_332.0, 40_422_544.0, 144_263_760.0];

fn avoiding(answer: &Answer, trial: &mut Trial) -> Verdict {
    let steps = trial.integer(12..=16);
    for walk in answer.many(300).self_avoiding_walk(steps, &mut trial.rng())? {
        directions(&walk, steps)?;
        if let Some(n) = (1..=steps).find(|&n| walk[..n].contains(&walk[n])) {
            old_fail!("A walk visits {:?} twice.", walk[n]);
        }
    }
    Ok(())
}

/// Visits each self-avoiding walk, with its weight if collisions are tried again.
fn each_walk(
    walk: &mut Vec<Site>,
    steps: usize,
    weight: f64,
    visit: &mut dyn FnMut(&[Site], f64),
) {
    if walk.len() > steps {
        return visit(walk, weight);
    }
    let (x, y) = walk[walk.len() - 1];
    let mut free = STEPS.map(|(dx, dy)| (x + dx, y + dy)).to_vec();
    free.retain(|site| !walk.contains(site));
    for &site in &free {
        walk.push(site);
        each_walk(walk, steps, weight / free.len() as f64, visit);
        walk.pop();
    }
}

/// Sorts walks into `classes` by `class`, and compares with the enumeration.
fn judge(
    (answer, trial): (&Answer, &mut Trial),
    (what, steps, classes): (&str, usize, usize),
    class: impl Fn(&[Site]) -> usize,
    label: impl Fn(usize) -> String,
) -> Verdict {
    let (mut fair, mut retried) = (vec![0.0; classes], vec![0.0; classes]);
    each_walk(&mut vec![(0, 0)], steps, 1.0, &mut |walk, weight| {
        fair[class(walk)] += 1.0;
        retried[class(walk)] += weight;
    });
    let mut counts = vec![0; classes];
    for walk in answer.many(30_000).self_avoiding_walk(steps, &mut trial.rng())? {
        directions(&walk, steps)?;
        counts[class(&walk)] += 1;
    }
    trial
        .chi_squared(what, &counts, &fair, label)
        .mistake(retried, SECOND_CHANCE)
        .otherwise(KEPT_PART)
        .verdict()
}

fn short(answer: &Answer, trial: &mut Trial) -> Verdict {
    let shape = |walk: &[Site]| encode(&directions(walk, 4).unwrap_or_default());
    judge((answer, trial), ("the walks", 4, 256), shape, |code| compass(code, 4))
}

fn long(answer: &Answer, trial: &mut Trial) -> Verdict {
    let steps = trial.integer(8..=9);
    let size =
        |walk: &[Site]| (walk[steps].0.pow(2) + walk[steps].1.pow(2)) as usize;
    let classes = steps * steps + 1;
    judge((answer, trial), ("R_e²", steps, classes), size, |size| {
        size.to_string()
    })?;

    // Taking back a few steps is very nearly fair, and shows best in the contacts.
    let [walks, sum, squares] = CONTACTS;
    let (mean, samples) = (sum / walks, 120_000);
    let deviation = ((squares / walks - mean * mean) / f64::from(samples)).sqrt();
    let found = answer.mean_contacts(16, samples, &mut trial.rng())?;
    trial
        .normal(
            "how often a walk of 16 steps touches itself",
            found,
            mean,
            deviation,
        )
        .otherwise(KEPT_PART)
        .verdict()
}
