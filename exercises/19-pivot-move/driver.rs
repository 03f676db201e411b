/// The walks that a chain from a rod of `steps` steps has after every `gap` moves.
pub fn visits(
    steps: i32,
    gap: u64,
    count: u64,
    rng: &mut impl kit::Rng,
) -> Vec<Vec<(i32, i32)>> {
    let mut walk: Vec<_> = (0..=steps).map(|x| (x, 0)).collect();
    let visit = |_| {
        (0..gap).for_each(|_| super::answer::step(&mut walk, rng));
        walk.clone()
    };
    (0..count).map(visit).collect()
}

/// Each walk that came of so many single steps from `walk`, and how often it did.
pub fn outcomes(
    walk: &[(i32, i32)],
    steps: u64,
    rng: &mut impl kit::Rng,
) -> Vec<(Vec<(i32, i32)>, u64)> {
    let mut counts = std::collections::BTreeMap::new();
    for _ in 0..steps {
        let mut after = walk.to_vec();
        super::answer::step(&mut after, rng);
        *counts.entry(after).or_insert(0) += 1;
    }
    counts.into_iter().collect()
}
