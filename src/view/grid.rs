//! Rows of text, the first of them a header, as columns, Markdown or CSV.

use super::line::{flatten, width};

pub fn text(rows: &[Vec<String>]) -> String {
    let lines = padded(escaped(rows, str::to_owned), 0);
    lines.iter().map(|line| line.join("   ").trim_end().to_owned() + "\n").collect()
}

pub fn markdown(rows: &[Vec<String>]) -> String {
    let mut lines = padded(escaped(rows, escape_markdown), 3);
    lines.insert(1, lines[0].iter().map(|heading| "-".repeat(width(heading))).collect());
    lines.iter().map(|line| format!("| {} |\n", line.join(" | "))).collect()
}

pub fn csv(rows: &[Vec<String>]) -> String {
    // Some spreadsheets split at semicolons too, so all text is quoted.
    let mut writer = csv::WriterBuilder::new().quote_style(csv::QuoteStyle::NonNumeric).from_writer(Vec::new());
    for row in rows {
        writer.write_record(row.iter().cloned().map(as_text_if_needed)).expect("each row has a cell for each column");
    }
    let text = String::from_utf8(writer.into_inner().expect("memory can be written")).expect("every field is UTF-8");
    // Without a byte-order mark, Excel reads UTF-8 as a legacy code page.
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}

fn escaped(rows: &[Vec<String>], escape: fn(&str) -> String) -> Vec<Vec<String>> {
    rows.iter().map(|row| row.iter().map(|cell| escape(&flatten(cell))).collect()).collect()
}

/// Brings the cells of each column to one width. A huge cell sticks out instead of widening every row.
fn padded(mut lines: Vec<Vec<String>>, narrowest: usize) -> Vec<Vec<String>> {
    const WIDEST: usize = 200;
    for column in 0..lines[0].len() {
        let widths = lines.iter().map(|line| width(&line[column]));
        let widest = widths.filter(|&columns| columns <= WIDEST).fold(narrowest, usize::max);
        for line in &mut lines {
            let padding = widest.saturating_sub(width(&line[column]));
            line[column] += &" ".repeat(padding);
        }
    }
    lines
}

fn escape_markdown(text: &str) -> String {
    let escape = |character| "\\`*_[]<>|&~$".contains(character).then_some('\\').into_iter().chain([character]);
    text.chars().flat_map(escape).collect()
}

/// A spreadsheet runs a field that begins like a formula, and rounds a long number, unless an apostrophe comes first.
fn as_text_if_needed(field: String) -> String {
    const EXACT_DIGITS: usize = 15;
    let is_long_number = field.len() > EXACT_DIGITS && field.bytes().all(|byte| byte.is_ascii_digit());
    // A spreadsheet may skip a tab or a space, and read a full-width sign as the plain one.
    let may_begin_formula = |first: char| first.is_whitespace() || first.is_control() || "=+-@＝＋－＠".contains(first);
    if is_long_number || field.starts_with(may_begin_formula) { format!("'{field}") } else { field }
}

/// A name for [`csv()`], with an apostrophe first if a spreadsheet might read it as a number, a date, a time or a truth.
pub fn name_in_csv(name: &str) -> String {
    const MONTHS: &str = "january february march april may june july august september october november december";
    let lower = name.to_lowercase();
    let is_month = |word: &str| word.len() >= 3 && MONTHS.split(' ').any(|month| month.starts_with(word));
    // As in `12e3`, `2024-03-01T10:00Z` and `3pm`.
    let is_infix = |word: &str| ["e", "t", "z", "a", "p", "am", "pm"].contains(&word) && !lower.starts_with(word);
    let mut words = lower.split(|character: char| !character.is_alphabetic()).filter(|word| !word.is_empty());
    let is_figure = lower.contains(char::is_numeric) && words.all(|word| is_month(word) || is_infix(word));
    let is_constant = ["true", "false", "nan", "inf", "infinity"].contains(&&*lower) || lower.starts_with('#');
    if is_figure || is_constant { format!("'{name}") } else { name.to_owned() }
}
