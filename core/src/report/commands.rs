//! Keeps users' text from forming a command to a CI runner, which reads them in a program's output.

/// Finds the bracket of `##[error]`, which GitHub's runner takes anywhere in a line, and of its kin, such as `##vso[`.
#[derive(Default)]
pub(super) struct Commands {
    /// How many `#` came last, up to two.
    hashes: u8,
    /// Whether two `#` and then only letters came last.
    is_open: bool,
}

impl Commands {
    /// Takes the next character of a text, and tells whether it would start a command.
    #[inline]
    pub(super) fn is_started_by(&mut self, c: char) -> bool {
        let starts = c == '[' && self.is_open;
        self.hashes = if c == '#' { (self.hashes + 1).min(2) } else { 0 };
        self.is_open = self.hashes == 2 || (self.is_open && c.is_ascii_alphabetic());
        starts
    }
}

/// A shown line, with a bracket of the same width in place of each that would start a command.
pub(super) fn without_commands(text: &str) -> String {
    let mut commands = Commands::default();
    text.chars().map(|c| if commands.is_started_by(c) { '⁅' } else { c }).collect()
}
