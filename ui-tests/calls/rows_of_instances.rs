//! Functions that call other instances of themselves.

pub trait Step {
    fn step(pos: &mut usize);
}

pub struct One;
pub struct Zero;
pub struct Wrapped<T>(T);
type Four<T> = Wrapped<Wrapped<Wrapped<Wrapped<T>>>>;
type Twenty<T> = Four<Four<Four<Four<Four<T>>>>>;

impl Step for One {
    fn step(pos: &mut usize) { *pos += 1 }
}

impl Step for Zero {
    fn step(_: &mut usize) {}
}

impl<T: Step> Step for Wrapped<T> {
    fn step(pos: &mut usize) { T::step(pos) }
}

pub fn through_forty(end: usize) {
    let mut pos = 0;
    while pos < end { Twenty::<Twenty<One>>::step(&mut pos) } // expect: proved
}

pub fn through_twenty(end: usize) {
    let mut pos = 0;
    while pos < end { Twenty::<One>::step(&mut pos) } // expect: proved
}

pub fn through_twenty_to_nothing(end: usize) {
    let mut pos = 0;
    while pos < end { Twenty::<Zero>::step(&mut pos) } // expect: hangs (witness: 1)
}

fn branches<T>(pos: &mut usize, depth: u32) {
    match depth {
        0 => *pos += 1,
        1..5 => branches::<Box<T>>(pos, depth - 1),
        _ => branches::<Option<T>>(pos, depth - 1),
    }
}

pub fn through_ever_larger<T>(end: usize, depth: u32) {
    let mut pos = 0;
    while pos < end { branches::<T>(&mut pos, depth) } // expect: ends
}
