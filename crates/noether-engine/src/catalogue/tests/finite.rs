//! Relations on `0..size`, small enough to decide everything about them by looking.

/// Bit `b` of `rows[a]` says whether the relation leads from `a` to `b`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finite {
    rows: Vec<u128>,
}

impl Finite {
    pub fn new(size: usize, leads: impl Fn(usize, usize) -> bool) -> Self {
        let row = |a| (0..size).filter(|&b| leads(a, b)).map(|b| 1u128 << b).sum();
        Finite { rows: (0..size).map(row).collect() }
    }

    pub fn on<T: Copy>(states: &[T], leads: impl Fn(T, T) -> bool) -> Self {
        Self::new(states.len(), |a, b| leads(states[a], states[b]))
    }

    pub fn of_steps(size: usize, steps: &[(usize, usize)]) -> Self {
        Self::new(size, |a, b| steps.contains(&(a, b)))
    }

    pub fn all_noetherian(size: usize) -> Vec<Self> {
        let all = (0..1u32 << (size * size))
            .map(|bits| Self::new(size, |a, b| bits >> (a * size + b) & 1 == 1));
        all.filter(Self::is_noetherian).collect()
    }

    pub fn size(&self) -> usize {
        self.rows.len()
    }

    pub fn leads(&self, a: usize, b: usize) -> bool {
        self.rows[a] >> b & 1 == 1
    }

    pub fn is_minimum(&self, a: usize) -> bool {
        self.rows[a] == 0
    }

    pub fn inverse(&self) -> Self {
        Self::new(self.size(), |a, b| self.leads(b, a))
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::new(self.size(), |a, b| self.leads(a, b) || other.leads(a, b))
    }

    pub fn then(&self, next: &Self) -> Self {
        let size = self.size();
        Self::new(size, |a, c| (0..size).any(|b| self.leads(a, b) && next.leads(b, c)))
    }

    pub fn closure(&self) -> Self {
        let longer = self.union(&self.then(self));
        if longer == *self { longer } else { longer.closure() }
    }

    /// From each state to the minima at which its chains end.
    pub fn limit(&self) -> Self {
        let closure = self.closure();
        Self::new(self.size(), |a, b| self.is_minimum(b) && (a == b || closure.leads(a, b)))
    }

    /// On a finite set, an infinite chain has to go round a cycle.
    pub fn is_noetherian(&self) -> bool {
        let closure = self.closure();
        (0..self.size()).all(|a| !closure.leads(a, a))
    }

    pub fn is_transitive(&self) -> bool {
        self.then(self).is_inside(self)
    }

    pub fn is_inside(&self, other: &Self) -> bool {
        self.union(other) == *other
    }

    pub fn is_seed_of(&self, order: &Self) -> bool {
        self.is_inside(order) && (0..self.size()).all(|a| self.is_minimum(a) == order.is_minimum(a))
    }
}
