//! `==` on strings, and on types whose `impl` is derived.
//!
//! ```text
//! while self.peek() != &Token::End { self.pos += 1 }      // past the last token it sees `End`
//! ```
//!
//! A derived `==` compares the variants and then the fields, however many variants there are. So it
//! is one formula here, where its body would be hundreds of paths.

use super::pattern::{literal, starts_with};
use crate::ir::{AdtKind, Const, FnId, StdFunction, TyId, TypeKind};
use crate::limits;
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{Class, Memory, State, Types, Value};
use crate::models::shapes::is_sequence;
use crate::models::{Call, Modelled, Outcomes, Site};
use crate::std_items::{Std, f};
use crate::symbols::{Key, Quantity};

/// Whether this function from outside the standard library is the derived `==` of its arguments.
pub(in crate::models) fn is_derived(types: &Types, callee: FnId, args: &[(Value, TyId)]) -> bool {
    matches!(args, [(_, a), (_, b)] if a == b) && types.program.is_derived_equality(callee)
}

/// The outcomes of a call of such a function.
pub(in crate::models) fn derived(
    memory: &mut Memory,
    site: &Site,
    state: &State,
    callee: FnId,
    args: &[(Value, TyId)],
    result: TyId,
) -> Option<Outcomes> {
    let std = StdFunction { path: String::new(), self_ty: None, args: Vec::new() };
    let mut call = Call::new(memory, site, state, (callee, &std), args, (result, None));
    compare(&mut call, true)?;
    Some(call.finish(false))
}

/// Whether `==` on the type compares variants and fields.
fn is_structural(types: &Types, ty: TyId) -> bool {
    let shape = types.shape(ty);
    shape.ty.adt().is_some_and(|adt| {
        adt.kind == AdtKind::Tuple
            || matches!(shape.ty.std_id(), Some(Std::Option | Std::Result))
            || types
                .program
                .method(shape.id, f::PartialEq::eq.path())
                .is_some_and(|eq| types.program.is_derived_equality(eq))
    })
}

/// `a == b`, or with `false` its opposite.
pub(in crate::models) fn compare(call: &mut Call, when_equal: bool) -> Modelled {
    let ((a, a_ty), (b, b_ty)) = (call.arg(0)?, call.arg(1)?);
    let types = call.types();
    let is_plain_sequence = |ty| is_sequence(types, ty) && types.is_plain(ty);
    let mut comparison = Comparison { call, runs_code: false };
    let is_equal = if is_plain_sequence(a_ty) && is_plain_sequence(b_ty) {
        comparison.sequences((&a, a_ty), (&b, b_ty), 0)
    } else {
        // Between two different types it may be anyone's `impl`.
        let is_alike = comparison.call.args[0].1 == comparison.call.args[1].1;
        let is_known = |ty| is_structural(types, ty) && is_worth_spelling(types, ty);
        (is_alike && is_known(a_ty)).then_some(())?;
        let is_equal = comparison.values(&a, &b, a_ty, 0);
        // The bodies of a type's own `impl`s may tell more.
        let is_large = types.fields(a_ty).len() > limits::SPELT_FIELDS;
        (!comparison.runs_code || is_large).then_some(is_equal)?
    };
    comparison.finish();
    call.keeps_args = true;
    call.gives_bool(if when_equal { is_equal } else { !is_equal })
}

/// Plain numbers in a tuple or an `Option` are compared as well by std's own body.
fn is_worth_spelling(types: &Types, ty: TyId) -> bool {
    !types.is_plain(ty) && !types.holds_borrow(ty)
}

