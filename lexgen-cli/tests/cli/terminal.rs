//! Colour and the progress bar, on a pseudo-terminal.

use std::fs::File;
use std::io::Read;
use std::process::{Command, Stdio};

use rustix::fs::{open, Mode, OFlags};
use rustix::pty::{grantpt, openpt, ptsname, unlockpt, OpenptFlags};

use crate::support::{Folder, WORDS};

/// What a terminal shows, once `attach` has given it to some of the command's streams.
fn on_terminal(mut command: Command, attach: impl Fn(&mut Command, File)) -> String {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    rustix::io::fcntl_setfd(&screen, rustix::io::FdFlags::CLOEXEC).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    let device = open(ptsname(&screen, Vec::new()).unwrap(), flags, Mode::empty()).unwrap();
    command.env("TERM", "xterm").stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    attach(&mut command, device.into());
    let mut child = command.spawn().unwrap();
    drop(command);
    let mut shown = Vec::new();
    // Linux ends the reading with an error once the other side has closed.
    let _ = File::from(screen).read_to_end(&mut shown);
    child.wait().unwrap();
    String::from_utf8(shown).unwrap()
}

fn both(command: &mut Command, device: File) {
    command.stdout(device.try_clone().unwrap()).stderr(device);
}

#[test]
fn colour_is_for_terminals_and_yields_to_no_color() {
    let folder = Folder::with_spec(WORDS);
    folder.write("input", "let x");
    folder.write("bad.lexgen", "A = /a*/;");
    for line in ["run spec.lexgen input", "check bad.lexgen", "check absent", "--help"] {
        let args: Vec<_> = line.split(' ').collect();
        assert!(on_terminal(folder.command(&args), both).contains('\x1b'), "{line}");

        let mut command = folder.command(&args);
        command.env("NO_COLOR", "1");
        let (plain, piped) = (on_terminal(command, both), folder.run(&args));
        assert!(!plain.contains('\x1b'), "{line}");
        assert_eq!(plain.replace("\r\n", "\n"), piped.stdout + &piped.stderr);
    }
    let json = folder.command(&["run", "spec.lexgen", "input", "--format", "json"]);
    let json = on_terminal(json, both);
    assert!(json.contains("Let") && !json.contains('\x1b'));
}

#[test]
fn a_large_file_gets_a_progress_bar_that_is_cleared() {
    let folder = Folder::with_spec(WORDS);
    folder.write("large", format!("{:1$}", "x", 0xFFFF).repeat(130));
    folder.write("small", "x");
    let stderr_of = |input| {
        on_terminal(folder.command(&["run", "spec.lexgen", input]), |command, device| {
            command.stderr(device);
        })
    };
    let shown = stderr_of("large");
    assert!(shown.starts_with("\r[####") && shown.contains("MiB of 8.1 MiB"), "{shown:?}");
    assert!(shown.ends_with("   \r") && !shown.contains('\n'), "{shown:?}");
    assert_eq!(stderr_of("small"), "");

    let with_tokens = on_terminal(folder.command(&["run", "spec.lexgen", "large"]), both);
    assert!(with_tokens.contains("Name") && !with_tokens.contains("MiB"));
    folder.run(&["run", "spec.lexgen", "large", "--count"]).exits(0).quietly();
}
