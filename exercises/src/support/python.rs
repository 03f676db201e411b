//! The Python that runs beside an answer, and the random words that it asks for.

use monte_core::rng::{Engine, SeedableRng, Xoshiro256PlusPlus};

use super::wire::{Put, Take};

/// The text of `kit.py` in a learner's folder.
pub const KIT: &str = include_str!("python/kit.py");

/// The modules of the harness, by file name. They belong in one folder on Python's
/// path. A terminal runs `pipe.py`; a page makes a `harness.Session` itself.
pub const FILES: [(&str, &str); 7] = [
    ("kit.py", KIT),
    ("wire.py", include_str!("python/wire.py")),
    ("faults.py", include_str!("python/faults.py")),
    ("surroundings.py", include_str!("python/surroundings.py")),
    ("calls.py", include_str!("python/calls.py")),
    ("harness.py", include_str!("python/harness.py")),
    ("pipe.py", include_str!("python/pipe.py")),
];

const MOST_WORDS: u64 = 1 << 16;

/// Runs xoshiro256++ for Python, which would take a hundred times as long. The
/// request is a state and a count; the reply is so many words and then the new state.
/// A request that is not well formed gets nothing.
pub fn words(mut request: &[u8]) -> Vec<u8> {
    let mut reply = Vec::new();
    let mut stream = Xoshiro256PlusPlus::seed_from_u64(0);
    if let Some((state, count @ ..=MOST_WORDS)) =
        <([u64; 4], u64)>::take(&mut request)
        && stream.set_state(&state).is_ok()
    {
        reply.reserve(8 * (count as usize + state.len()));
        (0..count).for_each(|_| stream.next_native().put(&mut reply));
        stream.state().iter().for_each(|word| word.put(&mut reply));
    }
    reply
}
