//! Letters that stand for long values, which are then spelt out once.

use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Names {
    /// In order of first use.
    values: Vec<String>,
    numbers: FxHashMap<String, usize>,
}

impl Names {
    /// `a` to `z`, then `a1` and so on.
    pub fn of(&mut self, value: &str) -> String {
        let number = *self.numbers.entry(value.to_owned()).or_insert(self.values.len());
        if number == self.values.len() {
            self.values.push(value.to_owned());
        }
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
            shortened += &self.of(&text[start..end]);
            text = &text[end..];
        }
        shortened + text
    }

    /// Each name with its value.
    pub fn legend(&self) -> impl ExactSizeIterator<Item = (String, &str)> {
        self.values.iter().enumerate().map(|(number, value)| (name(number), value.as_str()))
    }
}

fn name(number: usize) -> String {
    let letter = char::from(b'a' + (number % 26) as u8);
    if number < 26 { letter.to_string() } else { format!("{letter}{}", number / 26) }
}
