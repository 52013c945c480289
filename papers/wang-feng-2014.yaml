source:
  title: >-
    Global Stability and Hopf Bifurcation of a Predator-Prey Model with Time Delay and Stage
    Structure
  authors: [Lingshu Wang, Guanghui Feng]
  year: 2014
  note: >-
    Transcribed from two machine conversions of the article, without its pictures. Only faults that
    stand in both are listed. A language model transcribed the paper and labelled its faults.

summary: >-
  The theorems are supported, and both examples reach the right conclusion. The Hopf point of
  Example 2 is `tau0 = 2.37776`, not 2.3729. Example 10 rests on a miscalculated bound, but a
  sharper bound shows that its equilibrium is globally stable all the same. The “only if” of the
  discussion's item (ii) is false.

model:
  title: System (2)
  equations:
    x1: r*x2 - (r1 + d1)*x1 - a*x1^2 - a1*x1*y2/(1 + m*x1)
    x2: r1*x1 - d2*x2
    y1: a2*x1(t - tau)*y2(t - tau)/(1 + m*x1(t - tau)) - (r2 + d3)*y1
    y2: r2*y1 - d4*y2
  parameters:
    {a: 16, a1: 16, a2: 3, d1: 1/8, d2: 1/2, d3: 1/8, d4: 1/8, r: 5, r1: 1, r2: 1, m: 1/10, tau: 3}
  history: {x1: 0.1, x2: 0.1, y1: 0.1, y2: 0.1}
  domain: nonnegative

models:
  prey:
    title: The prey without predators, in the proof of Theorem 6
    equations:
      x1: r*x2 - (r1 + d1)*x1 - a*x1^2
      x2: r1*x1 - d2*x2
  predator:
    title: The predator without prey, in the proof of Theorem 6
    equations:
      y1: -(d3 + r2)*y1
      y2: r2*y1 - d4*y2
  harvested:
    title: System (50) with equality, and `Y` for `M2 + epsilon`
    equations:
      x1: r*x2 - (r1 + d1)*x1 - a*x1^2 - a1*Y*x1
      x2: r1*x1 - d2*x2
    parameters: {Y: 0.01}

formulas:
  x1p: (r*r1 - d2*(r1 + d1))/(a*d2)  # (4)
  x2p: r1*(r*r1 - d2*(r1 + d1))/(a*d2^2)
  x1s: d4*(r2 + d3)/(a2*r2 - m*d4*(r2 + d3))  # (5)
  x2s: r1/d2*x1s
  y1s: d4/r2*y2s
  y2s: (1 + m*x1s)*(r*r1 - d2*(r1 + d1) - a*d2*x1s)/(a1*d2)
  p1_E1: r2 + d3 + d4  # p1, p0 and q0 of (7)
  p0_E1: d4*(r2 + d3)
  q0_E1: -a2*r2*x1p/(1 + m*x1p)
  w: a1*y2s/(1 + m*x1s)^2  # recurs in (9) to (14)
  alpha: r1 + d1 + 2*a*x1s + w  # (9)
  p3: alpha + d2 + r2 + d3 + d4
  p2: (alpha + d2)*(r2 + d3 + d4) + d4*(r2 + d3) + alpha*d2 - r*r1
  p1: (r2 + d3 + d4)*(alpha*d2 - r*r1) + d4*(r2 + d3)*(alpha + d2)
  p0: d4*(r2 + d3)*(alpha*d2 - r*r1)
  q2: -d4*(r2 + d3)
  q1: d4*(r2 + d3)*(w - (alpha + d2))
  q0: d4*(r2 + d3)*(d2*w + r*r1 - alpha*d2)
  P(u): u^4 + p3*u^3 + p2*u^2 + p1*u + p0
  Q(u): q2*u^2 + q1*u + q0
  h3: p3^2 - 2*p2  # (14)
  h2: p2^2 + 2*p0 - 2*p1*p3 - q2^2
  h1: p1^2 - 2*p0*p2 + 2*q0*q2 - q1^2
  h0: p0^2 - q0^2
  F(v): v^4 + h3*v^3 + h2*v^2 + h1*v + h0  # (13), with v the square of omega
  omega0: sqrt(positive_root(F(v), v))
  Pnorm(u): u^2*(p1 - p3*u^2)^2 + (u^4 - p2*u^2 + p0)^2  # (19)
  Qnorm(u): (q1*u)^2 + (q2*u^2 - q0)^2
  # (15)
  tau_k(u, k): >-
    2*k*pi/u + acos(((q2*u^2 - q0)*(u^4 - p2*u^2 + p0) + q1*u^2*(p3*u^2 - p1))/Qnorm(u))/u
  tau0: tau_k(omega0, 0)
  z_root: -P(lambda)/Q(lambda)  # exp(-lambda tau) at a root of (8)
  inverse_speed: crossing_speed(Es, tau)/(crossing_speed(Es, tau)^2 + crossing_drift(Es, tau)^2)
  d: min(d1, d2^2/(r + d2), d3, d4)  # Lemma 4
  M1: (r*r1)^2/(4*a*d*d2*(r + d2))
  M2: a2*(r*r1)^2/(4*a*a1*d*d2^2)
  x1_low: (r*r1 - d2*(a1*M2 + r1 + d1))/(a*d2)  # (51)
  W: x1(t - tau) + r/d2*x2(t - tau) + a1/a2*(y1 + y2)  # ours, for a sharper bound in Example 10
  delta: min(d3, d4)
  M2_sharp: a2/a1*(a*x1p^2/(4*delta) + x1p + r/d2*x2p)
  x1_sharp: (r*r1 - d2*(a1*M2_sharp + r1 + d1))/(a*d2)
  x1_harvested: (r*r1 - d2*(a1*Y + r1 + d1))/(a*d2)
  birth_30: a2*(x1p - epsilon)/(1 + m*(x1p - epsilon))  # (30) to (32)
  f(u, v): u*v/(1 + m*u)
  f_now: f(x1, y2)
  f_past: f(x1(t - tau), y2(t - tau))
  g(u): u - 1 - ln(u)
  k1(u): a1*(1 + m*u)/a2
  k2(u): (r2 + d3)*k1(u)/r2
  c1s: r*x2s/(r1*x1s)  # after (44)
  k1s: k1(x1s)
  k2s: (r2 + d3)*k1s/r2
  # in (38) and (45)
  exchange(u, v): >-
    r*(x1 - u)/(u*x1)*(-x2*(x1 - u) + x1*(x2 - v)) + r*(x2 - v)/(u*x2)*(-x1*(x2 - v) + x2*(x1 - u))
  square(u, v): r/u*(sqrt(x2/x1)*(x1 - u) - sqrt(x1/x2)*(x2 - v))^2
  V: x1(t - tau) + (r + d2)/d2*x2(t - tau) + a1/a2*y1 + a1/a2*y2  # (23)
  # (33)
  V1: >-
    x1 + r/d2*x2 + a1/a2*y1 + a1*(r2 + d3)/(a2*r2)*y2 + a1*integral(f(x1(s), y2(s)), s, t - tau, t)
  V21: x1p*g(x1/x1p) + r*x2p/(r1*x1p)*x2p*g(x2/x2p) + k1(x1p)*y1 + k2(x1p)*y2  # (37)
  V2: V21 + a1*(1 + m*x1p)*integral(f(x1(s), y2(s)), s, t - tau, t)  # (39)
  V31: x1s*g(x1/x1s) + c1s*x2s*g(x2/x2s) + k1s*y1s*g(y1/y1s) + k2s*y2s*g(y2/y2s)  # (44)
  V3: V31 + a2*k1s*integral(f(x1s, y2s)*g(f(x1(s), y2(s))/f(x1s, y2s)), s, t - tau, t)  # (46)
  chain(k): >-
    (x1 - x1s)/x1*rate(x1) + c1s*(x2 - x2s)/x2*rate(x2) + k1s*(y1 - y1s)/y1*rate(y1)
    + k*(y2 - y2s)/y2*rate(y2)

