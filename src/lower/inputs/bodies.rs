//! The digest of one item: what it means, and how it is written, but not where it stands.
//!
//! rustc's own hash of an item will not do. It changes when a line is added above an item that
//! calls a macro, and misses a new comment that a message would quote.

use rustc_hir::def_id::DefId;
use rustc_hir::{HirId, ItemLocalId, Node, OwnerId};
use rustc_middle::ty::TyCtxt;
use rustc_span::Span;

use crate::lower::Lowering;
use crate::lower::compiler::hash_without_spans;
use crate::lower::digests::Digest;

impl Lowering<'_> {
    /// The digest of the item that is, or holds, `def`, with the hidden types that it may see.
    pub(super) fn body_digest(&self, def: DefId) -> Digest {
        let tcx = self.tcx;
        let Some(local) = def.as_local() else {
            // The other crate's hash need not cover the code that a `#[cfg]` left out.
            let span = tcx.def_span(def);
            let file = || tcx.sess.source_map().lookup_source_file(span.lo()).src_hash;
            return Digest::of((!span.is_dummy()).then(file));
        };
        let owner = tcx.local_def_id_to_hir_id(local).owner;
        self.inputs.bodies.get(owner, || {
            let items = self.with_hidden_types(owner).into_iter();
            Digest::of(Vec::from_iter(items.map(|it| self.own_digest(it))))
        })
    }

    pub(super) fn own_digest(&self, owner: OwnerId) -> Digest {
        self.inputs.items.get(owner, || Digest::of((meaning(self.tcx, owner), self.text(owner))))
    }

    /// The text behind each of the item's nodes, which may be in a macro or an included file.
    fn text(&self, owner: OwnerId) -> Digest {
        let source_map = self.tcx.sess.source_map();
        let whole = self.tcx.source_span(owner.def_id).source_callsite();
        let spans = [whole].into_iter().chain(nodes(self.tcx, owner).map(|node| node.1));
        let (mut texts, mut places) = (Vec::<Span>::new(), Vec::new());
        for span in spans.filter_map(|span| self.in_own_text(span)) {
            // Nodes come before their parts, so nearly all lie in the first text or the latest.
            let mut likely = [0, texts.len().saturating_sub(1)].into_iter();
            let known = likely.find(|&at| texts.get(at).is_some_and(|text| text.contains(span)));
            let at = known.unwrap_or_else(|| {
                texts.push(span);
                texts.len() - 1
            });
            places.push([at as u32, (span.lo() - texts[at].lo()).0, (span.hi() - span.lo()).0]);
        }
        let texts = texts.into_iter().map(|text| source_map.span_to_snippet(text).ok());
        Digest::of((Vec::from_iter(texts), places))
    }
}

/// The item after macros are expanded and names resolved, without any position.
pub fn meaning(tcx: TyCtxt<'_>, owner: OwnerId) -> Digest {
    let item = tcx.hir_owner_nodes(owner);
    let attributes = attributes(tcx, owner, |_| true);
    Digest::of((hash_without_spans(tcx, &(item.node(), &item.bodies)), attributes))
}

/// The attributes of the item's `wanted` nodes, without their documentation.
pub fn attributes(tcx: TyCtxt<'_>, owner: OwnerId, wanted: fn(ItemLocalId) -> bool) -> Digest {
    let lists = tcx.hir_attr_map(owner).map.iter().filter(|(node, _)| wanted(*node));
    let all = lists.flat_map(|(node, list)| list.iter().map(move |attribute| (node, attribute)));
    let kept: Vec<_> = all.filter(|(_, attribute)| attribute.is_doc_comment().is_none()).collect();
    hash_without_spans(tcx, &kept).into()
}

/// The nodes of an item from which the spans of its MIR come, each with its own span.
pub fn nodes(tcx: TyCtxt<'_>, owner: OwnerId) -> impl Iterator<Item = (ItemLocalId, Span)> {
    let all = tcx.hir_owner_nodes(owner).nodes.iter_enumerated();
    all.filter_map(move |(local_id, parented)| {
        let span = match parented.node {
            Node::Expr(expr) => expr.span,
            Node::Stmt(statement) => statement.span,
            Node::Block(block) => block.span,
            Node::Pat(pattern) => pattern.span,
            Node::Arm(arm) => arm.span,
            Node::Param(parameter) => parameter.span,
            Node::Item(_) | Node::ImplItem(_) | Node::TraitItem(_) => (local_id
                == ItemLocalId::ZERO)
                .then(|| tcx.hir_span_with_body(HirId { owner, local_id }))?,
            _ => return None,
        };
        Some((local_id, span))
    })
}
