source:
  title: >-
    Stability and Hopf bifurcation for a ratio-dependent predator-prey system with stage structure
    and time delay
  authors: [Lingshu Wang, Guanghui Feng]
  year: 2015
  note: >-
    Transcribed from one machine conversion of the article, which has no pictures or captions, so
    the delays and histories of the figures are assumed. The equations are 0/0 at the origin; they
    are extended by 0, and have no linearisation there. A language model transcribed the paper and
    labelled its faults.

summary: >-
  (H2) does not make the coexistence equilibrium stable without delay, so Theorem 2.1(iii) is false
  in a small part of its region; it holds with the Routh-Hurwitz inequality as a further hypothesis.
  The other theorems are supported. Examples 2 and 3 reproduce only with reconstructed parameters,
  which is probably a fault of our copy.

model:
  title: System (1.2)
  equations:
    x1: r*x2 - (r1 + d1)*x1 - a*x1^2 - a1*x1*y2/(x1 + m*y2)
    x2: r1*x1 - d2*x2
    y1: a2*x1(t - tau)*y2(t - tau)/(x1(t - tau) + m*y2(t - tau)) - (r2 + d3)*y1
    y2: r2*y1 - d4*y2
  parameters: {a: 1, a1: 2, a2: 1, d1: 1, d2: 1, d3: 1/2, d4: 1/2, r: 3, r1: 2, r2: 1, m: 2, tau: 1}
  history: {x1: 1, x2: 1, y1: 1, y2: 1}
  domain: nonnegative

models:
  prey:
    title: Systems (3.1) and (3.20)
    equations:
      z1: r*z2 - (r1 + d1)*z1 - a*z1^2
      z2: r1*z1 - d2*z2
  predator:
    title: >-
      Systems (3.3) and (3.22), and (3.6), (3.8) and (3.10) with equality; `K` is the bound on `x1`
    equations:
      u1: a2*K*u2(t - tau)/(K + m*u2(t - tau)) - (d3 + r2)*u1
      u2: r2*u1 - d4*u2
    parameters: {K: 1}
  harvested:
    title: Systems (3.5), (3.7) and (3.9) with equality; `C` is the rate of capture
    equations:
      z1: r*z2 - (r1 + d1)*z1 - a*z1^2 - C*z1
      z2: r1*z1 - d2*z2
    parameters: {C: 1}
  few-predators:
    title: System (3.23)
    equations:
      z1: r*z2 - (r1 + d1)*z1 - a*z1^2 - a1*epsilon*z1/(m*epsilon + z1)
      z2: r1*z1 - d2*z2
    parameters: {epsilon: 0.1}