hypotheses:
  prey_persists: r*r1 > d2*(r1 + d1)
  H1: x1p > x1s > 0
  H2: p3*(p2 + q2) > p1 + q1 and p3*(p2 + q2)*(p1 + q1) > (p1 + q1)^2 + p3^2*(p0 + q0)
  H3: x1p < 2*x1s + d4*(r2 + d3)/(a2*r2 + m*d4*(r2 + d3))
  H3_reversed: x1p > 2*x1s + d4*(r2 + d3)/(a2*r2 + m*d4*(r2 + d3))
  H4: 0 < x1p < x1s
  H5: x1_low > x1p - x1s
  predator_starves: a2*r2*x1p/(1 + m*x1p) <= d4*(r2 + d3)

points:
  E0: {x1: 0, x2: 0, y1: 0, y2: 0}
  E1: {x1: x1p, x2: x2p, y1: 0, y2: 0}
  Es: {x1: x1s, x2: x2s, y1: y1s, y2: y2s}
  A: {x1: 0, x2: z, y1: omega, y2: 0}  # a point of (35), with any z and omega
  B: {x1: x1s, x2: x2s, y1: omega, y2: z}  # a point of (49)
  Z: {x1: x1_harvested, x2: r1/d2*x1_harvested}  # the limit of (50)

examples:
  example-2:
    set: {a: 16, a1: 16, a2: 3, d1: 1/8, d2: 1/2, d3: 1/8, d4: 1/8, r: 5, r1: 1, r2: 1, m: 1/10}
  example-10:
    set: {a: 160, a1: 5, a2: 3, d1: 1/8, d2: 1/4, d3: 1/8, d4: 1/8, r: 2.2, r1: 1, r2: 1, m: 1/10}

# The paper takes every parameter to be positive, and the delay to be nonnegative, as the default
# ranges do.
ranges: {lambda: [-3, 3], z: [0.1, 10], omega: [0.01, 100], epsilon: [0.0001, 1]}

symbols:
  {x1p: x_1^+, x2p: x_2^+, x1s: x_1^*, x2s: x_2^*, y1s: y_1^*, y2s: y_2^*, Es: E^*, interior: E^*,
   x1_low: '\underline{x}_1', x1_sharp: '\underline{x}_1^\prime', M2_sharp: M_2^\prime,
   tau_k: \tau_k, V21: "V_{21}", V31: "V_{31}", H1: '(\mathrm{H1})', H2: '(\mathrm{H2})',
   H3: '(\mathrm{H3})', H4: '(\mathrm{H4})', H5: '(\mathrm{H5})', c1s: c_1, k1s: k_1, k2s: k_2}

meanings:
  x1: immature prey
  x2: mature prey
  y1: immature predators
  y2: mature predators
  tau: gestation delay

