//! The outside world: calls that block, and calls whose answer comes from elsewhere.
//!
//! ```text
//! match jobs.recv() {
//!     Ok(job) => ..,        // a wait: it blocked, and the next call may say something else
//!     Err(_) => ..,         // none: a closed channel says this at once and for ever
//! }
//! ```
//!
//! Such a *lasting* outcome is no wait. Any other is one only if it has a stake in how the loop
//! ends, so counting statistics in an atomic is none, and neither is sleeping.

use super::shapes::guarded;
use super::{Call, Modelled, Site};
use crate::ir::TyId;
use crate::logic::{Formula, Interval, Var};
use crate::memory::{Memory, Stakes, Value};
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Source};

pub(super) fn function(call: &mut Call, id: StdFn) -> Modelled {
    match id {
        f::Condvar::wait_while => wait_while(call),
        f::PartialOrd::lt | f::PartialOrd::le => compare_with_clock(call, true),
        f::PartialOrd::gt | f::PartialOrd::ge => compare_with_clock(call, false),
        f::Future::poll if call.site.code.flow(call.callee).is_none() => {
            let stakes = call.site.caller.stakes();
            polled(call, stakes, ask)
        }
        f::Atomic::compare_exchange | f::Atomic::compare_exchange_weak => compare_exchange(call),
        f::Mutex::lock | f::RwLock::read | f::RwLock::write => lock(call),
        _ if matches!(id.owner, Std::Atomic | Std::Mutex | Std::RwLock) => ask_shared(call),
        _ => question(call, id),
    }
}

/// A call that may do and give all that an unknown one may. These models only tell which of its
/// outcomes are waits. They are the only ones that the table's `untested` functions can have.
pub(super) fn question(call: &mut Call, id: StdFn) -> Modelled {
    match id {
        f::Receiver::recv | f::SyncSender::send => {
            unless_lasting(call, is_error, |call| call.receive())
        }
        f::Receiver::recv_timeout | f::Receiver::recv_deadline => {
            unless_lasting(call, is_disconnected, |call| call.receive())
        }
        f::Receiver::try_recv | f::SyncSender::try_send => {
            unless_lasting(call, is_disconnected, ask)
        }
        f::UdpSocket::recv | f::UdpSocket::recv_from => datagram(call),
        f::UnixDatagram::recv | f::UnixDatagram::recv_from => datagram(call),
        // Each error is that of one connection.
        f::TcpListener::accept
        | f::UnixListener::accept
        | f::Condvar::wait
        | f::Condvar::wait_timeout
        | f::Barrier::wait
        | f::JoinHandle::join => {
            call.receive();
            answer(call)
        }
        f::thread::sleep | f::thread::park | f::thread::park_timeout => pause(call),
        f::Command::status | f::Command::output => {
            inquire(call);
            unless_lasting(call, is_error, |call| call.block())
        }
        f::Child::try_wait => unless_lasting(call, has_exited, ask),
        f::JoinHandle::is_finished => unless_lasting(call, is_set, ask),
        f::SyncOnce::is_completed | f::OnceLock::get => {
            let asked = shared(call)?;
            call.memory.notes.ask(Some(asked));
            unless_lasting(call, is_set, |call| call.obey())
        }
        f::Sender::send | f::SyncWeak::upgrade => unless_lasting(call, is_failure, inquire),
        f::Path::exists
        | f::Path::try_exists
        | f::Path::is_file
        | f::Path::is_dir
        | f::Path::metadata
        | f::fs::exists
        | f::fs::metadata
        | f::File::open
        | f::File::try_lock
        | f::TcpStream::connect
        | f::TcpStream::connect_timeout
        | f::UnixStream::connect => unless_lasting(call, |_, _, _| Some(Formula::FALSE), inquire),
        // The time that a part of this iteration took does not grow from one to the next.
        f::Instant::elapsed | f::SystemTime::elapsed if is_fresh_reading(call) => {
            let value = unanswered(call);
            call.gives(value)
        }
        f::Instant::now | f::Instant::elapsed | f::SystemTime::now | f::SystemTime::elapsed => {
            let value = answered(call, None);
            value.each_var(|var| call.memory.symbols.set_source(var, Source::Clock));
            call.gives(value)
        }
        _ => None,
    }
}

fn pause(call: &mut Call) -> Modelled {
    call.block();
    let value = call.unknown();
    call.gives(value)
}

/// The condition under which a value of some type is a lasting outcome.
type Lasting = fn(&mut Memory, &Value, TyId) -> Option<Formula>;

