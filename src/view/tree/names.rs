//! Letters that stand for long values, which are then spelt out once.

use super::texts::Texts;
use crate::view::line::counted;

const MOST_EXPLAINED: usize = 78;

#[derive(Default)]
pub struct Names(Texts);

impl Names {
    /// `a` to `z`, then `a1` and so on.
    pub fn of(&mut self, value: &str) -> String {
        name(self.0.number(value))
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
            shortened += &self.of(&text[start..end]);
            text = &text[end..];
        }
        shortened + text
    }

    /// A line for each name.
    pub fn legend(&self) -> Vec<String> {
        let explained = self.0.iter().take(MOST_EXPLAINED).enumerate();
        let rest = self.0.iter().len().saturating_sub(MOST_EXPLAINED);
        let rest = (rest > 0).then(|| format!("and {}", counted(rest, "more name")));
        explained.map(|(number, value)| format!("{} = {value}", name(number))).chain(rest).collect()
    }
}

fn name(number: usize) -> String {
    let letter = char::from(b'a' + (number % 26) as u8);
    if number < 26 { letter.to_string() } else { format!("{letter}{}", number / 26) }
}
