//! A value that is known to be one of some constants.

use std::rc::Rc;

use crate::ir::Const;
use crate::symbols::Key;

#[derive(Clone, PartialEq)]
pub(crate) struct Choices {
    pub(super) constants: Rc<[Const]>,
    /// Whether the value is a sequence that only has its items from one of them.
    pub(super) is_excerpt: bool,
}

impl Choices {
    pub fn of(constant: Const) -> Self {
        Choices { constants: [constant].into(), is_excerpt: false }
    }

    /// Whether the value is one of finitely many.
    pub(super) fn is_known(&self) -> bool {
        fn is_known(constant: &Const) -> bool {
            match constant {
                Const::Int(_) | Const::Bytes(_) => true,
                Const::Ref(inner) => is_known(inner),
                Const::Items(parts) | Const::Aggregate { fields: parts, .. } => {
                    parts.iter().all(is_known)
                }
                _ => false,
            }
        }
        !self.is_excerpt && self.constants.iter().all(is_known)
    }

    pub(super) fn each(&self) -> impl Iterator<Item = &Const> {
        self.constants.iter().map(|mut constant| {
            while let Const::Ref(inner) = constant {
                constant = inner;
            }
            constant
        })
    }

    pub(super) fn part(&self, key: &Key) -> Option<Choices> {
        let mut parts = Vec::new();
        for constant in self.each() {
            match (constant, key) {
                (Const::Items(items), Key::Item(_)) => parts.extend(items.iter().cloned()),
                (Const::Bytes(bytes), Key::Item(_)) => {
                    let mut is_seen = [false; 256];
                    let new = bytes
                        .iter()
                        .filter(|&&byte| !std::mem::replace(&mut is_seen[usize::from(byte)], true));
                    parts.extend(new.map(|&byte| Const::Int(byte.into())));
                }
                (Const::Aggregate { variant, fields }, &Key::Field { variant: wanted, index }) => {
                    let field = fields.get(index as usize).cloned().unwrap_or(Const::Unknown);
                    parts.extend((*variant == wanted).then_some(field));
                }
                _ => return None,
            }
        }
        Some(Choices { constants: parts.into(), is_excerpt: false })
    }
}
