//! How reports show the names of a paper.

use crate::file::Symbol;
use crate::kinds::shared::Reader;
use lagcheck_models::{Definition, Expr, InputError, Name};

#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Notation {
    pub symbols: Vec<(Name, Symbol)>,
    pub meanings: Vec<(Name, String)>,
    /// The formulas and hypotheses that are written out.
    pub abbreviations: Vec<Name>,
    /// Each named point, with an expression for each state.
    pub points: Vec<(Name, Vec<(Name, Expr)>)>,
}

impl Reader<'_> {
    pub(super) fn notation(&mut self, definitions: &[Definition]) -> Notation {
        let file = self.file;
        let defined: Vec<Name> = definitions
            .iter()
            .map(|definition| definition.name.clone())
            .collect();
        let mut notation = Notation::default();
        for (name, text) in &file.symbols.0 {
            let symbol = Symbol::parse(&text.text).map_err(|error| {
                InputError::new(text.span.clone(), error.to_string())
                    .help(r"write it as in `x_1^*`, `\tau_{0}`, `\bar{E}` or `\mathrm{max}`")
            });
            notation.symbols.extend(
                self.keep(symbol)
                    .map(|symbol| (Name::new(&name.text), symbol)),
            );
        }
        let models = self.models.iter().map(|model| model.instance.model());
        let quantities: Vec<Name> = models
            .flat_map(|model| [model.states(), model.parameters()].concat())
            .chain([Name::new("t")])
            .chain(defined.iter().cloned())
            .collect();
        for (name, meaning) in &file.meanings.0 {
            let found = self.find("name", name, &quantities);
            notation
                .meanings
                .extend(found.map(|index| (quantities[index].clone(), meaning.text.clone())));
        }
        for name in file.abbreviations.items() {
            let found = self.find("formula or hypothesis", name, &defined);
            notation
                .abbreviations
                .extend(found.map(|index| defined[index].clone()));
        }
        for (name, bindings) in &self.vocabulary.points {
            let components = bindings
                .iter()
                .map(|binding| (binding.name.clone(), binding.value.clone()));
            notation.points.push((name.clone(), components.collect()));
        }
        notation
    }
}
