//! Reads walks on the square lattice, for the checks of several exercises.

use super::prelude::*;

/// Anticlockwise from east, so that the difference of two directions is a turn.
pub(crate) const STEPS: [(i32, i32); 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];

/// The direction of each step, if this is a walk of `steps` steps from the origin.
pub(crate) fn directions(
    walk: &[(i32, i32)],
    steps: usize,
) -> Result<Vec<usize>, Failure> {
    require!(
        walk.len() == steps + 1,
        "A walk of {steps} steps has {} sites, the origin included. Yours has {}.",
        steps + 1,
        walk.len()
    );
    require!(walk[0] == (0, 0), "The walk starts at {:?}, not at (0, 0).", walk[0]);
    walk.windows(2).map(|pair| direction(pair[0], pair[1])).collect()
}

fn direction(from: (i32, i32), to: (i32, i32)) -> Result<usize, Failure> {
    match STEPS.iter().position(|step| (from.0 + step.0, from.1 + step.1) == to) {
        Some(direction) => Ok(direction),
        None => fail!("From {from:?} to {to:?} is not a step to a neighbour."),
    }
}

/// A few directions as the digits of one number in base 4, the first lowest.
pub(crate) fn encode(directions: &[usize]) -> usize {
    directions.iter().rev().fold(0, |code, direction| 4 * code + direction)
}

pub(crate) fn decode(code: usize, steps: usize) -> Vec<usize> {
    (0..steps).map(|step| (code >> (2 * step)) & 3).collect()
}

/// A code in points of the compass, such as `ENW`.
pub(crate) fn compass(code: usize, steps: usize) -> String {
    decode(code, steps).iter().map(|&each| ['E', 'N', 'W', 'S'][each]).collect()
}
