//! Seeded choices, and the words and numbers that the generated inputs are made of.

const WORDS: &str = "id name user order item price total status created updated account address \
    city code amount count value customer product category description email phone region \
    payment invoice shipment quantity discount balance session event source target parent owner \
    title body score level version currency warehouse supplier department employee timezone \
    reference transaction configuration url tag sku qty at no of net tax";

/// A linear congruential generator, read by its high bits.
pub struct Rng {
    state: u64,
    words: Vec<&'static str>,
}

impl Rng {
    pub fn new(seed: u64) -> Self {
        Self { state: seed, words: WORDS.split_whitespace().collect() }
    }

    /// A number from `low` to `high`, both included.
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        low + (((self.state >> 32) * (high - low + 1) as u64) >> 32) as usize
    }

    pub fn char_between(&mut self, low: char, high: char) -> char {
        let code = self.between(low as usize, high as usize);
        char::from_u32(code as u32).expect("the range has no surrogates")
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.between(0, 99) < chance
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.between(0, choices.len() - 1)]
    }

    /// From `low` to `high` items, with `separator` between them.
    pub fn list(
        &mut self,
        low: usize,
        high: usize,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> String,
    ) -> String {
        (0..self.between(low, high)).map(|_| item(self)).collect::<Vec<_>>().join(separator)
    }

    pub fn word(&mut self) -> String {
        let index = self.between(0, self.words.len() - 1);
        self.words[index].to_owned()
    }

    pub fn phrase(&mut self, low: usize, high: usize) -> String {
        self.list(low, high, " ", Self::word)
    }

    pub fn identifier(&mut self) -> String {
        let most = self.between(1, 3);
        self.list(1, most, "_", Self::word)
    }

    /// Up to `digits` digits, each length as likely as another.
    pub fn integer(&mut self, digits: usize) -> String {
        let length = self.between(1, digits);
        (0..length)
            .map(|place| self.char_between(if place == 0 && length > 1 { '1' } else { '0' }, '9'))
            .collect()
    }

    pub fn decimal(&mut self) -> String {
        format!("{}.{:02}", self.integer(4), self.between(0, 99))
    }

    pub fn date(&mut self) -> String {
        format!(
            "{}-{:02}-{:02}",
            self.between(1995, 2025),
            self.between(1, 12),
            self.between(1, 28)
        )
    }
}
