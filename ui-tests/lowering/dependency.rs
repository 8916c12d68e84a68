//! Another crate's MIR has been through more passes, which must not show in its IR.
//@check-pass
//@aux-build: boxes.rs
//@rustc-env: NOETHER_DUMP=start+

pub fn start(holder: &mut boxes::Holder<'_>, items: &mut Box<dyn Iterator<Item = u8>>) {
    boxes::bump(holder);
    items.next();
}
