//! From tokens to an expression, by recursive descent.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed | power}
//! signed  = {"+" | "-"} power
//! power   = atom ["^" signed]
//! atom    = number | name | "(" sum ")" | "\frac" "{" sum "}" "{" sum "}"
//! ```

use super::tokens::Token;
use super::{Expression, Flaw, Node, Numbers};
use crate::limit::Limit;
use num_traits::{Signed, ToPrimitive};
use std::iter::Peekable;

/// Brackets and exponents inside one another. It keeps every recursion here shallow.
const NESTING: Limit = Limit::new(100, "nested brackets and exponents");
const EXPONENT: Limit = Limit::new(1_000_000, "for an exponent");

type Parsed = Result<Expression, Flaw>;

/// `end` is the length of the text.
pub fn parse(tokens: Vec<(usize, Token)>, end: usize) -> Parsed {
    let mut parser = Parser {
        tokens: tokens.into_iter().peekable(),
        end,
        depth: 0,
        names_read: 0,
    };
    let expression = parser.sum()?;
    match parser.tokens.next() {
        Some((offset, _)) => Err(Flaw::new(offset, "this bracket was never opened")),
        None => Ok(expression),
    }
}

struct Parser {
    tokens: Peekable<std::vec::IntoIter<(usize, Token)>>,
    end: usize,
    depth: usize,
    names_read: usize,
}

impl Expression {
    fn wrapped(self, node: impl FnOnce(Box<Self>) -> Node) -> Self {
        let offset = self.offset;
        let node = node(Box::new(self));
        Self { offset, node }
    }

    fn joined(mut items: Vec<Self>, node: fn(Vec<Self>) -> Node) -> Self {
        if items.len() == 1 {
            return items.remove(0);
        }
        let offset = items[0].offset;
        let node = node(items);
        Self { offset, node }
    }
}

impl Parser {
    fn peek(&mut self) -> Option<&Token> {
        self.tokens.peek().map(|(_, token)| token)
    }

    fn offset(&mut self) -> usize {
        self.tokens.peek().map_or(self.end, |(offset, _)| *offset)
    }

    fn take(&mut self, token: Token) -> bool {
        self.tokens.next_if(|(_, next)| *next == token).is_some()
    }

    fn nested(&mut self, part: fn(&mut Self) -> Parsed) -> Parsed {
        self.depth += 1;
        NESTING
            .allows(self.depth)
            .map_err(|limit| Flaw::of(self.offset(), limit))?;
        let parsed = part(self);
        self.depth -= 1;
        parsed
    }

    fn sum(&mut self) -> Parsed {
        let mut terms = vec![self.product()?];
        // The sign is left for `signed`.
        while matches!(self.peek(), Some(Token::Plus | Token::Minus)) {
            terms.push(self.product()?);
        }
        Ok(Expression::joined(terms, Node::Sum))
    }

    fn product(&mut self) -> Parsed {
        let mut factors = vec![self.signed()?];
        let mut follows_division = false;
        loop {
            let (offset, names_before) = (self.offset(), self.names_read);
            let refuse = |message: &str| Err(Flaw::new(offset, message));
            let factor = match self.peek() {
                Some(Token::Times | Token::Over) => {
                    follows_division = matches!(self.tokens.next(), Some((_, Token::Over)));
                    match self.signed()? {
                        divisor if follows_division => divisor.wrapped(Node::Inverse),
                        factor => factor,
                    }
                }
                Some(Token::Number(..)) => {
                    return refuse("an operator is missing before this number");
                }
                Some(Token::Name(_) | Token::Open(_) | Token::Frac) if follows_division => {
                    return refuse("this may be above or below the `/`; add brackets, or `*`");
                }
                Some(Token::Frac) => match self.power()? {
                    _ if self.names_read == names_before => {
                        return refuse("this may be a mixed number or a product; add `+` or `*`");
                    }
                    fraction => fraction,
                },
                Some(Token::Name(_) | Token::Open(_)) => self.power()?,
                _ => return Ok(Expression::joined(factors, Node::Product)),
            };
            factors.push(factor);
        }
    }

    fn signed(&mut self) -> Parsed {
        let mut is_negative = false;
        while let Some(sign @ (Token::Plus | Token::Minus)) = self.peek() {
            is_negative ^= *sign == Token::Minus;
            self.tokens.next();
        }
        Ok(match self.power()? {
            power if is_negative => power.wrapped(Node::Negative),
            power => power,
        })
    }

    fn power(&mut self) -> Parsed {
        let base = self.atom()?;
        let (offset, names_before) = (self.offset(), self.names_read);
        if !self.take(Token::Caret) {
            return Ok(base);
        }
        let exponent = self.nested(Self::signed)?;
        let refuse = |message: &str| Flaw::new(exponent.offset, message);
        if self.names_read > names_before {
            return Err(refuse("an exponent cannot hold a name"));
        }
        let value = exponent.evaluate(&mut Numbers::for_an_exponent(), &[])?;
        let value = value.as_integer();
        let value = value.ok_or_else(|| refuse("an exponent must be an integer"))?;
        let size = value
            .abs()
            .to_u32()
            .filter(|size| EXPONENT.allows(*size).is_ok());
        let too_large = || Flaw::of(exponent.offset, EXPONENT);
        let base = match base {
            base if value.is_negative() => base.wrapped(Node::Inverse),
            base => base,
        };
        let node = Node::Power(Box::new(base), size.ok_or_else(too_large)?);
        Ok(Expression { offset, node })
    }

    fn atom(&mut self) -> Parsed {
        let offset = self.offset();
        let node = match self.tokens.next().map(|(_, token)| token) {
            Some(Token::Number(n, 0)) => Node::Number(n),
            Some(Token::Number(n, tens)) => {
                EXPONENT
                    .allows(tens.unsigned_abs())
                    .map_err(|limit| Flaw::of(offset, limit))?;
                let [n, ten] = [n, 10.into()].map(|n| Expression {
                    offset,
                    node: Node::Number(n),
                });
                let power = ten.wrapped(|ten| Node::Power(ten, tens.unsigned_abs() as u32));
                Node::Product(vec![
                    n,
                    if tens < 0 {
                        power.wrapped(Node::Inverse)
                    } else {
                        power
                    },
                ])
            }
            Some(Token::Name(index)) => {
                self.names_read += 1;
                Node::Name(index)
            }
            Some(Token::Open(closer)) => return self.bracketed(offset, closer),
            Some(Token::Frac) => {
                Node::Product(vec![self.braced()?, self.braced()?.wrapped(Node::Inverse)])
            }
            _ => return Err(Flaw::new(offset, "a value is missing here")),
        };
        Ok(Expression { offset, node })
    }

    fn braced(&mut self) -> Parsed {
        let offset = self.offset();
        if !self.take(Token::Open('}')) {
            return Err(Flaw::new(offset, "`\\frac` needs two parts in braces"));
        }
        self.bracketed(offset, '}')
    }

    fn bracketed(&mut self, opened: usize, closer: char) -> Parsed {
        let inside = self.nested(Self::sum)?;
        match self.tokens.next() {
            Some((_, token)) if token == Token::Close(closer) => Ok(inside),
            Some((offset, _)) => Err(Flaw::new(offset, format!("expected `{closer}`"))),
            None => Err(Flaw::new(opened, "this bracket is never closed")),
        }
    }
}
