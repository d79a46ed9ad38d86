//! Writing output so that nothing is lost.
//!
//! A file is replaced whole, so no reader and no failure sees half of it. Whatever else a
//! path can name (a device, a pipe, an open descriptor) is written to and never replaced.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// What a path comes to, once its links are followed.
enum Target {
    /// An entry of a folder, which may not exist yet.
    Entry(PathBuf),
    /// An open descriptor, such as `/dev/fd/3`. The file behind it is its opener's.
    Descriptor(PathBuf),
    Stdout,
    Stderr,
}

/// Writes `contents` to `path`. If that replaced a file, returns what the file held.
///
/// A file that has these contents already is left alone, so that its date does not cause
/// a rebuild. A link stays a link, and the owner and the permissions stay.
///
/// # Errors
///
/// If the path cannot be written. A file is then as it was.
pub fn write_if_changed(path: &Path, contents: &[u8]) -> io::Result<Option<Vec<u8>>> {
    let send = |to: &mut dyn Write| to.write_all(contents).and_then(|()| to.flush()).map(|()| None);
    let path = match resolve(path)? {
        // Opened anew, these would not share the position of whoever redirected them.
        Target::Stdout => return send(&mut io::stdout().lock()),
        Target::Stderr => return send(&mut io::stderr().lock()),
        Target::Descriptor(path) => return send(&mut reopen(&path)?),
        Target::Entry(path) => path,
    };
    let old = path.is_file().then(|| fs::read(&path).ok()).flatten();
    if old.as_deref() == Some(contents) {
        return Ok(None);
    }
    // Renaming would ask only for the folder's permission, and this asks for the file's.
    let mut file = match OpenOptions::new().write(true).open(&path) {
        Ok(file) => file,
        Err(error) if error.kind() == ErrorKind::NotFound => {
            return replace(&path, contents, None).map(|()| None);
        }
        Err(error) => return Err(error),
    };
    let about = file.metadata()?;
    if !about.is_file() {
        return send(&mut file);
    }
    drop(file);
    if about.permissions().readonly() {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
    }
    replace(&path, contents, Some(&about)).map(|()| old)
}

/// Whether both paths lead to one regular file.
#[must_use]
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((fs::canonicalize(a), fs::canonicalize(b)), (Ok(a), Ok(b)) if a == b && a.is_file())
}

fn resolve(path: &Path) -> io::Result<Target> {
    let mut path = path.to_owned();
    for _ in 0..40 {
        // Linux shows a descriptor as a link, whose text need not name any file.
        if let Some(descriptor) = descriptor(&path) {
            return Ok(descriptor);
        }
        let Ok(target) = fs::read_link(&path) else { return Ok(Target::Entry(path)) };
        path = folder_of(&path).join(target);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn descriptor(path: &Path) -> Option<Target> {
    let folder = fs::canonicalize(folder_of(path)).ok()?;
    let own = |name| fs::canonicalize(name).is_ok_and(|own| own == folder);
    let is_own = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"].into_iter().any(own);
    match path.file_name()?.to_str()? {
        "1" if is_own => Some(Target::Stdout),
        "2" if is_own => Some(Target::Stderr),
        _ if is_own || (folder.starts_with("/proc") && folder.ends_with("fd")) => {
            Some(Target::Descriptor(path.to_owned()))
        }
        _ => None,
    }
}

fn reopen(descriptor: &Path) -> io::Result<File> {
    // The link's mode is the descriptor's. Opening it asks only for that of the file.
    if fs::symlink_metadata(descriptor)?.permissions().readonly() {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "it is open only for reading"));
    }
    OpenOptions::new().append(true).open(descriptor)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn replace(path: &Path, contents: &[u8], old: Option<&Metadata>) -> io::Result<()> {
    let mut new = tempfile::Builder::new()
        .prefix(".lexgen-")
        .make_in(folder_of(path), |temporary| create(temporary, old))?;
    if let Some(old) = old {
        inherit(new.as_file(), old)?;
    }
    new.as_file_mut().write_all(contents)?;
    new.as_file().sync_all()?;
    new.persist(path).map(drop).map_err(|failure| failure.error)
}

/// A successor starts out private, so that nobody opens it who could not open the `old`.
fn create(path: &Path, old: Option<&Metadata>) -> io::Result<File> {
    let mut options = OpenOptions::new();
    if old.is_some() {
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    options.write(true).create_new(true).open(path)
}

fn inherit(new: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{fchown, MetadataExt};
        // Only root may give a file away, but any member of its group may keep that.
        let _ = fchown(new, Some(old.uid()), None);
        let _ = fchown(new, None, Some(old.gid()));
    }
    new.set_permissions(old.permissions())
}
