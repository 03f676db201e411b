//! Says what the build is doing whenever it would otherwise be silent. It writes
//! whole lines, so that a log is as good as a terminal.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// A phase that ends sooner than this goes unmentioned.
const FIRST_WAIT: Duration = Duration::from_secs(2);
const LATER_WAITS: Duration = Duration::from_secs(15);

/// Does `work`. While that lasts, it prints `activity` and the time so far.
pub fn phase<T>(activity: &str, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let report = || eprintln!("{:7.0} s… {activity}", start.elapsed().as_secs_f64());
    watch(FIRST_WAIT, report, work)
}

fn watch<T>(
    first: Duration,
    report: impl Fn() + Send,
    work: impl FnOnce() -> T,
) -> T {
    thread::scope(|scope| {
        // Dropping the sender, even in a panic, wakes the watcher and ends it.
        let (_running, ended) = mpsc::channel::<()>();
        scope.spawn(move || {
            let mut wait = first;
            while ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                report();
                wait = LATER_WAITS;
            }
        });
        work()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_is_reported_while_it_runs() {
        let (sender, reports) = mpsc::channel();
        let report = move || sender.send("running").unwrap();
        assert_eq!(watch(Duration::ZERO, report, || reports.recv()), Ok("running"));
    }

    #[test]
    fn short_work_is_not_reported() {
        watch(Duration::from_secs(3600), || panic!("reported"), || ());
    }
}
