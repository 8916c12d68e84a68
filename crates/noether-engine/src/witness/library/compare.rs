//! `PartialEq`, `PartialOrd` and `Ord`.

use std::cmp::Ordering;

use super::{Call, named_type, panic_unless};
use crate::ir::{BinaryOp, TyId};
use crate::witness::machine::{Family, Machine, Pointer, Run, Stop, Tag, Value, accepts};

/// The trait that compares: a type's own `impl`s of the three need not agree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum By {
    Eq,
    PartialOrd,
    Ord,
}

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    let op = match (call.name, call.args) {
        ("eq", _) => BinaryOp::Eq,
        ("ne", _) => BinaryOp::Ne,
        ("lt", _) => BinaryOp::Lt,
        ("le", _) => BinaryOp::Le,
        ("gt", _) => BinaryOp::Gt,
        ("ge", _) => BinaryOp::Ge,
        ("cmp", [a, b]) => return Ok(machine.order(a, b)?.into()),
        ("partial_cmp", [a, b]) => return Ok(machine.compare(By::PartialOrd, a, b)?.into()),
        ("min" | "max", [a, b]) => {
            machine.lose_all(call.args)?;
            let swapped = machine.less(b, a)?;
            return Ok(if swapped == (call.name == "min") { b } else { a }.clone());
        }
        ("clamp", [value, min, max]) => {
            let (value, min, max) = (value.int()?, min.int()?, max.int()?);
            panic_unless(min.compare(max).is_le())?;
            let raised = if value.compare(min).is_lt() { min } else { value };
            return Ok(if raised.compare(max).is_gt() { max } else { raised }.into());
        }
        _ => return Err(Stop::NoModel),
    };
    let [a, b] = call.args else { return Err(Stop::NoModel) };
    let by = if matches!(op, BinaryOp::Eq | BinaryOp::Ne) { By::Eq } else { By::PartialOrd };
    let outcome = machine.compare(by, a, b)?.and_then(|ordering| accepts(op, ordering));
    Ok(outcome.unwrap_or(op == BinaryOp::Ne).into())
}

impl Machine<'_> {
    pub(super) fn equal(&mut self, a: &Value, b: &Value) -> Run<bool> {
        Ok(self.compare(By::Eq, a, b)? == Some(Ordering::Equal))
    }

    pub(super) fn less(&mut self, a: &Value, b: &Value) -> Run<bool> {
        Ok(self.compare(By::PartialOrd, a, b)? == Some(Ordering::Less))
    }

    pub(super) fn order(&mut self, a: &Value, b: &Value) -> Run<Ordering> {
        self.compare(By::Ord, a, b)?.ok_or(Stop::Unknown)
    }

    /// Under [`By::Eq`], any result but `Equal` just means that the two differ.
    fn compare(&mut self, by: By, a: &Value, b: &Value) -> Run<Option<Ordering>> {
        if let (Value::Int(a), Value::Int(b)) = (a, b) {
            return Ok(Some(a.compare(*b)));
        }
        let (a, b) = (self.target(a)?, self.target(b)?);
        self.nested(|machine| machine.compare_at(by, &a, &b))
    }

    fn compare_at(&mut self, by: By, at_a: &Pointer, at_b: &Pointer) -> Run<Option<Ordering>> {
        let (a, b) = (self.memory.read(at_a)?, self.memory.read(at_b)?);
        let ((a_tag, first), (b_tag, second)) = match (&a, &b) {
            (Value::Int(a), Value::Int(b)) => return Ok(Some(a.compare(*b))),
            (Value::Float(a), Value::Float(b)) => return Ok(a.get().partial_cmp(&b.get())),
            (Value::Int(_) | Value::Ints(_), Value::Int(_) | Value::Ints(_)) => {
                return Ok(match self.test(&a, BinaryOp::Eq, &b)? {
                    true => Some(Ordering::Equal),
                    false if by == By::Eq || self.test(&a, BinaryOp::Lt, &b)? => {
                        Some(Ordering::Less)
                    }
                    false => Some(Ordering::Greater),
                });
            }
            (Value::Node(a, first), Value::Node(b, second)) => ((*a, first), (*b, second)),
            _ => return Err(Stop::Unknown),
        };
        match (a_tag, b_tag) {
            (Tag::Adt(Family::Named(ty), _), _) if named_type(&b) == Some(ty) => {
                if let Some(outcome) = self.compare_named(by, ty, at_a, at_b)? {
                    return Ok(outcome);
                }
            }
            (Tag::Adt(family, _), Tag::Adt(other, _)) if family == other => {}
            (Tag::Items(kind), Tag::Items(_)) if !kind.is_unordered() => {
                if by == By::Eq && first.len() != second.len() {
                    return Ok(None);
                }
            }
            _ => return Err(Stop::Unknown),
        }
        if let (Tag::Adt(_, variant), Tag::Adt(_, other)) = (a_tag, b_tag)
            && variant != other
        {
            return Ok(Some(self.discriminant(&a).cmp(&self.discriminant(&b))));
        }
        for (index, pair) in first.iter().zip(second.iter()).enumerate() {
            let outcome = match pair {
                (a @ Value::Int(_), b) => self.compare(by, a, b)?,
                _ => self.compare(by, &at_a.part(index).into(), &at_b.part(index).into())?,
            };
            if outcome != Some(Ordering::Equal) {
                return Ok(outcome);
            }
        }
        Ok(Some(first.len().cmp(&second.len())))
    }

    /// `None` for a type of the standard library that compares field by field.
    fn compare_named(
        &mut self,
        by: By,
        ty: TyId,
        a: &Pointer,
        b: &Pointer,
    ) -> Run<Option<Option<Ordering>>> {
        match self.program.ty(ty).std().map(|std| std.path.as_str()) {
            Some("io::ErrorKind" | "num::Wrapping" | "marker::PhantomData") => return Ok(None),
            Some("cmp::Reverse") => {
                return self.compare(by, &b.part(0).into(), &a.part(0).into()).map(Some);
            }
            _ => {}
        }
        let args = [a.clone().into(), b.clone().into()];
        Ok(Some(match by {
            By::Eq => {
                self.refuse_overrides(ty, &["cmp::PartialEq::ne"])?;
                let equal = self.call_impl(ty, "cmp::PartialEq::eq", &args)?;
                self.truth(&equal)?.then_some(Ordering::Equal)
            }
            By::PartialOrd => {
                const PROVIDED: [&str; 4] = [
                    "cmp::PartialOrd::lt",
                    "cmp::PartialOrd::le",
                    "cmp::PartialOrd::gt",
                    "cmp::PartialOrd::ge",
                ];
                self.refuse_overrides(ty, &PROVIDED)?;
                let outcome = self.call_impl(ty, "cmp::PartialOrd::partial_cmp", &args)?;
                outcome.option()?.map(|ordering| ordering.ordering()).transpose()?
            }
            By::Ord => Some(self.call_impl(ty, "cmp::Ord::cmp", &args)?.ordering()?),
        }))
    }
}
