//! Packs values into bytes, to travel between the grader and the learner's program.
//!
//! Both ends are compiled from this file, so the encoding is never stored and needs
//! no version. Numbers are little-endian, and a sequence starts with its length.

use std::collections::VecDeque;
use std::fmt;

use super::kit::{Rng, Xoshiro256PlusPlus};

/// A value that can be sent.
pub trait Put {
    /// Appends the value to `output`.
    fn put(&self, output: &mut Vec<u8>);
}

/// A value that can be received.
pub trait Take: Sized {
    /// Removes a value from the front of `input`, if one is there.
    fn take(input: &mut &[u8]) -> Option<Self>;
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Put for $number {
            fn put(&self, output: &mut Vec<u8>) {
                output.extend_from_slice(&self.to_le_bytes());
            }
        }
        impl Take for $number {
            fn take(input: &mut &[u8]) -> Option<Self> {
                let (bytes, rest) = input.split_first_chunk()?;
                *input = rest;
                Some(Self::from_le_bytes(*bytes))
            }
        }
    )*};
}
numbers!(u8, u16, u32, u64, u128, i8, i16, i32, i64, i128, f32, f64);

/// These are sent as 64 bits, and have 32 in wasm. A result that is too large for them
/// must stay too large: its low bits might pass for the right answer.
macro_rules! sizes {
    ($($size:ty as $sent:ty),*) => {$(
        impl Put for $size {
            fn put(&self, output: &mut Vec<u8>) {
                (*self as $sent).put(output);
            }
        }
        impl Take for $size {
            fn take(input: &mut &[u8]) -> Option<Self> {
                let sent = <$sent>::take(input)?;
                Some(sent.clamp(Self::MIN as $sent, Self::MAX as $sent) as Self)
            }
        }
    )*};
}
sizes!(usize as u64, isize as i64);

macro_rules! tuples {
    ($(($($part:ident $index:tt),+))*) => {$(
        impl<$($part: Put),+> Put for ($($part,)+) {
            fn put(&self, output: &mut Vec<u8>) {
                $(self.$index.put(output);)+
            }
        }
        impl<$($part: Take),+> Take for ($($part,)+) {
            fn take(input: &mut &[u8]) -> Option<Self> {
                Some(($($part::take(input)?,)+))
            }
        }
    )*};
}
tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4));
tuples!((A 0, B 1, C 2, D 3, E 4, F 5));

impl Put for () {
    fn put(&self, _: &mut Vec<u8>) {}
}

impl Take for () {
    fn take(_: &mut &[u8]) -> Option<Self> {
        Some(())
    }
}

impl Put for bool {
    fn put(&self, output: &mut Vec<u8>) {
        output.push(u8::from(*self));
    }
}

impl Take for bool {
    fn take(input: &mut &[u8]) -> Option<Self> {
        Some(u8::take(input)? != 0)
    }
}

impl<T: Put + ?Sized> Put for &T {
    fn put(&self, output: &mut Vec<u8>) {
        (**self).put(output);
    }
}

impl<T: Put + ?Sized> Put for &mut T {
    fn put(&self, output: &mut Vec<u8>) {
        (**self).put(output);
    }
}

impl<T: Put> Put for [T] {
    fn put(&self, output: &mut Vec<u8>) {
        self.len().put(output);
        for item in self {
            item.put(output);
        }
    }
}

impl<T: Put> Put for Vec<T> {
    fn put(&self, output: &mut Vec<u8>) {
        self[..].put(output);
    }
}

impl<T: Take> Take for Vec<T> {
    fn take(input: &mut &[u8]) -> Option<Self> {
        let length = usize::take(input).filter(|&length| length <= input.len())?;
        let mut items = Vec::with_capacity(length);
        for _ in 0..length {
            items.push(T::take(input)?);
        }
        Some(items)
    }
}

impl<T: Put, const N: usize> Put for [T; N] {
    fn put(&self, output: &mut Vec<u8>) {
        for item in self {
            item.put(output);
        }
    }
}

impl<T: Take, const N: usize> Take for [T; N] {
    fn take(input: &mut &[u8]) -> Option<Self> {
        let items = [(); N].map(|()| T::take(input));
        items.iter().all(Option::is_some).then(|| items.map(Option::unwrap))
    }
}

impl Put for str {
    fn put(&self, output: &mut Vec<u8>) {
        self.as_bytes().put(output);
    }
}

impl Put for String {
    fn put(&self, output: &mut Vec<u8>) {
        self.as_str().put(output);
    }
}

impl Take for String {
    fn take(input: &mut &[u8]) -> Option<Self> {
        String::from_utf8(Take::take(input)?).ok()
    }
}

impl<T: Put> Put for Option<T> {
    fn put(&self, output: &mut Vec<u8>) {
        self.is_some().put(output);
        if let Some(value) = self {
            value.put(output);
        }
    }
}

impl<T: Take> Take for Option<T> {
    fn take(input: &mut &[u8]) -> Option<Self> {
        Some(if bool::take(input)? { Some(T::take(input)?) } else { None })
    }
}

/// What a check passes for `&mut impl Rng`: scripted words, then random ones.
#[derive(Clone)]
pub struct Generator {
    script: VecDeque<u64>,
    stream: Xoshiro256PlusPlus,
    draws: u64,
}

impl Generator {
    /// Plays `script`, and then the stream that `seed` names.
    pub fn new(script: Vec<u64>, seed: u64) -> Self {
        let stream = Xoshiro256PlusPlus::seed_from_u64(seed);
        Self { script: script.into(), stream, draws: 0 }
    }

    /// How many words have been drawn so far.
    pub fn draws(&self) -> u64 {
        self.draws
    }
}

impl Rng for Generator {
    #[inline]
    fn next_u64(&mut self) -> u64 {
        self.draws += 1;
        self.script.pop_front().unwrap_or_else(|| self.stream.next_u64())
    }
}

impl Put for Generator {
    fn put(&self, output: &mut Vec<u8>) {
        // The kit keeps its state private, so the far end is seeded from the next word.
        let script = Vec::from(self.script.clone());
        (script, self.stream.clone().next_u64(), self.draws).put(output);
    }
}

impl Take for Generator {
    fn take(input: &mut &[u8]) -> Option<Self> {
        let (script, seed, draws) = Take::take(input)?;
        Some(Self { draws, ..Self::new(script, seed) })
    }
}

/// A longer script is described by its length.
const MOST_SHOWN: usize = 60;

impl fmt::Debug for Generator {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.script.is_empty() {
            return formatter.write_str("random");
        }
        let uniforms =
            self.script.iter().map(|word| (word >> 11) as f64 / 2f64.powi(53));
        formatter.write_str("scripted to give ")?;
        if self.script.len() > MOST_SHOWN {
            return write!(formatter, "{} chosen numbers", self.script.len());
        }
        formatter.debug_list().entries(uniforms).finish()
    }
}
