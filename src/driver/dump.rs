//! Shows a developer the IR that the engine gets.

use noether_engine::ir::{AdtKind, FnId, Origin, Program, TerminatorKind, TypeKind, text};
use noether_engine::verdict::Finding;
use rustc_data_structures::fx::FxIndexSet;
use rustc_hir::def_id::LocalDefId;

use crate::lower::{Input, Lowering};

/// Prints the bodies whose path contains its value, and after a final `+` also the bodies that they
/// call, at any depth. After a final `?` it prints what is known about their calls instead. While
/// it is set, the messages of panics are shown.
pub const DUMP_VAR: &str = "NOETHER_DUMP";

/// Asks for the path by which the engine knows each item of the standard library.
const ALL_OF_STD: &str = "@std";

/// Asks for the name of each function that is analysed, and so not taken from the cache.
const ANALYSED: &str = "@analysed";

/// Asks whether each function fares the same with an analyzer of its own, as the cache assumes.
const SHARING: &str = "@sharing";

fn is_requested(name: &str) -> bool {
    std::env::var_os(DUMP_VAR).is_some_and(|request| request == name)
}

pub fn on_analysis(lowering: &Lowering<'_>, function: LocalDefId) {
    if is_requested(ANALYSED) {
        eprintln!("analysed `{}`", lowering.item_name(function.into()));
    }
}

/// Compares what the shared analyzer found and read with what one does that starts `alone`.
pub fn on_sharing(
    lowering: &Lowering<'_>,
    function: LocalDefId,
    (findings, inputs): (&[Finding], &[Input]),
    alone: impl FnOnce() -> Vec<Finding>,
) {
    if is_requested(SHARING) {
        let (own_findings, own_inputs) = lowering.with_inputs(alone);
        let outcome = match own_inputs.iter().all(|input| inputs.binary_search(input).is_ok()) {
            false => "reads more",
            true if own_findings != findings => "finds something else",
            true => "is the same",
        };
        eprintln!("alone, `{}` {outcome}", lowering.item_name(function.into()));
    }
}

pub fn on_request(lowering: &Lowering<'_>) {
    let Ok(request) = std::env::var(DUMP_VAR) else { return };
    if request == ALL_OF_STD {
        return lowering.std_paths().iter().for_each(|path| eprintln!("{path}"));
    }
    let pattern = request.trim_end_matches(['+', '?']);
    let mut functions: FxIndexSet<FnId> = (lowering.tcx.hir_body_owners())
        .filter(|&owner| lowering.item_name(owner.into()).contains(pattern))
        .map(|owner| lowering.subject(owner))
        .collect();
    if request.ends_with('?') {
        return functions.into_iter().for_each(|function| print_facts(lowering, function));
    }
    let mut next = 0;
    while let Some(&function) = functions.get_index(next) {
        eprintln!("{}", text::print(lowering, function));
        print_writers(lowering, function);
        if request.ends_with('+') {
            functions.extend(callees(lowering, function));
        }
        next += 1;
    }
}

fn callees(program: &dyn Program, function: FnId) -> Vec<FnId> {
    let Some(body) = program.body(function) else { return Vec::new() };
    let called = body.blocks.iter().filter_map(|block| match block.terminator.kind {
        TerminatorKind::Call { callee, .. } => Some(callee),
        _ => None,
    });
    called.collect()
}

/// Says what is known about the function's callees, and about the types of its arguments and result.
fn print_facts(program: &dyn Program, function: FnId) {
    let Some(body) = program.body(function) else { return };
    eprintln!("{}", program.function_name(function));
    for callee in callees(program, function) {
        let name = program.function_name(callee);
        if program.function(callee).origin == Origin::Std {
            let fact = if program.calls_back(callee) { "calls back" } else { "stays in std" };
            eprintln!("    `{name}` {fact}");
        } else {
            let who = if program.picks_result(callee) { "the caller" } else { "the callee" };
            eprintln!("    {who} picks the result of `{name}`");
        }
    }
    for local in &body.locals[..=body.arg_count] {
        let ty = match program.ty(local.ty).kind {
            TypeKind::Ref(_, target) => target,
            _ => local.ty,
        };
        for source in program.made_into(ty) {
            eprintln!(
                "    `{}` is made from `{}`",
                program.type_name(ty),
                program.type_name(source)
            );
        }
        if let Some(code) = program.coroutine(ty).and_then(|code| program.body(code)) {
            eprintln!("    its future returns `{}`", program.type_name(code.locals[0].ty));
        }
    }
}

/// Says who can set each private field of a struct that the function borrows.
fn print_writers(program: &dyn Program, function: FnId) {
    let Some(body) = program.body(function) else { return };
    for argument in body.args() {
        let TypeKind::Ref(_, target) = program.ty(body.local(argument).ty).kind else { continue };
        let ty = program.ty(target);
        let Some(adt) = ty.adt().filter(|adt| adt.kind == AdtKind::Struct) else { continue };
        for (index, field) in (0..).zip(&adt.variants[0].fields).filter(|(_, it)| !it.public) {
            let names = |writers: Vec<FnId>| {
                writers.into_iter().map(|it| program.function_name(it)).collect::<Vec<_>>()
            };
            let who =
                program.writers(target, index).map_or("anyone".into(), |it| names(it).join(", "));
            eprintln!("// `{}.{}` is set by {who}", adt.name, field.name);
        }
    }
}
