//! The bound on the work of building a machine, and so on its size.

/// How many steps are left.
#[derive(Clone, Copy)]
pub(super) struct Budget(pub(super) usize);

impl Budget {
    /// For a machine that there is a way to do without.
    pub(super) const MODEST: Budget = Budget(200_000);
    /// What a cell of the table counts as.
    pub(super) const CELL: usize = 16;

    /// For a group that the user has named, under the lexer's `dfa_limit`.
    pub(super) fn full(dfa_limit: usize) -> Budget {
        Budget(dfa_limit.saturating_mul(100).max(Budget::MODEST.0))
    }

    /// `None` if there are not that many.
    pub(super) fn spend(&mut self, steps: usize) -> Option<()> {
        let left = self.0.checked_sub(steps);
        self.0 = left.unwrap_or(0);
        left.map(drop)
    }
}