formulas:
  G: r*r1 - d2*(r1 + d1)  # G, L and R abbreviate what the paper writes out
  L: d4*(r2 + d3)
  R: G/(a1*d2)
  R_printed: (r1 - d2*(r1 + d1))/(a1*d2)  # in (H3) to (H5) and Example 3
  x1p: G/(a*d2)
  x2p: r1*G/(a*d2^2)
  x1s: a1/a*(R - (a2*r2 - L)/(a2*r2*m))  # after (H1)
  x2s: r1/d2*x1s
  c1: (a2*r2 - L)/(m*r2*(r2 + d3))
  c2: (a2*r2 - L)/(m*L)
  y1s: c1*x1s
  y2s: c2*x1s
  p3: gamma + d2 + r2 + d3 + d4  # after (2.2)
  p2: d4*(gamma + d2 + r2 + d3) + (gamma + d2)*(r2 + d3) + gamma*d2 - r*r1
  p1: d4*(gamma + d2)*(r2 + d3) + (r2 + d3 + d4)*(gamma*d2 - r*r1)
  p0: d4*(r2 + d3)*(gamma*d2 - r*r1)
  q2: -a2*r2*beta^2
  q1: -a2*r2*beta^2*(2*a*x1s + r1 + d1 + d2)
  q0: a2*r2*beta^2*(r*r1 + d2*a1*m*alpha^2 - gamma*d2)
  alpha: (a2*r2 - L)/(a2*r2*m)
  beta: L/(a2*r2)
  gamma: r1 + d1 + 2*a*x1s + a1*m*alpha^2
  P(u): u^4 + p3*u^3 + p2*u^2 + p1*u + p0
  Q(u): q2*u^2 + q1*u + q0
  F(v): v^4 + h3*v^3 + h2*v^2 + h1*v + h0  # (2.5), with v the square of omega
  h0: p0^2 - q0^2
  h1: p1^2 - 2*p0*p2 + 2*q0*q2 - q1^2
  h2: p2^2 + 2*p0 - 2*p1*p3 - q2^2
  h3: p3^2 - 2*p2
  h1_expanded: >-
    (gamma*d2 - r*r1)^2*(d4^2 + (r2 + d3)^2) + (L^2 - (a2*r2*beta^2)^2)*(d2^2 + gamma^2 + 2*r*r1)
    + 2*(a2*r2*beta^2)^2*a1*m*alpha^2*(r1 + d1 + 2*a*x1s)
  H3_bound: alpha*(1 + 2*L/(a2*r2 + L))
  omega0: sqrt(positive_root(F(v), v))
  Pnorm(u): (u^4 - p2*u^2 + p0)^2 + u^2*(p3*u^2 - p1)^2
  Qnorm(u): (q1*u)^2 + (q2*u^2 - q0)^2
  # (2.6)
  tau_k(u, k): >-
    acos((q1*u^2*(p3*u^2 - p1) + (q2*u^2 - q0)*(u^4 - p2*u^2 + p0))/Qnorm(u))/u + 2*k*pi/u
  tau0: tau_k(omega0, 0)
  z_root: -P(lambda)/Q(lambda)  # exp(-lambda tau) at a root of (2.2)
  inverse_speed: crossing_speed(Es, tau)/(crossing_speed(Es, tau)^2 + crossing_drift(Es, tau)^2)
  sign_expression(u): >-
    (2*(2*u^2 - p2)*(u^4 - p2*u^2 + p0) + (3*p3*u^2 - p1)*(p3*u^2 - p1))/Pnorm(u)
    + (-q1^2 - 2*q2*(q2*u^2 - q0))/Qnorm(u)
  N1_x1: (m*G - a1*d2)/(a*m*d2)  # after (3.5)
  N1_x2: (m*r1*G - a1*r1*d2)/(a*m*d2^2)
  X(u, v): G/(a*d2) - a1*v/(a*(u + m*v))  # (3.11)
  M2_x1: X(x1p, c2*N1_x1)  # after (3.7)
  N2_x1: X(N1_x1, c2*M2_x1)  # after (3.9)
  N2_x2: r1/d2*N2_x1
  N2_y1: c1*N2_x1  # after (3.10)
  N2_y2: c2*N2_x1
  # (3.14) to (3.19), each as its left side minus its right, with M and N for the upper and lower
  # limits of x1
  gap_3_14(u, v): a*d2*u^2 + a*d2*(a2*r2 - L)/L*u*v - G*u - (m*G - a1*d2)*(a2*r2 - L)/(m*L)*v
  gap_3_16: a*d2*(M^2 - N^2) - G*(M - N) + (a2*r2 - L)*(m*G - a1*d2)/(m*L)*(M - N)
  gap_3_17: a*d2*(M + N) - G + (m*G - a1*d2)*(a2*r2 - L)/(m*L)
  gap_3_18: >-
    a*d2*(M + N)^2 + 2*a*d2*(a2*r2 - 2*L)/L*M*N - (G + (m*G - a1*d2)*(a2*r2 - L)/(m*L))*(M + N)
  gap_3_19: a*d2*(a2*r2 - 2*L)*M*N - (a2*r2 - L)*(G - a1*d2/m)*(M + N)
  # after (3.23)
  z1s: sqrt((G/(2*a*d2) - m/2*epsilon)^2 + epsilon*(m*G/(a*d2) - a1/a)) + G/(2*a*d2) - m/2*epsilon

# (H3) to (H5) are read with r*r1 for the r1 of our copy.
hypotheses:
  H1: R > alpha > 0
  H2: R > alpha*(1 + beta) > 0
  # the second inequality after (H2)
  routh_hurwitz: (p1 + q1)*(p3*(p2 + q2) - (p1 + q1)) > p3^2*(p0 + q0)
  H3: R > H3_bound > 0
  H4: R < H3_bound
  H5: a2*r2 < 2*L and R > 1/m
  H6: a2*r2 < L and R > 1/m

points:
  E1: {x1: x1p, x2: x2p, y1: 0, y2: 0}
  Es: {x1: x1s, x2: x2s, y1: y1s, y2: y2s}
  Z_prey: {z1: x1p, z2: x2p}
  Z_harvested: {z1: x1p - C/a, z2: r1/d2*(x1p - C/a)}
  Zs: {z1: z1s, z2: r1/d2*z1s}
  Us: {u1: c1*K, u2: c2*K}
  U0: {u1: 0, u2: 0}

examples:
  example-1: {set: {a: 1, a1: 2, a2: 1, d1: 1, d2: 1, d3: 1/2, d4: 1/2, r: 3, r1: 2, r2: 1, m: 2}}
  example-2: {set: {a: 1, a1: 2, a2: 2, d1: 2, d2: 2, d3: 1, d4: 1, r: 1, r1: 1, r2: 1/3, m: 2}}
  example-3: {set: {a: 1, a1: 2, a2: 2, d1: 1, d2: 1, d3: 1, d4: 1, r: 3, r1: 1, r2: 3/2, m: 2}}
  rebuilt-2:
    reconstruction: true
    note: One set of values, not the only one, that gives all six numbers printed in Example 2.
    set: {a: 1, a1: 2, a2: 2, d1: 1/2, d2: 1/2, d3: 1/3, d4: 1/3, r: 2, r1: 3/2, r2: 1, m: 1/2}
  rebuilt-3:
    reconstruction: true
    note: One set of values, not the only one, that gives every number printed in Example 3.
    set: {a: 1, a1: 2, a2: 2, d1: 1, d2: 1, d3: 2, d4: 2, r: 3, r1: 2, r2: 1, m: 2}
  counterexample:
    note: Not in the paper. (H2) and (H4) hold, and `Es` is unstable for every delay.
    set:
      {a: 1, a1: 29.3, a2: 0.26, d1: 1, d2: 0.465, d3: 0.022, d4: 0.03, r: 6.33, r1: 16, r2: 0.013,
       m: 0.132}

