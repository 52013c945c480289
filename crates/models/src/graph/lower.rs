//! Resolves the names in an expression tree and adds it to a graph.

mod calls;

use super::{Binary, Graph, Node};
use crate::limits::{MAX_DEPTH, MAX_OPERATIONS};
use crate::{Expr, ExprKind, InputError, Name, Operator, Rational, Span};
pub(crate) use calls::is_reserved;
use std::collections::{HashMap, HashSet};

/// A named formula, possibly with arguments, that is written out wherever it is used.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Definition {
    pub name: Name,
    pub arguments: Vec<Name>,
    pub body: Expr,
}

impl Definition {
    pub fn new(name: Name, arguments: Vec<Name>, body: Expr) -> Self {
        Self {
            name,
            arguments,
            body,
        }
    }
}

/// Formulas by name.
pub type Definitions = HashMap<Name, Definition>;

/// Gives meaning to the names and calls that are neither built in nor formulas.
pub trait Scope: Sized {
    /// The node for a bare name, or `None` if the scope does not know it.
    fn name(lowering: &mut Lowering<'_, Self>, name: &Name, span: &Span) -> Option<Node>;

    /// The node for `call`, which is `name(arguments)`, or `None` if the scope does not know it.
    fn call(
        lowering: &mut Lowering<'_, Self>,
        name: &Name,
        arguments: &[Expr],
        call: &Expr,
    ) -> Option<Node>;

    /// The names to suggest in place of an unknown one.
    fn known_names(&self) -> Vec<Name>;

    /// The functions to suggest, beyond those built in.
    fn known_functions(&self) -> Vec<&'static str> {
        Vec::new()
    }

    /// The error for an unknown name that stands for something which is not supported.
    #[doc(hidden)]
    fn refusal(&self, _name: &Name, _span: &Span) -> Option<InputError> {
        None
    }
}

/// Adds expressions to a graph. It collects errors and carries on, so that they come together.
pub struct Lowering<'a, S> {
    pub graph: Graph,
    pub scope: S,
    pub errors: Vec<InputError>,
    definitions: &'a Definitions,
    bindings: Vec<(Name, Node)>,
    expanding: Vec<Name>,
    expanded: HashMap<(Name, Vec<Node>), Node>,
    /// Written numbers, each with the one that stands in for it.
    numbers: Vec<[Rational; 2]>,
    /// Whether a condition may stand for 0 or 1, and the nodes that do.
    pub(crate) counts_conditions: bool,
    conditions: HashSet<Node>,
    depth: usize,
    operations: usize,
}

impl<'a, S: Scope> Lowering<'a, S> {
    pub fn new(definitions: &'a Definitions, scope: S) -> Self {
        Self {
            graph: Graph::default(),
            scope,
            errors: Vec::new(),
            definitions,
            bindings: Vec::new(),
            expanding: Vec::new(),
            expanded: HashMap::new(),
            numbers: Vec::new(),
            counts_conditions: false,
            conditions: HashSet::new(),
            depth: 0,
            operations: 0,
        }
    }

    /// Records an error, and gives a node to carry on with.
    pub fn fail(&mut self, error: InputError) -> Node {
        if self.errors.len() < 100 && !self.errors.contains(&error) {
            self.errors.push(error);
        }
        Graph::ONE
    }

