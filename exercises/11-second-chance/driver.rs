use super::answer::self_avoiding_walk;
use kit::{Rng, Xoshiro256PlusPlus};

/// The mean number of pairs of sites that are neighbours, but not along the walk.
pub fn mean_contacts(steps: usize, walks: u64, rng: &mut impl Rng) -> f64 {
    let mut contacts = 0;
    for _ in 0..walks {
        let walk = self_avoiding_walk(steps, rng);
        for (i, &(x, y)) in walk.iter().enumerate() {
            let touches =
                |site: &&(i32, i32)| (site.0 - x).abs() + (site.1 - y).abs() == 1;
            contacts += walk.iter().skip(i + 2).filter(touches).count();
        }
    }
    contacts as f64 / walks as f64
}

/// How many steps a walk shares with one that is a step shorter, when both are made
/// from the same random numbers.
pub fn shared_steps(steps: usize, rng: &mut impl Rng) -> usize {
    let stream = Xoshiro256PlusPlus::seed_from_u64(rng.next_u64());
    let shorter = self_avoiding_walk(steps - 1, &mut stream.clone());
    let longer = self_avoiding_walk(steps, &mut stream.clone());
    shorter.iter().zip(&longer).skip(1).take_while(|(a, b)| a == b).count()
}
