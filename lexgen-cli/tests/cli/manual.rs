//! docs/cli.md, run as it is written.

use crate::standalone::build_and_run;
use crate::support::Folder;

pub const MANUAL: &str = include_str!("../../../docs/cli.md");

fn blocks(language: &str) -> Vec<&'static str> {
    let blocks = MANUAL.split("```").skip(1).step_by(2);
    blocks.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("words.lexgen", blocks("lexgen")[0]);
    folder
}

#[test]
fn the_sessions_print_what_they_show() {
    let (folder, sessions) = (folder(), blocks("console").concat());
    assert!(sessions.matches("$ ").count() >= 5);
    for exchange in sessions.split("$ ").skip(1) {
        let (line, expected) = exchange.split_once('\n').unwrap();
        let (echo, args) = line.split_once("lexgen ").unwrap();
        let input = echo.split('\'').nth(1).unwrap_or_default();
        let ran = folder.feed(&args.split(' ').collect::<Vec<_>>(), format!("{input}\n"));
        assert_eq!(ran.stdout + &ran.stderr, expected, "{line}");
    }
}

#[test]
fn the_standalone_program_runs() {
    let (folder, program) = (folder(), blocks("text")[0]);
    let (_, args) = program.lines().next().unwrap().split_once("// lexgen ").unwrap();
    folder.run(&args.split(' ').collect::<Vec<_>>()).exits(0);
    assert_eq!(build_and_run(&folder, program), "Ok(Let)\nOk(Name)\nOk(Equals)\nOk(Number)\n");
}
