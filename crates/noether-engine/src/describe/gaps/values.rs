//! Gaps in what is known about the next value of a variable.

use super::gap::Gap;
use super::inquiry::Inquiry;
use crate::describe::route::{EffectId, Field, Kind};
use crate::describe::scene::Scene;
use crate::interpret::Action;
use crate::ir::{AdtKind, BinaryOp, TyId, TypeKind};
use crate::logic::{Linear, Var};
use crate::memory::Value;
use crate::std_items::Std;
use crate::symbols::{Key, Node};
use crate::verdict::Cause;

const LIMIT_LINKS: &str = "if the links can come from input, \
         limit how many are followed, or require each to lead one way";

/// The assignments among the changes, latest first.
fn assignments(inquiry: &Inquiry) -> impl Iterator<Item = EffectId> {
    let is_lent = |id: &EffectId| matches!(inquiry.route[*id].kind, Kind::Lent { .. });
    inquiry.changes.iter().copied().rev().filter(move |id| !is_lent(id))
}

/// The next value is found in data, at the place that the present one names.
pub(super) fn link(scene: &mut Scene, suspect: &Inquiry, _: &Inquiry) -> Option<Gap> {
    let route = &suspect.route;
    let can_name_a_place = |&id: &EffectId| {
        suspect.is_tested(id)
            && route[id].inner.is_none()
            && scene.memory().types.get(route[id].ty).kind != TypeKind::Bool
    };
    assignments(suspect).filter(can_name_a_place).find_map(|it| link_at(scene, suspect, it))
}

fn link_at(scene: &Scene, suspect: &Inquiry, change: EffectId) -> Option<Gap> {
    let (route, program) = (&suspect.route, scene.machine.program);
    let (target, subject) = (route[change].target.as_ref()?, scene.target_name(route, change)?);
    // A call that gives a reference to an item looks that item up.
    let direct = route.sources_by(&[change], |it| match it.kind {
        Kind::Call(_) if scene.is_item(it.ty) => Vec::new(),
        Kind::Lent { .. } => Vec::new(),
        _ => it.inputs.clone(),
    });
    let is_pointer = scene.is_link(route[change].ty);
    let is_computed = route.starts(&direct).iter().any(|it| it.overlaps(target));
    let loaded = scene.loaded_field(suspect, change);
    let is_link = route.has_old_value(&route.direct_sources(&[change]), change)
        && (is_pointer || !is_computed || loaded.is_some());
    is_link.then_some(())?;

    let is_copy = |&&id: &&EffectId| route[id].kind == Kind::Copy || scene.is_plumbing(suspect, id);
    let mut copies = direct.iter().filter(|&&id| route[id].kind != Kind::Start).take_while(is_copy);
    let field = loaded.flatten().or_else(|| copies.find_map(|&id| route[id].field.clone()));
    let links = match &field {
        Some(field) => format!("the links in `{field}`"),
        None => "links in the data".into(),
    };
    let is_borrow = matches!(scene.memory().types.get(route[change].ty).kind, TypeKind::Ref(..));
    let gap = if is_borrow && field.is_none() {
        Gap::new(format!("nothing shows that the next `{subject}` is a part of the present one"))
            .at(route[change].span, "this may lead back to an earlier one")
    } else {
        Gap::new(format!("`{subject}` follows {links}, and nothing shows that they have no cycle"))
            .at(route[change].span, format!("the next `{subject}` is looked up by the present one"))
            .help(LIMIT_LINKS)
    };
    let mut callees = direct.iter().filter_map(|&id| Some(route.call_of(id)?.1));
    let step = callees.find(|&it| is_pointer && scene.is_one_function(it));
    let cause = field.map(|field| Cause::new(format!("links in {}", field.path(program)), links));
    Some(Gap { cause: cause.or(step.map(|it| scene.progress_of(it))), ..gap })
}

/// Only an inner loop moves what the exit depends on.
pub(super) fn inner_step(scene: &mut Scene, _: &Inquiry, whole: &Inquiry) -> Option<Gap> {
    let (route, flow) = (&whole.route, scene.site.flow);
    let change = assignments(whole).next()?;
    whole.changes.iter().all(|&id| route[id].inner.is_some()).then_some(())?;
    let header = flow.body.loops[flow.cycles[route[change].inner?].source?].span;
    let subject = scene.target_name(route, change)?;
    let is_step = route.has_old_value(&route.sources(&[change]), change);
    Some(if is_step {
        Gap::new(format!(
            "`{subject}` moves only in an inner loop, \
             and nothing shows that it gets to the step"
        ))
        .at(header, "this loop may have no iterations")
        .at(route[change].span, "and then this does not run")
        .help(
            "make sure that the inner loop takes the step at least once, \
                 or leave this loop when it does not",
        )
    } else {
        Gap::new(format!("nothing shows that `{subject}` is set only finitely often"))
            .at(route[change].span, "each time this runs, the loop may go round again")
    })
}

