//! A document's data as a flat series of events, from which a binding builds its own values with no recursion.

use super::{Kind, Node, Siblings, Stored};

/// One piece of a value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event<'a> {
    /// Null.
    Null,
    /// True or false.
    Bool(bool),
    /// An integer.
    Int(i64),
    /// A number of YAML or TOML that is not an integer, or JSON's `NaN` or `Infinity`.
    Float(f64),
    /// A number in JSON's syntax. [`Number::of`](crate::host::Number::of) says what holds it.
    Digits(&'a str),
    /// A text.
    Text(&'a str),
    /// A TOML date or time, as it is written.
    Moment(&'a str),
    /// The key of the next value.
    Key(&'a str),
    /// The start of a list.
    List,
    /// The start of a map.
    Map,
    /// The end of the list or map that started last.
    End,
}

impl<'a> Node<'a> {
    /// The value if it is a scalar, and otherwise the start of its list or map.
    #[inline]
    pub(crate) fn first_event(self) -> Event<'a> {
        let slot = self.resolved().slot();
        let [low, high] = slot.payload;
        let bits = || u64::from(low) | u64::from(high) << 32;
        let text = || self.tree.text(self.text, Stored { start: low, len: high });
        match slot.kind {
            Kind::Null => Event::Null,
            Kind::False => Event::Bool(false),
            Kind::True => Event::Bool(true),
            Kind::Int => Event::Int(bits().cast_signed()),
            Kind::Float => Event::Float(f64::from_bits(bits())),
            Kind::Digits => Event::Digits(text()),
            Kind::Text => Event::Text(text()),
            Kind::Moment => Event::Moment(text()),
            Kind::List => Event::List,
            Kind::Map | Kind::Alias => Event::Map,
        }
    }

    /// The whole value, with its aliases expanded.
    pub fn events(self) -> Events<'a> {
        Events { value: Some(self), open: Vec::new() }
    }
}

/// The events of one value.
pub struct Events<'a> {
    /// The value that comes next, after its key.
    value: Option<Node<'a>>,
    /// Each open list or map, with the children that it still has.
    open: Vec<(Node<'a>, Siblings<'a>)>,
}

impl<'a> Events<'a> {
    /// The next event, with the node that it belongs to.
    #[inline]
    pub(super) fn next_with_node(&mut self) -> Option<(Event<'a>, Node<'a>)> {
        let node = match self.value.take() {
            Some(node) => node,
            None => {
                let (parent, rest) = self.open.last_mut()?;
                match rest.next() {
                    Some(member) if parent.is_map() => {
                        self.value = Some(member);
                        return Some((Event::Key(member.key()), member));
                    }
                    Some(item) => item,
                    None => return self.open.pop().map(|(parent, _)| (Event::End, parent)),
                }
            }
        };
        let event = node.first_event();
        if matches!(event, Event::List | Event::Map) {
            self.open.push((node, node.children()));
        }
        Some((event, node))
    }

    /// The lists and maps that are open, outermost first.
    pub(super) fn open(&self) -> impl Iterator<Item = Node<'a>> {
        self.open.iter().map(|(node, _)| *node)
    }
}

impl<'a> Iterator for Events<'a> {
    type Item = Event<'a>;

    #[inline]
    fn next(&mut self) -> Option<Event<'a>> {
        self.next_with_node().map(|(event, _)| event)
    }
}
