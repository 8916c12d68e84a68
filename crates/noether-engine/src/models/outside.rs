//! The outside world: calls that block, and calls whose answer comes from elsewhere.
//!
//! An answer is a wait only once it decides a branch. Counting statistics in an atomic is none.

use super::{Call, Modelled};
use crate::memory::Value;

pub(super) fn function(call: &mut Call, name: &str) -> Modelled {
    let owner = call.std.path.rsplit_once("::")?.0;
    match (owner, name) {
        // Once the other end is gone these fail at once, every time.
        ("sync::Receiver", "recv") | ("sync::SyncSender", "send") => {
            unknown(call);
            call.maybe(|call| call.err(Call::gives_any))?;
            call.state.block(call.span);
            call.maybe(|call| call.ok(Call::gives_any))
        }
        ("sync::Receiver", "recv_timeout" | "recv_deadline" | "try_recv")
        | ("sync::SyncSender", "try_send") => {
            unknown(call);
            // The second variant of each of their errors is `Disconnected`.
            let fail = |call: &mut Call, variant| {
                call.err(|call| {
                    let (ty, memory) = (call.result, call.memory());
                    let error = memory.fresh(ty);
                    let is_variant = memory.is_variant(&error, ty, variant);
                    call.given(is_variant);
                    call.gives(error)
                })
            };
            call.maybe(|call| fail(call, 1))?;
            let now = call.memory().symbols.now();
            if name.starts_with("try") {
                call.state.obey(call.span, now)
            } else {
                call.state.block(call.span)
            }
            call.maybe(|call| fail(call, 0))?;
            call.maybe(|call| call.ok(Call::gives_any))
        }
        (
            "sync::Condvar" | "sync::Barrier",
            "wait" | "wait_while" | "wait_timeout" | "wait_timeout_while",
        )
        | ("net::TcpListener" | "os::UnixListener", "accept")
        | ("net::UdpSocket" | "os::UnixDatagram", "recv" | "recv_from" | "peek" | "peek_from")
        | ("thread", "sleep" | "park" | "park_timeout")
        | ("thread::JoinHandle", "join")
        | ("process::Child", "wait") => {
            let value = unknown(call);
            call.state.block(call.span);
            call.gives(value)
        }
        ("sync::Mutex" | "sync::RwLock", "try_lock" | "try_read" | "try_write")
        | ("time::Instant" | "time::SystemTime", "now" | "elapsed")
        | ("thread::JoinHandle", "is_finished")
        | ("process::Child", "try_wait") => answer(call),
        ("future::Future", "poll") if call.run.machine.program.body(call.callee).is_none() => {
            answer(call)
        }
        _ if owner.starts_with("sync::Atomic") => {
            let reads = name == "load"
                || name == "swap"
                || name.starts_with("compare_")
                || name.starts_with("fetch_");
            (reads || name.ends_with("update")).then(|| answer(call))?
        }
        _ => None,
    }
}

/// Has the effects of an unknown call, and returns its result.
fn unknown(call: &mut Call) -> Value {
    let value;
    (call.state, value) =
        call.run.unknown_call(call.state.clone(), call.callee, call.args, call.result);
    value
}

fn answer(call: &mut Call) -> Modelled {
    let value = unknown(call);
    value.each_var(|var| call.memory().symbols.mark_outside(var));
    call.gives(value)
}
