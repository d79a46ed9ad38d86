//! For a build script: gives lexgen's lexers one more use, which is to fill a token list.

/// Adds `filler!` of the crate `home` to each module that has all consumers, and lists those
/// in `FILLERS`.
pub fn add(modules: &str, home: &str) -> String {
    let (mut source, mut list, mut module) = (String::new(), String::new(), "");
    for line in modules.lines() {
        source += &format!("{line}\n");
        module = line.strip_prefix("mod ").and_then(|it| it.strip_suffix(" {")).unwrap_or(module);
        if let Some((_, call)) = line.rsplit_once("consumers") {
            source += &format!("{home}::filler{call}\n");
            list += &format!("    ({module:?}, {module}::FILLER),\n");
        }
    }
    format!(
        "{source}/// Those of the lexers that can fill a token list.\n\
         pub static FILLERS: lexgen_bench_common::Lexers = &[\n{list}];\n"
    )
}
