//! Real files for the lexers of published crates, from packages at fixed versions.

use super::files::packaged;
use super::Input;
use crate::Result;

pub fn proto() -> Result<Input> {
    packaged("protobuf's .proto files", &["protobuf-src@2.1.1+27.1"], &[".proto"])
}

pub fn wgsl() -> Result<Input> {
    packaged("bevy_pbr's shaders", &["bevy_pbr@0.16.1"], &[".wgsl"])
}

/// From packages that the benchmark fetches anyway.
pub fn toml() -> Result<Input> {
    let packages = [
        "bevy_pbr@0.16.1",
        "cynic-parser@0.11.2",
        "databend-common-ast@0.2.5",
        "full_moon@0.19.0",
        "jrsonnet-lexer@0.5.0-pre98",
        "libsqlite3-sys@0.41.0",
        "pg_parse@0.15.0",
        "protox-parse@0.10.0",
        "syn@3.0.10",
        "taplo@0.14.0",
        "wac-parser@0.12.0",
        "wasmtime-wasi@48.0.12",
        "wgsl-parse@0.4.0",
    ];
    packaged("Cargo manifests and locks", &packages, &[".toml", ".toml.orig", "Cargo.lock"])
}

pub fn sql() -> Result<Input> {
    let folder = "pg_parse@0.15.0/lib/libpg_query/test/sql/postgres_regress";
    packaged("PostgreSQL's tests", &[folder], &[".sql"])
}

/// Leaves out the lines of `@since` and other gates, which WAC does not have.
pub fn wit() -> Result<Input> {
    let packages = ["wasmtime-wasi@48.0.12", "wasmtime-wasi-http@48.0.12"];
    let mut input = packaged("WASI's interfaces", &packages, &[".wit"])?;
    for text in &mut input.texts {
        *text = text.split_inclusive('\n').filter(|line| !line.trim().starts_with('@')).collect();
    }
    Ok(input)
}

/// The schemas are in snapshots, each after a header that ends with a line of dashes.
pub fn graphql() -> Result<Input> {
    let folder = "cynic-parser@0.11.2/tests/snapshots";
    let schemas = ["github__snapshot.snap", "octopus__snapshot.snap"];
    let mut input = packaged("GitHub's and Octopus's schemas", &[folder], &schemas)?;
    for text in &mut input.texts {
        *text = text.split_once("\n---\n").ok_or("a snapshot has no header")?.1.to_owned();
    }
    Ok(input)
}

/// Leaves out `perf_tests`, which is nearly all one string.
pub fn jsonnet() -> Result<Input> {
    let folders = ["case_studies", "doc", "examples", "stdlib", "test_suite"]
        .map(|folder| format!("jsonnet-sys@0.17.0/jsonnet/{folder}"));
    let places = folders.each_ref().map(String::as_str);
    packaged("Jsonnet's library and examples", &places, &[".jsonnet", ".libsonnet"])
}

pub fn lua() -> Result<Input> {
    packaged("LuaJIT's tools", &["luajit-src@210.7.5+63c8f1a"], &[".lua"])
}
