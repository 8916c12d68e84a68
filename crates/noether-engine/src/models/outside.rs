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
            call.state.waited = Some(call.span);
            call.maybe(|call| call.ok(Call::gives_any))
        }
        ("sync::Receiver", "recv_timeout" | "recv_deadline")
        | (
            "sync::Condvar" | "sync::Barrier",
            "wait" | "wait_while" | "wait_timeout" | "wait_timeout_while",
        )
        | ("net::TcpListener" | "os::UnixListener", "accept")
        | ("net::UdpSocket" | "os::UnixDatagram", "recv" | "recv_from" | "peek" | "peek_from")
        | ("thread", "sleep" | "park" | "park_timeout")
        | ("thread::JoinHandle", "join")
        | ("process::Child", "wait") => {
            let value = unknown(call);
            call.state.waited = Some(call.span);
            call.gives(value)
        }
        ("sync::Receiver", "try_recv")
        | ("sync::SyncSender", "try_send")
        | ("sync::Mutex" | "sync::RwLock", "try_lock" | "try_read" | "try_write")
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
