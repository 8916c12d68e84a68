//@rustc-env: PLUGIN_ARGS={"export_mir":true}

pub struct Holder<'a> {
    pub boxed: Box<u8>,
    pub borrowed: &'a mut u8,
}

pub fn bump(holder: &mut Holder<'_>) -> Vec<u8> {
    debug_assert!(*holder.boxed > 0);
    *holder.boxed += 1;
    *holder.borrowed = 0;
    vec![1, 2]
}
