//! The fields of the table format, all little-endian.

#[derive(Default)]
pub(super) struct Writer(Vec<u8>);

impl Writer {
    pub(super) fn into_bytes(self) -> Vec<u8> {
        self.0
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Adds zeros up to this length.
    pub(super) fn pad_to(&mut self, length: usize) {
        self.0.resize(length, 0);
    }

    pub(super) fn bytes(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    pub(super) fn word(&mut self, value: usize) {
        self.cell(value, 4);
    }

    pub(super) fn words(&mut self, values: &[usize]) {
        values.iter().for_each(|&value| self.word(value));
    }

    #[inline(always)]
    pub(super) fn cell(&mut self, value: usize, width: usize) {
        self.0.push(value as u8);
        if width > 1 {
            self.0.push((value >> 8) as u8);
        }
        if width > 2 {
            self.bytes(&[(value >> 16) as u8, (value >> 24) as u8]);
        }
    }

    /// A section of cells.
    pub(super) fn cells(&mut self, values: &[usize], width: usize) {
        self.word(values.len() * width);
        for &value in values {
            self.cell(value, width);
        }
    }

    /// What `write` writes, after its length.
    pub(super) fn section(&mut self, write: impl FnOnce(&mut Writer)) {
        let mut section = Writer::default();
        write(&mut section);
        self.word(section.len());
        self.bytes(&section.0);
    }
}
