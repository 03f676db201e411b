//! The machine's faults cost no marks, and an interruption leaves nothing behind.
//! Shell scripts stand in for the tools that fail.

use std::fs;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::exercise::{DARTS, Learner, RECORD, right_and_wrong};
use crate::exercise_python::{self, model_answer, python_learner};
use crate::{assert_refused, finish, monte};

/// Makes a program. Another process writes it, since a file that any of the tests'
/// children inherits for writing cannot be run.
fn script(path: PathBuf, body: &str) -> PathBuf {
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"printf '#!/bin/sh\n%s\n' "$1" > "$0" && chmod +x "$0""#]);
    assert!(shell.arg(&path).arg(body).status().unwrap().success());
    path
}

#[test]
fn a_compiler_that_breaks_down_gives_no_mark() {
    let learner = Learner::new();
    learner.write(DARTS, &right_and_wrong().0);
    let record = learner.read(RECORD);
    let full = "error: could not write output to main.o: No space left on device";
    for (for_an_answer, cause) in [
        ("kill -9 $$", "rustc was killed"),
        ("exec rustc -Clinker=false \"$@\"", "the linker failed"),
        ("exec rustc -Clinker=no-such-linker \"$@\"", "`no-such-linker` not found"),
        (&format!("echo '{full}' >&2; exit 1"), "No space left on device"),
        ("exit 101", "rustc failed"),
        ("exit 0", "cannot run"),
    ] {
        let body = format!(
            "case \"$*\" in *main.rs*) {for_an_answer};; esac; exec rustc \"$@\""
        );
        let rustc = script(learner.path("rustc"), &body);
        assert_refused(learner.command("check darts").env("RUSTC", &rustc), cause);
        assert_eq!(learner.read(RECORD), record);
    }

    let mut grade = monte("exercise grade --chapters darts");
    let rustc = script(
        learner.path("rustc"),
        "case \"$*\" in *main.rs*) kill -9 $$;; esac; exec rustc \"$@\"",
    );
    assert_refused(
        grade.arg(learner.path("")).env("RUSTC", rustc),
        "rustc was killed",
    );
}

#[test]
fn a_killed_answer_gets_no_mark() {
    let learner = Learner::new();
    let record = learner.read(RECORD);
    let kill = r#"std::process::Command::new("sh").args(["-c", "kill -9 $PPID"]).status();"#;
    let answer =
        right_and_wrong().0.replace("-> u64 {", &format!("-> u64 {{ {kill}"));
    learner.write(DARTS, &answer);
    assert_refused(&mut learner.command("check darts"), "was killed");
    assert_eq!(learner.read(RECORD), record);
}

#[test]
fn a_python_that_breaks_down_gives_no_mark() {
    let Some(learner) = python_learner("the faults of Python") else { return };
    let record = learner.read(RECORD);
    let check = |cause: &str, variable: &str, value: &Path| {
        assert_refused(learner.command("check darts").env(variable, value), cause);
        assert_eq!(learner.read(RECORD), record);
    };

    learner.write(exercise_python::DARTS, &model_answer());
    let starts = r#"[ "$1" = -c ] && echo "monte|312|1|$0" && exit"#;
    for (body, cause) in [
        ("echo 'No module named encodings'; exit 1", "No module named encodings"),
        ("echo 'monte|309|1|python'", "is version 3.9"),
        (
            &format!("{starts}; echo 'No module named ast'; exit 1"),
            "No module named ast",
        ),
        (&format!("{starts}; kill -SEGV $$"), "did not start"),
    ] {
        check(cause, "PYTHON", &script(learner.path("python"), body));
    }
    check("cannot write in", "TMPDIR", &learner.path("nowhere"));

    fs::create_dir(learner.path("packages")).unwrap();
    learner.write("packages/numpy.py", "raise ImportError('it is damaged')");
    learner
        .write(exercise_python::DARTS, &format!("import numpy\n{}", model_answer()));
    check("-m pip install numpy", "PYTHONPATH", &learner.path("packages"));

    let kill = "import os; os.kill(os.getpid(), 9)";
    learner.write(exercise_python::DARTS, &model_answer().replace("hits = 0", kill));
    assert_refused(&mut learner.command("check darts"), "was killed");
    assert_eq!(learner.read(RECORD), record);
}

fn await_that(what: &str, condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(120), "{what} never happened");
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// A program for an answer to start. It holds a lock, which tells whether it lives.
const SLEEPER: &str = "import fcntl, sys, time; file = open(sys.argv[1], 'w'); \
    fcntl.flock(file, fcntl.LOCK_EX); print('held', file=file, flush=True); time.sleep(600)";

/// Makes the answer start a child and then loop, and gives the child's lock.
fn start_a_child(learner: &Learner) -> PathBuf {
    let lock = learner.path("held");
    let _ = fs::remove_file(&lock);
    let answer = format!(
        "import os, subprocess, sys\ndef count_hits(points, rng):\n    \
         subprocess.Popen([sys.executable, '-c', {SLEEPER:?}, {lock:?}])\n    \
         while True: pass\n"
    );
    learner.write(exercise_python::DARTS, &answer);
    lock
}

fn is_held(lock: &Path) -> bool {
    fs::File::open(lock).is_ok_and(|file| file.try_lock_shared().is_err())
}

/// Sends Ctrl-C, as a terminal does, once `is_ready`; and requires that nothing is left.
fn interrupt(mut command: Command, is_ready: impl Fn(&Path) -> bool) {
    let temporary = TempDir::new().unwrap();
    command.env("TMPDIR", temporary.path()).stdout(Stdio::null()).process_group(0);
    // SAFETY: `signal` may be called after a fork. Tests that are run in the background
    // would pass on an order to ignore Ctrl-C.
    unsafe {
        command.pre_exec(|| {
            libc::signal(libc::SIGINT, libc::SIG_DFL);
            Ok(())
        });
    }
    let mut child = command.spawn().unwrap();
    await_that("the start", || is_ready(temporary.path()));
    // SAFETY: the call takes only numbers.
    unsafe { libc::killpg(child.id() as i32, libc::SIGINT) };
    assert_eq!(child.wait().unwrap().signal(), Some(libc::SIGINT));
    assert_eq!(temporary.path().read_dir().unwrap().count(), 0);
}

#[test]
fn ctrl_c_leaves_no_temporary_folder() {
    let learner = Learner::new();
    let has_begun = |temporary: &Path| temporary.read_dir().unwrap().count() > 0;
    interrupt(learner.command("check --all"), has_begun);
    let has_checked = |_: &Path| learner.read(RECORD).contains("darts");
    interrupt(learner.command("watch"), has_checked);
}

#[test]
fn an_answers_children_end_with_it() {
    let Some(learner) = python_learner("the ending of processes") else { return };
    let record = learner.read(RECORD);
    let lock = start_a_child(&learner);
    interrupt(learner.command("check darts"), |_| is_held(&lock));
    await_that("the child's end", || !is_held(&lock));
    assert_eq!(learner.read(RECORD), record);

    let lock = start_a_child(&learner);
    let check = finish(&mut learner.command("check darts --time-limit 2"));
    assert!(check.stdout.contains("stopped after 2 s"), "{check:?}");
    assert_eq!(learner.read("held"), "held\n");
    await_that("the child's end", || !is_held(&lock));
}
