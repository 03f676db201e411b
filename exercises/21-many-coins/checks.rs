use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    8, "each bit is 1 with probability p" => share;
    4, "small and extreme probabilities are right" => extremes;
    4, "the bits are independent" => independence;
    4, "it takes at most ten words" => economy;
}

const TOSSES: usize = 20_000;

fn heads(words: &[u64]) -> u64 {
    words.iter().map(|word| u64::from(word.count_ones())).sum()
}

fn share(answer: &Answer, trial: &mut Trial) -> Verdict {
    let p = trial.between(0.14, 0.22);
    let words = answer.many(TOSSES).coins(p, &mut trial.rng())?;
    // One bit of each word is a fair sample even if the bits of a word are tied.
    let place = trial.integer(0..=63);
    let set = words.iter().map(|word| word >> place & 1).sum();
    trial
        .proportion("the share of ones in one bit", set, TOSSES as u64, p)
        .mistake(1.0 - p, "That is 1 − p. Heads needs ξ's digit 0 and p's digit 1.")
        .mistake_if(
            set as f64 > 1.3 * p * TOSSES as f64,
            "Too many heads. Can a coin that is settled as tails become heads later?",
        )
        .verdict()
}

fn extremes(answer: &Answer, trial: &mut Trial) -> Verdict {
    let p = trial.between(0.0005, 0.0009);
    let words = answer.many(TOSSES).coins(p, &mut trial.rng())?;
    let set = words.iter().filter(|&&word| word != 0).count() as u64;
    trial
        .proportion(
            "the share of words with a 1",
            set,
            TOSSES as u64,
            1.0 - (1.0 - p).powi(64),
        )
        .mistake_if(
            set == 0,
            "A small p never gives heads. Do you stop after a few digits?",
        )
        .verdict()?;
    for (p, word) in [(0.0, 0), (1.0, u64::MAX)] {
        let words = answer.many(100).coins(p, &mut trial.rng())?;
        old_require!(words == [word; 100], "With p = {p}, every bit must be {p}.");
    }
    Ok(())
}

fn independence(answer: &Answer, trial: &mut Trial) -> Verdict {
    let p = trial.between(0.3, 0.45);
    let words = answer.many(TOSSES).coins(p, &mut trial.rng())?;
    old_require!(
        words.iter().any(|&word| word != 0 && word != u64::MAX),
        "All 64 bits are always equal. Each coin needs its own ξ."
    );
    // Bits 0 and 1, 2 and 3, and so on; then bits 32 apart.
    let (shift, mask) = trial.pick(&[(1, 0x5555_5555_5555_5555), (32, 0xffff_ffff)]);
    let pairs: Vec<u64> =
        words.iter().map(|word| word & word >> shift & mask).collect();
    trial
        .proportion(
            "the share of pairs of ones",
            heads(&pairs),
            32 * TOSSES as u64,
            p * p,
        )
        .otherwise("Does any random bit help to decide two coins?")
        .verdict()
}

fn economy(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (p, mut rng) = (trial.between(0.1, 0.9), trial.rng());
    let words = answer.many(2000).coins(p, &mut rng)?;
    old_require!(
        words.iter().any(|&word| word != words[0]),
        "The result never changes."
    );
    let used = rng.draws() as f64 / 2000.0;
    old_require!(
        used <= 10.0,
        "It takes {used:.1} words a toss. Give every coin one digit from each word, \
         and stop as soon as none is undecided."
    );
    Ok(())
}
