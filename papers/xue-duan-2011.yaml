source:
  title: The Dynamic Complexity of a Holling Type-IV Predator-Prey System with Stage Structure and Double Delays
  authors: [Yakui Xue, Xiaofeng Duan]
  year: 2011
  note: The figures' histories are taken as constant. luxy in (1.3) and (1.6) is read as lxy, as in (1.7).

model:
  title: System (1.7)
  equations:
    x: &prey b*exp(-d1*tau1)*x(t - tau1) - a*x^2 - l*p(x, y)
    y: &predator m*exp(-d2*tau2)*p(x(t - tau2), y(t - tau2)) - d3*y
  parameters: {a: 1.4, b: 1.1, d: 0.5, e: 0.05, l: 0.5, m: 0.5, d1: 0.5, d2: 0, d3: 0.5, tau1: 1.5, tau2: 0}   # Figure 3
  history: {x: 0.16, y: 0.05}
  domain: nonnegative

models:
  full:
    title: System (1.3), with the constraint (1.4)
    equations:
      x_j: b*x - d1*x_j - b*exp(-d1*tau1)*x(t - tau1)
      x: *prey
      y_j: m*p(x, y) - m*exp(-d2*tau2)*p(x(t - tau2), y(t - tau2)) - d2*y_j
      y: *predator
    history: {x: 0.16, y: 0.05}
    initial:
      x_j: b*integral(exp(d1*s)*x(s), s, -tau1, 0)
      y_j: m*integral(exp(d2*s)*p(x(s), y(s)), s, -tau2, 0)      # by analogy; the paper gives none
  logistic: {title: Equation (2.1), equations: {u: b*u(t - tau1) - d1*u - a*u^2}}
  linear: {title: Equation (2.2), equations: {u: a*u(t - tau1) - b*u}}
  approximate:
    title: A linear system whose characteristic equation is (5.5)
    equations: {u: v, v: -(A*v + B*u + C*v(t - tau2) + D*u(t - tau2))/k}
    domain: real

formulas:
  p(f, g): f*g/(f^2 + d*f + e)
  A0: b*exp(-d1*tau1)/a                                  # A and B of (3.2)
  B0: d - m*exp(-d2*tau2)/d3
  xs: (-B0 - sqrt(B0^2 - 4*e))/2                         # (3.3)
  ys: (b*exp(-d1*tau1) - a*xs)*(xs^2 + d*xs + e)/l
  px: (e - xs^2)*ys/(xs^2 + d*xs + e)^2
  G(f, g): lambda^2 - b*f*(lambda + d3) - d3*g*(lambda + 2*a*xs) + b*d3*f*g + lambda*(d3 + 2*a*xs + l*px) + d3*(2*a*xs + l*px)   # (5.2)
  k: 1 + b*tau1
  A: d3 - b + l*px + 2*a*xs + b*d1*tau1 + b*d3*tau1      # (5.7)
  B: b*d3*(d1*tau1 - 1) + d3*(l*px + 2*a*xs)
  C: -d3*k
  D: -2*a*d3*xs + b*d3*(1 - d1*tau1)
  a1: A^2 - 2*B*k - C^2                                  # (5.11)
  a2: B^2 - D^2
  omega(sign): sqrt((-a1 + sign*sqrt(a1^2 - 4*a2*k^2))/(2*k^2))         # (5.12)
  sine(w): ((k*w^2 - B)*C*w + w*A*D)/(w^2*C^2 + D^2)                    # (5.21)
  cosine(w): ((k*w^2 - B)*D - w^2*A*C)/(w^2*C^2 + D^2)                  # (5.22)
  theta(w): pi - 2*atan(sine(w)/(1 - cosine(w)))
  S(n, sign): tau2 - (theta(omega(sign)) + 2*pi*n)/omega(sign)          # (5.23), (5.28)
  peak: min(A0, sqrt(e))                                 # the attainable prey density that feeds the predator best
  W_bound: b*exp(-d1*tau1)/l*x(t - tau1) - a*x^2/l       # (2.6)

