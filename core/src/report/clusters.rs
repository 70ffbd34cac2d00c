//! Characters of several code points, such as `👋🏽`, in the lines of a source.
//!
//! The renderer adds up the widths of single code points and drops joiners, which moves the carets and splits a joined
//! emoji. So it is given stand-ins of the right width, and the real characters are put back into what it returns.

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// Private-use characters, each one cell wide. The first stands for a cluster, and the second for each further cell of it.
const STAND_IN: char = '\u{e000}';
const FILLER: char = '\u{e001}';

/// The clusters that stand-ins have replaced, in order.
#[derive(Default)]
pub(super) struct Clusters(Vec<String>);

impl Clusters {
    /// Appends `text` to `out`, with stand-ins for the clusters that the renderer would get wrong.
    pub(super) fn push(&mut self, out: &mut String, text: &str) {
        for cluster in text.graphemes(true) {
            if cluster.chars().nth(1).is_none() && !cluster.contains([STAND_IN, FILLER]) {
                out.push_str(cluster);
            } else if let Some(more_cells) = cluster.width().checked_sub(1) {
                out.push(STAND_IN);
                out.extend(std::iter::repeat_n(FILLER, more_cells));
                self.0.push(cluster.into());
            } else {
                out.push_str(cluster);
            }
        }
    }

    pub(super) fn restore(self, rendered: &str) -> String {
        let mut clusters = self.0.iter();
        let mut out = String::with_capacity(rendered.len());
        for c in rendered.chars() {
            match c {
                STAND_IN => out.extend(clusters.next().map(String::as_str)),
                FILLER => {}
                _ => out.push(c),
            }
        }
        out
    }
}

/// The last place at or before `at` where `text` can be cut without splitting a cluster, unless that is its start.
pub(super) fn cut_before(text: &str, at: usize) -> usize {
    let next = text[at..].chars().next().map_or(0, char::len_utf8);
    let last_start = text[..at + next].grapheme_indices(true).next_back().map(|(start, _)| start);
    last_start.filter(|&start| next > 0 && start > 0).unwrap_or(at)
}

/// The first place at or after `at` where `text` can be cut without splitting a cluster, unless that is its end.
pub(super) fn cut_after(text: &str, at: usize) -> usize {
    // No emoji is longer than this many code points, and a line may be far too long to go through.
    const LOOK_BACK: usize = 16;
    let from = text[..at].char_indices().nth_back(LOOK_BACK).map_or(0, |(from, _)| from);
    text[from..].grapheme_indices(true).map(|(start, _)| from + start).find(|&start| start >= at).unwrap_or(at)
}
