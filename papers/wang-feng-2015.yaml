source:
  title: Stability and Hopf bifurcation for a ratio-dependent predator-prey system with stage structure and time delay
  authors: [Lingshu Wang, Guanghui Feng]
  year: 2015
  note: The copy has no captions, so the figures' delays and histories are assumed. The field is 0/0 at the origin; it is extended by 0 and has no linearisation there.

model:
  title: System (1.2)
  equations:
    x1: r*x2 - (r1 + d1)*x1 - a*x1^2 - a1*x1*y2/(x1 + m*y2)
    x2: r1*x1 - d2*x2
    y1: a2*x1(t - tau)*y2(t - tau)/(x1(t - tau) + m*y2(t - tau)) - (r2 + d3)*y1
    y2: r2*y1 - d4*y2
  parameters: {a: 1, a1: 2, a2: 1, d1: 1, d2: 1, d3: 1/2, d4: 1/2, r: 3, r1: 2, r2: 1, m: 2, tau: 1}   # Example 1
  history: {x1: 1, x2: 1, y1: 1, y2: 1}
  domain: nonnegative

formulas:
  G: r*r1 - d2*(r1 + d1)
  L: d4*(r2 + d3)
  R: G/(a1*d2)
  R_printed: (r1 - d2*(r1 + d1))/(a1*d2)
  x1p: G/(a*d2)
  alpha: (a2*r2 - L)/(a2*r2*m)
  beta: L/(a2*r2)
  x1s: a1/a*(R - alpha)
  c1: (a2*r2 - L)/(m*r2*(r2 + d3))
  c2: (a2*r2 - L)/(m*L)
  gamma: r1 + d1 + 2*a*x1s + a1*m*alpha^2
  p3: gamma + d2 + r2 + d3 + d4
  p2: d4*(gamma + d2 + r2 + d3) + (gamma + d2)*(r2 + d3) + gamma*d2 - r*r1
  p1: (gamma + d2)*L + (r2 + d3 + d4)*(gamma*d2 - r*r1)
  p0: L*(gamma*d2 - r*r1)
  q2: -a2*r2*beta^2
  q1: q2*(2*a*x1s + r1 + d1 + d2)
  q0: -q2*(r*r1 + d2*a1*m*alpha^2 - gamma*d2)
  h1: p1^2 - 2*p0*p2 + 2*q0*q2 - q1^2
  h2: p2^2 + 2*p0 - 2*p1*p3 - q2^2
  h3: p3^2 - 2*p2
  h1_expanded: (gamma*d2 - r*r1)^2*(d4^2 + (r2 + d3)^2) + (L^2 - q2^2)*(d2^2 + gamma^2 + 2*r*r1) + 2*q2^2*a1*m*alpha^2*(r1 + d1 + 2*a*x1s)
  w: sqrt(positive_root(v^4 + h3*v^3 + h2*v^2 + h1*v + p0^2 - q0^2, v))      # omega0, from (2.5)
  Qnorm: (q1*w)^2 + (q2*w^2 - q0)^2
  tau0: acos((q1*w^2*(p3*w^2 - p1) + (q2*w^2 - q0)*(w^4 - p2*w^2 + p0))/Qnorm)/w   # (2.6)
  inverse_speed: crossing_speed(Es, tau)/(crossing_speed(Es, tau)^2 + crossing_drift(Es, tau)^2)
  sign_expression(k): (2*(2*w^2 - p2)*(w^4 - p2*w^k + p0) + (3*p3*w^2 - p1)*(p3*w^2 - p1) - q1^2 - 2*q2*(q2*w^2 - q0))/Qnorm
  H3_bound: alpha*(1 + 2*L/(a2*r2 + L))
  X(u, v): x1p - a1*v/(a*(u + m*v))                                          # (3.11)
  limit_3_23: sqrt((x1p/2 - m/2*z)^2 + z*(m*x1p - a1/a)) + x1p/2 - m/2*z     # z is epsilon

hypotheses:
  H1: R > alpha > 0
  H2: R > alpha*(1 + beta) > 0
  H3: R > H3_bound > 0
  H4: R < H3_bound
  H5: a2*r2 < 2*L and R > 1/m
  H6: a2*r2 < L and R > 1/m

points:
  E1: {x1: x1p, x2: r1*G/(a*d2^2), y1: 0, y2: 0}
  Es: {x1: x1s, x2: r1/d2*x1s, y1: c1*x1s, y2: c2*x1s}

