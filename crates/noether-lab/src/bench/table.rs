//! The table of ratios, printed a row at a time.

use crate::cost::Cost;

/// The cost of a tool, and that of its compiler's `cargo check`.
#[derive(Clone, Copy, Default)]
pub struct Comparison {
    pub tool: Cost,
    pub check: Cost,
}

pub struct Table {
    columns: Vec<String>,
    totals: Vec<Comparison>,
    /// In each column, the cell with the highest ratio of CPU time.
    worst: Vec<Option<Comparison>>,
}

impl Comparison {
    fn time(&self) -> f64 {
        self.tool.seconds / self.check.seconds
    }
}

impl Table {
    pub fn new(columns: Vec<String>) -> Self {
        let totals = vec![Comparison::default(); columns.len()];
        Table { totals, worst: vec![None; columns.len()], columns }
    }

    pub fn header(&self) -> String {
        let titles: String = self.columns.iter().map(|title| format!("{title:>26}")).collect();
        let units = format!("{:>12}{:>7}{:>7}", "check s", "CPU", "memory");
        format!("{:18}{titles}\n{:18}{}", "", "crate", units.repeat(self.columns.len()))
    }

    pub fn add(&mut self, name: &str, cells: &[Comparison]) -> String {
        for (total, cell) in self.totals.iter_mut().zip(cells) {
            total.tool += cell.tool;
            total.check += cell.check;
        }
        for (worst, &cell) in self.worst.iter_mut().zip(cells) {
            *worst = worst.filter(|it| it.time() > cell.time()).or(Some(cell));
        }
        row(name, cells)
    }

    /// Ratios of sums, so that each crate counts by its cost.
    pub fn total(&self) -> String {
        row("total", &self.totals)
    }

    pub fn worst(&self) -> String {
        row("worst", &Vec::from_iter(self.worst.iter().flatten().copied()))
    }
}

fn row(name: &str, cells: &[Comparison]) -> String {
    let cell = |cell @ Comparison { tool, check }: &Comparison| {
        let (time, memory) = (cell.time(), tool.megabytes / check.megabytes);
        format!("{:12.2}{time:6.2}x{memory:6.2}x", check.seconds)
    };
    format!("{name:18}{}", cells.iter().map(cell).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_total_weighs_crates_by_their_cost() {
        let cost = |seconds| Cost { seconds, megabytes: 100.0 };
        let mut table = Table::new(vec!["warm".into()]);
        table.add("small", &[Comparison { tool: cost(3.0), check: cost(1.0) }]);
        table.add("large", &[Comparison { tool: cost(9.0), check: cost(9.0) }]);
        let total = table.total();
        assert!(total.split_whitespace().eq(["total", "10.00", "1.20x", "1.00x"]), "{total}");
        let worst = table.worst();
        assert!(worst.split_whitespace().eq(["worst", "1.00", "3.00x", "1.00x"]), "{worst}");
    }
}
