use std::ops::Range;

use crate::number::Decimal;

/// Marks a closed route. The limits on magnitude keep every real entry far from it.
const CLOSED: i128 = i128::MIN;

/// A list of decimals held as integers on one common scale. `None` is a closed route.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Table {
    units: Vec<i128>,
    places: u8,
    largest: i128,
    has_closed: bool,
}

impl Table {
    pub fn with_capacity(entries: usize) -> Self {
        Self { units: Vec::with_capacity(entries), ..Self::default() }
    }

    /// Appends whole numbers, which any role allows.
    pub fn extend_whole(&mut self, numbers: &[u32]) {
        let factor = 10_i128.pow(self.places.into());
        self.largest = self.largest.max(i128::from(numbers.iter().copied().max().unwrap_or(0)) * factor);
        self.units.extend(numbers.iter().map(|&number| i128::from(number) * factor));
    }

    /// Appends an entry that has passed [`Role::check`](super::Role::check), so rescaling cannot overflow.
    #[inline]
    pub fn push(&mut self, entry: Option<Decimal>) {
        let Some(value) = entry else {
            self.has_closed = true;
            return self.units.push(CLOSED);
        };
        if value.places() > self.places {
            self.rescale(value.places());
        }
        let units = value.scaled(self.places).expect("checked entries fit");
        self.largest = self.largest.max(units.abs());
        self.units.push(units);
    }

    pub fn rescale(&mut self, places: u8) {
        let factor = 10_i128.pow((places - self.places).into());
        self.units.iter_mut().filter(|units| **units != CLOSED).for_each(|units| *units *= factor);
        self.largest *= factor;
        self.places = places;
    }

    pub fn len(&self) -> usize {
        self.units.len()
    }

    pub fn places(&self) -> u8 {
        self.places
    }

    #[inline]
    pub fn units(&self, index: usize) -> Option<i128> {
        Some(self.units[index]).filter(|&units| units != CLOSED)
    }

    pub fn get(&self, index: usize) -> Option<Decimal> {
        self.units(index).map(|units| Decimal::new(units, self.places))
    }

    pub fn all_units(&self) -> impl Iterator<Item = Option<i128>> {
        self.units_in(0..self.len())
    }

    pub fn units_in(&self, range: Range<usize>) -> impl Iterator<Item = Option<i128>> {
        self.units[range].iter().map(|&units| (units != CLOSED).then_some(units))
    }

    pub fn largest_magnitude(&self) -> i128 {
        self.largest
    }

    pub fn has_closed(&self) -> bool {
        self.has_closed
    }
}

impl FromIterator<Option<Decimal>> for Table {
    fn from_iter<I: IntoIterator<Item = Option<Decimal>>>(entries: I) -> Self {
        let mut table = Self::default();
        entries.into_iter().for_each(|entry| table.push(entry));
        table
    }
}
