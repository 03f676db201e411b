/// The seed of every job in every run, run by run.
pub fn seed_table(runs: &[u64], jobs: &[u64]) -> Vec<u64> {
    let mut seeds = Vec::new();
    for &run in runs {
        seeds.extend(jobs.iter().map(|&job| super::answer::job_seed(run, job)));
    }
    seeds
}
