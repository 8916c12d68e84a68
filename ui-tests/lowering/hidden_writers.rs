//! Every way to set a private field is listed, or else the field counts as anyone's.
//@check-pass
//@rustc-env: NOETHER_DUMP=show

macro_rules! counter {
    ($name:ident) => {
        pub struct $name {
            step: u32,
        }

        impl $name {
            pub fn new() -> Self {
                $name { step: 1 }
            }
        }
    };
}

counter!(Sealed);
counter!(ByClosure);
counter!(ByPattern);
counter!(ByPromotion);
counter!(ByConstant);
counter!(ByZeroing);
counter!(ByPointer);
pub struct ByConstructor(u32);

pub fn spoil(a: &mut ByClosure, b: &mut Box<ByPattern>, c: &mut ByPointer) {
    (|| a.step = 0)();
    let ByPattern { step } = &mut **b;
    *step = 0;
    unsafe { *(c as *mut ByPointer as *mut u32) = 0 };
}

pub const STILL: ByConstant = ByConstant { step: 0 };

pub fn make() -> (&'static ByPromotion, ByZeroing, Option<ByConstructor>) {
    (&ByPromotion { step: 0 }, unsafe { std::mem::zeroed() }, Some(0).map(ByConstructor))
}

pub fn show(
    _: &Sealed,
    _: &ByClosure,
    _: &ByPattern,
    _: &ByPromotion,
    _: &ByConstant,
    _: &ByZeroing,
    _: &ByPointer,
    _: &ByConstructor,
) {
}
