//! Callbacks drawn at random from all that a callback may do. A fuzz target shares this.

use std::fmt::Write;
use std::rc::Rc;

use lexgen::{FilterResult, Lexer, Lexgen, Step, Stream, StreamError, Unit};
use lexgen_oracle::Choices;

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip " +", skip("~", scripted_skip), extras = Extras, max_depth = 3)]
#[lexgen(error(String, |lex| recover(lex)))]
enum Token {
    #[regex("[a-zé]+", scripted, mode(Main, Inner))]
    #[token("\"", scripted)]
    #[token("(", scripted, push = Inner)]
    #[regex("[0-9]+", |lex| format!("{}", lex.position(Unit::Utf16)))]
    Logged(String),
    #[token(")", mode(Main, Inner), pop)]
    Close,
    #[regex(r"\r\n?|\n", mode(Main, Inner))]
    Break,
    #[regex("(?m)^;+!")]
    #[token(";", mode(Main, Inner))]
    Mark,
}

#[derive(Lexgen, Debug)]
#[lexgen(extras = Extras)]
enum Piece {
    #[regex("[^\"]+")]
    Text,
    #[token("\"")]
    Quote,
}

#[derive(Clone, Copy, Debug)]
enum Op {
    /// Reads this much of the remainder, but nothing past the window.
    Look(usize),
    /// Consumes the remainder up to this character. Without one it fails, or consumes all.
    Find(char, Missing),
    Bump(usize),
    TryBump(usize),
    Shorten(usize),
    Seek(usize),
    LocateAhead(usize),
    LocateBehind(usize),
    Position,
    Source,
    Peek,
    Next,
    /// Takes a token of another enum, by way of a clone.
    Morph,
    Push,
    Pop,
    Switch,
    Fail,
    Skip,
}

#[derive(Clone, Copy, Debug)]
enum Missing {
    Fail,
    TakeAll,
}

struct Case {
    input: String,
    scripts: Vec<Vec<Op>>,
    window: usize,
}

#[derive(Clone)]
struct Extras {
    case: Rc<Case>,
    calls: usize,
    /// Where the window of the outermost callback ends, and how deep callbacks are nested.
    reach: usize,
    depth: usize,
}

impl Op {
    fn random(choices: &mut Choices<'_>) -> Op {
        let size = choices.pick(&[0, 1, 1, 2, 3, 5, 9, 30]);
        let target = choices.pick(&['"', ')', '\n', 'é']);
        let missing = choices.pick(&[Missing::Fail, Missing::TakeAll]);
        let with_size = [
            Op::Look,
            Op::Bump,
            Op::TryBump,
            Op::Shorten,
            Op::Seek,
            Op::LocateAhead,
            Op::LocateBehind,
        ];
        let others = [Op::Position, Op::Source, Op::Peek, Op::Next, Op::Morph, Op::Fail, Op::Skip];
        let moves = [Op::Push, Op::Pop, Op::Switch, Op::Find(target, missing)];
        choices.pick(&[&with_size.map(|op| op(size))[..], &others, &moves].concat())
    }

    /// Writes what it learns to `log`. An error is the callback's answer.
    fn run(
        self,
        lex: &mut Lexer<'_, Token>,
        log: &mut String,
    ) -> Result<(), FilterResult<String, String>> {
        let (case, end) = (lex.extras.case.clone(), lex.span().end);
        let mut say = |seen: &dyn std::fmt::Debug| write!(log, "{seen:?} ").unwrap();
        match self {
            Op::Look(size) => {
                let size = size.min(lex.extras.reach.saturating_sub(end));
                let within = |&(at, letter): &(usize, char)| at + letter.len_utf8() <= size;
                say(&lex.remainder().char_indices().take_while(within).collect::<Vec<_>>());
            }
            Op::Find(target, missing) => match (lex.remainder().find(target), missing) {
                (Some(at), _) => lex.bump(at + target.len_utf8()),
                (None, Missing::TakeAll) => lex.bump(lex.remainder().len()),
                (None, Missing::Fail) => return Err(FilterResult::Error("not found".into())),
            },
            Op::Bump(size) if case.input.is_char_boundary(end + size) => lex.bump(size),
            Op::Bump(_) => {}
            Op::TryBump(size) => say(&lex.try_bump(size)),
            Op::Shorten(size) => say(&lex.shorten(size + 1)),
            Op::Seek(size) => say(&lex.seek(end + size)),
            Op::LocateAhead(size) => say(&lex.locate(end + size, Unit::Chars)),
            Op::LocateBehind(size) => say(&lex.locate(end.saturating_sub(size), Unit::Bytes)),
            Op::Position => say(&lex.position(Unit::Utf16)),
            Op::Source => say(&lex.source().get(..end)),
            Op::Peek => say(&lex.peek_spanned()),
            Op::Next => say(&lex.next()),
            Op::Morph => {
                let mut inner = lex.clone().morph::<Piece>();
                say(&inner.next());
                *lex = inner.morph();
            }
            Op::Push => say(&lex.push_mode(TokenMode::Inner)),
            Op::Pop => say(&lex.pop_mode()),
            Op::Switch => lex.switch_mode(TokenMode::Main),
            Op::Fail => return Err(FilterResult::Error(log.clone())),
            Op::Skip => return Err(FilterResult::Skip),
        }
        say(&(lex.slice(), lex.span(), lex.last_error()));
        Ok(())
    }
}

