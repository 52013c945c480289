//! The layers of `claims`, and that no files of `claims` or `lagcheck` import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

const LAYERS: [&str; 8] = [
    "outcome",
    "file",
    "engine",
    "language",
    "search",
    "diagnosis",
    "kinds",
    "paper",
];

/// The code of each module by its path, without comments and tests.
type Modules = BTreeMap<Vec<String>, String>;

fn read(folder: &Path, path: &[String], modules: &mut Modules) {
    for entry in folder
        .read_dir()
        .expect("a folder")
        .map(|entry| entry.expect("an entry").path())
    {
        let stem = entry
            .file_stem()
            .expect("a name")
            .to_string_lossy()
            .into_owned();
        let own = [path, std::slice::from_ref(&stem)].concat();
        if entry.is_dir() {
            read(&entry, &own, modules);
        } else if entry.extension().is_some_and(|ending| ending == "rs")
            && !["main", "testing"].contains(&&*stem)
        {
            let text = std::fs::read_to_string(&entry).expect("a file");
            let code = text
                .lines()
                .take_while(|line| !line.starts_with("mod tests"))
                .filter(|line| !line.trim_start().starts_with("//"));
            modules.insert(
                if ["mod", "lib"].contains(&&*stem) {
                    path.to_vec()
                } else {
                    own
                },
                code.collect::<Vec<_>>().join("\n"),
            );
        }
    }
}

/// The paths in a use tree such as `a::{b, c::d}`, which `text` starts with, and the text after it.
fn paths(text: &str) -> (Vec<Vec<String>>, &str) {
    let text = text.trim_start();
    if let Some(mut rest) = text.strip_prefix('{') {
        let mut all = Vec::new();
        while !rest.trim_start().starts_with('}') {
            let (found, after) = paths(rest);
            all.extend(found);
            rest =
                after[after.find([',', '}']).expect("the end of a list")..].trim_start_matches(',');
        }
        return (all, &rest.trim_start()[1..]);
    }
    let (name, rest) = text.split_at(
        text.find(|letter: char| !letter.is_alphanumeric() && letter != '_')
            .unwrap_or(text.len()),
    );
    let (tails, rest) = rest
        .strip_prefix("::")
        .map_or((vec![Vec::new()], rest), paths);
    (
        tails
            .into_iter()
            .map(|tail| [vec![name.to_owned()], tail].concat())
            .collect(),
        rest,
    )
}

/// The module that defines what a path names, through any re-exports.
fn resolve(modules: &Modules, from: &[String], path: &[String]) -> Vec<String> {
    let Some((first, rest)) = path.split_first() else {
        return from.to_vec();
    };
    let inner = [from, std::slice::from_ref(first)].concat();
    let mut exported = modules[from]
        .match_indices("use ")
        .flat_map(|(at, _)| paths(&modules[from][at + 4..]).0);
    match first.as_str() {
        "crate" => resolve(modules, &[], rest),
        "super" => resolve(modules, &from[..from.len() - 1], rest),
        _ if modules.contains_key(&inner) => resolve(modules, &inner, rest),
        _ => match exported.find(|other| {
            other.len() > 1
                && other.last() == Some(first)
                && modules.contains_key(&[from, &other[..1]].concat())
        }) {
            Some(source) => resolve(modules, from, &source),
            None => from.to_vec(),
        },
    }
}

fn imports(name: &str) -> (Modules, BTreeMap<Vec<String>, BTreeSet<Vec<String>>>) {
    let mut modules = Modules::new();
    read(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../crates/{name}/src")),
        &[],
        &mut modules,
    );
    let of_module = |(path, code): (&Vec<String>, &String)| {
        let children = modules
            .keys()
            .filter(|other| other.len() == path.len() + 1 && other.starts_with(path))
            .map(|child| format!("use {}::", child[path.len()]));
        let starts = ["crate::".to_owned(), "super::".to_owned()]
            .into_iter()
            .chain(children);
        let used = starts.flat_map(|start| {
            code.match_indices(&start)
                .flat_map(|(at, _)| paths(code[at..].trim_start_matches("use ")).0)
                .collect::<Vec<_>>()
        });
        (
            path.clone(),
            used.map(|used| resolve(&modules, path, &used))
                .filter(|other| other != path)
                .collect(),
        )
    };
    let imports = modules.iter().map(of_module).collect();
    (modules, imports)
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for name in ["claims", "lagcheck"] {
        let (_, mut left) = imports(name);
        assert!(left.values().map(BTreeSet::len).sum::<usize>() > left.len());
        let is_imported = |left: &BTreeMap<_, BTreeSet<_>>, path: &Vec<String>| {
            left.values().any(|used| used.contains(path))
        };
        while let Some(end) = left
            .keys()
            .find(|path| {
                !is_imported(&left, path)
                    || left[*path].iter().all(|other| !left.contains_key(other))
            })
            .cloned()
        {
            left.remove(&end);
        }
        let circle: Vec<String> = left
            .iter()
            .map(|(path, used)| {
                format!(
                    "{} -> {:?}",
                    path.join("/"),
                    used.iter()
                        .filter(|other| left.contains_key(*other))
                        .map(|other| other.join("/"))
                        .collect::<Vec<_>>()
                )
            })
            .collect();
        assert!(circle.is_empty(), "{}", circle.join("\n"));
    }
}

#[test]
fn each_folder_of_claims_uses_only_those_above_it() {
    let (modules, imports) = imports("claims");
    let layer = |path: &[String]| {
        path.first().map_or(LAYERS.len(), |folder| {
            LAYERS
                .iter()
                .position(|known| known == folder)
                .expect(folder)
        })
    };
    for (path, used) in &imports {
        assert!(
            used.iter().all(|other| layer(other) <= layer(path)),
            "{path:?} uses {used:?}"
        );
        assert!(
            layer(path) <= layer(&["engine".to_owned()])
                || !modules[path].contains("lagcheck_analysis"),
            "{path:?} calls the analysis"
        );
    }
}
