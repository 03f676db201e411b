//! Leaves no process and no temporary folder behind when `monte` is interrupted.

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;
use std::{process, thread};

use signal_hook::{consts, flag, low_level};

#[cfg(unix)]
const SIGNALS: [c_int; 3] = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP];
#[cfg(windows)]
const SIGNALS: [c_int; 3] = [consts::SIGINT, consts::SIGTERM, consts::SIGBREAK];

/// From now on a signal first clears up after the grader, and then has its usual effect.
pub fn tidy_up_first() {
    let received = Arc::new(AtomicUsize::new(0));
    for signal in SIGNALS.into_iter().filter(|&signal| !is_ignored(signal)) {
        // If this fails, only the clearing up is lost.
        let _ = flag::register_usize(signal, received.clone(), signal as usize);
    }
    thread::spawn(move || {
        while received.load(Relaxed) == 0 {
            thread::sleep(Duration::from_millis(20));
        }
        monte_grader::abandon();
        let signal = received.load(Relaxed) as c_int;
        if cfg!(unix) {
            let _ = low_level::emulate_default_handler(signal);
        }
        process::exit(128 + signal);
    });
}

/// `nohup` asks that a signal be ignored, and so it must stay.
#[cfg(unix)]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and without a new one the call only reads.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action);
        action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(windows)]
fn is_ignored(_: c_int) -> bool {
    false
}
