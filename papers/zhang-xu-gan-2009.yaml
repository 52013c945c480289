source:
  title: Global Stability for a Delayed Predator-Prey System with Stage Structure for the Predator
  authors: [Xiao Zhang, Rui Xu, Qintao Gan]
  year: 2009

model:
  title: System (1.6)
  equations:
    x: x*(r - a11*x - a12*y1)
    y1: a21*x(t - tau)*y1(t - tau) - r1*y1 - a22*y1^2 + theta*y2
    y2: b*y1 - (theta + r2)*y2
  parameters: {r: 4, r1: 1, r2: 1, a11: 1, a12: 2, a21: 4, a22: 2, b: 4, theta: 1, tau: 1}
  history: {x: 0.8, y1: 1.5, y2: 3.6}
  domain: nonnegative

models:
  auxiliary:
    title: System (2.8)
    equations: {y1: -a*y1 + b*y1(t - tau) - c*y1^2 + theta*y2, y2: d*y1 - (theta + e)*y2}
    parameters: {a: 1, c: 1, d: 1, e: 1}

formulas:
  u1: ((-a + b)*(theta + e) + theta*d)/(c*(theta + e))                # (2.10)
  u2: (d*(-a + b)*(theta + e) + theta*d^2)/(c*(theta + e)^2)
  quasi(k): lambda^2 + (a + e + theta + k)*lambda + (a + k)*(theta + e) - d*theta - (b*lambda + b*(theta + e))*z
  s: theta + r2
  y1t: (theta*b/s - r1)/a22                                           # (3.1)
  B: theta*b*a11 + s*(a21*r - a11*r1)                                 # (3.2)
  D: a12*a21 + a11*a22
  xs: r/a11 - a12*B/(s*a11*D)
  ys: B/(s*D)
  p0: a11*xs*s*(a21*xs + a22*ys)                                      # (3.12)
  p1: a11*xs*(r1 + 2*a22*ys) + s*(a21*xs + a22*ys + a11*xs)
  p2: a11*xs + 2*a22*ys + r1 + r2 + theta
  q0: a21*s*xs*(a12*ys - a11*xs)
  q1: a21*xs*(a12*ys - a11*xs - theta - r2)
  q2: -a21*xs
  Q1: p2^2 - 2*p1 - q2^2                                              # (3.16)
  Q2: p1^2 + 2*q2*q0 - 2*p2*p0 - q1^2
  Q2_expanded(k): (D*xs*ys + a11*b*theta*xs/s)*(2*a11*a21*xs^2 - (a12*a21 - a11*a22)*xs*ys + a11*b*theta*xs/s) + s^2*(a22^2*ys^2 + a11^2*xs^2) + 2*a21*a22*s^2*xs*k + 2*b*theta*a11^2*xs^2
  w: sqrt(positive_root(v^3 + Q1*v^2 + Q2*v + p0^2 - q0^2, v))        # omega0, from (3.15)
  Qnorm: q2^2*w^4 + (q1^2 - 2*q0*q2)*w^2 + q0^2
  tau0: acos(((q1 - q2*p2)*w^4 + (p0*q2 + p2*q0 - p1*q1)*w^2 - q0*p0)/Qnorm)/w   # (3.18)
  Y(u): ((-r1 + a21*u)*s + b*theta)/(a22*s)                           # (4.29)
  X(u): (r - a12*u)/a11

hypotheses:
  grows: a*(theta + e) < d*theta + b*(theta + e)
  H1: theta*b > r1*s
  H2: r*s*D > a12*B > 0
  H3: a11*a22 > a12*a21
  starves: r1*s > b*theta + a21*r/a11*s

points:
  E0: {x: 0, y1: 0, y2: 0}
  E1: {x: r/a11, y1: 0, y2: 0}
  E2: {x: 0, y1: y1t, y2: b/s*y1t}
  Es: {x: xs, y1: ys, y2: b*B/(s^2*D)}
  Eplus: {y1: u1, y2: u2}

