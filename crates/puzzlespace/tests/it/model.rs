//! Random puzzles, written out in each format, and a search of them with a hash map.

use std::collections::HashMap;
use std::fmt::Write;

use rand::RngExt;
use rand::seq::SliceRandom;
use serde_json::{Value, json};
use testkit::TestRng;

/// A label, a twist, and the number of twists that can be told apart.
type Piece = (usize, usize, usize);
/// The labels of a set's pieces, and their orientations.
pub(crate) type Shape<'a> = (&'a [usize], usize);
/// For each set, the piece in each slot.
pub(crate) type State = Vec<Vec<Piece>>;
/// For each set, where each slot's piece comes from, and the twist that it gains.
pub(crate) type Move = Vec<Vec<(usize, usize)>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Tws,
    Kpuzzle,
    Perm,
}

#[derive(Debug)]
pub(crate) struct Model {
    pub(crate) format: Format,
    orientations: Vec<usize>,
    pub(crate) solved: State,
    generators: Vec<Move>,
}

fn words(items: impl Iterator<Item = impl ToString>, between: &str) -> String {
    items.map(|item| item.to_string()).collect::<Vec<_>>().join(between)
}

pub(crate) fn turned(state: &State, step: &Move) -> State {
    let set = |(pieces, changes): (&Vec<Piece>, &Vec<(usize, usize)>)| {
        let piece = |&(from, gain): &(usize, usize)| {
            let (label, twist, visible) = pieces[from];
            (label, (twist + gain) % visible, visible)
        };
        changes.iter().map(piece).collect()
    };
    state.iter().zip(step).map(set).collect()
}

impl Model {
    pub(crate) fn random(rng: &mut TestRng) -> Self {
        let format = [Format::Tws, Format::Kpuzzle, Format::Perm][rng.random_range(0..3)];
        let sets = if format == Format::Perm { 1 } else { rng.random_range(1..=3) };
        let (mut orientations, mut solved) = (Vec::new(), State::new());
        for _ in 0..sets {
            let all =
                if format == Format::Perm { 1 } else { [1, 1, 2, 3, 4, 6][rng.random_range(0..6)] };
            let slots = rng.random_range(1..=if all > 1 { 6 - sets } else { 11 - 2 * sets });
            let labels = [2, 3, slots, usize::MAX][rng.random_range(0..4)];
            let visible: Vec<usize> = (0..slots.max(3))
                .map(|_| match (format, rng.random_range(0..4)) {
                    (_, 0) => 1,
                    (Format::Kpuzzle, 1) if all % 2 == 0 => all / 2,
                    _ => all,
                })
                .collect();
            let piece = |slot| {
                let label = if labels == usize::MAX { slot } else { rng.random_range(0..labels) };
                (label, rng.random_range(0..visible[label]), visible[label])
            };
            solved.push((0..slots).map(piece).collect());
            orientations.push(all);
        }
        let count = rng.random_range(1..=4);
        let mut change = |(pieces, &all): (&Vec<_>, &usize)| {
            let mut moved: Vec<usize> = (0..pieces.len()).collect();
            moved.shuffle(rng);
            moved.truncate(rng.random_range(0..=pieces.len() + 2));
            let mut sources = moved.clone();
            sources.shuffle(rng);
            let mut changes: Vec<_> = (0..pieces.len()).map(|slot| (slot, 0)).collect();
            moved
                .iter()
                .zip(sources)
                .for_each(|(&to, from)| changes[to] = (from, rng.random_range(0..all)));
            changes
        };
        let generators =
            (0..count).map(|_| solved.iter().zip(&orientations).map(&mut change).collect());
        Self { format, generators: generators.collect(), orientations, solved }
    }

