source:
  title: Global Stability for a Delayed Predator-Prey System with Stage Structure for the Predator
  authors: [Xiao Zhang, Rui Xu, Qintao Gan]
  year: 2009
  journal: Discrete Dynamics in Nature and Society
  doi: 10.1155/2009/285934
  note: >-
    Transcribed from a machine conversion of the article, without its pictures. In the condition of
    Theorem 4.2, `theta + r2` is read as a factor and not as a divisor, as in Example 5.1. Before
    (2.11), system (1.6) is read as (2.8). A language model transcribed the paper and labelled its
    faults.

summary: >-
  The theorems are supported, and the Hopf point `tau0 = 1.664` is confirmed. The proof of Theorem
  4.1 has a gap where its first lower bound is negative, which can be closed. The equilibrium of
  Example 5.3 and the caption of Figure 5 are wrong, and so, in our copy, is the expansion of `Q2`.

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
    equations:
      y1: -a*y1 + b*y1(t - tau) - c*y1^2 + theta*y2
      y2: d*y1 - (theta + e)*y2
    parameters: {a: 1, c: 1, d: 1, e: 1}
  comparison:
    title: Systems (4.5), (4.41) and (4.48), with `K` for the bound on the prey
    equations:
      u1: -r1*u1 + a21*K*u1(t - tau) - a22*u1^2 + theta*u2
      u2: b*u1 - (theta + r2)*u2
    parameters: {K: 1}
  lower:
    title: System (4.13), as `epsilon` tends to 0
    equations:
      u1: -r1*u1 + a21*N1x*u1(t - tau) - a22*u1^2 + theta*u2
      u2: b*u1 - (theta + r2)*u2
    domain: real
  lower-corrected:
    title: System (4.13), with 0 in place of a negative bound
    equations:
      u1: -r1*u1 + a21*max(0, N1x)*u1(t - tau) - a22*u1^2 + theta*u2
      u2: b*u1 - (theta + r2)*u2

# z stands for exp(-lambda tau), a final s for a star, and a final t for a tilde.
formulas:
  y1_plus: ((-a + b)*(theta + e) + theta*d)/(c*(theta + e))  # (2.10)
  y2_plus: (d*(-a + b)*(theta + e) + theta*d^2)/(c*(theta + e)^2)
  y1t: 1/a22*(theta*b/(theta + r2) - r1)  # (3.1)
  y2t: b/(a22*(theta + r2))*(theta*b/(theta + r2) - r1)
  B: theta*b*a11 + (theta + r2)*(a21*r - a11*r1)  # two factors of (H2) and (3.2)
  D: a12*a21 + a11*a22
  xs: r/a11 - a12*B/((theta + r2)*a11*D)  # (3.2)
  y1s: B/((theta + r2)*D)
  y2s: b*B/((theta + r2)^2*D)
  # (3.3), by its first row
  determinant: >-
    (r - 2*a11*x - a12*y1 - lambda)*((-r1 - 2*a22*y1 + a21*x*z - lambda)*(-theta - r2 - lambda)
    - theta*b) + a12*x*a21*y1*z*(-theta - r2 - lambda)
  p0: a11*xs*(theta + r2)*(a21*xs + a22*y1s)  # (3.12)
  p1: a11*xs*(r1 + 2*a22*y1s) + (theta + r2)*(a21*xs + a22*y1s + a11*xs)
  p2: a11*xs + 2*a22*y1s + r1 + r2 + theta
  q0: a21*(theta + r2)*xs*(a12*y1s - a11*xs)
  q1: a21*xs*(a12*y1s - a11*xs - theta - r2)
  q2: -a21*xs
  P: lambda^3 + p2*lambda^2 + p1*lambda + p0  # (3.11) is P + Q z
  Q: q2*lambda^2 + q1*lambda + q0
  Q1: p2^2 - 2*p1 - q2^2  # (3.16)
  Q2: p1^2 + 2*q2*q0 - 2*p2*p0 - q1^2
  Q3: p0^2 - q0^2
  # (3.17) has k = 1
  Q2_expanded(k): >-
    (D*xs*y1s + a11*b*theta*xs/(r2 + theta)) *(2*a11*a21*xs^2 - (a12*a21 - a11*a22)*xs*y1s
    + a11*b*theta*xs/(r2 + theta)) + (theta + r2)^2*(a22^2*y1s^2 + a11^2*xs^2)
    + 2*a21*a22*(theta + r2)^2*xs*k + 2*b*theta*a11^2*xs^2
  omega0: sqrt(positive_root(v^3 + Q1*v^2 + Q2*v + Q3, v))  # (3.15)
  Qnorm: q2^2*omega0^4 + (q1^2 - 2*q0*q2)*omega0^2 + q0^2  # (3.18)
  tau_j(j): >-
    acos(((q1 - q2*p2)*omega0^4 + (p0*q2 + p2*q0 - p1*q1)*omega0^2 - q0*p0)/Qnorm)/omega0
    + 2*j*pi/omega0
  tau0: tau_j(0)
  omega_c: crossing_frequency(Es, tau)  # from the equations alone
  angle_c: omega_c*first_crossing(Es, tau)
  X(u): (r - a12*u)/a11  # the three maps of (4.29)
  Y1(u): ((-r1 + a21*u)*(theta + r2) + b*theta)/(a22*(theta + r2))
  Y2(u): (b*(-r1 + a21*u)*(theta + r2) + b^2*theta)/(a22*(theta + r2)^2)
  M1x: r/a11  # (4.3)
  N1x: X(Y1(M1x))  # (4.11)
  M2x: X(Y1(N1x))  # (4.19)
  N2x: X(Y1(M2x))  # (4.25)
  offset: (a11*a22 - a12*a21)/(a11^2*a22^2)*(a11*b*theta/(theta + r2) + a21*r - a11*r1)  # (4.31)
  ratio: a12^2*a21^2/(a11^2*a22^2)

