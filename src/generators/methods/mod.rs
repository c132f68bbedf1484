//! The generators that are procedures, and not formulas.

mod divisors;
mod euler;
mod group_law;
mod workings;

pub fn built_in() -> impl Iterator<Item = super::Generator> {
    let others = [divisors::generator(), group_law::generator()];
    euler::generators().into_iter().chain(others)
}
