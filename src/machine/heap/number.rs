//! Numbers too large for one word. A number that fits in one is never stored this way.

use super::{Header, Heap, Kind, Tag, Value};
use dashu_int::UBig;
use std::cmp::Ordering;

impl Heap {
    pub fn store_number(&mut self, number: &UBig) -> Value {
        if let Some(small) = u64::try_from(number).ok().filter(|&small| small <= Value::LARGEST_SMALL) {
            return Value::small(small);
        }
        let bytes = number.to_le_bytes();
        let limbs = bytes.chunks(8).map(|limb| Value(limb.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte))));
        self.allocate(Header::new(Kind::Big, 0).with_payload(limbs.len()), Tag::Data, limbs)
    }

    pub fn load_number(&self, value: Value) -> UBig {
        match self.load_wide(value) {
            Some(wide) => UBig::from(wide),
            None => UBig::from_le_bytes(
                &self.limbs(value).iter().flat_map(|limb| limb.0.to_le_bytes()).collect::<Vec<u8>>(),
            ),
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

    /// Lowest first. A small number has none.
    pub fn limbs(&self, value: Value) -> &[Value] {
        if value.is_small() { &[] } else { &self.words[value.index() + 1..][..self.header(value).payload()] }
    }

    pub fn compare_numbers(&self, left: Value, right: Value) -> Ordering {
        if left.both_small(right) {
            return left.cmp(&right);
        }
        let (left, right) = (self.limbs(left), self.limbs(right));
        left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev()))
    }
}
