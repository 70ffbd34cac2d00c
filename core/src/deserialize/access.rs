//! Hands serde the children of a list or a map: all of them, or those that its frame says are still needed.

use std::any::type_name;

use serde::Deserializer;
use serde::de::{DeserializeSeed, EnumAccess, Error as _, MapAccess, SeqAccess, VariantAccess, Visitor};

use super::error::{Error, Why};
use super::node::NodeDeserializer;
use super::stand_in::StandIn;
use super::text::TextDeserializer;
use super::{Frame, Part, Shape, Step};
use crate::data::{Event, NONE, Node, Siblings};

/// The search stops in a tuple once so many of its items are done, since each run must give them all again.
const MAX_REPEATS: usize = 64;

#[derive(Clone, Copy)]
enum Child<'de> {
    /// One that is not done.
    New(Node<'de>),
    /// A good one that is given again.
    Again(Node<'de>),
    /// A made-up value, under this key.
    StandIn(&'de str),
}

pub(super) struct Children<'de> {
    parent: NodeDeserializer<'de>,
    shape: Shape,
    /// What comes before `rest`, last first.
    repeats: Vec<Child<'de>>,
    rest: Siblings<'de>,
    /// The member whose key has been read, and whose value has not.
    pending: Option<Child<'de>>,
    item_types: ItemTypes,
}

/// Tells whether a list's items all have one type. serde does not say, so this goes by the names of the types.
#[derive(Default)]
struct ItemTypes {
    /// That of the whole list, unless it is known to be a tuple.
    list: Option<&'static str>,
    first: &'static str,
    is_mixed: bool,
    count: usize,
}

impl ItemTypes {
    #[inline]
    fn add(&mut self, item: &'static str) {
        self.first = if self.count == 0 { item } else { self.first };
        self.is_mixed |= self.count < 3 && self.first != item;
        self.count += 1;
    }

    /// A collection has its item's type as a parameter. Any other list must have shown three items of one type.
    fn is_uniform(&self) -> bool {
        let is_collection = |list: &str| list.split_once('<').is_some_and(|(_, inside)| inside.contains(self.first));
        !self.is_mixed && self.list.is_some_and(|list| self.count >= 3 || (is_collection(list) && !list.contains(", ")))
    }
}

impl<'de> Children<'de> {
    #[inline]
    pub(super) fn of(parent: NodeDeserializer<'de>, shape: Shape) -> Self {
        let (repeats, rest) = match parent.frames.first() {
            Some(frame) => (repeats(frame), frame.rest.clone()),
            None => (Vec::new(), parent.node.children()),
        };
        Self { parent, shape, repeats, rest, pending: None, item_types: ItemTypes::default() }
    }

    pub(super) fn visit_map<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value, Error> {
        let value = visitor.visit_map(&mut self);
        self.finish(value)
    }

    pub(super) fn visit_list<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value, Error> {
        self.item_types.list = Some(type_name::<V::Value>());
        self.visit_tuple(visitor)
    }

    pub(super) fn visit_tuple<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value, Error> {
        if self.repeats.len() > MAX_REPEATS {
            return Err(Error::new(Why::Exhausted));
        }
        let value =
            visitor.visit_seq(&mut self).and_then(|value| match (self.item_types.count, self.rest.by_ref().count()) {
                (_, 0) => Ok(value),
                (read, more) => Err(Error::invalid_length(read + more, &format!("{read} items").as_str())),
            });
        self.finish(value)
    }

    pub(super) fn visit_enum<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value, Error> {
        let value = visitor.visit_enum(&mut self);
        self.finish(value)
    }

    /// Says where an error of the visitor's own belongs, and keeps a value with parts left out from the type.
    #[inline]
    fn finish<T>(&self, value: Result<T, Error>) -> Result<T, Error> {
        let mut error = match value {
            Ok(value) if self.parent.frames.is_empty() => return Ok(value),
            Ok(_) => Error::new(Why::Exhausted),
            Err(error) => error,
        };
        if error.0.trail.is_empty() {
            error.0.raised_by = Some(self.shape);
            // The visitor refused a key after it had read it, as it does for a field that has two names.
            if let Some(child) = self.pending {
                return Err(error.under(self.step(child, Part::Key)));
            }
        }
        Err(error)
    }

    #[inline]
    fn next(&mut self) -> Result<Option<Child<'de>>, Error> {
        match self.repeats.pop().or_else(|| self.rest.next().map(Child::New)) {
            // Only a struct that is asked for its missing fields may see the end of what is not whole.
            None if self.parent.frames.first().is_some_and(|frame| frame.missing.is_none()) => {
                Err(Error::new(Why::Exhausted))
            }
            child => Ok(child),
        }
    }

    #[cold]
    fn step(&self, child: Child<'de>, part: Part) -> Step {
        let was_uniform = matches!(self.parent.frames.first(), Some(Frame { shape: Shape::Uniform, .. }));
        let shape = if was_uniform || self.item_types.is_uniform() { Shape::Uniform } else { self.shape };
        match child {
            Child::New(node) => Step { shape, child: node.id, part },
            _ => Step { shape, child: NONE, part: Part::Repeat },
        }
    }

    #[inline]
    fn deserializer(&self, node: Node<'de>) -> NodeDeserializer<'de> {
        let below = self.parent.frames.get(1..).unwrap_or_default();
        let frames = if below.first().is_some_and(|frame| frame.node.id == node.id) { below } else { &[] };
        NodeDeserializer { node, frames, is_root: false, ..self.parent }
    }

    #[inline]
    fn value<S: DeserializeSeed<'de>>(&self, child: Child<'de>, seed: S) -> Result<S::Value, Error> {
        let value = match child {
            Child::New(node) | Child::Again(node) => seed.deserialize(self.deserializer(node)),
            Child::StandIn(_) => seed.deserialize(StandIn::in_parent(self.shape)),
        };
        value.map_err(|error| error.under(self.step(child, Part::Value)))
    }

    /// Reads the content of an enum's variant, whose name has been read.
    fn variant<T>(&mut self, read: impl FnOnce(NodeDeserializer<'de>) -> Result<T, Error>) -> Result<T, Error> {
        let Some(child @ Child::New(node)) = self.pending.take() else { return Err(Error::new(Why::Exhausted)) };
        read(self.deserializer(node)).map_err(|error| error.under(self.step(child, Part::Value)))
    }
}

/// The done children that the type must see again, last first.
#[cold]
fn repeats<'de>(frame: &Frame<'de>) -> Vec<Child<'de>> {
    let is_small = |node: Node<'_>| match node.first_event() {
        Event::Text(text) => text.len() <= 256,
        other => !matches!(other, Event::List | Event::Map),
    };
    let done = frame.done.iter().rev();
    match (frame.shape, &frame.missing) {
        (Shape::Struct { .. }, Some(missing)) => {
            let members =
                done.map(|&(node, is_good)| if is_good { Child::Again(node) } else { Child::StandIn(node.key()) });
            missing.iter().map(|field| Child::StandIn(field)).chain(members).collect()
        }
        // An adjacently tagged enum is a struct of two fields, and its tag says how to read the other.
        (Shape::Struct { fields: [_, _], .. }, None) => {
            done.filter(|&&(node, is_good)| is_good && is_small(node)).map(|&(node, _)| Child::Again(node)).collect()
        }
        (Shape::Positional, _) => {
            let item =
                |&(node, is_good)| if is_good && is_small(node) { Child::Again(node) } else { Child::StandIn("") };
            done.take(MAX_REPEATS + 1).map(item).collect()
        }
        _ => Vec::new(),
    }
}