hypotheses:
  feasible: A0^2 + A0*B0 + e < 0                         # (3.2)
  H0: 2*a*xs - b > 0                                     # (5.4)
  H1: A + C > 0 and B + D > 0
  H2: A + C != 0 and B + D != 0
  H3: 0 < a2 < a1^2/(4*k^2) and a1 < 0
  H4: a2 <= 0

points:
  E0: {x: 0, y: 0}
  Eb: {x: A0, y: 0}
  Es: {x: xs, y: ys}
  O: {u: 0, v: 0}

examples:
  figure-2: {set: {b: 0.4, tau1: 0.08}, history: {x: 0.15, y: 0.05}, note: The caption gives no history; this one is assumed.}
  one-zero: {set: {a: 1, b: 1, d: 1, l: 1, e: 4, m: 6, d1: 0.1, d3: 0.25, tau1: 0.05}, note: Not in the paper.}

ranges: {lambda: [-3, 3], z1: [0.1, 10], z2: [0.1, 10], d1: [0.001, 1], d2: [0, 1], tau1: [0, 5]}

claims:
  - id: immature-prey
    where: (1.5)
    covers: (1.5)
    says: The gap between x_j and its integral decays, so a gap of zero stays zero.
    model: full
    statement: {ranges: {t: [0.1, 10]}, then: "rate(x_j) + d1*x_j == rate(b*exp(-d1*t)*integral(exp(d1*s)*x(s), s, t - tau1, t)) + d1*b*exp(-d1*t)*integral(exp(d1*s)*x(s), s, t - tau1, t)"}
  - {id: constraint, where: (1.4), covers: [(1.4), Remark 1.1], says: With d1 = 0 a broken constraint would leave an offset from b tau1 x*., model: full, example: figure-2, set: {d1: 0}, simulation: {at: 2000}, formula: {x_j: b*tau1*xs}, printed: {x_j: 0.00442229}}
  - {id: lemma-2.1-and-2.4, where: Lemmas 2.1 and 2.4, covers: [Lemma 2.1, Lemma 2.4, (1.8), (2.5)], statement: {then: [stays_positive(), bounded(), limsup(x) <= A0]}}
  - {id: lemma-2.2, where: Lemma 2.2, covers: [Lemma 2.2, (2.1)], model: logistic, statement: {ranges: {d1: [0.01, 100]}, then: "limsup(u) == liminf(u) == max(0, (b - d1)/a)"}}
  - {id: lemma-2.3, where: Lemma 2.3, covers: [Lemma 2.3, (2.2), (2.3)], model: linear, statement: {given: a < b, then: dies_out(u)}}
  - {id: prey-bound, where: (2.4), covers: [(2.4), (4.1)], statement: {then: rate(x) < b*exp(-d1*tau1)*x(t - tau1) - a*x^2}}
  - id: functional-w
    where: (2.6)
    covers: (2.6)
    statement: {then: rate(x/l + y/m) <= W_bound}
    discrepancy: {kind: false-statement, corrected_by: functional-w-corrected, conclusion: stands, note: The delayed gain of y is not cancelled by the present loss of x. W needs x at t - tau2.}
  - id: functional-w-corrected
    where: (2.6), corrected
    statement: {then: rate(x(t - tau2)/l + y/m) <= b*exp(-d1*tau1)/l*x(t - tau1 - tau2) - a*x(t - tau2)^2/l}
  - id: bound-2.7
    where: (2.7)
    covers: (2.7)
    says: The right side of (2.6) is at most b exp(-d1 tau1)/a once the prey is below its bound.
    statement: {given: [x <= A0, x(t - tau1) <= A0], then: W_bound <= A0}
    discrepancy: {kind: false-statement, corrected_by: bound-2.7-corrected, conclusion: stands, note: "The constant lacks a factor b exp(-d1 tau1)/l. Boundedness also needs the loss term -d3 y/m, which (2.6) drops."}
  - {id: bound-2.7-corrected, where: "(2.7), corrected", statement: {given: [x <= A0, x(t - tau1) <= A0], then: W_bound <= b*exp(-d1*tau1)/l*A0}}
  - id: boundary-in-section-3
    where: After (3.4)
    says: The boundary equilibrium has x = b exp(-d1 tau1)/a^2, or b/a.
    statement: {then: "at(Eb, x) == A0/a or at(Eb, x) == b/a"}
    discrepancy: {kind: misprint, corrected_by: equilibria, conclusion: stands, note: "It is b exp(-d1 tau1)/a, as at the start of the section."}
  - {id: equilibria, where: "(3.1), (3.3)", covers: [(3.1), (3.3), (3.4)], statement: {given: feasible, then: [is_equilibrium(Eb), is_equilibrium(Es), B0 < 0, A0 > xs]}}
  - {id: uniqueness, where: (3.2), covers: (3.2), statement: {then: interior_count() == 1, iff: feasible}}
  - id: figure-1
    where: Figure 1
    covers: Figure 1
    says: A long enough delay of either kind leaves no interior equilibrium.
    set: {d2: 0.1}
    holds: [interior_count() > 0, "with(interior_count() == 0, tau2 = 5)", "with(interior_count() == 0, tau1 = 5)"]
  - id: comparison-4.2
    where: (4.2)
    covers: (4.2)
    says: Below a prey density N the response is at most its value at N.
    statement: {ranges: {N: [0.01, 100]}, given: [x < N, N > b/a], then: "p(x, y) <= p(N, y)"}
    discrepancy: {kind: false-statement, corrected_by: comparison-4.2-corrected, conclusion: stands, note: "A Holling IV response is not monotone. The outer inequality of (4.2), which is the one used, holds."}
  - {id: comparison-4.2-corrected, where: "(4.2), corrected", statement: {then: "p(x, y) <= y/d"}}
  - {id: theorem-4.1-if, where: Theorem 4.1, covers: [Theorem 4.1, (4.3)], statement: {given: m*exp(-d2*tau2)/d <= d3, then: converges_to(Eb)}}
  - id: theorem-4.1-only-if
    where: Theorem 4.1
    says: If m exp(-d2 tau2)/d > d3, some solution keeps away from Eb, as a positive equilibrium would.
    statement: {given: m*exp(-d2*tau2)/d > d3, then: interior_count() > 0 or not converges_to(Eb)}
    discrepancy: {kind: false-statement, corrected_by: theorem-4.1-corrected, conclusion: falls, note: "The birth rate never reaches m exp(-d2 tau2)/d, so the predator dies out under a weaker condition."}
  - {id: theorem-4.1-corrected, where: "Theorem 4.1, corrected", statement: {given: "m*exp(-d2*tau2)*p(peak, 1) < d3", then: [interior_count() == 0, converges_to(Eb)]}}
  - {id: theorem-4.1-birth-rate, where: "Theorem 4.1, not printed", says: "With m = 0.4 the birth rate stays below d3, though m/d = 0.8.", set: {m: 0.4}, value: "m*p(peak, 1)", printed: 0.42229}
  - {id: invasion, where: "(4.16) to (4.19)", covers: (4.16)..(4.19), says: "With b exp(-d1 tau1) a read as b exp(-d1 tau1)/a, the predator grows near Eb.", statement: {ranges: {epsilon: [0.001, 10]}, given: [feasible, epsilon < (2*A0 + B0 + sqrt(B0^2 - 4*e))/2], then: "m*exp(-d2*tau2)*p(A0 - epsilon, 1) > d3"}}
  - {id: prey-free-face, where: "(4.11), (4.12)", covers: (4.11)..(4.12), statement: {then: "characteristic(E0, lambda, z1, z2) == (lambda - b*exp(-d1*tau1)*z1)*(lambda + d3) and unstable(E0)"}}
  - {id: theorem-4.2-if, where: Theorem 4.2, covers: Theorem 4.2, statement: {given: feasible, then: permanent()}}
  - {id: theorem-4.2-only-if, where: Theorem 4.2, says: "Without (3.2) Eb attracts, which rules out permanence.", statement: {given: not feasible, then: stable(Eb)}}
  - id: characteristic
    where: (5.1), (5.2)
    covers: (5.1)..(5.2)
    statement: {given: feasible, then: ["characteristic(Es, lambda, z1, z2) == G(z1*exp(-d1*tau1), z2)", "at(Es, diff(p(x, y), x)) == px > 0"]}
  - id: undelayed
    where: (5.3)
    covers: (5.3)
    set: {tau1: 0, tau2: 0}
    statement: {given: feasible, then: "characteristic(Es, lambda) == lambda^2 + (2*a*xs - b)*lambda + l*d3*px"}
    discrepancy: {kind: misprint, corrected_by: undelayed-corrected, conclusion: stands, note: "The coefficient of lambda lacks l p'x. (5.4) is still sufficient, but not needed."}
  - {id: undelayed-corrected, where: "(5.3), corrected", set: {tau1: 0, tau2: 0}, statement: {given: feasible, then: "characteristic(Es, lambda) == lambda^2 + (2*a*xs - b + l*px)*lambda + l*d3*px"}}
  - {id: theorem-5.1, where: Theorem 5.1, covers: [Theorem 5.1, (5.4)], set: {tau1: 0, tau2: 0}, statement: {given: [feasible, H0], then: converges_to(Es)}}
  - {id: theorem-5.2, where: Theorem 5.2, covers: [Theorem 5.2, (H1)], set: {tau2: 0}, statement: {given: [feasible, H0, H1], then: stable(Es)}}
  - id: approximation
    where: (5.5) to (5.11)
    covers: [(5.5)..(5.8), (5.10), (5.11)]
    statement:
      given: feasible
      then:
        - G(1 - lambda*tau1 - d1*tau1, z2) == k*lambda^2 + A*lambda + B + (C*lambda + D)*z2
        - (B - k*z1^2)^2 + (A*z1)^2 == k^2*z1^4 + a1*z1^2 + a2 + D^2 + (C*z1)^2
  - {id: h3-is-empty, where: (H3), covers: [(H3), (5.13)], says: "a1 is a square, so (H3) never holds: Theorem 5.3(i) and the minus branch are vacuous.", statement: {given: feasible, then: [a1 == (A + C)^2, not H3]}}
  - {id: theorem-5.3-ii, where: Theorem 5.3(ii), covers: [Theorem 5.3, (H4), (5.12), (5.20)], statement: {given: [feasible, H4], then: "positive_root(k^2*w^2 + a1*w + a2, w) == omega(1)^2"}}
  - id: sum-on-axis
    where: (5.14)
    covers: (5.14)
    says: The real part of P + Q at i omega, with z1 for omega.
    statement: {given: feasible, then: B + D - z1^2 == B + D - k*z1^2}
    discrepancy: {kind: misprint, corrected_by: approximation, conclusion: stands, note: omega^2 lacks the factor 1 + b tau1.}
  - id: angle
    where: (5.16) to (5.22)
    covers: [(5.16)..(5.19), (5.21), (5.22)]
    statement: {given: [feasible, H4], then: [D*cos(theta(omega(1))) + C*omega(1)*sin(theta(omega(1))) == k*omega(1)^2 - B, D*sine(omega(1)) - C*omega(1)*cosine(omega(1)) == A*omega(1)]}
  - id: switches-one-zero
    where: Lemma 5.4
    covers: [Lemma 5.4, (5.23), (5.28)]
    model: approximate
    example: one-zero
    switches: &branches {vary: tau2, range: [0, 25], near: {u: 0, v: 0}, zeros_of: ["S(0, 1)", "S(1, 1)", "S(0, -1)", "S(1, -1)"], compare: main}
  - {id: switches-window, where: Lemma 5.4, model: approximate, example: one-zero, set: {d2: 0.05}, switches: *branches}
  - id: direction
    where: (5.24)
    covers: [(5.24), (5.26), (H2)]
    model: approximate
    example: one-zero
    set: {d2: 0.05}
    holds:
      - H2 and crossing_speed(O, tau2, 0, 25)*with(diff(S(0, 1), tau2), tau2 = first_crossing(O, tau2, 0, 25)) > 0
      - crossing_speed(O, tau2, 5, 25)*with(diff(S(0, 1), tau2), tau2 = first_crossing(O, tau2, 5, 25)) > 0
  - id: theorem-5.5-i
    where: Theorem 5.5(i)
    says: For the approximate equation, with no switch up to tau2.
    model: approximate
    statement: {ranges: {tau1: &small [0.001, 0.1], tau2: [0.01, 20]}, samples: 40, given: [feasible, H1, H4, "with(H1, tau2 = 0)", "crossing_count(O, tau2, 0, tau2) == 0"], then: stable(O)}
  - id: theorem-5.5-ii
    where: Theorem 5.5(ii)
    covers: [Theorem 5.5, (5.27)]
    says: Stability returns beyond the last zero of S0. With d2 = 0, S0 is linear, so that is wherever S0 > 0.
    set: {d2: 0}
    statement: {ranges: {tau1: *small}, given: [feasible, H1, H2, H4, "S(0, 1) > 0"], then: stable(Es)}
    discrepancy: {kind: false-statement, corrected_by: theorem-5.5-ii-corrected, conclusion: falls, note: "When S0 has one zero, stability is lost for good."}
  - {id: theorem-5.5-ii-corrected, where: "Theorem 5.5(ii), corrected", model: approximate, set: {d2: 0}, statement: {ranges: {tau1: *small}, given: [feasible, H1, H2, H4], then: stable(O), iff: "S(0, 1) < 0"}}
  - {id: one-zero-switch, where: "Theorem 5.5, not printed", example: one-zero, hopf: {vary: tau2, range: [0, 30]}, printed: 0.9181752917}
  - {id: one-zero-late, where: "Theorem 5.5, not printed", example: one-zero, set: {tau2: 30}, roots: {}, printed: {re: 0.034653}}
  - {id: window-opens, where: "Theorem 5.5, not printed", example: one-zero, set: {d2: 0.05}, hopf: {vary: tau2, range: [0, 25]}, printed: 1.014084614}
  - {id: window-closes, where: "Theorem 5.5, not printed", example: one-zero, set: {d2: 0.05}, hopf: {vary: tau2, range: [0, 25], index: 2}, printed: {tau2: 12.31719094, unstable_after: 0}}

  - {id: figure-2-equilibrium, where: "Figure 2, not printed", example: figure-2, equilibrium: {}, formula: {x: xs, y: ys}, printed: {x: 0.138196601125, y: 0.0527470263351}}
  - {id: figure-2-stable, where: Figure 2, covers: Figure 2, example: figure-2, stability: {}, printed: stable}
  - {id: figure-2-settles, where: Figure 2, example: figure-2, holds: converges_to(Es)}
  - id: figure-2-hypotheses
    where: Figure 2
    says: The hypotheses of Theorem 5.2 hold.
    example: figure-2
    holds: [feasible, H1, H0]
    discrepancy: {kind: unmet-hypothesis, corrected_by: figure-2-stable, conclusion: stands, note: "(5.4) fails, but E* is stable."}
  - id: figure-3-hypotheses
    where: Figure 3
    says: (3.2) holds.
    holds: feasible
    discrepancy: {kind: unmet-hypothesis, corrected_by: figure-3-bistable, conclusion: falls, note: "There are two interior equilibria, and the predator-free one is stable."}
  - {id: figure-3-bistable, where: "Figure 3, corrected", holds: [interior_count() == 2, stable(Eb)]}
  - {id: figure-3-second-equilibrium, where: "Figure 3, not printed", equilibrium: {near: {x: 0.36}}, printed: {x: 0.361803398875}}
  - {id: figure-3-h1, where: "Figure 3, not printed", value: A + C, printed: 0.184875}
  - id: figure-3-without-tau2
    where: Figure 3
    says: (H1) holds, so E* is stable at tau2 = 0.
    stability: {near: {x: 0.14}}
    printed: stable
    discrepancy: {kind: unmet-hypothesis, correct: unstable, conclusion: falls, note: "tau1 = 1.5 is not small, and the approximation (5.5) gives the wrong answer."}
  - {id: figure-3-tau2-0.1, where: Figure 3, covers: Figure 3, says: It oscillates; the periods are not printed., set: {tau2: 0.1}, long_run: {}, printed: {fate: cycle, period: 65.17603}}
  - {id: figure-3-tau2-1, where: Figure 3, set: {tau2: 1}, long_run: {}, printed: {fate: cycle, period: 102.00171}}
  - {id: figure-3-tau2-5, where: Figure 3, set: {tau2: 5}, long_run: {}, printed: {fate: cycle, period: 462.7006}}
  - {id: figure-3-tau2-10, where: Figure 3, set: {tau2: 10}, long_run: {}, printed: {fate: cycle, period: 5.56e3}}
  - id: figure-3-tau2-20
    where: Figure 3, Discussion
    says: The oscillations persist as tau2 grows.
    set: {tau2: 20}
    long_run: {}
    printed: {fate: cycle, max_y: positive}
    discrepancy: {kind: false-statement, correct: {fate: equilibrium, max_y: 0}, conclusion: falls, note: At tau2 = 20 the predator dies out.}

