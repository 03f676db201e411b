//! A page has no processes. It brings its own [`Run`](crate::protocol::Run).

use std::io;
use std::process::{Child, Command, ExitStatus};
use std::time::Duration;

pub(super) struct Family;

impl Family {
    pub fn spawn(
        command: &mut Command,
        _: Option<usize>,
    ) -> io::Result<(Child, Self)> {
        Ok((command.spawn()?, Self))
    }

    pub fn end(&self) {}

    pub fn processor_time(&self) -> Option<Duration> {
        None
    }

    pub fn is_over_its_memory(&self) -> bool {
        false
    }
}

pub(crate) fn has_crashed(_: ExitStatus) -> bool {
    false
}
