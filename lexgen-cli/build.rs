//! Lists the source that `--standalone` embeds.
//!
//! Each entry of `embedded` is named after a library, and is a link to its `src`. In a
//! package, cargo has put a copy there.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo:rerun-if-changed=embedded");
    let mut files = Vec::new();
    for entry in fs::read_dir("embedded")? {
        let (name, mut folder) = entry.map(|entry| (entry.file_name(), entry.path()))?;
        if folder.is_file() {
            // Where there are no links, git writes a file that holds the link's text.
            folder.set_file_name(fs::read_to_string(&folder)?);
        }
        println!("cargo:rerun-if-changed={}", folder.display());
        list(&name.to_string_lossy(), &folder, &mut files)?;
    }
    files.sort();
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets `OUT_DIR`"));
    fs::write(out.join("sources.rs"), format!("&{files:?}"))
}

fn list(name: &str, path: &Path, files: &mut Vec<(String, String)>) -> io::Result<()> {
    if path.is_dir() {
        for entry in fs::read_dir(path)? {
            let entry = entry?;
            list(&format!("{name}/{}", entry.file_name().display()), &entry.path(), files)?;
        }
    } else if path.is_file() && name.ends_with(".rs") {
        files.push((name.to_owned(), fs::read_to_string(path)?.replace("\r\n", "\n")));
    }
    Ok(())
}
