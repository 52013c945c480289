source:
  title: >-
    The Dynamic Complexity of a Holling Type-IV Predator-Prey System with Stage Structure and Double
    Delays
  authors: [Yakui Xue, Xiaofeng Duan]
  year: 2011
  journal: Discrete Dynamics in Nature and Society
  doi: 10.1155/2011/509871
  note: >-
    Transcribed from a machine conversion of the article, without its pictures. The histories of the
    figures are taken to be constant. No switch of stability occurs at the paper's own values, so
    the values called one-zero and window are ours. A language model transcribed the paper and
    labelled its faults.

summary: >-
  The “only if” of Theorem 4.1 is false, and so is Theorem 5.5(ii) where `S0` has a single zero;
  both have corrected forms. From a constant history, the oscillation of Figure 3 does not persist:
  at each delay tried from 10.5 to 20, the predator dies out. Several steps in the proofs of
  boundedness and permanence need mending, but their results are supported.

model:
  title: System (1.7)
  equations:
    x: b*exp(-d1*tau1)*x(t - tau1) - a*x^2 - l*p(x, y)
    y: m*exp(-d2*tau2)*p(x(t - tau2), y(t - tau2)) - d3*y
  parameters:
    {a: 1.4, b: 1.1, d: 0.5, e: 0.05, l: 0.5, m: 0.5, d1: 0.5, d2: 0, d3: 0.5, tau1: 1.5, tau2: 0}
  history: {x: 0.16, y: 0.05}
  domain: nonnegative

models:
  full:
    title: System (1.3), with the constraint (1.4)
    equations:
      x_j: b*x - d1*x_j - b*exp(-d1*tau1)*x(t - tau1)
      x: b*exp(-d1*tau1)*x(t - tau1) - a*x^2 - l*p(x, y)
      y_j: m*p(x, y) - m*exp(-d2*tau2)*p(x(t - tau2), y(t - tau2)) - d2*y_j
      y: m*exp(-d2*tau2)*p(x(t - tau2), y(t - tau2)) - d3*y
    history: {x: 0.16, y: 0.05}
    initial:
      x_j: b*integral(exp(d1*s)*x(s), s, -tau1, 0)
      y_j: m*integral(exp(d2*s)*p(x(s), y(s)), s, -tau2, 0)
  logistic:
    title: Equation (2.1)
    equations:
      x: b*x(t - tau) - a_1*x - a_2*x^2
    parameters: {a_1: 1, a_2: 1, tau: 1}
  linear: {title: Equation (2.2), equations: {u: a*u(t - tau) - b*u}, parameters: {tau: 1}}
  majorant: {title: Equation (4.3), equations: {u: m*exp(-d2*tau2)*u(t - tau2)/d - d3*u}}
  approximate:
    title: A linear system of ours whose characteristic equation at `O` is (5.5)
    equations:
      u: v
      v: -(A*v + B*u + C*v(t - tau2) + D*u(t - tau2))/k
    domain: real

# "All the constants are positive." The default ranges see to the others. Section 5 adds the case d2
# = 0, and some of its statements set a delay to 0.
assumptions: [tau1 > 0, tau2 > 0, d2 > 0]

# z1 and z2 stand for exp(-lambda tau1) and exp(-lambda tau2), and a final s for a star.
formulas:
  p(f, g): f*g/(f^2 + d*f + e)  # after (5.1)
  # (1.5), with the variable shifted by t
  x_j_integral: b*exp(-d1*t)*integral(exp(d1*s)*x(s), s, t - tau1, t)
  y_j_integral: m*exp(-d2*t)*integral(exp(d2*s)*p(x(s), y(s)), s, t - tau2, t)
  W: x/l + y/m  # before (2.6)
  W_shifted: x(t - tau2)/l + y/m
  A0: b*exp(-d1*tau1)/a  # A, B and C of (3.2); (5.7) uses the letters again
  B0: d - m*exp(-d2*tau2)/d3
  C0: e
  xs: (-B0 - sqrt(B0^2 - 4*C0))/2  # (3.3)
  ys: (b*exp(-d1*tau1) - a*xs)*(xs^2 + d*xs + e)/l
  x_far: (-B0 + sqrt(B0^2 - 4*C0))/2  # the other root of (3.1)
  birth(f): m*exp(-d2*tau2)*f/(f^2 + d*f + e)  # per predator, at the prey density f
  peak: min(A0, sqrt(e))  # the attainable prey density that feeds the predator best
  epsilon_max: (2*A0 + B0 + sqrt(B0^2 - 4*C0))/2  # (4.16)
  px: (e - xs^2)*ys/(xs^2 + d*xs + e)^2  # after (5.1)
  py: xs/(xs^2 + d*xs + e)
  # (5.2), with f for exp(-lambda tau1 - d1 tau1) and g for z2
  G(f, g): >-
    lambda^2 - b*f*(lambda + d3) - d3*g*(lambda + 2*a*xs) + b*d3*f*g + lambda*(d3 + 2*a*xs + l*px)
    + d3*(2*a*xs + l*px)
  k: 1 + b*tau1
  A: d3 - b + l*px + 2*a*xs + b*d1*tau1 + b*d3*tau1  # (5.7)
  B: b*d3*(d1*tau1 - 1) + d3*(l*px + 2*a*xs)
  C: -d3*(1 + b*tau1)
  D: -2*a*d3*xs + b*d3*(1 - d1*tau1)
  P(f): k*f^2 + A*f + B  # (5.6)
  Q(f): C*f + D
  P_re(f): B - k*f^2  # the real part of P(i f); its imaginary part is A f
  a1: A^2 - 2*B*k - C^2  # (5.11)
  a2: B^2 - D^2
  F(f): k^2*f^4 + a1*f^2 + a2  # (5.10)
  omega(sign): sqrt((-a1 + sign*sqrt(a1^2 - 4*a2*k^2))/(2*k^2))  # the root of (5.12)
  sine(f): ((k*f^2 - B)*C*f + f*A*D)/(f^2*C^2 + D^2)  # (5.17), (5.21)
  cosine(f): ((k*f^2 - B)*D - f^2*A*C)/(f^2*C^2 + D^2)  # (5.18), (5.22)
  theta(f): pi - 2*atan(sine(f)/(1 - cosine(f)))  # the angle in (0, 2 pi)
  S(n, sign): tau2 - (theta(omega(sign)) + 2*pi*n)/omega(sign)  # (5.23), (5.28)
  omega_plus: omega(1)
  S0: S(0, 1)
  S1: S(1, 1)
  S2: S(2, 1)
  S0_minus: S(0, -1)
  S1_minus: S(1, -1)

hypotheses:
  feasible: A0^2 + A0*B0 + C0 < 0  # (3.2)
  condition_5_4: 2*a*xs - b > 0
  H1: A + C > 0 and B + D > 0  # the paper takes it at tau2 = 0, which matters only if d2 > 0
  H2: A + C != 0 and B + D != 0
  H3: 0 < a2 < a1^2/(4*k^2) and a1 < 0
  H4: a2 <= 0

