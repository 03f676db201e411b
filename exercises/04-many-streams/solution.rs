use kit::{Rng, Xoshiro256PlusPlus, uniform};

/// The seed of one job's generator.
pub fn job_seed(seed: u64, job: u64) -> u64 {
    // BEGIN SOLUTION
    scramble(seed).wrapping_add(job)
    // END SOLUTION
}

/// The hits in those of the jobs, of `darts` darts each, that fall to `worker`.
pub fn share(seed: u64, jobs: u64, darts: u64, worker: u64, workers: u64) -> u64 {
    // BEGIN SOLUTION
    let mut total = 0;
    for job in (worker..jobs).step_by(workers as usize) {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(job_seed(seed, job));
        total += hits(darts, &mut rng);
    }
    total
    // END SOLUTION
}

/// SplitMix64's scrambler. Different words give different results.
fn scramble(x: u64) -> u64 {
    let x = (x ^ (x >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let x = (x ^ (x >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ (x >> 31)
}

/// How many of so many darts land in the quarter circle.
fn hits(darts: u64, rng: &mut impl Rng) -> u64 {
    let mut count = 0;
    for _ in 0..darts {
        let x = uniform(rng);
        let y = uniform(rng);
        if x * x + y * y < 1.0 {
            count += 1;
        }
    }
    count
}

fn main() {
    for workers in [1, 2, 7] {
        let mut threads = Vec::new();
        for worker in 0..workers {
            // `spawn` starts the work on a thread of its own, and does not wait.
            let work = move || share(1, 100, 100_000, worker, workers);
            threads.push(std::thread::spawn(work));
        }
        let mut total = 0;
        for thread in threads {
            // `join` waits for the thread, and gives its result.
            total += thread.join().unwrap();
        }
        println!("{workers} workers: {total} hits");
    }
}
