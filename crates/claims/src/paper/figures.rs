//! Reads the figures that a file declares.

use super::claim::Claim;
use super::figure::{Figure, Near, Plot, Variant};
use crate::file::{Entries, Text, layout, optional};
use crate::kinds::shared::{Reader, all, floats};
use lagcheck_models::Instance;

const MAX_VARIANTS: usize = 24;

impl Reader<'_> {
    pub(super) fn figure(&mut self, figure: &layout::Figure, claims: &[Claim]) -> Option<Figure> {
        let id = &figure.id;
        if id.text.len() > 80
            || !id.text.starts_with(char::is_alphanumeric)
            || !id
                .text
                .chars()
                .all(|letter| letter.is_ascii_alphanumeric() || "-_.".contains(letter))
        {
            return self.fail(
                id,
                "a figure's id names a file: use up to 80 ASCII letters, digits, `-`, `_` and `.`",
            );
        } else if figure.variants.len() > MAX_VARIANTS {
            return self.fail(
                id,
                format!("the figure passes the limit of {MAX_VARIANTS} variants"),
            );
        }
        let keys = [
            ("time_series", figure.time_series.is_some()),
            ("phase", figure.phase.is_some()),
            ("isoclines", figure.isoclines.is_some()),
            ("spectrum", figure.spectrum.is_some()),
            ("rightmost", figure.rightmost.is_some()),
            ("curves", figure.curves.is_some()),
            ("chart", figure.chart.is_some()),
            ("sweep", figure.sweep.is_some()),
        ];
        let (_, prepared) = self
            .only_kind(id, &keys)
            .zip(self.prepare(figure.setting.model.as_ref(), &figure.setting))?;
        let variant = |set: &Entries| {
            Some(Variant {
                settings: set.written(),
                instance: self.apply(&prepared, set)?.instance,
            })
        };
        let sole = [Entries::default()];
        let variants = all(if figure.variants.is_empty() {
            &sole[..]
        } else {
            &figure.variants
        }
        .iter()
        .map(variant));
        let plot = self.plot(figure, &prepared.instance, claims)?;
        Some(Figure {
            id: id.text.clone(),
            place: optional(&figure.place),
            caption: optional(&figure.caption),
            assumed: optional(&figure.assumed),
            label: figure
                .curves
                .as_ref()
                .and_then(|curves| optional(&curves.label)),
            variants: variants?,
            plot,
        })
    }

    fn plot(
        &mut self,
        figure: &layout::Figure,
        instance: &Instance,
        claims: &[Claim],
    ) -> Option<Plot> {
        let names = instance.model().states();
        Some(
            if let Some(trajectory) = figure.time_series.as_ref().or(figure.phase.as_ref()) {
                self.require_history(instance, &figure.id)?;
                let origin = instance.start().to_f64();
                let start = trajectory.from.clone().unwrap_or(Text {
                    text: origin.to_string(),
                    ..trajectory.until.clone()
                });
                let [from, until] = self.range(instance, &[start, trajectory.until.clone()])?;
                let chosen = all(trajectory
                    .states
                    .items()
                    .iter()
                    .map(|name| self.find("state", name, names)))?;
                let states = if chosen.is_empty() {
                    (0..names.len()).collect()
                } else {
                    chosen
                };
                match (figure.phase.is_some(), states.as_slice()) {
                    _ if from < origin => return self.too_early(&figure.id, origin),
                    (false, _) => Plot::TimeSeries {
                        from,
                        until,
                        states,
                    },
                    (true, [x, y, ..]) => Plot::Phase {
                        from,
                        until,
                        states: [*x, *y],
                    },
                    (true, _) => return self.fail(&figure.id, "a phase portrait needs two states"),
                }
            } else if let Some(ranges) = &figure.isoclines {
                let mut ranges = all(ranges.0.iter().map(|(name, ends)| {
                    self.find("state", name, names)
                        .zip(self.range(instance, ends))
                }))?;
                ranges.sort_by_key(|(state, _)| *state);
                match (ranges.as_slice(), names.len()) {
                    ([(_, x), (_, y)], 2) => Plot::Isoclines { ranges: [*x, *y] },
                    _ => {
                        return self.fail(
                            &figure.id,
                            "isoclines need a model of two states, and a range for each",
                        );
                    }
                }
            } else if let Some(spectrum) = &figure.spectrum {
                Plot::Spectrum {
                    near: self.guess(instance, &spectrum.near)?,
                    count: spectrum.count.unwrap_or(12),
                }
            } else if let Some(layout::Rightmost { line, mark }) = &figure.rightmost {
                let printed = mark.as_ref().map_or(Some(None), |id| {
                    self.printed_hopf_value(id, claims).map(Some)
                });
                let (variation, near) = self
                    .variation(instance, &line.axis)
                    .zip(self.guess(instance, &line.near))?;
                Plot::Rightmost {
                    variation,
                    near,
                    points: line.points.unwrap_or(121),
                    printed: printed?,
                }
            } else if let Some(curves) = &figure.curves {
                let formulas = all(curves.of.0.iter().map(|(label, text)| {
                    Some((label.text.clone(), self.formula(instance, text)?.1))
                }));
                Plot::Curves {
                    variation: self.variation(instance, &curves.axis)?,
                    curves: formulas?,
                }
            } else if let Some(plane) = &figure.chart {
                let (x, y) = self
                    .variation(instance, &plane.x)
                    .zip(self.variation(instance, &plane.y))?;
                Plot::Chart {
                    axes: [x, y],
                    near: self.guess(instance, &plane.near)?,
                    points: plane.points.unwrap_or(100),
                }
            } else {
                let layout::Diagram { line, state } = figure.sweep.as_ref()?;
                let state = state
                    .as_ref()
                    .map_or(Some(0), |name| self.find("state", name, names));
                let (variation, near) = self
                    .variation(instance, &line.axis)
                    .zip(self.guess(instance, &line.near))?;
                Plot::Sweep {
                    variation,
                    near,
                    points: line.points.unwrap_or(61),
                    state: state?,
                }
            },
        )
    }

    fn guess(&mut self, instance: &Instance, near: &Entries) -> Option<Near> {
        self.near(instance, near).as_ref().map(floats)
    }

    fn printed_hopf_value(&mut self, id: &Text, claims: &[Claim]) -> Option<(String, f64)> {
        let found = claims
            .iter()
            .find(|claim| claim.description.id == id.text)
            .and_then(|claim| {
                let printed = claim.kind.printed_value()?;
                Some((printed.text.clone(), printed.number()?))
            });
        // A claim that could not be read has raised its own error.
        let is_unread = claims.len() < self.file.claims().count();
        found.or_else(|| {
            if is_unread {
                None
            } else {
                self.fail(
                    id,
                    "expected the id of a claim that prints the parameter's value",
                )
            }
        })
    }
}
