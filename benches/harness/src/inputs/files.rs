//! Real files: from a folder the user names, from packages cargo fetches, and from Python.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use super::Input;
use crate::{process, Result};

/// `None` if no folder was given.
pub fn json(folder: Option<&Path>, name: &str) -> Result<Option<Input>> {
    folder.map(|folder| Ok(Input::one(name, read(&folder.join(name))?))).transpose()
}

pub fn sqlite() -> Result<Input> {
    let (folder, _) = package("libsqlite3-sys")?;
    Ok(Input::one("sqlite3.c", read(&folder.join("sqlite3/sqlite3.c"))?))
}

pub fn syn() -> Result<Input> {
    let (folder, version) = package("syn")?;
    let text =
        concatenate(&folder.join("src"), "rs")? + &concatenate(&folder.join("src/gen"), "rs")?;
    Ok(Input::one(format!("syn {version}"), text))
}

/// The standard library's top-level modules, or `None` if there is no `python3`.
pub fn python() -> Result<Option<Input>> {
    let script = "import platform, sysconfig; print(platform.python_version(), sysconfig.get_path('stdlib'))";
    let answer = process::output(Command::new("python3").args(["-c", script])).unwrap_or_default();
    let Some((version, folder)) = answer.trim_end().split_once(' ') else { return Ok(None) };
    Ok(Some(Input::one(format!("Python {version} library"), concatenate(folder.as_ref(), "py")?)))
}

/// The folder and version of the last package called `name` in the benchmark's lock file.
fn package(name: &str) -> Result<(PathBuf, String)> {
    let json = process::output(
        process::cargo(process::bench_root()).args(["metadata", "--format-version=1"]),
    )?;
    let metadata: Value = serde_json::from_str(&json)?;
    let find = || {
        let package =
            metadata["packages"].as_array()?.iter().rfind(|package| package["name"] == name)?;
        let folder = Path::new(package["manifest_path"].as_str()?).parent()?;
        Some((folder.to_owned(), package["version"].as_str()?.to_owned()))
    };
    Ok(find().ok_or(format!("cargo metadata does not list {name}"))?)
}

/// The files directly in `folder` that have `extension`, in order of name.
fn concatenate(folder: &Path, extension: &str) -> Result<String> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder).map_err(|error| format!("cannot list {folder:?}: {error}"))? {
        paths.push(entry?.path());
    }
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    paths.iter().map(|path| Ok(read(path)? + "\n")).collect()
}

fn read(path: &Path) -> Result<String> {
    Ok(fs::read_to_string(path).map_err(|error| format!("cannot read {path:?}: {error}"))?)
}