/// Any outcome. `waits` is told of those that are not lasting.
fn unless_lasting(call: &mut Call, is_lasting: Lasting, waits: fn(&mut Call)) -> Modelled {
    let value = unanswered(call);
    let is_lasting = is_lasting(call.memory, &value, call.result)?;
    call.when(is_lasting.clone(), |call| call.gives(value.clone()))?;
    call.when(!is_lasting, |call| {
        waits(call);
        call.gives(value)
    })
}

/// The outcome is an answer from outside, and a wait if it can end the loop.
fn ask(call: &mut Call) {
    call.memory.notes.ask(None);
    call.obey();
}

/// As [`ask`], but only on a path that also blocks: a loop may ask whether a file exists in order to
/// wait for it, or just to find out.
fn inquire(call: &mut Call) {
    call.memory.notes.ask(None);
    call.state.waits.inquire(call.site.caller.stakes(), call.span);
}

/// `None`, `Err`, or the count of a read at the end of its input, also within one another.
fn is_failure(memory: &mut Memory, value: &Value, ty: TyId) -> Option<Formula> {
    let types = memory.types;
    let success = match types.get(ty) {
        ty if ty.is(Std::Option) => 1,
        ty if ty.is(Std::Result) => 0,
        _ => return Some(Formula::FALSE),
    };
    let (inner, inner_ty) = memory.field(value, ty, success, 0)?;
    let is_io = types.field(ty, 1, 0).is_some_and(|error| types.get(error).is(Std::IoError));
    let within = match &inner {
        Value::Int(count) if is_io && types.int(inner_ty) == Some(types.usize) => count.le(0),
        _ => is_failure(memory, &inner, inner_ty)?,
    };
    Some(!memory.is_variant(value, ty, success) | within)
}

fn is_error(memory: &mut Memory, value: &Value, ty: TyId) -> Option<Formula> {
    Some(memory.is_variant(value, ty, 1))
}

/// The second variant of each error of a channel is `Disconnected`.
fn is_disconnected(memory: &mut Memory, value: &Value, ty: TyId) -> Option<Formula> {
    let (error, error_ty) = memory.field(value, ty, 1, 0)?;
    Some(memory.is_variant(value, ty, 1) & memory.is_variant(&error, error_ty, 1))
}

/// `true`, or `Some`.
fn is_set(memory: &mut Memory, value: &Value, ty: TyId) -> Option<Formula> {
    Some(memory.mark(value, ty)?.ge(1))
}

fn has_exited(memory: &mut Memory, value: &Value, ty: TyId) -> Option<Formula> {
    let (status, status_ty) = memory.field(value, ty, 0, 0)?;
    Some(memory.is_variant(value, ty, 1) | is_set(memory, &status, status_ty)?)
}

/// An error may last, so it is no wait by itself. It becomes one if the caller branches on its
/// kind, which is how a time-out is told from a failure.
fn datagram(call: &mut Call) -> Modelled {
    call.unknown();
    call.maybe(|call| call.err(answer))?;
    call.receive();
    call.maybe(|call| call.ok(Call::gives_any))
}

/// Any value, which is a wait once it decides a branch that has a stake.
fn answered(call: &mut Call, asked: Option<Var>) -> Value {
    let value = call.unknown();
    value.each_var(|var| call.memory.symbols.mark_outside(var));
    call.memory.notes.ask(asked);
    value
}

/// Any value, which is no answer even if the arguments are: a closed channel stays closed behind a lock.
fn unanswered(call: &mut Call) -> Value {
    let value = call.unknown();
    value.each_var(|var| call.memory.symbols.set_outside(var, None));
    value
}

fn answer(call: &mut Call) -> Modelled {
    let value = answered(call, None);
    call.gives(value)
}

/// The atomic or lock in the first argument, unless nothing else can reach it.
fn shared(call: &mut Call) -> Option<Var> {
    call.arg(0)?.0.base().filter(|&var| !call.memory.is_exclusive(var))
}

fn ask_shared(call: &mut Call) -> Modelled {
    let asked = shared(call)?;
    let value = answered(call, Some(asked));
    call.gives(value)
}

/// What a lock guards is an answer. Whether it is poisoned is none, since that lasts.
fn lock(call: &mut Call) -> Modelled {
    let asked = shared(call)?;
    let (value, tag) = (answered(call, Some(asked)), call.memory.symbols.fresh_int(Interval::BOOL));
    call.gives(value.with(Key::TAG, Value::Int(tag)))
}