examples:
  example-2: {set: {a: 1, a1: 2, a2: 2, d1: 2, d2: 2, d3: 1, d4: 1, r: 1, r1: 1, r2: 1/3, m: 2}}
  example-3: {set: {a: 1, a1: 2, a2: 2, d1: 1, d2: 1, d3: 1, d4: 1, r: 3, r1: 1, r2: 3/2, m: 2}}
  rebuilt-2: {reconstruction: true, set: {a: 1, a1: 2, a2: 2, d1: 1/2, d2: 1/2, d3: 1/3, d4: 1/3, r: 2, r1: 3/2, r2: 1, m: 1/2}}
  rebuilt-3: {reconstruction: true, set: {a: 1, a1: 2, a2: 2, d1: 1, d2: 1, d3: 2, d4: 2, r: 3, r1: 2, r2: 1, m: 2}}

ranges: {lambda: [-3, 3], z: [0.1, 10]}

claims:
  - {id: positivity, where: (1.3), covers: (1.3), statement: {given: R > 1/m, then: stays_positive()}}
  - {id: coexistence-equilibrium, where: (H1), covers: (H1), statement: {given: H1, then: [is_equilibrium(Es), interior_count() == 1]}}
  - id: characteristic-e1
    where: (2.1)
    covers: (2.1)
    statement:
      given: G > 0
      then: characteristic(E1, lambda, z) == (lambda^2 + (r2 + d3 + d4)*lambda + L - a2*r2*z)*(lambda^2 + (r1 + d1 + 2*a*x1p + d2)*lambda + G)
  - id: characteristic-coexistence
    where: (2.2), (2.5)
    covers: [(2.2), (2.5)]
    statement:
      given: H1
      then:
        - characteristic(Es, lambda, z) == lambda^4 + p3*lambda^3 + p2*lambda^2 + p1*lambda + p0 + (q2*lambda^2 + q1*lambda + q0)*z
        - h3 == gamma^2 + d2^2 + (r2 + d3)^2 + d4^2 + 2*r*r1
        - h2 == (d2^2 + gamma^2 + 2*r*r1)*((r2 + d3)^2 + d4^2) + (gamma*d2 - r*r1)^2 + L^2 - q2^2 > 0
  - id: undelayed
    where: (2.3)
    covers: (2.3)
    statement: {given: H1, then: "characteristic(Es, lambda, 1) == lambda^4 + p3*lambda^3 + (p2 + q2)*lambda + p0 + q0"}
    discrepancy: {kind: transcription, corrected_by: undelayed-corrected, conclusion: stands, note: Terms are lost.}
  - {id: undelayed-corrected, where: "(2.3), corrected", statement: {given: H1, then: "characteristic(Es, lambda, 1) == lambda^4 + p3*lambda^3 + (p2 + q2)*lambda^2 + (p1 + q1)*lambda + p0 + q0"}}
  - {id: stable-without-delay, where: (H2), covers: (H2), set: {tau: 0}, statement: {given: H2, then: stable(Es)}}
  - id: expanded-h1
    where: After (2.5)
    statement: {given: H1, then: h1 == h1_expanded}
    discrepancy: {kind: misprint, corrected_by: expanded-h1-corrected, conclusion: stands, note: The term (a2 r2 beta^2)^2 (a1 m alpha^2)^2 is missing. The sign stands.}
  - {id: expanded-h1-corrected, where: "After (2.5), corrected", statement: {given: H1, then: h1 == h1_expanded + (q2*a1*m*alpha^2)^2 > 0}}
  - {id: h1-as-expanded, where: h1 at Example 1, says: What the printed expansion gives., value: h1_expanded, printed: 37.9941253662}
  - {id: h1-as-defined, where: h1 at Example 1, says: What the definition gives., value: h1, printed: 37.995361328125}
  - id: hypotheses-as-printed
    where: (H3), (H4), (H5)
    says: With r1 in the numerator, (H4) makes h0 negative.
    statement: {given: [H1, R_printed < H3_bound], then: p0^2 < q0^2}
    discrepancy: {kind: transcription, corrected_by: hypotheses-corrected, conclusion: stands, note: r1 stands for r r1. The other claims read it so.}
  - {id: hypotheses-corrected, where: "(H3), (H4), corrected", covers: [(H3), (H4)], statement: {given: H1, then: p0^2 > q0^2, iff: H3}}
  - id: crossing-formulas
    where: (2.4), (2.6)
    covers: [(2.4), (2.6)]
    statement:
      given: [H2, H4]
      then:
        - crossing_frequency(Es, tau) == w and first_crossing(Es, tau) == tau0
        - inverse_speed == (4*w^6 + 3*h3*w^4 + 2*h2*w^2 + h1)/Qnorm > 0
        - inverse_speed == sign_expression(2)
  - id: sign-expression
    where: After (2.6)
    statement: {given: [H2, H4], then: inverse_speed == sign_expression(4)}
    discrepancy: {kind: transcription, corrected_by: crossing-formulas, conclusion: stands, note: One p2 omega0^4 stands for p2 omega0^2.}
  - {id: theorem-2.1-i, where: Theorem 2.1(i), covers: Theorem 2.1, statement: {given: G > 0, then: stable(E1), iff: a2*r2 < L}}
  - {id: theorem-2.1-ii, where: Theorem 2.1(ii), statement: {given: H3, then: "stable_for_all(Es, tau)"}}
  - {id: theorem-2.1-iii, where: Theorem 2.1(iii), statement: {given: [H2, H4], then: stable(Es), iff: tau < tau0}}
  - {id: theorem-3.1, where: Theorem 3.1, covers: [Theorem 3.1, (H5)], statement: {given: [H3, H5], then: [converges_to(Es), permanent()]}}
  - {id: first-bounds, where: "(3.2), (3.4)", covers: [(3.2), (3.4), (3.21)], statement: {given: [alpha > 0, R > 1/m], then: [limsup(x1) <= x1p, limsup(y2) <= c2*x1p, liminf(x1) >= x1p - a1/(a*m)]}}
  - id: iteration
    where: (3.11)
    covers: (3.11)..(3.13)
    says: The other six sequences are positive multiples of these two.
    iteration:
      given: [H3, H5]
      first: {M: x1p, N: x1p - a1/(a*m)}
      next: {M: "X(M, c2*N)", N: "X(N, c2*M)"}
      upper: {x1: M}
      lower: {x1: N}
      limit: Es
  - id: comparison-3.10
    where: (3.10)
    covers: (3.10)
    says: At the equilibrium the bound is the birth term itself.
    statement: {given: H1, then: "at(Es, a2*x1*y2/(x2 + m*y2) - (r2 + d3)*y1) == 0"}
    discrepancy: {kind: transcription, corrected_by: comparison-3.10-corrected, conclusion: stands, note: The denominator has N2 of x2 for N2 of x1.}
  - {id: comparison-3.10-corrected, where: "(3.10), corrected", statement: {given: H1, then: "at(Es, a2*x1*y2/(x1 + m*y2) - (r2 + d3)*y1) == 0"}}
  - id: limit-equations
    where: (3.14), (3.15)
    covers: (3.14)..(3.15)
    says: With M and N for the upper and lower limits.
    statement: {ranges: {M: [0.01, 100], N: [0.01, 100]}, given: alpha > 0, then: "a*d2*(M - X(M, c2*N))*(M + m*c2*N) == a*d2*M^2 + a*d2*m*c2*M*N - G*M - (m*G - a1*d2)*c2*N"}
  - {id: theorem-3.2, where: Theorem 3.2, covers: [Theorem 3.2, (H6)], statement: {given: H6, then: converges_to(E1)}}
  - {id: limit-3.23, where: (3.23), covers: (3.23), statement: {given: H6, then: x1p == limit_3_23 + a1*z/(a*(m*z + limit_3_23))}}

  - {id: example-1-equilibrium, where: Example 1, covers: Example 1, equilibrium: {}, printed: {x1: 2.75, x2: 5.5, y1: 0.2292, y2: 0.4583}}
  - {id: example-1-h2, where: Example 1, says: This is the margin of (H2)., value: R - alpha*(1 + beta), printed: 1.2813}
  - {id: example-1-h3, where: "Example 1, not printed", says: Theorem 3.1 needs the margin of (H3)., value: R - H3_bound, printed: 1.26785714286}
  - {id: example-1-h5-first, where: Example 1, value: a2*r2 - 2*L, printed: -0.5}
  - {id: example-1-h5-second, where: Example 1, value: R - 1/m, printed: 1}
  - {id: example-1-hypotheses, where: Example 1, holds: [H3, H5, stable(interior)]}
  - {id: figure-1, where: Figure 1, covers: Figure 1, holds: converges_to(Es)}
  - id: example-2-exists
    where: Example 2
    covers: Example 2
    example: example-2
    holds: [H1, H2, H4]
    discrepancy: {kind: transcription, corrected_by: example-2-rebuilt-hypotheses, conclusion: stands, note: "With these values the prey cannot persist. Fractions seem lost; one reconstruction, not the only one, gives all six printed numbers."}
  - {id: example-2-x1, where: Example 2, example: example-2, value: x1s, printed: 0.8889, discrepancy: {kind: transcription, correct: -1.5}}
  - {id: example-2-x2, where: Example 2, example: example-2, value: r1/d2*x1s, printed: 2.6667, discrepancy: {kind: transcription, correct: -0.75}}
  - {id: example-2-y1, where: Example 2, example: example-2, value: c1*x1s, printed: 2.0741, discrepancy: {kind: transcription, correct: 1.125}}
  - {id: example-2-y2, where: Example 2, example: example-2, value: c2*x1s, printed: 6.2222, discrepancy: {kind: transcription, correct: 0.375}}
  - {id: example-2-h2, where: Example 2, example: example-2, value: R - alpha*(1 + beta), printed: 0.0988, discrepancy: {kind: transcription, correct: 1/4}}
  - {id: example-2-h4, where: Example 2, example: example-2, value: R - H3_bound, printed: -0.1212, discrepancy: {kind: transcription, correct: -1/12}}
  - {id: example-2-rebuilt-equilibrium, where: Example 2, example: rebuilt-2, equilibrium: {}, printed: {x1: 0.8889, x2: 2.6667, y1: 2.0741, y2: 6.2222}}
  - {id: example-2-rebuilt-h2, where: Example 2, example: rebuilt-2, value: R - alpha*(1 + beta), printed: 0.0988}
  - {id: example-2-rebuilt-h4, where: Example 2, example: rebuilt-2, value: R - H3_bound, printed: -0.1212}
  - {id: example-2-rebuilt-hypotheses, where: Example 2, example: rebuilt-2, holds: [H1, H2, H4]}
  - {id: example-2-rebuilt-tau0, where: "Example 2, not printed", example: rebuilt-2, hopf: {vary: tau, range: [0, 80]}, formula: {tau: tau0}, printed: {tau: 50.49542012, omega: 0.0340252192}}
  - {id: figure-2, where: Figure 2, covers: Figure 2, example: rebuilt-2, holds: ["with(stable(Es), tau = 40)", "with(unstable(Es), tau = 60)"]}
  - id: example-3-equilibrium
    where: Example 3
    covers: Example 3
    example: example-3
    equilibrium: {near: {x1: 3, y2: 0}}
    printed: {x1: 3, x2: 6, y1: 0, y2: 0}
    discrepancy: {kind: transcription, correct: {x1: 1, x2: 1}, conclusion: stands, note: With these values the predator persists. One reconstruction of several gives every printed number.}
  - {id: example-3-first, where: Example 3, example: example-3, value: a2*r2 - L, printed: -4, discrepancy: {kind: transcription, correct: 1/2}}
  - {id: example-3-second, where: Example 3, example: example-3, value: R_printed - 1/m, printed: 1, discrepancy: {kind: transcription, correct: -1, note: r1 stands for r r1 here too.}}
  - {id: example-3-hypotheses, where: Example 3, example: example-3, holds: H6, discrepancy: {kind: transcription, corrected_by: example-3-rebuilt-hypotheses}}
  - {id: example-3-rebuilt-equilibrium, where: Example 3, example: rebuilt-3, equilibrium: {near: {x1: 3, y2: 0}}, printed: {x1: 3, x2: 6, y1: 0, y2: 0}}
  - {id: example-3-rebuilt-first, where: Example 3, example: rebuilt-3, value: a2*r2 - L, printed: -4}
  - {id: example-3-rebuilt-second, where: Example 3, example: rebuilt-3, value: R - 1/m, printed: 1}
  - {id: example-3-rebuilt-hypotheses, where: Example 3, example: rebuilt-3, holds: [H6, stable(E1)]}
  - {id: figure-3, where: Figure 3, covers: Figure 3, example: rebuilt-3, holds: converges_to(E1)}
  - id: limit-contradiction
    where: (3.16) to (3.19)
    covers: (3.16)..(3.19)
    says: The two sides of (3.19) have opposite signs.
    statement: {given: [H3, H5], then: a*d2*(a2*r2 - 2*L) < 0 < (a2*r2 - L)*(G - a1*d2/m)}

coverage:
  items:
    equations: [(1.1)..(1.3), (2.1)..(2.6), (3.1)..(3.23)]
    hypotheses: (H1)..(H6)
    theorems: [Theorem 2.1, Theorem 3.1..Theorem 3.2]
    examples: Example 1..Example 3
    figures: Figure 1..Figure 3
  nothing_to_compute:
    (1.1)..(1.2): They define this model and an earlier one.
    (3.1): &step A comparison step; its limit is a term of (3.11), or Theorem 3.2.
    (3.3): *step
    (3.5)..(3.9): *step
    (3.20): *step
    (3.22): *step
