//! What a teacher receives and returns: from a download to marks, feedback and a roster.
//!
//! [`files`] reads a path, [`students`] shares its files out, and a [`Submission`]
//! finds one student's answers. [`Marked`] holds their grades, from which the
//! gradebook, the feedback, the roster and the summary are written.

pub mod assignment;
pub mod autograder;
mod bundle;
mod copied;
pub mod feedback;
mod files;
pub mod gradebook;
mod marked;
mod naming;
mod owner;
pub mod roster;
pub mod students;
mod submission;
pub mod summary;

pub use assignment::Assignment;
pub use marked::{Class, Marked, Student};
pub use submission::{Submission, Version};
