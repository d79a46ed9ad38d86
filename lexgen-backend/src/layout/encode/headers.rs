//! What a row says before its transitions: the state's action, kind and guards.

use std::collections::HashMap;

use lexgen_format::kind::{CHAIN, FINAL, HOSTS_KEYWORDS, RUN};

use super::plan::Plan;
use super::rows::Shape;
use super::writer::Writer;
use crate::automata::{DfaStateId, Match};
use crate::grammar::FastPath;
use crate::id::IdVec;

#[derive(Clone, Copy, Default)]
pub(super) struct Header {
    pub(super) action: usize,
    pub(super) kind: u8,
    /// For a state that starts a chain, the chain's number instead.
    pub(super) first_guard: usize,
}

/// One way for a state to accept. One with no action ends a list of them.
#[derive(Clone, Copy, Default)]
pub(super) struct Guard {
    /// The bits of the neighbours that may come next.
    next: u8,
    /// The starts of the context that must follow and of the one that must not.
    contexts: [Option<usize>; 2],
    action: u32,
}

pub(super) struct Headers {
    pub(super) of_state: IdVec<DfaStateId, Header>,
    /// Every list of guards. The first is empty.
    pub(super) guards: Vec<Guard>,
}

impl Header {
    pub(super) fn shape(self) -> Shape {
        if self.kind & FINAL != 0 {
            Shape::Final
        } else if self.kind & RUN != 0 {
            Shape::Run
        } else {
            Shape::Plain
        }
    }
}

impl Guard {
    pub(super) fn write(&self, out: &mut Writer) {
        let [wanted, forbidden] = self.contexts.map(|start| start.unwrap_or(0));
        out.words(&[usize::from(self.next), wanted, forbidden, self.action as usize]);
    }
}

impl Headers {
    pub(super) fn new(plan: &Plan<'_>) -> Headers {
        let dfa = &plan.machine.dfa;
        let mut headers = Headers { of_state: IdVec::default(), guards: vec![Guard::default()] };
        let mut lists = HashMap::new();
        for state in dfa.states() {
            let mut header = Header { kind: plan.runs.of(state), ..Header::default() };
            if let Some(rule) = dfa.certain_winner(state) {
                header.action = plan.actions.of(rule) as usize;
                if plan.machine.hosts_keywords(state) {
                    header.kind |= HOSTS_KEYWORDS;
                } else if !dfa.has_exit(state) && plan.grammar.options.allows(FastPath::Finals) {
                    header.kind |= FINAL;
                }
            } else if !dfa.winners(state).is_empty() {
                header.first_guard = *lists
                    .entry(dfa.winners(state))
                    .or_insert_with_key(|list| headers.add_guards(plan, list));
            }
            headers.of_state.add(header);
        }
        for (number, chain) in plan.chains.iter().enumerate() {
            headers.of_state[chain.first] = Header { action: 0, kind: CHAIN, first_guard: number };
        }
        headers
    }

    /// Adds a list, and returns where it starts.
    fn add_guards(&mut self, plan: &Plan<'_>, winners: &[Match]) -> usize {
        let first = self.guards.len();
        for found in winners {
            self.guards.push(Guard {
                next: found.next.bits(),
                contexts: found.contexts,
                action: plan.actions.of(found.rule),
            });
        }
        self.guards.push(Guard::default());
        first
    }
}