/// `items.contains(wanted)`, where those are strings or have a derived `==`.
pub(in crate::models) fn contains(call: &mut Call, len: &Linear) -> Modelled {
    let ((items, ty), (wanted, _)) = (call.arg(0)?, call.arg(1)?);
    let types = call.types();
    let item_ty = types.item(ty).filter(|&it| !types.holds_borrow(it))?;
    let is_enum = types.class(item_ty) == Class::Enum && is_structural(types, item_ty);
    (is_enum || types.is_text(item_ty)).then_some(())?;
    let mut comparison = Comparison { call, runs_code: false };
    if let Some(is_member) = comparison.among_literals(&items, &wanted, item_ty) {
        return call.gives_bool(is_member);
    }
    let index = comparison.call.such_that(|_| Formula::TRUE);
    let item = comparison.call.memory.part(&items, Key::item(&index), item_ty);
    let mut if_found = index.lt(len) & comparison.values(&item, &wanted, item_ty, 0);
    comparison.finish();
    let mut if_missing = Formula::TRUE;
    if is_enum {
        let tag = call.memory.quantity(&wanted, item_ty, Quantity::Tag);
        let has_variant = call.memory.has_number(&items, ty, &tag);
        if_missing = !&has_variant | has_fields(types, item_ty, &tag);
        if_found = if_found & has_variant;
    }
    call.when(if_missing, |call| call.gives_int(0))?;
    call.when(if_found, |call| call.gives_int(1))
}

/// That the variant with this tag has fields.
fn has_fields(types: &Types, ty: TyId, tag: &Linear) -> Formula {
    let shape = types.shape(ty);
    let mut variants = Vec::from_iter(shape.ty.adt().into_iter().flat_map(|adt| &adt.variants));
    variants.sort_by_key(|variant| variant.discriminant);
    let runs = variants.chunk_by(|a, b| a.fields.is_empty() == b.fields.is_empty());
    let runs = runs.filter(|run| !run[0].fields.is_empty());
    Formula::any(runs.map(|run| tag.between(run[0].discriminant, run[run.len() - 1].discriminant)))
}

struct Comparison<'c, 'a, 'p> {
    call: &'c mut Call<'a, 'p>,
    /// Whether some part may be compared by an `impl` that is not derived.
    runs_code: bool,
}

