//! Numbers too large for one word. A number that fits in one is never stored this way.

use super::{Header, Heap, Kind, Tag, Value};
use crate::evaluation::Arithmetic;
use dashu_int::{UBig, Word};
use std::cmp::Ordering;

/// A limb has 64 bits on every processor, and dashu's word may have fewer.
const WORDS_IN_LIMB: usize = (u64::BITS / Word::BITS) as usize;

fn limb_of(words: &[Word]) -> Value {
    Value(words.iter().rfold(0, |high, &word| high << Word::BITS | u128::from(word)) as u64)
}

fn words_of(limb: &Value) -> [Word; WORDS_IN_LIMB] {
    std::array::from_fn(|index| (limb.0 >> (index as u32 * Word::BITS)) as Word)
}

impl Heap {
    pub fn store_number(&mut self, number: &UBig) -> Value {
        if let Some(small) = u64::try_from(number).ok().filter(|&small| small <= Value::LARGEST_SMALL) {
            return Value::small(small);
        }
        let limbs = number.as_words().chunks(WORDS_IN_LIMB).map(limb_of);
        self.allocate(Header::new(Kind::Big, 0).with_payload(limbs.len()), Tag::Data, limbs)
    }

    pub fn load_number(&self, value: Value) -> UBig {
        match self.load_wide(value) {
            Some(wide) => UBig::from(wide),
            None => UBig::from_words(self.limbs(value).iter().map(words_of).collect::<Vec<_>>().as_flattened()),
        }
    }

    pub fn store_wide(&mut self, number: u128) -> Value {
        let limbs = [Value(number as u64), Value((number >> 64) as u64)];
        if number <= u128::from(Value::LARGEST_SMALL) {
            return Value::small(limbs[0].0);
        }
        let length = if limbs[1].0 == 0 { 1 } else { 2 };
        self.allocate(Header::new(Kind::Big, 0).with_payload(length), Tag::Data, limbs[..length].iter().copied())
    }

    /// The number, if it fits in two words.
    pub fn load_wide(&self, value: Value) -> Option<u128> {
        match self.limbs(value) {
            [] => Some(value.number().into()),
            [low] => Some(low.0.into()),
            [low, high] => Some(u128::from(high.0) << 64 | u128::from(low.0)),
            _ => None,
        }
    }

    /// The result, if it and the operands fit in two words.
    #[inline(never)]
    pub fn on_wide(&mut self, arithmetic: Arithmetic, left: Value, right: Value) -> Option<Value> {
        let left = self.load_wide(left)?;
        let right = self.load_wide(right)?;
        Some(self.store_wide(match arithmetic {
            Arithmetic::Add => left.checked_add(right)?,
            Arithmetic::Subtract => left.saturating_sub(right),
            Arithmetic::Multiply => left.checked_mul(right)?,
            Arithmetic::Divide => left.checked_div(right).unwrap_or(0),
            Arithmetic::Remainder => left.checked_rem(right).unwrap_or(left),
            Arithmetic::Power => left.checked_pow(right.try_into().ok()?)?,
        }))
    }

    /// Lowest first. A small number has none.
    pub fn limbs(&self, value: Value) -> &[Value] {
        if value.is_small() { &[] } else { &self.words[value.address() + 1..][..self.header(value).payload()] }
    }

    #[inline(never)]
    pub fn compare_numbers(&self, left: Value, right: Value) -> Ordering {
        if left.both_small(right) {
            return left.cmp(&right);
        }
        let left = self.limbs(left);
        let right = self.limbs(right);
        self.note_effort(left.len().min(right.len()));
        left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev()))
    }
}
