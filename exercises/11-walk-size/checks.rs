use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;
use crate::toolbox::square::{STEPS, compass, decode, directions, encode};

checks! {
    5, "all free walks are equally likely" => free;
    7, "all non-reversal walks are equally likely" => non_reversal;
    3, "the end-to-end distance is right" => end_to_end;
    5, "the radius of gyration is right" => gyration;
}

const WALKS: usize = 8000;

/// The weight of each sequence of three steps, given those of going straight on,
/// left, back and right.
fn weights(turns: [f64; 4]) -> Vec<f64> {
    let turn = |pair: &[usize]| turns[(4 + pair[1] - pair[0]) % 4];
    (0..64).map(|code| decode(code, 3).windows(2).map(turn).product()).collect()
}

/// Holds the first three steps of the walks, and the last three, against `turns`.
fn judge(
    trial: &mut Trial,
    walks: &[Vec<Site>],
    n: usize,
    turns: [f64; 4],
) -> Verdict {
    let mut counts = [[0; 64]; 2];
    for walk in walks {
        let directions = directions(walk, n)?;
        counts[0][encode(&directions[..3])] += 1;
        counts[1][encode(&directions[n - 3..])] += 1;
    }
    for (end, counts) in ["first", "last"].iter().zip(counts) {
        let never = |start| counts.iter().skip(start).step_by(4).all(|&c| c == 0);
        let doubled = "One turn comes twice as often as the others. Is a reversal \
                       replaced by a fixed step? Draw again instead.";
        let what = format!("the {end} three steps");
        trial
            .chi_squared(&what, &counts, &weights(turns), |code| compass(code, 3))
            .mistake(weights([1.0; 4]), "These walks are free: they do reverse.")
            .mistake(
                weights([0.0, 1.0, 1.0, 1.0]),
                "Your walks never go straight on. It is the opposite of the last \
                 step that is forbidden.",
            )
            .mistake(weights([2.0, 1.0, 0.0, 1.0]), doubled)
            .mistake(weights([1.0, 2.0, 0.0, 1.0]), doubled)
            .mistake(weights([1.0, 1.0, 0.0, 2.0]), doubled)
            .mistake_if(
                (0..4).any(never),
                "No walk sets off in one of the directions. The first step has four \
                 choices, and `below(rng, 4)` gives 0, 1, 2 or 3.",
            )
            .verdict()?;
    }
    Ok(())
}

fn free(answer: &Answer, trial: &mut Trial) -> Verdict {
    let steps = trial.integer(8..=14);
    let walks = answer.many(WALKS).free_walk(steps, &mut trial.rng())?;
    judge(trial, &walks, steps, [1.0; 4])
}

fn non_reversal(answer: &Answer, trial: &mut Trial) -> Verdict {
    let steps = trial.integer(8..=14);
    let walks = answer.many(WALKS).non_reversal_walk(steps, &mut trial.rng())?;
    judge(trial, &walks, steps, [1.0, 1.0, 0.0, 1.0])
}

/// A walk that starts away from the origin, and drifts so that its ends are apart.
fn specimen(trial: &mut Trial) -> Vec<Site> {
    let mut site = (trial.integer(2..=9), trial.integer(2..=9));
    let mut walk = vec![site];
    let onward = &STEPS[..2];
    for index in 0..trial.integer(7..=12) {
        let step = onward.get(index).copied().unwrap_or_else(|| trial.pick(onward));
        site = (site.0 + step.0, site.1 + step.1);
        walk.push(site);
    }
    walk
}

fn squared(site: Site, from: (f64, f64)) -> f64 {
    (f64::from(site.0) - from.0).powi(2) + (f64::from(site.1) - from.1).powi(2)
}

fn end_to_end(answer: &Answer, trial: &mut Trial) -> Verdict {
    for _ in 0..5 {
        let walk = specimen(trial);
        let (first, last) = (walk[0], walk[walk.len() - 1]);
        let exact = squared(last, (first.0.into(), first.1.into()));
        trial
            .close("R_e²", answer.end_to_end_squared(&walk)?, exact)
            .mistake(exact.sqrt(), "That is R_e. Leave it squared.")
            .mistake(
                squared(last, (0.0, 0.0)),
                "That is the distance from the origin, and this walk starts elsewhere.",
            )
            .verdict()?;
    }
    Ok(())
}

fn gyration(answer: &Answer, trial: &mut Trial) -> Verdict {
    for _ in 0..5 {
        let walk = specimen(trial);
        let (x, y) = walk.iter().fold((0, 0), |sum, s| (sum.0 + s.0, sum.1 + s.1));
        let about = |centre| walk.iter().map(|&s| squared(s, centre)).sum::<f64>();
        let centre = |count: f64| (f64::from(x) / count, f64::from(y) / count);
        let sites = walk.len() as f64;
        let (steps, exact) = (sites - 1.0, about(centre(sites)) / sites);
        let too_few = "A walk of N steps has N + 1 sites. Divide by their number.";
        let (whole_x, whole_y) = centre(sites);
        trial
            .close("R_g²", answer.gyration_squared(&walk)?, exact)
            .mistake(about(centre(steps)) / steps, too_few)
            .mistake(about(centre(steps)) / sites, too_few)
            .mistake(about(centre(sites)) / steps, too_few)
            .mistake(exact * sites, "That is the sum over the sites, not the mean.")
            .mistake(exact.sqrt(), "That is R_g. Leave it squared.")
            .mistake(about((0.0, 0.0)) / sites, "Measure from the centre of mass.")
            .mistake(
                about((whole_x.floor(), whole_y.floor())) / sites,
                "The centre has lost its fraction. Convert to f64 before dividing.",
            )
            .verdict()?;
    }
    Ok(())
}
