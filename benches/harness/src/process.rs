//! Runs other programs, and gives them somewhere to work.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde_json::Value;

use crate::Result;

/// The folder of the benchmark's workspace.
pub fn bench_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("this package is inside benches/")
}

/// The folder of the lexgen workspace.
pub fn project_root() -> &'static Path {
    bench_root().parent().expect("benches/ is inside the project")
}

/// The cargo that built this program, to be run in `folder`.
pub fn cargo(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder);
    command
}

/// What `command` prints, or its complaint if it fails.
pub fn output(command: &mut Command) -> Result<String> {
    let run = command.output().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if !run.status.success() {
        return Err(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&run.stderr)).into());
    }
    Ok(String::from_utf8(run.stdout)?)
}

/// Builds the `lexgen` command in release, and gives its path.
pub fn build_cli() -> Result<PathBuf> {
    eprintln!("building the lexgen command");
    let arguments =
        ["build", "--release", "-p", "lexgen-cli", "--message-format=json-render-diagnostics"];
    output(cargo(project_root()).args(arguments))?
        .lines()
        .filter_map(|line| serde_json::from_str::<Value>(line).ok())
        .filter(|message| message["target"]["name"] == "lexgen")
        .find_map(|message| message["executable"].as_str().map(PathBuf::from))
        .ok_or("cargo built no `lexgen` executable".into())
}

/// A new temporary folder, removed on drop.
pub struct Scratch(PathBuf);

impl Scratch {
    pub fn new(name: &str) -> Result<Self> {
        let path = env::temp_dir().join(format!("lexgen-bench-{}-{name}", std::process::id()));
        fs::create_dir(&path).map_err(|error| format!("cannot create {path:?}: {error}"))?;
        Ok(Self(path))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        // A folder left behind is not worth failing a finished measurement for.
        let _ = fs::remove_dir_all(&self.0);
    }
}
