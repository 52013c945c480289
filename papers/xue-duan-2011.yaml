source:
  title: The Dynamic Complexity of a Holling Type-IV Predator-Prey System with Stage Structure and Double Delays
  authors: [Yakui Xue, Xiaofeng Duan]
  year: 2011
  note: >-
    Transcribed from a machine conversion of the article, without its pictures. The figures' histories are taken as
    constant. luxy in (1.3) and (1.6) is read as lxy, as in (1.7). No switch occurs at the paper's own values, so
    the values called one-zero and window are ours.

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
  logistic:
    title: Equation (2.1)
    equations: {x: b*x(t - tau) - a_1*x - a_2*x^2}
    parameters: {a_1: 1, a_2: 1, tau: 1}
  linear:
    title: Equation (2.2)
    equations: {u: a*u(t - tau) - b*u}
    parameters: {tau: 1}
  majorant:
    title: Equation (4.3)
    equations: {u: m*exp(-d2*tau2)*u(t - tau2)/d - d3*u}
  approximate:
    title: A linear system whose characteristic equation is (5.5)
    equations: {u: v, v: -(A*v + B*u + C*v(t - tau2) + D*u(t - tau2))/k}
    domain: real

formulas:                          # z1 and z2 stand for exp(-lambda tau1) and exp(-lambda tau2), a final s for a star
  p(f, g): f*g/(f^2 + d*f + e)                                           # after (5.1)
  x_j_integral: b*exp(-d1*t)*integral(exp(d1*s)*x(s), s, t - tau1, t)    # (1.5), with the variable shifted by t
  y_j_integral: m*exp(-d2*t)*integral(exp(d2*s)*p(x(s), y(s)), s, t - tau2, t)
  W: x/l + y/m                                                           # before (2.6)
  W_shifted: x(t - tau2)/l + y/m
  A0: b*exp(-d1*tau1)/a                                                  # A, B and C of (3.2); (5.7) uses the letters again
  B0: d - m*exp(-d2*tau2)/d3
  C0: e
  xs: (-B0 - sqrt(B0^2 - 4*C0))/2                                        # (3.3)
  ys: (b*exp(-d1*tau1) - a*xs)*(xs^2 + d*xs + e)/l
  x_far: (-B0 + sqrt(B0^2 - 4*C0))/2                                     # the other root of (3.1)
  birth(f): m*exp(-d2*tau2)*f/(f^2 + d*f + e)                            # per predator, at the prey density f
  peak: min(A0, sqrt(e))                                                 # the attainable prey density that feeds the predator best
  epsilon_max: (2*A0 + B0 + sqrt(B0^2 - 4*C0))/2                         # (4.16)
  px: (e - xs^2)*ys/(xs^2 + d*xs + e)^2                                  # after (5.1)
  py: xs/(xs^2 + d*xs + e)
  G(f, g): >-                                                            # (5.2), with f for exp(-lambda tau1 - d1 tau1) and g for z2
    lambda^2 - b*f*(lambda + d3) - d3*g*(lambda + 2*a*xs) + b*d3*f*g
    + lambda*(d3 + 2*a*xs + l*px) + d3*(2*a*xs + l*px)
  k: 1 + b*tau1
  A: d3 - b + l*px + 2*a*xs + b*d1*tau1 + b*d3*tau1                      # (5.7)
  B: b*d3*(d1*tau1 - 1) + d3*(l*px + 2*a*xs)
  C: -d3*(1 + b*tau1)
  D: -2*a*d3*xs + b*d3*(1 - d1*tau1)
  P(f): k*f^2 + A*f + B                                                  # (5.6)
  Q(f): C*f + D
  P_re(f): B - k*f^2                                                     # the real part of P(i f); its imaginary part is A f
  a1: A^2 - 2*B*k - C^2                                                  # (5.11)
  a2: B^2 - D^2
  F(f): k^2*f^4 + a1*f^2 + a2                                            # (5.10)
  omega(sign): sqrt((-a1 + sign*sqrt(a1^2 - 4*a2*k^2))/(2*k^2))          # the root of (5.12)
  sine(f): ((k*f^2 - B)*C*f + f*A*D)/(f^2*C^2 + D^2)                     # (5.17), (5.21)
  cosine(f): ((k*f^2 - B)*D - f^2*A*C)/(f^2*C^2 + D^2)                   # (5.18), (5.22)
  theta(f): pi - 2*atan(sine(f)/(1 - cosine(f)))                         # the angle in (0, 2 pi)
  S(n, sign): tau2 - (theta(omega(sign)) + 2*pi*n)/omega(sign)           # (5.23), (5.28)

hypotheses:
  feasible: A0^2 + A0*B0 + C0 < 0                                        # (3.2)
  condition_5_4: 2*a*xs - b > 0
  H1: A + C > 0 and B + D > 0                                            # the paper takes it at tau2 = 0, which matters only if d2 > 0
  H2: A + C != 0 and B + D != 0
  H3: 0 < a2 < a1^2/(4*k^2) and a1 < 0
  H4: a2 <= 0
  distinct_delays: tau1 > 0 and tau2 > 0 and tau1 != tau2                # so that one history can have any present and past values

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
    note: The caption gives no history, so this one near E* is assumed. It gives no d2, which has no effect at tau2 = 0.
  figure-3:
    set: {a: 1.4, b: 1.1, d: 0.5, e: 0.05, l: 0.5, m: 0.5, d1: 0.5, d3: 0.5, d2: 0, tau1: 1.5}
    history: {x: 0.16, y: 0.05}
  one-zero:
    set: {a: 1, b: 1, d: 1, l: 1, e: 4, m: 6, d1: 0.1, d3: 0.25, tau1: 0.05, d2: 0}
    note: Not in the paper. The hypotheses of Theorem 5.5 hold, and S0 has one zero.
  window:
    set: {a: 1, b: 1, d: 1, l: 1, e: 4, m: 6, d1: 0.1, d3: 0.25, tau1: 0.05, d2: 0.05}
    note: Not in the paper. As one-zero, but immature predators die, and S0 has two zeros.