abbreviations:
  [w, p1_E1, p0_E1, q0_E1, P, Q, F, Pnorm, Qnorm, inverse_speed, x1_harvested, birth_30, f, f_now,
   f_past, g, k1, k2, exchange, square, chain, prey_persists, predator_starves, H3_reversed]

claims:
  - section: 1. Introduction

  - remark: The competition rate `a` is ascribed to the mature prey
    id: competition-rate
    where: After (2)
    kind: misprint
    conclusion: stands
    note: In (2) the term `a*x1^2` acts on the immature prey.

  - id: positivity
    where: After (3)
    says: Solutions stay positive and bounded.
    covers: (3)
    statement: {then: [stays_positive(), bounded()]}


  - section: 2. Local Stability

  - id: boundary-equilibria
    where: (4)
    says: "`E0` and `E1` are equilibria."
    covers: (4)
    statement: {given: prey_persists, then: [is_equilibrium(E0), is_equilibrium(E1)]}

  - id: coexistence-equilibrium
    where: (5)
    says: (H1) gives exactly one positive equilibrium.
    covers: [(5), (H1)]
    statement: {given: H1, then: [is_equilibrium(Es), y2s > 0, interior_count() == 1]}

  - id: characteristic-e0
    where: (6)
    says: The characteristic equation at `E0`.
    covers: (6)
    statement:
      then: >-
        characteristic(E0, lambda, z) == (lambda^2 + (r1 + d1 + d2)*lambda + d2*(r1 + d1)
        - r*r1)*(lambda^2 + (r2 + d3 + d4)*lambda + d4*(r2 + d3))

  - id: threshold-after-6
    where: After (6)
    says: "`E0` is stable exactly below the threshold."
    statement: {then: stable(E0), iff: r*r1 < d2*(r1 + d2)}
    discrepancy:
      title: The threshold for the prey has `d2` in place of `d1`
      kind: misprint
      corrected_by: theorem-1-i
      conclusion: stands
      note: Theorem 1 has it right.

  - id: characteristic-e1
    where: (7)
    says: The characteristic equation at `E1`.
    covers: (7)
    statement:
      given: prey_persists
      then: >-
        characteristic(E1, lambda, z) == (lambda^2 + (r1 + d1 + d2 + 2*a*x1p)*lambda + r*r1
        - d2*(r1 + d1))*(lambda^2 + p1_E1*lambda + p0_E1 + q0_E1*z)

  - id: threshold-after-7
    where: After (7)
    says: Above the threshold, the quadratic factor of (7) is stable.
    statement:
      given: r*r1 > d2*(r1 + d2)
      then: [r1 + d1 + d2 + 2*a*x1p > 0, r*r1 - d2*(r1 + d1) > 0]
    discrepancy:
      follows_from: threshold-after-6
      corrected_by: threshold-after-7-corrected

  - id: threshold-after-7-corrected
    where: After (7), corrected
    says: The quadratic factor is stable wherever `E1` exists.
    added: true
    statement:
      given: r*r1 > d2*(r1 + d1)
      then: [r1 + d1 + d2 + 2*a*x1p > 0, r*r1 - d2*(r1 + d1) > 0]

  - id: signs-after-7-unstable
    where: After (7)
    says: (H1) makes `p0 + q0` of (7) negative.
    statement: {given: H1, then: p0_E1 + q0_E1 < 0}

  - id: signs-after-7-stable
    where: After (7)
    says: The signs that keep `E1` stable for every delay.
    statement: {given: H4, then: [p0_E1 + q0_E1 > 0, p1_E1^2 - 2*p0_E1 > 0, p0_E1^2 - q0_E1^2 > 0]}

  - id: characteristic-coexistence
    where: (8) to (11)
    says: The characteristic equation at `Es` and its coefficients.
    covers: (8)..(11)
    statement:
      given: H1
      then:
        - characteristic(Es, lambda, z) == P(lambda) + Q(lambda)*z
        - >-
          characteristic(Es, lambda, 1) == lambda^4 + p3*lambda^3 + (p2 + q2)*lambda^2
          + (p1 + q1)*lambda + p0 + q0
        - p3 > 0 and p0 + q0 == d4*(r2 + d3)*d2*w > 0

  - id: stable-without-delay
    where: (H2)
    says: (H2) decides stability without delay.
    covers: (H2)
    set: {tau: 0}
    statement: {given: H1, then: stable(Es), iff: H2}

  - id: expanded-h
    where: (13), (14), (19)
    says: The expanded coefficients and their signs.
    covers: [(13), (14), (19)]
    statement:
      given: H1
      then:
        - F(omega^2) == Pnorm(omega) - Qnorm(omega)
        - h3 == alpha^2 + d2^2 + (r2 + d3)^2 + d4^2 + 2*r*r1 > 0
        - h2 == (alpha*d2 - r*r1)^2 + (d4^2 + (r2 + d3)^2)*(alpha^2 + d2^2 + 2*r*r1) > 0
        - >-
          h1 == (alpha*d2 - r*r1)^2*(d4^2 + (r2 + d3)^2)
          + d4^2*(r2 + d3)^2*w*(2*(r1 + d1) + 4*a*x1s + w) > 0
        - h0 == d4^2*(r2 + d3)^2*d2*w*(2*(alpha*d2 - r*r1) - d2*w)

  - id: h3-is-h0-positive
    where: (H3)
    says: (H3) says that `h0` is positive.
    covers: (H3)
    statement: {given: H1, then: 2*(alpha*d2 - r*r1) > d2*w, iff: H3}

  - id: roots-of-13
    where: After (H3)
    says: (13) has no positive root under (H3), and one when (H3) is reversed.
    statement:
      given: H1
      then:
        - not H3_reversed or positive_root_count(F(v), v) == 1
        - not H3 or positive_root_count(F(v), v) == 0

  - id: crossing-formulas
    where: (12), (15), (16), (18), (20)
    says: The frequency, the first delay and the crossing speed.
    covers: [(12), (15), (16), (18), (20)]
    statement:
      given: [H1, H2, H3_reversed]
      then:
        - >-
          crossing_count(Es, tau) == 1 and crossing_frequency(Es, tau) == omega0
          and first_crossing(Es, tau) == tau0
        - >-
          (q2*omega0^2 - q0)*cos(omega0*tau0) + p2*omega0^2
          == q1*omega0*sin(omega0*tau0) + omega0^4 + p0
        - >-
          (q2*omega0^2 - q0)*sin(omega0*tau0) + q1*omega0*cos(omega0*tau0) + p1*omega0
          == p3*omega0^3
        - >-
          inverse_speed == ((3*p3*omega0^2 - p1)*(p3*omega0^2 - p1)
          + 2*(2*omega0^2 - p2)*(omega0^4 - p2*omega0^2 + p0))/Pnorm(omega0)
          + (-q1^2 + 2*q2*q0 - 2*q2^2*omega0^2)/Qnorm(omega0)
        - inverse_speed == (4*omega0^6 + 3*h3*omega0^4 + 2*h2*omega0^2 + h1)/Qnorm(omega0) > 0

  - id: derivative-17
    where: (17)
    says: Implicit differentiation of (8) by the delay.
    covers: (17)
    statement:
      given: [H1, lambda != 0, P(lambda) != 0, Q(lambda) != 0]
      then:
        - >-
          (diff(P(lambda), lambda) + (diff(Q(lambda), lambda)
          - tau*Q(lambda))*z_root)/(lambda*Q(lambda)*z_root)
          == (4*lambda^3 + 3*p3*lambda^2 + 2*p2*lambda + p1)/(-lambda*P(lambda))
          + (2*q2*lambda + q1)/(lambda*Q(lambda)) - tau/lambda

  - id: theorem-1-i
    where: Theorem 1(i)
    says: "`E0` is stable below the threshold."
    covers: Theorem 1
    statement: {then: stable(E0), iff: r*r1 < d2*(r1 + d1)}

  - id: theorem-1-i-unstable
    where: Theorem 1(i)
    says: "`E0` is unstable above the threshold."
    covers: Theorem 1
    statement: {given: prey_persists, then: unstable(E0)}

  - id: theorem-1-ii-stable
    where: Theorem 1(ii)
    says: (H4) makes `E1` stable for every delay.
    covers: [Theorem 1, (H4)]
    statement: {given: H4, then: "stable_for_all(E1, tau)"}

  - id: theorem-1-ii-unstable
    where: Theorem 1(ii)
    says: (H1) makes `E1` unstable.
    covers: Theorem 1
    statement: {given: H1, then: unstable(E1)}

  - id: theorem-1-iii-stable
    where: Theorem 1(iii)
    says: (H3) gives (H2) and stability for every delay.
    covers: Theorem 1
    statement: {given: [H1, H3], then: [H2, "stable_for_all(Es, tau)"]}

  - id: theorem-1-iii-hopf
    where: Theorem 1(iii)
    says: "`Es` is stable below `tau0` and only there."
    covers: Theorem 1
    statement: {given: [H1, H2, H3_reversed], then: stable(Es), iff: tau < tau0}

  - id: example-2-x1-plus
    where: Example 2
    says: The left side of (H1).
    covers: Example 2
    example: example-2
    value: x1p
    printed: 0.5547

  - id: example-2-x1-star
    where: Example 2
    says: The middle term of (H1).
    example: example-2
    value: x1s
    printed: 0.0471

  - id: example-2-hypotheses
    where: Example 2
    says: The hypotheses of Theorem 1(iii) hold.
    example: example-2
    holds: [H1, H2, not H3]

  - id: example-2-equilibrium
    where: Example 2
    says: The coexistence equilibrium.
    headline: Example 2, equilibrium
    example: example-2
    equilibrium: {}
    formula: {x1: x1s, x2: x2s, y1: y1s, y2: y2s}
    printed: {x1: 0.0471, x2: 0.0942, y1: 0.0637, y2: 0.5100}

  - id: example-2-hurwitz-2
    where: Example 2
    says: The first margin of (H2).
    headline: Routh-Hurwitz, first
    example: example-2
    value: hurwitz(interior, 2)
    formula: p3*(p2 + q2) - (p1 + q1)
    printed: 177.6328

  - id: example-2-hurwitz-3
    where: Example 2
    says: The second margin of (H2).
    headline: Routh-Hurwitz, second
    example: example-2
    value: hurwitz(interior, 3)
    formula: p3*(p2 + q2)*(p1 + q1) - (p1 + q1)^2 - p3^2*(p0 + q0)
    printed: 193.0344

  - id: example-2-h0-bracket
    where: Example 2
    says: The bracket of `h0`.
    example: example-2
    value: 2*(alpha*d2 - r*r1) - d2*w
    printed: -3.3262

  - id: example-2-tau0
    where: Example 2
    says: The first Hopf point.
    headline: Hopf point `tau0`
    example: example-2
    hopf: {vary: tau, range: [0, 5]}
    formula: {tau: tau0}
    printed: {tau: 2.3729}
    discrepancy:
      title: The Hopf point is wrong from its third decimal
      kind: rounding
      correct: {tau: 2.377762697}
      corrected_by: example-2-true-tau0
      figure: rightmost
      conclusion: stands
      note: >-
        Formula (15) is right. It was probably evaluated with the frequency rounded to 0.1839, which
        gives every printed digit.

  - id: example-2-tau0-as-computed
    where: Example 2
    says: Formula (15) with the frequency rounded to 0.1839.
    added: true
    example: example-2
    value: tau_k(round(omega0, 4), 0)
    printed: 2.3729

  - id: example-2-true-tau0
    where: Example 2
    says: The first Hopf point and its frequency.
    example: example-2
    hopf: {vary: tau, range: [0, 5]}
    formula: {tau: tau0, omega: omega0}
    expected: {tau: 2.37776269700, omega: 0.183866796462}

  - id: example-2-between
    where: Example 2
    says: Still stable between the printed and the true delay.
    example: example-2
    set: {tau: 2.375}
    stability: {}
    expected: stable

  - id: example-2-second-crossing
    where: Example 2
    says: The second crossing of (15).
    example: example-2
    hopf: {vary: tau, range: [0, 40], index: 2}
    formula: {tau: "tau_k(omega0, 1)"}
    expected: {tau: 36.5502474962, omega: 0.183866796462}

  - id: example-2-normal-form
    where: Example 2
    says: The bifurcation is supercritical.
    example: example-2
    hopf: {vary: tau, range: [0, 5]}
    expected:
      c1_re: -0.201981161
      c1_im: -0.394411868
      l1: -1.098518952
      criticality: supercritical

  - id: figure-1-stable
    where: Figure 1
    says: "`Es` is stable at `tau = 0.1`."
    covers: Figure 1
    example: example-2
    set: {tau: 0.1}
    stability: {}
    printed: stable

  - id: figure-1-settles
    where: Figure 1
    says: The solution tends to `Es` at `tau = 0.1`.
    example: example-2
    set: {tau: 0.1}
    long_run: {}
    printed: {fate: equilibrium, x1: 0.0471, x2: 0.0942, y1: 0.0637, y2: 0.5100}

  - id: figure-1-unstable
    where: Figure 1
    says: "`Es` is unstable at `tau = 3`."
    example: example-2
    set: {tau: 3}
    stability: {}
    printed: unstable

  - id: figure-1-oscillates
    where: Figure 1
    says: The solution tends to a cycle at `tau = 3`.
    example: example-2
    set: {tau: 3}
    long_run: {}
    expected: cycle

  - id: figure-1-roots
    where: Figure 1
    says: The rightmost pair of roots.
    example: example-2
    set: {tau: 3}
    roots: {}
    expected: {re: 0.0067789381, im: 0.1774679691}

  - id: figure-1-roots-2
    where: Figure 1
    says: The second pair of roots.
    example: example-2
    set: {tau: 3}
    roots: {index: 2}
    expected: {re: -1.0113038937, im: 1.0284299665}

  - id: figure-1-roots-3
    where: Figure 1
    says: The third pair of roots.
    example: example-2
    set: {tau: 3}
    roots: {index: 3}
    expected: {re: -1.7364039003, im: 3.1967294287}

  - id: figure-1-orbit
    where: Figure 1
    says: The periodic orbit at `tau = 3`.
    example: example-2
    set: {tau: 3}
    orbit: {}
    expected: {period: 37.78477, multiplier: 0.63094, stability: stable}


  - section: 3. Permanence

  - id: functional-v
    where: (23), (24)
    says: The derivative of `V` and its bounds.
    covers: [(23), (24)]
    statement:
      then:
        - >-
          rate(V) == -d1*x1(t - tau) - d2*x2(t - tau) - a1/a2*d3*y1 - a1/a2*d4*y2
          + r*r1/d2*x1(t - tau) - a*x1(t - tau)^2
        - >-
          rate(V) <= -d*V - a*(x1(t - tau) - r*r1/(2*a*d2))^2 + (r*r1)^2/(4*a*d2^2)
          <= -d*V + (r*r1)^2/(4*a*d2^2)

  - id: lemma-4
    where: Proof of Lemma 4
    says: "`M1` bounds the immature prey."
    covers: [Lemma 4, (22)]
    statement: {then: limsup(x1) <= M1}
    discrepancy:
      title: The constant `M1` does not bound the immature prey
      kind: proof-gap
      corrected_by: lemma-4-corrected
      conclusion: stands
      note: >-
        `M1` bounds `x2` only. For `x1` the bound on `V` itself is needed. The lemma claims only
        that some constant exists, and that is true.

  - id: lemma-4-corrected
    where: Lemma 4, corrected
    says: The bounds that `V` gives.
    added: true
    statement:
      then: [limsup(x1) <= (r + d2)/d2*M1, limsup(x2) <= M1, limsup(y1) <= M2, limsup(y2) <= M2]

  - id: theorem-6
    where: Theorem 6
    says: (H1) gives permanence.
    covers: [Theorem 6, Definition 3, (21)]
    statement: {given: H1, then: permanent()}

  - id: boundary-without-prey
    where: After (28)
    says: Without prey the predator dies out.
    model: predator
    statement: {then: converges_to(E0)}

  - id: boundary-without-predator
    where: After (28)
    says: Without predators the prey tends to `E1`.
    model: prey
    statement: {given: prey_persists, then: converges_to(E1)}

  - id: neighbourhood-after-29
    where: After (29)
    says: A solution that tends to `E1`, as those without predators do, has `x2` near `x1p`.
    covers: (29)
    model: prey
    statement: {given: H1, then: x1p - epsilon < liminf(x2) and limsup(x2) < x1p + epsilon}
    discrepancy:
      title: "`x2(t)` stands for `x1(t)`"
      kind: misprint
      corrected_by: neighbourhood-after-29-corrected
      conclusion: stands
      note: The lines that follow use `x1`.

  - id: neighbourhood-after-29-corrected
    where: After (29), corrected
    says: Such a solution has `x1` near `x1p`.
    added: true
    model: prey
    statement: {given: H1, then: x1p - epsilon < liminf(x1) and limsup(x1) < x1p + epsilon}

  - id: invasion-30
    where: (30)
    says: (H1) gives (30) at `epsilon = 0`, and so near it.
    covers: (30)
    statement: {given: H1, then: a2*r2*x1p/(1 + m*x1p) > d4*(r2 + d3)}

  - id: comparison-31
    where: (31)
    says: Near `E1` the predators obey (31).
    covers: (31)
    statement:
      given: [H1, x1(t - tau) > x1p - epsilon > 0]
      then: rate(y1) >= birth_30*y2(t - tau) - (r2 + d3)*y2 and rate(y2) == r2*y1 - d4*y1
    discrepancy:
      title: "`y1` and `y2` are exchanged in the loss terms"
      kind: misprint
      corrected_by: comparison-31-corrected
      conclusion: stands
      note: The matrix (32) has them right.

  - id: comparison-31-corrected
    where: (31), corrected
    says: The predators obey (31) with the loss terms of (2).
    added: true
    statement:
      given: [H1, x1(t - tau) > x1p - epsilon > 0]
      then: rate(y1) >= birth_30*y2(t - tau) - (r2 + d3)*y1 and rate(y2) == r2*y1 - d4*y2

  - id: invasion
    where: (32)
    says: Under (30) the matrix has a positive eigenvalue.
    covers: (32)
    statement:
      given: [H1, epsilon < x1p, r2*birth_30 > d4*(r2 + d3)]
      then: positive_root_count((u + r2 + d3)*(u + d4) - r2*birth_30, u) == 1


  - section: 4. Global Stability

  - id: functional-v1
    where: (33), (34)
    says: The derivative of `V1` and its sign.
    covers: (33)..(34)
    statement:
      given: r*r1 < d2*(r1 + d1)
      then:
        - >-
          rate(V1) == rate(x1) + r/d2*rate(x2) + a1/a2*rate(y1) + a1*(r2 + d3)/(a2*r2)*rate(y2)
          + a1*f_now - a1*f_past
        - rate(V1) == (r*r1 - d2*(r1 + d1))/d2*x1 - a*x1^2 - a1*d4*(r2 + d3)/(a2*r2)*y2 <= 0

  - remark: The wrong equation of (2) is named
    id: equations-before-35
    where: Before (35)
    kind: misprint
    conclusion: stands
    note: The text names the second and fourth equations. (35) comes from the first and fourth.

  - id: invariant-set-35
    where: (35)
    says: The rates of `x1` and `y2` where both vanish.
    covers: (35)
    statement: {then: ["at(A, rate(x1)) == r*z", "at(A, rate(y2)) == r2*omega"]}

  - id: theorem-7
    where: Theorem 7, Discussion (i)
    says: Below the threshold both species die out.
    covers: Theorem 7
    statement: {given: r*r1 < d2*(r1 + d1), then: converges_to(E0)}

  - id: functional-v2
    where: (36) to (40)
    says: The derivatives of `V21` and `V2` and the sign of the latter.
    covers: (36)..(40)
    statement:
      given: H4
      then:
        - rate(x1) == r/x1p*(-x2*(x1 - x1p) + x1*(x2 - x2p)) - a*x1*(x1 - x1p) - a1*f_now
        - rate(x2) == r1/x2p*(-x1*(x2 - x2p) + x2*(x1 - x1p))
        - >-
          rate(V21) == exchange(x1p, x2p) - a*(x1 - x1p)^2 - (x1 - x1p)*a1*f_now/x1
          + a2*k1(x1p)*f_past - k2(x1p)*d4*y2
        - >-
          rate(V21) == -square(x1p, x2p) - a*(x1 - x1p)^2 - a1*(1 + m*x1p)*(f_now - f_past)
          + (a1*x1p - k2(x1p)*d4)*y2
        - rate(V2) == -square(x1p, x2p) - a*(x1 - x1p)^2 - (k2(x1p)*d4 - a1*x1p)*y2 <= 0

  - id: theorem-8
    where: Theorem 8
    says: Under (H4) solutions tend to `E1`.
    covers: Theorem 8
    statement: {given: H4, then: converges_to(E1)}

  - id: step-42
    where: After (42)
    says: Where `Es` exists, as Theorem 9 presupposes, (42) gives (H3).
    covers: [(41), (42)]
    statement: {given: [H1, x1s > x1p - x1s], then: H3}

  - id: chain-rule-45
    where: (45), first line
    says: The chain rule for `V31`.
    statement: {given: H1, then: rate(V31) == chain(1)}
    discrepancy:
      title: The last term lacks the factor `k2`
      kind: misprint
      corrected_by: chain-rule-45-corrected
      conclusion: stands
      note: The lines that follow have it.

  - id: chain-rule-45-corrected
    where: (45), corrected
    says: The chain rule for `V31`.
    added: true
    statement: {given: H1, then: rate(V31) == chain(k2s)}

  - id: functional-v3
    where: (43) to (47)
    says: The derivatives of `V31` and `V3`.
    covers: (43)..(47)
    statement:
      given: H1
      then:
        - >-
          rate(x1) == r/x1s*(-x2*(x1 - x1s) + x1*(x2 - x2s)) - a*x1*(x1 - x1s)
          + a1*y2s/(1 + m*x1s)*x1 - a1*f_now
        - rate(x2) == r1/x2s*(-x1*(x2 - x2s) + x2*(x1 - x1s))
        - >-
          rate(V31) == exchange(x1s, x2s) - a*(x1 - x1s)^2 + a1*y2s*(x1 - x1s)/(1 + m*x1s)
          - a1*y2*(x1 - x1s)/(1 + m*x1) + a2*k1s*(y1 - y1s)*f_past/y1 + k2s*r2*y1/y2*(y2 - y2s)
          - k1s*(r2 + d3)*(y1 - y1s) - k2s*d4*(y2 - y2s)
        - >-
          rate(V31) == -square(x1s, x2s) - a1*(1 + m*x1s)*(y1s*f_past/y1 + f_now) + a2*k1s*f_past
          + a1*y2s/(1 + m*x1s)*(x1 - x1s) - k2s*r2*y2s*y1/y2 - a*(x1 - x1s)^2 + k1s*(r2 + d3)*y1s
          + k2s*d4*y2s
        - >-
          rate(V3) == -square(x1s, x2s) - a1*x1s*y2s*(g(y2s*y1/(y1s*y2))
          + g(y1s*f_past/(f(x1s, y2s)*y1)) + g(x1s*(1 + m*x1)/(x1*(1 + m*x1s))))
          - (x1 - x1s)^2*(a - a1*y2s/(x1*(1 + m*x1s)))

  - id: functional-v3-sign
    where: After (47)
    says: "`V3` does not increase while (41) holds."
    statement: {given: [H1, x1 > x1p - x1s], then: [a > a1*y2s/(x1*(1 + m*x1s)), rate(V3) <= 0]}

  - id: invariant-set-49
    where: (48), (49)
    says: With `x1` and `x2` at `Es`, the first equation forces `y2` to `Es`.
    covers: (48)..(49)
    statement:
      given: H1
      then:
        - at(B, rate(x1)) == x1s*(r*r1/d2 - (r1 + d1) - a*x1s - a1*z/(1 + m*x1s))
        - at(B, rate(x1)) == a1*x1s/(1 + m*x1s)*(y2s - z)

  - id: theorem-9
    where: Theorem 9
    says: >-
      Solutions tend to `Es`. The bound on `x1` is tested on the solution itself and, as (42), on
      `Es`.
    covers: [Theorem 9, (H5)]
    statement: {given: [H1, x1p < 2*x1s, liminf(x1) > x1p - x1s], then: converges_to(Es)}

  - id: comparison-50
    where: (50)
    says: The limit of the comparison system.
    covers: (50)
    model: harvested
    statement: {given: x1_harvested > 0, then: converges_to(Z)}

  - id: lower-bound-51
    where: (50), (51)
    says: The lower bound of `x1` in system (2).
    covers: [(50), (51)]
    statement: {given: [H1, x1_low > 0], then: liminf(x1) >= x1_low}

  - id: example-10-x1-plus
    where: Example 10
    says: The left side of (H1).
    covers: Example 10
    example: example-10
    value: x1p
    printed: 0.0480

  - id: example-10-x1-star
    where: Example 10
    says: The middle term of (H1).
    example: example-10
    value: x1s
    printed: 0.0471

  - id: example-10-equilibrium
    where: Example 10
    says: The coexistence equilibrium.
    example: example-10
    equilibrium: {}
    formula: {x1: x1s, x2: x2s, y1: y1s, y2: y2s}
    printed: {x1: 0.0471, x2: 0.1884, y1: 0.0035, y2: 0.0281}

  - id: example-10-permanent
    where: Example 10
    says: (H1) holds, so Theorem 6 gives permanence.
    example: example-10
    holds: [H1, permanent()]

  - id: example-10-m2-formula
    where: Example 10
    says: At these values the example's formula for `M2` agrees with that of Lemma 4.
    example: example-10
    holds: a2*r^2/(4*a*a1*d*d2^2) == M2

  - id: example-10-m2
    where: Example 10
    says: The bound `M2`.
    example: example-10
    value: M2
    printed: 1.4520
    discrepancy:
      title: The bound `M2` is miscalculated
      kind: wrong-value
      correct: 2.84592
      corrected_by: example-10-sharper
      figure: figure-2
      conclusion: stands
      note: >-
        Lemma 4 gives `d = 0.02551` here. The printed value would follow from `d = 0.05`, which is
        `d2^2/(r1 + d2)`. The conclusion is true all the same: (H5) accepts any persistency
        constant, and our functional `W = x1(t - tau) + r/d2*x2(t - tau) + a1/a2*(y1 +
        y2)` gives the sharper bound `limsup(y2) <= 1.48368`. With it (51) gives `x1_sharp =
        0.0016`, which exceeds the 0.00087 that (H5) asks for, so Theorem 9 applies.

  - id: example-10-lower-bound
    where: Example 10
    says: The lower bound of `x1`.
    example: example-10
    value: x1_low
    printed: 0.0026
    discrepancy:
      follows_from: example-10-m2
      correct: -0.04096625
      note: With the `M2` of Lemma 4 the bound is negative.

  - id: example-10-threshold
    where: Example 10
    says: The right side of (H5).
    example: example-10
    value: x1p - x1s
    printed: 0.00087

  - id: example-10-hypotheses
    where: Example 10
    says: (H5) holds with the bound (51), so Theorem 9 applies.
    example: example-10
    holds: [H1, H5]
    discrepancy:
      follows_from: example-10-m2
      corrected_by: example-10-sharper

  - id: example-10-sharper-functional
    where: Example 10, corrected
    says: The derivative of `W`, and a bound on it.
    added: true
    statement:
      given: prey_persists
      then:
        - rate(W) == a*x1(t - tau)*(x1p - x1(t - tau)) - a1/a2*(d3*y1 + d4*y2)
        - rate(W) <= a*x1p^2/4 + delta*(x1(t - tau) + r/d2*x2(t - tau)) - delta*W

  - id: example-10-sharper-limits
    where: Example 10, corrected
    says: The prey stays below `E1` in the long run, so `W` gives the bound `M2_sharp`.
    added: true
    statement:
      given: prey_persists
      then: [limsup(x1) <= x1p, limsup(x2) <= x2p, limsup(y2) <= M2_sharp]

  - id: example-10-sharper-m2
    where: Example 10, corrected
    says: The sharper bound on `y2`.
    example: example-10
    value: M2_sharp
    expected: 1.4836734375

  - id: example-10-sharper-lower-bound
    where: Example 10, corrected
    says: What (51) gives with it.
    example: example-10
    value: x1_sharp
    expected: 0.001603955

  - id: example-10-sharper
    where: Example 10, corrected
    says: With that bound (H5) holds, so Theorem 9 makes `Es` globally stable.
    added: true
    example: example-10
    holds: [H1, x1_sharp > x1p - x1s]

  - id: example-10-local
    where: Example 10
    says: "`Es` is locally stable for every delay."
    added: true
    example: example-10
    holds: [H1, H3, "stable_for_all(interior, tau)"]

  - id: figure-2
    where: Figure 2
    says: The solution tends to `Es` at `tau = 3` (history assumed as in Figure 1).
    covers: Figure 2
    example: example-10
    set: {tau: 3}
    long_run: {}
    printed: {fate: equilibrium, x1: 0.0471, x2: 0.1884, y1: 0.0035, y2: 0.0281}


  - section: 5. Discussion

  - id: discussion-ii
    where: Discussion (ii)
    says: The predator alone dies out if and only if (H4) holds.
    statement: {given: prey_persists, then: converges_to(E1), iff: H4}
    discrepancy:
      title: The predator can also die out where (H4) fails
      kind: false-statement
      corrected_by: discussion-ii-corrected
      conclusion: falls
      note: >-
        If `a2*r2 < m*d4*(r2 + d3)`, no density of prey can feed the predator, yet (H4) fails
        because its right side is negative. The “if” is Theorem 8, and is not affected.

  - id: discussion-ii-corrected
    where: Discussion (ii), corrected
    says: The predator alone dies out exactly when it cannot invade `E1`.
    added: true
    statement: {given: prey_persists, then: converges_to(E1), iff: predator_starves}

  - id: discussion-iii
    where: Discussion (iii)
    says: Where `Es` exists, the inequality of (H5) makes both species permanent.
    statement: {given: [H1, x1p < 2*x1s, liminf(x1) > x1p - x1s], then: permanent()}

