//! Letters that stand for long values, which are then spelt out once.

use super::texts::Texts;

/// Past so many names, a function is easier to read where it stands.
const MOST_FUNCTIONS: usize = 50;

#[derive(Default)]
pub struct Names {
    lettered: Texts,
    /// The function named `z`, whose first values are all 0.
    zeros: Option<String>,
}

impl Names {
    /// `a` to `y`, then `a1` and so on.
    pub fn of(&mut self, value: &str) -> String {
        let is_zeros = value.strip_prefix("<fun: 0, ").is_some_and(|rest| rest.trim_start_matches("0, ") == "...>");
        if is_zeros && self.zeros.get_or_insert_with(|| value.to_owned()) == value {
            return "z".to_owned();
        }
        name(self.lettered.number(value))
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

    /// A line for each name.
    pub fn legend(&self) -> Vec<String> {
        let lettered = self.lettered.iter().enumerate().map(|(number, value)| format!("{} = {value}", name(number)));
        lettered.chain(self.zeros.iter().map(|value| format!("z = {value}"))).collect()
    }
}

fn name(number: usize) -> String {
    let letter = char::from(b'a' + (number % 25) as u8);
    if number < 25 { letter.to_string() } else { format!("{letter}{}", number / 25) }
}