hypotheses:
  grows: a*(theta + e) < d*theta + b*(theta + e)  # Lemma 2.5(i)
  declines: a*(theta + e) > d*theta + b*(theta + e)  # Lemma 2.5(ii)
  H1: theta*b > r1*(theta + r2)
  H2: r*(theta + r2)*D > a12*B > 0
  H3: a11*a22 > a12*a21
  starves: r1*(theta + r2) > b*theta + a21*r/a11*(theta + r2)  # Theorem 4.2
  excludes: (theta + r2)*(a22*r + a12*r1) < a12*theta*b  # Theorem 4.3

points:
  E0: {x: 0, y1: 0, y2: 0}
  E1: {x: r/a11, y1: 0, y2: 0}
  E2: {x: 0, y1: y1t, y2: y2t}
  Es: {x: xs, y1: y1s, y2: y2s}
  Eplus: {y1: y1_plus, y2: y2_plus}
  U0: {u1: 0, u2: 0}
  Uplus: {u1: Y1(K), u2: Y2(K)}  # (4.6)
  Ulower: {u1: Y1(N1x), u2: Y2(N1x)}  # (4.14)
  Ucorrected: {u1: "Y1(max(0, N1x))", u2: "Y2(max(0, N1x))"}

examples:
  example-5.1:
    set: {r: 2, r1: 2, r2: 1, a11: 4, a12: 3, a21: 2, a22: 4, b: 1, theta: 2, tau: 1}
    history: {x: 0.6, y1: 0.2, y2: 0.2}
  example-5.2:
    set: {r: 1, r1: 1, r2: 1, a11: 4, a12: 3, a21: 2, a22: 1, b: 4, theta: 1, tau: 1}
    history: {x: 0.6, y1: 0.2, y2: 0.2}
  example-5.3:
    set: {r: 4, r1: 1, r2: 1, a11: 2, a12: 1, a21: 2, a22: 1.5, b: 4, theta: 1, tau: 1}
    history: {x: 0.8, y1: 1.5, y2: 3.6}
  example-5.4:
    set: {r: 4, r1: 1, r2: 1, a11: 1, a12: 2, a21: 4, a22: 2, b: 4, theta: 1}
    history: {x: 0.8, y1: 1.5, y2: 3.6}

# The paper takes every parameter to be positive, and the delay to be nonnegative, as the default
# ranges do.
ranges: {lambda: [-3, 3], z: [0.1, 10], omega: [0.01, 100], epsilon: [0.001, 1], M: [0.01, 100]}

symbols:
  {xs: x^*, y1s: y_1^*, y2s: y_2^*, y1t: '\tilde{y}_1', y2t: '\tilde{y}_2', y1_plus: y_1^+,
   y2_plus: y_2^+, Es: E^*, interior: E^*, Eplus: E_+, M1x: M_1^x, N1x: N_1^x, M2x: M_2^x,
   N2x: N_2^x, Uplus: U_+, Ulower: U_-, Ucorrected: U_-^\prime, tau_j: \tau_j, H1: '(\mathrm{H1})',
   H2: '(\mathrm{H2})', H3: '(\mathrm{H3})', angle_c: \phi_c}

meanings:
  x: prey
  y1: mature predators
  y2: immature predators
  tau: gestation delay

abbreviations:
  [B, D, determinant, P, Q, Q2_expanded, Qnorm, offset, ratio, grows, declines, starves, excludes]

