//! Looks for the simplest input on which a function still fails.

use super::draw::Draw;

/// The most inputs that are built, and so the most calls that are made.
const BUDGET: usize = 4000;
/// How many of them are small random inputs.
const SEARCHES: u64 = 1000;

/// A search that holds the simplest failing input so far, as its choices.
pub(super) struct Shrinker<'a, I> {
    build: &'a dyn Fn(&mut Draw) -> I,
    fails: &'a mut dyn FnMut(I) -> bool,
    best: Vec<u64>,
    budget: usize,
}

impl<'a, I> Shrinker<'a, I> {
    /// Offers ever simpler inputs to `fails`. The last that it accepts is the simplest.
    pub fn run(
        choices: Vec<u64>,
        seed: u64,
        build: &'a dyn Fn(&mut Draw) -> I,
        fails: &'a mut dyn FnMut(I) -> bool,
    ) {
        // Long inputs are slow to send, so they get fewer tries.
        let budget = BUDGET.min(BUDGET * 1000 / choices.len().max(1));
        let mut shrinker = Self { build, fails, best: choices, budget };
        shrinker.search(seed);
        loop {
            let before = shrinker.best.clone();
            shrinker.shorten();
            shrinker.lower();
            if shrinker.best == before {
                return;
            }
        }
    }

    /// Tries an input if it has fewer choices than the best, or as many and lower ones.
    fn offer(&mut self, mut draw: Draw) -> bool {
        if self.budget == 0 {
            return false;
        }
        self.budget -= 1;
        let input = (self.build)(&mut draw);
        let is_simpler =
            (draw.made.len(), &draw.made) < (self.best.len(), &self.best);
        let is_better = is_simpler && (self.fails)(input);
        if is_better {
            self.best = draw.made;
        }
        is_better
    }

    fn search(&mut self, seed: u64) {
        let searches = SEARCHES.min(self.budget as u64 / 4);
        for round in 0..searches {
            let scale = (round as f64 / searches as f64).powi(2) / 2.0;
            self.offer(Draw::random(seed.wrapping_add(round), scale));
        }
    }

    /// Lowers an early choice, which may be a length, and takes out one item to match.
    fn shorten(&mut self) {
        for length in 0..self.best.len().min(2) {
            for item in 1..=2 {
                let mut place = length + 1;
                while place + item <= self.best.len() && self.best[length] > 0 {
                    let mut choices = self.best.clone();
                    choices[length] -= 1;
                    choices.drain(place..place + item);
                    if !self.offer(Draw::repeating(choices)) {
                        place += 1 + self.best.len() / 50;
                    }
                }
            }
        }
    }

    /// Brings each choice as near to 0 as bisection can.
    fn lower(&mut self) {
        let mut place = 0;
        while place < self.best.len() && self.budget > 0 {
            let mut floor = 0;
            while let Some(&choice) = self.best.get(place).filter(|&&c| c > floor) {
                let lower =
                    if floor == 0 { 0 } else { floor + (choice - floor) / 2 };
                let mut choices = self.best.clone();
                choices[place] = lower;
                if !self.offer(Draw::repeating(choices)) {
                    floor = lower + 1;
                }
            }
            place += 1;
        }
    }
}
