use monte_core::percolation::{Clusters, binomial_probabilities};

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    12, "small lattices first span at the right moment" => small;
    6, "so does a large one" => large;
    7, "the curve is right for a small lattice" => curve;
    5, "and for a large one" => long_curve;
}

const MISSED: &str = "A path was missed. Join all four neighbours, by their roots.";

/// A random order of the sites, and its K.
fn filling(trial: &mut Trial, size: usize) -> (Vec<usize>, usize) {
    let mut order: Vec<usize> = (0..size * size).collect();
    (1..order.len()).for_each(|i| order.swap(i, trial.integer(0..=i)));
    let mut lattice = Clusters::new(size).expect("the size is allowed");
    let before = order.iter().take_while(|&&site| {
        lattice.occupy(site);
        !lattice.spans()
    });
    let first = before.count() + 1;
    (order, first)
}

fn small(answer: &Answer, trial: &mut Trial) -> Verdict {
    let column = answer.first_spanning(3, &[1, 4, 7, 0, 2, 3, 5, 6, 8])?;
    trial
        .exact("K when the middle column comes first", column, 3)
        .mistake(
            2_usize,
            "K counts the sites, and so is one more than the last index.",
        )
        .mistake_if(column > 3, MISSED)
        .verdict()?;
    let wrapped = answer.first_spanning(3, &[2, 3, 6, 8, 0, 1, 4, 5, 7])?;
    trial
        .exact("K", wrapped, 5)
        .mistake(3_usize, "The end of one row is not next to the start of the next.")
        .verdict()?;
    for round in 0..300 {
        let size = 1 + round / 40;
        let (order, first) = filling(trial, size);
        let found = answer.first_spanning(size, &order)?;
        trial
            .exact("K", found, first)
            .mistake_if(found > first, MISSED)
            .mistake_if(
                found < first,
                "There is no path yet. Sites join only along edges.",
            )
            .verdict()?;
    }
    Ok(())
}

fn large(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (order, first) = filling(trial, 400);
    trial
        .exact("K for a side of 400", answer.first_spanning(400, &order)?, first)
        .verdict()
}

fn judge_curve(answer: &Answer, trial: &mut Trial, size: usize) -> Verdict {
    let firsts: Vec<usize> = (0..7).map(|_| filling(trial, size).1).collect();
    let sites = size * size;
    // Beside one of the values of K, so that the curve is not flat.
    let p = (firsts[0] as f64 - trial.between(0.2, 0.8)) / sites as f64;
    let binomial = binomial_probabilities(sites, p);
    let mean = |score: &dyn Fn(usize) -> f64| {
        firsts.iter().map(|&k| score(k)).sum::<f64>() / 7.0
    };
    let found = answer.spanning(size, &firsts, p)?;
    let tolerance = 1e-6;
    let at_fixed_composition = mean(&|k| f64::from(k as f64 <= p * sites as f64));
    trial
        .within(
            "the spanning probability",
            found,
            mean(&|k| binomial[k..].iter().sum()),
            tolerance,
        )
        .mistake_if(
            size > 100 && (found == 0.0 || !found.is_finite()),
            "A term has left the range of a float. Work with logarithms.",
        )
        .mistake(
            mean(&|k| binomial[k + 1..].iter().sum()),
            "A lattice with exactly K sites spans too.",
        )
        // This can be 0 too, and as a `mistake` it would outrank the underflow.
        .mistake_if(
            (found - at_fixed_composition).abs() < tolerance,
            "That is the curve at fixed composition. Average over the binomial.",
        )
        .verdict()
}

fn curve(answer: &Answer, trial: &mut Trial) -> Verdict {
    (3..=8).try_for_each(|size| judge_curve(answer, trial, size))
}

fn long_curve(answer: &Answer, trial: &mut Trial) -> Verdict {
    judge_curve(answer, trial, 128)
}
