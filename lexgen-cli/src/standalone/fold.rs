//! Does to the source what the optimizer would do to the code: `tables.uses(Part::X)` becomes
//! a constant, and the branches that it rules out go. So does all of each doc comment
//! but its summary, since its examples would run as the user's doctests.

use std::collections::HashMap;
use std::mem;

use syn::visit_mut::{self, VisitMut};
use syn::{parse_quote, Attribute, BinOp, Block, Expr, ExprLit, Item, Lit, Stmt, UnOp};

use super::load::string_attribute;

/// `parts` is the sum of the `Part`s that the lexer uses.
pub fn fold(items: &mut [Item], parts: u32) {
    let mut fold = Fold { used: HashMap::new() };
    fold.read_parts(items, parts);
    items.iter_mut().for_each(|item| fold.visit_item_mut(item));
}

struct Fold {
    /// Whether each variant of `Part` is used.
    used: HashMap<String, bool>,
}

impl Fold {
    fn read_parts(&mut self, items: &[Item], parts: u32) {
        for item in items {
            match item {
                Item::Mod(syn::ItemMod { content: Some((_, items)), .. }) => {
                    self.read_parts(items, parts);
                }
                Item::Enum(part) if part.ident == "Part" => {
                    self.used.extend(part.variants.iter().filter_map(|variant| {
                        let bit = number(&variant.discriminant.as_ref()?.1)?;
                        Some((variant.ident.to_string(), parts & bit != 0))
                    }));
                }
                _ => {}
            }
        }
    }

    /// A simpler form of an expression whose operands are folded already.
    fn simplify(&self, expr: &Expr) -> Option<Expr> {
        let literal = |truth: bool| parse_quote!(#truth);
        match expr {
            Expr::MethodCall(call) if call.method == "uses" => {
                let Expr::Path(part) = call.args.first()? else { return None };
                self.used.get(&part.path.segments.last()?.ident.to_string()).copied().map(literal)
            }
            Expr::Paren(inner) => truth(&inner.expr).map(literal),
            Expr::Unary(not) if matches!(not.op, UnOp::Not(_)) => Some(literal(!truth(&not.expr)?)),
            Expr::Binary(both) => {
                let decisive = match both.op {
                    BinOp::And(_) => false,
                    BinOp::Or(_) => true,
                    _ => return None,
                };
                let kept = match (truth(&both.left), truth(&both.right)) {
                    (Some(left), _) if left == decisive => &both.left,
                    (Some(_), _) => &both.right,
                    // The left operand may have effects, so a decisive right one cannot drop it.
                    (None, Some(right)) if right != decisive => &both.left,
                    (None, _) => return None,
                };
                Some((**kept).clone())
            }
            Expr::If(choice) if choice.attrs.is_empty() => {
                let block = &choice.then_branch;
                Some(match (truth(&choice.cond)?, &choice.else_branch) {
                    (true, _) => parse_quote!(#block),
                    (false, Some((_, otherwise))) => (**otherwise).clone(),
                    (false, None) => parse_quote!({}),
                })
            }
            _ => None,
        }
    }
}

impl VisitMut for Fold {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        visit_mut::visit_expr_mut(self, expr);
        if let Some(simpler) = self.simplify(expr) {
            *expr = simpler;
        }
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        visit_mut::visit_block_mut(self, block);
        for statement in mem::take(&mut block.stmts) {
            match statement {
                Stmt::Expr(Expr::Block(inner), _) if needs_no_braces(&inner) => {
                    block.stmts.extend(inner.block.stmts);
                }
                other => block.stmts.push(other),
            }
        }
    }

    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        // rustc does not know these under `no_implicit_prelude`.
        attributes.retain(|attr| attr.path().segments[0].ident != "diagnostic");
        let mut in_summary = true;
        attributes.retain(|attr| {
            string_attribute(attr, "doc").is_none_or(|line| {
                in_summary &= !line.trim().is_empty();
                in_summary
            })
        });
    }
}

fn truth(expr: &Expr) -> Option<bool> {
    let Expr::Lit(ExprLit { lit: Lit::Bool(truth), .. }) = expr else { return None };
    Some(truth.value)
}

fn number(expr: &Expr) -> Option<u32> {
    match expr {
        Expr::Lit(ExprLit { lit: Lit::Int(number), .. }) => number.base10_parse().ok(),
        Expr::Binary(shift) if matches!(shift.op, BinOp::Shl(_)) => {
            number(&shift.left)?.checked_shl(number(&shift.right)?)
        }
        _ => None,
    }
}

/// Whether a block declares nothing and has no value.
fn needs_no_braces(block: &syn::ExprBlock) -> bool {
    let ends = |statement: &Stmt| matches!(statement, Stmt::Expr(_, Some(_)));
    block.attrs.is_empty() && block.label.is_none() && block.block.stmts.iter().all(ends)
}
