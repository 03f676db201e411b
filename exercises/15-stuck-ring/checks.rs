use statrs::function::factorial::binomial;

use super::*;

// The starter passes the first, so it is a condition and earns nothing.
checks! {
    0, "a sweep tries about one flip for each spin" => effort;
    12, "the number of walls has the Boltzmann distribution" => walls;
    8, "at infinite temperature every state is equally likely" => infinite;
}

type Ring = Vec<i32>;

const ALL_UP: [i32; 8] = [1; 8];
/// So cold that no flip that costs energy is ever accepted.
const COLD: f64 = 0.05;

const SKIPS_A_SITE: &str =
    "One of the sites is never chosen, so its spin never flips.";
const BLINKS: &str = "Every spin flips exactly once a sweep, in whatever order, so the \
    ring only blinks.";
const PARITY: &str = "The number of up spins is always even. Every flip is accepted, so \
    a fixed number of steps cannot mix the two parities.";
const SPECIAL_CASE: &str = "Infinity is treated as a special case, but the trap is there \
    at any very high temperature, where nearly every flip is accepted.";

/// The answer, and the source of the experiments on it.
struct Bench<'a, 'b> {
    answer: &'a Answer<'b>,
    trial: &'a mut Trial,
}

fn count_walls(ring: &[i32]) -> usize {
    (0..ring.len()).filter(|&i| ring[i] != ring[(i + 1) % ring.len()]).count()
}

fn count_up(ring: &[i32]) -> usize {
    ring.iter().filter(|&&spin| spin > 0).count()
}

fn tally(rings: &[Ring], count: fn(&[i32]) -> usize) -> [u64; 9] {
    let mut counts = [0; 9];
    for ring in rings {
        counts[count(ring)] += 1;
    }
    counts
}

/// Walls come in pairs and may stand on any bonds. A pair has the given weight.
fn wall_law(pair: f64) -> Vec<f64> {
    let weight = |k: u64| f64::from(k.is_multiple_of(2)) * pair.powi(k as i32 / 2);
    let weights: Vec<f64> = (0..=8).map(|k| binomial(8, k) * weight(k)).collect();
    weights.iter().map(|weight| weight / weights.iter().sum::<f64>()).collect()
}

/// A pair of walls costs 4.
fn boltzmann(temperature: f64) -> f64 {
    (-4.0 / temperature).exp()
}

/// The weight of a pair of walls at a given temperature.
type Weight = fn(f64) -> f64;

const WRONG_WEIGHTS: &[(Weight, &str)] = &[
    (
        |t| boltzmann(2.0 * t),
        "The ring is at twice the temperature, as if each flip cost half what it does.",
    ),
    (
        |t| boltzmann(t / 2.0),
        "The ring is at half the temperature, as if each flip cost twice what it does.",
    ),
    (|t| boltzmann(1.0 / t), "The cost is multiplied by T. Divide by it."),
    (|t| boltzmann(-t), "The ring prefers walls: the cost has the wrong sign."),
    (
        |t| 2.0 * boltzmann(t),
        "A flip downhill is accepted only half the time, but one uphill as often as \
         before. That breaks detailed balance.",
    ),
];

impl Bench<'_, '_> {
    /// Many copies of a ring, each after so many sweeps.
    fn rings(
        &mut self,
        count: usize,
        start: &[i32],
        sweeps: u64,
        temperature: f64,
    ) -> Result<Vec<Ring>, Failure> {
        let rng = &mut self.trial.rng();
        let rings =
            self.answer.many(count).ring_after(start, sweeps, temperature, rng)?;
        for ring in &rings {
            let is_whole = ring.len() == start.len();
            require!(is_whole, "A ring of {} spins became {ring:?}.", start.len());
            let is_spin = |spin: &i32| spin.abs() == 1;
            require!(ring.iter().all(is_spin), "A spin must be +1 or −1: {ring:?}");
        }
        Ok(rings)
    }

    /// Whether one sweep of `start` always gives `end`.
    fn always(
        &mut self,
        start: &[i32],
        t: f64,
        end: &[i32],
    ) -> Result<bool, Failure> {
        Ok(self.rings(300, start, 1, t)?.iter().all(|ring| ring == end))
    }

    fn blinks(&mut self, temperature: f64) -> Result<bool, Failure> {
        self.always(&ALL_UP, temperature, &[-1; 8])
    }

    fn keeps_parity(&mut self, temperature: f64) -> Result<bool, Failure> {
        let counts = tally(&self.rings(200, &ALL_UP, 10, temperature)?, count_up);
        Ok(counts[4] > 0
            && counts.iter().skip(1).step_by(2).all(|&count| count == 0))
    }

