use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    0, "the words are uniform, and come from at most 8 of R250's each" => uniform;
    20, "no triplet of leading bits is correlated" => triplets;
}

const REACH: usize = 1000;
/// The search compares 64 times this many triplets at each pair of lags.
const BLOCKS: usize = 16;

fn uniform(answer: &Answer, trial: &mut Trial) -> Verdict {
    // So few words of a register are independent, even unmended.
    let (words, draws) = answer.words(trial.word(), 200)?;
    old_require!(draws > 0, "The words must be made from those of `rng`.");
    old_require!(draws <= 8 * words.len(), "You may draw at most 8 words for each.");
    let fractions: Vec<f64> =
        words.iter().map(|&w| w as f64 / 2f64.powi(64)).collect();
    trial
        .kolmogorov("the words, as fractions", &fractions, |x| x.clamp(0.0, 1.0))
        .otherwise("The words are no longer uniform.")
        .verdict()
}

fn triplets(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (words, _) = answer.words(trial.word(), REACH + 64 * BLOCKS)?;
    let pack =
        |words: &[u64]| words[..64].iter().fold(0, |bits, w| bits << 1 | w >> 63);
    let delayed: Vec<[u64; BLOCKS]> = (0..=REACH)
        .map(|lag| {
            std::array::from_fn(|block| pack(&words[REACH - lag + 64 * block..]))
        })
        .collect();
    for far in 2..=REACH {
        for near in 1..far {
            let odd = |k: usize| {
                (delayed[0][k] ^ delayed[near][k] ^ delayed[far][k]).count_ones()
            };
            let share =
                f64::from((0..BLOCKS).map(odd).sum::<u32>()) / (64 * BLOCKS) as f64;
            // This is 12 standard deviations, which chance does not reach.
            old_require!(
                (share - 0.5).abs() < 0.19,
                "The triplets are still there. The leading bits at places n, n − {near} \
                 and n − {far} have an odd sum {:.0}% of the time, not 50%.",
                100.0 * share
            );
        }
    }
    Ok(())
}