    /// With these labels and orientations for each set, and two moves that mix them all.
    pub(crate) fn mixing(rng: &mut TestRng, format: Format, sets: &[Shape<'_>]) -> Self {
        let pieces =
            |&(labels, all): &Shape<'_>| labels.iter().map(|&label| (label, 0, all)).collect();
        let mut change = |&(labels, all): &Shape<'_>| {
            let mut changes: Vec<_> =
                (0..labels.len()).map(|slot| (slot, rng.random_range(0..all))).collect();
            changes.shuffle(rng);
            changes
        };
        let mut generators: Vec<Move> =
            (0..2).map(|_| sets.iter().map(&mut change).collect()).collect();
        let mut solved: State = sets.iter().map(pieces).collect();
        // This format has one set, so the second goes behind the first.
        if let (Format::Perm, [(first, _), _]) = (format, sets) {
            for generator in &mut generators {
                generator[1].iter_mut().for_each(|(from, _)| *from += first.len());
                *generator = vec![generator.concat()];
            }
            solved = vec![solved.concat()];
        }
        Self {
            format,
            orientations: sets.iter().map(|set| set.1).take(solved.len()).collect(),
            solved,
            generators,
        }
    }

    pub(crate) fn text(&self) -> String {
        match self.format {
            Format::Tws => self.tws().unwrap(),
            Format::Kpuzzle => self.kpuzzle(),
            Format::Perm => self.perm().unwrap(),
        }
    }

    fn tws(&self) -> Result<String, std::fmt::Error> {
        let mut text = String::new();
        for (set, (pieces, all)) in self.solved.iter().zip(&self.orientations).enumerate() {
            writeln!(text, "Set S{set} {} {all}", pieces.len())?;
        }
        text += "StartState\n";
        for (set, pieces) in self.solved.iter().enumerate() {
            let twist = |&(_, twist, visible): &(_, usize, _)| {
                if visible == 1 { "?".into() } else { twist.to_string() }
            };
            let labels = words(pieces.iter().map(|piece| piece.0), " ");
            writeln!(text, "S{set}\n{labels}\n{}", words(pieces.iter().map(twist), " "))?;
        }
        for (index, (generator, name)) in self.generators.iter().zip('A'..).enumerate() {
            writeln!(text, "End\n{} {name}", ["Move", "MoveTransformation"][index % 2])?;
            for (set, changes) in generator.iter().enumerate() {
                let sources = words(changes.iter().map(|(from, _)| from + 1 - index % 2), " ");
                let mut changes = changes.clone();
                if index % 2 == 0 {
                    changes.sort_unstable();
                }
                writeln!(
                    text,
                    "S{set}\n{sources}\n{}",
                    words(changes.iter().map(|change| change.1), " ")
                )?;
            }
        }
        Ok(text + "End\n")
    }

    fn kpuzzle(&self) -> String {
        let by_set = |entry: &dyn Fn(usize) -> Value| -> Value {
            (0..self.solved.len()).map(|set| (format!("S{set}"), entry(set))).collect()
        };
        let orbit = |(set, all)| {
            let slots = Vec::len(&self.solved[set]);
            json!({"orbitName": format!("S{set}"), "numPieces": slots, "numOrientations": all})
        };
        let pattern = by_set(&|set| {
            let (labels, twists, visible): (Vec<_>, Vec<_>, Vec<_>) =
                self.solved[set].iter().copied().collect();
            json!({"pieces": labels, "orientation": twists, "orientationMod": visible})
        });
        let generator = |(generator, name): (&Move, char)| {
            let changes = by_set(&|set| {
                let (sources, gains): (Vec<_>, Vec<_>) = generator[set].iter().copied().collect();
                json!({"permutation": sources, "orientationDelta": gains})
            });
            (name, changes)
        };
        let orbits: Value = self.orientations.iter().enumerate().map(orbit).collect();
        let moves: Value = self.generators.iter().zip('A'..).map(generator).collect();
        format!("{:#}", json!({"orbits": orbits, "defaultPattern": pattern, "moves": moves}))
    }