    fn drags_walls(&mut self) -> Result<bool, Failure> {
        let counts = tally(&self.rings(200, &ALL_UP, 20, 2.5)?, count_walls);
        Ok(counts[0] + counts[2] == 200 && self.blinks(1e12)?)
    }

    fn has_fixed_order(&mut self) -> Result<bool, Failure> {
        let start = [1, 1, 1, 1, -1, -1, -1, -1];
        let rings = self.rings(100, &start, 1, COLD)?;
        Ok(rings.iter().all(|ring| *ring == rings[0]) && self.blinks(1e12)?)
    }

    fn refuses_free_flips(&mut self) -> Result<bool, Failure> {
        let halves = [1, 1, 1, 1, -1, -1, -1, -1];
        Ok(self.always(&halves, 2.0 * COLD, &halves)?
            && !self.blinks(1e12)?
            && !self.always(&ALL_UP, 2.5, &ALL_UP)?)
    }

    /// The sites of a ring, all up at first, that one sweep never turns down.
    fn unflipped(&mut self, size: usize, t: f64) -> Result<Vec<usize>, Failure> {
        let rings = self.rings(500, &vec![1; size], 1, t)?;
        Ok((0..size)
            .filter(|&site| rings.iter().all(|ring| ring[site] == 1))
            .collect())
    }

    /// With one ξ for both, the middle sites are tried only with ξ near 1/2.
    fn uses_one_draw(&mut self) -> Result<bool, Failure> {
        let cool = self.unflipped(40, 2.0)?;
        let has_dead_middle = cool.len() < 40 && (17..23).all(|i| cool.contains(&i));
        Ok(has_dead_middle && self.unflipped(40, 1e12)?.is_empty())
    }

    /// Whether the same random numbers give the same rings at T = 300 as far above it.
    /// Detailed balance changes an acceptance by 1% between them, so some 100 differ.
    fn ignores_small_costs(&mut self) -> Result<bool, Failure> {
        let rng = self.trial.rng();
        let rings =
            |t| self.answer.many(5000).ring_after(&ALL_UP, 2, t, &mut rng.clone());
        Ok(rings(300.0)? == rings(1e12)?)
    }

    /// Whether costs are ignored in the heat alone, where many flips are made.
    fn caps_acceptance(&mut self) -> Result<bool, Failure> {
        let rng = self.trial.rng();
        let rings =
            |t| self.answer.many(50).ring_after(&ALL_UP, 1, t, &mut rng.clone());
        Ok(rings(1.0)? != rings(300.0)? && self.ignores_small_costs()?)
    }

    /// Holds the walls at two temperatures against those of each wrong weight.
    fn weights(&mut self) -> Result<Comparison<'static, Vec<f64>>, Failure> {
        let temperatures = [1.5, 4.0];
        let mut counts = Vec::new();
        for t in temperatures {
            counts.extend(tally(&self.rings(800, &ALL_UP, 40, t)?, count_walls));
        }
        let law =
            |weight: Weight| temperatures.map(|t| wall_law(weight(t))).concat();
        let mut comparison =
            self.trial.chi_squared("", &counts, &law(boltzmann), |_| String::new());
        for &(weight, diagnosis) in WRONG_WEIGHTS {
            comparison = comparison.mistake(law(weight), diagnosis);
        }
        Ok(comparison)
    }

    /// Ends a comparison at a finite temperature.
    fn diagnose<E>(&mut self, comparison: Comparison<'_, E>) -> Verdict {
        comparison
            .mistake_shown(
                || self.drags_walls().map(Evidence::of),
                "There are never more than two walls: most states cannot be reached. \
                 Which flips are certain, and in what order are they tried?",
            )
            .explained_by(|| self.weights())
            .mistake_shown(
                || self.has_fixed_order().map(Evidence::of),
                "The sites are still tried in a fixed order, and a flip that costs \
                 nothing is certain, so walls march and never wander.",
            )
            .mistake_shown(
                || self.heats().map(Evidence::of),
                "Even near T = 0, flips that cost energy are made. That breaks detailed \
                 balance: every flip must face the test, with its true cost.",
            )
            .mistake_shown(
                || self.refuses_free_flips().map(Evidence::of),
                "A flip that costs nothing is never made, so a wall cannot move.",
            )
            .mistake_shown(|| self.skips_a_site().map(Evidence::of), SKIPS_A_SITE)
            .mistake_shown(
                || self.uses_one_draw().map(Evidence::of),
                "One random number is used twice, for the site and for the decision, so \
                 the chance of a flip depends on the site.",
            )
            .mistake_shown(
                || self.caps_acceptance().map(Evidence::of),
                "The acceptance is cut off below 1, so a flip of small cost is as likely \
                 as its reverse. That breaks detailed balance. Scale every acceptance \
                 alike, or none.",
            )
            .verdict()
    }

    /// Whether walls appear in a ring that is too cold to pay for them.
    fn heats(&mut self) -> Result<bool, Failure> {
        let rings = self.rings(1000, &ALL_UP, 1, COLD)?;
        Ok(rings.iter().any(|ring| count_walls(ring) > 0))
    }

    fn skips_a_site(&mut self) -> Result<bool, Failure> {
        Ok((1..=2).contains(&self.unflipped(8, 1e12)?.len()))
    }
}