points:
  E0: {x: 0, y: 0}
  Eb: {x: A0, y: 0}
  Es: {x: xs, y: ys}
  No_prey: {x: 0, y: w}
  Ones: {u: 1}
  O: {u: 0, v: 0}

examples:
  figure-2:
    set: {a: 1.4, b: 0.4, d: 0.5, e: 0.05, l: 0.5, m: 0.5, d1: 0.5, d3: 0.5, tau1: 0.08, tau2: 0}
    history: {x: 0.15, y: 0.05}
    note: >-
      The caption gives no history, so this one near `Es` is assumed. It gives no `d2`, which has no
      effect at `tau2 = 0`.
  figure-3:
    set: {a: 1.4, b: 1.1, d: 0.5, e: 0.05, l: 0.5, m: 0.5, d1: 0.5, d3: 0.5, d2: 0, tau1: 1.5}
    history: {x: 0.16, y: 0.05}
  one-zero:
    set: {a: 1, b: 1, d: 1, l: 1, e: 4, m: 6, d1: 0.1, d3: 0.25, tau1: 0.05, d2: 0}
    note: Not in the paper. The hypotheses of Theorem 5.5 hold, and `S0` has one zero.
  window:
    set: {a: 1, b: 1, d: 1, l: 1, e: 4, m: 6, d1: 0.1, d3: 0.25, tau1: 0.05, d2: 0.05}
    note: Not in the paper. As one-zero, but immature predators die, and `S0` has two zeros.

ranges:
  {lambda: [-3, 3], z1: [0.1, 10], z2: [0.1, 10], w: [0.01, 100], epsilon: [0.001, 10],
   d1: [0.001, 1], d2: [0, 1], tau1: [0, 5]}

symbols:
  {xs: x^*, ys: y^*, x_far: "x^{**}", Es: E^*, interior: E^*, px: p'_x, py: p'_y,
   omega_plus: \omega_+, S0_minus: S_0^-, S1_minus: S_1^-, W_shifted: '\tilde{W}', feasible: (3.2),
   condition_5_4: (5.4), w: \omega, No_prey: Y, Ones: U_1, H1: '(\mathrm{H1})', H2: '(\mathrm{H2})',
   H3: '(\mathrm{H3})', H4: '(\mathrm{H4})', Eb: E_b, O: "O_{(5.5)}", birth: \beta, peak: '\hat{x}'}

meanings:
  x: mature prey
  y: mature predators
  tau1: maturation time of the prey
  tau2: maturation time of the predator

abbreviations: [p, x_j_integral, y_j_integral, A0, B0, C0, epsilon_max, k, P_re, sine, cosine]

