//! The one reader of users' files of numbers.
//!
//! Bytes become text (`decode`), text becomes records and fields (`records`), the
//! separator and the headings are worked out (`sheet`), and fields become numbers
//! (`number`). Wherever two readings are possible it stops and says how to choose.

mod decode;
mod limited;
mod matrix;
mod number;
mod records;
mod series;
mod sheet;
mod stream;
#[cfg(test)]
mod tests;

use std::path::Path;

pub use decode::{Input, characters, display_name};
pub use limited::{whole, whole_file};
pub use matrix::Matrix;
pub use series::Series;
pub use stream::Stream;

use crate::failure::{Failure, Outcome};
use number::Decimal;
use sheet::{Purpose, Sheet};

// How to read a file; include it with `#[command(flatten)]`.
#[derive(clap::Args)]
pub struct Reading {
    /// The file's decimal mark, where the file leaves it in doubt
    #[arg(long, value_name = "MARK")]
    decimal: Option<Decimal>,
}

impl Reading {
    /// One column: the one `wanted`, by heading or by position from 1, or else the
    /// only one that holds measurements. `-` is standard input.
    pub fn column(&self, path: &Path, wanted: Option<&str>) -> Outcome<Series> {
        let text = Input::open(path)?.text(None)?;
        let sheet = Sheet::new(&text, self.decimal, Purpose::Series);
        in_file(path, sheet.and_then(|sheet| series::column(&sheet, wanted)))
    }

    /// The first `most` numbers of a file, which may be endless. Without headings
    /// it is read row by row, however many numbers stand in a row.
    pub fn sequence(
        &self,
        input: Input,
        wanted: Option<&str>,
        most: usize,
    ) -> Outcome<Series> {
        let (path, text) = (input.path, input.text(Some(most))?);
        let sheet = Sheet::new(&text, self.decimal, Purpose::Series);
        in_file(path, sheet.and_then(|sheet| series::sequence(&sheet, wanted, most)))
    }

    /// A square matrix of at most `most_states` rows.
    pub fn matrix(&self, path: &Path, most_states: usize) -> Outcome<Matrix> {
        let text = Input::open(path)?.text(None)?;
        let sheet = Sheet::new(&text, self.decimal, Purpose::Matrix);
        in_file(path, sheet.and_then(|sheet| matrix::read(&sheet, most_states)))
    }
}

fn in_file<T>(path: &Path, result: Result<T, String>) -> Outcome<T> {
    result
        .map_err(|cause| Failure::Input(format!("{}: {cause}", display_name(path))))
}

/// A piece of the user's file, short and harmless enough for a message.
fn quoted(text: &str) -> String {
    let short: String = text.chars().take(40).collect();
    let dots = if short.len() < text.len() { "…" } else { "" };
    format!("'{}{dots}'", short.replace(char::is_control, " "))
}
