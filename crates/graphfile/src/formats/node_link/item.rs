//! One node or link, under whichever keys its writer uses.

use std::fmt::Write;

use serde::de::{self, IgnoredAny, MapAccess, SeqAccess};

use super::json::{Part, Plain, Scalar, Seed, next_key};
use crate::input::push_capped;

/// An id as text. A list, which is how NetworkX writes a tuple, becomes `(0, 1)`.
#[derive(Default)]
pub(super) struct Id {
    pub(super) text: String,
    pub(super) is_there: bool,
    pub(super) count: Option<u64>,
}

impl Id {
    pub(super) fn get(&self) -> Option<&str> {
        self.is_there.then_some(&self.text)
    }

    fn reset(&mut self) -> &mut Self {
        self.text.clear();
        (self.is_there, self.count) = (false, None);
        self
    }
}

impl Part for &mut Id {
    fn scalar<E: de::Error>(self, value: Scalar) -> Result<(), E> {
        const MOST_EXACT: f64 = (1u64 << 53) as f64;
        self.is_there = !matches!(value, Scalar::Null);
        match value {
            Scalar::Null => {}
            Scalar::Text(text) => push_capped(&mut self.text, text),
            Scalar::Count(count) => {
                self.count = Some(count);
                push_capped(&mut self.text, itoa::Buffer::new().format(count));
            }
            Scalar::Real(real) if real.abs() >= MOST_EXACT => {
                return Err(E::custom("an id is too large a number: write it as a string"));
            }
            Scalar::Real(real) if real >= 0.0 && real.fract() == 0.0 => {
                return self.scalar(Scalar::Count(real as u64));
            }
            Scalar::Real(real) => push_capped(&mut self.text, &real.to_string()),
            Scalar::Negative(number) => push_capped(&mut self.text, &number.to_string()),
            Scalar::Bool(truth) => push_capped(&mut self.text, &truth.to_string()),
        }
        Ok(())
    }

    fn list<'de, A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let (mut item, mut before) = (Id::default(), "");
        push_capped(&mut self.text, "(");
        while list.next_element_seed(Seed(item.reset()))?.is_some() {
            push_capped(&mut self.text, std::mem::replace(&mut before, ", "));
            push_capped(&mut self.text, &item.text);
        }
        _ = self.text.write_char(')');
        self.is_there = true;
        Ok(())
    }

    /// D3 replaces the ends of a link by the nodes themselves.
    fn object<'de, A: MapAccess<'de>>(self, object: A) -> Result<(), A::Error> {
        let mut node = Item::default();
        node.object(object)?;
        *self = if node.id.is_there { node.id } else { node.name };
        Ok(())
    }
}

/// A node or a link.
#[derive(Default)]
pub(super) struct Item {
    pub(super) id: Id,
    pub(super) label: Id,
    pub(super) name: Id,
    pub(super) ends: [Id; 2],
    pub(super) directed: Option<bool>,
}

impl Item {
    pub(super) fn reset(&mut self) -> &mut Self {
        let [from, to] = &mut self.ends;
        for id in [&mut self.id, &mut self.label, &mut self.name, from, to] {
            id.reset();
        }
        self.directed = None;
        self
    }
}

/// Takes a label, which unlike an id may be anything.
fn label(id: &mut Id) -> Seed<impl Part> {
    Seed(Plain(|value: Scalar| _ = id.reset().scalar::<de::value::Error>(value)))
}

impl Part for &mut Item {
    fn scalar<E: de::Error>(self, value: Scalar) -> Result<(), E> {
        self.id.scalar(value)
    }

    fn list<'de, A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        for end in &mut self.ends {
            if list.next_element_seed(Seed(end))?.is_none() {
                return Ok(());
            }
        }
        Plain(|_: Scalar| ()).list(list)
    }

    fn object<'de, A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        const KEYS: &[&str] = &[
            "source",
            "target",
            "id",
            "name",
            "label",
            "from",
            "to",
            "key",
            "data",
            "attributes",
            "directed",
            "undirected",
        ];
        let [from, to] = [0, 1];
        while let Some(key) = next_key(&mut object, KEYS)? {
            match key {
                "source" => object.next_value_seed(Seed(self.ends[from].reset()))?,
                "target" => object.next_value_seed(Seed(self.ends[to].reset()))?,
                "from" if !self.ends[from].is_there => {
                    object.next_value_seed(label(&mut self.ends[from]))?
                }
                "to" if !self.ends[to].is_there => {
                    object.next_value_seed(label(&mut self.ends[to]))?
                }
                "id" => object.next_value_seed(Seed(self.id.reset()))?,
                "key" if !self.id.is_there => object.next_value_seed(label(&mut self.id))?,
                "label" => object.next_value_seed(label(&mut self.label))?,
                "name" => object.next_value_seed(label(&mut self.name))?,
                // Cytoscape.js and Graphology keep the fields one level down.
                "data" | "attributes" => {
                    let mut inner = Item::default();
                    object.next_value_seed(Seed(Inner(&mut inner)))?;
                    let [first, second] = &mut self.ends;
                    let [inner_from, inner_to] = inner.ends;
                    let own = [&mut self.id, &mut self.label, &mut self.name, first, second];
                    let inner = [inner.id, inner.label, inner.name, inner_from, inner_to];
                    own.into_iter()
                        .zip(inner)
                        .filter(|(own, _)| !own.is_there)
                        .for_each(|(own, inner)| *own = inner);
                }
                "directed" | "undirected" => {
                    object.next_value_seed(Seed(Plain(|value: Scalar| {
                        if let Scalar::Bool(truth) = value {
                            self.directed = Some(truth == (key == "directed"));
                        }
                    })))?
                }
                _ => drop(object.next_value::<IgnoredAny>()?),
            }
        }
        Ok(())
    }
}

/// An item's further fields, if they are an object.
pub(super) struct Inner<'i>(pub(super) &'i mut Item);

impl Part for Inner<'_> {
    fn object<'de, A: MapAccess<'de>>(self, object: A) -> Result<(), A::Error> {
        self.0.object(object)
    }
}