claims:
  - section: 1. Introduction

  - remark: The predation term has a stray factor `u`
    id: predation-term
    where: (1.3), (1.6)
    covers: [(1.3), (1.6)]
    printed: l*u*x*y/(x^2 + d*x + e)
    correct: l*x*y/(x^2 + d*x + e)
    kind: transcription
    conclusion: stands
    note: In our copy `u` is defined nowhere, and (1.7) does not have it. The print was not seen.

  - id: constraint
    where: (1.4)
    says: >-
      Under (1.4), `x_j` tends to `b*tau1*xs` when `d1 = 0`. Any other initial value would leave an
      offset.
    covers: (1.4)
    model: full
    example: figure-2
    set: {d1: 0}
    simulation: {at: 2000}
    formula: {x_j: b*tau1*xs}
    expected: {x_j: 0.00442229}

  - id: immature-prey
    where: (1.5)
    says: >-
      The gap between `x_j` and its integral decays at the rate `d1`, so a gap of zero stays zero.
    covers: (1.5)
    model: full
    statement: {ranges: {t: [0.1, 10]}, then: rate(x_j - x_j_integral) == -d1*(x_j - x_j_integral)}

  - id: immature-predator
    where: Remark 1.1
    says: >-
      Likewise `x` and `y` determine `y_j`, if a constraint like (1.4) is understood for `y_j(0)`.
    covers: Remark 1.1
    model: full
    statement: {ranges: {t: [0.1, 10]}, then: rate(y_j - y_j_integral) == -d2*(y_j - y_j_integral)}

  - id: immature-predator-unconstrained
    where: Remark 1.1
    says: >-
      The paper asks only for `y_j(0) > 0`. From `y_j(0) = 0.01`, `y_j` becomes negative at the
      values of Figure 3.
    model: full
    example: figure-3
    set: {tau2: 5}
    initial: {y_j: 0.01}
    value: liminf(y_j)
    expected: negative


  - section: 2. Preliminary Analysis

  - id: lemma-2.1-and-2.4
    where: Lemmas 2.1 and 2.4
    says: Solutions stay positive and bounded, and the prey obeys (2.5).
    covers: [Lemma 2.1, Lemma 2.4, (1.8), (2.5)]
    statement: {then: [stays_positive(), bounded(), limsup(x) <= b*exp(-d1*tau1)/a]}

  - id: lemma-2.2
    where: Lemma 2.2(i)
    says: If `b > a_1`, solutions tend to `(b - a_1)/a_2`.
    covers: [Lemma 2.2, (2.1)]
    model: logistic
    statement:
      ranges: {a_1: [0, 100]}
      given: b > a_1
      then: limsup(x) == liminf(x) == (b - a_1)/a_2

  - id: lemma-2.2-ii
    where: Lemma 2.2(ii)
    says: If `b < a_1`, solutions tend to 0.
    model: logistic
    statement: {given: b < a_1, then: dies_out(x)}

  - id: lemma-2.3
    where: Lemma 2.3
    says: If `a < b`, solutions tend to 0.
    covers: [Lemma 2.3, (2.2), (2.3)]
    model: linear
    statement: {given: a < b, then: dies_out(u)}

  - id: prey-bound
    where: (2.4), (4.1)
    says: Predators only slow the growth of the prey.
    covers: [(2.4), (4.1)]
    statement: {then: rate(x) < b*exp(-d1*tau1)*x(t - tau1) - a*x^2}

  - remark: A fraction is upside down
    id: bound-m
    where: Before (2.6)
    printed: M > a/b
    correct: M > b/a
    kind: misprint
    conclusion: stands
    note: (2.5) needs `M` to exceed the bound on the prey.

  - id: functional-w
    where: (2.6)
    says: A bound on the derivative of `W`.
    covers: (2.6)
    statement: {given: tau1 != tau2, then: rate(W) <= b*exp(-d1*tau1)/l*x(t - tau1) - a*x^2/l}
    discrepancy:
      title: The bound on the derivative of `W` ignores the delay
      kind: proof-gap
      corrected_by: functional-w-corrected
      conclusion: stands
      note: >-
        The delayed gain of `y` is not cancelled by the present loss of `x`. `W` needs `x` at
        `t - tau2`.

  - id: functional-w-corrected
    where: (2.6), corrected
    says: The bound holds with the prey taken at `t - tau2`.
    added: true
    statement: {then: rate(W_shifted) <= b*exp(-d1*tau1)/l*x(t - tau1 - tau2) - a*x(t - tau2)^2/l}

  - id: bound-2.7
    where: (2.7)
    says: Once the prey is below its bound, so is the derivative of `W`.
    covers: (2.7)
    statement:
      given: [tau1 != tau2, x <= A0, x(t - tau1) <= A0, x(t - tau2) <= A0]
      then: rate(W) <= b*exp(-d1*tau1)/a
    discrepancy:
      title: The constant does not bound the derivative of `W`
      kind: proof-gap
      corrected_by: bound-2.7-corrected
      conclusion: stands
      note: >-
        The derivative grows like `1/l`, and the constant does not. A constant bound on the
        derivative would not bound `W` in any case: that needs the loss term `-d3*y/m`, which (2.6)
        drops.

  - id: bound-2.7-corrected
    where: (2.7), corrected
    says: >-
      With the prey taken at `t - tau2`, the derivative is at most a constant minus `d3*W_shifted`,
      which proves Lemma 2.4.
    added: true
    statement:
      given: [x(t - tau2) <= A0, x(t - tau1 - tau2) <= A0]
      then: rate(W_shifted) <= (b*exp(-d1*tau1) + d3)*A0/l - d3*W_shifted


  - section: 3. Equilibria and Their Feasibility

  - id: boundary-equilibria
    where: Before (3.1)
    says: The origin and `Eb` are equilibria.
    statement: {then: [is_equilibrium(E0), is_equilibrium(Eb)]}

  - id: equilibria
    where: (3.1), (3.3)
    says: Under (3.2), `Es` is a positive equilibrium, solves (3.1) and meets (3.4).
    covers: [(3.1), (3.3)]
    statement:
      given: feasible
      then:
        - is_equilibrium(Es) and xs > 0 and ys > 0
        - m*exp(-d2*tau2)*xs/(xs^2 + d*xs + e) == d3
        - B0 < 0 and b*exp(-d1*tau1) > a*xs

  - id: uniqueness
    where: (3.2)
    says: There is exactly one interior equilibrium if and only if (3.2) holds.
    covers: (3.2)
    set: {a: 1, b: 4*exp(1), d: 1, e: 4, l: 1, m: 6*exp(1), d1: 1, d2: 1, d3: 1, tau1: 1, tau2: 1}
    statement: {then: interior_count() == 1, iff: feasible}
    discrepancy:
      title: The “only if” fails on the edge of (3.2)
      kind: false-statement
      corrected_by: uniqueness-corrected
      conclusion: stands
      note: >-
        At these values, which are ours, the second interior equilibrium has just met `Eb`. The left
        side of (3.2) is 0, and one interior equilibrium remains.

  - id: uniqueness-corrected
    where: (3.2), corrected
    says: >-
      (3.2) is equivalent to uniqueness, apart from the cases of equality in which two equilibria
      meet.
    added: true
    statement:
      given: [A0^2 + A0*B0 + C0 != 0, B0^2 != 4*C0]
      then: interior_count() == 1
      iff: feasible

  - id: existence
    where: (3.4)
    says: >-
      Where `xs` is real, (3.4) makes `Es` a positive equilibrium, though not always the only one.
    covers: (3.4)
    statement:
      given: [d - m*exp(-d2*tau2)/d3 < 0, B0^2 > 4*e, b*exp(-d1*tau1) > a*xs]
      then:
        - xs == (m*exp(-d2*tau2)/d3 - d - sqrt((m*exp(-d2*tau2)/d3 - d)^2 - 4*e))/2
        - is_equilibrium(Es) and xs > 0 and ys > 0

  - id: rectangle
    where: Before (3.4)
    says: >-
      If a pair of delays meets (3.4), `Es` exists at every pair of shorter ones. The two maxima are
      read as taken together.
    statement:
      ranges: {s1: [0, 1], s2: [0, 1]}
      given: [B0 < 0, B0^2 > 4*e, b*exp(-d1*tau1) > a*xs]
      then: with(is_equilibrium(Es) and xs > 0 and ys > 0, tau1 = s1*tau1, tau2 = s2*tau2)

  - id: rectangle-of-separate-maxima
    where: Before (3.4)
    says: >-
      Taken one at a time, the maxima would not do. Here `Es` exists at the delays (15, 0) and (0,
      20), but not at (15, 20).
    added: true
    example: window
    holds:
      - with(ys > 0, tau1 = 15, tau2 = 0)
      - with(ys > 0, tau1 = 0, tau2 = 20)
      - with(interior_count() == 0, tau1 = 15, tau2 = 20)

  - id: figure-1
    where: Figure 1
    says: A long enough delay of either kind leaves no interior equilibrium.
    covers: Figure 1
    statement:
      given: feasible
      then:
        - with(interior_count() == 0, tau2 = ln(m/(d*d3))/d2)
        - with(interior_count() == 0, tau1 = 1.01*ln(b/(a*xs))/d1)
        - diff(ys, tau1) < 0

  - id: boundary-in-section-3
    where: After (3.4)
    says: The prey density of the boundary equilibrium that `Es` meets.
    statement: {then: "at(Eb, x) == (b*exp(-d1*tau1)/a)/a"}
    discrepancy:
      title: The prey density of `Eb` is divided by `a` twice
      kind: misprint
      corrected_by: boundary-corrected
      conclusion: stands
      note: The start of the section has it right.

  - id: boundary-for-long-delays
    where: After (3.4)
    says: The prey density of the boundary equilibrium for large `tau1`.
    statement: {given: [B0 < 0, B0^2 > 4*e, A0 < xs], then: "at(Eb, x) == b/a"}
    discrepancy:
      title: The prey density of `Eb` lacks a factor `exp(-d1*tau1)`
      kind: misprint
      corrected_by: boundary-corrected
      conclusion: stands
      note: The start of the section has it right.

  - id: boundary-corrected
    where: After (3.4), corrected
    says: The prey density at which the prey alone is at rest.
    added: true
    statement: {then: ["at(Eb, x) == b*exp(-d1*tau1)/a", is_equilibrium(Eb)]}


  - section: 4. Global Stability of the Equilibrium `Eb`

  - id: theorem-4.1-if
    where: Theorem 4.1
    says: If `m*exp(-d2*tau2)/d <= d3`, solutions tend to `Eb`.
    covers: Theorem 4.1
    statement: {given: m*exp(-d2*tau2)/d <= d3, then: converges_to(Eb)}

  - id: theorem-4.1-only-if
    where: Theorem 4.1, Discussion
    says: >-
      If `m*exp(-d2*tau2)/d > d3`, some solution keeps away from `Eb`, as a positive equilibrium
      would.
    statement: {given: m*exp(-d2*tau2)/d > d3, then: interior_count() > 0 or not converges_to(Eb)}
    discrepancy:
      title: The “only if” is false
      kind: false-statement
      corrected_by: theorem-4.1-corrected
      figure: extinction
      conclusion: falls
      note: >-
        The birth rate never reaches `m*exp(-d2*tau2)/d`, so the predator dies out under a weaker
        condition. The proof takes a positive equilibrium to exist, which needs (3.4) with a real
        `xs`.

  - id: theorem-4.1-corrected
    where: Theorem 4.1, corrected
    says: >-
      Solutions tend to `Eb` if the largest birth rate at prey densities up to `Eb` is below `d3`.
    added: true
    statement: {given: birth(peak) < d3, then: [interior_count() == 0, converges_to(Eb)]}

  - id: theorem-4.1-corrected-converse
    where: Theorem 4.1, corrected
    says: If that rate is above `d3`, there is a positive equilibrium.
    added: true
    statement: {given: birth(peak) > d3, then: [is_equilibrium(Es), xs > 0, ys > 0]}

  - id: theorem-4.1-birth-rate
    where: Theorem 4.1
    says: With `m = 0.4` the birth rate stays below `d3 = 0.5`, though `m*exp(-d2*tau2)/d` is 0.79.
    example: figure-3
    set: {m: 0.4, tau2: 1, d2: 0.01}
    value: birth(sqrt(e))
    expected: 0.41809

  - id: theorem-4.1-witness
    where: Theorem 4.1
    says: At those values the predator dies out.
    added: true
    example: figure-3
    set: {m: 0.4, tau2: 1, d2: 0.01}
    holds: [m*exp(-d2*tau2)/d > d3, interior_count() == 0, converges_to(Eb)]

  - remark: A limit is stated where only an upper bound follows
    id: limit-after-4.1
    where: After (4.1)
    correct: limsup(x) <= b*exp(-d1*tau1)/a
    kind: misprint
    conclusion: stands
    note: The inequality (4.1) bounds the upper limit of `x`, and the proof uses no more than that.

  - id: comparison-4.2
    where: (4.2)
    says: Below a prey density `N` the birth rate is at most its value at `N`.
    covers: (4.2)
    statement:
      ranges: {N: [0.01, 100]}
      given: [m*exp(-d2*tau2)/d <= d3, N > b/a, x(t - tau2) < A0]
      then: rate(y) <= m*exp(-d2*tau2)*y(t - tau2)*N/(N^2 + d*N + e) - d3*y
    discrepancy:
      title: The response is taken to be monotone, in the proofs of Theorems 4.1 and 4.2
      kind: proof-gap
      corrected_by: comparison-4.2-corrected
      conclusion: stands
      note: >-
        A Holling IV response is not monotone. The outer inequality of (4.2), which is the one used,
        holds.

  - id: comparison-4.2-corrected
    where: (4.2), corrected
    says: The outer inequality holds, with `d + 2*sqrt(e)` in place of `d` as well.
    added: true
    statement:
      then: >-
        rate(y) <= m*exp(-d2*tau2)*y(t - tau2)/(d + 2*sqrt(e)) - d3*y
        < m*exp(-d2*tau2)*y(t - tau2)/d - d3*y

  - id: majorant
    where: (4.3)
    says: If `m*exp(-d2*tau2)/d < d3`, solutions of (4.3) tend to 0.
    covers: (4.3)
    model: majorant
    statement: {given: m*exp(-d2*tau2)/d < d3, then: dies_out(u)}

  - id: majorant-at-equality
    where: After (4.3)
    says: >-
      Solutions of (4.3) tend to 0 if `m*exp(-d2*tau2)/d = d3` too, so the constant 1 is no
      solution.
    model: majorant
    set: {d3: m*exp(-d2*tau2)/d}
    statement: {then: not is_equilibrium(Ones)}
    discrepancy:
      title: Lemma 2.3 is applied in the case of equality
      kind: proof-gap
      corrected_by: comparison-4.2-corrected
      conclusion: stands
      note: >-
        The lemma needs a strict inequality, and at equality every constant solves (4.3). The
        sharper bound with `d + 2*sqrt(e)` covers this case.

  - id: theorem-4.2-if
    where: Theorem 4.2
    says: Under (3.2) the system is permanent.
    covers: [Theorem 4.2, (4.14), (4.15)]
    statement: {given: feasible, then: permanent()}

  - remark: Our copy proves only the “if” of Theorem 4.2
    id: theorem-4.2-converse
    where: Proof of Theorem 4.2
    kind: proof-gap
    conclusion: stands
    note: >-
      With (3.2) reversed, `Eb` is locally stable, which rules out permanence. That leaves only the
      case of equality.

  - id: theorem-4.2-only-if
    where: Theorem 4.2
    says: With (3.2) reversed the system is not permanent. We test that `Eb` is then locally stable.
    statement: {given: A0^2 + A0*B0 + C0 > 0, then: stable(Eb)}

  - id: prey-free-face
    where: (4.10) to (4.12)
    says: Without prey, `x` stays 0 and `y` decays. The origin is unstable.
    covers: (4.10)..(4.12)
    statement:
      then:
        - at(No_prey, rate(x)) == 0 and at(No_prey, rate(y)) == -d3*w
        - >-
          characteristic(E0, lambda, z1, z2) == (lambda - b*exp(-d1*tau1)*z1)*(lambda + d3)
          and unstable(E0)

  - id: logarithmic-rate
    where: (4.13)
    says: The derivative of `ln(x)`.
    covers: (4.13)
    statement: {then: rate(ln(x)) == b*exp(-d1*tau1)*x(t - tau1)/x - a*x - l*y/(x^2 + d*x + e)}

  - remark: The growth rate near the origin is not justified in the proof of Theorem 4.2
    id: growth-near-origin
    where: (4.13)
    printed: rate(ln(x)) > b*exp(-d1*tau1)/2
    kind: proof-gap
    corrected_by: growth-near-origin-corrected
    conclusion: stands
    note: >-
      The step is about a solution that is supposed to tend to 0. It needs `x(t - tau1) > x(t)/2`,
      which smallness alone does not give. Adding an integral to `x` closes the gap.

  - id: growth-near-origin-corrected
    where: (4.13), corrected
    says: >-
      Near the origin, `x` plus a multiple of its integral over the last `tau1` increases, so `x`
      cannot tend to 0.
    added: true
    statement:
      given: a*x + l*y/e < b*exp(-d1*tau1)/2
      then: rate(x + b*exp(-d1*tau1)*integral(x(s), s, t - tau1, t)) > b*exp(-d1*tau1)/2*x

  - id: invasion
    where: (4.16), (4.17), (4.19)
    says: Under (4.16), births exceed deaths at the prey density `b*exp(-d1*tau1)/a - epsilon`.
    covers: [(4.16), (4.17), (4.19)]
    statement:
      given: [feasible, epsilon < epsilon_max]
      then: [A0 - epsilon > 0, birth(A0 - epsilon) > d3]

  - id: invasion-as-copied
    where: (4.18), (4.19)
    says: Under (4.16), births exceed deaths at the prey density `b*exp(-d1*tau1)*a - epsilon`.
    statement:
      given: [feasible, epsilon < epsilon_max]
      then: birth(b*exp(-d1*tau1)*a - epsilon) > d3
    discrepancy:
      title: The stroke of a fraction seems lost
      kind: transcription
      corrected_by: invasion
      conclusion: stands
      note: >-
        Our copy has `b*exp(-d1*tau1)*a` where (4.17) has `b*exp(-d1*tau1)/a`. It also sets the
        index of `tau2` as a power. The print was not seen.

  - id: comparison-4.18
    where: (4.18)
    says: >-
      Above the prey density `b*exp(-d1*tau1)/a - epsilon`, the birth rate exceeds its value there.
    covers: (4.18)
    statement:
      given: [feasible, epsilon < epsilon_max, A0 - epsilon < x(t - tau2) < A0]
      then: rate(y) > birth(A0 - epsilon)*y(t - tau2) - d3*y
    discrepancy:
      follows_from: comparison-4.2
      corrected_by: comparison-4.18-corrected
      note: >-
        The response falls beyond `sqrt(e)`, and (3.2) allows `Eb` to lie there. The smaller of its
        values at the two ends of the interval serves.

  - id: comparison-4.18-corrected
    where: (4.18), corrected
    says: >-
      Within `epsilon` of `Eb` the birth rate exceeds its smaller value at the two ends, and that
      exceeds `d3`.
    added: true
    statement:
      given:
        - feasible
        - epsilon < epsilon_max
        - epsilon < x_far - A0
        - A0 - epsilon < x(t - tau2) < A0 + epsilon
      then:
        - rate(y) > min(birth(A0 - epsilon), birth(A0 + epsilon))*y(t - tau2) - d3*y
        - min(birth(A0 - epsilon), birth(A0 + epsilon)) > d3


  - section: 5. Linearised Analysis
    assumptions: feasible
    waives: d2 > 0

  - id: linearisation
    where: (5.1)
    says: The six coefficients of the linearisation, and the derivatives of `p`.
    covers: (5.1)
    statement:
      then:
        - at(Es, diff(p(x, y), x)) == px and at(Es, diff(p(x, y), y)) == py
        - at(Es, diff(rate(x), x)) == -2*a*xs - l*px and at(Es, diff(rate(x), y)) == -l*py
        - at(Es, diff(rate(x), x(t - tau1))) == b*exp(-d1*tau1) and at(Es, diff(rate(y), y)) == -d3
        - >-
          at(Es, diff(rate(y), x(t - tau2))) == m*exp(-d2*tau2)*px
          and at(Es, diff(rate(y), y(t - tau2))) == d3

  - id: characteristic
    where: (5.2)
    says: >-
      The characteristic equation at `Es`. Zero is no root, as `xs < sqrt(e)`; the paper assumes
      that, and it follows from (3.2).
    covers: (5.2)
    statement:
      then:
        - characteristic(Es, lambda, z1, z2) == G(z1*exp(-d1*tau1), z2)
        - characteristic(Es, 0) == l*d3*px and px > 0 and xs < sqrt(e)

  - id: undelayed
    where: (5.3)
    says: The characteristic equation without delays.
    covers: (5.3)
    waives: [tau1 > 0, tau2 > 0]
    set: {tau1: 0, tau2: 0}
    statement: {then: "characteristic(Es, lambda) == lambda^2 + (2*a*xs - b)*lambda + l*d3*px"}
    discrepancy:
      title: The coefficient of `lambda` lacks the term `l*px`
      kind: misprint
      corrected_by: undelayed-corrected
      conclusion: stands
      note: (5.4) is still sufficient for stability, but not needed.

  - id: undelayed-corrected
    where: (5.3), corrected
    says: The characteristic equation without delays.
    added: true
    waives: [tau1 > 0, tau2 > 0]
    set: {tau1: 0, tau2: 0}
    statement:
      then: characteristic(Es, lambda) == lambda^2 + (2*a*xs - b + l*px)*lambda + l*d3*px

  - id: theorem-5.1
    where: Theorem 5.1
    says: Without delays, (3.2) and (5.4) make `Es` stable, and solutions tend to it.
    covers: [Theorem 5.1, (5.4)]
    waives: [tau1 > 0, tau2 > 0]
    set: {tau1: 0, tau2: 0}
    statement: {given: condition_5_4, then: [stable(Es), converges_to(Es)]}

  - id: approximation
    where: (5.5) to (5.8)
    says: >-
      With `1 - lambda*tau1 - d1*tau1` for the exponential, (5.2) becomes (5.5), and (5.8) at
      `tau2 = 0`.
    covers: (5.5)..(5.8)
    statement:
      then:
        - G(1 - lambda*tau1 - d1*tau1, z2) == P(lambda) + Q(lambda)*z2
        - G(1 - lambda*tau1 - d1*tau1, 1) == (1 + b*tau1)*lambda^2 + (A + C)*lambda + (B + D)

  - id: approximate-model
    where: (5.5)
    says: The linear system used below has the characteristic equation (5.5).
    added: true
    model: approximate
    statement: {then: "k*characteristic(O, lambda, z2) == P(lambda) + Q(lambda)*z2"}

  - id: h1
    where: (H1)
    says: At `tau2 = 0`, (H1) decides the stability of (5.5).
    covers: (H1)
    waives: tau2 > 0
    model: approximate
    set: {tau2: 0}
    statement: {then: stable(O), iff: H1}

  - id: theorem-5.2
    where: Theorem 5.2
    says: >-
      At `tau2 = 0`, `Es` is stable. The exact equation (5.2) is used, and `tau1` need not be small.
    covers: Theorem 5.2
    waives: tau2 > 0
    set: {tau2: 0}
    statement: {given: [condition_5_4, H1], then: stable(Es)}

  - id: theorem-5.2-sharper
    where: Theorem 5.2
    says: >-
      For any `tau1` it is enough that `2*a*xs + l*px > b*exp(-d1*tau1)`, which follows from (5.4)
      and holds in Figure 2.
    added: true
    waives: tau2 > 0
    set: {tau2: 0}
    statement: {given: 2*a*xs + l*px > b*exp(-d1*tau1), then: stable(Es)}

  - id: modulus-equation
    where: (5.10), (5.11)
    says: "`F` is the difference of the squared moduli of `P` and `Q` at `i*w`."
    covers: [(5.10), (5.11)]
    statement: {then: P_re(w)^2 + (A*w)^2 == F(w) + D^2 + (C*w)^2}

  - id: h3-is-empty
    where: (H3), Theorem 5.3(i), (5.25)
    says: "As `a1` is a square, (H3) never holds: Theorem 5.3(i) and the minus branch are vacuous."
    covers: [(H3), (5.25)]
    added: true
    statement: {then: [a1 == (A + C)^2, not H3]}

  - id: theorem-5.3-ii
    where: Theorem 5.3(ii)
    says: If `a2 < 0`, `F` has one positive root, given by (5.12).
    covers: [Theorem 5.3, (H4), (5.12), (5.20)]
    statement: {given: a2 < 0, then: "positive_root(k^2*v^2 + a1*v + a2, v) == omega_plus^2"}

  - id: theorem-5.3-ii-at-equality
    where: Theorem 5.3(ii)
    says: >-
      `F` has a positive root also if `a2 = 0`, which (H4) allows. For that `a1` or `a2` must be
      negative.
    set:
      {a: 1, b: 3.5/(1.98 - exp(-0.01)/2), d: 1, e: 4, l: 1, m: 6, d1: 0.1, d2: 0, d3: 1, tau1: 0.1,
       tau2: 1}
    statement: {given: [H2, H4], then: a1 < 0 or a2 < 0}
    discrepancy:
      title: (H4) needs a strict inequality
      kind: false-statement
      corrected_by: theorem-5.3-ii
      conclusion: stands
      note: >-
        These values, which are ours, give `a2 = 0` exactly. Then the root (5.12) is 0, because `a1`
        is never negative.

  - id: frequency-set
    where: (5.9), (5.13)
    says: Apart from `a2 = 0`, `F` has a positive root exactly where (H3) or (H4) holds.
    covers: [(5.9), (5.13), (H2)]
    statement:
      given: [H2, a2 != 0]
      then: positive_root_count(k^2*v^2 + a1*v + a2, v) > 0
      iff: H3 or H4

  - id: sum-on-axis
    where: (5.14)
    says: The real part of `P + Q` at `i*w`.
    covers: (5.14)
    statement: {then: P_re(w) + D == B + D - w^2}
    discrepancy:
      title: "`w^2` lacks the factor `1 + b*tau1`"
      kind: misprint
      corrected_by: sum-on-axis-corrected
      conclusion: stands
      note: The imaginary part keeps the sum from 0 in any case.

  - id: sum-on-axis-corrected
    where: (5.14), corrected
    says: The real part of `P + Q` at `i*w`, and its value at 0.
    added: true
    statement: {then: [P_re(w) + D == B + D - (1 + b*tau1)*w^2, P(0) + Q(0) == B + D]}

  - id: quotient-on-axis
    where: (5.19)
    says: (5.17) and (5.18) are the imaginary part of `P/Q` and minus its real part.
    covers: (5.19)
    statement:
      then:
        - sine(w) == (A*w*D - P_re(w)*C*w)/(D^2 + (C*w)^2)
        - cosine(w) == -(P_re(w)*D + A*w*C*w)/(D^2 + (C*w)^2)

  - id: angle
    where: (5.16) to (5.22)
    says: The angle of (5.21) and (5.22) solves (5.16).
    covers: [(5.16)..(5.18), (5.21), (5.22)]
    statement:
      given: H4
      then:
        - D*cos(theta(omega_plus)) + C*omega_plus*sin(theta(omega_plus)) == k*omega_plus^2 - B
        - D*sin(theta(omega_plus)) - C*omega_plus*cos(theta(omega_plus)) == A*omega_plus

  - id: switches-one-zero
    where: Lemma 5.4
    says: >-
      The zeros of `S_n`, on both branches, are the switches of the paper's approximation (5.5).
      Here `d2 = 0`.
    covers: [Lemma 5.4, (5.23), (5.28)]
    model: approximate
    example: one-zero
    switches:
      vary: tau2
      range: [0, 25]
      near: {u: 0, v: 0}
      zeros_of: [S0, S1, S0_minus, S1_minus]
      compare: main

  - id: switches-window
    where: Lemma 5.4
    says: The same with `d2 > 0`. The switches of the exact equation (5.2) lie close by.
    model: approximate
    example: window
    switches:
      vary: tau2
      range: [0, 25]
      near: {u: 0, v: 0}
      zeros_of: [S0, S1, S0_minus, S1_minus]
      compare: main

  - id: direction
    where: (5.24)
    says: >-
      At both ends of the window the roots cross in the direction of the slope of `S0`, which is not
      0.
    covers: [(5.24), (5.26)]
    model: approximate
    example: window
    holds:
      - >-
        crossing_speed(O, tau2, 0, 25)*with(diff(S0, tau2), tau2 = first_crossing(O, tau2, 0, 25))
        > 0
      - >-
        crossing_speed(O, tau2, 5, 25)*with(diff(S0, tau2), tau2 = first_crossing(O, tau2, 5, 25))
        > 0

  - id: s-ordering
    where: Before (5.26)
    says: "`S_n` starts at or below 0, and falls with `n`."
    statement: {given: [H2, H4], then: [S0 - tau2 <= 0, S0 > S1 > S2]}

  - id: theorem-5.5-i
    where: Theorem 5.5(i)
    says: >-
      Where `S0` is negative, the approximation (5.5) is stable. This tests (5.5), and not the exact
      equation (5.2).
    model: approximate
    statement: {given: [H1, H2, H4, S0 < 0], then: stable(O)}

  - id: theorem-5.5-i-outside
    where: Theorem 5.5(i)
    says: >-
      Outside `I`, where (H4) fails, (5.5) is stable too while `Es` exists. This also tests only the
      approximation.
    model: approximate
    statement: {given: [H1, not H4], then: stable(O)}

  - id: theorem-5.5-ii
    where: Theorem 5.5(ii)
    says: >-
      Stability returns beyond the last zero of `S0`. With `d2 = 0`, `S0` is linear, so that is
      wherever `S0 > 0`.
    covers: [Theorem 5.5, (5.27)]
    set: {d2: 0}
    statement: {ranges: {tau1: [0.001, 0.1]}, given: [H1, H2, H4, S0 > 0], then: stable(Es)}
    discrepancy:
      title: Stability need not return
      kind: false-statement
      corrected_by: theorem-5.5-ii-corrected
      figure: s-curves-one-zero
      conclusion: falls
      note: >-
        When `S0` has one zero, stability is lost for good. With `d2 = 0`, a case that the section
        includes, it never has more.

  - id: theorem-5.5-ii-corrected
    where: Theorem 5.5(ii), corrected
    says: >-
      With (H1) taken at the present `tau2`, the approximation (5.5) is stable exactly where
      `S0 < 0`.
    added: true
    model: approximate
    statement: {given: [H1, H2, H4], then: stable(O), iff: S0 < 0}

  - id: theorem-5.5-ii-exact
    where: Theorem 5.5(ii), corrected
    says: At `tau1 = 0`, where (5.5) is exact, the same holds for `Es`.
    added: true
    waives: tau1 > 0
    set: {tau1: 0}
    statement: {given: [H1, H2, H4], then: stable(Es), iff: S0 < 0}

  - id: one-zero-hypotheses
    where: Theorem 5.5
    says: The hypotheses hold at the values one-zero.
    added: true
    example: one-zero
    holds: [feasible, H1, H2, H4]

  - id: one-zero-switch
    where: Theorem 5.5
    says: Stability is lost.
    example: one-zero
    hopf: {vary: tau2, range: [0, 30]}
    expected: 0.9181752917

  - id: one-zero-switch-approximate
    where: Theorem 5.5
    says: The same switch by the approximation (5.5).
    model: approximate
    example: one-zero
    value: first_crossing(O, tau2, 0, 30)
    formula: theta(omega_plus)/omega_plus
    expected: 0.916525407

  - id: one-zero-late
    where: Theorem 5.5
    says: Stability has not returned at `tau2 = 30`.
    example: one-zero
    set: {tau2: 30}
    roots: {}
    expected: {re: 0.034653}

  - id: window-opens
    where: Theorem 5.5
    says: With `d2 > 0` stability is lost.
    example: window
    hopf: {vary: tau2, range: [0, 25]}
    expected: 1.01408461418

  - id: window-closes
    where: Theorem 5.5
    says: With `d2 > 0` it returns.
    example: window
    hopf: {vary: tau2, range: [0, 25], index: 2}
    expected: {tau2: 12.3171909436, unstable_after: 0}

  - id: figure-2-equilibrium
    where: Figure 2
    says: The one positive equilibrium.
    headline: Figure 2, equilibrium
    example: figure-2
    equilibrium: {}
    formula: {x: xs, y: ys}
    expected: {x: 0.138196601125, y: 0.0527470263351}

  - id: figure-2-stable
    where: Figure 2
    says: "`Es` is stable."
    covers: Figure 2
    example: figure-2
    stability: {}
    printed: stable

  - id: figure-2-roots
    where: Figure 2
    says: The rightmost roots.
    example: figure-2
    roots: {}
    expected: {re: -0.0219894691, im: 0.1421814937}

  - id: figure-2-settles
    where: Figure 2
    says: A solution from near `Es` tends to it.
    example: figure-2
    holds: converges_to(Es)

  - id: figure-2-hypotheses
    where: Figure 2
    says: The hypotheses of Theorem 5.2 hold.
    example: figure-2
    holds: [feasible, H1, condition_5_4]
    discrepancy:
      kind: unmet-hypothesis
      follows_from: undelayed
      corrected_by: figure-2-hypotheses-corrected
      figure: figure-2a
      note: (5.4) fails, but `Es` is stable. With the missing term the condition holds.

  - id: figure-2-hypotheses-corrected
    where: Figure 2, corrected
    says: (3.2), (H1) and (5.4) with the term `l*px` hold.
    added: true
    example: figure-2
    holds: [feasible, H1, 2*a*xs - b + l*px > 0]

  - id: figure-2-margin
    where: Figure 2
    says: The left side of (5.4).
    example: figure-2
    value: 2*a*xs - b
    expected: -0.0130495

  - id: figure-3-hypotheses
    where: Figure 3
    says: (3.2) holds, as Section 5 assumes.
    example: figure-3
    holds: feasible
    discrepancy:
      title: The values do not meet (3.2)
      kind: unmet-hypothesis
      corrected_by: figure-3-bistable
      figure: figure-3-rightmost
      conclusion: stands
      note: >-
        There are two interior equilibria, and `Eb` is stable. The caption draws nothing from (3.2).
        Nor is there a switch at these values: `Es` is unstable for `0 <= tau2 <= 20`, although the
        approximation (5.5) is stable there, as `tau1 = 1.5` is not small.

  - id: figure-3-margin
    where: Figure 3
    says: The left side of (3.2).
    example: figure-3
    value: A0^2 + A0*B0 + C0
    expected: 0.00217614703

  - id: figure-3-bistable
    where: Figure 3, corrected
    says: There are two interior equilibria, and `Eb` is stable.
    added: true
    example: figure-3
    holds: [interior_count() == 2, stable(Eb)]

  - id: figure-3-equilibrium
    where: Figure 3
    says: The equilibrium `Es`.
    example: figure-3
    equilibrium: {near: {x: 0.14}}
    formula: {x: xs}
    expected: {x: 0.138196601125}

  - id: figure-3-second-equilibrium
    where: Figure 3
    says: The other interior equilibrium.
    example: figure-3
    equilibrium: {near: {x: 0.36}}
    formula: {x: x_far}
    expected: {x: 0.361803398875}

  - id: figure-3-h1
    where: Figure 3
    says: The first margin of (H1).
    example: figure-3
    value: A + C
    expected: 0.184875

  - id: figure-3-without-tau2
    where: Figure 3
    says: "`Es` is unstable at `tau2 = 0`, where the approximation (5.8) is stable."
    example: figure-3
    stability: {near: {x: 0.14}}
    expected: unstable

  - id: figure-3-roots
    where: Figure 3
    says: The rightmost roots at `tau2 = 0`.
    example: figure-3
    roots: {near: {x: 0.14}}
    expected: {re: 0.0136001161548, im: 0.143381400668}

  - id: figure-3-switch
    where: Figure 3, after (5.23)
    says: >-
      Neither (H3) nor (H4) holds, so `S_n` is not defined. The paper says only that a switch may be
      possible.
    added: true
    example: figure-3
    holds: not (H3 or H4)

  - id: figure-3-no-switch
    where: Figure 3
    says: "`Es` is unstable at `tau2 = 0`, and no root crosses up to `tau2 = 20`."
    added: true
    example: figure-3
    holds: [unstable(Es), "crossing_count(Es, tau2, 0, 20) == 0"]

  - id: figure-3-approximation
    where: Figure 3
    says: (H1) and (H2) hold, and (5.5) is stable for every `tau2`.
    added: true
    model: approximate
    example: figure-3
    holds: [H1, H2, a1 > 0, a2 > 0, stable(O)]


  - section: 6. Discussion
    waives: d2 > 0

  - id: figure-2-no-oscillation
    where: Discussion
    says: >-
      At `tau2 = 0` there is no lasting oscillation while `tau1` is not large. `Es` exists up to
      `tau1 = 1.45`.
    waives: tau2 > 0
    example: figure-2
    sweep: {vary: tau1, range: [0, 1.4], points: 8, settles_if: always}

  - id: figure-3-tau2-0.1
    where: Figure 3, Discussion
    says: The solution oscillates at `tau2 = 0.1`.
    covers: Figure 3
    example: figure-3
    set: {tau2: 0.1}
    long_run: {}
    printed: cycle

  - id: figure-3-period
    where: Figure 3
    says: The period at `tau2 = 0.1`.
    example: figure-3
    set: {tau2: 0.1}
    long_run: {}
    expected: {period: 65.17603}

  - id: figure-3-tau2-1
    where: Figure 3
    says: The solution oscillates at `tau2 = 1`.
    example: figure-3
    set: {tau2: 1}
    long_run: {}
    expected: {fate: cycle, period: 102.00171}

  - id: figure-3-tau2-5
    where: Figure 3
    says: The solution oscillates at `tau2 = 5`.
    example: figure-3
    set: {tau2: 5}
    long_run: {}
    expected: {fate: cycle, period: 462.70058}

  - id: figure-3-tau2-10
    where: Figure 3
    says: The solution oscillates at `tau2 = 10`.
    example: figure-3
    set: {tau2: 10}
    long_run: {}
    expected: {fate: cycle, period: 5.56e3}

  - id: figure-3-tau2-20
    where: Figure 3, Discussion
    says: The oscillations persist as `tau2` grows from 0.1 to 20.
    example: figure-3
    set: {tau2: 20}
    long_run: {}
    printed: {fate: cycle, max_y: positive}
    discrepancy:
      title: The oscillation does not persist up to `tau2 = 20`
      kind: false-statement
      correct: {fate: equilibrium, max_y: 0}
      corrected_by: figure-3-extinction
      figure: figure-3-long
      conclusion: falls
      note: >-
        The predator dies out. There is a cycle at `tau2 = 10`, and extinction at 10.5, 11, 12, 15
        and 20. The caption gives only an initial point, so the history is assumed constant; the
        picture itself was not seen.

  - id: figure-3-extinction
    where: Figure 3, corrected
    says: At longer delays the solution tends to `Eb`.
    added: true
    example: figure-3
    holds:
      - with(converges_to(Eb), tau2 = 10.5)
      - with(converges_to(Eb), tau2 = 11)
      - with(converges_to(Eb), tau2 = 12)
      - with(converges_to(Eb), tau2 = 15)
      - with(converges_to(Eb), tau2 = 20)

