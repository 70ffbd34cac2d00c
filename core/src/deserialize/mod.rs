//! Every error of a plain `derive(Deserialize)`, where serde itself stops at the first.
//!
//! A good document is read once. After an error the type is read again, without the members that are done. A [`Frame`]
//! for each list or map on the way to the last error says where to go on, so each run costs only its new members.
//!
//! A list or map that has a frame is never handed to the type as a whole value, since it is not the user's. So no
//! `try_from` can find a false problem in it.

mod access;
mod error;
mod node;
mod stand_in;
mod text;

use serde::de::DeserializeOwned;

use crate::data::{Id, Node, Siblings, Tree};
use crate::{Json, Path, Problem, Problems, Segment, json};
use error::{Failure, Why};
use node::NodeDeserializer;

/// Reads a `T` from JSON that no person wrote, or gives each problem with its path, and with no position in the text.
pub fn from_json<T: DeserializeOwned>(json: &Json) -> Result<T, Problems> {
    json::decode(json.as_str()).map_err(|first| {
        let search = || from_node::<T>(Tree::of_json(json).root(json.as_str()), false).err();
        let all = (json.as_str().len() <= json::MAX_BYTES).then(search).flatten();
        all.unwrap_or_else(|| Problem::new(json::without_position(&first)).with_code("invalid").into())
    })
}

/// Reads a `T`, or gives each problem with its path. In a `table`, a text is parsed where the type wants a number.
pub(crate) fn from_node<T: DeserializeOwned>(root: Node<'_>, is_table: bool) -> Result<T, Problems> {
    let run = |frames: &[Frame<'_>]| T::deserialize(NodeDeserializer { node: root, frames, is_table, is_root: true });
    let mut failure = match run(&[]) {
        Ok(value) => return Ok(value),
        Err(error) => error.into_failure(),
    };
    let mut search = Search { root, frames: Vec::new(), problems: Vec::new() };
    loop {
        search.take(failure);
        match (!search.frames.is_empty()).then(|| run(&search.frames)) {
            Some(Err(error)) => failure = error.into_failure(),
            _ => return Err(Problems::from_vec(search.problems).expect("the first error is always reported")),
        }
    }
}

/// How a type reads a list or a map.
#[derive(Clone, Copy)]
enum Shape {
    Struct {
        name: &'static str,
        fields: &'static [&'static str],
    },
    /// A map, a list of one type, or an enum's variant. Children can be left out.
    Uniform,
    /// A tuple, or a list whose items may have different types. Each item must keep its position.
    Positional,
}

/// One step of the way from the root to an error.
struct Step {
    /// That of the parent.
    shape: Shape,
    child: Id,
    part: Part,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Key,
    Value,
    /// A child that was done already, or the stand-in for one.
    Repeat,
}

/// How far the search has come in one list or map.
struct Frame<'a> {
    node: Node<'a>,
    shape: Shape,
    /// The children that are not done. The first is the one that the next frame is about.
    rest: Siblings<'a>,
    /// The step to that child, for paths. It is made once, since a key may be long.
    segment: Option<Segment>,
    /// The done children that a struct or a tuple needs again, and whether each is good.
    done: Vec<(Node<'a>, bool)>,
    /// The fields that were found missing. It is `None` until all the members of a struct are done.
    missing: Option<Vec<&'static str>>,
    /// The fields that a struct has, once they have been asked for.
    present: Option<Vec<&'a str>>,
}

impl<'a> Frame<'a> {
    fn new(node: Node<'a>, shape: Shape) -> Self {
        Self { node, shape, rest: node.children(), segment: None, done: Vec::new(), missing: None, present: None }
    }

    fn present_fields(&mut self) -> &[&'a str] {
        let Shape::Struct { fields, .. } = self.shape else { return &[] };
        let keys = self.node.children().map(Node::key);
        self.present.get_or_insert_with(|| keys.filter(|key| fields.contains(key)).collect())
    }

