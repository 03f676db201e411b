use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    0, "no card is lost" => whole;
    10, "every order is equally likely" => fair;
}

const ORDERS: [[u32; 3]; 6] =
    [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

fn whole(answer: &Answer, trial: &mut Trial) -> Verdict {
    for size in [0, 1, 2, 52] {
        let mut cards = answer.deal(size, &mut trial.rng())?;
        cards.sort_unstable();
        trial
            .exact("the cards, sorted again", cards, (0..size).collect())
            .otherwise("A card was overwritten. Swap the two.")
            .verdict()?;
    }
    Ok(())
}

fn fair(answer: &Answer, trial: &mut Trial) -> Verdict {
    let deals = answer.many(30_000).deal(3, &mut trial.rng())?;
    let counts = ORDERS
        .map(|order| deals.iter().filter(|deal| **deal == order).count() as u64);
    let missing = counts.iter().filter(|&&count| count == 0).count();
    trial
        .chi_squared("the orders", &counts, &[1.0; 6], |k| format!("{:?}", ORDERS[k]))
        .mistake_if(
            counts[3] + counts[4] == 30_000,
            "No card ever stays in its place. Which cards can it be swapped with?",
        )
        .mistake_if(missing > 0, "Some orders never appear. Is a swap left out?")
        .otherwise(
            "Every order appears, but not equally often. Choose only among the cards \
             that have not been placed yet.",
        )
        .verdict()?;
    let size = trial.integer(8..=13);
    let deals = answer.many(5000).deal(size, &mut trial.rng())?;
    let ahead = deals.iter().filter(|deal| deal.is_sorted_by_key(|&card| card > 1));
    // Cards 0 and 1 lead the pack, in either order.
    let chance = 2.0 / f64::from(size * (size - 1));
    trial
        .proportion(
            "packs with the first two cards on top",
            ahead.count() as u64,
            5000,
            chance,
        )
        .otherwise("Three cards are shuffled fairly, but a larger pack is not.")
        .verdict()
}
