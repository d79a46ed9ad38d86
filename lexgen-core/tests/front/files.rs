//! Files as people save them, and replacing a file safely.

use std::fs;

use lexgen_core::__internal::write_if_changed;

use crate::{folder, from_spec};

#[test]
fn encodings_and_line_ends_do_not_change_the_lexer() {
    let spec = "// É.\n/// Doc.\nA = \"é\n😀\";\nB = /(?x) a # c\n b/;\n";
    let expected = from_spec(spec);
    assert!(expected.is_ok());
    let tabs = spec.replace(" = ", "\t=\t");
    for text in
        [spec, spec.trim_end(), &spec.replace('\n', "\r\n"), &spec.replace('\n', "\r"), &tabs]
    {
        for text in [text.to_owned(), format!("\u{FEFF}{text}")] {
            assert_eq!(from_spec(&text), expected);
            for unit in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(
                    from_spec(text.encode_utf16().flat_map(unit).collect::<Vec<_>>()),
                    expected
                );
            }
        }
    }
}

#[test]
fn a_file_with_the_same_contents_is_not_touched() {
    let path = folder("same").join("out.rs");
    write_if_changed(&path, b"one").unwrap();
    let long_ago = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1 << 30);
    fs::File::options().write(true).open(&path).unwrap().set_modified(long_ago).unwrap();
    write_if_changed(&path, b"one").unwrap();
    assert_eq!(fs::metadata(&path).unwrap().modified().unwrap(), long_ago);
    write_if_changed(&path, b"two").unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"two");
    assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_survive() {
    use std::os::unix::fs::{symlink, PermissionsExt};

    let folder = folder("link");
    let (link, target) = (folder.join("link.rs"), folder.join("target.rs"));
    symlink("target.rs", &link).unwrap();
    write_if_changed(&link, b"one").unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    write_if_changed(&link, b"two").unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read(&target).unwrap(), b"two");
    assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o640);
}
