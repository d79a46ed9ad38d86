//! The words that name an attribute, a rule's argument or a lexer's option.

/// The way that the rules came in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Route {
    Derive,
    #[cfg_attr(not(feature = "spec"), allow(dead_code))]
    Spec,
}

/// A word, what it means, and how its item is written. A word with an empty usage is known
/// but never suggested.
pub(super) type Word<W> = (&'static str, W, &'static str);

/// Declares an enum, and in `ALL` each variant's [`Word`].
macro_rules! words {
    ($(#[$doc:meta])* $Enum:ident { $($Variant:ident $word:literal $usage:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        pub(crate) enum $Enum {
            $($Variant,)*
        }

        impl $Enum {
            pub(crate) const ALL: &[Word<$Enum>] = &[$(($word, $Enum::$Variant, $usage),)*];
        }
    };
}

words! {
    /// An attribute that the derive reads.
    Helper {
        Lexgen "lexgen" "#[lexgen(skip \"regex\", options)]",
        Token "token" "#[token(\"text\")]",
        Regex "regex" "#[regex(\"pattern\")]",
    }
}

words! {
    /// An argument of a rule.
    Argument {
        Callback "callback" "callback = function",
        Priority "priority" "priority = 1",
        Ignore "ignore" "ignore(case)` or `ignore(ascii_case)",
        Mode "mode" "mode = Name` or `mode(First, Second)",
        Push "push" "push = Mode",
        Pop "pop" "pop",
        Switch "switch" "switch = Mode",
        FollowedBy "followed_by" "followed_by = \"...\"",
        NotFollowedBy "not_followed_by" "not_followed_by = \"...\"",
        Until "until" "until = \"...\"",
        Nests "nests" "nests = \"...\"",
        Suffix "suffix" "suffix = \"...\"",
        Value "value" "value = group",
        Name "name" "name = \"a number\"",
        Allow "allow" "allow(unreachable)",
        AllowGreedy "allow_greedy" "",
    }
}

impl Argument {
    /// Whether `word` names an argument whose value, in a spec, is a pattern and not Rust.
    #[cfg(feature = "spec")]
    pub(crate) fn takes_pattern(word: &str) -> bool {
        let found = Argument::ALL.iter().find(|known| known.0 == word);
        let patterns =
            [Self::FollowedBy, Self::NotFollowedBy, Self::Until, Self::Nests, Self::Suffix];
        found.is_some_and(|known| patterns.contains(&known.1))
    }
}

words! {
    /// An option of a lexer.
    Setting {
        Skip "skip" "skip \"regex\"` or `skip(\"regex\", arguments)",
        Subpattern "subpattern" "subpattern name = \"regex\"",
        Extras "extras" "extras = Type",
        Error "error" "error = Type` or `error(Type, callback)",
        Utf8 "utf8" "utf8 = false",
        Eof "eof" "eof = Variant",
        CatchAll "catch_all" "catch_all = Variant",
        Unmatched "unmatched" "unmatched = run",
        Mode "mode" "mode(Name, otherwise = pop)",
        ModeType "mode_type" "mode_type = Name",
        Kind "kind" "kind = Name` or `kind = Self",
        MaxDepth "max_depth" "max_depth = 256",
        Allow "allow" "allow(unreachable, unused)",
        Compat "compat" "compat = logos",
        Crate "crate" "crate = path::to::lexgen",
        Type "type" "type T = Type",
        Lifetime "lifetime" "lifetime = 'a` or `lifetime = none",
        Derive "derive" "derive(PartialOrd, Ord)",
        NfaLimit "nfa_limit" "nfa_limit = 1000000",
        DfaLimit "dfa_limit" "dfa_limit = 1000000",
        Disable "disable" "disable(blanks, finals, runs, keywords, window, chains)",
        ExportDir "export_dir" "",
        Source "source" "",
    }
}

/// Where `word` goes, if it is an option of a lexer or of a mode.
pub(crate) fn home_of_option(word: &str, route: Route) -> Option<String> {
    let usage = Setting::ALL.iter().find(|known| known.0 == word && !known.2.is_empty());
    let usage = usage.and_then(|known| known.2.split('`').next());
    Some(match (word, route) {
        ("otherwise", Route::Derive) => {
            "it belongs to a mode: put `#[lexgen(mode(Name, otherwise = pop))]` on the enum".into()
        }
        ("otherwise", Route::Spec) => {
            "it belongs to a mode: write `mode Name, otherwise = pop { rules }`".into()
        }
        ("skip" | "subpattern" | "type" | "lifetime", Route::Spec) | ("derive", Route::Derive) => {
            return None
        }
        (_, Route::Derive) => {
            format!("it is an option of the lexer: put `#[lexgen({})]` on the enum", usage?)
        }
        (_, Route::Spec) => {
            format!("it goes on the `lexer` line, as in `lexer Token, {};`", usage?)
        }
    })
}

/// Where `word` goes, if it is an argument of a rule.
pub(super) fn home_of_argument(word: &str, route: Route) -> Option<String> {
    let known = Argument::ALL.iter().find(|known| known.0 == word && !known.2.is_empty())?;
    let usage = known.2.split('`').next()?;
    Some(match route {
        Route::Derive if !matches!(known.1, Argument::Name | Argument::Value) => format!(
            "it is an argument of a rule; a skip rule takes it as `skip(\"regex\", {usage})`"
        ),
        _ => "it is an argument of a rule, and goes after that rule's pattern".to_owned(),
    })
}

/// What `allow(..)` can name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lint {
    Unreachable,
    Unused,
    Suspicious,
}
