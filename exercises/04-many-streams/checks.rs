use std::collections::HashMap;
use std::f64::consts::FRAC_PI_4;

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

checks! {
    8, "no two jobs share a seed" => distinct;
    12, "the jobs are independent, and shared out without changing the total" => totals;
}

fn distinct(answer: &Answer, trial: &mut Trial) -> Verdict {
    let mut numbers: Vec<u64> = (0..40).collect();
    numbers.extend([100, 1000, 1024, 10_000, 65_536, 100_000, 1_000_000, 1 << 20]);
    numbers.push(trial.integer(2_000_000..=9_000_000));
    let seeds = answer
        .seed_table(&numbers, &numbers)
        .explain("overflow", "A scrambled word may be huge. Use `wrapping_add`.")?;
    let pairs =
        numbers.iter().flat_map(|&run| numbers.iter().map(move |&j| (run, j)));
    let mut owners = HashMap::new();
    for (seed, (run, job)) in seeds.into_iter().zip(pairs) {
        if let Some((first_run, first_job)) = owners.insert(seed, (run, job)) {
            let advice = match (first_run, first_job) == (job, run) {
                true => {
                    "Your rule treats the two numbers alike. Scramble only one first."
                }
                false => "Scramble the run's seed before you bring in the job.",
            };
            old_fail!(
                "Job {job} of run {run} has the same seed as job {first_job} of run \
                 {first_run}. {advice}"
            );
        }
    }
    Ok(())
}

fn totals(answer: &Answer, trial: &mut Trial) -> Verdict {
    let (jobs, darts) = (trial.pick(&[101, 103, 107]), trial.integer(80..=120));
    let mean = (jobs * darts) as f64 * FRAC_PI_4;
    let deviation = (mean * (1.0 - FRAC_PI_4)).sqrt();
    let seed = trial.word() >> 40;
    let alone = answer.share(seed, jobs, darts, 0, 1)?;
    for workers in [2, 7, jobs + 3] {
        let shares =
            (0..workers).map(|w| answer.share(seed, jobs, darts, w, workers));
        let shares = shares.collect::<Result<Vec<u64>, _>>()?;
        let total: u64 = shares.iter().sum();
        trial
            .exact(&format!("the total of {workers} workers"), total, alone)
            .mistake(workers * alone, "Every worker does every job.")
            .otherwise(
                "The total depends on the number of workers. Is each job done once, \
                 with a generator that belongs to the job and not to the worker?",
            )
            .verdict()?;
        old_require!(
            !shares.contains(&alone),
            "One worker does everything. Share the jobs."
        );
    }
    let runs = (1..=60).map(|run| answer.share(seed + run, jobs, darts, 0, 1));
    let runs =
        runs.map(|hits| Ok(hits? as f64)).collect::<Result<Vec<_>, Failure>>()?;
    trial
        .spread("the scatter of the hits between runs", &runs, deviation)
        .mistake(
            deviation * (jobs as f64).sqrt(),
            "All the jobs throw the same darts.",
        )
        .otherwise("Runs with neighbouring seeds are not independent.")
        .verdict()?;
    trial.normal("the number of hits", alone as f64, mean, deviation).verdict()
}
