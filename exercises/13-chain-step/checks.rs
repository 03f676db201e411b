use super::*;

checks! {
    4, "a walker follows its row" => follows_the_row;
    2, "a forbidden move is never made" => forbidden;
    4, "the crowd obeys the master equation" => master_equation;
}

type Matrix = Vec<Vec<f64>>;

const NO_TOTAL: &str = "ξ is compared with each entry alone. Compare it with the \
    running total of the row.";
const FRESH_DRAWS: &str = "A new random number is drawn for each entry, which favours \
    the early ones. Draw one ξ, and see where it falls in the running total.";
const SLIVER: &str = "Rounding leaves this row's total just below the largest ξ";

/// How often each state follows `state`.
fn tally(
    answer: &Answer,
    w: &Matrix,
    state: usize,
    trial: &mut Trial,
) -> Result<Vec<u64>, Failure> {
    let mut counts = vec![0; w.len()];
    for next in answer.many(8000).step(w, state, &mut trial.rng())? {
        let last = w.len() - 1;
        require!(
            next <= last,
            "The states are 0 to {last}, but `step` gave {next}."
        );
        counts[next] += 1;
    }
    Ok(counts)
}

/// `chances`, with all that they leave over given to one state.
fn completed(chances: &[f64], state: usize) -> Vec<f64> {
    let mut law = chances.to_vec();
    law[state] += 1.0 - chances.iter().sum::<f64>();
    law
}

/// The chance that each test is the first to succeed, if all are made with one ξ.
fn first_with_one_draw(tests: &[f64]) -> Vec<f64> {
    let before = |to: usize| tests[..to].iter().copied().fold(0.0, f64::max);
    (0..tests.len()).map(|to| (tests[to] - before(to)).max(0.0)).collect()
}

/// The same, if each is made with a new ξ.
fn first_with_fresh_draws(tests: &[f64]) -> Vec<f64> {
    let reached = |to: usize| tests[..to].iter().map(|p| 1.0 - p).product::<f64>();
    (0..tests.len()).map(|to| reached(to) * tests[to]).collect()
}

/// What each mistake makes of the step from state 1 of four.
fn wrong_laws(w: &Matrix) -> Vec<(Vec<f64>, &'static str)> {
    let row = &w[1];
    let totals: Vec<f64> = (1..=4).map(|end| row[..end].iter().sum()).collect();
    let mut laws = vec![
        (
            w.iter().map(|row| row[1]).collect(),
            "This is the column. The moves from a state are in its row.",
        ),
        (w[0].clone(), "This is row 0. Read the row of the walker's own state."),
        (vec![1.0; 4], "Every move is equally likely, whatever its probability."),
        (
            vec![0.0, 0.0, 1.0, 0.0],
            "The walker always makes its likeliest move. Each move must come up in \
             proportion to its probability.",
        ),
        (
            vec![row[0], 0.0, row[2], row[3]],
            "The walker never stays, but the diagonal is a move like any other.",
        ),
        (
            vec![0.0, row[0], row[1], row[2] + row[3]],
            "Each state gets the probability of the one before it. Add a state's entry \
             to the total first, and then compare.",
        ),
        (first_with_fresh_draws(row), FRESH_DRAWS),
        (first_with_fresh_draws(&totals), FRESH_DRAWS),
    ];
    // Where no test succeeds, an answer gives state 0, the old state or the last.
    for fallback in [0, 1, 3] {
        laws.push((completed(&first_with_one_draw(row), fallback), NO_TOTAL));
        laws.push((completed(&first_with_fresh_draws(row), fallback), FRESH_DRAWS));
    }
    for fallback in [1, 3] {
        laws.push((
            completed(&[1.0 - row[0], 0.0, 0.0, 0.0], fallback),
            "The comparison is the wrong way round. Stop when the total exceeds ξ.",
        ));
    }
    laws
}

fn follows_the_row(answer: &Answer, trial: &mut Trial) -> Verdict {
    // Each row is the last one rotated, so that the columns are distributions too.
    let tilt = trial.between(0.0, 0.03);
    let second = [0.1 + tilt, 0.2, 0.45 - tilt, 0.25];
    let row = |from: usize| (0..4).map(|to| second[(to + 5 - from) % 4]).collect();
    let w: Matrix = (0..4).map(row).collect();
    for state in [1, 0, 2, 3] {
        let counts = tally(answer, &w, state, trial)?;
        let what = format!("the state that follows {state}");
        let mut comparison =
            trial.chi_squared(&what, &counts, &w[state], |to| to.to_string());
        if state == 1 {
            for (law, diagnosis) in wrong_laws(&w) {
                comparison = comparison.mistake(law, diagnosis);
            }
        }
        comparison.verdict()?;
    }

    let rare = trial.between(0.002, 0.003);
    let w = vec![vec![rare, 1.0 - rare]; 2];
    let hits = tally(answer, &w, 1, trial)?[0];
    trial.proportion("the rare move from 1 to 0", hits, 8000, rare).verdict()?;

    let states = trial.integer(7..=12usize);
    let w = vec![vec![1.0 / states as f64; states]; states];
    let counts = tally(answer, &w, states - 1, trial)?;
    trial
        .chi_squared("the next state", &counts, &w[0], |to| to.to_string())
        .verdict()
}

