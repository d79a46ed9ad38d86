//! Generating a lexer from `build.rs`.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fmt, fs};

use lexgen_backend::diagnostic::printable;

use crate::file::{is_same_file, write_if_changed, Color, Document};

/// Each builder that has written a file in this process, with that file.
static WRITTEN: Mutex<Vec<(Builder, PathBuf)>> = Mutex::new(Vec::new());

/// Generates the lexer of `spec` into `OUT_DIR`, and tells cargo when to do it again.
///
/// `src/tokens.lexgen` becomes `tokens.rs`, which the crate takes in with
/// `include!(concat!(env!("OUT_DIR"), "/tokens.rs"));`. [`Builder`] has the options.
///
/// ```no_run
/// lexgen_core::build("src/tokens.lexgen").unwrap();
/// ```
///
/// # Errors
///
/// As [`Builder::build`].
pub fn build(spec: impl AsRef<Path>) -> Result<(), BuildError> {
    Builder::new(spec).build()
}

/// [`build`], with options. Each overrides the spec's option of the same name.
///
/// ```no_run
/// lexgen_core::Builder::new("src/sql.lexgen").output("keywords.rs").dfa_limit(1_000_000).build()?;
/// # Ok::<(), lexgen_core::BuildError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is generated until `build` is called"]
pub struct Builder {
    spec: PathBuf,
    output: Option<PathBuf>,
    enum_name: Option<String>,
    crate_path: Option<String>,
    nfa_limit: Option<usize>,
    dfa_limit: Option<usize>,
    allow_unreachable: bool,
}

impl Builder {
    /// Starts from a spec file, or from a `.rs` file that holds a derived enum.
    pub fn new(spec: impl AsRef<Path>) -> Builder {
        Builder {
            spec: spec.as_ref().to_owned(),
            output: None,
            enum_name: None,
            crate_path: None,
            nfa_limit: None,
            dfa_limit: None,
            allow_unreachable: false,
        }
    }

    /// Sets the file to write. A relative path is taken from `OUT_DIR`.
    pub fn output(self, path: impl AsRef<Path>) -> Builder {
        Builder { output: Some(path.as_ref().to_owned()), ..self }
    }

    /// Picks one of several derived enums in a `.rs` file. A spec has one lexer, and any
    /// other name than its own is an error.
    pub fn enum_name(self, name: &str) -> Builder {
        Builder { enum_name: Some(name.to_owned()), ..self }
    }

    /// Sets the path by which generated code names the runtime, as `crate = path` does.
    pub fn crate_path(self, path: &str) -> Builder {
        Builder { crate_path: Some(path.to_owned()), ..self }
    }

    /// Sets the most states that the NFA may have.
    pub fn nfa_limit(self, states: usize) -> Builder {
        Builder { nfa_limit: Some(states), ..self }
    }

    /// Sets the most states that the DFA may have.
    pub fn dfa_limit(self, states: usize) -> Builder {
        Builder { dfa_limit: Some(states), ..self }
    }

    /// Accepts rules that can never win, as `allow(unreachable)` does.
    pub fn allow_unreachable(self) -> Builder {
        Builder { allow_unreachable: true, ..self }
    }

    /// Generates the lexer. Warnings go to cargo.
    ///
    /// # Errors
    ///
    /// If the spec has mistakes, if a file cannot be read or written, or if this process
    /// has written another lexer to the same output. That is then left as it was.
    pub fn build(&self) -> Result<(), BuildError> {
        let spec = printable(&self.spec.to_string_lossy());
        watch(&self.spec);
        let mut document = Document::open(&self.spec, self.enum_name.as_deref())
            .map_err(|error| BuildError::new(format!("cannot read `{spec}`: {error}")))?;
        if let Some(path) =
            self.crate_path.as_ref().filter(|path| syn::parse_str::<syn::Path>(path).is_err())
        {
            return Err(BuildError::new(format!("`crate_path` needs a Rust path, not {path:?}")));
        }
        let options = &mut document.grammar.options;
        options.nfa_limit = self.nfa_limit.or(options.nfa_limit);
        options.dfa_limit = self.dfa_limit.or(options.dfa_limit);
        options.allow_unreachable |= self.allow_unreachable;

        document.refuse_conditions();
        let compiled = document.compile();
        let report = document.render(&document.diagnostics, Color::Plain);
        let Some(compiled) = compiled else { return Err(BuildError { report }) };
        report.trim_end().lines().for_each(|line| println!("cargo:warning={line}"));

        self.check_name(&document.grammar.name.text)?;
        self.write(&document.generate(&compiled, self.crate_path.as_deref()))
    }

