//! The table format: a view of the bytes that `lexgen-core` lays out.
//!
//! docs/architecture.md describes the format. The constructor checks its outline,
//! and every later read is bounds-checked, so wrong tables can give wrong tokens but
//! never undefined behaviour. When the view is a constant, the optimizer folds its
//! fields into the scanner.

mod fields;
mod groups;
mod guesses;
mod keywords;
pub(crate) mod run;
mod sequels;
mod sparse;
mod unmatched;
mod values;

use lexgen_format::{Action, Header, Neighbour, Part, HEADER_CELLS, NO_ACTION, ROW_UNIT, VERSION};

pub(crate) use self::fields::{array, chunk, word, Fields};
use self::fields::{cell, DAMAGED};
pub(crate) use self::groups::{Bound, Group, GroupSet, Groups};
use self::guesses::Guesses;
use self::keywords::Keywords;
pub(crate) use self::run::Run;
use self::sequels::Sequels;
pub(crate) use self::sequels::{Mark, Role, Sequel, Text};
use self::sparse::Sparse;
use self::unmatched::Unmatched;
pub(crate) use self::values::{neighbour, Guard, Kind, State};

/// Names one lexer's tables. A function that is generic over it has a copy for each lexer, in
/// which they are a constant even if it is not inlined.
pub(crate) trait Constant {
    /// `None` for tables that are built at run time.
    const TABLES: Option<&'static Tables<'static>>;

    /// The sum of the parts that they may use. A test of it keeps the others from being compiled.
    const PARTS: u32 = match Self::TABLES {
        Some(tables) => tables.parts,
        // With such tables a window gains nothing. The tests keep it, to try it on many.
        None if cfg!(feature = "__probe") => u32::MAX,
        None => !(Part::Window as u32),
    };

    /// Whether the paths go on after a skip, so that `next` needs no loop for that. Guards and
    /// sequels often find skips after the paths, and so need the loop anyway.
    const PASSES_SKIPS: bool = Self::PARTS & (Part::Guards as u32 | Part::Sequels as u32) == 0;

    /// The same tables, as a constant if they can be.
    #[inline(always)]
    fn or<'a>(tables: &'a Tables<'a>) -> &'a Tables<'a> {
        Self::TABLES.unwrap_or(tables)
    }

    /// The same mode, as a constant if there is no other.
    #[inline(always)]
    fn mode(mode: u8) -> u8 {
        match Self::TABLES {
            Some(tables) if tables.first_kinds.len() == tables.start_index(1, &[], 0) * 256 => 0,
            _ => mode,
        }
    }
}

/// A lexer's tables.
#[derive(Clone, Copy)]
pub struct Tables<'t> {
    pub(crate) parts: u32,
    /// The bytes in a cell of `firsts` and `rows`: 1, 2 or 4.
    pub(crate) width: usize,
    /// The dead state comes first, then the final ones, those with a loop to skip, and the rest.
    pub(crate) last_final: State,
    last_special: State,
    pub(crate) max_depth: u32,
    pub(crate) classes: &'t [u8; 256],
    pub(crate) first_kinds: &'t [u8],
    pub(crate) first_actions: &'t [u8],
    pub(crate) firsts: &'t [u8],
    starts: &'t [u8],
    pub(crate) rows: &'t [u8],
    /// How many names there are for states. Each has room in `rows` for the longest row.
    pub(crate) names: usize,
    /// The states that are named from `names` on.
    sparse: Sparse<'t>,
    guards: &'t [u8],
    chains: &'t [u8],
    pub(crate) run_count: usize,
    pub(crate) runs: [Run; lexgen_format::run::MOST],
    pub(crate) keywords: Keywords<'t>,
    pub(crate) guesses: Guesses<'t>,
    pub(crate) sequels: Sequels<'t>,
    pub(crate) unmatched: Unmatched<'t>,
    pub(crate) groups: Groups<'t>,
}