claims:
  - section: 1. Introduction

  - remark: "`a` stands for `alpha`"
    id: single-species
    where: (1.3)
    covers: (1.3)
    printed: rate(N_m) = a*b*N_i - r_m*N_m - b_m*N_m^2
    correct: rate(N_m) = alpha*b*N_i - r_m*N_m - b_m*N_m^2
    kind: transcription
    conclusion: stands
    note: (1.1) gives `alpha`. The two letters look alike, and (1.3) is not used again.


  - section: 2. Preliminaries

  - remark: The two cases are the reverse of those used later
    id: cases-2.4
    where: (2.4)
    kind: misprint
    conclusion: stands
    note: >-
      (2.4) makes `eta` vanish for `theta >= 0`. The proof of Lemma 2.5, like (h3), has it vanish
      for `theta <= -tau`.

  - id: auxiliary-trivial
    where: (2.11) to (2.13)
    says: The characteristic equation of (2.8) at `E0`, and its value at 0.
    covers: (2.11)..(2.13)
    model: auxiliary
    statement:
      then:
        - >-
          characteristic(E0, lambda, z) == lambda^2 + (a + e + theta)*lambda + a*(theta + e)
          - d*theta - (b*lambda + b*(theta + e))*z
        - characteristic(E0, 0) == a*(theta + e) - d*theta - b*(theta + e)

  - id: auxiliary-formulas
    where: (2.10), (2.14)
    says: >-
      `Eplus` is the one positive equilibrium of (2.8) and is stable for every delay; `E0` is then
      unstable.
    covers: [(2.10), (2.14)]
    model: auxiliary
    statement:
      given: grows
      then:
        - is_equilibrium(Eplus) and interior_count() == 1
        - >-
          characteristic(Eplus, lambda, z)
          == lambda^2 + (a + e + theta + 2*c*y1_plus)*lambda + (a + 2*c*y1_plus)*(theta + e)
          - d*theta - (b*lambda + b*(theta + e))*z
        - unstable(E0) and stable_for_all(Eplus, tau)

  - id: lemma-2.5-i
    where: Lemma 2.5(i)
    says: Solutions of (2.8) stay positive and tend to `Eplus`.
    covers: [Lemma 2.5, (2.8), (2.9)]
    model: auxiliary
    statement: {given: grows, then: [converges_to(Eplus), stays_positive()]}

  - id: lemma-2.5-ii
    where: Lemma 2.5(ii)
    says: "`E0` is stable for every delay, and solutions tend to it."
    model: auxiliary
    statement: {given: declines, then: ["stable_for_all(E0, tau)", converges_to(E0)]}

  - id: auxiliary-linearisation
    where: (2.15), (2.16)
    says: >-
      The derivative of (2.8). Its delayed and off-diagonal entries are positive, so it is
      cooperative and irreducible.
    covers: [(2.15), (2.16), (h1), (h2), Definition 2.2, Definition 2.3]
    model: auxiliary
    statement:
      then:
        - >-
          diff(rate(y1), y1) == -a - 2*c*y1 and diff(rate(y1), y1(t - tau)) == b > 0
          and diff(rate(y1), y2) == theta > 0
        - diff(rate(y2), y1) == d > 0 and diff(rate(y2), y2) == -(theta + e)
        - diff(rate(y1), y1) + diff(rate(y1), y1(t - tau)) == -a + b - 2*c*y1

  - remark: (h3) is verified from entries that have no delay
    id: hypothesis-h3
    where: Proof of Lemma 2.5
    covers: (h3)
    kind: proof-gap
    conclusion: stands
    note: >-
      The couplings `theta` and `d` act at once, so their measures vanish just after `-tau`. The
      delayed term `b*y1(t - tau)` gives (h3) for `y1`, and `y2` needs none, as it is never delayed.

  - id: auxiliary-zero
    where: Proof of Lemma 2.5
    says: Zero is a solution of (2.8).
    covers: (h4)
    model: auxiliary
    statement: {then: is_equilibrium(E0)}

  - id: positivity
    where: After Lemma 2.5
    says: Solutions of (1.6) exist for all time and stay positive.
    covers: [(1.6), (1.7)]
    statement: {then: [stays_positive(), bounded()]}


  - section: 3. Local Stability

  - id: boundary-equilibria
    where: Before (H1)
    says: "`E0` and `E1` are equilibria."
    statement: {then: [is_equilibrium(E0), is_equilibrium(E1)]}

  - id: prey-free-equilibrium
    where: (3.1)
    says: (H1) gives the equilibrium `E2`.
    covers: [(3.1), (H1)]
    statement: {given: H1, then: [is_equilibrium(E2), y1t > 0, y2t > 0]}

  - id: positive-equilibrium
    where: (3.2)
    says: (H2) gives exactly one positive equilibrium.
    covers: [(3.2), (H2)]
    statement:
      given: H2
      then: [is_equilibrium(Es), xs > 0, y1s > 0, y2s > 0, interior_count() == 1]

  - id: determinant
    where: (3.3)
    says: The characteristic determinant, at each of the four equilibria.
    covers: (3.3)
    statement:
      given: [H1, H2]
      then:
        - at(E0, determinant) == -characteristic(E0, lambda, z)
        - at(E1, determinant) == -characteristic(E1, lambda, z)
        - at(E2, determinant) == -characteristic(E2, lambda, z)
        - at(Es, determinant) == -characteristic(Es, lambda, z)

  - id: characteristic-boundary
    where: (3.4) to (3.7)
    says: The characteristic equations at `E0` and `E1`.
    covers: (3.4)..(3.7)
    statement:
      then:
        - >-
          characteristic(E0, lambda, z) == (lambda - r)*((r1 + lambda)*(theta + r2 + lambda)
          - b*theta)
        - >-
          characteristic(E1, lambda, z) == (lambda + r)*(lambda^2 + (r1 + r2 + theta)*lambda
          + r1*(theta + r2) - b*theta - a21*r/a11*(lambda + theta + r2)*z)

  - id: bracket-3.8
    where: (3.8)
    says: The value of `f` at 0.
    covers: (3.8)
    statement: {then: "characteristic(E1, 0)/r == (theta + r2)*((r1 - a21*r)/a11) - b*theta"}
    discrepancy:
      title: A bracket is misplaced
      kind: misprint
      corrected_by: bracket-3.8-corrected
      conclusion: stands
      note: Only `a21*r` is divided by `a11`, as in the line above (3.8).

  - id: bracket-3.8-corrected
    where: (3.8), corrected
    says: The value of `f` at 0.
    added: true
    statement: {then: "characteristic(E1, 0)/r == (theta + r2)*(r1 - a21*r/a11) - b*theta"}

  - id: characteristic-e2
    where: (3.9), (3.10)
    says: The characteristic equation at `E2`.
    covers: [(3.9), (3.10)]
    statement:
      given: H1
      then:
        - >-
          characteristic(E2, lambda, z) == (lambda - r + a12*y1t)*(lambda^2
          + (r1 + 2*a22*y1t + theta + r2)*lambda + (r1 + 2*a22*y1t)*(theta + r2) - b*theta)
        - (r1 + 2*a22*y1t)*(theta + r2) - b*theta == b*theta - r1*(theta + r2) > 0

  - id: real-roots-e2
    where: After (3.10)
    says: The two roots of the quadratic factor of (3.9) are real and negative.
    statement:
      given: H1
      then: >-
        positive_root_count(v^2 - (r1 + 2*a22*y1t + theta + r2)*v + (r1 + 2*a22*y1t)*(theta + r2)
        - b*theta, v) == 2

  - id: characteristic-positive
    where: (3.11), (3.12)
    says: The characteristic equation at `Es`, and each coefficient.
    covers: [(3.11), (3.12)]
    statement:
      given: H2
      then:
        - characteristic(Es, lambda, z) == P + Q*z
        - coefficient(Es, 0) == p0 and coefficient(Es, 1) == p1 and coefficient(Es, 2) == p2
        - >-
          coefficient(Es, 0, tau) == q0 and coefficient(Es, 1, tau) == q1
          and coefficient(Es, 2, tau) == q2

  - id: stable-without-delay
    where: (3.13)
    says: >-
      The sums are positive and meet the Routh-Hurwitz condition, so `Es` is stable without delay.
    covers: (3.13)
    set: {tau: 0}
    statement:
      given: H2
      then:
        - p0 + q0 == (a11*a22 + a21*a12)*(theta + r2)*xs*y1s > 0
        - >-
          p1 + q1 == (a11*a22 + a12*a21)*xs*y1s + (theta + r2)*(a22*y1s + a11*xs)
          + b*theta*a11*xs/(theta + r2) > 0
        - p2 + q2 == a11*xs + a22*y1s + r2 + theta + b*theta/(theta + r2) > 0
        - hurwitz(Es, 2) == (p2 + q2)*(p1 + q1) - (p0 + q0) > 0
        - stable(Es)

  - id: imaginary-root
    where: (3.14)
    says: >-
      The real and imaginary parts of (3.11) vanish at the first crossing, computed from the
      equations.
    covers: (3.14)
    statement:
      given: [H2, p0 < q0]
      then:
        - p0 - p2*omega_c^2 == q2*omega_c^2*cos(angle_c) - q1*omega_c*sin(angle_c) - q0*cos(angle_c)
        - >-
          -omega_c^3 + p1*omega_c == -q2*omega_c^2*sin(angle_c) - q1*omega_c*cos(angle_c)
          + q0*sin(angle_c)

  - id: frequency-equation
    where: (3.15), (3.16)
    says: Squaring and adding (3.14) gives (3.15).
    covers: [(3.15), (3.16)]
    statement:
      given: H2
      then: >-
        (p0 - p2*omega^2)^2 + (-omega^3 + p1*omega)^2 - (q2*omega^2 - q0)^2 - (q1*omega)^2
        == omega^6 + Q1*omega^4 + Q2*omega^2 + Q3

  - id: expanded-q1
    where: (3.17)
    says: The expansion of `Q1`, and its sign.
    statement:
      given: H2
      then: >-
        Q1 == a11^2*xs^2 + (r2 + theta)^2
        + (r1 + 2*a22*y1s + a21*xs)*(a22*y1s + b*theta/(theta + r2)) + 2*b*theta > 0

  - id: expanded-q2
    where: (3.17)
    says: The expansion of `Q2`.
    covers: (3.17)
    statement: {given: H2, then: Q2 == Q2_expanded(1)}
    discrepancy:
      title: One term of `Q2` lacks a factor `y1s` in our copy
      kind: transcription
      corrected_by: expanded-q2-corrected
      conclusion: stands
      note: The term is positive either way. Only one copy was read, and the print was not seen.

  - id: expanded-q2-corrected
    where: (3.17), corrected
    says: The expansion of `Q2`.
    added: true
    statement: {given: H2, then: Q2 == Q2_expanded(y1s)}

  - id: q2-as-expanded
    where: (3.17) at Example 5.4
    says: What the printed expansion gives.
    example: example-5.4
    value: Q2_expanded(1)
    expected: 65.704

  - id: q2-as-defined
    where: (3.16) at Example 5.4
    says: What the definition gives.
    example: example-5.4
    value: Q2
    expected: 92.584

  - id: no-crossing
    where: After (3.17)
    says: If `p0 > q0`, then `Q2` and `Q3` are positive.
    statement:
      given: [H2, p0 > q0]
      then: [2*a11*a21*xs > (a12*a21 - a11*a22)*y1s, Q2 > 0, Q3 > 0]

  - id: crossing-formulas
    where: (3.18), (3.20)
    says: If `p0 < q0` there is one frequency, and (3.18) is on the right branch of the arccosine.
    covers: [(3.18), (3.20)]
    statement:
      given: [H2, p0 < q0]
      then:
        - Q3 < 0 and crossing_count(Es, tau) == 1
        - omega_c == omega0 and first_crossing(Es, tau) == tau0

  - id: later-crossings
    where: (3.18)
    says: The next delay of (3.18) solves (3.14) too.
    statement:
      given: [H2, p0 < q0]
      then:
        - >-
          p0 - p2*omega0^2 == (q2*omega0^2 - q0)*cos(omega0*tau_j(1))
          - q1*omega0*sin(omega0*tau_j(1))
        - >-
          -omega0^3 + p1*omega0 == (q0 - q2*omega0^2)*sin(omega0*tau_j(1))
          - q1*omega0*cos(omega0*tau_j(1))

  - id: implicit-derivative
    where: (3.22)
    says: The derivative of the delay by a root of (3.11).
    covers: (3.22)
    statement:
      given: [H2, lambda != 0, P != 0, Q != 0]
      then: >-
        (diff(P, lambda) + (diff(Q, lambda) - tau*Q)*(-P/Q))/(lambda*Q*(-P/Q))
        == -(3*lambda^2 + 2*p2*lambda + p1)/(lambda*P) + (2*q2*lambda + q1)/(lambda*Q) - tau/lambda

  - id: transversality
    where: (3.21), (3.23)
    says: The roots cross from left to right. The paper asks for `Q2 > 0` here, which is not needed.
    covers: [(3.21), (3.23)]
    statement:
      given: [H2, p0 < q0]
      then:
        - >-
          3*omega^4 + (2*p2^2 - 4*p1 - 2*q2^2)*omega^2 + p1^2 + 2*q2*q0 - 2*p2*p0 - q1^2
          == 3*omega^4 + 2*Q1*omega^2 + Q2
        - >-
          crossing_speed(Es, tau)/(crossing_speed(Es, tau)^2 + crossing_drift(Es, tau)^2)
          == (3*omega0^4 + 2*Q1*omega0^2 + Q2)/Qnorm > 0

  - id: theorem-3.1-i-wording
    where: Theorem 3.1(i)
    says: "`E0` is a positive equilibrium."
    holds: at(E0, x) > 0
    discrepancy:
      title: "`E0` is called positive"
      kind: misprint
      conclusion: stands
      note: It is the trivial equilibrium.

  - id: theorem-3.1-i
    where: Theorem 3.1(i)
    says: "`E0` is unstable."
    covers: Theorem 3.1
    statement: {then: unstable(E0)}

  - id: theorem-3.1-ii
    where: Theorem 3.1(ii)
    says: "`E1` is stable for every delay."
    statement: {given: (theta + r2)*(r1 - a21*r/a11) > b*theta, then: "stable_for_all(E1, tau)"}

  - id: theorem-3.1-ii-unstable
    where: Theorem 3.1(ii)
    says: With the inequality reversed, `E1` is unstable.
    statement: {given: (theta + r2)*(r1 - a21*r/a11) < b*theta, then: unstable(E1)}

  - id: theorem-3.1-iii
    where: Theorem 3.1(iii)
    says: "`E2` is stable exactly when the prey cannot invade."
    statement: {given: H1, then: stable(E2), iff: r < a12*y1t}

  - id: theorem-3.1-iv-stable
    where: Theorem 3.1(iv)
    says: If `p0 > q0`, `Es` is stable for every delay.
    statement: {given: [H2, p0 > q0], then: "stable_for_all(Es, tau)"}

  - id: theorem-3.1-iv-hopf
    where: Theorem 3.1(iv)
    says: If `p0 < q0`, `Es` is stable exactly below `tau0`.
    statement: {given: [H2, p0 < q0], then: stable(Es), iff: tau < tau0}


  - section: 4. Global Stability

  - id: theorem-4.1
    where: Theorem 4.1, Discussion (i)
    says: Solutions tend to `Es`, and the system is permanent.
    covers: [Theorem 4.1, (H3), (4.35), (4.36)]
    statement: {given: [H2, H3], then: [converges_to(Es), permanent()]}

  - id: prey-inequality
    where: (4.2), (4.37)
    says: The prey grows at most logistically.
    covers: [(4.2), (4.37)]
    statement: {then: rate(x) <= x*(r - a11*x)}

  - id: predator-inequalities
    where: (4.4), (4.12) and their like
    says: A bound `M` on the delayed prey, from either side, bounds the growth of the predator.
    covers: [(4.4), (4.12), (4.20), (4.26), (4.40), (4.53)]
    statement:
      given: x(t - tau) != M
      then: rate(y1) < -r1*y1 + a21*M*y1(t - tau) - a22*y1^2 + theta*y2
      iff: x(t - tau) < M

  - id: comparison-upper
    where: (4.5), (4.6)
    says: Solutions of (4.5) have the limits (4.6).
    covers: [(4.5), (4.6)]
    model: comparison
    statement: {given: [H2, K > M1x], then: converges_to(Uplus)}

  - id: first-upper-bounds
    where: (4.3) to (4.28)
    says: The bounds of the first two rounds hold in the long run.
    covers:
      [(4.1), (4.3), (4.7), (4.8), (4.10), (4.11), (4.15), (4.16), (4.18), (4.19), (4.21), (4.22),
       (4.24), (4.25), (4.27), (4.28), (4.38)]
    statement:
      given: [H2, H3]
      then:
        - limsup(x) <= M1x and limsup(y1) <= Y1(M1x) and limsup(y2) <= Y2(M1x)
        - liminf(x) >= N1x and liminf(y1) >= Y1(N1x) and liminf(y2) >= Y2(N1x)
        - limsup(x) <= M2x and limsup(y1) <= Y1(M2x) and limsup(y2) <= Y2(M2x)
        - liminf(x) >= N2x and liminf(y1) >= Y1(N2x) and liminf(y2) >= Y2(N2x)

  - id: prey-inequalities
    where: (4.9), (4.17) and their like
    says: A bound `M` on the mature predator, from either side, bounds the growth of the prey.
    covers: [(4.9), (4.17), (4.23), (4.51)]
    statement: {given: y1 != M, then: rate(x) > x*(r - a11*x - a12*M), iff: y1 < M}

  - id: first-lower-bound
    where: (4.13)
    says: (H2) and (H3) make the delayed coefficient of (4.13) positive, so that Lemma 2.5 applies.
    covers: (4.13)
    statement: {given: [H2, H3], then: N1x > 0}
    discrepancy:
      title: The first lower bound in the proof of Theorem 4.1 can be negative
      kind: proof-gap
      corrected_by: first-lower-bound-corrected
      conclusion: stands
      note: >-
        (4.13) is then not cooperative, and Lemma 2.5 does not apply. Replacing a negative bound by
        0 closes the gap, since that only raises the lower bounds of the predator.

  - id: first-lower-bound-corrected
    where: (4.13), corrected
    says: The condition under which the first lower bound of `x` is positive.
    added: true
    statement: {given: [H2, H3], then: N1x > 0, iff: r*(theta + r2)*a11*a22 > a12*B}

  - id: comparison-lower
    where: (4.14)
    says: The limit (4.14) is a stable equilibrium of (4.13), as `epsilon` tends to 0.
    covers: (4.14)
    model: lower
    statement: {given: [H2, H3], then: not unstable(Ulower)}
    discrepancy:
      follows_from: first-lower-bound
      corrected_by: comparison-lower-corrected
      note: Where the bound is negative, the delay can make this equilibrium unstable.

  - id: comparison-lower-corrected
    where: (4.14), corrected
    says: >-
      With 0 in place of a negative bound, solutions of (4.13) converge, to limits no smaller than
      (4.14).
    added: true
    model: lower-corrected
    statement:
      given: [H2, H3]
      then: [converges_to(Ucorrected), "at(Ucorrected, u1) >= Y1(N1x) > 0"]

  - id: iteration
    where: (4.29)
    says: >-
      The six sequences are monotone, enclose `Es` and converge to it, also where the first lower
      bound is negative.
    covers: [(4.29), (4.30), (4.34)]
    iteration:
      given: [H2, H3]
      first: {Mx: r/a11, My1: Y1(Mx), My2: Y2(Mx), Nx: X(My1), Ny1: Y1(Nx), Ny2: Y2(Nx)}
      next: {Mx: X(Ny1), My1: Y1(Mx), My2: Y2(Mx), Nx: X(My1), Ny1: Y1(Nx), Ny2: Y2(Nx)}
      upper: {x: Mx, y1: My1, y2: My2}
      lower: {x: Nx, y1: Ny1, y2: Ny2}
      limit: Es

  - id: recursion
    where: (4.31) to (4.33)
    says: One round maps the upper bound `M` of `y1` linearly, with the fixed point `y1s`.
    covers: (4.31)..(4.33)
    statement:
      then:
        - Y1(X(Y1(X(M)))) == offset + ratio*M
        - offset + (ratio - 1)*y1s == 0
        - (theta*b*a11/(theta + r2) + a21*r - a11*r1)/(a12*a21 + a11*a22) == y1s

  - id: h3-gives-local-stability
    where: After (4.36)
    says: (H3) gives `p0 > q0`.
    statement: {given: [H2, H3], then: p0 - q0 > 2*(theta + r2)*a11*a21*xs^2 > 0}

  - id: theorem-4.2
    where: Theorem 4.2, Discussion (ii)
    says: "`E1` is stable, and solutions tend to it."
    covers: [Theorem 4.2, (4.43), (4.45), (4.46)]
    statement: {given: starves, then: [stable(E1), converges_to(E1)]}

  - id: theorem-4.2-reading
    where: Theorem 4.2 at Example 5.1
    says: >-
      With `theta + r2` read as a divisor, the margin of Example 5.1 would be 11/3. The paper has 1.
    example: example-5.1
    value: r1*(theta + r2) - b*theta - a21*r/(a11*(theta + r2))
    expected: 11/3

  - id: comparison-extinct
    where: (4.39) to (4.42)
    says: Under (4.39), solutions of (4.41) tend to zero.
    covers: [(4.39), (4.41), (4.42)]
    model: comparison
    statement:
      given: [K > r/a11, r1*(theta + r2) > b*theta + a21*K*(theta + r2)]
      then: converges_to(U0)

  - id: comparison-4.44
    where: (4.44)
    says: If `y1 < a11*epsilon`, the prey loses at most `a11*epsilon` per head.
    covers: (4.44)
    statement:
      given: [a11*epsilon < r, y1 < a11*epsilon]
      then: rate(x) >= x*(r - a11*x - a11*epsilon)
    discrepancy:
      title: The bound on `y1` lacks a divisor `a12`
      kind: misprint
      corrected_by: comparison-4.44-corrected
      conclusion: stands
      note: Since `y1` tends to 0, the smaller bound holds too.

  - id: comparison-4.44-corrected
    where: (4.44), corrected
    says: (4.44) holds if `y1 < a11*epsilon/a12`.
    added: true
    statement: {given: y1 < a11*epsilon/a12, then: rate(x) >= x*(r - a11*x - a11*epsilon)}

  - id: theorem-4.3
    where: Theorem 4.3, Discussion (iii)
    says: "`E2` is stable, and solutions tend to it."
    covers: [Theorem 4.3, (4.52), (4.54), (4.55)]
    statement:
      given: [H1, excludes]
      then: [stable(E2), converges_to(E2), limsup(y1) <= Y1(epsilon), limsup(y2) <= Y2(epsilon)]

  - id: comparison-prey-free
    where: (4.48), (4.49)
    says: Solutions of (4.48) tend to the predators' part of `E2`.
    covers: [(4.48), (4.49)]
    model: comparison
    set: {K: 0}
    statement: {given: H1, then: [converges_to(Uplus), Y1(0) == y1t, Y2(0) == y2t]}

  - id: predator-floor
    where: (4.47), (4.50)
    says: Under (H1) the predators do at least as well as without prey.
    covers: [(4.47), (4.50)]
    statement:
      given: H1
      then: [rate(y1) >= -r1*y1 - a22*y1^2 + theta*y2, liminf(y1) >= y1t, liminf(y2) >= y2t]


  - section: 5. Numerical Examples

  - id: example-5.1-margin
    where: Example 5.1
    says: The margin of Theorem 4.2.
    covers: Example 5.1
    example: example-5.1
    value: r1*(theta + r2) - b*theta - a21*r*(theta + r2)/a11
    printed: 1

  - id: example-5.1-equilibrium
    where: Example 5.1
    says: The equilibrium `E1`.
    example: example-5.1
    equilibrium: {near: {x: 0.5}}
    formula: {x: r/a11}
    printed: {x: 0.5, y1: 0, y2: 0}

  - id: example-5.1-hypotheses
    where: Example 5.1
    says: The hypothesis of Theorem 4.2 holds, and `E1` is stable.
    example: example-5.1
    holds: [starves, stable(E1)]

  - id: figure-1
    where: Figure 1
    says: The solution tends to `E1`.
    covers: Figure 1
    example: example-5.1
    holds: converges_to(E1)

  - id: example-5.2-h1
    where: Example 5.2
    says: The margin of (H1).
    covers: Example 5.2
    example: example-5.2
    value: b*theta - r1*(theta + r2)
    printed: 2

  - id: example-5.2-margin
    where: Example 5.2
    says: The growth rate of the prey at `E2`.
    example: example-5.2
    value: at(near(y1 = 1), diff(rate(x), x))
    formula: r - a12*y1t
    printed: -2

  - id: example-5.2-equilibrium
    where: Example 5.2
    says: The equilibrium `E2`.
    example: example-5.2
    equilibrium: {near: {y1: 1}}
    formula: {y1: y1t, y2: y2t}
    printed: {x: 0, y1: 1, y2: 2}

  - id: example-5.2-hypotheses
    where: Example 5.2
    says: The hypotheses of Theorem 4.3 hold, and `E2` is stable.
    example: example-5.2
    holds: [H1, excludes, stable(E2)]

  - id: figure-2
    where: Figure 2
    says: The solution tends to `E2`.
    covers: Figure 2
    example: example-5.2
    holds: converges_to(E2)

  - id: example-5.3-equilibrium
    where: Example 5.3
    says: The one positive equilibrium.
    headline: Example 5.3, equilibrium
    covers: Example 5.3
    example: example-5.3
    equilibrium: {}
    formula: {x: xs, y1: y1s, y2: y2s}
    printed: {x: 1.5, y1: 2, y2: 4}
    discrepancy:
      title: The prey density of the equilibrium is wrong
      kind: wrong-value
      correct: {x: 1}
      figure: figure-3
      conclusion: stands
      note: Formula (3.2) gives 1 as well.

  - id: example-5.3-margin
    where: Example 5.3
    says: The margin of (H3).
    example: example-5.3
    value: a11*a22 - a12*a21
    printed: 1

  - id: example-5.3-hypotheses
    where: Example 5.3
    says: The hypotheses of Theorem 4.1 hold, and `Es` is stable.
    example: example-5.3
    holds: [H2, H3, stable(interior)]

  - id: figure-3
    where: Figure 3
    says: The solution tends to `Es`.
    covers: Figure 3
    example: example-5.3
    holds: converges_to(Es)

  - id: example-5.4-equilibrium
    where: Example 5.4
    says: The one positive equilibrium.
    headline: Example 5.4, equilibrium
    covers: Example 5.4
    example: example-5.4
    equilibrium: {}
    formula: {x: xs, y1: y1s, y2: y2s}
    printed: {x: 0.6, y1: 1.7, y2: 3.4}

  - id: example-5.4-margin
    where: Example 5.4
    says: The value of `p0 - q0`.
    example: example-5.4
    value: coefficient(interior, 0) - coefficient(interior, 0, tau)
    formula: p0 - q0
    printed: -6.48

  - id: example-5.4-hypotheses
    where: Example 5.4
    says: The hypotheses of Theorem 3.1(iv) hold.
    example: example-5.4
    holds: [H2, p0 < q0, Q2 > 0]

  - id: example-5.4-tau0
    where: Example 5.4
    says: The Hopf point.
    headline: Hopf point `tau0`
    example: example-5.4
    hopf: {vary: tau, range: [0, 5]}
    formula: {tau: tau0, omega: omega0}
    printed: {tau: 1.664, omega: 0.9326}

  - id: example-5.4-tau0-digits
    where: Example 5.4
    says: The Hopf point to more digits. The cycle that it creates is stable.
    example: example-5.4
    hopf: {vary: tau, range: [0, 5]}
    expected:
      tau: 1.66398291621
      omega: 0.932586512699
      unstable_after: 2
      criticality: supercritical

  - id: example-5.4-second-crossing
    where: Example 5.4
    says: The next delay of (3.18).
    example: example-5.4
    hopf: {vary: tau, range: [0, 10], index: 2}
    formula: {tau: tau_j(1)}
    expected: {tau: 8.40135818555}

  - id: example-5.4-sweep
    where: Example 5.4
    says: The solution settles below `tau0` and oscillates above it.
    added: true
    example: example-5.4
    sweep: {vary: tau, range: [0, 4], points: 9, settles_if: tau < tau0, oscillates_if: tau > tau0}

  - id: figure-4
    where: Figure 4
    says: "`Es` is stable at `tau = 1`."
    covers: Figure 4
    example: example-5.4
    set: {tau: 1}
    stability: {}
    printed: stable

  - id: figure-4-settles
    where: Figure 4
    says: The delay is below `tau0`, and the solution tends to `Es`.
    example: example-5.4
    set: {tau: 1}
    holds: [tau < tau0, converges_to(Es)]

  - id: figure-5-delay
    where: Figure 5
    says: The delay is above `tau0`.
    example: example-5.4
    set: {tau: 2}
    holds: tau > tau0

  - id: figure-5
    where: Figure 5
    says: "`Es` is stable at `tau = 2`."
    covers: Figure 5
    example: example-5.4
    set: {tau: 2}
    stability: {}
    printed: stable
    discrepancy:
      title: The caption calls an unstable equilibrium stable
      kind: misprint
      correct: unstable
      corrected_by: figure-5-cycle
      figure: figure-5
      conclusion: stands
      note: Example 5.4 itself has it right.

  - id: figure-5-roots
    where: Figure 5
    says: The rightmost roots.
    example: example-5.4
    set: {tau: 2}
    roots: {}
    expected: {re: 0.02534461, im: 0.83718384}

  - id: figure-5-cycle
    where: Figure 5
    says: The solution tends to a cycle.
    example: example-5.4
    set: {tau: 2}
    long_run: {}
    expected: {fate: cycle, period: 7.686181}

