# An infusion of one hour with ramps of 1e-6. By the impulse response, b(168) = 1.18323289.
model:
  equations:
    a: -1.5*a + 20*max(0, min(1, 1e6*(t - 72), 1e6*(73 - t)))
    b: 1.5*a(t - 10) - b/30
  history: {a: 0, b: 0}
claims:
  - {id: infusion, says: confirmed, simulation: {at: 168}, printed: {b: 1.183233}}
  - {id: no-infusion, says: refuted, simulation: {at: 168}, printed: {b: 0.000}}
---
# Each state adds up one brief pulse: w sqrt(pi), 2 w, w^2 times 1e6, the width 0.01 twice, and 4/3.
model:
  equations:
    gauss: exp(-((t - 72)/w)^2)
    sech: 1/cosh((t - 31)/w)^2
    alpha: 1e6*max(0, t - 50)*exp(-max(0, t - 50)/w)
    window: (tanh((t - 13)/w) - tanh((t - 13.01)/w))/2
    jumps: (abs(t - 90)/(t - 90) - abs(t - 90.01)/(t - 90.01))/2
    expanded: 1e6*max(0, 1e-4 - (t^2 - 120*t + 3600))
  parameters: {w: 0.001}
  history: {gauss: 1, sech: 1, alpha: 1, window: 1, jumps: 0, expanded: 1}
claims:
  - id: shapes
    says: confirmed
    simulation: {at: 200}
    printed: {gauss: 1.001772454, sech: 1.002000000, alpha: 2.00000000, window: 1.010000000, jumps: 0.0100000000, expanded: 2.33333}
---
# A small pulse on a large wave: x = 2 + sin(t) + 1e-3 sqrt(pi).
model: {equations: {x: cos(t) + exp(-1e6*(t - 7)^2)}, history: {x: 2}}
claims:
  - {id: on-a-wave, says: confirmed, simulation: {at: 20}, printed: {x: 2.91471770}}
---
# Over 10 half periods, sin(t)^n adds up to 10 sqrt(pi) Γ((n + 1)/2)/Γ(n/2 + 1).
model: {equations: {x: sin(t)^n}, parameters: {n: 100000}, history: {x: 1}}
claims:
  - {id: comb, says: confirmed, simulation: {at: 10*pi}, printed: {x: 1.0792663}}
---
# A threshold that a wave passes only briefly, for 2 acos(c) in each period. x gains 2 (sin(a) - a c) with a = acos(c).
model:
  equations: {x: '1e6*max(0, sin(t) - c)', c: 0}
  history: {x: 1, c: 0.99999}
claims:
  - {id: threshold-of-a-state, says: confirmed, simulation: {at: 20}, printed: {x: 1.178886}}
---
# A smooth pulse that comes back after two long delays: each state ends 1e-3 sqrt(pi) higher.
model:
  equations:
    a: 1000*(exp(-1e6*(t - 5)^2) - a)
    b: 1000*(a(t - 100) - b)
    c: b(t - 300)
  history: {a: 0, b: 0, c: 1}
claims:
  - {id: echo, says: confirmed, simulation: {at: 1000}, printed: {c: 1.00177245}}
---
# Pulses in a history, and in the integral of an initial value: a Gaussian and a triangle of area 1e-3.
model:
  equations: {u: 0, v: 0, x: u(t - 100), y: v(t - 100), z: 0}
  history: {u: exp(-1e6*(t + 37)^2), v: 'max(0, 1 - 1000*abs(t + 61))', x: 1, y: 0}
  initial: {z: 'integral(exp(-1e6*(s + 37)^2), s, -100, 0)'}
claims:
  - {id: in-the-past, says: confirmed, simulation: {at: 100}, printed: {x: 1.00177245, y: 0.00100000000, z: 0.0017724539}}
---
# The same pulses on a level of 1, in the integrals of claims.
model: {equations: {x: -x}}
claims:
  - {id: triangle-on-a-level, says: confirmed, value: 'integral(1 + max(0, 1 - 1000*abs(s + 61)), s, -100, 0)', printed: 100.001000}
  - {id: bell-on-a-level, says: confirmed, value: 'integral(1 + exp(-1e6*(s + 37)^2), s, 0, -100)', printed: -100.001772}
---
# Robertson's kinetics with a delay. By Lambert's W, the fast equation is unstable from t = 6.03.
model:
  equations:
    a: 1e4*b(t - 0.01)*c - 0.04*a
    b: 0.04*a - 1e4*b(t - 0.01)*c - 3e7*b^2
    c: 3e7*b^2
  history: {a: 1, b: 0, c: 0}
