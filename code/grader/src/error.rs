//! What can go wrong apart from the answer itself.

use std::io;
use std::path::{Path, PathBuf};

/// A reason why no verdict could be reached. A bad answer is never one.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file or folder could not be used.
    #[error("cannot {action} {}: {cause}", path.display())]
    File {
        /// What was tried, as a verb.
        action: &'static str,
        /// What it was tried on.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The Rust compiler is missing, or cannot build even a right answer.
    #[error(
        "answers need Rust 1.91 or later (https://rustup.rs), with rustc on the PATH \
         or named by RUSTC: {0}"
    )]
    Compiler(String),
    /// No Python that is new enough could be run.
    #[error(
        "answers in Python need Python 3.10 or later (https://www.python.org), on the \
         PATH or named by PYTHON: {0}"
    )]
    Python(String),
    /// The answer imports NumPy, and the Python that was found cannot.
    #[error("the answer imports NumPy, which Python cannot load: {0}")]
    Numpy(String),
    /// A tool was killed or broke down, as when memory or the disk is full.
    #[error("no mark was given, through no fault of the answer: {0}")]
    Machine(String),
}

impl Error {
    /// For `.map_err(Error::file("read", path))`.
    pub(crate) fn file(
        action: &'static str,
        path: &Path,
    ) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::File { action, path: path.to_owned(), cause }
    }
}
