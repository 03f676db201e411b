//! Ending an answer on Windows, which has no signals and no groups of processes to kill.

use std::fs::File;
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::exercise_python::{DARTS, python_learner};

/// A program for an answer to start. It holds a lock, which tells whether it lives.
const SLEEPER: &str = "import msvcrt, sys, time; file = open(sys.argv[1], 'w'); \
    msvcrt.locking(file.fileno(), msvcrt.LK_LOCK, 100); \
    print('held', file=file, flush=True); time.sleep(600)";

#[test]
fn an_answers_children_end_with_it() {
    let Some(learner) = python_learner("the ending of processes") else { return };
    let lock = learner.path("held");
    let answer = format!(
        "import subprocess, sys\ndef count_hits(points, rng):\n    \
         subprocess.Popen([sys.executable, '-c', {SLEEPER:?}, {lock:?}])\n    \
         while True: pass\n"
    );
    learner.write(DARTS, &answer);
    learner.expect("check darts --time-limit 10", 1, "stopped after 10 s");

    let start = Instant::now();
    while File::open(&lock).unwrap().try_lock_shared().is_err() {
        assert!(start.elapsed() < Duration::from_secs(120), "the child lives on");
        sleep(Duration::from_millis(20));
    }
    assert_eq!(learner.read("held"), "held\r\n");
}
