//! Formatting, which runs the `impl`s of its arguments. It matters only whose those are.
//!
//! An argument, or a list of them, is `Ready` if nothing but the standard library's code shows it.

use super::{Call, Modelled};
use crate::memory::Value;
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Quantity};

const IS_PLAIN: Key = Key::Of(Quantity::Ready);

pub(super) fn function(call: &mut Call, id: StdFn) -> Modelled {
    let is_plain = |value: &Value| value.get(&IS_PLAIN).is_some();
    let runs_no_code = match id {
        f::Argument::from_usize | f::Arguments::as_str => false,
        _ if id.owner == Std::Argument => call.types().is_plain(call.args.first()?.1),
        f::Arguments::from_str | f::Arguments::from_str_nonconst => true,
        f::Arguments::new => {
            let (list, count) = (call.arg(1)?.0, call.len(1)?.as_constant());
            count.is_some_and(|count| {
                (0..count).all(|index| list.get(&Key::item(index)).is_some_and(is_plain))
            })
        }
        f::fmt::format if is_plain(&call.args[0].0) => return call.gives_any(),
        _ => return None,
    };
    let result = call.result;
    let base = call.memory.fresh_var(result);
    call.gives(Value::of(Some(base), runs_no_code.then_some((IS_PLAIN, Value::int(1)))))
}
