/// A shift register, whose words may be inverted.
struct Register {
    table: Vec<u64>,
    far: usize,
    near: usize,
    mask: u64,
}

impl kit::Rng for Register {
    fn next_u64(&mut self) -> u64 {
        let word = self.table[self.far] ^ self.table[self.near];
        self.table[self.far] = word;
        let after = |i: usize| if i + 1 == self.table.len() { 0 } else { i + 1 };
        (self.far, self.near) = (after(self.far), after(self.near));
        word ^ self.mask
    }
}

/// The learner's verdict on a register, of which it sees nothing but the words.
pub fn present(suspect: (usize, usize, bool), rng: &mut impl kit::Rng) -> bool {
    let (long, short, inverted) = suspect;
    let table = (0..long).map(|_| rng.next_u64()).collect();
    let mask = if inverted { u64::MAX } else { 0 };
    super::answer::trust(&mut Register { table, far: 0, near: long - short, mask })
}

/// A good generator that the checks can replay. Each of its pieces is the number of
/// draws after which it starts afresh, and the seed from which it does.
struct Spliced<'a> {
    pieces: &'a [(u64, u64)],
    rng: kit::Xoshiro256PlusPlus,
    draws: u64,
}

impl<'a> Spliced<'a> {
    fn new(pieces: &'a [(u64, u64)]) -> Self {
        Self { pieces, rng: kit::Xoshiro256PlusPlus::seed_from_u64(0), draws: 0 }
    }
}

impl kit::Rng for Spliced<'_> {
    fn next_u64(&mut self) -> u64 {
        if let [(start, seed), rest @ ..] = self.pieces
            && *start == self.draws
        {
            self.rng = kit::Xoshiro256PlusPlus::seed_from_u64(*seed);
            self.pieces = rest;
        }
        self.draws += 1;
        self.rng.next_u64()
    }
}

/// The learner's verdict on a good generator, and the words that it took.
pub fn present_good(seeds: &[(u64, u64)]) -> (bool, u64) {
    let mut rng = Spliced::new(seeds);
    (super::answer::trust(&mut rng), rng.draws)
}

/// The specific heat and its error from a good generator, and the words that they took.
pub fn measure(clusters: u64, seeds: &[(u64, u64)]) -> (f64, f64, u64) {
    let mut rng = Spliced::new(seeds);
    let (heat, error) = super::answer::specific_heat(clusters, &mut rng);
    (heat, error, rng.draws)
}
