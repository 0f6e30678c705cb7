//! Letters that stand for long values, which are then spelt out once.

use super::texts::Texts;
use crate::view::line::width;
use std::collections::BTreeSet;

/// Past so many names, a function is easier to read where it stands.
const MOST_FUNCTIONS: usize = 50;
/// The columns of a value that a picture's cell shows as it is.
pub const WIDEST_VALUE: usize = 8;

#[derive(Default)]
pub struct Names {
    lettered: Texts,
    /// The function named `z`, whose first values are all 0.
    zeros: Option<String>,
    /// The numbers of the letters that the legend must explain.
    used: BTreeSet<usize>,
    uses_zeros: bool,
}

impl Names {
    /// The same letters, for a picture that has used none yet.
    pub fn unused(self) -> Names {
        Names { used: BTreeSet::new(), uses_zeros: false, ..self }
    }

    /// What a picture's cell shows.
    pub fn label(&mut self, value: &str) -> String {
        if width(value) <= WIDEST_VALUE { value.to_owned() } else { self.of(value) }
    }

    /// `a` to `y`, then `a1` and so on.
    fn of(&mut self, value: &str) -> String {
        let is_zeros = value.strip_prefix("<fun: 0, ").is_some_and(|rest| rest.trim_start_matches("0, ") == "...>");
        if is_zeros && self.zeros.get_or_insert_with(|| value.to_owned()) == value {
            self.uses_zeros = true;
            return "z".to_owned();
        }
        let number = self.lettered.number(value);
        self.used.insert(number);
        name(number)
    }

    /// Names each function in `text` that shows its first values.
    pub fn shorten(&mut self, mut text: &str) -> String {
        const END: &str = "...>";
        let mut shortened = String::new();
        while let Some(start) = text.find("<fun: ")
            && let Some(length) = text[start..].find(END)
        {
            let end = start + length + END.len();
            shortened += &text[..start];
            let function = &text[start..end];
            let has_name = self.lettered.iter().len() < MOST_FUNCTIONS || self.lettered.contains(function);
            shortened += &if has_name { self.of(function) } else { function.to_owned() };
            text = &text[end..];
        }
        shortened + text
    }

    /// Each letter that has been used, with its value.
    pub fn key(&self) -> Vec<(String, &str)> {
        let used = self.lettered.iter().enumerate().filter(|(number, _)| self.used.contains(number));
        let mut key: Vec<(String, &str)> = used.map(|(number, value)| (name(number), value)).collect();
        if self.uses_zeros
            && let Some(zeros) = &self.zeros
        {
            key.push(("z".to_owned(), zeros));
        }
        key
    }

    /// A line for each of those.
    pub fn legend(&self) -> Vec<String> {
        self.key().iter().map(|(letter, value)| format!("{letter} = {value}")).collect()
    }
}

fn name(number: usize) -> String {
    let letter = char::from(b'a' + (number % 25) as u8);
    if number < 25 { letter.to_string() } else { format!("{letter}{}", number / 25) }
}