claims:
  - {id: damped-instability, says: undecided, simulation: {at: 30}, printed: {a: 0.74438}}
  - {id: damped-in-the-long-run, says: undecided, long_run: {}, printed: equilibrium}
---
# x = sin(t) solves this, but any other solution leaves it as exp(1000 t), and so does one with a rounded start.
model: {equations: {x: 1000*(x - sin(t + 1)) + cos(t + 1)}, history: {x: sin(1) + 1e-20}}
claims:
  - {id: repelling-curve, says: undecided, simulation: {at: 1}, printed: {x: 0.9093}}
---
# The same curve attracts, and the stiff steps on it are right.
model: {equations: {x: -1e6*(x - sin(t + 1)) + cos(t + 1)}, history: {x: 0}}
claims:
  - {id: attracting-curve, says: confirmed, simulation: {at: 1}, printed: {x: 0.90929743}}
---
# Wright's equation. In y = ln(1 + x) it is bounded, and y(16) = -102 for a = 5.
model: {equations: {x: -a*x(t - 1)*(1 + x)}, parameters: {a: 5}, history: {x: 0.1}}
claims:
  - {id: near-minus-one, says: undecided, simulation: {at: 16}, printed: {x: -1.000}}
  - {id: no-blow-up, says: undecided, holds: bounded()}
  - {id: mild, says: confirmed, set: {a: 2}, long_run: {}, printed: cycle}
---
# The logit of x is 60 (1 - cos(t)), so x comes within 1e-52 of 1 and returns to 1/2.
model: {equations: {x: r*sin(t)*x*(1 - x)}, parameters: {r: 60}, history: {x: 0.5}}
claims:
  - {id: back-from-one, says: undecided, simulation: {at: 2*pi}, printed: {x: 0.500}}
  - {id: back-from-near-one, says: confirmed, set: {r: 5}, simulation: {at: 2*pi}, printed: {x: 0.50000}}
---
# A ring of switches that starts at the origin. DOP853 gives the period 4.379471.
model:
  equations: {x: 0.1 - 3*x*hill(z), y: 3*(1 - y)*hill(x) - y, z: 3*(1 - z)*hill(y) - z}
  history: {x: 0, y: 0, z: 0}
  domain: nonnegative
formulas:
  hill(u): u^8/(0.5^8 + u^8)
claims:
  - {id: from-the-origin, says: confirmed, long_run: {}, printed: {fate: cycle, period: 4.37947}}
---
# x = exp(-735) (exp(t) - 1) owes all to a source that floats hold to four digits.
model: {equations: {x: exp(-735) + x}, history: {x: 0}}
claims:
  - {id: from-a-faint-source, says: undecided, simulation: {at: 735}, printed: {x: 1.0000000}}
---
# C tends to 1/2 - (cos(2 t) + 2 sin(2 t))/10, of period pi and mean 1/2. So U dies out if d > 0.8.
model:
  equations: {U: 0.4*U*(1 - U) - d*U*C, C: sin(t)^2 - C}
  parameters: {d: 0.5}
  history: {U: 0.8, C: 0.2}
  domain: nonnegative
claims:
  - {id: dies, says: confirmed, set: {d: 0.9}, holds: dies_out(U)}
  - {id: survives, says: refuted, set: {d: 0.75}, holds: dies_out(U)}
  - {id: bounded-and-positive, says: confirmed, holds: bounded() and stays_positive()}
  - {id: half-the-period, says: confirmed, long_run: {}, printed: {period: 3.1415927, max_C: 0.723607}}
---
# With a seasonal rate of positive mean, x tends to the constant K.
model: {equations: {x: (1 + 3*sin(t))*x*(1 - x/K)}, parameters: {K: 7/3}, history: {x: 0.1}}
claims:
  - {id: constant-limit, says: confirmed, long_run: {}, printed: {fate: equilibrium, x: 2.333333}}
---
# Two waves with the common period 2 pi; a swing of 1e-12; a drift of 1e-12; and no common period.
model:
  equations: {x: a*sin(2*t) + a*cos(w*t) + b*sin(t)^2 + k*(1 - x)}
  parameters: {a: 1, w: 3, b: 0, k: 1}
  history: {x: 0}
claims:
  - {id: common-period, says: confirmed, long_run: {}, printed: {period: 6.283185}}
  - {id: faint-swing, says: undecided, set: {a: 1e-12}, long_run: {}, printed: equilibrium}
  - {id: faint-drift, says: undecided, set: {b: 1e-12, k: 0}, holds: bounded()}
  - {id: no-common-period, says: undecided, set: {w: sqrt(2)}, long_run: {}, printed: cycle}