figures:
  - {id: figure-1a, where: Figure 1(a), caption: A longer tau2 moves the predator's isoclines together., assumed: &third "The values of Figure 3, with d2 = 0.02 and these delays.", set: {d2: 0.02}, variants: [{tau2: 0}, {tau2: 2}], isoclines: &plane {x: [0, 0.6], y: [0, 0.25]}}
  - {id: figure-1b, where: Figure 1(b), caption: A longer tau1 lowers the prey's isocline., assumed: *third, variants: [{tau1: 1}, {tau1: 2}], isoclines: *plane}
  - {id: figure-2a, where: Figure 2(a), assumed: &near "The history (0.15, 0.05) and the time span.", example: figure-2, time_series: {until: 300}}
  - {id: figure-2b, where: Figure 2(b), assumed: *near, example: figure-2, phase: {until: 300}}
  - {id: figure-3, where: Figure 3, assumed: These delays and the time span., variants: [{tau2: 0.1}, {tau2: 1}, {tau2: 5}], time_series: {until: 1500}}
  - {id: figure-3-long, caption: Figure 3 over a longer time. At tau2 = 20 the predator dies out., variants: [{tau2: 10}, {tau2: 20}], time_series: {until: 20000}}
  - {id: spectrum, caption: The rightmost roots at Figure 3 with tau2 = 0., spectrum: {near: {x: 0.14}}}
  - {id: s-curves, caption: The functions Sn for the values one-zero with d2 = 0.05. The minus branch does not exist., example: one-zero, set: {d2: 0.05}, curves: {vary: tau2, range: [0, 12.6], of: {S0: "S(0, 1)", S1: "S(1, 1)"}}}
  - {id: rightmost, caption: The exact equation at the same values., example: one-zero, set: {d2: 0.05}, rightmost: {vary: tau2, range: [0, 20], points: 61}}
  - {id: bifurcation, caption: The window of oscillation at the same values., example: one-zero, set: {d2: 0.05}, sweep: {vary: tau2, range: [0, 16], points: 33}}
  - {id: chart, caption: The stability of E* in both delays at the same values., example: one-zero, set: {d2: 0.05}, chart: {x: {vary: tau1, range: [0, 12]}, y: {vary: tau2, range: [0, 30]}, points: 80}}

coverage:
  items:
    equations: [(1.1)..(1.8), (2.1)..(2.7), (3.1)..(3.4), (4.1)..(4.19), (5.1)..(5.28)]
    hypotheses: (H0)..(H4)
    theorems: [Remark 1.1, Lemma 2.1..Lemma 2.4, Theorem 4.1..Theorem 4.2, Lemma 4.3, Theorem 5.1..Theorem 5.3, Lemma 5.4, Theorem 5.5]
    figures: Figure 1..Figure 3
  nothing_to_compute:
    (1.1)..(1.3): They define this model and earlier ones.
    (1.6)..(1.7): They define its subsystems.
    (4.4)..(4.10): Definitions from persistence theory.
    (4.13)..(4.15): Steps of a proof by contradiction, about solutions that are shown not to exist.
    (H0): An assumption of the cited persistence theory.
    Lemma 4.3: A cited theorem on abstract semiflows.
    (5.9): A definition.
    (5.15): Q has a lower degree than P.
    (5.25): The minus branch never exists.