figures:
  - id: figure-1a
    where: Figure 1(a)
    caption: A longer `tau2` moves the predator's isoclines together.
    assumed: The values of Figure 3, with `d2 = 0.02` and these delays.
    example: figure-3
    set: {d2: 0.02}
    variants: [{tau2: 0}, {tau2: 2}]
    isoclines: {x: [0, 0.6], y: [0, 0.25]}

  - id: figure-1b
    where: Figure 1(b)
    caption: A longer `tau1` lowers the prey's isocline.
    assumed: The values of Figure 3, with these delays.
    example: figure-3
    variants: [{tau1: 1}, {tau1: 2}]
    isoclines: {x: [0, 0.6], y: [0, 0.25]}

  - id: extinction
    caption: >-
      The predator dies out although `m*exp(-d2*tau2)/d > d3`. The values are those of Figure 3 with
      `m = 0.4`, `d2 = 0.01` and `tau2 = 1`.
    example: figure-3
    set: {m: 0.4, tau2: 1, d2: 0.01}
    time_series: {until: 100}

  - id: figure-2a
    where: Figure 2(a)
    caption: The solution tends to `Es`.
    assumed: The history (0.15, 0.05) and the time span.
    example: figure-2
    time_series: {until: 300}

  - id: figure-2b
    where: Figure 2(b)
    caption: Its phase portrait.
    assumed: The history (0.15, 0.05) and the time span.
    example: figure-2
    phase: {until: 300}

  - id: figure-3
    where: Figure 3
    caption: The period grows with `tau2`.
    assumed: These delays, the time span and a constant history.
    example: figure-3
    variants: [{tau2: 0.1}, {tau2: 1}, {tau2: 5}]
    time_series: {until: 1500}

  - id: figure-3-long
    caption: Figure 3 over a longer time. At `tau2 = 20` the predator dies out.
    assumed: These delays, the time span and a constant history.
    example: figure-3
    variants: [{tau2: 10}, {tau2: 20}]
    time_series: {until: 20000}

  - id: figure-3-phase
    caption: Figure 3 in the phase plane.
    assumed: These delays, the time span and a constant history.
    example: figure-3
    variants: [{tau2: 0.1}, {tau2: 5}]
    phase: {until: 1500}

  - id: spectrum
    caption: The rightmost roots at Figure 3 with `tau2 = 0`.
    example: figure-3
    spectrum: {near: {x: 0.14}}

  - id: figure-3-rightmost
    caption: "`Es` is unstable over the whole range of Figure 3."
    example: figure-3
    rightmost: {vary: tau2, range: [0, 20], near: {x: 0.14}, points: 41}

  - id: figure-3-chart
    caption: The stability of `Es` in both delays at the other values of Figure 3.
    example: figure-3
    chart:
      x: {vary: tau1, range: [1, 3.4]}
      y: {vary: tau2, range: [0, 20]}
      near: {x: 0.14}
      points: 80

  - id: s-curves-one-zero
    caption: The functions `S_n` at the values one-zero. With `d2 = 0` they are straight lines.
    example: one-zero
    curves: {vary: tau2, range: [0, 30], of: {S0: S0, S1: S1}, label: "`S_n(tau2)`"}

  - id: s-curves
    caption: The functions `S_n` at the values window. The minus branch does not exist.
    example: window
    curves: {vary: tau2, range: [0, 12.6], of: {S0: S0, S1: S1}, label: "`S_n(tau2)`"}

  - id: rightmost
    caption: The exact equation at the same values.
    example: window
    rightmost: {vary: tau2, range: [0, 20], points: 61}

  - id: bifurcation
    caption: The window of oscillation at the same values.
    example: window
    sweep: {vary: tau2, range: [0, 16], points: 33}

  - id: chart
    caption: The stability of `Es` in both delays at the same values.
    example: window
    chart: {x: {vary: tau1, range: [0, 12]}, y: {vary: tau2, range: [0, 30]}, points: 80}

coverage:
  items:
    equations: [(1.1)..(1.8), (2.1)..(2.7), (3.1)..(3.4), (4.1)..(4.19), (5.1)..(5.28)]
    hypotheses: (H0)..(H4)
    theorems:
      [Remark 1.1, Lemma 2.1..Lemma 2.4, Theorem 4.1..Theorem 4.2, Lemma 4.3,
       Theorem 5.1..Theorem 5.3, Lemma 5.4, Theorem 5.5]
    figures: Figure 1..Figure 3
  nothing_to_compute:
    (1.1)..(1.2): Models of other authors, about which nothing is claimed.
    (1.7): It defines the model.
    (4.4)..(4.9): Definitions from persistence theory.
    (H0): An assumption of the cited persistence theory.
    Lemma 4.3: A cited theorem on abstract semiflows.
    (5.15): The degree of `Q` is lower than that of `P`.
