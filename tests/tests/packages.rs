//! What is published can stand alone, and the recipe for CI keeps the whole report.

use std::path::Path;
use std::process::Command;

#[test]
fn each_package_has_its_licences_and_readme_and_reads_nothing_outside() {
    let crates = Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates");
    for folder in crates
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        let listing = Command::new(env!("CARGO"))
            .args([
                "package",
                "--list",
                "--allow-dirty",
                "--offline",
                "--exclude-lockfile",
            ])
            .current_dir(&folder)
            .output()
            .unwrap();
        let files = String::from_utf8(listing.stdout).unwrap();
        for needed in ["LICENSE-MIT", "LICENSE-APACHE", "README.md"] {
            assert!(
                files.lines().any(|file| file == needed),
                "{folder:?} {needed}: {}",
                String::from_utf8_lossy(&listing.stderr)
            );
        }
        for file in files.lines().filter(|file| file.ends_with(".rs")) {
            assert!(
                !std::fs::read_to_string(folder.join(file))
                    .unwrap()
                    .contains("\"../../"),
                "{file}"
            );
        }
    }
}

#[test]
fn the_uploaded_report_keeps_its_hidden_list_of_files() {
    let recipe = lagcheck_tests::read("docs/ci.md");
    let (_, upload) = recipe.split_once("upload-artifact").unwrap();
    assert!(
        upload
            .split("```")
            .next()
            .unwrap()
            .contains("include-hidden-files: true")
    );
}
