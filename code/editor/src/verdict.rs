//! Cuts the terminal's verdict into the parts that `web/verdict.js` shows. The words
//! are taken from that text, so the two cannot differ.

use monte_exercises::Language::Python;
use monte_exercises::grading::{Bar, wrapped};
use monte_grader::Grade;
use serde::Serialize;

/// A terminal indents the reasons under a mark by this much.
const INDENT: &str = "      ";
const HISTOGRAM_HEADING: &str = "(| marks the expected)";

#[derive(Debug, Serialize)]
pub struct Verdict {
    points: u32,
    complete: bool,
    marks: Vec<Mark>,
    remarks: Vec<Block>,
}

#[derive(Debug, Serialize)]
struct Mark {
    word: String,
    score: String,
    name: &'static str,
    reasons: Vec<Block>,
}

#[derive(Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Block {
    Prose(String),
    Verbatim(String),
    Histogram(Vec<Row>),
}

#[derive(Debug, PartialEq, Serialize)]
struct Row {
    label: String,
    expected: f64,
    observed: f64,
}

impl From<Grade> for Verdict {
    fn from(mut grade: Grade) -> Self {
        // The remarks quote code, which would look like the last mark's reasons.
        let mut remarks = std::mem::take(&mut grade.remarks);
        let text = grade.to_string();
        let mut lines = text.lines().peekable();
        let mut marks = Vec::new();
        for mark in grade.marks.iter().filter(|_| grade.obstacle.is_none()) {
            let mut title = lines.next().unwrap_or_default().split_whitespace();
            let mut reasons = Vec::new();
            while let Some(line) = lines.next_if(|line| line.starts_with(INDENT)) {
                reasons.push(&line[INDENT.len()..]);
            }
            marks.push(Mark {
                word: title.next().unwrap_or_default().to_owned(),
                score: title.next().unwrap_or_default().to_owned(),
                name: mark.name,
                reasons: blocks(reasons, &mark.histogram),
            });
        }
        for line in lines {
            remarks.push('\n');
            remarks += if marks.is_empty() { line } else { line.trim_start() };
        }
        Self {
            points: grade.points(),
            complete: grade.is_complete(),
            marks,
            remarks: blocks(remarks.lines().collect(), &[]),
        }
    }
}

/// Joins the lines that were wrapped for a terminal, and gathers those of each table.
fn blocks(lines: Vec<&str>, bars: &[Bar]) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut previous = "";
    let mut lines = lines.into_iter().filter(|line| !line.is_empty());
    while let Some(line) = lines.next() {
        let is_verbatim = line.starts_with([' ', '>']);
        let is_heading = line.starts_with(' ') && line.ends_with(HISTOGRAM_HEADING);
        match blocks.last_mut() {
            _ if is_heading && !bars.is_empty() => {
                lines.nth(bars.len() - 1);
                blocks.push(Block::Histogram(bars.iter().map(row).collect()));
            }
            Some(Block::Verbatim(text)) if is_verbatim => text.extend(["\n", line]),
            _ if is_verbatim => blocks.push(Block::Verbatim(line.to_owned())),
            Some(Block::Prose(text)) if was_wrapped(previous, line) => {
                text.extend([" ", line]);
            }
            _ => blocks.push(Block::Prose(line.to_owned())),
        }
        previous = line;
    }
    blocks
}

/// Whether `line` begins where it does only because `previous` had no more room.
fn was_wrapped(previous: &str, line: &str) -> bool {
    let word = line.split(' ').next().unwrap_or_default();
    let opens_a_table = previous.ends_with('.') && line.ends_with(':');
    !opens_a_table && wrapped(&format!("{previous} {word}")).contains('\n')
}

fn row(bar: &Bar) -> Row {
    // Indented, a label is read as a value in a table.
    let label = Python.verdict(&format!("  {}", bar.label)).trim().to_owned();
    Row { label, expected: bar.expected, observed: bar.observed }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sentence_is_whole_again_and_a_table_keeps_its_lines() {
        let sentence = "word ".repeat(30) + "end.";
        let text = wrapped(&format!("{sentence}\nNext.\n  a  1\n  b  2"));
        assert_eq!(
            blocks(text.lines().collect(), &[]),
            [
                Block::Prose(sentence),
                Block::Prose("Next.".into()),
                Block::Verbatim("  a  1\n  b  2".into()),
            ]
        );
    }

    #[test]
    fn remarks_and_obstacles_belong_to_no_mark() {
        let darts = monte_exercises::find("darts").unwrap();
        let note =
            || [Block::Prose("Note.".into()), Block::Verbatim("    1 | x".into())];
        let mut grade = Grade::obstructed(darts, "Note.\n    1 | x".into());
        let verdict = Verdict::from(grade.clone());
        assert!(verdict.marks.is_empty());
        assert_eq!(verdict.remarks, note());

        grade.remarks = grade.obstacle.take().unwrap();
        let verdict = Verdict::from(grade);
        let last = verdict.marks.last().unwrap();
        assert_eq!(last.word, "FAIL");
        assert_eq!(last.reasons, [Block::Prose("Not run.".into())]);
        assert_eq!(verdict.remarks[..2], note());
    }
}
