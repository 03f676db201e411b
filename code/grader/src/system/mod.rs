//! The processes and temporary folders that grading needs. None outlives its owner, nor
//! an interruption that calls [`abandon`].

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(not(any(unix, windows)), path = "other.rs")]
mod family;

use std::io::{self, PipeReader, Read};
use std::path::{Path, PathBuf};
use std::process::{self, ChildStdin, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::{Duration, Instant};
use std::{fs, thread};

use family::Family;
pub(crate) use family::has_crashed;

use crate::Error;

const OUTPUT_KEPT: u64 = 1 << 15;

struct Live {
    families: Vec<Arc<Family>>,
    folders: Vec<PathBuf>,
}

fn live() -> MutexGuard<'static, Live> {
    static LIVE: Mutex<Live> =
        Mutex::new(Live { families: Vec::new(), folders: Vec::new() });
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Ends every process and removes every folder of every grader, for a program that is
/// about to exit. Any grading in progress then waits for ever, and so gives no verdict.
pub fn abandon() {
    let live = live();
    live.families.iter().for_each(|family| family.end());
    live.folders.iter().for_each(|folder| remove(folder));
    std::mem::forget(live);
}

/// A process that is being ended may hold a file, or make one, for a moment longer.
fn remove(folder: &Path) {
    for _ in 0..20 {
        if fs::remove_dir_all(folder).is_ok() || !folder.exists() {
            return;
        }
        thread::sleep(Duration::from_millis(50));
    }
}

/// A temporary folder.
#[derive(Debug)]
pub(crate) struct Scratch(PathBuf);

impl Scratch {
    pub fn new(parent: &Path) -> Result<Self, Error> {
        let parent =
            std::path::absolute(parent).map_err(Error::file("find", parent))?;
        let mut live = live();
        let folder = tempfile::TempDir::with_prefix_in("monte-", &parent)
            .map_err(Error::file("write in", &parent))?
            .keep();
        live.folders.push(folder.clone());
        Ok(Self(folder))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    pub fn write(&self, name: &str, text: &str) -> Result<(), Error> {
        let path = self.0.join(name);
        // Held so that an abandoned folder is not made again.
        let _live = live();
        (path.parent().map_or(Ok(()), fs::create_dir_all))
            .and_then(|()| fs::write(&path, text))
            .map_err(Error::file("write", &path))
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        remove(&self.0);
        live().folders.retain(|folder| *folder != self.0);
    }
}

/// A process, together with any that it starts.
pub(crate) struct Child {
    process: process::Child,
    family: Arc<Family>,
}

impl Child {
    /// Also gives one pipe that carries both its standard output and its errors.
    pub fn spawn(
        mut command: Command,
        most_memory: Option<usize>,
    ) -> io::Result<(Self, PipeReader)> {
        let (output, writer) = io::pipe()?;
        command.stdin(Stdio::piped()).stdout(writer.try_clone()?).stderr(writer);
        let mut live = live();
        let (process, family) = Family::spawn(&mut command, most_memory)?;
        let family = Arc::new(family);
        live.families.push(family.clone());
        Ok((Self { process, family }, output))
    }

    pub fn input(&mut self) -> &mut ChildStdin {
        self.process.stdin.as_mut().expect("it was spawned with a pipe")
    }

    /// Its status, if it ends within this time.
    pub fn wait(&mut self, limit: Duration) -> Option<ExitStatus> {
        let start = Instant::now();
        loop {
            let status = self.process.try_wait().ok()?;
            if status.is_some() || start.elapsed() >= limit {
                return status;
            }
            thread::sleep(Duration::from_millis(5));
        }
    }

    /// The time that it has computed for, where the system tells.
    pub fn processor_time(&self) -> Option<Duration> {
        self.family.processor_time()
    }

    /// For a system that cannot refuse it the memory.
    pub fn is_over_its_memory(&self) -> bool {
        self.family.is_over_its_memory()
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        live().families.retain(|family| !Arc::ptr_eq(family, &self.family));
        self.family.end();
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

pub(crate) struct Finished {
    pub status: ExitStatus,
    /// The start of all that it wrote.
    pub output: String,
}

/// Runs a tool to its end, or gives `None` if that takes longer than `limit`.
pub(crate) fn finish(
    command: Command,
    limit: Duration,
) -> io::Result<Option<Finished>> {
    let (mut child, mut pipe) = Child::spawn(command, None)?;
    drop(child.process.stdin.take());
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        let mut output = Vec::new();
        let _ = pipe.by_ref().take(OUTPUT_KEPT).read_to_end(&mut output);
        let _ = io::copy(&mut pipe, &mut io::sink());
        let _ = sender.send(output);
    })?;
    let Some(status) = child.wait(limit) else { return Ok(None) };
    // Whatever it left running holds the pipe open.
    drop(child);
    let output = receiver.recv_timeout(limit).unwrap_or_default();
    Ok(Some(Finished {
        status,
        output: String::from_utf8_lossy(&output).into_owned(),
    }))
}
