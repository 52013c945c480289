//! The functions of claims that read best in words. `{0}` stands for the first argument.

pub(super) struct Phrase {
    pub(super) function: &'static str,
    /// For each number of arguments, from the least.
    templates: &'static [&'static str],
    /// For a condition: the verb, and what it becomes when the condition is denied.
    pub(super) denial: Option<(&'static str, &'static str)>,
}

const fn quantity(function: &'static str, templates: &'static [&'static str]) -> Phrase {
    Phrase {
        function,
        templates,
        denial: None,
    }
}

const fn condition(
    function: &'static str,
    templates: &'static [&'static str],
    verb: &'static str,
    denied: &'static str,
) -> Phrase {
    Phrase {
        function,
        templates,
        denial: Some((verb, denied)),
    }
}

#[rustfmt::skip]
const PHRASES: &[Phrase] = &[
    quantity("round", &["{0} to {1} decimals"]),
    quantity("positive_root", &["the positive root {1} of {0}", "positive root number {2} of {0} in {1}"]),
    quantity("positive_root_count", &["the number of positive roots {1} of {0}"]),
    quantity("equilibrium_count", &["the number of equilibria"]),
    quantity("interior_count", &["the number of positive equilibria"]),
    quantity("hurwitz", &["the Hurwitz determinant of order {1} at {0}"]),
    quantity("unstable_roots", &["the number of unstable roots at {0}"]),
    quantity("rightmost", &["the largest real part of a root at {0}"]),
    quantity("crossing_count", &["the number of crossings of {0} in {1}", "the number of crossings of {0} for {1} from {2} to {3}"]),
    quantity("first_crossing", &["the first Hopf value of {1} at {0}", "the first Hopf value of {1} from {2} to {3} at {0}"]),
    quantity("crossing_frequency", &["the frequency of the first crossing of {0} in {1}", "the frequency of the first crossing of {0} for {1} from {2} to {3}"]),
    quantity("crossing_speed", &["the speed of the first crossing of {0} in {1}", "the speed of the first crossing of {0} for {1} from {2} to {3}"]),
    quantity("crossing_drift", &["the drift in frequency at the first crossing of {0} in {1}", "the drift in frequency at the first crossing of {0} for {1} from {2} to {3}"]),
    quantity("previous", &["the last {0}"]),
    condition("is_equilibrium", &["{0} is an equilibrium"], " is ", " is not "),
    condition("stable", &["{0} is stable"], " is ", " is not "),
    condition("unstable", &["{0} is unstable"], " is ", " is not "),
    condition("stable_for_all", &["{0} is stable for every {1}", "{0} is stable for every {1} from {2} to {3}"], " is ", " is not "),
    condition("converges_to", &["the solution tends to {0}"], "tends", "does not tend"),
    condition("dies_out", &["{0} dies out"], "dies", "does not die"),
    condition("permanent", &["every state persists"], "every", "not every"),
    condition("bounded", &["the solution is bounded"], " is ", " is not "),
    condition("stays_positive", &["no state turns negative"], "no state", "a state"),
    condition("oscillates", &["the solution tends to a cycle"], "tends", "does not tend"),
];

pub(super) fn find(function: &str) -> Option<&'static Phrase> {
    PHRASES.iter().find(|phrase| phrase.function == function)
}

impl Phrase {
    pub(super) fn template(&self, arguments: usize) -> Option<&'static str> {
        let fits = |template: &&str| template.matches('{').count() == arguments;
        self.templates.iter().copied().find(fits)
    }
}
