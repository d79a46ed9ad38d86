//! Each check lists a page's faults, and is also shown a page that has them.

use std::fs;
use std::path::Path;

use lexgen::dynamic::{AnyLanguage, Language, Spec, Token};

use crate::page::{self, Page, Part};

/// A line, and what is wrong there.
type Faults = Vec<(usize, String)>;

fn assert_no_faults(pages: &[Page], check: fn(&Page) -> Faults) {
    let mut report = String::new();
    for page in pages {
        for (line, fault) in check(page) {
            report += &format!("{}:{line}: {fault}\n", page.name);
        }
    }
    assert!(report.is_empty(), "\n{report}");
}

fn faulty_lines(text: &str, check: fn(&Page) -> Faults) -> Vec<usize> {
    check(&Page::new("docs/made-up.md", text)).iter().map(|fault| fault.0).collect()
}

/// Every Markdown file of the repository.
fn every_page() -> Vec<Page> {
    let (mut pages, mut folders) = (Vec::new(), vec![String::new()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(page::root().join(&folder)).unwrap().map(Result::unwrap) {
            let file = entry.file_name().to_string_lossy().into_owned();
            let is_ours = !file.starts_with('.') && !["target", "node_modules"].contains(&&*file);
            if entry.file_type().unwrap().is_dir() && is_ours {
                folders.push(format!("{folder}{file}/"));
            } else if file.ends_with(".md") {
                pages.push(Page::open(&format!("{folder}{file}")));
            }
        }
    }
    assert!(pages.iter().any(|page| page.name == "docs/reference.md"));
    pages
}

/// The line of the one block that cannot be a doctest, since it needs standalone output.
/// `lexgen-cli/tests/cli/manual.rs` builds and runs it.
fn left_to_the_command(page: &Page) -> Option<usize> {
    let mut lines = page.text.lines().filter(|_| page.name == "docs/cli.md");
    lines.position(|line| line == "```rust,ignore").map(|index| index + 1)
}

fn untested_blocks(page: &Page) -> Faults {
    let modules = include_str!(concat!(env!("OUT_DIR"), "/pages.rs"));
    let is_covered = modules.contains(&format!("mod {} ", page.module()));
    let fault = |part: &Part| match part {
        Part::Code { language, flags, .. } => match &**language {
            "" => Some("this block names no language"),
            "rs" => Some("write `rust`, or rustdoc does not run this block"),
            "rust" if !is_covered => Some("no doctest covers this page; see `page::all`"),
            "rust" if flags.iter().any(|flag| flag.starts_with("ignore")) => {
                Some("this block is ignored; `no_run` at least compiles it")
            }
            _ => None,
        },
        _ => None,
    };
    let parts = page.parts().filter(|&(line, _)| Some(line) != left_to_the_command(page));
    parts.filter_map(|(line, part)| Some((line, fault(part)?.to_owned()))).collect()
}

#[test]
fn every_rust_block_is_a_doctest() {
    assert_no_faults(&every_page(), untested_blocks);
    assert_eq!(faulty_lines("```rust\n```\n```sh\n```\n```\n```", untested_blocks), [1, 5]);
    let ignored = "```rust,ignore\n```\n".repeat(2);
    assert_eq!(untested_blocks(&Page::new("README.md", &ignored)).len(), 2);
    assert_eq!(untested_blocks(&Page::new("docs/cli.md", &ignored)).len(), 1);
}

/// The tokens of `input`, as a table spells them.
fn tokens(language: &Language, input: &str) -> String {
    let input = input.replace('⏎', "\n");
    let tokens = language.lexer(&input).spanned();
    let describe = |(token, span): (Result<Token, _>, lexgen::Span)| {
        let name = token.map_or("error", |token| token.name());
        match input[span].replace('\n', "⏎").as_str() {
            "" => name.to_owned(),
            text => format!("{name} `{text}`"),
        }
    };
    tokens.map(describe).collect::<Vec<_>>().join(", ")
}

fn wrong_specs(page: &Page) -> Faults {
    let mut faults = Faults::new();
    let mut lexer = None;
    for (line, part) in page.parts() {
        match part {
            Part::Code { language, flags, code } if language == "lexgen" => {
                let compiled = Spec::new(code).compile_any();
                let found = match &compiled {
                    Ok(AnyLanguage::Text(language)) => language.warnings(),
                    Ok(AnyLanguage::Bytes(language)) => language.warnings(),
                    Err(mistakes) => mistakes,
                };
                let count = found.iter().filter(|it| it.code != "ignored-callback").count();
                if (count == 0) == flags.iter().any(|flag| flag == "compile_fail") {
                    faults.push((line, format!("{count} diagnostics\n{found}")));
                }
                lexer = compiled.ok();
            }
            Part::Table(rows) if rows[0] == ["Input", "Tokens"] => {
                let Some(AnyLanguage::Text(language)) = &lexer else {
                    faults.push((
                        line,
                        "no spec that compiles and reads text is above this table".to_owned(),
                    ));
                    continue;
                };
                for (line, row) in (line + 2..).zip(&rows[1..]) {
                    let found = tokens(language, row[0].trim_matches('`'));
                    if found != row[1] {
                        faults.push((line, format!("the tokens are {found}")));
                    }
                }
            }
            _ => {}
        }
    }
    faults
}

#[test]
fn specs_compile_and_give_the_tokens_in_their_tables() {
    assert_no_faults(&every_page(), wrong_specs);
    assert_eq!(faulty_lines("```lexgen\nA = /a*/;\n```", wrong_specs), [1]);
    assert_eq!(faulty_lines("```lexgen,compile_fail\nA = /a/;\n```", wrong_specs), [1]);
    let table = "```lexgen\nA = /a/;\n```\n|Input|Tokens|\n|-|-|\n|`a`|A `a`|\n|`b`|A `b`|";
    assert_eq!(faulty_lines(table, wrong_specs), [7]);
}

/// Whether GitHub gives some heading of the page this anchor.
fn has_anchor(page: &Page, anchor: &str) -> bool {
    page.parts().any(|(_, part)| {
        let Part::Heading(heading) = part else { return false };
        let heading = heading.to_lowercase().replace(' ', "-");
        heading.chars().filter(|&c| c.is_alphanumeric() || "-_".contains(c)).eq(anchor.chars())
    })
}

fn resolves(page: &Page, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = Path::new(&page.name).with_file_name(file);
    match (file, anchor) {
        ("", _) => has_anchor(page, anchor),
        _ if !page::root().join(&target).exists() => false,
        _ if anchor.is_empty() || !file.ends_with(".md") => true,
        _ => has_anchor(&Page::open(&target.to_string_lossy()), anchor),
    }
}

fn broken_links(page: &Page) -> Faults {
    let fault = |(line, part): (usize, &Part)| match part {
        Part::Link(link) if !link.contains(':') && !resolves(page, link) => {
            Some((line, format!("`{link}` leads nowhere")))
        }
        _ => None,
    };
    page.parts().filter_map(fault).collect()
}

#[test]
fn relative_links_resolve() {
    assert_no_faults(&every_page(), broken_links);
    let text = "# A `b.c`\n[](#a-bc) [](lexer.md#modes)\n[](#a)\n[](lexer.md#a)\n![](a.png)";
    assert_eq!(faulty_lines(text, broken_links), [3, 4, 5]);
}