ranges: {lambda: [-3, 3], z1: [0.1, 10], z2: [0.1, 10], w: [0.01, 100], epsilon: [0.001, 10], d1: [0.001, 1], d2: [0, 1], tau1: [0, 5]}

claims:
  # 1. Introduction
  - id: predation-term
    where: (1.3), (1.6)
    says: The prey equation of (1.3) and (1.6) is that of (1.7).
    covers: [(1.3), (1.6)]
    statement: {ranges: {u: [0.01, 100]}, then: rate(x) == b*exp(-d1*tau1)*x(t - tau1) - a*x^2 - l*u*x*y/(x^2 + d*x + e)}
    discrepancy:
      kind: transcription
      corrected_by: predation-term-corrected
      conclusion: stands
      note: Our copy has a factor u, which is defined nowhere and is missing from (1.7).
  - id: predation-term-corrected
    where: (1.3), (1.6), corrected
    says: Without u, the mature populations of (1.3) obey (1.7).
    covers: (1.7)
    model: full
    statement:
      then:
        - rate(x) == b*exp(-d1*tau1)*x(t - tau1) - a*x^2 - l*x*y/(x^2 + d*x + e)
        - rate(y) == m*exp(-d2*tau2)*x(t - tau2)*y(t - tau2)/(x(t - tau2)^2 + d*x(t - tau2) + e) - d3*y
  - id: constraint
    where: (1.4), not printed
    says: Under (1.4), x_j tends to b tau1 x* when d1 = 0. Any other initial value would leave an offset.
    covers: (1.4)
    model: full
    example: figure-2
    set: {d1: 0}
    simulation: {at: 2000}
    formula: {x_j: b*tau1*xs}
    printed: {x_j: 0.00442229}
  - id: immature-prey
    where: (1.5)
    says: The gap between x_j and its integral decays at the rate d1, so a gap of zero stays zero.
    covers: (1.5)
    model: full
    statement: {ranges: {t: [0.1, 10]}, then: rate(x_j - x_j_integral) == -d1*(x_j - x_j_integral)}
  - id: immature-predator
    where: Remark 1.1
    says: Likewise x and y determine y_j, provided that y_j(0) meets a constraint like (1.4).
    covers: Remark 1.1
    model: full
    statement: {ranges: {t: [0.1, 10]}, then: rate(y_j - y_j_integral) == -d2*(y_j - y_j_integral)}
  - id: immature-predator-unconstrained
    where: Remark 1.1, not printed
    says: The paper asks only for y_j(0) > 0. From y_j(0) = 0.01, y_j becomes negative at the values of Figure 3.
    model: full
    example: figure-3
    set: {tau2: 5}
    initial: {y_j: 0.01}
    value: liminf(y_j)
    printed: negative

  # 2. Preliminary analysis
  - id: lemma-2.1-and-2.4
    where: Lemmas 2.1 and 2.4
    says: Solutions stay positive and bounded, and the prey obeys (2.5).
    covers: [Lemma 2.1, Lemma 2.4, (1.8), (2.5)]
    statement: {then: [stays_positive(), bounded(), limsup(x) <= b*exp(-d1*tau1)/a]}
  - id: lemma-2.2
    where: Lemma 2.2(i)
    says: If b > a1, solutions tend to (b - a1)/a2.
    covers: [Lemma 2.2, (2.1)]
    model: logistic
    statement: {ranges: {a_1: [0, 100]}, given: b > a_1, then: limsup(x) == liminf(x) == (b - a_1)/a_2}
  - {id: lemma-2.2-ii, where: Lemma 2.2(ii), says: "If b < a1, solutions tend to 0.", model: logistic, statement: {given: b < a_1, then: dies_out(x)}}
  - {id: lemma-2.3, where: Lemma 2.3, says: "If a < b, solutions tend to 0.", covers: [Lemma 2.3, (2.2), (2.3)], model: linear, statement: {given: a < b, then: dies_out(u)}}
  - {id: prey-bound, where: "(2.4), (4.1)", says: Predators only slow the growth of the prey., covers: [(2.4), (4.1)], statement: {then: rate(x) < b*exp(-d1*tau1)*x(t - tau1) - a*x^2}}
  - id: functional-w
    where: (2.6)
    says: A bound on the derivative of W = x/l + y/m.
    covers: (2.6)
    statement: {given: distinct_delays, then: rate(W) <= b*exp(-d1*tau1)/l*x(t - tau1) - a*x^2/l}
    discrepancy:
      kind: false-statement
      corrected_by: functional-w-corrected
      conclusion: stands
      note: The delayed gain of y is not cancelled by the present loss of x. W needs x at t - tau2.
  - id: functional-w-corrected
    where: (2.6), corrected
    says: The bound holds with the prey taken at t - tau2.
    statement: {then: rate(W_shifted) <= b*exp(-d1*tau1)/l*x(t - tau1 - tau2) - a*x(t - tau2)^2/l}
  - id: bound-2.7
    where: (2.7)
    says: Once the prey is below its bound, the derivative of W is at most b exp(-d1 tau1)/a.
    covers: (2.7)
    statement: {given: [distinct_delays, x <= A0, x(t - tau1) <= A0, x(t - tau2) <= A0], then: rate(W) <= b*exp(-d1*tau1)/a}
    discrepancy:
      kind: false-statement
      corrected_by: bound-2.7-corrected
      conclusion: stands
      note: >-
        The derivative of W grows like 1/l, and the constant does not. A constant bound on the derivative would not
        bound W in any case: that needs the loss term -d3 y/m, which (2.6) drops.
  - id: bound-2.7-corrected
    where: (2.7), corrected
    says: With the prey taken at t - tau2, the derivative is at most a constant minus d3 W, which proves Lemma 2.4.
    statement:
      given: [x(t - tau2) <= A0, x(t - tau1 - tau2) <= A0]
      then: rate(W_shifted) <= (b*exp(-d1*tau1) + d3)*A0/l - d3*W_shifted

  # 3. Equilibria
  - {id: boundary-equilibria, where: Before (3.1), says: The origin and Eb are equilibria., statement: {then: [is_equilibrium(E0), is_equilibrium(Eb)]}}
  - id: equilibria
    where: (3.1), (3.3)
    says: Under (3.2), E* is a positive equilibrium, solves (3.1) and meets (3.4).
    covers: [(3.1), (3.3)]
    statement:
      given: feasible
      then:
        - is_equilibrium(Es) and xs > 0 and ys > 0
        - m*exp(-d2*tau2)*xs/(xs^2 + d*xs + e) == d3
        - B0 < 0 and b*exp(-d1*tau1) > a*xs
  - {id: uniqueness, where: (3.2), says: There is exactly one interior equilibrium if and only if (3.2) holds., covers: (3.2), statement: {then: interior_count() == 1, iff: feasible}}
  - id: existence
    where: (3.4)
    says: Where x* is real, (3.4) makes E* a positive equilibrium, though not always the only one.
    covers: (3.4)
    statement:
      given: [d - m*exp(-d2*tau2)/d3 < 0, B0^2 > 4*e, b*exp(-d1*tau1) > a*xs]
      then:
        - xs == (m*exp(-d2*tau2)/d3 - d - sqrt((m*exp(-d2*tau2)/d3 - d)^2 - 4*e))/2
        - is_equilibrium(Es) and xs > 0 and ys > 0
  - id: figure-1
    where: Figure 1
    says: A long enough delay of either kind leaves no interior equilibrium, for tau2 provided that d2 > 0.
    covers: Figure 1
    statement:
      given: [feasible, d2 > 0]
      samples: 40
      then:
        - with(interior_count() == 0, tau2 = ln(m/(d*d3))/d2)
        - with(interior_count() == 0, tau1 = 1.01*ln(b/(a*xs))/d1)
        - diff(ys, tau1) < 0
  - id: boundary-in-section-3
    where: After (3.4)
    says: The boundary equilibrium that E* meets has x = (b exp(-d1 tau1)/a)/a.
    statement: {then: "at(Eb, x) == (b*exp(-d1*tau1)/a)/a"}
    discrepancy: {kind: misprint, corrected_by: boundary-equilibria, conclusion: stands, note: "It is b exp(-d1 tau1)/a, as at the start of the section."}
  - id: boundary-for-long-delays
    where: After (3.4)
    says: For large tau1 the boundary equilibrium has x = b/a.
    statement: {given: [B0 < 0, B0^2 > 4*e, A0 < xs], then: "at(Eb, x) == b/a"}
    discrepancy: {kind: misprint, corrected_by: boundary-equilibria, conclusion: stands, note: The factor exp(-d1 tau1) is missing.}

  # 4. The boundary equilibrium, and permanence
  - id: theorem-4.1-if
    where: Theorem 4.1
    says: If m exp(-d2 tau2)/d <= d3, solutions tend to Eb.
    covers: Theorem 4.1
    statement: {given: m*exp(-d2*tau2)/d <= d3, then: converges_to(Eb)}
  - id: theorem-4.1-only-if
    where: Theorem 4.1, Discussion
    says: If m exp(-d2 tau2)/d > d3, some solution keeps away from Eb, as a positive equilibrium would.
    statement: {given: m*exp(-d2*tau2)/d > d3, then: interior_count() > 0 or not converges_to(Eb)}
    discrepancy:
      kind: false-statement
      corrected_by: theorem-4.1-corrected
      conclusion: falls
      note: >-
        The birth rate never reaches m exp(-d2 tau2)/d, so the predator dies out under a weaker condition. The proof
        takes a positive equilibrium to exist, which needs (3.4) with a real x*.
  - id: theorem-4.1-corrected
    where: Theorem 4.1, corrected
    says: Solutions tend to Eb if the largest birth rate at prey densities up to Eb is below d3.
    statement: {given: birth(peak) < d3, then: [interior_count() == 0, converges_to(Eb)]}
  - id: theorem-4.1-corrected-converse
    where: Theorem 4.1, corrected
    says: If that rate is above d3, there is a positive equilibrium.
    statement: {given: birth(peak) > d3, then: [is_equilibrium(Es), xs > 0, ys > 0]}
  - {id: theorem-4.1-birth-rate, where: "Theorem 4.1, not printed", says: "With m = 0.4 the birth rate stays below d3 = 0.5, though m/d = 0.8.", example: figure-3, set: {m: 0.4}, value: birth(sqrt(e)), printed: 0.42229}
  - {id: theorem-4.1-witness, where: "Theorem 4.1, not printed", says: At those values the predator dies out., example: figure-3, set: {m: 0.4}, holds: [m*exp(-d2*tau2)/d > d3, interior_count() == 0, converges_to(Eb)]}
  - id: comparison-4.2
    where: (4.2)
    says: Below a prey density N the birth rate is at most its value at N.
    covers: (4.2)
    statement:
      ranges: {N: [0.01, 100]}
      given: [tau2 > 0, m*exp(-d2*tau2)/d <= d3, N > b/a, x(t - tau2) < N]
      then: rate(y) <= m*exp(-d2*tau2)*y(t - tau2)*N/(N^2 + d*N + e) - d3*y
    discrepancy:
      kind: false-statement
      corrected_by: comparison-4.2-corrected
      conclusion: stands
      note: A Holling IV response is not monotone. The outer inequality of (4.2), which is the one used, holds.
  - id: comparison-4.2-corrected
    where: (4.2), corrected
    says: The outer inequality holds, with d + 2 sqrt(e) in place of d as well.
    statement: {then: rate(y) <= m*exp(-d2*tau2)*y(t - tau2)/(d + 2*sqrt(e)) - d3*y < m*exp(-d2*tau2)*y(t - tau2)/d - d3*y}
  - id: majorant
    where: (4.3)
    says: If m exp(-d2 tau2)/d < d3, solutions of (4.3) tend to 0.
    covers: (4.3)
    model: majorant
    statement: {given: m*exp(-d2*tau2)/d < d3, then: dies_out(u)}
  - id: majorant-at-equality
    where: After (4.3)
    says: They do so too if m exp(-d2 tau2)/d = d3, so a positive constant is no solution.
    model: majorant
    statement: {then: "with(at(Ones, rate(u)) < 0, d2 = 0, d3 = m/d)"}
    discrepancy:
      kind: unmet-hypothesis
      corrected_by: comparison-4.2-corrected
      conclusion: stands
      note: >-
        Lemma 2.3 needs a strict inequality, and at equality every constant solves (4.3). The sharper bound with
        d + 2 sqrt(e) covers this case.
  - {id: theorem-4.2-if, where: Theorem 4.2, says: Under (3.2) the system is permanent., covers: [Theorem 4.2, (4.14), (4.15)], statement: {given: feasible, then: permanent()}}
  - {id: theorem-4.2-only-if, where: Theorem 4.2, says: "Without (3.2) Eb attracts, which rules out permanence.", statement: {given: not feasible, then: stable(Eb)}}
  - id: prey-free-face
    where: (4.10) to (4.12)
    says: Without prey, x stays 0 and y decays. The origin is unstable.
    covers: (4.10)..(4.12)
    statement:
      then:
        - at(No_prey, rate(x)) == 0 and at(No_prey, rate(y)) == -d3*w
        - characteristic(E0, lambda, z1, z2) == (lambda - b*exp(-d1*tau1)*z1)*(lambda + d3) and unstable(E0)
  - id: logarithmic-rate
    where: (4.13)
    says: The derivative of ln x.
    covers: (4.13)
    statement: {then: rate(ln(x)) == b*exp(-d1*tau1)*x(t - tau1)/x - a*x - l*y/(x^2 + d*x + e)}
  - id: growth-near-origin
    where: (4.13)
    says: While a solution stays near the origin, ln x comes to grow faster than b exp(-d1 tau1)/2.
    statement: {given: feasible, then: rightmost(E0) > b*exp(-d1*tau1)/2}
    discrepancy:
      kind: false-statement
      corrected_by: growth-near-origin-corrected
      conclusion: stands
      note: >-
        The step needs x(t - tau1) > x(t)/2, which smallness does not give. Near the origin ln x grows at the rate of the
        rightmost root, and that is below the bound when b exp(-d1 tau1) tau1 > 2 ln 2.
  - id: growth-near-origin-corrected
    where: (4.13), corrected
    says: Near the origin, x plus b exp(-d1 tau1) times its integral over the last tau1 increases, so x cannot tend to 0.
    statement:
      given: a*x + l*y/e < b*exp(-d1*tau1)/2
      then: rate(x + b*exp(-d1*tau1)*integral(x(s), s, t - tau1, t)) > b*exp(-d1*tau1)/2*x
  - id: invasion
    where: (4.16), (4.17), (4.19)
    says: Under (4.16), births exceed deaths at the prey density b exp(-d1 tau1)/a - epsilon.
    covers: [(4.16), (4.17), (4.19)]
    statement: {given: [feasible, epsilon < epsilon_max], then: [A0 - epsilon > 0, birth(A0 - epsilon) > d3]}
  - id: invasion-as-copied
    where: (4.18), (4.19)
    says: They do at the density b exp(-d1 tau1) a - epsilon.
    statement: {given: [feasible, epsilon < epsilon_max], then: birth(b*exp(-d1*tau1)*a - epsilon) > d3}
    discrepancy:
      kind: transcription
      corrected_by: invasion
      conclusion: stands
      note: Our copy has lost the stroke of b exp(-d1 tau1)/a, which (4.17) has. It also sets the index of tau2 as a power.
  - id: comparison-4.18
    where: (4.18)
    says: Above the prey density b exp(-d1 tau1)/a - epsilon, the birth rate exceeds its value there.
    covers: (4.18)
    statement:
      given: [feasible, tau2 > 0, epsilon < epsilon_max, A0 - epsilon < x(t - tau2) < A0]
      then: rate(y) > birth(A0 - epsilon)*y(t - tau2) - d3*y
    discrepancy:
      kind: false-statement
      corrected_by: comparison-4.18-corrected
      conclusion: stands
      note: The response falls beyond sqrt(e), and (3.2) allows Eb to lie there. The smaller of its values at the two ends of the interval serves.
  - id: comparison-4.18-corrected
    where: (4.18), corrected
    says: Within epsilon of Eb the birth rate exceeds its smaller value at the two ends, and that exceeds d3.
    statement:
      given: [feasible, epsilon < epsilon_max, epsilon < x_far - A0, A0 - epsilon < x(t - tau2) < A0 + epsilon]
      then:
        - rate(y) > min(birth(A0 - epsilon), birth(A0 + epsilon))*y(t - tau2) - d3*y
        - min(birth(A0 - epsilon), birth(A0 + epsilon)) > d3

  # 5. Linearised analysis
  - id: linearisation
    where: (5.1)
    says: The six coefficients of the linearisation, and the derivatives of p.
    covers: (5.1)
    statement:
      given: feasible
      then:
        - at(Es, diff(p(x, y), x)) == px and at(Es, diff(p(x, y), y)) == py
        - at(Es, diff(rate(x), x)) == -2*a*xs - l*px and at(Es, diff(rate(x), y)) == -l*py
        - at(Es, diff(rate(x), x(t - tau1))) == b*exp(-d1*tau1) and at(Es, diff(rate(y), y)) == -d3
        - at(Es, diff(rate(y), x(t - tau2))) == m*exp(-d2*tau2)*px and at(Es, diff(rate(y), y(t - tau2))) == d3
  - id: characteristic
    where: (5.2)
    says: The characteristic equation at E*. Zero is no root, and (3.2) already gives x* < sqrt(e).
    covers: (5.2)
    statement:
      given: feasible
      then:
        - characteristic(Es, lambda, z1, z2) == G(z1*exp(-d1*tau1), z2)
        - characteristic(Es, 0) == l*d3*px and px > 0 and xs < sqrt(e)
  - id: undelayed
    where: (5.3)
    says: The characteristic equation without delays.
    covers: (5.3)
    set: {tau1: 0, tau2: 0}
    statement: {given: feasible, then: "characteristic(Es, lambda) == lambda^2 + (2*a*xs - b)*lambda + l*d3*px"}
    discrepancy: {kind: misprint, corrected_by: undelayed-corrected, conclusion: stands, note: "The coefficient of lambda lacks l p'x. (5.4) is still sufficient, but not needed."}
  - id: undelayed-corrected
    where: (5.3), corrected
    says: The characteristic equation without delays.
    set: {tau1: 0, tau2: 0}
    statement: {given: feasible, then: "characteristic(Es, lambda) == lambda^2 + (2*a*xs - b + l*px)*lambda + l*d3*px"}
  - id: theorem-5.1
    where: Theorem 5.1
    says: Without delays, (3.2) and (5.4) make E* stable, and solutions tend to it.
    covers: [Theorem 5.1, (5.4)]
    set: {tau1: 0, tau2: 0}
    statement: {given: [feasible, condition_5_4], then: [stable(Es), converges_to(Es)]}
  - id: approximation
    where: (5.5) to (5.8)
    says: With 1 - lambda tau1 - d1 tau1 for the exponential, (5.2) becomes (5.5), and (5.8) at tau2 = 0.
    covers: (5.5)..(5.8)
    statement:
      given: feasible
      then:
        - G(1 - lambda*tau1 - d1*tau1, z2) == P(lambda) + Q(lambda)*z2
        - G(1 - lambda*tau1 - d1*tau1, 1) == (1 + b*tau1)*lambda^2 + (A + C)*lambda + (B + D)
  - id: approximate-model
    where: (5.5)
    says: The linear system used below has the characteristic equation (5.5).
    model: approximate
    statement: {given: feasible, then: "k*characteristic(O, lambda, z2) == P(lambda) + Q(lambda)*z2"}
  - {id: h1, where: (H1), says: "At tau2 = 0, (H1) decides the stability of (5.5).", covers: (H1), model: approximate, set: {tau2: 0}, statement: {given: feasible, then: stable(O), iff: H1}}
  - id: theorem-5.2
    where: Theorem 5.2
    says: At tau2 = 0, E* is stable. The exact equation (5.2) is used, and tau1 need not be small.
    covers: Theorem 5.2
    set: {tau2: 0}
    statement: {given: [feasible, condition_5_4, H1], then: stable(Es)}
  - id: theorem-5.2-sharper
    where: Theorem 5.2, not printed
    says: For any tau1 it is enough that 2 a x* + l p'x > b exp(-d1 tau1), which follows from (5.4) and holds in Figure 2.
    set: {tau2: 0}
    statement: {given: [feasible, 2*a*xs + l*px > b*exp(-d1*tau1)], then: stable(Es)}
  - id: modulus-equation
    where: (5.10), (5.11)
    says: F is the difference of the squared moduli of P and Q at i w.
    covers: [(5.10), (5.11)]
    statement: {given: feasible, then: P_re(w)^2 + (A*w)^2 == F(w) + D^2 + (C*w)^2}
  - id: h3-is-empty
    where: (H3), Theorem 5.3(i), (5.25)
    says: "a1 is a square, so (H3) never holds: Theorem 5.3(i) and the minus branch are vacuous."
    covers: [(H3), (5.25)]
    statement: {given: feasible, then: [a1 == (A + C)^2, not H3]}
  - id: theorem-5.3-ii
    where: Theorem 5.3(ii)
    says: If a2 < 0, F has one positive root, given by (5.12).
    covers: [Theorem 5.3, (H4), (5.12), (5.20)]
    statement: {given: [feasible, a2 < 0], then: "positive_root(k^2*v^2 + a1*v + a2, v) == omega(1)^2"}
  - id: theorem-5.3-ii-at-equality
    where: Theorem 5.3(ii)
    says: It has one too if a2 = 0, which (H4) allows. These values, not in the paper, give a2 = 0 exactly.
    set: {a: 1, b: 7/3, d: 1, e: 4, l: 1, m: 6, d3: 1, tau1: 0, tau2: 0}
    holds: not (feasible and H2 and H4) or -a1 + sqrt(a1^2 - 4*a2*k^2) > 0
    discrepancy:
      kind: false-statement
      corrected_by: theorem-5.3-ii
      conclusion: stands
      note: At a2 = 0, z+ is 0, because a1 is never negative. (H4) needs a strict inequality.
  - id: frequency-set
    where: (5.9), (5.13)
    says: F has a positive root exactly where (H3) or (H4) holds.
    covers: [(5.9), (5.13), (H2)]
    statement: {given: [feasible, H2], then: "positive_root_count(k^2*v^2 + a1*v + a2, v) > 0", iff: H3 or H4}
  - id: sum-on-axis
    where: (5.14)
    says: The real part of P + Q at i w.
    covers: (5.14)
    statement: {given: feasible, then: P_re(w) + D == B + D - w^2}
    discrepancy: {kind: misprint, corrected_by: sum-on-axis-corrected, conclusion: stands, note: "omega^2 lacks the factor 1 + b tau1. The imaginary part keeps the sum from 0 in any case."}
  - id: sum-on-axis-corrected
    where: (5.14), corrected
    says: The real part of P + Q at i w, and its value at 0.
    statement: {given: feasible, then: [P_re(w) + D == B + D - (1 + b*tau1)*w^2, P(0) + Q(0) == B + D]}
  - id: quotient-on-axis
    where: (5.19)
    says: (5.17) and (5.18) are the imaginary part of P/Q and minus its real part.
    covers: (5.19)
    statement:
      given: feasible
      then:
        - sine(w) == (A*w*D - P_re(w)*C*w)/(D^2 + (C*w)^2)
        - cosine(w) == -(P_re(w)*D + A*w*C*w)/(D^2 + (C*w)^2)
  - id: angle
    where: (5.16) to (5.22)
    says: The angle of (5.21) and (5.22) solves (5.16).
    covers: [(5.16)..(5.18), (5.21), (5.22)]
    statement:
      given: [feasible, H4]
      then:
        - D*cos(theta(omega(1))) + C*omega(1)*sin(theta(omega(1))) == k*omega(1)^2 - B
        - D*sin(theta(omega(1))) - C*omega(1)*cos(theta(omega(1))) == A*omega(1)
  - id: switches-one-zero
    where: Lemma 5.4
    says: The zeros of Sn, on both branches, are the switches of (5.5). Here d2 = 0.
    covers: [Lemma 5.4, (5.23), (5.28)]
    model: approximate
    example: one-zero
    switches: &branches {vary: tau2, range: [0, 25], near: {u: 0, v: 0}, zeros_of: ["S(0, 1)", "S(1, 1)", "S(0, -1)", "S(1, -1)"], compare: main}
  - {id: switches-window, where: Lemma 5.4, says: The same with d2 > 0., model: approximate, example: window, switches: *branches}
  - id: switches-exact
    where: Before (5.23), Lemma 5.4
    says: The zeros of Sn are the switches of (5.2).
    example: window
    switches: {vary: tau2, range: [0, 25], zeros_of: ["S(0, 1)", "S(1, 1)"]}
    discrepancy:
      kind: misprint
      corrected_by: switches-window
      conclusion: stands
      note: The text names (5.2), but Sn is built from its approximation (5.5). For small tau1 their switches are close.
  - id: direction
    where: (5.24)
    says: At both ends of the window the roots cross in the direction of the slope of S0, which is not 0.
    covers: [(5.24), (5.26)]
    model: approximate
    example: window
    holds:
      - crossing_speed(O, tau2, 0, 25)*with(diff(S(0, 1), tau2), tau2 = first_crossing(O, tau2, 0, 25)) > 0
      - crossing_speed(O, tau2, 5, 25)*with(diff(S(0, 1), tau2), tau2 = first_crossing(O, tau2, 5, 25)) > 0
  - id: s-ordering
    where: Before (5.26)
    says: Sn starts at or below 0, and falls with n.
    statement: {given: [feasible, H2, H4], then: ["S(0, 1) - tau2 <= 0", "S(0, 1) > S(1, 1) > S(2, 1)"]}
  - id: theorem-5.5-i
    where: Theorem 5.5(i)
    says: Without a zero S0 stays negative, and where it is negative (5.5) is stable.
    model: approximate
    statement: {given: [feasible, H1, H2, H4, "S(0, 1) < 0"], then: stable(O)}
  - id: theorem-5.5-i-outside
    where: Theorem 5.5(i)
    says: Outside I, where (H4) fails, (5.5) is stable too while E* exists.
    model: approximate
    statement: {given: [feasible, H1, not H4], then: stable(O)}
  - id: theorem-5.5-ii
    where: Theorem 5.5(ii)
    says: Stability returns beyond the last zero of S0. With d2 = 0, S0 is linear, so that is wherever S0 > 0.
    covers: [Theorem 5.5, (5.27)]
    set: {d2: 0}
    statement:
      ranges: {tau1: [0.001, 0.1]}                                       # the section takes tau1 to be small
      given: [feasible, H1, H2, H4, "S(0, 1) > 0"]
      then: stable(Es)
    discrepancy:
      kind: false-statement
      corrected_by: theorem-5.5-ii-corrected
      conclusion: falls
      note: When S0 has one zero, stability is lost for good. With d2 = 0 it never has more.
  - id: theorem-5.5-ii-corrected
    where: Theorem 5.5(ii), corrected
    says: With (H1) taken at the present tau2, (5.5) is stable exactly where S0 < 0.
    model: approximate
    statement: {given: [feasible, H1, H2, H4], then: stable(O), iff: "S(0, 1) < 0"}
  - id: theorem-5.5-ii-exact
    where: Theorem 5.5(ii), corrected
    says: At tau1 = 0, where (5.5) is exact, the same holds for E*.
    set: {tau1: 0}
    statement: {given: [feasible, H1, H2, H4], then: stable(Es), iff: "S(0, 1) < 0"}
  - {id: one-zero-hypotheses, where: "Theorem 5.5, not printed", says: The hypotheses hold at the values one-zero., example: one-zero, holds: [feasible, H1, H2, H4]}
  - {id: one-zero-switch, where: "Theorem 5.5, not printed", says: Stability is lost., example: one-zero, hopf: {vary: tau2, range: [0, 30]}, printed: 0.9181752917}
  - id: one-zero-switch-approximate
    where: Theorem 5.5, not printed
    says: The same switch by the approximation (5.5).
    model: approximate
    example: one-zero
    value: first_crossing(O, tau2, 0, 30)
    formula: theta(omega(1))/omega(1)
    printed: 0.916525407
  - {id: one-zero-late, where: "Theorem 5.5, not printed", says: Stability has not returned at tau2 = 30., example: one-zero, set: {tau2: 30}, roots: {}, printed: {re: 0.034653}}
  - {id: window-opens, where: "Theorem 5.5, not printed", says: With d2 > 0 stability is lost., example: window, hopf: {vary: tau2, range: [0, 25]}, printed: 1.01408461418}
  - {id: window-closes, where: "Theorem 5.5, not printed", says: With d2 > 0 it returns., example: window, hopf: {vary: tau2, range: [0, 25], index: 2}, printed: {tau2: 12.3171909436, unstable_after: 0}}

  # Figures 2 and 3, and the discussion
  - {id: figure-2-equilibrium, where: "Figure 2, not printed", says: The one positive equilibrium., example: figure-2, equilibrium: {}, formula: {x: xs, y: ys}, printed: {x: 0.138196601125, y: 0.0527470263351}}
  - {id: figure-2-stable, where: Figure 2, says: E* is stable., covers: Figure 2, example: figure-2, stability: {}, printed: stable}
  - {id: figure-2-roots, where: "Figure 2, not printed", says: The rightmost roots., example: figure-2, roots: {}, printed: {re: -0.0219894691, im: 0.1421814937}}
  - {id: figure-2-settles, where: Figure 2, says: A solution from near E* tends to it., example: figure-2, holds: converges_to(Es)}
  - id: figure-2-hypotheses
    where: Figure 2
    says: The hypotheses of Theorem 5.2 hold.
    example: figure-2
    holds: [feasible, H1, condition_5_4]
    discrepancy: {kind: unmet-hypothesis, corrected_by: figure-2-hypotheses-corrected, conclusion: stands, note: "(5.4) fails, but E* is stable. With the term l p'x that (5.3) lacks, the condition holds."}
  - {id: figure-2-hypotheses-corrected, where: "Figure 2, corrected", says: "(3.2), (H1) and (5.4) with the term l p'x hold.", example: figure-2, holds: [feasible, H1, 2*a*xs - b + l*px > 0]}
  - {id: figure-2-margin, where: "Figure 2, not printed", says: The left side of (5.4)., example: figure-2, value: 2*a*xs - b, printed: -0.0130495}
  - id: figure-2-no-oscillation
    where: Discussion
    says: At tau2 = 0 there is no lasting oscillation while tau1 is not large. E* exists up to tau1 = 1.45.
    example: figure-2
    sweep: {vary: tau1, range: [0, 1.4], points: 8, settles_if: always}
  - id: figure-3-hypotheses
    where: Figure 3
    says: (3.2) holds.
    example: figure-3
    holds: feasible
    discrepancy: {kind: unmet-hypothesis, corrected_by: figure-3-bistable, conclusion: falls, note: "There are two interior equilibria, and the predator-free one is stable."}
  - {id: figure-3-margin, where: "Figure 3, not printed", says: The left side of (3.2)., example: figure-3, value: A0^2 + A0*B0 + C0, printed: 0.00217614703}
  - {id: figure-3-bistable, where: "Figure 3, corrected", says: "There are two interior equilibria, and Eb is stable.", example: figure-3, holds: [interior_count() == 2, stable(Eb)]}
  - {id: figure-3-equilibrium, where: "Figure 3, not printed", says: The equilibrium E*., example: figure-3, equilibrium: {near: {x: 0.14}}, formula: {x: xs}, printed: {x: 0.138196601125}}
  - {id: figure-3-second-equilibrium, where: "Figure 3, not printed", says: The other interior equilibrium., example: figure-3, equilibrium: {near: {x: 0.36}}, formula: {x: x_far}, printed: {x: 0.361803398875}}
  - {id: figure-3-h1, where: "Figure 3, not printed", says: The first margin of (H1)., example: figure-3, value: A + C, printed: 0.184875}
  - id: figure-3-without-tau2
    where: Figure 3
    says: (H1) holds, so by (5.8) E* is stable at tau2 = 0. The caption itself does not say so.
    example: figure-3
    stability: {near: {x: 0.14}}
    printed: stable
    discrepancy: {kind: unmet-hypothesis, correct: unstable, conclusion: falls, note: "tau1 = 1.5 is not small, and the approximation (5.5) gives the wrong answer."}
  - {id: figure-3-roots, where: "Figure 3, not printed", says: The rightmost roots at tau2 = 0., example: figure-3, roots: {near: {x: 0.14}}, printed: {re: 0.0136001161548, im: 0.143381400668}}
  - id: figure-3-switch
    where: Figure 3, after (5.23)
    says: The figure is cited for a switch at a zero of Sn, which needs (H3) or (H4).
    example: figure-3
    holds: H3 or H4
    discrepancy:
      kind: unmet-hypothesis
      corrected_by: figure-3-no-switch
      conclusion: falls
      note: >-
        Neither holds, so I is empty and Sn is not defined. (5.5) is stable for every tau2, whereas E* is unstable
        throughout the figure's range. No switch occurs in it.
  - id: figure-3-no-switch
    where: Figure 3, corrected
    says: E* is unstable at tau2 = 0, and no root crosses up to tau2 = 20.
    example: figure-3
    holds: [unstable(Es), "crossing_count(Es, tau2, 0, 20) == 0"]
  - {id: figure-3-approximation, where: "Figure 3, not printed", says: "(H1) and (H2) hold, and (5.5) is stable for every tau2.", model: approximate, example: figure-3, holds: [H1, H2, a1 > 0, a2 > 0, stable(O)]}
  - {id: figure-3-tau2-0.1, where: Figure 3, says: It oscillates at tau2 = 0.1. The period is not printed., covers: Figure 3, example: figure-3, set: {tau2: 0.1}, long_run: {}, printed: {fate: cycle, period: 65.17603}}
  - {id: figure-3-tau2-1, where: Figure 3, says: It oscillates at tau2 = 1. The period is not printed., example: figure-3, set: {tau2: 1}, long_run: {}, printed: {fate: cycle, period: 102.00171}}
  - {id: figure-3-tau2-5, where: Figure 3, says: It oscillates at tau2 = 5. The period is not printed., example: figure-3, set: {tau2: 5}, long_run: {}, printed: {fate: cycle, period: 462.70058}}
  - {id: figure-3-tau2-10, where: Figure 3, says: It oscillates at tau2 = 10. The period is not printed., example: figure-3, set: {tau2: 10}, long_run: {}, printed: {fate: cycle, period: 5.56e3}}
  - id: figure-3-tau2-20
    where: Figure 3, Discussion
    says: The oscillations persist as tau2 grows.
    example: figure-3
    set: {tau2: 20}
    long_run: {}
    printed: {fate: cycle, max_y: positive}
    discrepancy: {kind: false-statement, correct: {fate: equilibrium, max_y: 0}, conclusion: falls, note: At tau2 = 20 the predator dies out.}
  - {id: figure-3-extinction, where: "Figure 3, corrected", says: At tau2 = 20 the solution tends to Eb., example: figure-3, set: {tau2: 20}, holds: converges_to(Eb)}

