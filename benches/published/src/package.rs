//! Finds files in published packages.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use crate::Result;

/// The path of `PACKAGE@VERSION/PATH`, after fetching the package if it is not there.
///
/// `cargo info` unpacks one package. As a dependency, it would bring hundreds of others.
pub fn locate(place: &str) -> Result<PathBuf> {
    let (package, path) = place.split_once('/').unwrap_or((place, ""));
    if unpacked(package).is_none() {
        let mut command = Command::new(env!("CARGO"));
        let run = command.args(["info", package]).current_dir(env::temp_dir()).output()?;
        if !run.status.success() {
            let complaint = String::from_utf8_lossy(&run.stderr);
            return Err(format!("cannot fetch {package}:\n{complaint}").into());
        }
    }
    Ok(unpacked(package).ok_or(format!("{package} is not in CARGO_HOME's registry"))?.join(path))
}

fn unpacked(package: &str) -> Option<PathBuf> {
    let default = || Some(env::home_dir()?.join(".cargo"));
    let home = env::var_os("CARGO_HOME").map(PathBuf::from).or_else(default)?;
    let registries = fs::read_dir(home.join("registry/src")).ok()?.flatten();
    registries
        .map(|registry| registry.path().join(package.replace('@', "-")))
        // Cargo writes this file last.
        .find(|folder| folder.join(".cargo-ok").exists())
}
