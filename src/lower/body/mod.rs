//! From MIR to an [`ir::Body`]: block for block and local for local, and then tidied.
//!
//! `None` from any step means that the body uses something we cannot express. It then has no IR.

mod breaks;
mod idioms;
mod loops;
mod places;
mod pointers;
mod statements;
mod terminators;
mod tidy;

use std::cell::RefCell;
use std::rc::Rc;

use noether_engine::ir::{self, FnId};
use rustc_index::IndexVec;
use rustc_middle::mir::{self, VarDebugInfoContents};
use rustc_middle::ty::{Ty, TyCtxt, TypeFoldable, TypingEnv};

use self::idioms::Idioms;
use super::compiler::{instantiate, normalize};
use super::keys::{Callee, Given, Item, Scoped};
use super::mir_store::with_mir;
use super::{Lowered, Lowering};

impl<'tcx> Lowering<'tcx> {
    /// For each of the body's loops, its position among the owner's [`Source::loops`].
    pub fn loop_positions(&self, function: FnId) -> Option<Rc<[usize]>> {
        Some(self.lowered(function)?.loop_positions)
    }

    pub(super) fn lowered(&self, function: FnId) -> Option<Lowered> {
        self.note_body(function);
        self.bodies.get(function, || self.lower_body(function))
    }

    fn lower_body(&self, function: FnId) -> Option<Lowered> {
        if let Some(Given { general, argument, target }) = self.given(function) {
            let Lowered { mut body, loop_positions } = self.lowered(general)?;
            let assigned = FromIterator::from_iter([(ir::Local(argument + 1), target)]);
            self.follow_pointers(Rc::make_mut(&mut body), assigned);
            return Some(Lowered { body, loop_positions });
        }
        let Scoped { value: callee, env } = self.callee(function);
        let made = match callee {
            Callee::Subject(item) => return self.lower_mir(item, env),
            Callee::Item(item) | Callee::Std { runs: item, .. } => {
                return self.callers_may_read(item).then(|| self.lower_mir(item, env))?;
            }
            Callee::Constructor(item) => self.constructor_shim(item, env),
            Callee::Invoke(item) => self.invoke_shim(item, env),
            Callee::Clone(item) => self.clone_shim(item, env),
            Callee::Unresolved(_)
            | Callee::Pointer(_)
            | Callee::Assembly
            | Callee::VecFromArray(_) => None,
        };
        Some(Lowered { body: Rc::new(made?), loop_positions: Rc::new([]) })
    }

    pub(super) fn callers_may_read(&self, item: Item<'tcx>) -> bool {
        let def = item.def;
        if item.is_too_large() {
            false
        } else if self.is_std(def) {
            self.tcx.intrinsic(def).is_none() && self.is_plain_code(def)
        } else {
            !self.is_profile_dependent(def)
        }
    }

    fn lower_mir(&self, item: Item<'tcx>, env: TypingEnv<'tcx>) -> Option<Lowered> {
        with_mir(self.tcx, item.def, |mir| {
            let idioms = Idioms::find(self, mir);
            let (tcx, types, extra_blocks) = (self.tcx, IndexVec::new(), RefCell::default());
            Builder { lowering: self, tcx, mir, item, env, idioms, types, extra_blocks }.build()
        })?
    }
}

struct Builder<'a, 'tcx> {
    lowering: &'a Lowering<'tcx>,
    tcx: TyCtxt<'tcx>,
    mir: &'a mir::Body<'tcx>,
    item: Item<'tcx>,
    env: TypingEnv<'tcx>,
    idioms: Idioms<'tcx>,
    /// The type of each local in this instance.
    types: IndexVec<mir::Local, Ty<'tcx>>,
    /// Blocks that MIR has no counterpart for. They are numbered after its own.
    extra_blocks: RefCell<Vec<ir::Block>>,
}

