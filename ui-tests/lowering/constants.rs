//! Constants are evaluated unless they can change or depend on a parameter.
//@check-pass
//@rustc-env: NOETHER_DUMP=read

use std::sync::atomic::AtomicU8;

const TABLE: [(i8, Option<char>); 2] = [(-1, None), (1, Some('a'))];
static FROZEN: [u8; 2] = *b"ab";
static SHARED: AtomicU8 = AtomicU8::new(1);

pub fn read_values() -> impl Sized {
    (TABLE, "text", 0.5_f32, u128::MAX, &FROZEN, &SHARED)
}

pub trait Width {
    const BITS: u32;

    fn read_generic<const N: usize>() -> (u32, u32, usize, [(); N], &'static Option<u8>) {
        (Self::BITS, Self::BITS, N, [(); N], &Some(b':'))
    }
}
