//! The models of a paper, its parameter values and its notation.

use super::block::{Block, Line};
use super::sheet::Sheet;
use crate::math::{Atom, Row};
use crate::prose::Prose;
use lagcheck_claims::{Example, NamedModel};
use lagcheck_models::{Binding, Definition, Event, Expr, Name};

fn lines(formulas: impl Iterator<Item = Row>) -> Block<'static> {
    Block::Lines(
        formulas
            .map(|formula| Line { label: "", formula })
            .collect(),
    )
}

impl<'a> Sheet<'a> {
    fn equations(&self, model: &NamedModel) -> Block<'a> {
        let equations = &model.instance.model().source().equations;
        let equation = |line: &Binding| {
            let of = |name: Row| [vec![Atom::upright("d")], name].concat();
            let rate = Atom::Fraction(
                of(self.typesetter.name(&line.name)),
                of(vec![Atom::Letter('t')]),
            );
            [
                vec![rate, Atom::wide('=')],
                self.typesetter.display(&line.value),
            ]
            .concat()
        };
        let is_used = |definition: &&Definition| {
            equations
                .iter()
                .any(|line| line.value.names().contains(&&definition.name))
        };
        let used = self
            .named_definitions()
            .filter(is_used)
            .map(|definition| self.definition(definition));
        lines(equations.iter().map(equation).chain(used))
    }

    fn named_definitions(&self) -> impl Iterator<Item = &'a Definition> {
        self.checked
            .paper
            .definitions
            .iter()
            .filter(|definition| !self.typesetter.is_abbreviation(&definition.name))
    }

    fn example(&self, example: &Example) -> Prose {
        let label = if example.is_reconstruction {
            " (a reconstruction, not the printed values)"
        } else {
            ""
        };
        let values = Prose::from(example.name.as_str()).strong()
            + label
            + ": "
            + self.typesetter.settings(&example.settings);
        Prose::joined([values + ".", self.prose(example.note.as_ref())], " ")
    }

    fn binding(&self, line: &Binding) -> Prose {
        Prose::from(
            [
                self.typesetter.name(&line.name),
                vec![Atom::wide('=')],
                self.typesetter.inline(&line.value),
            ]
            .concat(),
        )
    }

    /// The start, if it is given, and the events.
    fn schedule(&self, model: &NamedModel) -> Block<'a> {
        let (source, inline) = (model.instance.model().source(), |expr: &Expr| {
            Prose::from(self.typesetter.inline(expr))
        });
        let event = |event: &Event| {
            let parts = [
                ("at", &event.at[..]),
                ("every", event.every.as_slice()),
                ("until", event.until.as_slice()),
                ("when", event.when.as_slice()),
            ];
            let parts = parts.into_iter().filter(|(_, values)| !values.is_empty());
            let times = parts.map(|(word, values)| {
                Prose::from(word) + " " + Prose::joined(values.iter().map(inline), ", ")
            });
            Prose::from("Event").strong()
                + " "
                + Prose::joined(times, " ")
                + ": set "
                + Prose::joined(event.set.iter().map(|line| self.binding(line)), ", ")
                + "."
        };
        let start = source
            .start
            .iter()
            .map(|time| Prose::from("Initial time").strong() + ": " + inline(time) + ".");
        Block::List(start.chain(source.events.iter().map(event)).collect())
    }

    fn parameters(&self) -> Block<'a> {
        let paper = &self.checked.paper;
        let source = paper.model().model().source();
        let usual = [
            ("Unless set otherwise", &source.parameters),
            ("History", &source.history),
        ]
        .into_iter()
        .filter(|(_, lines)| !lines.is_empty());
        let usual = usual.map(|(label, lines)| {
            Prose::from(label).strong()
                + ": "
                + Prose::joined(lines.iter().map(|line| self.binding(line)), ", ")
                + "."
        });
        let examples = paper
            .examples
            .iter()
            .filter(|example| !example.settings.is_empty());
        Block::List(
            usual
                .chain(examples.map(|example| self.example(example)))
                .collect(),
        )
    }

    fn points(&self) -> impl Iterator<Item = Row> {
        let point = |(name, components): &(Name, Vec<(Name, lagcheck_models::Expr)>)| {
            let equations = components.iter().map(|(state, value)| {
                [
                    self.typesetter.name(state),
                    vec![Atom::wide('=')],
                    self.typesetter.display(value),
                ]
                .concat()
            });
            [
                self.typesetter.name(name),
                vec![Atom::words(": ")],
                equations.collect::<Vec<_>>().join(&Atom::words(", ")),
            ]
            .concat()
        };
        self.checked.paper.notation.points.iter().map(point)
    }

    pub(super) fn models(&self) -> Vec<Block<'a>> {
        let paper = &self.checked.paper;
        let title = |model: &NamedModel| self.prose(model.title.as_ref().unwrap_or(&model.name));
        let meanings = paper.notation.meanings.iter().map(|(name, meaning)| {
            Prose::from(self.typesetter.name(name)) + ": " + self.prose(meaning)
        });
        let further = paper.models[1..].iter().flat_map(|model| {
            [
                Block::Paragraph(title(model).closed()),
                self.equations(model),
                self.schedule(model),
            ]
        });
        let (hypotheses, formulas): (Vec<_>, Vec<_>) = self
            .named_definitions()
            .partition(|definition| self.typesetter.is_condition(&definition.body));
        let [hypotheses, formulas] = [hypotheses, formulas].map(|all| {
            all.into_iter()
                .map(|definition| self.definition(definition))
                .collect::<Vec<_>>()
        });
        let mut blocks = vec![
            Block::Paragraph(self.prose(paper.models[0].title.as_ref()).closed()),
            self.equations(&paper.models[0]),
            self.schedule(&paper.models[0]),
            Block::Aside(Prose::joined(meanings, "; ").closed()),
        ];
        if !hypotheses.is_empty() {
            blocks.extend([
                Block::heading(3, "Hypotheses"),
                lines(hypotheses.into_iter()),
            ]);
        }
        blocks.extend([
            Block::Fold(
                "Formulas and points",
                vec![lines(formulas.into_iter().chain(self.points()))],
            ),
            Block::Fold("Further models", further.collect()),
        ]);
        if let Some(values) = Some(self.parameters()).filter(|values| !values.is_empty()) {
            blocks.extend([Block::heading(3, "Parameter values"), values]);
        }
        blocks
    }
}