    /// Runs `action` where the scope gives names another meaning, so no earlier expansion is reused.
    #[doc(hidden)]
    pub fn afresh<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        let earlier = std::mem::take(&mut self.expanded);
        let result = action(self);
        self.expanded = earlier;
        result
    }

    /// Runs `action` with the second number of each pair read wherever the first is written.
    #[doc(hidden)]
    pub fn with_numbers<T>(
        &mut self,
        numbers: Vec<[Rational; 2]>,
        action: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let earlier = std::mem::replace(&mut self.numbers, numbers);
        let result = self.afresh(action);
        self.numbers = earlier;
        result
    }

    /// Lowers `expr` with `name` standing for `value`.
    pub fn lower_with(&mut self, expr: &Expr, name: &Name, value: Node) -> Node {
        self.bindings.push((name.clone(), value));
        let node = self.lower(expr);
        self.bindings.pop();
        node
    }

    /// Lowers an expression that was written elsewhere: it sees `bindings`, and none of those here.
    #[doc(hidden)]
    pub fn lower_apart(&mut self, expr: &Expr, bindings: Vec<(Name, Node)>) -> Node {
        let outer = std::mem::replace(&mut self.bindings, bindings);
        let node = self.lower(expr);
        self.bindings = outer;
        node
    }

    pub fn lower(&mut self, expr: &Expr) -> Node {
        self.guarded(&expr.span, |this| this.lower_kind(expr))
            .unwrap_or(Graph::ONE)
    }

    /// Runs one level of a recursion, unless that would pass a limit.
    pub fn guarded<T>(&mut self, span: &Span, action: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.operations > MAX_OPERATIONS {
            return None;
        }
        self.operations += 1;
        if self.depth > MAX_DEPTH || self.operations > MAX_OPERATIONS {
            self.operations = usize::MAX;
            let message = format!(
                "with its formulas written out, this passes the limit of {MAX_OPERATIONS} operations or {MAX_DEPTH} levels"
            );
            self.fail(InputError::new(span.clone(), message));
            return None;
        }
        self.depth += 1;
        let result = action(self);
        self.depth -= 1;
        Some(result)
    }

    fn lower_kind(&mut self, expr: &Expr) -> Node {
        match &expr.kind {
            ExprKind::Number(value) => {
                let replaced = self.numbers.iter().find(|[old, _]| old == value);
                self.graph
                    .number(replaced.map_or(value, |[_, new]| new).clone())
            }
            ExprKind::Name(name) => self.name(name, &expr.span),
            ExprKind::Call(name, arguments) => self.call(name, arguments, expr),
            ExprKind::Negate(inner) => {
                let inner = self.lower(inner);
                self.graph.negate(inner)
            }
            ExprKind::Binary(operator, left, right)
                if let Some(operation) = arithmetic(*operator) =>
            {
                let (left, right) = (self.lower(left), self.lower(right));
                self.graph.binary(operation, left, right)
            }
            _ if self.counts_conditions => {
                let node = self.indicator(expr);
                self.conditions.insert(node);
                node
            }
            _ => self.fail(InputError::new(
                expr.span.clone(),
                "expected a number, found a condition",
            )),
        }
    }

    /// 1 where a comparison, or a combination of conditions, holds, and otherwise 0.
    fn indicator(&mut self, expr: &Expr) -> Node {
        match &expr.kind {
            ExprKind::Binary(Operator::Compare(relation), left, right) => {
                let (left, right) = (self.lower(left), self.lower(right));
                self.graph.compare(*relation, left, right)
            }
            ExprKind::Binary(operator, left, right) => {
                let (first, second) = (self.condition(left), self.condition(right));
                match operator {
                    Operator::And => self.graph.choose(first, second, Graph::ZERO),
                    _ => self.graph.choose(first, Graph::ONE, second),
                }
            }
            ExprKind::Not(inner) => {
                let inner = self.condition(inner);
                self.graph.not(inner)
            }
            ExprKind::Number(_) | ExprKind::Name(_) | ExprKind::Call(..) | ExprKind::Negate(_) => {
                self.condition(expr)
            }
        }
    }

    /// Lowers what must be a condition, to 0 or 1.
    pub(crate) fn condition(&mut self, expr: &Expr) -> Node {
        let (outer, faults) = (
            std::mem::replace(&mut self.counts_conditions, true),
            self.errors.len(),
        );
        let node = self.lower(expr);
        self.counts_conditions = outer;
        if self.conditions.contains(&node) || self.errors.len() > faults {
            node
        } else {
            self.fail(InputError::new(
                expr.span.clone(),
                "expected a condition, such as `t < 5`",
            ))
        }
    }

    fn name(&mut self, name: &Name, span: &Span) -> Node {
        if let Some((_, node)) = self.bindings.iter().rfind(|(bound, _)| bound == name) {
            *node
        } else if let Some(node) = S::name(self, name, span) {
            node
        } else if let Some(definition) = self.definitions.get(name) {
            self.expand(definition, &[], span)
        } else if name.key() == "pi" {
            self.graph.pi()
        } else {
            let error = self.unknown("name", name, span);
            self.fail(error)
        }
    }

    fn call(&mut self, name: &Name, arguments: &[Expr], call: &Expr) -> Node {
        if let Some(definition) = self
            .definitions
            .get(name)
            .filter(|found| !found.arguments.is_empty())
        {
            return self.expand(definition, arguments, &call.span);
        }
        if let Some(node) = S::call(self, name, arguments, call) {
            return node;
        }
        let is_name = !is_reserved(name) && (name.key() == "pi" || self.names().contains(name));
        let error = match (!is_name)
            .then(|| self.built_in(name, arguments, call))
            .flatten()
        {
            Some(Ok(node)) => return node,
            Some(Err(error)) => error,
            None if is_name => InputError::new(
                call.span.clone(),
                format!("`{name}` is not a function: a product needs `*`"),
            )
            .help(format!(
                "write `{}`",
                call.to_string().replacen('(', "*(", 1)
            )),
            None => self.unknown("function", name, &call.span),
        };
        self.fail(error)
    }

    fn expand(&mut self, definition: &'a Definition, arguments: &[Expr], span: &Span) -> Node {
        let name = &definition.name;
        if arguments.len() != definition.arguments.len() {
            let message = format!(
                "`{name}` takes {}",
                crate::counted(definition.arguments.len(), "argument")
            );
            return self.fail(InputError::new(span.clone(), message));
        }
        let values: Vec<Node> = arguments
            .iter()
            .map(|argument| self.lower(argument))
            .collect();
        let key = (name.clone(), values);
        if let Some(node) = self.expanded.get(&key) {
            return *node;
        }
        if self.expanding.contains(name) {
            return self.fail(InputError::new(
                span.clone(),
                format!("`{name}` is defined in terms of itself"),
            ));
        }
        let bindings = definition
            .arguments
            .iter()
            .cloned()
            .zip(key.1.iter().copied())
            .collect();
        self.expanding.push(name.clone());
        let value = self.lower_apart(&definition.body, bindings);
        self.expanding.pop();
        self.expanded.insert(key, value);
        value
    }

    pub(crate) fn names(&self) -> Vec<Name> {
        let mut formulas: Vec<Name> = self.definitions.keys().cloned().collect();
        formulas.sort_by(|a, b| a.key().cmp(b.key()));
        let bound = self.bindings.iter().map(|(name, _)| name.clone());
        bound
            .chain(self.scope.known_names())
            .chain(formulas)
            .collect()
    }

    fn unknown(&self, what: &str, name: &Name, span: &Span) -> InputError {
        if let Some(error) = self.scope.refusal(name, span) {
            return error;
        }
        let names = self.names();
        let mut known: Vec<&str> = names.iter().map(Name::as_str).collect();
        let product = known.iter().find_map(|left| {
            let right = name.as_str().strip_prefix(left)?;
            known
                .contains(&right)
                .then(|| format!("a product needs `*`: write `{left}*{right}`"))
        });
        if what == "function" {
            known.extend(self.scope.known_functions());
            known.extend(calls::names());
        }
        let error = InputError::unknown(span.clone(), what, name.as_str(), known);
        match product {
            Some(help) => error.help(help),
            None if name.key() == "e" => error.help("write `exp(x)` for the exponential function"),
            None => error,
        }
    }
}

fn arithmetic(operator: Operator) -> Option<Binary> {
    match operator {
        Operator::Add => Some(Binary::Add),
        Operator::Subtract => Some(Binary::Subtract),
        Operator::Multiply => Some(Binary::Multiply),
        Operator::Divide => Some(Binary::Divide),
        Operator::Power => Some(Binary::Power),
        _ => None,
    }
}
