//! Runs the examples of the manual. A block fenced as `yaml NAME` adds to the file `NAME`. In a block
//! fenced as `console`, each `$ lagcheck` line is run and must print the lines below it, in order;
//! it must succeed unless it ends in `# exits 1` or `# exits 2`.

#[path = "cli/folder.rs"]
mod folder;

use folder::Folder;
use std::collections::HashMap;
use std::path::Path;

/// Gives the number of commands that ran.
fn run_page(page: &str) -> usize {
    let folder = Folder::with(&[]);
    let (mut files, mut commands) = (HashMap::<&str, String>::new(), 0);
    for (fence, block) in page
        .split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.split_once('\n'))
    {
        if let Some(name) = fence.strip_prefix("yaml ") {
            files.entry(name).or_default().push_str(block);
            folder.write(name, &files[name]);
        }
        for example in block
            .split("$ lagcheck ")
            .skip(1)
            .filter(|_| fence == "console")
        {
            let (line, shown) = example.split_once('\n').expect("a whole line");
            let (arguments, status) = line.split_once("# exits ").unwrap_or((line, "0"));
            let ran = folder.run(arguments);
            let printed = ran.out + &ran.err;
            assert_eq!(ran.status, status.parse().ok(), "{line}\n{printed}");
            let mut lines = printed.lines();
            for expected in shown
                .lines()
                .filter(|line| !["", "..."].contains(&line.trim()))
            {
                assert!(
                    lines.any(|line| line.trim() == expected.trim()),
                    "{line} does not print\n{expected}\nbut\n{printed}"
                );
            }
            commands += 1;
        }
    }
    commands
}

#[test]
fn the_manual_shows_what_the_commands_print() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs");
    for name in [
        "tutorial.md",
        "file-reference.md",
        "commands.md",
        "ci.md",
        "findings.md",
        "delays.md",
    ] {
        assert!(
            run_page(&std::fs::read_to_string(docs.join(name)).expect(name)) > 0,
            "{name} runs nothing"
        );
    }
}