figures:
  - {id: figure-1a, where: Figure 1(a), caption: A longer tau2 moves the predator's isoclines together., assumed: "The values of Figure 3, with d2 = 0.02 and these delays.", example: figure-3, set: {d2: 0.02}, variants: [{tau2: 0}, {tau2: 2}], isoclines: &plane {x: [0, 0.6], y: [0, 0.25]}}
  - {id: figure-1b, where: Figure 1(b), caption: A longer tau1 lowers the prey's isocline., assumed: "The values of Figure 3, with these delays.", example: figure-3, variants: [{tau1: 1}, {tau1: 2}], isoclines: *plane}
  - {id: figure-2a, where: Figure 2(a), caption: The solution tends to E*., assumed: &near "The history (0.15, 0.05) and the time span.", example: figure-2, time_series: {until: 300}}
  - {id: figure-2b, where: Figure 2(b), caption: Its phase portrait., assumed: *near, example: figure-2, phase: {until: 300}}
  - {id: figure-3, where: Figure 3, caption: The period grows with tau2., assumed: &delays "These delays, the time span and a constant history.", example: figure-3, variants: [{tau2: 0.1}, {tau2: 1}, {tau2: 5}], time_series: {until: 1500}}
  - {id: figure-3-long, caption: Figure 3 over a longer time. At tau2 = 20 the predator dies out., assumed: *delays, example: figure-3, variants: [{tau2: 10}, {tau2: 20}], time_series: {until: 20000}}
  - {id: figure-3-phase, caption: Figure 3 in the phase plane., assumed: *delays, example: figure-3, variants: [{tau2: 0.1}, {tau2: 5}], phase: {until: 1500}}
  - {id: spectrum, caption: The rightmost roots at Figure 3 with tau2 = 0., example: figure-3, spectrum: {near: {x: 0.14}}}
  - {id: figure-3-rightmost, caption: E* is unstable over the whole range of Figure 3., example: figure-3, rightmost: {vary: tau2, range: [0, 20], near: {x: 0.14}, points: 41}}
  - {id: figure-3-chart, caption: The stability of E* in both delays at the other values of Figure 3., example: figure-3, chart: {x: {vary: tau1, range: [1, 3.4]}, y: {vary: tau2, range: [0, 20]}, near: {x: 0.14}, points: 80}}
  - {id: s-curves-one-zero, caption: "The functions Sn at the values one-zero. With d2 = 0 they are straight lines.", example: one-zero, curves: {vary: tau2, range: [0, 30], of: {S0: "S(0, 1)", S1: "S(1, 1)"}}}
  - {id: s-curves, caption: The functions Sn at the values window. The minus branch does not exist., example: window, curves: {vary: tau2, range: [0, 12.6], of: {S0: "S(0, 1)", S1: "S(1, 1)"}}}
  - {id: rightmost, caption: The exact equation at the same values., example: window, rightmost: {vary: tau2, range: [0, 20], points: 61}}
  - {id: bifurcation, caption: The window of oscillation at the same values., example: window, sweep: {vary: tau2, range: [0, 16], points: 33}}
  - {id: chart, caption: The stability of E* in both delays at the same values., example: window, chart: {x: {vary: tau1, range: [0, 12]}, y: {vary: tau2, range: [0, 30]}, points: 80}}

coverage:
  items:
    equations: [(1.1)..(1.8), (2.1)..(2.7), (3.1)..(3.4), (4.1)..(4.19), (5.1)..(5.28)]
    hypotheses: (H0)..(H4)
    theorems: [Remark 1.1, Lemma 2.1..Lemma 2.4, Theorem 4.1..Theorem 4.2, Lemma 4.3, Theorem 5.1..Theorem 5.3, Lemma 5.4, Theorem 5.5]
    figures: Figure 1..Figure 3
  nothing_to_compute:
    (1.1)..(1.2): Models of other authors, about which nothing is claimed.
    (4.4)..(4.9): Definitions from persistence theory.
    (H0): An assumption of the cited persistence theory.
    Lemma 4.3: A cited theorem on abstract semiflows.
    (5.15): Q has a lower degree than P.