---
# ln(x) = 1000 sin(t) is bounded, although it passes the range of floats.
model: {equations: {x: 1000*cos(t)*x}, history: {x: 1}}
claims:
  - {id: one-season, says: undecided, holds: bounded()}
---
# Pulses that a state times: a triangle of area 0.1, a bell of 0.01 sqrt(pi), a window of 0.01, and ten peaks of
# y = sin(t), each of 2000 (sin(a) - 0.999 a) with a = acos(0.999).
model:
  equations:
    s: 1
    triangle: max(0, 1 - 10*abs(s - 37.3))
    bell: exp(-((s - 81)/0.01)^2)
    window: (tanh(1000*(s - 55)) - tanh(1000*(s - 55.01)))/2
  history: {s: 0, triangle: 1, bell: 1, window: 1}
claims:
  - {id: timed-by-a-clock, says: confirmed, simulation: {at: 100}, printed: {triangle: 1.1000000, bell: 1.0177245, window: 1.0100000}}
---
model: {equations: {x: '1000*max(0, y - 0.999)', y: cos(t)}, history: {x: 1, y: 0}}
claims:
  - {id: timed-by-peaks, says: confirmed, simulation: {at: 63}, printed: {x: 1.596315}}
---
# x - 1 is logistic, so from any start above 1, or with any source, x tends to 2.
model: {equations: {x: 100*(x - 1)*(2 - x) + e}, parameters: {e: 0, d: 0}, history: {x: 1 + d}}
claims:
  - {id: rounded-start, says: undecided, set: {d: 1e-20}, simulation: {at: 10}, printed: {x: 2.000}}
  - {id: rounded-source, says: undecided, set: {e: 1e-20}, simulation: {at: 10}, printed: {x: 2.000}}
  - {id: exact-start, says: confirmed, simulation: {at: 10}, printed: {x: 1.000}}
---
# Bases that touch zero by cancellation. With u = t/2, x gains 2 sqrt(2) |sin(u)| du and y gains 2^2.5 |cos(u)|^3 du.
model: {equations: {x: sqrt(1 - cos(t)), y: (1 + cos(t))^1.5}, history: {x: 1, y: 1}}
claims:
  - {id: touching-zero, says: confirmed, simulation: {at: 4*pi}, printed: {x: 12.31371, y: 16.08494}}
---
# Linear and stable, so the solution has the period of what forces it.
model:
  equations: {x: '1 - x + a*max(0, sin(2*pi*t/365) - 0.999) + b*sin(2*pi*w*t/365)'}
  parameters: {a: 1, b: 0, w: 2}
  history: {x: 1}
claims:
  - {id: brief-season, says: confirmed, long_run: {}, printed: {period: 365.00}}
  - {id: brief-season-on-a-wave, says: confirmed, set: {b: 1}, long_run: {}, printed: {period: 365.00}}
  - {id: fast-wave-alone, says: confirmed, set: {a: 0, b: 1, w: 73}, long_run: {}, printed: {period: 5.0000}}
---
# x = exp(-t) (1 + 2000 sin(t/2000)) turns negative at t = 6284, far below the range of floats.
model: {equations: {x: -x + y*cos(t/2000), y: -y}, history: {x: 1, y: 1}}
claims:
  - {id: negative-out-of-sight, says: undecided, holds: stays_positive()}
---
# Both tend to their mean, 1.00000005.
model: {equations: {x: (2 + sin(t))*(y - x), y: (2 + sin(t))*(x - y)}, history: {x: 0.5, y: 1.5000001}}
claims:
  - {id: mean-near-one, says: confirmed, holds: liminf(x) > 1}
---
# From any positive start x tends to K, and y dies out.
model:
  equations: {x: (2 + sin(t))*x*(1 - x/K), y: y*(sin(t) - x)}
  parameters: {K: pi}
  history: {x: 1, y: 1}
claims:
  - {id: irrational-limit, says: confirmed, holds: dies_out(y) and bounded() and not permanent()}
  - {id: start-below-floats, says: undecided, history: {x: exp(-800), y: 0}, holds: dies_out(x)}
---
# x(800) = 1 from a start that floats take for zero, and y(5) = ln(1 + exp(-50)) - ln(1 + exp(-60)) = 1.929e-22.
model: {equations: {x: x, y: 1 + tanh(t - 30)}, history: {x: 0, y: 0}}
claims:
  - {id: faint-start, says: undecided, history: {x: exp(-800), y: 1}, simulation: {at: 800}, printed: {x: 1.000}}
  - {id: cancelled-source, says: undecided, simulation: {at: 5}, printed: {y: 1.929e-22}}
  - {id: still-about-zero, says: confirmed, simulation: {at: 5}, printed: {x: 0, y: 0.000}}
