//! The exercises as a learner has them: their names, and a folder of answers.

mod answer;
pub mod choice;
mod folder;
mod record;

pub use answer::Answer;
pub use folder::Folder;
pub use record::{Record, Standing};