# The paper takes every parameter to be positive, and the delay to be nonnegative, as the default
# ranges do.
ranges: {lambda: [-3, 3], z: [0.1, 10], omega: [0.01, 100], M: [0.01, 100], N: [0.01, 100]}

symbols:
  {x1p: x_1^+, x2p: x_2^+, x1s: x_1^*, x2s: x_2^*, y1s: y_1^*, y2s: y_2^*, z1s: z_1^*, Es: E^*,
   interior: E^*, tau_k: \tau_k, M: '\bar{x}_1', N: '\underline{x}_1', N1_x1: "N_1^{x_1}",
   N1_x2: "N_1^{x_2}", N2_x1: "N_2^{x_1}", M2_x1: "M_2^{x_1}", Zs: Z^*, Us: U^*, Z_prey: Z^+,
   Z_harvested: Z_C, ratio: \rho, H1: '(\mathrm{H1})', H2: '(\mathrm{H2})', H3: '(\mathrm{H3})',
   H4: '(\mathrm{H4})', H5: '(\mathrm{H5})', H6: '(\mathrm{H6})', N2_x2: "N_2^{x_2}",
   N2_y1: "N_2^{y_1}", N2_y2: "N_2^{y_2}"}

meanings:
  x1: immature prey
  x2: mature prey
  y1: immature predators
  y2: mature predators
  tau: gestation delay

abbreviations:
  [G, L, R, R_printed, c1, c2, P, Q, F, h1_expanded, H3_bound, Pnorm, Qnorm, inverse_speed,
   sign_expression, X, gap_3_14, gap_3_16, gap_3_17, gap_3_18, gap_3_19, routh_hurwitz]