fn scripted(lex: &mut Lexer<'_, Token>) -> FilterResult<String, String> {
    let (case, mut log) = (lex.extras.case.clone(), String::new());
    if lex.extras.depth == 0 {
        lex.extras.reach = lex.span().end + case.window;
    }
    lex.extras.calls += 1;
    lex.extras.depth += 1;
    let script = &case.scripts[lex.extras.calls % case.scripts.len()];
    let length = if lex.extras.depth > 2 { 0 } else { script.len() };
    let answer = script[..length].iter().try_for_each(|op| op.run(lex, &mut log));
    lex.extras.depth -= 1;
    answer.err().unwrap_or(FilterResult::Emit(log))
}

fn scripted_skip(lex: &mut Lexer<'_, Token>) -> Result<(), String> {
    match scripted(lex) {
        FilterResult::Error(error) => Err(error),
        _ => Ok(()),
    }
}

/// Some errors take the rest of their line.
fn recover(lex: &mut Lexer<'_, Token>) -> String {
    if lex.slice() == "?" {
        lex.bump(lex.remainder().find('\n').unwrap_or(lex.remainder().len()));
    }
    format!("{:?}", lex.last_error())
}

/// How a stream ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    Whole,
    /// The same, with a window that is less than the input.
    WholeThoughCut,
    LookedAhead,
    LookedBack,
}

/// Runs random callbacks on a random input, in a lexer and in a stream.
pub fn check(choices: &mut Choices<'_>) -> Ending {
    let pieces =
        ["a", "bé", "\"", "(", ")", " ", "~", "12", "\n", "\r", "\r\n", ";", "!", "?", "🐍"];
    let input: String = (0..choices.below(40)).map(|_| choices.pick(&pieces)).collect();
    let script =
        |choices: &mut Choices<'_>| (0..choices.below(4)).map(|_| Op::random(choices)).collect();
    let scripts = (0..choices.between(1, 3)).map(|_| script(choices)).collect();
    let window = choices.pick(&[0, 1, 2, 4, 8, 12, 20, 35, 1000]);
    let case = Rc::new(Case { input, scripts, window });
    let extras = Extras { case: case.clone(), calls: 0, reach: 0, depth: 0 };
    let place = || format!("{:?} with {window} on {:?}", case.scripts, case.input);

    let mut lexer = Token::lexer_with_extras(&case.input, extras.clone());
    let mut stream = Stream::<Token>::with_extras(extras).with_callback_window(window);
    let (mut rest, longest) = (case.input.as_bytes(), choices.pick(&[1, 3, 10, 200]));
    let error = loop {
        match stream.step() {
            Ok(Step::Token(lexeme)) => {
                let seen = format!("{:?}", (Some(&lexeme.token), lexeme.slice(), &lexeme.span));
                let expected = format!("{:?}", (lexer.next(), lexer.slice(), lexer.span()));
                assert_eq!(seen, expected, "{}", place());
                if choices.percent(30) {
                    assert_eq!(
                        lexeme.position(Unit::Chars),
                        lexer.position(Unit::Chars),
                        "{}",
                        place()
                    );
                }
                let state = (stream.mode(), stream.outer_modes(), stream.last_error());
                assert_eq!(
                    state,
                    (lexer.mode(), lexer.outer_modes(), lexer.last_error()),
                    "{}",
                    place()
                );
            }
            Ok(Step::NeedInput) if rest.is_empty() => stream.finish(),
            Ok(Step::NeedInput) => {
                let size = choices.between(1, longest).min(rest.len());
                stream.push(rest.split_off(..size).unwrap());
            }
            Ok(Step::End) => {
                assert!(lexer.next().is_none(), "{}", place());
                return if window < case.input.len() {
                    Ending::WholeThoughCut
                } else {
                    Ending::Whole
                };
            }
            Err(error) => break error,
        }
    };

    // An error must have a cause, and must last.
    stream.push(rest);
    stream.finish();
    assert_eq!(stream.step().err().map(|again| again.to_string()), Some(error.to_string()));
    let goes_back = |op: &Op| matches!(op, Op::LocateBehind(_) | Op::Source);
    match error {
        StreamError::CallbackTooLong { .. } if window < case.input.len() => Ending::LookedAhead,
        StreamError::CallbackLookedBack { .. } if case.scripts.iter().flatten().any(goes_back) => {
            Ending::LookedBack
        }
        _ => panic!("{error}: {}", place()),
    }
}
