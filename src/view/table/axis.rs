//! Where values lie along a plot's axes, as fractions of their length.

use crate::view::line::{clip, width};

/// The columns of text that fit along the horizontal axis.
const COLUMNS: usize = 76;
const WIDEST_LABEL: usize = 12;
/// Counts that differ by this factor get a logarithmic scale.
const WIDE_RANGE: u64 = 50;

pub struct Axis {
    /// One for each value given.
    pub places: Vec<f64>,
    pub ticks: Vec<Tick>,
    pub is_logarithmic: bool,
}

pub struct Tick {
    pub fraction: f64,
    pub label: String,
}

impl Axis {
    /// Numbers lie to scale, and other values evenly in their order.
    pub fn of_labels(labels: Vec<&str>) -> Axis {
        let numbers: Option<Vec<f64>> = labels.iter().map(|label| label.parse::<u32>().ok().map(f64::from)).collect();
        let values = numbers.unwrap_or_else(|| (0..labels.len()).map(|index| index as f64).collect());
        let (least, most) = values.iter().fold((f64::MAX, 0.0), |(least, most), &at| (at.min(least), at.max(most)));
        let places: Vec<f64> =
            values.iter().map(|value| if most > least { (value - least) / (most - least) } else { 0.5 }).collect();

        let widest = labels.iter().map(|label| width(label)).max().unwrap_or(0).min(WIDEST_LABEL);
        let room = (widest + 2) as f64 / COLUMNS as f64;
        let mut order: Vec<usize> = (0..labels.len()).collect();
        order.sort_by(|&left, &right| places[left].total_cmp(&places[right]));
        order.dedup_by(|next, kept| places[*next] - places[*kept] < room);
        let tick = |index: usize| Tick { fraction: places[index], label: clip(labels[index], WIDEST_LABEL).into() };
        Axis { ticks: order.into_iter().map(tick).collect(), places, is_logarithmic: false }
    }

    pub fn of_calls(counts: &[u64]) -> Axis {
        let most = counts.iter().copied().max().unwrap_or(0).max(1);
        let least = counts.iter().copied().filter(|&count| count > 0).min().unwrap_or(1);
        if most / least < WIDE_RANGE {
            let steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
            let step = steps.into_iter().find(|step| most.div_ceil(*step) <= 8).expect("steps grow");
            let marks: Vec<u64> = (0..=most.div_ceil(step)).map(|index| index * step).collect();
            return Axis::scaled(counts, &marks, |count| count as f64, false);
        }
        // Zero has no logarithm, and gets a line of its own under the lowest power.
        let powers = (least.ilog10()..=(most - 1).ilog10() + 1).map(|power| 10_u64.pow(power));
        let marks: Vec<u64> = counts.contains(&0).then_some(0).into_iter().chain(powers).collect();
        Axis::scaled(counts, &marks, |count| (count as f64).log10().max(f64::from(least.ilog10()) - 0.5), true)
    }

    fn scaled(counts: &[u64], marks: &[u64], scale: impl Fn(u64) -> f64, is_logarithmic: bool) -> Axis {
        let bottom = scale(marks[0]);
        let top = scale(marks[marks.len() - 1]);
        let fraction = |count: u64| (scale(count) - bottom) / (top - bottom);
        let ticks = marks.iter().map(|&mark| Tick { fraction: fraction(mark), label: mark.to_string() }).collect();
        Axis { places: counts.iter().map(|&count| fraction(count)).collect(), ticks, is_logarithmic }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: &Axis) -> Vec<&str> {
        axis.ticks.iter().map(|tick| tick.label.as_str()).collect()
    }

    #[test]
    fn a_narrow_range_is_linear_from_zero() {
        let axis = Axis::of_calls(&[15, 60]);
        assert_eq!(labels(&axis), ["0", "10", "20", "30", "40", "50", "60"]);
        assert_eq!(axis.places, [0.25, 1.0]);
        assert_eq!(Axis::of_calls(&[0, 0]).places, [0.0, 0.0]);
    }

    #[test]
    fn a_wide_range_is_logarithmic_and_keeps_its_zeros() {
        let axis = Axis::of_calls(&[0, 10, 1000]);
        assert_eq!(labels(&axis), ["0", "10", "100", "1000"]);
        assert_eq!(axis.places, [0.0, 0.2, 1.0]);
    }

    #[test]
    fn numbers_lie_to_scale_and_other_labels_evenly() {
        assert_eq!(Axis::of_labels(vec!["5", "1", "2"]).places, [1.0, 0.0, 0.25]);
        assert_eq!(Axis::of_labels(vec!["[5]", "[1]", "[2]"]).places, [0.0, 0.5, 1.0]);
        assert_eq!(Axis::of_labels(vec!["7"]).places, [0.5]);
        assert_eq!(labels(&Axis::of_labels(vec!["1", "2", "1000"])), ["1", "1000"]);
    }
}
