use monte_core::markov::Chain;

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    6, "reducible chains are recognised" => reducible;
    8, "rings and loops have the right periods" => periods;
    6, "random chains are judged rightly" => random;
}

/// The chain that chooses evenly among the arrows that leave each state.
fn matrix(states: usize, arrow: impl Fn(usize, usize) -> bool) -> Vec<Vec<f64>> {
    let row = |from: usize| {
        let exits = (0..states).filter(|&to| arrow(from, to)).count() as f64;
        (0..states).map(|to| f64::from(arrow(from, to)) / exits).collect()
    };
    (0..states).map(row).collect()
}

fn reducible(answer: &Answer, trial: &mut Trial) -> Verdict {
    let n = trial.integer(3..=8);
    let advice =
        "Every state must be able both to reach state 0 and to be reached from it.";
    for (what, w) in [
        ("a chain that can only stay or go up", matrix(n, |x, y| y >= x)),
        ("a chain that can only stay or go down", matrix(n, |x, y| y <= x)),
        ("a chain that keeps its parity", matrix(n, |x, y| x % 2 == y % 2)),
    ] {
        trial.exact(what, answer.period(&w)?, None).otherwise(advice).verdict()?;
    }
    let slow = [vec![1.0, 1e-200], vec![1e-200, 1.0]];
    trial
        .exact(
            "two states joined with probability 1e-200",
            answer.period(&slow)?,
            Some(1),
        )
        .mistake(
            None,
            "A tiny probability is still an arrow. Compare with 0 exactly.",
        )
        .verdict()
}

fn periods(answer: &Answer, trial: &mut Trial) -> Verdict {
    let half = trial.integer(2..=7usize);
    let ring = |n: usize| matrix(n, |x, y| y == (x + 1) % n || x == (y + 1) % n);
    let odd = 2 * half + 1;
    trial
        .exact("a single state", answer.period(&[vec![1.0]])?, Some(1))
        .verdict()?;
    trial
        .exact("a ring of even length", answer.period(&ring(2 * half))?, Some(2))
        .verdict()?;
    trial
        .exact("a ring of odd length", answer.period(&ring(odd))?, Some(1))
        .mistake(
            Some(2),
            "The period is not the shortest return, but the divisor of them all.",
        )
        .verdict()?;
    let cycle = matrix(odd, |x, y| y == (x + 1) % odd);
    trial.exact("a one-way ring", answer.period(&cycle)?, Some(odd)).verdict()?;
    let resting = matrix(odd, |x, y| y == (x + 1) % odd || (x == half && y == half));
    trial
        .exact(
            "a one-way ring with one resting place",
            answer.period(&resting)?,
            Some(1),
        )
        .mistake(
            Some(odd),
            "A return can take more steps than there are states. Look further.",
        )
        .verdict()
}

fn random(answer: &Answer, trial: &mut Trial) -> Verdict {
    for _ in 0..100 {
        // A one-way ring with a few short cuts, and sometimes one link redirected.
        let n = trial.integer(2..=12usize);
        let mut arrows: Vec<_> = (0..n).map(|x| (x, (x + 1) % n)).collect();
        if trial.uniform() < 0.3 {
            arrows[trial.integer(0..=n - 1)].1 = trial.integer(0..=n - 1);
        }
        for _ in 0..trial.integer(0..=2) {
            arrows.push((trial.integer(0..=n - 1), trial.integer(0..=n - 1)));
        }
        let w = matrix(n, |x, y| arrows.contains(&(x, y)));
        let chain = Chain::from_rows(&w).expect("every state has an exit");
        let expected = chain.is_irreducible().then(|| chain.period() as usize);
        let what = format!("the chain with the arrows {arrows:?}");
        trial.exact(&what, answer.period(&w)?, expected).verdict()?;
    }
    Ok(())
}