fn forbidden(answer: &Answer, trial: &mut Trial) -> Verdict {
    let w = vec![vec![0.0, 0.3, 0.0, 0.2, 0.5 - 1e-15, 0.0]; 6];
    let counts = tally(answer, &w, 2, trial)?;
    if let Some(to) = (0..6).find(|&to| counts[to] > 0 && w[2][to] == 0.0) {
        fail!("The walker went from 2 to {to}, a move of probability 0.");
    }
    for (xi, name) in [(0.0, "ξ = 0"), (1.0, "the largest ξ")] {
        let mut step = answer.step(&w, 2, &mut trial.scripted(&[xi]));
        if xi == 1.0 {
            let no_result =
                format!("{SLIVER}, and then `step` has no state to give.");
            step = step.explain("", &no_result);
        }
        let to = step?;
        let is_allowed = w[2].get(to).is_some_and(|&chance| chance > 0.0);
        let what =
            format!("whether the move from 2 to {to}, with {name}, is possible");
        let mut comparison = trial.exact(&what, is_allowed, true);
        if let Some(diagnosis) = cause_of_move(xi, to) {
            comparison = comparison.mistake(false, &diagnosis);
        }
        comparison.verdict()?;
    }
    Ok(())
}

/// What a forbidden move at one end of ξ's range shows, if other ξ make none.
fn cause_of_move(xi: f64, to: usize) -> Option<String> {
    if xi == 0.0 {
        let text = "With ξ = 0 a running total of 0 wins. The total must be greater \
                    than ξ, and not just equal to it.";
        return (to == 0).then(|| text.to_owned());
    }
    let fallback = match to {
        0 => "goes to state 0",
        2 => "stays where it is",
        5 => "goes to the last state",
        6 => "runs off the end of the row",
        _ => return None,
    };
    Some(format!(
        "{SLIVER}, and then the walker {fallback}. Fall back on a state whose \
         probability is not 0."
    ))
}

/// A matrix, and a distribution for it to act on.
struct Crowd {
    w: Matrix,
    p: Vec<f64>,
}

/// A distribution in tenths, some of them 0.
fn tenths(draw: &mut Draw, states: usize) -> Vec<f64> {
    let places = draw.list(10, |draw| draw.integer(0..=states - 1));
    let count = |state| places.iter().filter(|&&place| place == state).count();
    (0..states).map(|state| count(state) as f64 / 10.0).collect()
}

impl Crowd {
    fn draw(draw: &mut Draw) -> Self {
        let states = draw.size(1..=12);
        let p = tenths(draw, states);
        Self { w: draw.list(states, |draw| tenths(draw, states)), p }
    }

    /// For each state `to`, the sum of `flow(from, to)`.
    fn gains(&self, flow: impl Fn(usize, usize) -> f64) -> Vec<f64> {
        let states = 0..self.p.len();
        let gain = |to| states.clone().map(|from| flow(from, to)).sum();
        states.clone().map(gain).collect()
    }

    fn flow(&self, from: usize, to: usize) -> f64 {
        self.p[from] * self.w[from][to]
    }

    /// The next distribution, with the old one added so many times.
    fn next(&self, old: f64) -> Vec<f64> {
        self.gains(|x, y| self.flow(x, y) + f64::from(x == y) * old * self.p[x])
    }

    /// The result if each new probability at once replaces the old one.
    fn in_place(&self) -> Vec<f64> {
        let mut p = self.p.clone();
        for to in 0..p.len() {
            p[to] = (0..p.len()).map(|from| p[from] * self.w[from][to]).sum();
        }
        p
    }

    /// A rare state and a rare move, for which no rounding is allowed.
    fn lopsided() -> Self {
        let w = vec![vec![1.0 - 1e-7, 1e-7], vec![1.0 / 3.0, 2.0 / 3.0]];
        Self { w, p: vec![1.0 - 1e-8, 1e-8] }
    }
}

fn master_equation(answer: &Answer, trial: &mut Trial) -> Verdict {
    let evolve = |c: &Crowd| answer.evolve(&c.w, &c.p);
    trial
        .function("the next distribution", Crowd::draw, evolve, |c| c.next(0.0))
        .also([Crowd::lopsided()])
        .mistake(
            |c| c.gains(|x, y| c.p[x] * c.w[y][x]),
            "The matrix is transposed. State y gains p[x] * w[x][y] from state x.",
        )
        .mistake(
            |c| c.next(1.0),
            "The old distribution has been added in. Those who stay are already \
             counted by the diagonal, so start from zeros.",
        )
        .mistake(
            |c| c.next(-1.0),
            "This is the change in one step, gains less losses, and not the new \
             distribution.",
        )
        .mistake(
            Crowd::in_place,
            "The distribution is updated in place, so later states gain from values \
             that are already new. Read from `p`, and write to another list.",
        )
        .mistake(
            |c| c.gains(|x, y| f64::from(x != y) * c.flow(x, y)),
            "The diagonal is left out, so those who stay are lost.",
        )
        .mistake(
            |c| c.gains(|x, y| f64::from(x + 1 == c.p.len()) * c.flow(x, y)),
            "Only the last state's contribution is left: each replaces the one before, \
             where it should be added to it.",
        )
        .mistake(
            |c| c.gains(|_, y| c.flow(c.p.len() - 1, y)),
            "Every state makes the last state's contribution.⟦¦ That happens in a table \
             whose rows are all one list, as in `[[0] * n] * n`.⟧",
        )
        .mistake(
            |c| c.gains(|x, y| c.p[y] * c.w[x][y]),
            "Each move is weighted by the probability of its destination. It is the \
             state that is left whose probability counts.",
        )
        .mistake(
            |c| c.gains(|x, y| c.w[x][y]),
            "These are the sums of the columns. Weight each row by its probability.",
        )
        .mistake(
            |c| c.p.clone(),
            "The distribution comes back unchanged, as it does if each flow is credited \
             to the state that it leaves.",
        )
        .verdict()
}