examples:
  example-5.1: {set: {r: 2, r1: 2, r2: 1, a11: 4, a12: 3, a21: 2, a22: 4, b: 1, theta: 2}, history: {x: 0.6, y1: 0.2, y2: 0.2}}
  example-5.2: {set: {r: 1, r1: 1, r2: 1, a11: 4, a12: 3, a21: 2, a22: 1, b: 4, theta: 1}, history: {x: 0.6, y1: 0.2, y2: 0.2}}
  example-5.3: {set: {r: 4, r1: 1, r2: 1, a11: 2, a12: 1, a21: 2, a22: 1.5, b: 4, theta: 1}}
  example-5.4: {note: The values of the model itself.}

ranges: {lambda: [-3, 3], z: [0.1, 10]}

claims:
  - id: auxiliary-formulas
    where: (2.10) to (2.14)
    covers: (2.10)..(2.14)
    model: auxiliary
    statement: {given: grows, then: ["characteristic(E0, lambda, z) == quasi(0)", "characteristic(Eplus, lambda, z) == quasi(2*c*u1)", unstable(E0), "stable_for_all(Eplus, tau)"]}
  - {id: lemma-2.5-i, where: Lemma 2.5(i), covers: [Lemma 2.5, (2.9)], model: auxiliary, statement: {given: grows, then: [converges_to(Eplus), stays_positive()]}}
  - {id: lemma-2.5-ii, where: Lemma 2.5(ii), model: auxiliary, statement: {given: not grows, then: ["stable_for_all(E0, tau)", converges_to(E0)]}}
  - {id: positivity, where: After Lemma 2.5, covers: (1.7), statement: {then: stays_positive()}}
  - id: characteristic-boundary
    where: (3.4) to (3.7)
    covers: (3.3)..(3.7)
    statement:
      then:
        - characteristic(E0, lambda, z) == (lambda - r)*((r1 + lambda)*(s + lambda) - b*theta)
        - characteristic(E1, lambda, z) == (lambda + r)*(lambda^2 + (r1 + s)*lambda + r1*s - b*theta - a21*r/a11*(lambda + s)*z)
  - id: bracket-3.8
    where: (3.8)
    covers: (3.8)
    statement: {then: "characteristic(E1, 0)/r == s*(r1 - a21*r)/a11 - b*theta"}
    discrepancy: {kind: misprint, corrected_by: bracket-3.8-corrected, conclusion: stands, note: Only a21 r is divided by a11.}
  - {id: bracket-3.8-corrected, where: "(3.8), corrected", statement: {then: "characteristic(E1, 0)/r == s*(r1 - a21*r/a11) - b*theta"}}
  - id: characteristic-e2
    where: (3.1), (3.9), (3.10)
    covers: [(3.1), (3.9), (3.10), (H1)]
    statement:
      given: H1
      then:
        - characteristic(E2, lambda, z) == (lambda - r + a12*y1t)*(lambda^2 + (r1 + 2*a22*y1t + s)*lambda + (r1 + 2*a22*y1t)*s - b*theta)
        - (r1 + 2*a22*y1t)*s - b*theta == b*theta - r1*s > 0
  - {id: positive-equilibrium, where: (3.2), covers: [(3.2), (H2)], statement: {given: H2, then: [is_equilibrium(Es), xs > 0, interior_count() == 1]}}
  - id: characteristic-positive
    where: (3.11) to (3.13), Q1 of (3.17)
    covers: (3.11)..(3.13)
    statement:
      given: H2
      then:
        - characteristic(Es, lambda, z) == lambda^3 + p2*lambda^2 + p1*lambda + p0 + (q2*lambda^2 + q1*lambda + q0)*z
        - p0 + q0 == D*s*xs*ys and p1 + q1 == D*xs*ys + s*(a22*ys + a11*xs) + b*theta*a11*xs/s
        - p2 + q2 == a11*xs + a22*ys + s + b*theta/s and hurwitz(Es, 2) > 0
        - Q1 == a11^2*xs^2 + s^2 + (r1 + 2*a22*ys + a21*xs)*(a22*ys + b*theta/s) + 2*b*theta
  - id: expanded-q2
    where: (3.17)
    covers: (3.17)
    statement: {given: H2, then: Q2 == Q2_expanded(1)}
    discrepancy: {kind: misprint, corrected_by: expanded-q2-corrected, conclusion: stands, note: The term 2 a21 a22 (theta + r2)^2 x* lacks a factor y1*.}
  - {id: expanded-q2-corrected, where: "(3.17), corrected", statement: {given: H2, then: Q2 == Q2_expanded(ys)}}
  - {id: q2-as-expanded, where: (3.17) at Example 5.4, says: What the printed expansion gives., value: Q2_expanded(1), printed: 65.704}
  - {id: q2-as-defined, where: (3.16) at Example 5.4, says: What the definition gives., value: Q2, printed: 92.584}
  - id: crossing-formulas
    where: (3.14) to (3.23)
    covers: [(3.14)..(3.16), (3.18), (3.20)..(3.23)]
    statement:
      given: [H2, p0 < q0]
      then:
        - crossing_frequency(Es, tau) == w and first_crossing(Es, tau) == tau0
        - crossing_speed(Es, tau)/(crossing_speed(Es, tau)^2 + crossing_drift(Es, tau)^2) == (3*w^4 + 2*Q1*w^2 + Q2)/Qnorm > 0
  - id: theorem-3.1-i-wording
    where: Theorem 3.1(i)
    says: E0 is a positive equilibrium.
    holds: at(E0, x) > 0
    discrepancy: {kind: misprint, corrected_by: theorem-3.1-i, conclusion: stands, note: E0 is the trivial equilibrium.}
  - {id: theorem-3.1-i, where: Theorem 3.1(i), covers: Theorem 3.1, statement: {then: unstable(E0)}}
  - {id: theorem-3.1-ii, where: Theorem 3.1(ii), statement: {then: stable(E1), iff: starves}}
  - {id: theorem-3.1-iii, where: Theorem 3.1(iii), statement: {given: H1, then: stable(E2), iff: r < a12*y1t}}
  - {id: theorem-3.1-iv-stable, where: Theorem 3.1(iv), statement: {given: [H2, p0 > q0], then: [Q2 > 0, "stable_for_all(Es, tau)"]}}
  - {id: theorem-3.1-iv-hopf, where: Theorem 3.1(iv), statement: {given: [H2, p0 < q0], then: stable(Es), iff: tau < tau0}}
  - {id: theorem-4.1, where: Theorem 4.1, covers: [Theorem 4.1, (H3), (4.35), (4.36)], statement: {given: [H2, H3], then: [converges_to(Es), permanent()]}}
  - id: first-lower-bound
    where: (4.11) to (4.14)
    covers: (4.11)..(4.14)
    says: (H2) and (H3) make the delayed coefficient of (4.13) positive, so that Lemma 2.5 applies.
    statement: {given: [H2, H3], then: X(Y(r/a11)) > 0}
    discrepancy: {kind: unmet-hypothesis, corrected_by: first-lower-bound-corrected, conclusion: stands, note: "The first lower bound of x can be negative, and (4.13) is then not cooperative. This is a gap in the proof; the search supports Theorem 4.1 itself."}
  - {id: first-lower-bound-corrected, where: "(4.11), corrected", statement: {given: [H2, H3], then: X(Y(r/a11)) > 0, iff: r*s*a11*a22 > a12*B}}
  - {id: first-upper-bounds, where: "(4.2) to (4.10)", covers: (4.2)..(4.10), statement: {given: [H2, H3], then: [limsup(x) <= r/a11, limsup(y1) <= Y(r/a11), limsup(y2) <= b/s*Y(r/a11), liminf(x) >= X(Y(r/a11))]}}
  - id: iteration
    where: (4.29)
    covers: [(4.29), (4.30), (4.32)..(4.34)]
    iteration:
      given: [H2, H3]
      first: {Mx: r/a11, My1: Y(Mx), My2: b/s*My1, Nx: X(My1), Ny1: Y(Nx), Ny2: b/s*Ny1}
      next: {Mx: X(Ny1), My1: Y(Mx), My2: b/s*My1, Nx: X(My1), Ny1: Y(Nx), Ny2: b/s*Ny1}
      upper: {x: Mx, y1: My1, y2: My2}
      lower: {x: Nx, y1: Ny1, y2: Ny2}
      limit: Es
  - {id: recursion, where: (4.31), covers: (4.31), statement: {then: Y(X(Y(X(z)))) == (a11*a22 - a12*a21)/(a11*a22)^2*(a11*b*theta/s + a21*r - a11*r1) + (a12*a21/(a11*a22))^2*z}}
  - {id: theorem-4.2, where: Theorem 4.2, covers: Theorem 4.2, says: The condition is read as in Example 5.1., statement: {given: starves, then: converges_to(E1)}}
  - id: comparison-4.44
    where: (4.44)
    covers: (4.44)
    says: If y1 < a11 epsilon, the prey loses at most a11 epsilon per head.
    statement: {ranges: &small {epsilon: [0.001, 1]}, given: y1 < a11*epsilon, then: rate(x) >= x*(r - a11*x - a11*epsilon)}
    discrepancy: {kind: misprint, corrected_by: comparison-4.44-corrected, conclusion: stands, note: The bound on y1 must be a11 epsilon/a12.}
  - {id: comparison-4.44-corrected, where: "(4.44), corrected", statement: {ranges: *small, given: y1 < a11*epsilon/a12, then: rate(x) >= x*(r - a11*x - a11*epsilon)}}
  - {id: predator-floor, where: "(4.47) to (4.50)", covers: (4.47)..(4.50), statement: {given: H1, then: [liminf(y1) >= y1t, liminf(y2) >= b/s*y1t]}}
  - {id: theorem-4.3, where: Theorem 4.3, covers: Theorem 4.3, statement: {given: [H1, s*(a22*r + a12*r1) < a12*theta*b], then: converges_to(E2)}}

  - {id: example-5.1-margin, where: Example 5.1, covers: Example 5.1, example: example-5.1, value: r1*s - b*theta - a21*r*s/a11, printed: 1}
  - {id: example-5.1-equilibrium, where: Example 5.1, example: example-5.1, equilibrium: {near: {x: 0.5}}, printed: {x: 0.5, y1: 0, y2: 0}}
  - {id: example-5.1-hypotheses, where: Example 5.1, example: example-5.1, holds: [starves, stable(E1)]}
  - {id: figure-1, where: Figure 1, covers: Figure 1, example: example-5.1, holds: converges_to(E1)}
  - {id: example-5.2-h1, where: Example 5.2, covers: Example 5.2, example: example-5.2, value: b*theta - r1*s, printed: 2}
  - {id: example-5.2-margin, where: Example 5.2, example: example-5.2, value: r - a12*y1t, printed: -2}
  - {id: example-5.2-equilibrium, where: Example 5.2, example: example-5.2, equilibrium: {near: {y1: 1}}, printed: {x: 0, y1: 1, y2: 2}}
  - {id: example-5.2-hypotheses, where: Example 5.2, example: example-5.2, holds: [H1, s*(a22*r + a12*r1) < a12*theta*b, stable(E2)]}
  - {id: figure-2, where: Figure 2, covers: Figure 2, example: example-5.2, holds: converges_to(E2)}
  - id: example-5.3-equilibrium
    where: Example 5.3
    covers: Example 5.3
    example: example-5.3
    equilibrium: {}
    printed: {x: 1.5, y1: 2, y2: 4}
    discrepancy: {kind: wrong-value, correct: {x: 1}, conclusion: stands, note: Formula (3.2) gives 1 as well.}
  - {id: example-5.3-margin, where: Example 5.3, example: example-5.3, value: a11*a22 - a12*a21, printed: 1}
  - {id: example-5.3-hypotheses, where: Example 5.3, example: example-5.3, holds: [H2, H3, stable(interior)]}
  - {id: figure-3, where: Figure 3, covers: Figure 3, example: example-5.3, holds: converges_to(Es)}
  - {id: example-5.4-equilibrium, where: Example 5.4, covers: Example 5.4, equilibrium: {}, printed: {x: 0.6, y1: 1.7, y2: 3.4}}
  - {id: example-5.4-margin, where: Example 5.4, value: "coefficient(interior, 0) - coefficient(interior, 0, tau)", formula: p0 - q0, printed: -6.48}
  - {id: example-5.4-hypotheses, where: Example 5.4, holds: [H2, p0 < q0, Q2 > 0]}
  - {id: example-5.4-tau0, where: Example 5.4, hopf: {vary: tau, range: [0, 5]}, formula: {tau: tau0, omega: w}, printed: {tau: 1.664, omega: 0.9326}}
  - {id: example-5.4-second-crossing, where: "Example 5.4, not printed", hopf: {vary: tau, range: [0, 10], index: 2}, printed: 8.4013581856}
  - {id: figure-4, where: Figure 4, covers: Figure 4, stability: {}, printed: stable}
  - id: figure-5
    where: Figure 5
    covers: Figure 5
    set: {tau: 2}
    stability: {}
    printed: stable
    discrepancy: {kind: misprint, correct: unstable, conclusion: stands, note: The caption says stable. Example 5.4 itself has it right.}
  - {id: figure-5-cycle, where: "Figure 5, not printed", set: {tau: 2}, long_run: {}, printed: {fate: cycle, period: 7.686181}}

