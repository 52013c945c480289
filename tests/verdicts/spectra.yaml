# The equation is -x (x - 0.6)^2, whose root at 0.6 is zero.
model: {equations: {x: x*(1 - x)*(x - 0.2) - 0.16*x}, domain: nonnegative}
claims:
  - {id: saddle-node, says: undecided, stability: {}, printed: stable}
  - {id: zero, says: confirmed, holds: rightmost(interior) == 0}
---
# The partials at the origin depend on the direction, and x grows along y = 0.
model:
  equations: {x: 1e-5*(x - 8*x*y/(x + y)), y: 1e-5*(x*y/(x + y) - y)}
  domain: nonnegative
claims:
  - {id: no-linearisation, says: undecided, stability: {near: {x: 0, y: 0}}, printed: unstable}
---
# The infinite partial multiplies a zero one in the determinant. The origin is unstable.
model:
  equations: {x: y(t - tau)^2 - x, y: 4*sqrt(x) - y}
  parameters: {tau: 1}
  domain: nonnegative
points: {O: {x: 0, y: 0}}
claims:
  - {id: infinite-slope, says: undecided, holds: "stable_for_all(O, tau)"}
---
# The rate is -2 at t = 0 but +1 on average.
model: {equations: {x: (6*sin(t)^2 - 2)*x + x(t - tau)/2}, parameters: {tau: 1}}
points: {O: {x: 0}}
claims:
  - {id: forced, says: error, holds: "stable_for_all(O, tau)"}
---
# The roots are 1e-8 and -1e7.
model: {equations: {x: x*(1e-8 - x), y: 1e7*(x(t - 1) - y)}}
points: {O: {x: 0, y: 0}}
claims:
  - {id: slow-growth, says: confirmed certified, value: unstable_roots(O), printed: 1}
  - {id: unstable, says: confirmed certified, holds: unstable(O)}
---
# For b < 1 there is one positive root, however close to zero.
model: {equations: {x: x - b*x(t - 1/2)}, parameters: {b: 1/2}}
points: {O: {x: 0}}
claims:
  - id: barely
    says: supported
    statement: {then: "with(unstable_roots(O), b = 1 - h) == 1", only: [], ranges: {h: [1e-16, 1e-3]}}
---
# r is 8e-15 above 1/e, so the double root at -1 has just become a pair.
model: {equations: {x: -r*x(t - 1)}, parameters: {r: 0.36787944117145}}
claims:
  - {id: just-complex, says: undecided, roots: {near: {x: 0}}, printed: {im: positive}}
---
# The characteristic polynomial is (lambda + 1)^3.
model: {equations: {x: y, y: z, z: -x - 3*y - 3*z}}
points: {O: {x: 0, y: 0, z: 0}}
claims:
  - {id: triple, says: confirmed, roots: {near: {x: 0}}, printed: {re: -1, im: 0}}
  - {id: no-fourth, says: refuted, roots: {near: {x: 0}, index: 4}, printed: -1}
  - {id: expanded, says: confirmed certified, holds: ["characteristic(O, 2) == 27", "hurwitz(O, 2) == 8"]}
---
# The delayed term is 1e-20, which is zero in floats, and gives a second root near -49.94 (Lambert's W).
model: {equations: {x: (a - 1)*x(t - 1) - x}, parameters: {a: 1 + 1e-20}}
claims:
  - {id: faint-delay, says: undecided, roots: {near: {x: 0}, index: 2}, printed: {re: -49.94}}
