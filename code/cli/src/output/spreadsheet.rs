//! CSV that keeps every digit, and whose text a spreadsheet will not run.

use monte_experiments::Cell;

/// A file's bytes: a line of headings, then the rows. A measured cell gives its value
/// alone, so flatten a table first.
pub fn csv(
    headings: impl IntoIterator<Item = impl AsRef<str>>,
    rows: &[Vec<Cell>],
) -> Result<Vec<u8>, csv::Error> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer
        .write_record(headings.into_iter().map(|heading| inert(heading.as_ref())))?;
    for row in rows {
        writer.write_record(row.iter().map(field))?;
    }
    writer.into_inner().map_err(|error| error.into_error().into())
}

fn field(cell: &Cell) -> String {
    match cell {
        Cell::Integer(number) => number.to_string(),
        // The shortest form that reads back as the same double.
        Cell::Real(number) => format!("{number:?}"),
        Cell::Measured(measured) => field(&measured.value.into()),
        Cell::Missing => String::new(),
        text => inert(&text.to_string()),
    }
}

/// Spreadsheets take text that starts with one of these for a formula, unless an
/// apostrophe comes first.
pub fn inert(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula { format!("'{text}") } else { text.to_owned() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_stay_exact_and_text_stays_text() {
        let rows = [
            vec![Cell::from(-0.1 - 0.2), Cell::from("=1+1"), Cell::Missing],
            vec![Cell::from(1e-300), Cell::from("a, \"b\""), Cell::from(-7)],
        ];
        let text = String::from_utf8(csv(["x", "@y", "z"], &rows).unwrap()).unwrap();
        assert_eq!(
            text,
            "x,'@y,z\n-0.30000000000000004,'=1+1,\n1e-300,\"a, \"\"b\"\"\",-7\n"
        );
    }
}