    fn perm(&self) -> Result<String, std::fmt::Error> {
        let mut text =
            format!("start: {}\n", words(self.solved[0].iter().map(|piece| piece.0), " "));
        for (index, (generator, name)) in self.generators.iter().zip('A'..).enumerate() {
            let sources: Vec<usize> = generator[0].iter().map(|change| change.0).collect();
            if index % 2 == 0 {
                writeln!(text, "{name} = [{}]", words(sources.iter(), ", "))?;
                continue;
            }
            write!(text, "{name} = ")?;
            for first in 0..sources.len() {
                let next = |slot: &usize| {
                    sources.iter().position(|from| from == slot).filter(|&to| to != first)
                };
                let cycle = std::iter::successors(Some(first), next);
                if cycle.clone().all(|slot| slot >= first) {
                    write!(text, "({})", words(cycle.map(|slot| slot + 1), ","))?;
                }
            }
            text += "\n";
        }
        Ok(text)
    }

    /// All powers of a generator, from the first up to the one that does nothing.
    fn powers(&self, generator: &Move) -> Vec<Move> {
        let mut powers = vec![generator.clone()];
        let is_idle = |step: &Move| {
            step.iter().all(|set| set.iter().copied().eq((0..set.len()).map(|i| (i, 0))))
        };
        while let Some(last) = powers.last().filter(|last| !is_idle(last)) {
            let set = |set: usize| {
                let then = |&(from, gain): &(usize, usize)| {
                    (last[set][from].0, (last[set][from].1 + gain) % self.orientations[set])
                };
                generator[set].iter().map(then).collect()
            };
            powers.push((0..last.len()).map(set).collect());
        }
        powers
    }

    pub(crate) fn moves(&self, is_quarter: bool) -> Vec<Move> {
        let chosen = |generator| {
            let powers = self.powers(generator);
            match self.format {
                Format::Perm => vec![powers[0].clone()],
                _ if is_quarter => {
                    vec![powers[0].clone(), powers[powers.len().saturating_sub(2)].clone()]
                }
                _ => powers,
            }
        };
        self.generators.iter().flat_map(chosen).collect()
    }

    /// The move that a name such as `B2'` stands for.
    pub(crate) fn named(&self, name: &str) -> Move {
        let powers = self.powers(&self.generators[usize::from(name.as_bytes()[0] - b'A')]);
        let amount: usize = name[1..].trim_end_matches('\'').parse().unwrap_or(1);
        powers[if name.ends_with('\'') { powers.len() - amount } else { amount } - 1].clone()
    }
}

pub(crate) fn describe(state: &State) -> String {
    let piece = |&(label, twist, _): &Piece| match twist {
        0 => label.to_string(),
        _ => format!("{label}+{twist}"),
    };
    words(state.iter().map(|set| words(set.iter().map(piece), " ")), " | ")
}

/// All states by ascending depth, with their successors. `None` if they have over `most` arcs.
pub(crate) fn search(
    solved: &State,
    moves: &[Move],
    most: usize,
) -> Option<Vec<(State, Vec<usize>)>> {
    let (mut indices, mut found) =
        (HashMap::from([(solved.clone(), 0)]), vec![(solved.clone(), vec![])]);
    let mut done = 0;
    while done < found.len() {
        for step in moves {
            let index = *indices.entry(turned(&found[done].0, step)).or_insert_with_key(|state| {
                found.push((state.clone(), Vec::new()));
                found.len() - 1
            });
            found[done].1.push(index);
        }
        (found.len() * moves.len() <= most).then_some(())?;
        done += 1;
    }
    Some(found)
}

/// The distance of each vertex from vertex 0.
pub(crate) fn distances(successors: &[Vec<usize>]) -> Vec<usize> {
    let (mut distances, mut queue) =
        (vec![usize::MAX; successors.len()], std::collections::VecDeque::from([0]));
    distances[0] = 0;
    while let Some(vertex) = queue.pop_front() {
        for &next in &successors[vertex] {
            if distances[next] == usize::MAX {
                distances[next] = distances[vertex] + 1;
                queue.push_back(next);
            }
        }
    }
    distances
}

/// How many of `distances` have each value.
pub(crate) fn histogram(distances: &[usize]) -> Vec<usize> {
    let mut levels = vec![0; distances.iter().max().unwrap() + 1];
    distances.iter().for_each(|&distance| levels[distance] += 1);
    levels
}