/// A failure lasts for as long as the same value is expected, unless that is a constant such as
/// "unlocked". So it is a wait only if the expected value came from outside in this iteration.
/// Each outcome is put under a condition on that value, which rules nothing out, but makes
/// [`Call::when`] look at where the value came from. If it is stale, the value that was found counts
/// as an answer only in the next iteration.
fn compare_exchange(call: &mut Call) -> Modelled {
    let (asked, expected) = (shared(call)?, call.int(1)?);
    if expected.as_constant().is_some() {
        return ask_shared(call);
    }
    let value = answered(call, Some(asked));
    if !call.site.is_answered(call.memory, &expected.ge(1)) {
        let earlier = Var(call.site.iteration.0.saturating_sub(1));
        value.each_var(|var| call.memory.symbols.set_outside(var, Some(earlier)));
    }
    let verdict = call.within(Interval::ALL, |_| Formula::TRUE);
    for (variant, condition) in
        [verdict.ge(&expected), verdict.lt(&expected)].into_iter().enumerate()
    {
        let (found, _) = call.memory.field(&value, call.result, variant, 0)?;
        call.when(condition, |call| call.variant(variant, |call| call.gives(found)))?;
    }
    Some(())
}

fn is_fresh_reading(call: &mut Call) -> bool {
    reading(call, 0) >= Some(call.site.iteration)
}

/// When the clock was read, if the argument is a time that stems from it.
fn reading(call: &mut Call, index: usize) -> Option<Var> {
    let value = call.arg(index)?.0;
    Site::reading(call.memory, &value)
}

/// A clock that has passed some time stays past it. So only "not yet" is a wait, and only if just one
/// of the two times was read in this iteration. The younger reading is taken for the present.
fn compare_with_clock(call: &mut Call, is_less: bool) -> Modelled {
    let [left, right] = [0, 1].map(|index| reading(call, index));
    let is_fresh =
        left.max(right)? >= call.site.iteration && left.min(right) < Some(call.site.iteration);
    let while_waiting = i128::from(is_less == (left > right));
    call.maybe(|call| call.gives_int(1 - while_waiting))?;
    if is_fresh {
        call.obey();
    }
    call.maybe(|call| call.gives_int(while_waiting))
}

/// It returns at once, and keeps the lock, if the condition is false to begin with.
fn wait_while(call: &mut Call) -> Modelled {
    let ((guard, guard_ty), (test, test_ty)) = (call.arg(1)?, call.args.get(2)?.clone());
    let inner = guarded(call.types(), guard_ty)?;
    let callee = call.types().program.method(test_ty, f::FnMut::call_mut.path())?;
    let body = call.site.code.flow(callee)?.body.clone();
    let [answer_decl, test_decl, args_decl, ..] = &body.locals[..] else { return None };
    let (content, pointer_ty) =
        (call.memory.part(&guard, Key::Inner, inner), call.types().field(args_decl.ty, 0, 0)?);
    let pointer = call.behind(pointer_ty, content);
    let args = [
        (call.behind(test_decl.ty, test), test_decl.ty),
        (Value::record([pointer.clone()]), args_decl.ty),
    ];
    let first = call.invoke(callee, &args, answer_decl.ty);
    call.after(first, |call, goes_on| {
        let goes_on = call.memory.as_int(&goes_on, answer_decl.ty).ge(1);
        call.when(!&goes_on, |call| {
            let content = call.memory.referent(&call.state, &pointer, pointer_ty).0;
            call.maybe(|call| call.ok(|call| call.gives(guard.with(Key::Inner, content))))?;
            call.maybe(|call| call.err(Call::gives_any))
        })?;
        call.when(goes_on, |call| {
            call.receive();
            answer(call)
        })
    })
}

pub(super) fn awaited(call: &mut Call, stakes: Stakes) -> Modelled {
    polled(call, stakes | Stakes::TIME, |call| call.block())
}

/// A poll of a future that is not followed. A failure may last, as that of a closed channel does.
fn polled(call: &mut Call, when_ready: Stakes, when_pending: fn(&mut Call)) -> Modelled {
    let (value, ty) = (unanswered(call), call.result);
    let (output, output_ty) = call.memory.field(&value, ty, 0, 0)?;

    let is_lasting = is_failure(call.memory, &output, output_ty)?;
    call.maybe(|call| {
        when_pending(call);
        let pending = call.memory.variant(ty, 1, []);
        call.gives(pending)
    })?;
    let ready = |call: &mut Call| call.variant(0, |call| call.gives(output.clone()));
    call.when(is_lasting.clone(), ready)?;
    call.memory.notes.ask(None);
    call.state.waits.add(when_ready, call.span);
    call.when(!is_lasting, ready)
}
