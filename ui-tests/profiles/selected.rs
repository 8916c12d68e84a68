//! Each marked loop ends in a debug build and can hang in a release build, where a name means
//! something else. The other loops use no such name, and keep their proofs.

mod down {
    pub fn step(n: u32) -> u32 {
        n - 1
    }
}

mod still {
    pub fn step(n: u32) -> u32 {
        n
    }
}

pub mod imports {
    #[cfg(debug_assertions)]
    pub(crate) use crate::down::step;
    #[cfg(not(debug_assertions))]
    pub(crate) use crate::still::step;

    pub fn by_name(mut n: u32) {
        while n > 0 { //~ unproved_loop
            n = step(n);
        }
    }

    pub fn by_path(mut n: u32) {
        while n > 0 {
            n = crate::down::step(n);
        }
    }
}

pub mod reimports {
    use super::imports::{self, step as renamed};

    pub fn by_other_name(mut n: u32) {
        while n > 0 { //~ unproved_loop
            n = renamed(n);
        }
    }

    pub fn by_module(mut n: u32) {
        while n > 0 { //~ unproved_loop
            n = imports::step(n);
        }
    }
}

pub mod same_name {
    use crate::down::step;

    pub fn unrelated(mut n: u32) {
        while n > 0 {
            n = step(n);
        }
    }
}

pub mod globs {
    #[cfg(debug_assertions)]
    use crate::down::*;
    #[cfg(not(debug_assertions))]
    use crate::still::*;

    pub fn selected(mut n: u32) {
        while n > 0 { //~ unproved_loop
            n = step(n);
        }
    }

    pub mod inner {
        use crate::imports::*;

        pub fn passed_on(mut n: u32) {
            while n > 0 { //~ unproved_loop
                n = step(n);
            }
        }
    }
}

pub mod shadows {
    use crate::down::*;

    #[cfg(not(debug_assertions))]
    fn step(n: u32) -> u32 {
        n
    }

    pub fn one_sided(mut n: u32) {
        while n > 0 { //~ unproved_loop
            n = step(n);
        }
    }
}

pub mod types {
    #[cfg(debug_assertions)]
    type Count = u32;
    #[cfg(not(debug_assertions))]
    type Count = u8;
    type Alias = Count;

    pub struct Counters {
        selected: Alias,
        plain: u32,
        #[cfg(debug_assertions)]
        checks: u32,
    }

    fn zero() -> Count {
        0
    }

    pub fn named() {
        let mut i: Count = 0;
        while u32::from(i) < 300 { //~ unproved_loop
            i += 1;
        }
    }

    pub fn returned() {
        let mut i = zero();
        while u32::from(i) < 300 { //~ unproved_loop
            i += 1;
        }
    }

    impl Counters {
        pub fn in_a_field(&mut self) {
            while u32::from(self.selected) < 300 { //~ unproved_loop
                self.selected += 1;
            }
        }

        pub fn in_another_field(&mut self) {
            while self.plain < 300 {
                self.plain += 1;
            }
        }
    }

    pub enum Mode {
        Stop,
        #[cfg(not(debug_assertions))]
        Spin,
    }

    pub fn variant(mode: Mode) {
        loop { //~ unproved_loop
            if matches!(mode, Mode::Stop) {
                break;
            }
        }
    }
}

pub mod constants {
    #[cfg(debug_assertions)]
    const WIDTH: usize = 1;
    #[cfg(not(debug_assertions))]
    const WIDTH: usize = 0;

    pub fn as_a_length(mut n: usize, chunk: [u8; WIDTH]) {
        while n > 0 { //~ unproved_loop
            n -= chunk.len();
        }
    }

    pub fn beside_the_point(mut n: usize) -> usize {
        let mut sum = 0;
        while n > 0 {
            sum += WIDTH;
            n -= 1;
        }
        sum
    }
}

pub mod macros {
    #[cfg(debug_assertions)]
    macro_rules! undo {
        ($n:ident) => {};
    }
    #[cfg(not(debug_assertions))]
    macro_rules! undo {
        ($n:ident) => {
            $n += 1
        };
    }
    macro_rules! wrapped {
        ($n:ident) => {
            undo!($n)
        };
    }

    pub fn expands_to_nothing(mut n: u32) {
        while n > 0 { //~ unproved_loop
            n -= 1;
            wrapped!(n);
        }
    }

    pub fn cannot_reach_the_iterator(mut n: u32) {
        for _ in 0..10 {
            undo!(n);
        }
    }

    cfg_select! {
        debug_assertions => { use crate::down::step; }
        _ => { use crate::still::step; }
    }

    pub fn selected_by_a_macro(mut n: u32) {
        while n > 0 { //~ unproved_loop
            n = step(n);
        }
    }
}

pub mod modules {
    #[cfg(debug_assertions)]
    mod imp {
        pub fn items() -> std::ops::Range<u8> {
            0..9
        }
    }
    #[cfg(not(debug_assertions))]
    mod imp {
        pub fn items() -> std::iter::Repeat<u8> {
            std::iter::repeat(0)
        }
    }

    fn opaque() -> impl Iterator<Item = u8> {
        imp::items()
    }

    pub fn from_a_module() {
        for _ in imp::items() {} //~ unproved_loop
    }

    pub fn behind_impl_trait() {
        for _ in opaque() {} //~ unproved_loop
    }

    pub fn in_the_body_only() {
        for _ in 0..9 {
            imp::items();
        }
    }
}

pub mod impls {
    trait Step {
        fn step(&self, n: u32) -> u32 {
            n - 1
        }
    }

    struct Overrides;
    impl Step for Overrides {
        #[cfg(not(debug_assertions))]
        fn step(&self, n: u32) -> u32 {
            n
        }
    }

    pub fn overridden(mut n: u32) {
        while n > 0 { //~ unproved_loop
            n = Overrides.step(n);
        }
    }

    trait Shrink {
        fn shrink(&self, n: u32) -> u32 {
            n - 1
        }
    }

    struct Shadows;
    impl Shrink for Shadows {}
    #[cfg(not(debug_assertions))]
    impl Shadows {
        fn shrink(&self, n: u32) -> u32 {
            n
        }
    }

    struct Plain;
    impl Shrink for Plain {}
    #[cfg(debug_assertions)]
    impl std::fmt::Debug for Plain {
        fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            Ok(())
        }
    }

    pub fn shadowed(mut n: u32) {
        while n > 0 { //~ unproved_loop
            n = Shadows.shrink(n);
        }
    }

    pub fn not_shadowed(mut n: u32) {
        while n > 0 {
            n = Plain.shrink(n);
        }
    }

    struct Guard<'a>(&'a mut u32);
    #[cfg(not(debug_assertions))]
    impl Drop for Guard<'_> {
        fn drop(&mut self) {
            *self.0 += 1;
        }
    }

    pub fn dropped(mut n: u32) {
        while n > 0 { //~ unproved_loop
            n -= 1;
            Guard(&mut n);
        }
    }
}

pub mod twins {
    #[cfg(debug_assertions)]
    fn check(n: u32) {
        assert!(n != 7);
    }
    #[cfg(not(debug_assertions))]
    fn check(_n: u32) {}

    pub fn with_one_signature(mut n: u32) {
        while n > 0 {
            check(n);
            n -= 1;
        }
    }
}
