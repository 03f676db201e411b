use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    12, "the vector is a shortest solution" => vectors;
    8, "the planes are counted" => counts;
}

fn vectors(answer: &Answer, trial: &mut Trial) -> Verdict {
    // The first is RANDU in miniature, and its shortest vector has both signs.
    let mut cases = vec![(259, 1 << 15)];
    for _ in 0..6 {
        let m = trial.integer(2000..=9000i64);
        cases.push((trial.integer(200..=m - 1), m));
    }
    for (a, m) in cases {
        let solves = |h: [i64; 3]| {
            let [h0, h1, h2] = h.map(|each| each % m);
            (h0 + h1 * a + h2 * a * a) % m == 0
        };
        let squared =
            |h: [i64; 3]| h.iter().map(|&h| (h as f64).powi(2)).sum::<f64>();
        let h = answer.shortest(a, m)?;
        old_require!(
            h != [0; 3],
            "The zero vector always fits, and has no planes. Skip it."
        );
        old_require!(
            solves(h),
            "For a = {a} and m = {m}, {h:?} is no solution: h₀ + h₁a + h₂a² is not a \
             multiple of m. Check the sign of h₀, and the power of a."
        );
        let reach = (1.13 * (m as f64).cbrt()) as i64;
        let side = || -reach..=reach;
        let cube = side().flat_map(|x| {
            side().flat_map(move |y| (0..=reach).map(move |z| [x, y, z]))
        });
        let least = cube
            .filter(|&h| h != [0; 3] && solves(h))
            .map(squared)
            .fold(f64::INFINITY, f64::min);
        trial
            .close("the squared length", squared(h), least)
            .otherwise(
                "There is a shorter solution. Do you try negative components?",
            )
            .verdict()?;
    }
    Ok(())
}

fn counts(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (m, h) = (1i64 << 31, [9, -6, 1]);
    let mut states = vec![2 * trial.integer(1..=m / 2 - 1) + 1];
    for n in 0..20_000 {
        states.push(65539 * states[n] % m);
    }
    trial
        .exact("the number of RANDU's planes", answer.planes(&states, h, m)?, 15)
        .mistake(
            1usize,
            "Every remainder is 0. It is the quotient that names a plane.",
        )
        .mistake(
            10usize,
            "The planes with a negative number are lost. Keep the sign.",
        )
        .verdict()?;
    for length in 4..12 {
        let few = &states[length..2 * length];
        let occupied = |plane: &i64| {
            few.windows(3).any(|x| 9 * x[0] - 6 * x[1] + x[2] == plane * m)
        };
        let expected = (-5..=9).filter(occupied).count();
        trial
            .exact("the number of planes", answer.planes(few, h, m)?, expected)
            .otherwise(
                "Count only the planes that are hit, and start a triple at every n.",
            )
            .verdict()?;
    }
    Ok(())
}