    fn current(&self) -> Option<Node<'a>> {
        self.rest.clone().next()
    }

    /// Takes the children before `child` for good. With no child, it takes all of them.
    fn go_to(&mut self, child: Option<Id>) {
        while self.current().is_some_and(|current| Some(current.id) != child) {
            self.finish_current(Some(true));
        }
    }

    /// `is_good` is `None` for a member whose key was refused.
    fn finish_current(&mut self, is_good: Option<bool>) {
        self.segment = None;
        let Some((child, is_good)) = self.rest.next().zip(is_good) else { return };
        match self.shape {
            Shape::Struct { fields, .. } if fields.contains(&child.key()) => self.done.push((child, is_good)),
            Shape::Positional => self.done.push((child, is_good)),
            _ => {}
        }
    }
}

struct Search<'a> {
    root: Node<'a>,
    /// Outermost first. The search is over when there are none.
    frames: Vec<Frame<'a>>,
    problems: Vec<Problem>,
}

impl<'a> Search<'a> {
    /// Reports the error that ended a run if it is the user's, and moves on from it.
    fn take(&mut self, Failure { why, trail, raised_by }: Failure) {
        let (mut node, depth) = (self.root, trail.len());
        for (level, step) in trail.into_iter().rev().enumerate() {
            if level == self.frames.len() {
                self.frames.push(Frame::new(node, step.shape));
            }
            if step.part == Part::Repeat {
                return self.finish_node(level, Some(false));
            }
            if self.frames[level].current().is_none_or(|current| current.id != step.child) {
                self.frames.truncate(level + 1);
            }
            self.frames[level].shape = step.shape;
            self.frames[level].go_to(Some(step.child));
            if step.part == Part::Key {
                let problem = why.into_problem(self.frames[level].present_fields());
                self.report(level + 1, problem);
                return self.finish_node(level + 1, None);
            }
            node = node.at(step.child);
        }
        let is_as_written = self.frames.len() == depth;
        let lists_missing = self.frames.get(depth).is_some_and(|frame| frame.missing.is_some());
        match (why, raised_by) {
            (Why::Missing(field), Some(shape @ Shape::Struct { fields, .. }))
                if (is_as_written || lists_missing)
                    && fields.contains(&field)
                    && self.is_absent(node, depth, field) =>
            {
                if is_as_written {
                    self.frames.push(Frame::new(node, shape));
                    self.frames[depth].go_to(None);
                }
                self.frames[depth].missing.get_or_insert_default().push(field);
                self.report(depth, error::required().at(field));
            }
            (Why::Exhausted, Some(Shape::Struct { .. })) if !is_as_written && !lists_missing => {
                self.frames.truncate(depth + 1);
                self.frames[depth].go_to(None);
                self.frames[depth].missing = Some(Vec::new());
            }
            (why, _) => {
                if is_as_written {
                    self.report(depth, why.into_problem(&[]));
                }
                self.finish_node(depth, Some(false));
            }
        }
    }

    /// Whether the struct at `depth` has no such member, and has not been given a stand-in for it.
    fn is_absent(&self, node: Node<'_>, depth: usize, field: &str) -> bool {
        let has_stand_in =
            self.frames.get(depth).and_then(|it| it.missing.as_ref()).is_some_and(|it| it.contains(&field));
        !has_stand_in && node.children().all(|member| member.key() != field)
    }

    /// Ends the search in the node at `depth`.
    fn finish_node(&mut self, depth: usize, is_good: Option<bool>) {
        self.frames.truncate(depth);
        if let Some(parent) = self.frames.last_mut() {
            parent.finish_current(is_good);
        }
    }

    /// Adds a problem under the node at `depth`.
    fn report(&mut self, depth: usize, problem: Problem) {
        let path: Path = (self.frames[..depth].iter_mut())
            .filter_map(|frame| {
                let (current, parent) = (frame.current()?, frame.node);
                Some(frame.segment.get_or_insert_with(|| current.segment_in(parent)).clone())
            })
            .collect();
        self.problems.push(problem.at(path));
    }
}
