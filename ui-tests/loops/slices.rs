//! Code that seems not to bear on a loop's exit is passed over. What it changes is still lost, and
//! what it checks is known only where it has run.

pub fn branch_writes_elsewhere(n: usize, is_first: bool) {
    let (mut i, mut a, mut b) = (0, 0, 0);
    while i < n { // expect: proved
        *if is_first { &mut a } else { &mut b } = 0;
        i += 1;
    }
}

pub fn branch_picks_the_counter(n: usize, is_first: bool) {
    let (mut i, mut b) = (0, 0);
    while i < n { // expect: hangs (witness: 2, true)
        *if is_first { &mut i } else { &mut b } = 0;
        i += 1;
    }
}

pub fn inner_loop_writes_elsewhere(n: usize, rounds: u32) {
    let (mut i, mut other) = (0, 0);
    while i < n { // expect: proved
        i += 1;
        let mut reset = || other = 0;
        for _ in 0..rounds { reset() }
    }
}

pub fn inner_loop_writes_the_counter(n: usize, rounds: u32) {
    let mut i = 0;
    while i < n { // expect: hangs (witness: 1, 1)
        i += 1;
        let mut reset = || i = 0;
        for _ in 0..rounds { reset() }
    }
}

pub fn inner_loop_breaks(n: usize, marks: &[bool]) {
    let mut i = 0;
    while i < n { // expect: proved
        for &mark in marks { if mark { break } }
        i += 1;
    }
}

pub fn inner_loop_skips_the_step(n: usize, marks: &[bool]) {
    let mut i = 0;
    'outer: while i < n { // expect: hangs (witness: 1, &[true])
        for &mark in marks { if mark { continue 'outer } }
        i += 1;
    }
}

struct Reset<'a>(&'a mut usize);

impl Drop for Reset<'_> {
    fn drop(&mut self) {
        *self.0 = 0;
    }
}

pub fn guard_of_another(n: usize, is_guarded: bool) {
    let (mut i, mut other) = (0, 0);
    while i < n { // expect: proved
        i += 1;
        let _guard;
        if is_guarded { _guard = Reset(&mut other) }
    }
}

pub fn guard_of_the_counter(n: usize, is_guarded: bool) {
    let mut i = 0;
    while i < n { // expect: hangs (witness: 1, true)
        i += 1;
        let _guard;
        if is_guarded { _guard = Reset(&mut i) }
    }
}

pub fn address_of_another(n: usize, writes: bool) {
    let (mut i, mut other) = (0, 0_usize);
    let address = &raw mut other as usize;
    while i < n { // expect: proved
        i += 1;
        if writes { unsafe { *(address as *mut usize) = 0 } }
    }
}

pub fn address_of_the_counter(n: usize, writes: bool) {
    let mut i = 0;
    let address = &raw mut i as usize;
    while i < n { // expect: hangs (witness: 1, true)
        i += 1;
        if writes { unsafe { *(address as *mut usize) = 0 } }
    }
}

pub fn always_checked(mut n: u32, step: u32) {
    while n >= step { // expect: proved
        assert!(step > 0);
        n -= step;
    }
}

pub fn checked_in_a_branch(mut n: u32, step: u32, is_strict: bool) {
    while n >= step { // expect: hangs (witness: 1, 0, false)
        if is_strict { assert!(step > 0) }
        n -= step;
    }
}

pub fn checked_in_an_inner_loop(mut n: u32, step: u32, rounds: u32) {
    while n >= step { // expect: hangs (witness: 1, 0, 0)
        for _ in 0..rounds { assert!(step > 0) }
        n -= step;
    }
}

fn stepped_well(mut n: u32, step: u32) {
    while n >= step { n -= step } // expect: proved
}

fn stepped_before_a_panic(mut n: u32, step: u32) {
    while n >= step { n -= step } // expect: hangs (call: calls(true))
}

pub fn calls(fails: bool) {
    stepped_well(9, 1);
    stepped_before_a_panic(9, 1);
    if fails {
        stepped_well(9, 2);
        stepped_before_a_panic(9, 0);
        panic!();
    }
}