figures:
  - id: figure-1
    where: Figure 1
    caption: Example 2 below and above the Hopf point.
    assumed: The time span.
    example: example-2
    variants: [{tau: 0.1}, {tau: 3}]
    time_series: {until: 600}

  - id: figure-2
    where: Figure 2
    caption: Example 10 at `tau = 3`. The predators settle slowly, because (H1) only just holds.
    assumed: The time span, and the history of Figure 1.
    example: example-10
    set: {tau: 3}
    time_series: {until: 4000}

  - id: spectrum
    caption: The rightmost roots of Example 2 at a delay of 3.
    example: example-2
    set: {tau: 3}
    spectrum: {}

  - id: rightmost-wide
    caption: The rightmost root of Example 2 against the delay.
    example: example-2
    rightmost: {vary: tau, range: [0, 6], points: 31, mark: example-2-tau0}

  - id: rightmost
    caption: The printed and the true Hopf point of Example 2.
    example: example-2
    rightmost: {vary: tau, range: [2.35, 2.4], points: 21, mark: example-2-tau0}

  - id: bifurcation
    caption: The Hopf bifurcation of Example 2 is supercritical.
    example: example-2
    sweep: {vary: tau, range: [0, 6], points: 31, state: y2}

coverage:
  items:
    equations: (1)..(51)
    hypotheses: [(H1)..(H5), (A1)]
    theorems: [Theorem 1, Definition 3, Lemma 4, Lemma 5, Theorem 6..Theorem 9]
    examples: [Example 2, Example 10]
    figures: Figure 1..Figure 2
  nothing_to_compute:
    (1): The general form of such models.
    (2): It defines the model.
    (25)..(28): Definitions from persistence theory.
    (A1): An assumption of the cited persistence theory.
    Lemma 5: A cited theorem on abstract semiflows.
