use std::collections::HashSet;

use super::*;
use crate::group::{carried, identity, inverse, scatter};
use crate::numbering::Walker;

/// Moves of `slots` pieces with `twists` points each, which keep the sum of the twists.
fn random_case(seed: u64) -> (Vec<Perm>, Perm) {
    let mut draws = seed << 20;
    let mut below = |limit: usize| {
        draws += 1;
        scatter(draws) as usize % limit
    };
    let twists = 1 + below(3);
    let slots = 2 + below([7, 4, 3][twists - 1]);
    let generators = (0..1 + below(3)).map(|_| {
        let mut order: Vec<usize> = (0..slots).collect();
        (0..1 + below(slots)).for_each(|_| order.swap(below(slots), below(slots)));
        let (up, down) = (below(slots), below(slots));
        let image = |point: usize| {
            let slot = point / twists;
            let twist = point + usize::from(slot == up) + (twists - 1) * usize::from(slot == down);
            (order[slot] * twists + twist % twists) as Point
        };
        (0..slots * twists).map(image).collect()
    });
    let generators = generators.collect();
    let colors = 2 + below(4);
    (generators, (0..slots * twists).map(|_| below(colors) as Point).collect())
}

/// With little or no room for lists, small cases reach the tails that only large ones do otherwise.
#[test]
fn every_kind_of_level_and_tail_numbers_exactly_the_images() {
    let mut tails = [0; 3];
    for seed in 0..1000 {
        let (generators, colors) = random_case(seed);
        let (mut images, mut unexplored) = (HashSet::from([colors.clone()]), vec![colors.clone()]);
        while let Some(image) = unexplored.pop() {
            let next = generators.iter().map(|g| carried(&image, g));
            unexplored.extend(next.filter(|next| images.insert(next.clone())));
        }
        let pattern = Pattern::new(&generators, colors.clone()).unwrap();
        assert_eq!(pattern.images().to_usize(), Some(images.len()), "seed {seed}");
        let mut reversed = colors.clone();
        reversed.reverse();
        assert_eq!(pattern.reach(&reversed).unwrap().is_some(), images.contains(&reversed));

        for room in [0, 1500, LISTED_BYTES] {
            let numbering = Numbering::with_listed_bytes(&pattern, &generators, images.len(), room);
            tails[match numbering.tail {
                Tail::Shortcut(_) => 0,
                Tail::Binomials(_) => 1,
                Tail::Cosets(_) => 2,
            }] += 1;
            let image = |number| carried(&colors, &numbering.element(number));
            let all: Vec<Perm> = (0..numbering.states()).map(image).collect();
            assert_eq!(all[0], colors, "seed {seed}");
            assert_eq!(all.iter().cloned().collect::<HashSet<_>>(), images, "seed {seed}");
            let mut walker = Walker::new(&numbering, &generators, 1 << (seed % 6));
            for (number, image) in all.iter().enumerate().step_by(1 + all.len() / 200) {
                assert_eq!(numbering.number(&pattern.reach(image).unwrap().unwrap()), number);
                walker.load(number);
                for (index, g) in generators.iter().enumerate() {
                    assert_eq!(all[walker.neighbor(index)], carried(image, g), "seed {seed}");
                }
            }
        }
    }
    assert!(tails.iter().all(|&count| count > 50), "{tails:?}");
}

/// On both sides of the low places, of a chunk and of a word.
#[test]
fn two_kinds_of_piece_have_the_same_neighbours_by_masks_and_by_few_places() {
    let shapes = [(5, 2), (12, 6), (13, 6), (18, 9), (19, 3), (30, 14), (64, 5), (65, 5), (200, 3)];
    for (places, pieces) in shapes {
        let shuffled = |seed: u64| {
            let mut g = identity(places);
            g.sort_by_key(|&point| scatter(seed << 16 | u64::from(point)));
            g
        };
        let turn = (1..places as Point).chain([0]).collect();
        let swap = [1, 0].into_iter().chain(2..places as Point).collect();
        let generators = [turn, swap, shuffled(1)];
        let colors: Perm = shuffled(2).iter().map(|&point| (point < pieces).into()).collect();
        let pattern = Pattern::new(&generators, colors.clone()).unwrap();
        let states = pattern.images().to_usize().unwrap();
        let mut numbering = Numbering::with_listed_bytes(&pattern, &generators, states, 0);
        let Tail::Binomials(binomials) = &numbering.tail else { panic!("{places}") };
        numbering.masks = Masks::new(binomials, &generators, LISTED_BYTES).map(Box::new);

        let image = |number| carried(&colors, &numbering.element(number));
        for moves in [generators.to_vec(), generators.iter().map(|g| inverse(g)).collect()] {
            let mut walker = Walker::new(&numbering, &moves, usize::MAX);
            assert_eq!(matches!(walker, Walker::Masks(_)), places <= 64);
            let random = (0..300).map(|seed| scatter(seed) as usize % states);
            for number in (0..states.min(1000)).chain(random).chain([states - 1]) {
                walker.load(number);
                for (index, g) in moves.iter().enumerate() {
                    let next = image(walker.neighbor(index));
                    assert_eq!(next, carried(&image(number), g), "{pieces} in {places}: {number}");
                }
            }
        }
    }
}