impl<'de> SeqAccess<'de> for Children<'de> {
    type Error = Error;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Error> {
        let Some(child) = self.next()? else { return Ok(None) };
        self.item_types.add(type_name::<S::Value>());
        self.value(child, seed).map(Some)
    }
}

impl<'de> MapAccess<'de> for Children<'de> {
    type Error = Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Error> {
        self.pending = None;
        self.pending = self.next()?;
        let key = match self.pending {
            Some(Child::New(node) | Child::Again(node)) => node.key(),
            Some(Child::StandIn(key)) => key,
            None => return Ok(None),
        };
        seed.deserialize(TextDeserializer(key)).map(Some)
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        let child = self.pending.take().ok_or_else(|| Error::custom("a value was asked for before its key"))?;
        self.value(child, seed)
    }
}

impl<'de> EnumAccess<'de> for &mut Children<'de> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Error> {
        let name = self.next_key_seed(seed)?.ok_or_else(|| Error::new(Why::Exhausted))?;
        Ok((name, self))
    }
}

impl<'de> VariantAccess<'de> for &mut Children<'de> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        self.variant(serde::Deserialize::deserialize)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        self.variant(|content| seed.deserialize(content))
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value, Error> {
        self.variant(|content| content.deserialize_tuple(len, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: &'static [&'static str], visitor: V) -> Result<V::Value, Error> {
        self.variant(|content| content.deserialize_struct("", fields, visitor))
    }
}