/// Other ways change what the exit depends on, and this one does not.
pub(super) fn idle_way(scene: &mut Scene, suspect: &Inquiry, whole: &Inquiry) -> Option<Gap> {
    let way = suspect.way.as_ref().filter(|_| suspect.changes.is_empty())?;
    let change = whole.changes.iter().copied().rfind(|&id| whole.is_tested(id))?;
    let name = scene.target_name(&whole.route, change)?;
    let forks = scene.forks(way, &scene.rounds);
    let mut gap = Gap::new(format!(
        "on one path nothing changes `{name}`, and nothing shows that the loop stops taking it"
    ));
    gap.lead.path = scene.labels(way, &forks, None);
    Some(
        gap.at(whole.route[change].span, "that path does not get here")
            .help("if a run can take that path again and again, leave the loop on it"),
    )
}

/// A search halves an interval, but takes the new bound from somewhere other than the middle.
pub(super) fn bounds_off_the_middle(
    scene: &mut Scene,
    _: &Inquiry,
    whole: &Inquiry,
) -> Option<Gap> {
    let route = &whole.route;
    let bounds: Vec<_> = assignments(whole).collect();
    let middle = route.ids().find(|&id| {
        let sources = route.sources(&[id]);
        let mut ends = bounds.iter().filter(|&&it| route.has_old_value(&sources, it));
        matches!(route[id].kind, Kind::Compute(BinaryOp::Div | BinaryOp::Shr))
            && ends
                .next()
                .is_some_and(|&first| ends.any(|&it| route[it].target != route[first].target))
    })?;
    let is_off = |&bound: &EffectId| {
        let arithmetic = route.sources_by(&[bound], |it| match it.kind {
            Kind::Call(callee) if scene.is_one_function(callee) => Vec::new(),
            _ => it.inputs.clone(),
        });
        route.sources(&[bound]).contains(&middle) && !arithmetic.contains(&middle)
    };
    bounds.iter().all(is_off).then_some(())?;
    let mut gap = Gap::new(
        "the bounds of this search are not set from its middle, \
             and nothing shows that they close in",
    );
    for &bound in bounds.iter().rev() {
        let name = scene.target_name(route, bound)?;
        gap = gap.at(
            route[bound].span,
            format!("this may leave `{name}` as it was, or move it outwards"),
        );
    }
    Some(gap.help("set each bound from the middle itself, and leave the middle out"))
}

impl Scene<'_, '_> {
    /// Whether the type points to a record, or optionally so.
    fn is_link(&self, ty: TyId) -> bool {
        let types = self.memory().types;
        let is_record = |ty| {
            types
                .referent(ty)
                .ty
                .adt()
                .is_some_and(|it| it.std.is_none() && it.kind != AdtKind::Tuple)
        };
        let shape = types.get(ty);
        match (&shape.kind, shape.std().and_then(|std| Some((std.id()?, *std.args.first()?)))) {
            (TypeKind::Ref(_, to) | TypeKind::RawPtr(_, to), _) => is_record(*to),
            (_, Some((Std::Option, inner))) => self.is_link(inner),
            (_, Some((Std::Rc | Std::Arc | Std::NonNull, _))) => true,
            _ => false,
        }
    }

    /// Whether the type is a reference to one item, and not to a sequence, or optionally so.
    pub(super) fn is_item(&self, ty: TyId) -> bool {
        let types = self.memory().types;
        let shape = types.get(ty);
        match (&shape.kind, shape.std()) {
            (TypeKind::Ref(_, to), _) => {
                !matches!(types.get(*to).kind, TypeKind::Slice(_) | TypeKind::Str)
            }
            (_, Some(std)) if shape.is(Std::Option) => {
                std.args.first().is_some_and(|&it| self.is_item(it))
            }
            _ => false,
        }
    }

    /// Whether the symbols show that the assignment stores an item at an index that changes,
    /// even if a callee read it, and then the item's field.
    fn loaded_field(&self, inquiry: &Inquiry, change: EffectId) -> Option<Option<Field>> {
        let effect = &inquiry.route[change];
        let mut steps = inquiry.way.as_ref()?.steps.iter();
        let step = steps.find(|step| step.block == effect.block && step.span == effect.span)?;
        let (Action::Assign { value, .. } | Action::Call { value, .. }) = &step.action else {
            return None;
        };
        let mut vars = Vec::new();
        value.walk(&mut |part| match part {
            Value::Int(term) => vars.extend(term.as_var()),
            part => vars.extend(part.base()),
        });
        let is_moving =
            |index: &Linear| self.support(index).into_iter().any(|it| self.is_changing(it));
        let field_of = |mut var: Var| {
            let mut named = None;
            while let Node::Part(owner, key) = self.node(var) {
                match key {
                    Key::Item(index) => return is_moving(index).then_some(named),
                    Key::Field { variant, index } => {
                        named = named.or(self.field_name(*owner, *variant, *index))
                    }
                    Key::Of(_) => return None,
                    _ => {}
                }
                var = *owner;
            }
            None
        };
        vars.into_iter().find_map(field_of)
    }

    fn field_name(&self, owner: Var, variant: u32, index: u32) -> Option<Field> {
        let shape = self.memory().types.referent(self.memory().symbols[owner].ty?);
        Field::named(shape.id, shape.ty.adt()?, variant, index)
    }
}