impl<'t> Tables<'t> {
    /// Reads tables.
    ///
    /// # Panics
    ///
    /// If the bytes are not tables in a format this runtime knows. Generated code
    /// calls it in a constant, which makes that a compile error.
    #[must_use]
    pub const fn new(bytes: &'t [u8]) -> Tables<'t> {
        let mut bytes = Fields::new(bytes);
        let version = bytes.word();
        assert!(
            version >= 1 && version <= VERSION,
            "this lexer was generated for another version of the lexgen runtime: \
             update the `lexgen-rs` dependency, or generate the lexer again"
        );
        let parts = bytes.word();
        let width = bytes.word() as usize;
        assert!(width == 1 || width == 2 || width == 4, "{}", DAMAGED);
        let (last_final, last_special) = (State::named(bytes.word()), State::named(bytes.word()));
        let max_depth = bytes.word();
        let Some(classes) = bytes.section().first_chunk() else { panic!("{}", DAMAGED) };
        let (first_kinds, first_actions, firsts) =
            (bytes.section(), bytes.section(), bytes.section());
        let (starts, rows, guards) = (bytes.section(), bytes.section(), bytes.section());
        let chains = bytes.section();
        let longest_row = (HEADER_CELLS + 256) * width;
        assert!(
            firsts.len() == first_kinds.len() * width && rows.len() >= longest_row,
            "{}",
            DAMAGED
        );

        let run_count = bytes.word() as usize;
        assert!(run_count <= lexgen_format::run::MOST, "{}", DAMAGED);
        let mut runs = [Run::EMPTY; lexgen_format::run::MOST];
        let mut index = 0;
        while index < run_count {
            runs[index] = Run::new(&mut bytes);
            index += 1;
        }
        let keywords = if version < 3 {
            Keywords::from_sections(&mut bytes, width < 4)
        } else {
            Keywords::new(&mut bytes, width < 4)
        };
        let guesses = Guesses::new(&mut bytes, version);
        let sparse = Sparse::new(&mut bytes, version, width);
        let sequels = Sequels::new(&mut bytes, parts);
        let unmatched = Unmatched::new(&mut bytes, parts);
        let groups = Groups::new(&mut bytes, parts);
        Tables {
            parts,
            width,
            last_final,
            last_special,
            max_depth,
            classes,
            first_kinds,
            first_actions,
            firsts,
            starts,
            rows,
            names: (rows.len() - longest_row) / ROW_UNIT + 1,
            sparse,
            guards,
            chains,
            run_count,
            runs,
            keywords,
            guesses,
            sequels,
            unmatched,
            groups,
        }
    }

    #[inline(always)]
    pub(crate) fn uses(&self, part: Part) -> bool {
        self.parts & part as u32 != 0
    }

    #[inline(always)]
    pub(crate) fn has_window_in(&self, mode: u8) -> bool {
        self.uses(Part::Window) && self.guesses.applies_in(mode)
    }

    /// Whether a match with this action is only an opener, whose token goes on with a sequel.
    #[inline(always)]
    pub(crate) fn opens(&self, action: Action) -> bool {
        self.parts & Part::Sequels as u32 != 0 && action >= self.sequels.first
    }

    /// The action of a mode's `otherwise`, if it has one that applies.
    #[inline(always)]
    pub(crate) fn fallback(&self, mode: u8, is_pushed: bool) -> Action {
        if self.uses(Part::Fallbacks) {
            self.unmatched.fallback(mode, is_pushed)
        } else {
            NO_ACTION
        }
    }

    /// Which start applies at `offset`, for a mode or (numbered after them) a context.
    #[inline(always)]
    fn start_index(&self, entry: usize, bytes: &[u8], offset: usize) -> usize {
        if self.uses(Part::LookBehind) {
            entry * Neighbour::ALL.len() + neighbour(bytes.get(offset.wrapping_sub(1))) as usize
        } else {
            entry
        }
    }

    /// The start state for the careful walk.
    #[inline(always)]
    pub(crate) fn start(&self, entry: usize, bytes: &[u8], offset: usize) -> State {
        State::named(word(self.starts, self.start_index(entry, bytes, offset) * 4))
    }

    /// The index in the first-byte table of `byte`, which stands at `offset`.
    #[inline(always)]
    pub(crate) fn first_index(&self, mode: u8, bytes: &[u8], offset: usize, byte: u8) -> usize {
        self.start_index(usize::from(mode), bytes, offset) * 256 + usize::from(byte)
    }

    #[inline(always)]
    pub(crate) fn first_kind(&self, index: usize) -> Kind {
        Kind(self.first_kinds.get(index).copied().unwrap_or(0))
    }

    /// The action of a first byte that is a whole token, or `NO_ACTION`.
    #[inline(always)]
    pub(crate) fn first_action(&self, index: usize) -> Action {
        self.cell(self.first_actions, index.wrapping_mul(self.width))
    }

    /// The action of the byte at `offset` if it is a whole token, or `NO_ACTION`.
    #[inline(always)]
    pub(crate) fn single(&self, mode: u8, bytes: &[u8], offset: usize) -> Action {
        let action = |&byte| self.first_action(self.first_index(mode, bytes, offset, byte));
        bytes.get(offset).map_or(NO_ACTION, action)
    }

    /// The state after any other first byte.
    #[inline(always)]
    pub(crate) fn first_state(&self, index: usize) -> State {
        State::named(self.cell(self.firsts, index.wrapping_mul(self.width)))
    }

    /// The state after `byte`. A state with a sparse row leads nowhere and does not accept,
    /// so the hot path gives its token up.
    #[inline(always)]
    pub(crate) fn step(&self, state: State, byte: u8) -> State {
        let class = usize::from(self.classes[usize::from(byte)]);
        State::named(self.row_cell(state, HEADER_CELLS + class))
    }

    /// The state after `byte`, from any state.
    #[inline(always)]
    pub(crate) fn step_exactly(&self, state: State, byte: u8) -> State {
        match self.sparse_number(state) {
            None => self.step(state, byte),
            Some(number) => match self.sparse.step(number, byte) {
                State::DEAD => self.step(self.sparse.model(number), byte),
                next => next,
            },
        }
    }

    /// What any state accepts for certain.
    #[inline(always)]
    pub(crate) fn action_exactly(&self, state: State) -> Action {
        match self.sparse_number(state) {
            None => self.action(state),
            Some(number) => self.sparse.action(number),
        }
    }

    #[inline(always)]
    fn sparse_number(&self, state: State) -> Option<usize> {
        state.0.checked_sub(self.names).filter(|_| self.uses(Part::Sparse))
    }

    /// What tells these tables from any other lexer's.
    #[inline(always)]
    pub(crate) fn identity(&self) -> usize {
        self.classes.as_ptr() as usize
    }

    #[inline(always)]
    pub(crate) fn is_plain(&self, state: State) -> bool {
        state > self.last_special
    }

    /// Whether a live state accepts and has no way out.
    #[inline(always)]
    pub(crate) fn is_final(&self, state: State) -> bool {
        state <= self.last_final
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: State) -> Action {
        self.header(state, Header::Action)
    }

    /// Whether a state has a row, and accepts under no condition.
    #[inline(always)]
    pub(crate) fn rejects(&self, state: State) -> bool {
        let has_guards = self.uses(Part::Guards) && self.first_guard(state) != 0;
        self.action(state) == NO_ACTION && state.0 < self.names && !has_guards
    }

    #[inline(always)]
    pub(crate) fn kind(&self, state: State) -> Kind {
        Kind(self.header(state, Header::Kind) as u8)
    }

    /// The index of the state's first guard, or 0.
    #[inline]
    pub(crate) fn first_guard(&self, state: State) -> usize {
        if self.uses(Part::Chains) && self.kind(state).starts_chain() {
            return 0;
        }
        self.header(state, Header::Guards) as usize
    }

    /// The chain that a state starts.
    #[inline(always)]
    pub(crate) fn chain<const N: usize>(&self, state: State) -> Option<&[u8; N]> {
        let number = self.header(state, Header::Guards) as usize;
        self.chains.as_chunks().0.get(number).filter(|_| self.kind(state).starts_chain())
    }

    #[inline]
    pub(crate) fn guard(&self, index: usize) -> Guard {
        let field = |field: usize| word(self.guards, index * 16 + field * 4);
        Guard { next: field(0), contexts: [field(1), field(2)], action: field(3) }
    }

    #[inline(always)]
    fn header(&self, state: State, cell: Header) -> u32 {
        self.row_cell(state, cell as usize)
    }

    #[inline(always)]
    fn row_cell(&self, state: State, column: usize) -> u32 {
        let name = state.0;
        if name >= self.names {
            crate::hint::unlikely();
            return 0;
        }
        self.cell(self.rows, column * self.width + name * ROW_UNIT)
    }

    #[inline(always)]
    fn cell(&self, table: &[u8], offset: usize) -> u32 {
        cell(table, offset, self.width)
    }
}
