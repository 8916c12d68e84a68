//! A function's callers vouch for its arguments only if all of them are seen.
//@check-pass

macro_rules! count_down {
    ($(#[$attribute:meta])* $visibility:vis $name:ident) => {
        $(#[$attribute])*
        $visibility fn $name(mut n: u32, step: u32) {
            while n > 0 {
                n = n.saturating_sub(step);
            }
        }
    };
}

count_down!(only_called);
count_down!(#[expect(noether::all)] in_a_table);
count_down!(#[expect(noether::all)] renamed);
count_down!(#[expect(noether::all)] #[no_mangle] linked);

mod private {
    count_down!(#[expect(noether::all)] pub exported);
}

pub use private::exported;

pub fn calls(n: u32) {
    only_called(n, 1);
    in_a_table(n, 1);
    renamed(n, 1);
    linked(n, 1);
    exported(n, 1);
}

pub fn escapes(n: u32, step: u32) -> &'static [fn(u32, u32)] {
    use renamed as other;
    (|| other(n, step))();
    &[in_a_table]
}
