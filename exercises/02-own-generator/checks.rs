use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    4, "one step, with a large modulus too" => step;
    8, "periods, from a tail too" => periods;
    8, "designs have the full period" => designs;
}

/// Every state from `seed` up to the first repeat, and the place of the repeated one.
fn orbit(a: u64, c: u64, m: u64, seed: u64) -> (u64, u64) {
    let mut places = std::collections::HashMap::new();
    let mut x = seed;
    while !places.contains_key(&x) {
        places.insert(x, places.len() as u64);
        x = (a * x + c) % m;
    }
    (places.len() as u64, places[&x])
}

fn step(answer: &Answer, trial: &mut Trial) -> Verdict {
    let wide = "The product does not fit in 64 bits. Multiply as `u128`.";
    for m in [trial.integer(1000..=9999u64), trial.word() | (1 << 63) | 1] {
        let [a, c, x] = [(); 3].map(|()| trial.integer(m / 2..=m - 1));
        let product = u128::from(a) * u128::from(x);
        let reduce = |sum: u128| (sum % u128::from(m)) as u64;
        let found = answer.successor(a, c, m, x).explain("overflow", wide)?;
        trial
            .exact("the next state", found, reduce(product + u128::from(c)))
            .mistake(reduce(product), "The increment is missing.")
            .mistake_if(found >= m, "Add the increment before taking the remainder.")
            .mistake_if(m > 1 << 63, wide)
            .verdict()?;
    }
    Ok(())
}

fn periods(answer: &Answer, trial: &mut Trial) -> Verdict {
    let mut cases = vec![(5, 3, 16, 0), (3, 0, 7, 1), (3, 0, 7, 0), (6, 1, 200, 0)];
    for _ in 0..20 {
        let m = trial.integer(100..=3000u64);
        let [a, c, seed] = [(); 3].map(|()| trial.integer(0..=m - 1));
        cases.push((a, c, m, seed));
    }
    for (a, c, m, seed) in cases {
        let (states, tail) = orbit(a, c, m, seed);
        let found = answer.period(a, c, m, seed).explain(
            "endless",
            "A seed on a tail never comes back, so do not wait for it.",
        )?;
        trial
            .exact("the period", found, states - tail)
            .mistake(states, "That counts the tail too, which never comes again.")
            .mistake(states - tail + 1, "The repeated state is counted twice.")
            .verdict()?;
    }
    Ok(())
}

fn designs(answer: &Answer, trial: &mut Trial) -> Verdict {
    let odd = 9 * trial.pick(&[5, 7, 11, 13, 35, 55]);
    let even = 8 * trial.integer(3..=400u64);
    for m in [odd, 2 * odd, 4 * odd, even, 1 << trial.integer(4..=12)] {
        let (a, c) = answer.design(m)?;
        old_require!(
            1 < a && a < m && c < m,
            "For m = {m} you chose a = {a} and c = {c}. We need 1 < a < m and c < m."
        );
        let (states, tail) = orbit(a, c, m, 0);
        let shared = (2..=m).any(|factor| m % factor == 0 && c % factor == 0);
        trial
            .exact(&format!("the period of {a}x + {c} mod {m}"), states - tail, m)
            .mistake_if(
                shared,
                "The increment and the modulus have a common factor.",
            )
            .mistake_if(
                m % 4 == 0 && a % 4 != 1,
                "The modulus is a multiple of 4, so a − 1 must be one too.",
            )
            .otherwise("Every prime that divides m must divide a − 1.")
            .verdict()?;
    }
    Ok(())
}
