//! Numbers distinct texts in order of first use.

use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Default)]
pub struct Texts {
    list: Vec<Rc<str>>,
    numbers: FxHashMap<Rc<str>, usize>,
}

impl Texts {
    pub fn number(&mut self, text: &str) -> usize {
        if let Some(&number) = self.numbers.get(text) {
            return number;
        }
        let text: Rc<str> = text.into();
        self.numbers.insert(text.clone(), self.list.len());
        self.list.push(text);
        self.list.len() - 1
    }

    pub fn contains(&self, text: &str) -> bool {
        self.numbers.contains_key(text)
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        self.list.iter().map(|text| &**text)
    }
}
