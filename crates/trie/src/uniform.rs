//! Unbiased random numbers.

/// An exactly uniform number in `0..limit`, or `None` if that range is empty.
///
/// `rand`'s own `random_range` accepts a tiny bias unless a crate-wide feature is on. This is
/// Lemire's multiply-and-reject method, which divides only once in `2^64 / limit` draws.
#[inline]
pub fn uniform_below<R: rand::Rng + ?Sized>(limit: usize, rng: &mut R) -> Option<usize> {
    let limit = core::num::NonZero::new(limit as u64)?;
    loop {
        let product = u128::from(rng.next_u64()) * u128::from(limit.get());
        let fraction = product as u64;
        if fraction >= limit.get() || fraction >= limit.get().wrapping_neg() % limit {
            return Some((product >> 64) as usize);
        }
    }
}