figures:
  - id: figure-1
    where: Figure 1
    caption: Example 5.1. The predator dies out.
    assumed: The time span, and a history that is constant at the initial value.
    example: example-5.1
    time_series: {until: 20}

  - id: figure-2
    where: Figure 2
    caption: Example 5.2. The prey dies out.
    assumed: The time span, and a history that is constant at the initial value.
    example: example-5.2
    time_series: {until: 20}

  - id: figure-3
    where: Figure 3
    caption: Example 5.3. The solution tends to (1, 2, 4).
    assumed: The time span, and a history that is constant at the initial value.
    example: example-5.3
    time_series: {until: 20}

  - id: figure-4
    where: Figure 4
    caption: Example 5.4 at `tau = 1`.
    assumed: The time span, and a history that is constant at the initial value.
    example: example-5.4
    set: {tau: 1}
    time_series: {until: 150}

  - id: figure-5
    where: Figure 5
    caption: Example 5.4 at `tau = 2`.
    assumed: The time span, and a history that is constant at the initial value.
    example: example-5.4
    set: {tau: 2}
    time_series: {until: 150}

  - id: phase
    caption: The solutions of Figures 4 and 5 in the plane of `x` and `y1`.
    assumed: The time span, and a history that is constant at the initial value.
    example: example-5.4
    variants: [{tau: 1}, {tau: 2}]
    phase: {until: 150, states: [x, y1]}

  - id: spectrum
    caption: The rightmost roots of Example 5.4 at `tau = 2`.
    example: example-5.4
    set: {tau: 2}
    spectrum: {}

  - id: rightmost
    caption: The Hopf point of Example 5.4.
    example: example-5.4
    rightmost: {vary: tau, range: [1, 3], points: 41, mark: example-5.4-tau0}

  - id: bifurcation
    caption: The bifurcation diagram of Example 5.4.
    example: example-5.4
    sweep: {vary: tau, range: [0, 3], points: 25, state: y1}

coverage:
  items:
    equations: [(1.1)..(1.7), (2.1)..(2.16), (3.1)..(3.23), (4.1)..(4.55)]
    hypotheses: [(h0)..(h4), (H1)..(H3)]
    theorems:
      [Lemma 2.1, Definition 2.2..Definition 2.3, Lemma 2.4..Lemma 2.5, Theorem 3.1,
       Theorem 4.1..Theorem 4.3]
    examples: Example 5.1..Example 5.4
    figures: Figure 1..Figure 5
  nothing_to_compute:
    (1.1)..(1.2): A general model, quoted as background.
    (1.4)..(1.5): Models of other authors, about which nothing is claimed.
    (2.1)..(2.5): Notation for a general system.
    (h0): The order condition that Lemma 2.1 derives for a general system.
    Lemma 2.1: A cited result on general systems. What is drawn from it is checked as Lemma 2.5.
    (2.6)..(2.7): The conclusions of Lemma 2.1.
    Lemma 2.4: A cited result on general systems. What is drawn from it is checked as Lemma 2.5.
    (3.19): Notation.