figures:
  - {id: figure-1, where: Figure 1, caption: Example 5.1., assumed: The time span., example: example-5.1, time_series: {until: 20}}
  - {id: figure-2, where: Figure 2, caption: Example 5.2., assumed: The time span., example: example-5.2, time_series: {until: 20}}
  - {id: figure-3, where: Figure 3, caption: Example 5.3., assumed: The time span., example: example-5.3, time_series: {until: 20}}
  - {id: figure-4, where: Figure 4, caption: Example 5.4 at a delay of 1., assumed: The time span., set: {tau: 1}, time_series: {until: 150}}
  - {id: figure-5, where: Figure 5, caption: Example 5.4 at a delay of 2., assumed: The time span., set: {tau: 2}, time_series: {until: 150}}
  - {id: spectrum, caption: The rightmost roots of Example 5.4 at a delay of 2., set: {tau: 2}, spectrum: {}}
  - {id: rightmost, caption: The Hopf point of Example 5.4., rightmost: {vary: tau, range: [1, 3], points: 41, mark: example-5.4-tau0}}
  - {id: bifurcation, caption: The bifurcation diagram of Example 5.4., sweep: {vary: tau, range: [0, 3], points: 25, state: y1}}

coverage:
  items:
    equations: [(1.1)..(1.7), (2.1)..(2.16), (3.1)..(3.23), (4.1)..(4.55)]
    hypotheses: [(h0)..(h4), (H1)..(H3)]
    theorems: [Lemma 2.1, Definition 2.2..Definition 2.3, Lemma 2.4..Lemma 2.5, Theorem 3.1, Theorem 4.1..Theorem 4.3]
    examples: Example 5.1..Example 5.4
    figures: Figure 1..Figure 5
  nothing_to_compute:
    (1.1)..(1.6): They define this model and earlier ones.
    (2.1)..(2.8): Notation of the cited theory, and the auxiliary system.
    (2.15)..(2.16): They restate (2.8) in that notation.
    (h0)..(h4): Assumptions of the cited theory.
    Lemma 2.1: A cited result on general systems.
    Definition 2.2..Definition 2.3: Definitions.
    Lemma 2.4: A cited result on general systems.
    (3.19): Notation.
    (4.1): Notation.
    (4.15)..(4.28): Comparison steps with an arbitrary epsilon; their limits are terms of (4.29).
    (4.37)..(4.43): &towards-e1 Comparison steps with an arbitrary epsilon; their limit is Theorem 4.2.
    (4.45)..(4.46): *towards-e1
    (4.51)..(4.55): Comparison steps with an arbitrary epsilon; their limit is Theorem 4.3.
