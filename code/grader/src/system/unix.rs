//! A process and its descendants on Linux and macOS: a process group.

use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};
use std::time::Duration;
use std::{fs, io};

pub(super) struct Family {
    leader: libc::pid_t,
    most_memory: Option<usize>,
}

impl Family {
    /// In a group of its own it does not hear Ctrl-C, which would look like a crash.
    pub fn spawn(
        command: &mut Command,
        most_memory: Option<usize>,
    ) -> io::Result<(Child, Self)> {
        let child = command.process_group(0).spawn()?;
        let leader = child.id() as libc::pid_t;
        Ok((child, Self { leader, most_memory }))
    }

    pub fn end(&self) {
        // SAFETY: the call takes only numbers.
        unsafe { libc::killpg(self.leader, libc::SIGKILL) };
    }

    /// Only Linux has this file.
    pub fn processor_time(&self) -> Option<Duration> {
        let status =
            fs::read_to_string(format!("/proc/{}/stat", self.leader)).ok()?;
        let fields = status.rsplit_once(')')?.1.split_whitespace().skip(11).take(2);
        let hundredths: Option<u64> =
            fields.map(|field| field.parse::<u64>().ok()).sum();
        Some(Duration::from_millis(10 * hundredths?))
    }

    pub fn is_over_its_memory(&self) -> bool {
        self.most_memory
            .is_some_and(|most| footprint(self.leader) > Some(most as u64))
    }
}

/// macOS accepts a limit on memory and does not enforce it, so the grader watches.
#[cfg(target_os = "macos")]
fn footprint(process: libc::pid_t) -> Option<u64> {
    // SAFETY: the structure holds only numbers, and is the one that this flavour fills.
    unsafe {
        let mut usage: libc::rusage_info_v0 = std::mem::zeroed();
        let place = (&raw mut usage).cast();
        let status = libc::proc_pid_rusage(process, libc::RUSAGE_INFO_V0, place);
        (status == 0).then_some(usage.ri_phys_footprint)
    }
}

#[cfg(not(target_os = "macos"))]
fn footprint(_: libc::pid_t) -> Option<u64> {
    None
}

/// Whether a program was ended by its own fault, and not by somebody else's signal.
pub(crate) fn has_crashed(status: ExitStatus) -> bool {
    use libc::{SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTRAP};
    matches!(
        status.signal(),
        Some(SIGABRT | SIGBUS | SIGFPE | SIGILL | SIGSEGV | SIGTRAP)
    )
}
