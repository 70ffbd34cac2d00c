//! A document's data as JSON.

use super::{Event, Node, path_of};
use crate::json::{Budget, JsonWriter};
use crate::{Json, Problem, Problems, codes};

impl Node<'_> {
    /// The value as JSON, with dates and times as texts. Each infinity and NaN is a problem, with its path from here.
    pub fn to_json(self) -> Result<Json, Problems> {
        let (mut out, mut events) = (JsonWriter::new(), self.events());
        let (mut problems, mut budget) = (Vec::new(), Budget::for_document(self.text.len()));
        while let Some((event, node)) = events.next_with_node() {
            match event {
                Event::Null => out.null(),
                Event::Bool(value) => out.bool(value),
                Event::Int(value) => out.int(value),
                Event::Float(value) if value.is_finite() => out.float(value)?,
                Event::Float(value) => {
                    let path = path_of(&Vec::from_iter(events.open().chain([node])));
                    if !budget.pay_for_path(&path) {
                        break;
                    }
                    problems.push(Problem::new(format!("JSON cannot hold {value}")).with_code(codes::ENCODE).at(path));
                    out.null();
                }
                Event::Digits(digits) => out.verbatim(digits),
                Event::Text(text) | Event::Moment(text) => out.text(text),
                Event::Key(key) => out.key(key),
                Event::List => out.begin_array()?,
                Event::Map => out.begin_object()?,
                Event::End if node.is_map() => out.end_object(),
                Event::End => out.end_array(),
            }
        }
        Problems::from_vec(problems).map_or_else(|| Ok(out.finish()), Err)
    }
}
