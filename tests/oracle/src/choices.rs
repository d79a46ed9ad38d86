//! The source of every random choice: a seed in tests, the fuzzer's bytes when fuzzing.

/// A repeatable sequence of choices.
pub struct Choices<'a> {
    /// Used up first, so that a fuzzer's small change is a small change of the outcome.
    script: &'a [u8],
    state: u64,
}

impl<'a> Choices<'a> {
    /// Choices that follow from a seed.
    pub fn seeded(seed: u64) -> Choices<'a> {
        Choices { script: &[], state: seed }
    }

    /// Choices that are read from `script` while it lasts.
    pub fn scripted(script: &'a [u8]) -> Choices<'a> {
        Choices { script, state: 0 }
    }

    /// A number below `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        if let (Some((&byte, rest)), ..=256) = (self.script.split_first(), bound) {
            self.script = rest;
            return usize::from(byte) % bound;
        }
        // SplitMix64.
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    /// A number from `least` to `most`, both included.
    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    /// True so many times in a hundred.
    pub fn percent(&mut self, chance: usize) -> bool {
        chance > 0 && self.below(100) < chance
    }

    /// One of `items`.
    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}