impl<'tcx> Builder<'_, 'tcx> {
    fn build(mut self) -> Option<Lowered> {
        let declared = self.mir.local_decls.iter_enumerated();
        let types =
            declared.map(|(local, it)| self.idioms.new_type(self.tcx, local).unwrap_or(it.ty));
        self.types = types.map(|ty| self.instantiate(ty)).collect::<Option<_>>()?;
        self.types.push(self.tcx.types.unit);
        let blocks = self.mir.basic_blocks.iter().map(|block| self.block(block));
        let mut body = ir::Body {
            arg_count: self.mir.arg_count,
            locals: self.locals(),
            blocks: blocks.collect::<Option<_>>()?,
            loops: Vec::new(),
        };
        body.blocks.append(self.extra_blocks.get_mut());
        let positions = self.mark_loops(&mut body)?;
        self.lowering.follow_pointers(&mut body, self.made_pointers());
        let live = tidy::tidy(&mut body);
        let loop_positions = live.into_iter().map(|index| positions[index]).collect();
        Some(Lowered { body: Rc::new(body), loop_positions })
    }

    fn instantiate<T: TypeFoldable<TyCtxt<'tcx>>>(&self, value: T) -> Option<T> {
        normalize(self.tcx, self.env, instantiate(self.tcx, value, self.item.args))
    }

    fn type_id(&self, ty: Ty<'tcx>) -> ir::TyId {
        self.lowering.type_id(ty, self.env)
    }

    /// A local of type `()` after MIR's own, for a result that nothing reads.
    fn scratch(&self) -> ir::Local {
        local_id(self.mir.local_decls.next_index())
    }

    /// Whether `local` is the coroutine whose body this is.
    fn is_own_coroutine(&self, local: mir::Local) -> bool {
        self.mir.coroutine.is_some() && local.as_u32() == 1
    }

    fn locals(&self) -> Vec<ir::LocalDecl> {
        let declare = |(local, &ty)| ir::LocalDecl {
            ty: match self.is_own_coroutine(local) {
                true => self.lowering.captures_id(ty, self.env),
                false => self.type_id(ty),
            },
            name: None,
        };
        let mut locals: Vec<_> = self.types.iter_enumerated().map(declare).collect();
        if self.lowering.is_std(self.item.def) {
            return locals;
        }
        // The binding inside a `?` carries no mark of its desugaring.
        let source_map = self.tcx.sess.source_map();
        let is_written =
            |span, name| source_map.span_to_snippet(span).is_ok_and(|it| it.ends_with(name));
        for variable in &self.mir.var_debug_info {
            let span = variable.source_info.span;
            let is_made_up = span.desugaring_kind().is_some()
                || variable.name == rustc_span::sym::_task_context
                || (variable.name == rustc_span::sym::val && !is_written(span, "val"))
                || span
                    .ctxt()
                    .outer_expn_data()
                    .macro_def_id
                    .is_some_and(|it| self.lowering.is_std(it));
            if let VarDebugInfoContents::Place(place) = variable.value
                && let Some(local) = place.as_local()
                && !is_made_up
            {
                locals[local.index()].name = Some(variable.name.to_string());
            }
        }
        locals
    }

    fn block(&self, block: &mir::BasicBlockData<'tcx>) -> Option<ir::Block> {
        let mut statements = Vec::new();
        let terminator = block.terminator();
        // Unwinding leaves every loop, so nothing here leads to these blocks.
        if block.is_cleanup {
            let kind = ir::TerminatorKind::Unreachable;
            return Some(ir::Block {
                statements,
                terminator: ir::Terminator { kind, span: ir::Span(0) },
            });
        }
        for statement in &block.statements {
            self.statement(statement, &mut statements)?;
        }
        let kind = self.terminator(terminator, &mut statements)?;
        let span = self.lowering.span_id(terminator.source_info.span);
        Some(ir::Block { statements, terminator: ir::Terminator { kind, span } })
    }
}

fn local_id(local: mir::Local) -> ir::Local {
    ir::Local(local.as_u32())
}

fn block_id(block: mir::BasicBlock) -> ir::BlockId {
    ir::BlockId(block.as_u32())
}
