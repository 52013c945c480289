# A paper for lagcheck. Put in your model and claims, then run `lagcheck check` on this file.
# `lagcheck schema` prints a JSON Schema with which an editor can complete and explain every key.
format: 1
source:
  title: A delayed logistic equation
  authors: [Hutchinson]
  year: 1948

model:
  equations:                   # state: its derivative. Write every product with *.
    x: r*x*(1 - x(t - tau)/K)
  parameters: {r: 1/2, K: 10, tau: 1}    # exact: 1/3 is a third
  history: {x: 0.1}            # for t <= 0; it may depend on t
  domain: nonnegative          # or real

formulas:                      # the paper's own formulas, by name
  tau0: pi/(2*r)

symbols: {interior: E^*}       # how the report shows a name
meanings: {x: density}         # for the axes of figures

claims:
  - section: 2. Stability      # a heading for the claims that follow

  # Type numbers as printed: 1.0000 claims four decimals, and 10 is exact.
  - id: steady-state
    where: Section 2
    equilibrium: {near: {x: 10}}
    printed: {x: 10}

  # The first Hopf point in a range, beside the paper's formula for it.
  - id: first-hopf
    set: {r: 1}
    hopf: {vary: tau, range: [0, 5]}
    formula: {tau: tau0}
    printed: {tau: 1.5708, omega: 1.0000, criticality: supercritical}

  # What a figure shows.
  - id: settles
    long_run: {}
    printed: {fate: equilibrium, x: 10}

  # A theorem. lagcheck tries to prove it, and otherwise looks for a counterexample.
  - id: stable-below-threshold
    statement:
      given: tau < tau0
      then: stable(interior)

  # A wrong number passes once it is documented. What is given as correct is checked too.
  - id: margin
    value: pi/2 - r*tau
    printed: 1.08
    discrepancy:
      title: The margin is misprinted
      kind: misprint
      correct: 1.0708
      conclusion: stands       # or: falls
      note: The margin `pi/2 - r*tau` is positive either way.   # backticks are typeset

figures:                       # drawn by `lagcheck check --report DIR`
  - id: solution
    caption: The solution below and above the Hopf point.
    variants: [{tau: 1}, {tau: 3.5}]
    time_series: {until: 80}
