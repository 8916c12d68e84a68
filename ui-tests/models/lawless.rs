//! Equality that is not reflexive, and collections that std does not make.

pub fn listed(item: u8) {
    let mut seen = Vec::new();
    while !seen.contains(&item) { seen.push(item) } // expect: proved
}

pub fn listed_floats(item: Option<f64>) {
    let mut seen = Vec::new();
    while !seen.contains(&item) { seen.push(item) } // expect: hangs (witness: Some(f64::NAN)) (rounds: 5000)
}

#[derive(Clone, Copy)]
pub struct Own;

impl FromIterator<Own> for Box<Box<[Own]>> {
    fn from_iter<I: IntoIterator<Item = Own>>(_: I) -> Self { Box::new(Box::new([Own; 2])) }
}

impl Extend<Own> for Box<[Own]> {
    fn extend<I: IntoIterator<Item = Own>>(&mut self, _: I) { *self = Box::new([Own; 2]) }
}

pub fn collected(mut all: Box<Box<[Own]>>) {
    while all.len() > 1 { all = all.iter().skip(1).copied().collect() } // expect: hangs (witness: Box::new(Box::new([Own; 2])))
}

pub fn partitioned(mut all: Box<[Own]>) {
    while all.len() > 1 { // expect: hangs (witness: Box::new([Own; 2]))
        all = all.iter().skip(1).copied().partition::<Box<[Own]>, _>(|_| true).0;
    }
}
