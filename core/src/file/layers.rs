//! `locate` and `report` with files.

use std::collections::{HashMap, HashSet};

use super::SourceFile;
use crate::locate::{Found, Places, unplaced_name};
use crate::problem::Details;
use crate::{Lazy, Outcome, Path, Report, Shared};

impl<T, E> Outcome<T, E> {
    /// As [`locate`](Self::locate), in the data that [`SourceFile::parse`] reads from this file.
    ///
    /// ```
    /// use resultant::{Outcome, SourceFile, problem};
    ///
    /// let file = SourceFile::new("app.yaml", "host: a\nport: 0\n");
    /// let checked: Outcome<()> = problem("must be positive").at("port").locate_file(&file);
    /// assert_eq!(checked.problems()[0].to_string(), "app.yaml:2:1: error: port: must be positive");
    /// ```
    #[track_caller]
    pub fn locate_file(self, file: &SourceFile) -> Self {
        self.locate_files([file])
    }

    /// As [`locate_file`](Self::locate_file), in layers of settings, where each file overrides those before it.
    ///
    /// A problem is placed in the last file that has its whole path, or else in the last that has most of it. One whose
    /// source has a name is placed in the file of that name.
    ///
    /// ```
    /// use resultant::{Outcome, SourceFile, problem};
    ///
    /// let defaults = SourceFile::new("defaults.toml", "host = 'a'\nport = 80\n");
    /// let local = SourceFile::new("local.yaml", "port: 0\n");
    /// let checked: Outcome<()> = problem("must be positive").at("port").locate_files([&defaults, &local]);
    /// assert_eq!(checked.problems()[0].to_string(), "local.yaml:1:1: error: port: must be positive");
    /// ```
    #[track_caller]
    pub fn locate_files<'a>(self, files: impl IntoIterator<Item = &'a SourceFile>) -> Self {
        self.placed(|problems| Places::in_files(&Vec::from_iter(files), problems))
    }
}

impl<T: Shared, E: Shared> Lazy<T, E> {
    /// [`Outcome::locate_file`], deferred.
    pub fn locate_file(self, file: &SourceFile) -> Self {
        self.locate_files([file])
    }

    /// [`Outcome::locate_files`], deferred.
    pub fn locate_files<'a>(self, files: impl IntoIterator<Item = &'a SourceFile>) -> Self {
        let files = Vec::from_iter(files.into_iter().cloned());
        self.step(move |outcome| outcome.locate_files(&files))
    }
}

impl<'a, E> Report<'a, E> {
    /// Gives the text of a file, so that its lines are shown. For a CSV, a path is shown without its record's index.
    ///
    /// ```
    /// use resultant::{Outcome, SourceFile, problem};
    ///
    /// let file = SourceFile::new("stock.csv", "sku,qty\nA1,many\n");
    /// let checked: Outcome<()> = problem("is not a number").at((0, "qty")).locate_file(&file);
    /// assert!(checked.report().with_file(&file).to_string().starts_with("stock.csv:2:4: error: qty: is not a number"));
    /// ```
    pub fn with_file(self, file: &'a SourceFile) -> Self {
        self.with_text(file.name(), file.text(), file.is_table())
    }
}

impl Places {
    /// Looks up the paths of those `problems` that have no place yet. A file is not read until a path needs it.
    pub fn in_files(files: &[&SourceFile], problems: Vec<&Details>) -> Self {
        let mut by_name: HashMap<&str, Vec<&SourceFile>> = HashMap::new();
        files.iter().for_each(|&file| by_name.entry(file.name()).or_default().push(file));
        let (mut places, mut noted) = (Self::default(), HashSet::new());
        for problem in problems {
            let layers = match unplaced_name(problem) {
                Some("") => files,
                name => name.and_then(|name| by_name.get(name)).map_or(&[][..], Vec::as_slice),
            };
            let found = last_with_most(layers, &problem.path, |unreadable| {
                if let (true, Err(flaw)) = (noted.insert(unreadable.name()), unreadable.whole_document()) {
                    places.add_note(&unreadable.0.name, unreadable.text(), flaw);
                }
            });
            if let Some((file, found)) = found {
                places.add(problem, file.place(found.map(|found| found.span)));
            }
        }
        places
    }
}

/// The last file that has the most of `path`. A key that is spelled exactly beats one that differs in case, `_` or `-`.
fn last_with_most<'a>(
    layers: &[&'a SourceFile],
    path: &Path,
    mut on_unreadable: impl FnMut(&'a SourceFile),
) -> Option<(&'a SourceFile, Option<Found>)> {
    let rank = |found: &Option<Found>| found.as_ref().map(|found| (found.depth, found.is_exact));
    let mut best = (*layers.last()?, None);
    for &file in layers.iter().rev().filter(|_| !path.is_empty()) {
        let Some(finder) = file.finder() else {
            on_unreadable(file);
            continue;
        };
        let found = finder.follow(path);
        if rank(&found) > rank(&best.1) {
            best = (file, found);
        }
        if rank(&best.1) == Some((path.len(), true)) {
            break;
        }
    }
    Some(best)
}
