//! Trying each way at the branches that a set of states does not decide.

use crate::limits::concrete::FORKS;
use crate::witness::values::{Run, Stop};

#[derive(Default)]
pub struct Choices {
    /// The way taken at each such branch, and how many ways there are.
    made: Vec<(usize, usize)>,
    passed: usize,
}

impl Choices {
    pub fn pick(&mut self, ways: usize) -> Run<usize> {
        if self.passed == FORKS {
            return Err(Stop::Unknown);
        }
        if self.passed == self.made.len() {
            self.made.push((0, ways));
        }
        self.passed += 1;
        Ok(self.made[self.passed - 1].0)
    }

    /// Moves on to the next combination of ways, if there is one.
    pub fn next_path(&mut self) -> bool {
        self.passed = 0;
        while let Some((way, ways)) = self.made.pop() {
            if way + 1 < ways {
                self.made.push((way + 1, ways));
                return true;
            }
        }
        false
    }
}
