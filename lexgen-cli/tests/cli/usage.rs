//! Help, completions, and what all commands have in common.

use crate::support::Folder;

#[test]
fn completions_exist_for_each_shell() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let ran = Folder::new().run(&["completions", shell]).exits(0).quietly();
        assert!(ran.stdout.contains("lexgen"), "{shell}");
    }
}
