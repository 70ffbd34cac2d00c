//! Adds nodes to a tree.

use super::{Content, Id, Kind, NONE, Slot, Span, Stored, Tree};
use crate::Json;
use crate::json::Token;

impl Tree {
    /// The data of a JSON value, with no places. Its text is that of `json`.
    pub(crate) fn of_json(json: &Json) -> Self {
        let (mut tree, text) = (Self::default(), json.as_str());
        // Each open list or map, with the number of its children.
        let (mut open, mut key): (Vec<(Id, u32)>, _) = (Vec::new(), None);
        for token in json.tokens() {
            let content = match token {
                Token::Null => Content::NULL,
                Token::Bool(value) => Content::bool(value),
                Token::Number(digits) => Content::stored(Kind::Digits, tree.store(text, digits)),
                Token::Text(value) => Content::stored(Kind::Text, tree.store(text, &value)),
                Token::BeginArray => Content::LIST,
                Token::BeginObject => Content::MAP,
                Token::Key(name) => {
                    key = Some(tree.store(text, &name));
                    continue;
                }
                Token::EndArray | Token::EndObject => {
                    open.pop();
                    continue;
                }
            };
            let node = match open.last_mut() {
                Some((parent, count)) => {
                    let index = Stored { start: std::mem::replace(count, *count + 1), len: 0 };
                    tree.add_child(*parent, key.take().unwrap_or(index), content, 0..0)
                }
                None => tree.add_alone(content, 0..0),
            };
            open.extend(matches!(content.kind, Kind::List | Kind::Map).then_some((node, 0)));
        }
        tree
    }

    #[inline]
    pub(crate) fn slot(&mut self, id: Id) -> &mut Slot {
        &mut self.slots[id as usize]
    }

    /// Keeps a text. One that is a slice of `text` is not copied.
    #[inline]
    pub(crate) fn store(&mut self, text: &str, part: &str) -> Stored {
        let offset = part.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
        if offset < text.len() {
            return Stored { start: offset as u32, len: part.len() as u32 };
        }
        let start = text.len() + self.decoded.len();
        self.decoded.push_str(part);
        Stored { start: start as u32, len: part.len() as u32 }
    }

    /// A node that is in no list or map.
    #[inline]
    pub(crate) fn add_alone(&mut self, Content { kind, payload }: Content, span: Span) -> Id {
        let slots = &mut self.slots;
        if slots.len() == slots.capacity() {
            // Doubling would leave as much unused as the limit on memory allows in all.
            slots.reserve_exact(slots.len() / 4 + 64);
        }
        let span = [span.start as u32, span.end as u32];
        slots.push(Slot { key: Stored::default(), span, payload, next: NONE, kind, flags: 0, children: 0 });
        (slots.len() - 1) as Id
    }

    /// Adds a child, whatever keys its parent has already.
    #[inline]
    pub(crate) fn add_child(&mut self, parent: Id, key: Stored, content: Content, span: Span) -> Id {
        let child = self.add_alone(content, span);
        self.slot(child).key = key;
        let parent = self.slot(parent);
        parent.children = parent.children.saturating_add(1);
        match std::mem::replace(&mut parent.payload[1], child) {
            NONE => parent.payload[0] = child,
            last => self.slot(last).next = child,
        }
        child
    }
}
