//! A call that passes an endless source is warned about, however far up it is.

use std::iter;

fn drain_object(items: &mut dyn Iterator<Item = f32>) {
    for _ in items {} //~ open_ended_loop
}

fn hand_on_object(items: &mut dyn Iterator<Item = f32>) {
    drain_object(items)
}

pub fn endless_object() {
    hand_on_object(&mut iter::repeat(0.0)) //~ conditional_loop
}

pub fn finite_object() {
    hand_on_object(&mut iter::once(0.0))
}

fn drain(items: impl Iterator) {
    for _ in items {} //~ open_ended_loop
}

fn hand_on(items: impl Iterator) {
    drain(items)
}

pub fn endless() {
    hand_on(iter::repeat(0)) //~ conditional_loop
}

pub fn finite() {
    hand_on(iter::once(0))
}
