//! Grades the exercises of *Monte Carlo by Experiment* in a browser, where the answers
//! are Python. `docs/editor.md` shows how the parts fit together.
//!
//! This crate changes in step with the book, and its items are no stable interface.

mod course;
#[cfg(any(target_arch = "wasm32", test))]
mod verdict;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use course::{course, harness};