impl Comparison<'_, '_, '_> {
    fn finish(self) {
        (self.call.is_pure, self.call.runs_callbacks) = (true, true);
        if self.runs_code {
            self.call.memory.clobber(&mut self.call.state);
        }
    }

    fn either(&mut self) -> Formula {
        self.call.within(Interval::BOOL, |_| Formula::TRUE).ge(1)
    }

    /// Some answer, for parts of these types.
    fn unknown(&mut self, parts: impl IntoIterator<Item = TyId>) -> Formula {
        let types = self.call.types();
        self.runs_code |= !parts.into_iter().all(|ty| is_harmless(types, ty, 0));
        self.either()
    }

    /// The condition that two values of one type are equal.
    fn values(&mut self, a: &Value, b: &Value, ty: TyId, depth: usize) -> Formula {
        let types = self.call.types();
        let shape = types.shape(ty);
        match shape.ty.kind {
            TypeKind::Bool | TypeKind::Char | TypeKind::Int(_) => {
                self.call.memory.as_int(a, ty).equals(self.call.memory.as_int(b, ty))
            }
            _ if is_sequence(types, ty) && types.is_plain(ty) => {
                self.sequences((a, ty), (b, ty), depth)
            }
            _ if depth >= limits::SPELT_DEPTH || !is_structural(types, ty) => self.unknown([ty]),
            _ if shape.class == Class::Enum => self.variants(a, b, ty, depth),
            _ => self.fields(a, b, ty, 0, depth),
        }
    }

    fn fields(&mut self, a: &Value, b: &Value, ty: TyId, variant: usize, depth: usize) -> Formula {
        let mut fields = self.call.types().fields(ty);
        fields.retain(|field| field.0 == variant);
        let others = fields.split_off(fields.len().min(limits::SPELT_FIELDS));
        let mut parts = Vec::new();
        for (variant, index, field) in fields {
            let key = Key::field(variant, index);
            let [a, b] = [a, b].map(|it| self.call.memory.part(it, key.clone(), field));
            parts.push(self.values(&a, &b, field, depth + 1));
        }
        parts.extend((!others.is_empty()).then(|| self.unknown(others.iter().map(|it| it.2))));
        Formula::all(parts)
    }

    fn variants(&mut self, a: &Value, b: &Value, ty: TyId, depth: usize) -> Formula {
        let (types, shape) = (self.call.types(), self.call.types().shape(ty));
        let variants = &shape.ty.adt().expect("it is an enum").variants;
        let [x, y] = [a, b].map(|it| self.call.memory.quantity(it, ty, Quantity::Tag));
        let known = x.as_constant().or(y.as_constant());
        if let Some(variant) = variants.iter().position(|it| Some(it.discriminant) == known) {
            return x.equals(y) & self.fields(a, b, ty, variant, depth);
        }
        // Both tags are asked about, so that the formula shrinks once either is known.
        let (all, mut parts) = (types.fields(ty), vec![x.equals(&y)]);
        if all.len() > limits::SPELT_FIELDS {
            let are_full = has_fields(types, ty, &x) & has_fields(types, ty, &y);
            parts.push(are_full.implies(self.unknown(all.iter().map(|field| field.2))));
            return Formula::all(parts);
        }
        for (index, variant) in variants.iter().enumerate().filter(|it| !it.1.fields.is_empty()) {
            let are_this = x.equals(variant.discriminant) & y.equals(variant.discriminant);
            parts.push(are_this.implies(self.fields(a, b, ty, index, depth)));
        }
        Formula::all(parts)
    }

    fn sequences(&mut self, a: (&Value, TyId), b: (&Value, TyId), depth: usize) -> Formula {
        let types = self.call.types();
        let [x, y] = [a, b].map(|(value, ty)| self.call.memory.len(value, ty));
        if types.is_text(a.1) && types.is_text(b.1) {
            let literals = [a.0, b.0].map(|it| literal(self.call, it, limits::SPELT_BYTES));
            match literals {
                [Some(a), Some(b)] => return Formula::Constant(a == b),
                [Some(text), _] if depth == 0 => {
                    return x.equals(&y) & starts_with(self.call, b.0, &y, &text);
                }
                [_, Some(text)] if depth == 0 => {
                    return x.equals(&y) & starts_with(self.call, a.0, &x, &text);
                }
                _ => {}
            }
        }
        x.equals(&y) & (x.le(0) | y.le(0) | self.either())
    }

    /// That a string is in a short constant list of them.
    fn among_literals(&mut self, items: &Value, wanted: &Value, ty: TyId) -> Option<Formula> {
        let Const::Items(table) = self.call.memory.as_constant(items) else { return None };
        (self.call.types().is_text(ty) && table.len() <= limits::LISTED_ITEMS).then_some(())?;
        let len = self.call.memory.len(wanted, ty);
        let cases = table.iter().map(|item| {
            let Const::Ref(item) = item else { return None };
            let Const::Bytes(bytes) = &**item else { return None };
            let text = str::from_utf8(bytes).ok().filter(|it| it.len() <= limits::SPELT_BYTES)?;
            Some(len.equals(text.len() as i128) & starts_with(self.call, wanted, &len, text))
        });
        Some(Formula::any(cases.collect::<Option<Vec<_>>>()?))
    }
}

/// Whether `==` on the type runs nothing but std's code and derived `impl`s.
fn is_harmless(types: &Types, ty: TyId, depth: usize) -> bool {
    let parts = || types.fields(ty).into_iter().map(|field| field.2).chain(types.item(ty));
    types.is_plain(ty)
        || (depth < limits::SPELT_DEPTH
            && (is_sequence(types, ty) || is_structural(types, ty))
            && parts().all(|part| is_harmless(types, part, depth + 1)))
}
