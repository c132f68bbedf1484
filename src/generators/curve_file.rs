//! Reads the keys `curve` and `points` of a family file.

use super::family::Formula;
use super::family_curve::{Equation, FamilyCurve};
use super::family_text::{File, List};
use crate::algebra::curve::{Model, Point};
use crate::algebra::expression::{Arithmetic, Quotients};
use crate::error::{Error, Result};
use crate::limit::Limit;
use crate::wording::{one_line, short};
use toml::{Spanned, Value};

const POINTS: Limit = Limit::new(100, "points");
const FORM: &str =
    "a curve is `y^2 = ` a cubic or a quartic in x, where x and y are the two parameters";

impl File {
    /// `names` are those of the two parameters, and then those of the definitions.
    pub(super) fn curve(
        &self,
        written: Spanned<String>,
        points: Spanned<Vec<List<Value>>>,
        names: &[String],
        definitions: &[Formula],
    ) -> Result<FamilyCurve> {
        let (start, text) = (written.span().start, one_line(written.get_ref()));
        let equation = self.equation(written, names, definitions)?;
        if let Some(extra) = points.get_ref().get(POINTS.most) {
            return Err(self.point(extra.span().start, POINTS.into()));
        }
        let list_start = points.span().start;
        let read = |pair| self.curve_point(pair, &equation, names);
        let mut given: Vec<_> = points
            .into_inner()
            .into_iter()
            .map(read)
            .collect::<Result<_>>()?;
        let Some(first) = given.first().cloned() else {
            return Err(self.error(list_start, "`points` is empty"));
        };
        let singular =
            "the curve is singular: its polynomial has a repeated root, so it is no elliptic curve";
        let model = Model::new(&equation.f, &first)
            .ok_or_else(|| self.point(start, Error::refuted(singular)))?;
        // A quartic's first point goes to infinity, and its mirror image is then a point to add.
        given.push(first.opposite());
        let images = given.iter().filter_map(|it| model.forth(it).transpose());
        let points = images.collect::<Result<_, _>>();
        Ok(FamilyCurve {
            text,
            points: points.map_err(|cause| self.point(list_start, cause.into()))?,
            equation,
            model,
        })
    }

    fn equation(
        &self,
        written: Spanned<String>,
        names: &[String],
        definitions: &[Formula],
    ) -> Result<Equation> {
        let (start, text) = (written.span().start, written.get_ref());
        let is_pair = names.len() == definitions.len() + 2;
        let sign = text
            .find('=')
            .filter(|_| is_pair)
            .ok_or_else(|| self.error(start, FORM))?;
        let side = |part| Formula::parse(self, "curve".into(), written.clone(), part, names);
        let (left, right) = (side(0..sign)?, side(sign + 1..text.len())?);

        let (mut arithmetic, mut known) = Quotients::new(2);
        let needed = left
            .expression
            .names_needed()
            .max(right.expression.names_needed());
        for formula in definitions
            .iter()
            .take(needed.saturating_sub(2))
            .chain([&left, &right])
        {
            let value = formula.expression.evaluate(&mut arithmetic, &known);
            known.push(value.map_err(|flaw| formula.error(self, flaw))?);
        }
        let [left, right] = [2, 1].map(|from_end| known[known.len() - from_end].clone());
        let difference = arithmetic
            .difference(left, right)
            .and_then(|it| arithmetic.numerators(vec![it]));
        let difference = difference.map_err(|cause| self.point(start, cause.into()))?;
        Equation::of(&difference[0]).ok_or_else(|| self.error(start, FORM))
    }

    fn curve_point(
        &self,
        pair: List<Value>,
        equation: &Equation,
        names: &[String],
    ) -> Result<Point> {
        let (start, first, second) = (pair.span().start, &names[0], &names[1]);
        if pair.get_ref().len() != 2 {
            return Err(self.error(
                start,
                format!("a point is two numbers, [{first}, {second}]"),
            ));
        }
        let values: Vec<_> = pair
            .into_inner()
            .into_iter()
            .map(|it| self.number(it))
            .collect::<Result<_>>()?;
        equation.point(&values).ok_or_else(|| {
            let [x, y] = [&values[0], &values[1]].map(short);
            let why = format!("the point {first}={x} {second}={y} is not on the curve");
            self.point(start, Error::refuted(why))
        })
    }
}