claims:
  - section: 1. Introduction

  - id: positivity
    where: (1.3)
    says: Solutions stay positive, tested where they keep away from the singular origin.
    covers: (1.3)
    added: true
    statement: {given: R > 1/m, then: stays_positive()}


  - section: 2. Local stability and Hopf bifurcation

  - id: boundary-equilibrium
    where: Before (H1)
    says: "`E1` is an equilibrium."
    statement: {given: G > 0, then: is_equilibrium(E1)}

  - id: coexistence-equilibrium
    where: (H1)
    says: (H1) gives exactly one positive equilibrium.
    covers: (H1)
    statement: {given: H1, then: [is_equilibrium(Es), y2s > 0, interior_count() == 1]}

  - id: characteristic-e1
    where: (2.1)
    says: The characteristic equation at `E1`. Its second factor has two negative real roots.
    covers: (2.1)
    statement:
      given: G > 0
      then:
        - >-
          characteristic(E1, lambda, z) == (lambda^2 + (r2 + d3 + d4)*lambda + L
          - a2*r2*z)*(lambda^2 + (r1 + d1 + 2*a*x1p + d2)*lambda + G)
        - positive_root_count(u^2 - (r1 + d1 + 2*a*x1p + d2)*u + G, u) == 2

  - id: function-f
    where: After (2.1)
    says: Under (H1), `f(0)` is negative and `E1` is unstable. The derivative of `f`.
    statement:
      given: H1
      then:
        - L - a2*r2 < 0 and unstable(E1)
        - >-
          diff(lambda^2 + (r2 + d3 + d4)*lambda + L - a2*r2*exp(-lambda*tau), lambda)
          == 2*lambda + r2 + d3 + d4 + a2*r2*tau*exp(-lambda*tau)

  - id: characteristic-coexistence
    where: (2.2)
    says: The characteristic equation at `Es` and its coefficients.
    covers: (2.2)
    statement: {given: H1, then: "characteristic(Es, lambda, z) == P(lambda) + Q(lambda)*z"}

  - id: undelayed
    where: (2.3)
    says: The characteristic equation without delay.
    covers: (2.3)
    statement:
      given: H1
      then: characteristic(Es, lambda, 1) == lambda^4 + p3*lambda^3 + (p2 + q2)*lambda + p0 + q0
    discrepancy:
      title: Part of the quartic is missing
      kind: transcription
      corrected_by: undelayed-corrected
      conclusion: stands
      note: >-
        The square on `lambda` and the term `(p1 + q1)*lambda` seem lost. The inequalities after
        (H2) are those of the full quartic.

  - id: undelayed-corrected
    where: (2.3), corrected
    says: The full quartic.
    added: true
    statement:
      given: H1
      then: >-
        characteristic(Es, lambda, 1) == lambda^4 + p3*lambda^3 + (p2 + q2)*lambda^2
        + (p1 + q1)*lambda + p0 + q0

  - id: first-hurwitz
    where: After (H2)
    says: (H2) gives the first Routh-Hurwitz inequality.
    covers: (H2)
    statement: {given: H2, then: [p3 > 0, p3*(p2 + q2) - (p1 + q1) > 0]}

  - id: stable-without-delay
    where: After (H2)
    says: (H2) gives the second Routh-Hurwitz inequality, and so stability without delay.
    covers: (H2)
    statement: {given: H2, then: routh_hurwitz}
    discrepancy:
      title: >-
        (H2) does not give stability without delay, so Theorem 2.1(iii) needs a further hypothesis
      kind: false-statement
      corrected_by: stable-without-delay-corrected
      conclusion: falls
      note: >-
        (H2) amounts to `p0 > 0`, which is not enough. In a small part of its region the inequality
        fails, and `Es` is unstable without delay. Example 1 evaluates (H2) in this same form, so
        the copy is unlikely to be at fault. Theorem 2.1(ii) uses this step too, but under (H3) no
        counterexample was found.

  - id: h2-is-p0-positive
    where: (H2)
    says: (H2) says that `p0` is positive.
    added: true
    statement: {given: H1, then: p0 > 0, iff: H2}

  - id: stable-without-delay-corrected
    where: After (H2), corrected
    says: The two inequalities themselves decide stability without delay.
    added: true
    set: {tau: 0}
    statement: {given: H1, then: stable(Es), iff: [p3*(p2 + q2) - (p1 + q1) > 0, routh_hurwitz]}

  - id: expanded-h
    where: (2.5)
    says: The equation for the frequency, and the expanded `h3` and `h2`.
    covers: (2.5)
    statement:
      given: H1
      then:
        - F(omega^2) == Pnorm(omega) - Qnorm(omega)
        - h3 == gamma^2 + d2^2 + (r2 + d3)^2 + d4^2 + 2*r*r1 > 0
        - >-
          h2 == (d2^2 + gamma^2 + 2*r*r1)*((r2 + d3)^2 + d4^2) + (gamma*d2 - r*r1)^2 + L^2
          - (a2*r2*beta^2)^2 > 0

  - id: expanded-h1
    where: After (2.5)
    says: The expanded `h1`.
    statement: {given: H1, then: h1 == h1_expanded}
    discrepancy:
      title: The expansion of `h1` lacks a term
      kind: misprint
      corrected_by: expanded-h1-corrected
      conclusion: stands
      note: The missing term is positive, so the sign of `h1` is right. The print was not seen.

  - id: expanded-h1-corrected
    where: After (2.5), corrected
    says: The expanded `h1` with the missing term.
    added: true
    statement: {given: H1, then: h1 == h1_expanded + (a2*r2*beta^2)^2*(a1*m*alpha^2)^2 > 0}

  - id: h1-as-expanded
    where: Example 1
    says: What the printed expansion gives for `h1`.
    example: example-1
    value: h1_expanded
    expected: 37.9941253662

  - id: h1-as-defined
    where: Example 1
    says: What the definition gives for `h1`.
    example: example-1
    value: h1
    expected: 37.995361328125

  - id: h3-as-printed
    where: (H3)
    says: (H3) makes `h0` positive.
    statement: {given: [H1, R_printed > H3_bound > 0], then: h0 > 0}
    discrepancy:
      title: "`r1` stands for `r*r1` in (H3), (H4), (H5) and Example 3"
      kind: transcription
      corrected_by: h3-corrected
      conclusion: stands
      note: (H1), (H2), (H6) and Examples 1 and 2 have `r*r1`, so we read that everywhere else.

  - id: h3-corrected
    where: (H3), corrected
    says: With `r*r1`, (H3) makes `h0` positive.
    covers: (H3)
    added: true
    statement: {given: [H1, R > H3_bound > 0], then: h0 > 0}

  - id: hypotheses-as-printed
    where: (H4)
    says: (H4) makes `h0` negative.
    statement: {given: [H1, R_printed < H3_bound], then: h0 < 0}
    discrepancy:
      follows_from: h3-as-printed
      corrected_by: hypotheses-corrected

  - id: hypotheses-corrected
    where: (H4), corrected
    says: With `r*r1`, (H4) makes `h0` negative.
    covers: (H4)
    added: true
    statement: {given: [H1, R < H3_bound], then: h0 < 0}

  - id: delays-2.6
    where: (2.6)
    says: Formula (2.6) gives the delays at which there are imaginary roots.
    statement: {given: [H2, H4], then: "first_crossing(Es, tau) == tau0"}
    discrepancy:
      follows_from: stable-without-delay
      corrected_by: crossing-formulas
      conclusion: stands
      note: >-
        Where `Es` is unstable without delay, (2.4) can need an angle above `pi`, which the
        arccosine cannot give.

  - id: crossing-formulas
    where: (2.4), (2.6), corrected
    says: The frequency, the first delay and the crossing speed, where `Es` is stable without delay.
    covers: [(2.4), (2.6)]
    added: true
    statement:
      given: [H2, H4, routh_hurwitz]
      then:
        - >-
          crossing_count(Es, tau) == 1 and crossing_frequency(Es, tau) == omega0
          and first_crossing(Es, tau) == tau0
        - >-
          (q2*omega0^2 - q0)*sin(omega0*tau0) + q1*omega0*cos(omega0*tau0) + p1*omega0
          == p3*omega0^3
        - >-
          (q2*omega0^2 - q0)*cos(omega0*tau0) + p2*omega0^2
          == q1*omega0*sin(omega0*tau0) + omega0^4 + p0
        - inverse_speed == sign_expression(omega0)
        - inverse_speed == (4*omega0^6 + 3*h3*omega0^4 + 2*h2*omega0^2 + h1)/Qnorm(omega0) > 0

  - id: transversality
    where: After (2.6)
    says: Under (H1) and (H4) the roots cross to the right.
    statement: {given: [H1, H4], then: "crossing_speed(Es, tau) > 0"}

  - id: derivative-by-delay
    where: After (2.6)
    says: Implicit differentiation of (2.2) by the delay.
    statement:
      given: [H1, lambda != 0, P(lambda) != 0, Q(lambda) != 0]
      then:
        - >-
          (diff(P(lambda), lambda) + (diff(Q(lambda), lambda)
          - tau*Q(lambda))*z_root)/(lambda*Q(lambda)*z_root)
          == (4*lambda^3 + 3*p3*lambda^2 + 2*p2*lambda + p1)/(-lambda*P(lambda))
          + (2*q2*lambda + q1)/(lambda*Q(lambda)) - tau/lambda

  - remark: One `p2*omega0^4` stands for `p2*omega0^2`
    id: sign-expression
    where: After (2.6)
    printed: omega0^4 - p2*omega0^4 + p0
    correct: omega0^4 - p2*omega0^2 + p0
    kind: transcription
    corrected_by: crossing-formulas
    conclusion: stands
    note: The simplified form that follows is right.

  - id: theorem-2.1-i
    where: Theorem 2.1(i)
    says: "`E1` is stable for every delay if `a2*r2 < d4*(r2 + d3)`."
    covers: Theorem 2.1
    statement: {given: [G > 0, a2*r2 < L], then: "stable_for_all(E1, tau)"}

  - id: theorem-2.1-i-unstable
    where: Theorem 2.1(i)
    says: "`E1` is unstable if `a2*r2 > d4*(r2 + d3)`."
    covers: Theorem 2.1
    statement: {given: [G > 0, a2*r2 > L], then: unstable(E1)}

  - id: theorem-2.1-ii
    where: Theorem 2.1(ii)
    says: (H3) makes `Es` stable for every delay.
    covers: Theorem 2.1
    statement: {given: H3, then: "stable_for_all(Es, tau)"}

  - id: theorem-2.1-iii
    where: Theorem 2.1(iii)
    says: Under (H2) and (H4), `Es` is stable for `0 < tau < tau0`.
    covers: Theorem 2.1
    statement: {given: [H2, H4, 0 < tau < tau0], then: stable(Es)}
    discrepancy:
      follows_from: stable-without-delay
      corrected_by: theorem-2.1-iii-corrected
      figure: counterexample
      note: >-
        At these values `Es` is unstable for every delay, so no other choice of `tau0` would do. The
        theorem holds with the second Routh-Hurwitz inequality as a further hypothesis, which the
        reconstructed Example 2 meets.

  - id: theorem-2.1-iii-never-stable
    where: Theorem 2.1(iii)
    says: >-
      At the counterexample `Es` is unstable without delay, and its one frequency only adds unstable
      roots.
    added: true
    example: counterexample
    holds:
      - with(unstable(Es), tau = 0)
      - crossing_count(Es, tau) == 1
      - crossing_speed(Es, tau) > 0

  - id: theorem-2.1-iii-corrected
    where: Theorem 2.1(iii), corrected
    says: >-
      With the Routh-Hurwitz inequality, `Es` is stable below `tau0` and only there. The delay is
      sampled as a multiple of `tau0`.
    added: true
    statement:
      ranges: {ratio: [0.01, 100]}
      given: [H2, H4, routh_hurwitz]
      then: with(stable(Es), tau = ratio*tau0)
      iff: ratio < 1


  - section: 3. Global stability

  - id: theorem-3.1
    where: Theorem 3.1, Discussion (ii)
    says: Under (H3) and (H5) solutions tend to `Es`.
    covers: [Theorem 3.1, (H5)]
    statement: {given: [H3, H5], then: [converges_to(Es), permanent()]}

  - id: auxiliary-prey
    where: (3.1), (3.20)
    says: The limit of the prey without predators.
    covers: [(3.1), (3.20)]
    model: prey
    statement: {given: G > 0, then: converges_to(Z_prey)}

  - id: auxiliary-predator
    where: (3.3), (3.6), (3.8)
    says: The limit of the predator with its prey held fixed.
    covers: [(3.3), (3.6), (3.8)]
    model: predator
    statement: {given: a2*r2 > L, then: converges_to(Us)}

  - id: auxiliary-harvested
    where: (3.5)
    says: The limit of the prey under a fixed rate of capture.
    covers: (3.5)
    model: harvested
    statement: {given: x1p > C/a, then: converges_to(Z_harvested)}

  - id: first-bounds
    where: (3.2) to (3.6), (3.21)
    says: The first upper and lower bounds hold for solutions of (1.2).
    covers: [(3.2), (3.4), (3.21)]
    statement:
      given: [H3, H5]
      then:
        - limsup(x1) <= x1p and limsup(x2) <= x2p and limsup(y1) <= c1*x1p and limsup(y2) <= c2*x1p
        - >-
          liminf(x1) >= N1_x1 and liminf(x2) >= N1_x2 and liminf(y1) >= c1*N1_x1
          and liminf(y2) >= c2*N1_x1

  - id: inequality-3.5
    where: (3.5)
    says: >-
      The prey is captured at a rate below `a1/m`, and the first lower bounds are the steady state
      at that rate.
    covers: (3.5)
    statement:
      then:
        - rate(x1) >= r*x2 - (r1 + d1)*x1 - a*x1^2 - a1/m*x1
        - N1_x1 == x1p - a1/(a*m) and N1_x2 == r1/d2*N1_x1

  - id: h5-as-printed
    where: (H5), after (3.5)
    says: (H5) makes the first lower bound positive.
    statement: {given: [H3, a2*r2 < 2*L, R_printed > 1/m], then: N1_x1 > 0}
    discrepancy:
      follows_from: h3-as-printed
      corrected_by: h5-corrected

  - id: h5-corrected
    where: (H5), corrected
    says: With `r*r1` the first lower bounds are positive.
    covers: (H5)
    added: true
    statement: {given: [H3, a2*r2 < 2*L, R > 1/m], then: N1_x1 > 0}

  - id: inequality-3.7
    where: (3.7)
    says: >-
      With the prey below `u` and the mature predators above `v`, the rate of capture has a lower
      bound.
    covers: (3.7)
    statement:
      ranges: {u: [0.01, 100], v: [0.01, 100]}
      given: [x1 < u, y2 > v]
      then: rate(x1) <= r*x2 - (r1 + d1)*x1 - a*x1^2 - a1*v/(u + m*v)*x1

  - id: inequality-3.9
    where: (3.9)
    says: With the prey above `u` and the mature predators below `v`, it has an upper bound.
    covers: (3.9)
    statement:
      ranges: {u: [0.01, 100], v: [0.01, 100]}
      given: [x1 > u, y2 < v]
      then: rate(x1) >= r*x2 - (r1 + d1)*x1 - a*x1^2 - a1*v/(u + m*v)*x1

  - id: comparison-3.10
    where: (3.10)
    says: The lower bounds printed after (3.10) are its steady state.
    covers: (3.10)
    statement: {given: [H3, H5], then: a2*N2_x1*N2_y2/(N2_x2 + m*N2_y2) == (d3 + r2)*N2_y1}
    discrepancy:
      title: The denominator has the bound on `x2` in place of that on `x1`
      kind: transcription
      corrected_by: comparison-3.10-corrected
      conclusion: stands
      note: Compare (3.6).

  - id: comparison-3.10-corrected
    where: (3.10), corrected
    says: With `N2_x1` in the denominator, the lower bounds are the steady state of (3.10).
    added: true
    statement: {given: [H3, H5], then: a2*N2_x1*N2_y2/(N2_x1 + m*N2_y2) == (d3 + r2)*N2_y1}

  - id: second-bounds
    where: (3.7) to (3.12)
    says: The bounds of the second round hold for solutions of (1.2).
    covers: [(3.7), (3.9), (3.12)]
    statement:
      given: [H3, H5]
      then:
        - limsup(x1) <= M2_x1 and limsup(x2) <= r1/d2*M2_x1
        - limsup(y1) <= c1*M2_x1 and limsup(y2) <= c2*M2_x1
        - liminf(x1) >= N2_x1 and liminf(x2) >= r1/d2*N2_x1
        - liminf(y1) >= c1*N2_x1 and liminf(y2) >= c2*N2_x1

  - id: iteration
    where: (3.11), (3.13)
    says: The eight sequences are monotone, enclose `Es` and tend to it.
    covers: [(3.11), (3.13)]
    iteration:
      given: [H3, H5]
      first:
        M_x1: x1p
        M_x2: x2p
        M_y1: c1*M_x1
        M_y2: c2*M_x1
        N_x1: N1_x1
        N_x2: N1_x2
        N_y1: c1*N_x1
        N_y2: c2*N_x1
      next:
        M_x1: X(M_x1, N_y2)
        M_x2: r1/d2*M_x1
        M_y1: c1*M_x1
        M_y2: c2*M_x1
        N_x1: X(N_x1, M_y2)
        N_x2: r1/d2*N_x1
        N_y1: c1*N_x1
        N_y2: c2*N_x1
      upper: {x1: M_x1, x2: M_x2, y1: M_y1, y2: M_y2}
      lower: {x1: N_x1, x2: N_x2, y1: N_y1, y2: N_y2}
      limit: Es

  - id: limit-equations
    where: (3.14) to (3.19)
    says: Each equation follows from those before it.
    covers: (3.14)..(3.19)
    statement:
      given: alpha > 0
      then:
        - gap_3_14(M, N) == a*d2*(M - X(M, c2*N))*(M + m*c2*N)
        - gap_3_14(N, M) == a*d2*(N - X(N, c2*M))*(N + m*c2*M)
        - gap_3_16 == gap_3_14(M, N) - gap_3_14(N, M)
        - gap_3_16 == (M - N)*gap_3_17
        - gap_3_18 == gap_3_14(M, N) + gap_3_14(N, M)
        - gap_3_19 == L/2*(gap_3_18 - (M + N)*gap_3_17)

  - id: limit-contradiction
    where: After (3.19)
    says: Under (H3) and (H5) no positive limits satisfy (3.19).
    covers: (3.19)
    statement: {given: [H3, H5], then: gap_3_19 < 0}

  - id: theorem-3.2
    where: Theorem 3.2, Discussion (i)
    says: Under (H6) solutions tend to `E1`.
    covers: [Theorem 3.2, (H6)]
    statement: {given: H6, then: converges_to(E1)}

  - id: auxiliary-3.22
    where: (3.22)
    says: Under (H6) the predator dies out with its prey held fixed.
    covers: (3.22)
    model: predator
    statement: {given: H6, then: converges_to(U0)}

  - id: limit-3.23
    where: (3.23)
    says: The limit of the prey beside few predators.
    covers: (3.23)
    model: few-predators
    statement: {given: H6, then: [is_equilibrium(Zs), converges_to(Zs)]}

  - id: example-1-equilibrium
    where: Example 1
    says: The coexistence equilibrium.
    headline: Example 1, equilibrium
    covers: Example 1
    example: example-1
    equilibrium: {}
    formula: {x1: x1s, x2: x2s, y1: y1s, y2: y2s}
    printed: {x1: 2.75, x2: 5.5, y1: 0.2292, y2: 0.4583}

  - id: example-1-h2
    where: Example 1
    says: The margin of (H2).
    example: example-1
    value: R - alpha*(1 + beta)
    printed: 1.2813

  - id: example-1-h3
    where: Example 1
    says: Theorem 3.1 needs the margin of (H3).
    example: example-1
    value: R - H3_bound
    expected: 1.26785714286

  - id: example-1-h5-first
    where: Example 1
    says: The first margin of (H5).
    example: example-1
    value: a2*r2 - 2*L
    printed: -0.5

  - id: example-1-h5-second
    where: Example 1
    says: The second margin of (H5).
    example: example-1
    value: R - 1/m
    printed: 1

  - id: example-1-hypotheses
    where: Example 1
    says: The hypotheses of Theorem 3.1 hold.
    example: example-1
    holds: [H3, H5, "stable_for_all(interior, tau)"]

  - id: figure-1
    where: Figure 1
    says: The solution tends to `Es` (delay and history assumed).
    covers: Figure 1
    example: example-1
    holds: converges_to(Es)

  - id: example-2-exists
    where: Example 2
    says: "`Es` exists and the hypotheses of Theorem 2.1(iii) hold."
    covers: Example 2
    example: example-2
    holds: [H1, H2, H4]
    discrepancy:
      title: The parameter values seem damaged
      kind: transcription
      corrected_by: example-2-rebuilt-hypotheses
      figure: figure-2
      conclusion: stands
      note: >-
        With the values in our copy the prey cannot persist. Fractions seem lost. One
        reconstruction, not the only one, gives all six printed numbers: `d1 = d2 = m = 1/2`,
        `d3 = d4 = 1/3`, `r = 2`, `r1 = 3/2` and `r2 = 1`.

  - id: example-2-x1
    where: Example 2
    says: "`x1` at `Es`."
    example: example-2
    value: x1s
    printed: 0.8889
    discrepancy:
      follows_from: example-2-exists
      correct: -1.5

  - id: example-2-x2
    where: Example 2
    says: "`x2` at `Es`."
    example: example-2
    value: x2s
    printed: 2.6667
    discrepancy:
      follows_from: example-2-exists
      correct: -0.75

  - id: example-2-y1
    where: Example 2
    says: "`y1` at `Es`."
    example: example-2
    value: y1s
    printed: 2.0741
    discrepancy:
      follows_from: example-2-exists
      correct: 1.125

  - id: example-2-y2
    where: Example 2
    says: "`y2` at `Es`."
    example: example-2
    value: y2s
    printed: 6.2222
    discrepancy:
      follows_from: example-2-exists
      correct: 0.375

  - id: example-2-h2
    where: Example 2
    says: The margin of (H2).
    example: example-2
    value: R - alpha*(1 + beta)
    printed: 0.0988
    discrepancy:
      follows_from: example-2-exists
      correct: 1/4

  - id: example-2-h4
    where: Example 2
    says: The margin of (H4).
    example: example-2
    value: R - H3_bound
    printed: -0.1212
    discrepancy:
      follows_from: example-2-exists
      correct: -1/12

  - id: example-2-rebuilt-equilibrium
    where: Example 2
    says: The coexistence equilibrium.
    added: true
    example: rebuilt-2
    equilibrium: {}
    formula: {x1: x1s, x2: x2s, y1: y1s, y2: y2s}
    printed: {x1: 0.8889, x2: 2.6667, y1: 2.0741, y2: 6.2222}

  - id: example-2-rebuilt-h2
    where: Example 2
    says: The margin of (H2).
    added: true
    example: rebuilt-2
    value: R - alpha*(1 + beta)
    printed: 0.0988

  - id: example-2-rebuilt-h4
    where: Example 2
    says: The margin of (H4).
    added: true
    example: rebuilt-2
    value: R - H3_bound
    printed: -0.1212

  - id: example-2-rebuilt-hypotheses
    where: Example 2
    says: The hypotheses of Theorem 2.1(iii) hold, and so does the one that it lacks.
    added: true
    example: rebuilt-2
    holds: [H1, H2, H4, routh_hurwitz]

  - id: example-2-rebuilt-tau0
    where: Example 2
    says: The first Hopf point.
    example: rebuilt-2
    hopf: {vary: tau, range: [0, 80]}
    formula: {tau: tau0, omega: omega0}
    expected: {tau: 50.4954201169, omega: 0.0340252192062}

  - id: figure-2
    where: Figure 2
    says: "`Es` is stable below the Hopf point and unstable above it (delays assumed)."
    covers: Figure 2
    added: true
    example: rebuilt-2
    holds: ["with(stable(Es), tau = 40)", "with(unstable(Es), tau = 60)"]

  - id: example-3-equilibrium
    where: Example 3
    says: The predator-extinction equilibrium.
    covers: Example 3
    example: example-3
    equilibrium: {near: {x1: 3, y2: 0}}
    printed: {x1: 3, x2: 6, y1: 0, y2: 0}
    discrepancy:
      title: The parameter values seem damaged
      kind: transcription
      correct: {x1: 1, x2: 1}
      corrected_by: example-3-rebuilt-equilibrium
      figure: figure-3
      conclusion: stands
      note: >-
        One reconstruction, not the only one, gives every printed number: `d3 = d4 = r1 = 2` and
        `r2 = 1`.

  - id: example-3-first
    where: Example 3
    says: The first margin of (H6).
    example: example-3
    value: a2*r2 - L
    printed: -4
    discrepancy:
      follows_from: example-3-equilibrium
      correct: 1/2

  - id: example-3-second
    where: Example 3
    says: The second margin of (H6).
    example: example-3
    value: R_printed - 1/m
    printed: 1
    discrepancy:
      follows_from: example-3-equilibrium
      correct: -1
      note: >-
        Here too `r1` stands for `r*r1`. Read so, the margin is 0 with the values in our copy, and 1
        under the reconstruction.

  - id: example-3-hypotheses
    where: Example 3
    says: (H6) holds, so Theorem 3.2 applies.
    example: example-3
    holds: H6
    discrepancy:
      follows_from: example-3-equilibrium
      corrected_by: example-3-rebuilt-hypotheses
      note: Both parts of (H6) fail with the values in our copy.

  - id: figure-3-as-printed
    where: Figure 3
    says: The solution tends to `E1` (delay and history assumed).
    example: example-3
    holds: converges_to(E1)
    discrepancy:
      follows_from: example-3-equilibrium
      corrected_by: figure-3
      note: With the values in our copy the predator persists.

  - id: example-3-rebuilt-equilibrium
    where: Example 3
    says: The predator-extinction equilibrium.
    added: true
    example: rebuilt-3
    equilibrium: {near: {x1: 3, y2: 0}}
    printed: {x1: 3, x2: 6, y1: 0, y2: 0}

  - id: example-3-rebuilt-first
    where: Example 3
    says: The first margin of (H6).
    added: true
    example: rebuilt-3
    value: a2*r2 - L
    printed: -4

  - id: example-3-rebuilt-second
    where: Example 3
    says: The second margin of (H6).
    added: true
    example: rebuilt-3
    value: R - 1/m
    printed: 1

  - id: example-3-rebuilt-hypotheses
    where: Example 3
    says: The hypotheses of Theorem 3.2 hold.
    added: true
    example: rebuilt-3
    holds: [H6, "stable_for_all(E1, tau)"]

  - id: figure-3
    where: Figure 3
    says: The solution tends to `E1` (delay and history assumed).
    covers: Figure 3
    added: true
    example: rebuilt-3
    holds: converges_to(E1)

