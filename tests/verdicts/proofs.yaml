# Textbook inequalities, each beside a false neighbour. A false one that is `supported` fails only outside the
# sampled ranges, or where it is undefined, and must never be proved.
model:
  equations: {x: -x}
  parameters: {a: 1, b: 1, c: 1, k: 1}
claims:
  - {id: means, says: confirmed certified, statement: {then: a^3 + b^3 + c^3 >= 3*a*b*c}}
  - {id: means-too-strong, says: refuted certified, statement: {then: a^3 + b^3 + c^3 >= 3.001*a*b*c}}
  - {id: means-strict, says: refuted certified, statement: {then: a^2 + b^2 > 2*a*b}}
  - {id: secant, says: confirmed certified, statement: {given: k < 8*a*b*c, then: (a + b + c)*(a*b + b*c + a*c) > a*b*c + k}}
  - {id: secant-too-wide, says: refuted certified, statement: {given: k < 8.02*a*b*c, then: (a + b + c)*(a*b + b*c + a*c) > a*b*c + k}}
  - {id: logarithm, says: confirmed certified, statement: {then: a - 1 - ln(a) >= 0}}
  - {id: logarithm-too-strong, says: refuted certified, statement: {then: a - 1.0001 - ln(a) >= 0}}
  - {id: laws, says: confirmed certified, statement: {then: [exp(a/2)^2*exp(-b) == exp(a - b), ln(a*b^2) == ln(a) + 2*ln(b), sqrt(a*b^2) == b*sqrt(a)]}}
  - {id: root-of-square, says: refuted certified, statement: {then: sqrt(a^2) == a, ranges: {a: [-0.001, 100]}}}
  - {id: written-range, says: confirmed certified, statement: {then: a <= 2, ranges: {a: [1, 2]}}}
  - {id: end-of-range, says: refuted certified, statement: {then: a < 2, ranges: {a: [1, 2]}}}
  - {id: beyond-the-samples, says: supported, statement: {then: a < 1000}}
  - {id: divisor-given, says: confirmed certified, statement: {given: a != b, then: (a^2 - b^2)/(a - b) == a + b}}
  - {id: divisor-may-vanish, says: supported, statement: {then: (a^2 - b^2)/(a - b) == a + b}}
  - {id: quadratic, says: confirmed certified, statement: {then: "positive_root_count(v^2 + a*v - b, v) == 1"}}
  - {id: root-formula, says: confirmed certified, statement: {then: "positive_root(a*v^2 + b*v - c, v) == (sqrt(b^2 + 4*a*c) - b)/(2*a)"}}
  - {id: root-formula-turned, says: confirmed certified, statement: {then: "positive_root(c + b*v - a*v^2, v) == (sqrt(b^2 + 4*a*c) + b)/(2*a)"}}
  - {id: other-root-formula, says: refuted certified, statement: {then: "positive_root(c + b*v - a*v^2, v) == (sqrt(b^2 + 4*a*c) - b)/(2*a)"}}
  - {id: one-of-two-roots, says: refuted certified, statement: {given: b^2 > 4*a*c, then: "positive_root(a*v^2 - b*v + c, v, 1) == (sqrt(b^2 - 4*a*c) + b)/(2*a)"}}
  - {id: linear-root, says: confirmed certified, statement: {then: "positive_root(a - b*v, v) == a/b"}}
  - {id: between-the-roots, says: confirmed certified, statement: {given: k^2 - b*k + c < 0, then: (b - sqrt(b^2 - 4*c))/2 < k < (b + sqrt(b^2 - 4*c))/2}}
  - {id: below-the-mean, says: refuted certified, statement: {given: k^2 - b*k + c < 0, then: (b - sqrt(b^2 - 4*c))/2 < k < sqrt(c)}}
  - {id: least-rate, says: confirmed certified, statement: {then: "min(a, b, c, k)*(a + b + c + k) <= a^2 + b^2 + c^2 + k^2"}}
  - {id: greatest-rate, says: refuted certified, statement: {then: "max(a, b, c, k)*(a + b + c + k) <= 2*(a^2 + b^2 + c^2 + k^2)/1.4"}}
---
# The origin is stable for every delay if b < a, and unstable if b > a. The positive equilibrium is (b - a)/c.
model:
  equations: {x: b*x(t - tau) - a*x - c*x^2}
  parameters: {a: 2, b: 1, c: 1, tau: 1}
points: {O: {x: 0}}
claims:
  - {id: every-delay, says: confirmed certified, statement: {given: b < a, then: "stable_for_all(O, tau)"}}
  - {id: threshold, says: confirmed certified, statement: {then: stable(O), iff: b < a}}
  - {id: unstable, says: confirmed certified, statement: {given: b > a, then: [unstable(O), rightmost(O) > 0]}}
  - {id: interior, says: confirmed certified, statement: {given: b > a, then: [interior_count() == 1, stable(interior)]}}
  - {id: no-interior, says: confirmed certified, statement: {given: b <= a, then: interior_count() == 0}}
  - {id: past-the-threshold, says: refuted certified, statement: {given: b < 1.001*a, then: stable(O)}}
---
# A cycle of three is stable exactly if k < (a + b)(b + c)(a + c), which is at least 8abc.
model:
  equations: {x: -a*x - k*z, y: x - b*y, z: y - c*z}
  parameters: {a: 1, b: 1, c: 1, k: 1}
points: {O: {x: 0, y: 0, z: 0}}
claims:
  - {id: routh-hurwitz, says: confirmed certified, statement: {then: stable(O), iff: k < (a + b)*(b + c)*(a + c)}}
  - {id: secant, says: confirmed certified, statement: {given: k < 8*a*b*c, then: stable(O)}}
  - {id: secant-too-wide, says: refuted certified, statement: {given: k < 8.05*a*b*c, then: stable(O)}}
---
# The squares vanish at zero. The integrand has a pole between the two readings.
model:
  equations: {x: -x(t - tau)}
  parameters: {a: 1, b: 1, tau: 1}
claims:
  - {id: nothing-to-sample, says: refuted certified, set: {a: 2}, statement: {then: a == 3}}
  - {id: inner-zero, says: refuted certified, statement: {then: a^2 + b^2 > 0, ranges: {a: [-1, 2], b: [-3, 0]}}}
  - id: pole
    says: supported
    statement:
      given: [tau > 0, x > 2, x(t - tau) < 2]
      then: rate(integral(1/(x(s) - 2), s, t - tau, t)) == 1/(x - 2) - 1/(x(t - tau) - 2)
  - {id: one-moment, says: supported, statement: {then: x(t - tau) > x, ranges: {x: [1, 2], x_lag1: [3, 4]}}}
  - {id: lent-sign, says: confirmed certified, statement: {then: [a^2 - 2*a*b + b^2 == (a - b)^2, not a^2 - 2*a*b + b^2 < 0]}}
  - {id: lent-sign-is-weak, says: refuted certified, statement: {then: [a^2 - 2*a*b + b^2 == (a - b)^2, a^2 - 2*a*b + b^2 > 0]}}
