//! From the roots of a family on its own curve to a certificate on a cubic.

use super::family_curve::FamilyCurve;
use crate::algebra::curve::{Functions, Point};
use crate::algebra::expression::{Arithmetic, Outcome, Quotients};
use crate::algebra::fraction::Fraction;
use crate::algebra::polynomial::{Named, Polynomial};
use crate::certificate::{Curve, Document};
use num_bigint::BigInt;

impl FamilyCurve {
    /// `roots` is the table, row by row, and `witness` a point whose x is no integer.
    pub fn document(
        &self,
        roots: Vec<Polynomial>,
        columns: usize,
        witness: &Point,
    ) -> Outcome<Document> {
        let cubic = &self.model.cubic;
        let f =
            [&cubic.a6, &cubic.a4, &cubic.a2, &Fraction::from(1)].map(|c| c.numerator().clone());
        let functions = &mut Functions::new(&f);
        let roots =
            self.moved_to_cubic(Functions::new(&self.equation.f).without_common_factor(roots))?;
        let roots = roots
            .iter()
            .map(|root| functions.reduced(root))
            .collect::<Result<_, _>>()?;
        let roots = functions.without_common_factor(roots);

        let names = &["x", "y"].map(String::from);
        let named = |polynomial| Named { polynomial, names };
        let (mut a, mut b) = (Vec::new(), Vec::new());
        for root in roots.iter().step_by(columns) {
            a.push(named(functions.squared(root)?));
        }
        for root in &roots[..columns] {
            b.push(named(
                functions
                    .squared(root)?
                    .minus(&a[0].polynomial, &mut functions.budget)?,
            ));
        }
        let roots: Vec<Vec<_>> = roots
            .chunks(columns)
            .map(|row| row.iter().cloned().map(named).collect())
            .collect();
        let [a6, a4, a2, _] = f.map(|c| c.to_string());
        // On such a cubic, the denominators of a point are w^2 and w^3.
        let w = witness.x.denominator().sqrt();
        let point = [witness.x.numerator(), witness.y.numerator(), &w].map(BigInt::to_string);
        Ok(Document::of_tables::<Named>(&a, &b, &roots).on_curve(Curve { a2, a4, a6, point }))
    }

    /// The functions in the coordinates of the cubic, times their common denominator.
    fn moved_to_cubic(&self, functions: Vec<Polynomial>) -> Outcome<Vec<Polynomial>> {
        let (mut arithmetic, variables) = Quotients::new(2);
        let [x, y] = self
            .model
            .coordinates(&mut arithmetic, [0, 1].map(|i| variables[i].clone()))?;
        let mut moved = Vec::new();
        for rows in functions.iter().map(Polynomial::rows) {
            let (p, q) = (
                arithmetic.polynomial(&rows[0], &x)?,
                arithmetic.polynomial(&rows[1], &x)?,
            );
            let odd = arithmetic.product(q, y.clone())?;
            moved.push(arithmetic.sum(p, odd)?);
        }
        arithmetic.numerators(moved)
    }
}