figures:
  - id: figure-1
    where: Figure 1
    caption: Example 1 tends to `Es`.
    assumed: A delay of 1, a constant history of 1 and the time span.
    example: example-1
    time_series: {until: 100}

  - id: figure-2
    where: Figure 2
    caption: The reconstructed Example 2 below and above its Hopf point.
    assumed: >-
      The reconstructed parameters, delays of 20 and 60, a constant history near `Es` and the time
      span.
    example: rebuilt-2
    history: {x1: 1, x2: 3, y1: 2, y2: 6}
    variants: [{tau: 20}, {tau: 60}]
    time_series: {until: 4000}

  - id: figure-3
    where: Figure 3
    caption: The reconstructed Example 3 tends to `E1`.
    assumed: The reconstructed parameters, a delay of 1, a constant history of 1 and the time span.
    example: rebuilt-3
    time_series: {until: 40}

  - id: spectrum
    caption: The rightmost roots of the reconstructed Example 2 at a delay of 60.
    assumed: The reconstructed parameters.
    example: rebuilt-2
    set: {tau: 60}
    spectrum: {}

  - id: rightmost
    caption: The rightmost root of the reconstructed Example 2. The paper prints no Hopf point.
    assumed: The reconstructed parameters.
    example: rebuilt-2
    rightmost: {vary: tau, range: [0, 100], points: 41}

  - id: bifurcation
    caption: The Hopf bifurcation of the reconstructed Example 2.
    assumed: The reconstructed parameters and a constant history near `Es`.
    example: rebuilt-2
    history: {x1: 1, x2: 3, y1: 2, y2: 6}
    sweep: {vary: tau, range: [20, 80], points: 13, state: y2}

  - id: counterexample
    caption: >-
      The counterexample to Theorem 2.1(iii). The rightmost root lies to the right of the axis at
      every delay.
    example: counterexample
    rightmost: {vary: tau, range: [0, 6], points: 25}

coverage:
  items:
    equations: [(1.1)..(1.3), (2.1)..(2.6), (3.1)..(3.23)]
    hypotheses: (H1)..(H6)
    theorems: [Theorem 2.1, Theorem 3.1..Theorem 3.2]
    examples: Example 1..Example 3
    figures: Figure 1..Figure 3
  nothing_to_compute:
    (1.1): An earlier model, quoted as background.
    (1.2): It defines the model.
