use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    4, "words combined by xor" => xor;
    2, "words combined by addition" => addition;
    4, "the mean product of three" => product;
}

fn words(trial: &mut Trial, count: usize) -> Vec<u32> {
    (0..count).map(|_| trial.word() as u32).collect()
}

fn recurrence(answer: &Answer, trial: &mut Trial, add: bool) -> Verdict {
    for (p, q, count) in [(3, 1, 5), (7, 3, 20), (250, 103, 600)] {
        let table = words(trial, p);
        let follow = |q: usize| {
            let mut x = table.clone();
            for n in p..p + count {
                let (old, young) = (x[n - p], x[n - q]);
                x.push(if add { old.wrapping_add(young) } else { old ^ young });
            }
            x.split_off(p)
        };
        let found = answer.lagged(&table, q, add, count).explain(
            "add with overflow",
            "To add modulo 2³², use `wrapping_add`.",
        )?;
        let (started, whole) =
            (found.first() == follow(q).first(), found.starts_with(&table));
        trial
            .exact("the words", found, follow(q))
            .mistake(
                follow(p - q),
                "These have the lags p and p − q. Count back from n.",
            )
            .mistake_if(whole, "Return only the new words, not the table.")
            .mistake_if(
                started,
                "It starts well. Does each new word join the table?",
            )
            .verdict()?;
    }
    Ok(())
}

fn xor(answer: &Answer, trial: &mut Trial) -> Verdict {
    recurrence(answer, trial, false)
}

fn addition(answer: &Answer, trial: &mut Trial) -> Verdict {
    recurrence(answer, trial, true)
}

fn product(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (p, q) = (trial.integer(9..=12), trial.integer(2..=4));
    let x = words(trial, 40);
    let sum = |q: usize| {
        let triplet = |w: &[u32]| [w[0], w[p - q], w[p]].map(f64::from);
        x.windows(p + 1).map(|w| triplet(w).iter().product::<f64>()).sum::<f64>()
            / 2f64.powi(96)
    };
    let (found, terms) = (answer.mean_product(&x, p, q)?, (x.len() - p) as f64);
    trial
        .close("the mean product", found, sum(q) / terms)
        .mistake(sum(q) / x.len() as f64, "The first p words complete no triplet.")
        .mistake(sum(p - q) / terms, "The middle number is q before the newest.")
        .mistake_if(
            found > 1.0,
            "Divide each word by 2³². In Rust `^` is xor, so `2^32` is 34.",
        )
        .verdict()
}