    /// In a Rust file `enum_name` has picked the lexer, so only a spec's name can differ.
    fn check_name(&self, name: &str) -> Result<(), BuildError> {
        match &self.enum_name {
            Some(asked) if asked.trim_start_matches("r#") != name.trim_start_matches("r#") => {
                Err(BuildError::new(format!(
                    "`enum_name` asks for `{asked}`, but the one lexer of `{}` is `{name}`: \
                     leave it out, or start the spec with `lexer {asked};`",
                    self.spec.display()
                )))
            }
            _ => Ok(()),
        }
    }

    fn write(&self, source: &str) -> Result<(), BuildError> {
        let output = self.output_path()?;
        let shown = output.display();
        let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
        let earlier = written.iter().position(|(_, path)| is_same_file(path, &output));
        if let Some(other) = earlier.map(|at| &written[at].0).filter(|it| !self.same_lexer(it)) {
            return Err(BuildError::new(format!(
                "{} and {} would both be written to `{shown}`: give one of them a file of its \
                 own, as in `Builder::new(..).output(\"other.rs\").build()`",
                other.lexer(),
                self.lexer()
            )));
        }
        let folder = output.parent().map_or(Ok(()), fs::create_dir_all);
        let replaced = folder
            .and_then(|()| write_if_changed(&output, source.as_bytes()))
            .map_err(|error| BuildError::new(format!("cannot write `{shown}`: {error}")))?;
        if replaced.is_some_and(|old| is_foreign(&old)) {
            let shown = printable(&shown.to_string());
            println!("cargo:warning=replaced `{shown}`, which lexgen had not generated");
        }
        if earlier.is_none() {
            written.push((self.clone(), output));
        }
        Ok(())
    }

    fn same_lexer(&self, other: &Builder) -> bool {
        // A file that needs no name has one lexer.
        let names = self.enum_name.as_ref().zip(other.enum_name.as_ref());
        is_same_file(&self.spec, &other.spec) && names.is_none_or(|(ours, theirs)| ours == theirs)
    }

    /// The lexer, as a message names it.
    fn lexer(&self) -> String {
        let name = self.enum_name.as_ref().map(|name| format!("`{name}` of "));
        format!("{}`{}`", name.unwrap_or_default(), self.spec.display())
    }

    fn output_path(&self) -> Result<PathBuf, BuildError> {
        let default = || Path::new(self.spec.file_name().unwrap_or_default()).with_extension("rs");
        let mut path = self.output.clone().unwrap_or_else(default);
        if path.is_relative() {
            let unset =
                "`OUT_DIR` is not set: call this from build.rs, or give `output` an absolute path";
            path = PathBuf::from(env::var_os("OUT_DIR").ok_or_else(|| BuildError::new(unset))?)
                .join(path);
        }
        if is_same_file(&path, &self.spec) {
            return Err(BuildError::new(format!(
                "the output would replace its own source, `{}`",
                path.display()
            )));
        }
        Ok(path)
    }
}

/// Tells cargo to run the build script again when `spec` changes.
fn watch(spec: &Path) {
    // Cargo reads lines of UTF-8, and trims them. A path that is not there is always stale.
    let spell = |path: &Path| {
        path.to_str().filter(|text| text.trim() == *text && !text.contains('\n')).map(str::to_owned)
    };
    if let Some(path) = spell(spec).or_else(|| spell(&alias(spec)?)) {
        println!("cargo:rerun-if-changed={path}");
    }
}

/// A link to `spec` in `OUT_DIR`, with a plain name. Cargo follows it.
#[cfg(unix)]
fn alias(spec: &Path) -> Option<PathBuf> {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

    let spec = std::path::absolute(spec).ok()?;
    let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(&spec);
    let link = Path::new(&env::var_os("OUT_DIR")?).join(format!(".lexgen-spec-{hash:016x}"));
    // An earlier build may have made it.
    let _ = std::os::unix::fs::symlink(&spec, &link);
    (fs::read_link(&link).ok()? == spec).then_some(link)
}

#[cfg(not(unix))]
fn alias(_: &Path) -> Option<PathBuf> {
    None
}

/// Whether a file that held this had anything in it that lexgen did not generate.
#[must_use]
pub fn is_foreign(contents: &[u8]) -> bool {
    let text = String::from_utf8_lossy(contents);
    let text = text.trim_start_matches('\u{feff}');
    let is_header = |line: &str| line.starts_with("// @generated by lexgen");
    !text.trim().is_empty() && !text.split(['\n', '\r']).any(is_header)
}

/// Why a lexer could not be generated.
///
/// `Display` and `Debug` both show the diagnostics as the `lexgen` command does, so
/// `unwrap()` and `?` are as readable as handling it.
pub struct BuildError {
    report: String,
}

impl BuildError {
    fn new(message: impl AsRef<str>) -> BuildError {
        BuildError { report: format!("error: {}", printable(message.as_ref())) }
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.report.trim_end())
    }
}

impl fmt::Debug for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // What a panic says before the value would spoil the first line.
        write!(f, "\n{self}\n")
    }
}

impl std::error::Error for BuildError {}
