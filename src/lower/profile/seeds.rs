//! What varies because a gate is on it. The rest follows from that: see `search`.

use rustc_data_structures::fx::FxIndexMap;
use rustc_hir::def::DefKind;
use rustc_hir::def_id::{CRATE_DEF_ID, LocalDefId};
use rustc_hir::{ItemKind, Node};
use rustc_span::{BytePos, Span, Symbol};

use crate::lower::Lowering;
use crate::lower::gates::{Declaration, Owner, Region, Scope, Varying, declarations};

/// The signatures that the sides of the gates give to one name.
type Sides = Vec<Option<Vec<String>>>;

impl Lowering<'_> {
    pub(super) fn seeds(&self) -> Varying {
        let tcx = self.tcx;
        let mut varying = Varying::default();
        let items = tcx.hir_free_items().map(|item| item.owner_id.def_id).chain([CRATE_DEF_ID]);
        let items: Vec<_> = items.map(|item| (item, self.interior(item))).collect();
        let mut declared: FxIndexMap<(Scope, Option<Owner>, Symbol), Sides> = FxIndexMap::default();
        for region in &self.regions().gated {
            let scope = innermost(&items, region.position());
            for Declaration { name, owner, signature } in self.declared(region, scope, &mut varying)
            {
                let is_macro = |&it: &LocalDefId| matches!(tcx.def_kind(it), DefKind::Macro(_));
                let scope = scope.filter(|it| !is_macro(it));
                declared.entry((scope, owner, name)).or_default().push(signature);
            }
        }
        for ((scope, owner, name), sides) in declared {
            // The callers of such twins mean the same in each profile, and are shown neither body.
            let are_twins =
                sides.len() > 1 && sides.iter().all(|it| it.is_some() && *it == sides[0]);
            match owner {
                _ if are_twins => {}
                Some(owner) => self.seed_member(&owner, name, sides.len(), &mut varying),
                None => varying.add_name(name, scope),
            }
        }
        // A macro may put a gate on a type whose name is one of its arguments.
        let types = items.iter().map(|it| it.0.to_def_id()).filter(|&it| {
            matches!(tcx.def_kind(it), DefKind::TyAlias | DefKind::Struct | DefKind::Enum)
        });
        varying.definitions.extend(types.filter(|&it| self.has_gate(it)));
        varying
    }

    /// The text of an item, which for a module may be another file.
    fn interior(&self, item: LocalDefId) -> Span {
        match self.tcx.hir_node_by_def_id(item) {
            Node::Crate(module) => module.spans.inner_span,
            Node::Item(item) if let ItemKind::Mod(_, module) = item.kind => module.spans.inner_span,
            _ => self.tcx.source_span(item),
        }
    }

    /// The items that the region declares. If it is among fields or variants, those vary instead.
    fn declared(&self, region: &Region, scope: Scope, varying: &mut Varying) -> Vec<Declaration> {
        let (tcx, tokens) = (self.tcx, &region.file.tokens);
        let mut owner = None;
        match scope.map(|it| (it, tcx.def_kind(it))) {
            // A `match` that is left to its `_`, or a cast, would see a variant that is not here.
            Some((item, DefKind::Enum)) => {
                varying.definitions.extend(tcx.adt_def(item).variants().iter().map(|it| it.def_id));
            }
            Some((item, DefKind::Struct | DefKind::Union)) => {
                let variant = tcx.adt_def(item).non_enum_variant();
                // In a tuple struct, the fields after a gate may have other numbers.
                let moves =
                    |field| variant.ctor.is_some() && tcx.def_span(field).hi() > region.position();
                let fields = variant.fields.iter().map(|field| field.did);
                varying.definitions.extend(fields.filter(|&it| self.has_gate(it) || moves(it)));
            }
            Some((item, DefKind::Impl { .. } | DefKind::Trait)) => {
                if self.is_in_member(item, region.position()) {
                    return Vec::new();
                }
                let mut header = region.file.tokens_in(tcx.source_span(item));
                let keyword = header.find(|&at| matches!(tokens.text(at), "impl" | "trait"));
                owner = keyword.map(|at| Owner::parse(tokens, at, false));
            }
            _ => {}
        }
        declarations(tokens, region.tokens.clone(), owner.as_ref())
    }

    fn is_in_member(&self, owner: LocalDefId, position: BytePos) -> bool {
        let members = self.tcx.associated_item_def_ids(owner).iter();
        let mut spans = members.map(|it| self.tcx.source_span(it.expect_local()));
        spans.any(|span| span.lo() < position && position < span.hi())
    }

    /// A member of an `impl` or trait that has no twin with its signature.
    fn seed_member(&self, owner: &Owner, member: Symbol, sides: usize, varying: &mut Varying) {
        let tcx = self.tcx;
        varying.members.extend(owner.of_type.iter().map(|&ty| (member, ty)));
        // Without a whole `impl`, its users do not compile. Without one member, they silently get
        // the trait's own, also in generic code.
        let is_silent = !owner.of_trait.is_empty() && (!owner.is_gated || sides > 1);
        let is_drop = owner.of_trait.last().is_some_and(|name| name.as_str() == "Drop");
        for item in tcx.hir_free_items().map(|item| item.owner_id.to_def_id()) {
            let is_among = |names: &[Symbol]| names.contains(&tcx.item_name(item));
            match tcx.def_kind(item) {
                DefKind::Struct | DefKind::Enum | DefKind::Union
                    if is_among(&owner.of_type)
                        && (is_silent || (is_drop && !tcx.adt_def(item).has_dtor(tcx))) =>
                {
                    varying.definitions.insert(item);
                }
                DefKind::Trait if is_silent && is_among(&owner.of_trait) => {
                    let members = tcx.associated_items(item).filter_by_name_unhygienic(member);
                    varying.definitions.extend(members.map(|it| it.def_id));
                }
                _ => {}
            }
        }
    }
}

fn innermost(items: &[(LocalDefId, Span)], position: BytePos) -> Scope {
    let round = items.iter().filter(|(_, span)| (span.lo()..span.hi()).contains(&position));
    // What a macro makes is written in the macro, or in its arguments.
    let written = round.filter(|(_, span)| !span.from_expansion());
    written.min_by_key(|(_, span)| span.hi() - span.lo()).map(|it| it.0)
}