fn effort(answer: &Answer, trial: &mut Trial) -> Verdict {
    let size = trial.integer(515..=520usize);
    let mut rng = trial.rng();
    let rings = answer.many(40).ring_after(&vec![1; size], 1, 1e12, &mut rng)?;
    let draws = rng.draws() as usize / 40;
    let what =
        format!("whether a sweep of {size} spins is short ({draws} random numbers)");
    trial
        .exact(&what, draws <= 8 * size, true)
        .mistake(
            false,
            "One sweep does the work of several. Try about one flip a spin.",
        )
        .verdict()?;
    let flipped = rings.iter().map(|ring| size - count_up(ring)).sum::<usize>() / 40;
    let what = format!("whether a hot sweep flips many spins ({flipped} of {size})");
    trial
        .exact(&what, flipped >= size / 6, true)
        .mistake_confirmed(
            false,
            || Ok(Evidence::of(flipped > 0 && draws < size / 2)),
            "A sweep tries only a few flips. It should try about one for each spin.",
        )
        .verdict()?;
    let is_idle = |&site: &usize| rings.iter().all(|ring| ring[site] == 1);
    let idle = (0..size).filter(is_idle).count();
    require!(
        idle < size / 10,
        "In 40 hot sweeps, {idle} of {size} spins never flip."
    );
    Ok(())
}

fn walls(answer: &Answer, trial: &mut Trial) -> Verdict {
    let bench = &mut Bench { answer, trial };
    let t = bench.trial.between(2.0, 2.5);
    let counts = tally(&bench.rings(2000, &ALL_UP, 60, t)?, count_walls);
    let what = "the number of walls";
    let law = wall_law(boltzmann(t));
    let comparison = bench.trial.chi_squared(what, &counts, &law, |k| k.to_string());
    bench.diagnose(comparison)?;

    // Long runs show a smaller bias.
    let t = bench.trial.between(4.0, 5.0);
    let means = answer.many(60).mean_walls(1000, t, &mut bench.trial.rng())?;
    let law = wall_law(boltzmann(t));
    let exact = law.iter().enumerate().map(|(k, chance)| k as f64 * chance).sum();
    let comparison =
        bench.trial.mean("the mean number of walls", &means, exact, 0.05);
    bench.diagnose(comparison)?;

    let what = "whether a ring that is all up gains walls in one sweep at T = 0.05";
    let heats = bench.heats()?;
    let comparison = bench.trial.exact(what, heats, false);
    bench.diagnose(comparison)?;

    let what = "whether a sweep at T = 300 ever differs from one at T = 10¹²";
    let differs = !bench.ignores_small_costs()?;
    let comparison = bench.trial.exact(what, differs, true);
    bench.diagnose(comparison)
}

fn infinite(answer: &Answer, trial: &mut Trial) -> Verdict {
    let bench = &mut Bench { answer, trial };
    let law: Vec<f64> = (0..=8).map(|k| binomial(8, k)).collect();
    // No sample could tell the second from the first, but a test for infinity can.
    for t in [f64::INFINITY, bench.trial.between(2000.0, 3000.0)] {
        let counts = tally(&bench.rings(1500, &ALL_UP, 60, t)?, count_up);
        let (blinks, parity) = if t.is_infinite() {
            (BLINKS, PARITY)
        } else {
            (SPECIAL_CASE, SPECIAL_CASE)
        };
        bench
            .trial
            .chi_squared("the number of up spins", &counts, &law, |k| k.to_string())
            .mistake_shown(|| bench.blinks(t.max(1e12)).map(Evidence::of), blinks)
            .mistake_shown(
                || bench.keeps_parity(t.max(1e12)).map(Evidence::of),
                parity,
            )
            .mistake_shown(|| bench.skips_a_site().map(Evidence::of), SKIPS_A_SITE)
            .verdict()?;
    }
    Ok(())
}
