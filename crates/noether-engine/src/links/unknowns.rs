//! Makes unknown values, and with them one memory that stands for two.

use super::path::Path;
use super::term::{Kind, Term};

/// For each unknown, the values that it was made to stand for.
#[derive(Default)]
pub(super) struct Unknowns(Vec<Vec<Term>>);

impl Unknowns {
    pub fn fresh(&mut self) -> Term {
        self.0.push(Vec::new());
        Term::new(Kind::Unknown(self.0.len() - 1))
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn values_of(&self, unknown: usize) -> &[Term] {
        self.0.get(unknown).map_or(&[], Vec::as_slice)
    }

    /// Makes a path stand for another too, and says whether its memory changed. The unknowns
    /// from `since` on that it holds already stand for anything.
    pub fn join(&mut self, path: &mut Path, other: &Path, since: usize) -> bool {
        let added = other.memory.iter().map(|slot| &slot.0).filter(|root| !root.has_unknown());
        let roots: Vec<_> = path.memory.iter().map(|slot| &slot.0).chain(added).cloned().collect();
        let mut has_changed = false;
        for root in roots {
            let old = path.read(&root);
            let new = self.joined(&old, &other.read(&root), since);
            if new != old {
                path.set(&root, new);
                has_changed = true;
            }
        }
        path.absorb(other);
        path.unseen.anything = true;
        has_changed
    }

    fn joined(&mut self, old: &Term, new: &Term, since: usize) -> Term {
        match (old.kind(), new.kind()) {
            _ if old == new => old.clone(),
            (&Kind::Unknown(unknown), _) if (since..self.0.len()).contains(&unknown) => {
                self.0[unknown].push(new.clone());
                old.clone()
            }
            (Kind::Edited(..), _) | (_, Kind::Edited(..)) => {
                let ((base, mut edits), (other_base, others)) = (old.edits(), new.edits());
                // An item whose key is new in each iteration would never settle. Its write stays on record.
                for (step, _) in others {
                    let settles = !step.is_new_item() && !step.key().is_some_and(Term::has_unknown);
                    if settles && edits.iter().all(|it| it.0 != step) {
                        edits.push((step.clone(), old.part(&step)));
                    }
                }
                for (step, value) in &mut edits {
                    *value = self.joined(value, &new.part(step), since);
                }
                let base = self.joined(base, other_base, since);
                if edits.is_empty() { base } else { Term::new(Kind::Edited(base, edits)) }
            }
            _ => {
                let unknown = self.fresh();
                self.0.last_mut().expect("just made").extend([old.clone(), new.clone()]);
                unknown
            }
        }
    }
}
