//! Real files: from a folder the user names, from packages cargo fetches, and from Python.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen_bench_published::locate;

use super::Input;
use crate::{process, Result};

/// `None` if no folder was given.
pub fn json(folder: Option<&Path>, name: &str) -> Result<Option<Input>> {
    folder.map(|folder| Ok(Input::one(name, read(&folder.join(name))?))).transpose()
}

pub fn sqlite() -> Result<Input> {
    Ok(Input::one("sqlite3.c", read(&locate("libsqlite3-sys@0.41.0/sqlite3/sqlite3.c")?)?))
}

pub fn syn() -> Result<Input> {
    let folder = locate("syn@3.0.10/src")?;
    let text = concatenate(&folder, "rs")? + &concatenate(&folder.join("gen"), "rs")?;
    Ok(Input::one("syn 3.0.10", text))
}

/// The standard library's top-level modules, or `None` if there is no `python3`.
pub fn python() -> Result<Option<Input>> {
    let script = "import platform, sysconfig; print(platform.python_version(), sysconfig.get_path('stdlib'))";
    let answer = process::output(Command::new("python3").args(["-c", script])).unwrap_or_default();
    let Some((version, folder)) = answer.trim_end().split_once(' ') else { return Ok(None) };
    Ok(Some(Input::one(format!("Python {version} library"), concatenate(folder.as_ref(), "py")?)))
}

/// Each UTF-8 file at or under one of `places` whose name has one of `endings`, as a text of its own.
pub fn packaged(origin: &str, places: &[&str], endings: &[&str]) -> Result<Input> {
    let mut pending = places.iter().rev().map(|place| locate(place)).collect::<Result<Vec<_>>>()?;
    let mut texts = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(list(&path)?.into_iter().rev());
        } else if endings.iter().any(|ending| path.to_string_lossy().ends_with(ending)) {
            texts.extend(String::from_utf8(fs::read(&path)?));
        }
    }
    Ok(Input { origin: origin.to_owned(), texts })
}

/// The files directly in `folder` that have `extension`, in order of name.
fn concatenate(folder: &Path, extension: &str) -> Result<String> {
    let mut paths = list(folder)?;
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.iter().map(|path| Ok(read(path)? + "\n")).collect()
}

/// What `folder` holds, in order of name.
fn list(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder).map_err(|error| format!("cannot list {folder:?}: {error}"))? {
        paths.push(entry?.path());
    }
    paths.sort();
    Ok(paths)
}

fn read(path: &Path) -> Result<String> {
    Ok(fs::read_to_string(path).map_err(|error| format!("cannot read {path:?}: {error}"))?)
}
