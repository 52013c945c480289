# B1 of DDETST (Enright and Hayashi), as in SciML's DDEProblemLibrary: a delay that vanishes at t = 1. The solution is ln(t).
model: {start: 0.1, equations: {u: 1 - u(exp(1 - 1/t))}, history: {u: ln(t)}}
claims:
  - {id: ddetst-b1, says: confirmed, simulation: {at: 10}, printed: {u: 2.30258509}}
---
# B2 of DDETST (Enright and Hayashi), as in SciML's DDEProblemLibrary: a switch on a proportional delay. The solution is piecewise exponential.
model: {equations: {u: '-1 - u + if(u(t/2) < 0, 2, 0)'}, history: {u: 1}}
claims:
  - {id: ddetst-b2-1, says: confirmed, simulation: {at: 1}, printed: {u: -0.264241118}}
  - {id: ddetst-b2-3, says: confirmed, simulation: {at: 3}, printed: {u: 0.701277590}}
  - {id: ddetst-b2-8, says: confirmed, simulation: {at: 8}, printed: {u: -0.977859467}}
---
# C3 of DDETST (Enright and Hayashi), as in SciML's DDEProblemLibrary, by the method of steps with DOP853.
model:
  equations:
    u1: s0*u2(t - T1) - g*u1 - Q
    u2: a/(1 + K*u1^r) - k*u2
    u3: 1 - Q*exp(g*u3)/(s0*u2(t - T1 - u3))
  parameters: {s0: 0.0031, T1: 6, g: 0.001, Q: 0.0275, k: 2.8, a: 6570, K: 0.0382, r: 6.96}
  history: {u1: 3.325, u2: 'if(t < -6, 9.5, 10)', u3: 120}
claims:
  - {id: ddetst-c3, says: confirmed, simulation: {at: 300}, printed: {u1: 3.49974429, u2: 9.99991751, u3: 119.932858}}
---
# E1 of DDETST (Enright and Hayashi), as in SciML's DDEProblemLibrary, by a Chebyshev method of steps and by Newton's method in 30 digits.
model:
  equations: {u: r*u*(1 - u(t - 1) - c*u'(t - 1))}
  parameters: {r: pi/sqrt(3) + 1/20, c: sqrt(3)/(2*pi) - 1/25}
  history: {u: 2 + t}
claims:
  - {id: ddetst-e1-1, says: confirmed, simulation: {at: 1}, printed: {u: 0.507639490}}
  - {id: ddetst-e1-10, says: confirmed, simulation: {at: 10}, printed: {u: 1.32661100}}
  - {id: ddetst-e1-40, says: confirmed, simulation: {at: 40}, printed: {u: 0.804413836}}
  - {id: ddetst-e1-hopf, says: confirmed certified, hopf: {vary: r, range: [1, 2]}, printed: {r: 1.81940936, omega: 2.01392727}}
  - {id: ddetst-e1-root, says: confirmed, roots: {}, printed: {re: 0.0238106747, im: 2.02578751}}
---
# H2 to H4 of DDETST (Enright and Hayashi), as in SciML's DDEProblemLibrary: neutral, with a state-dependent delay that vanishes. The solution is sin(t).
model:
  equations:
    u: cos(t)*(1 + u(t*u^2)) + L*u*u'(t*u^2) + (1 - L)*sin(t)*cos(t*sin(t)^2) - sin(t + t*sin(t)^2)
  parameters: {L: 0.1}
  history: {u: t}
claims:
  - {id: ddetst-h2, says: confirmed, set: {L: 0.1}, simulation: {at: 3}, printed: {u: 0.141120008}}
  - {id: ddetst-h3, says: confirmed, set: {L: 0.3}, simulation: {at: 3}, printed: {u: 0.141120008}}
  - {id: ddetst-h4, says: confirmed, set: {L: 0.5}, simulation: {at: 3}, printed: {u: 0.141120008}}
---
# Paul (1992), as in the tests of dde_solver (Thompson and Shampine). y(10) = (e/(3 - ln 11))^e.
model: {equations: {y: y*y(ln(y) - 1)/(t + 1)}, history: {y: 1}}
claims:
  - {id: paul-1992, says: confirmed, simulation: {at: 10}, printed: {y: 60.1794614}}
---
# Humphries et al., as in the demo of DDE-BifTool, by Newton's method in 30 digits. l1 is the demo's L1 times |Δ'(iω)|,
# which undoes its older scaling.
model:
  equations: {u: -g*u - k1*u(t - a1 - c*u) - k2*u(t - a2 - c*u)}
  parameters: {g: 4.75, k1: 1, k2: 2.3, a1: 1.3, a2: 6, c: 1}
claims:
  - {id: humphries-1, says: confirmed certified, hopf: {vary: k1, range: [0, 14], near: {u: 0}, index: 1}, printed: {k1: 4.27366966, omega: 2.39113638}}
  - {id: humphries-2, says: confirmed certified, hopf: {vary: k1, range: [0, 14], near: {u: 0}, index: 2}, printed: {k1: 5.95498588, omega: 6.60271313}}
  - {id: humphries-3, says: confirmed certified, hopf: {vary: k1, range: [0, 14], near: {u: 0}, index: 3}, printed: {k1: 11.9082349, omega: 11.0393555}}
  - {id: humphries-l1-1, says: confirmed, hopf: {vary: k1, range: [0, 14], near: {u: 0}, index: 1}, printed: {l1: -0.611506266}}
  - {id: humphries-l1-2, says: confirmed, hopf: {vary: k1, range: [0, 14], near: {u: 0}, index: 2}, printed: {l1: -1.23059110}}
  - {id: humphries-l1-3, says: confirmed, hopf: {vary: k1, range: [0, 14], near: {u: 0}, index: 3}, printed: {l1: -2.71032523}}
---
# The neutral test of JiTCDDE (Ansmann), by the method of steps with DOP853.
model:
  equations:
    y1: v1
    y2: v2
    y3: v3
    v1: 0.16115668456085774*drive - 2*0.01794099740632593*damping - 0.03966*1*v1 - 1^2*y1
    v2: 0.1409342025685111*drive - 2*0.015689701773967984*damping - 0.03184*2.033*v2 - 2.033^2*y2
    v3: 0.11465065353644151*drive - 2*0.012763648066925721*damping - 0.02847*3.066*v3 - 3.066^2*y3
  parameters: {tau: 1.7735}
  history: {y1: 0.66698806, y2: 0.02581308, y3: -0.77761941, v1: 0.94863382, v2: 0.70167179, v3: -1.05108156}
formulas:
  Y: y1(t - tau) + y2(t - tau) + y3(t - tau)
  V: v1(t - tau) + v2(t - tau) + v3(t - tau)
  drive: (v1'(t - tau) + v2'(t - tau) + v3'(t - tau) - 2*V^2*tanh(Y))/cosh(Y)^2
  damping: sqrt((y1 + y2 + y3)^2 + 1e-10)*(v1 + v2 + v3)
claims:
  - {id: jitcdde-neutral, says: confirmed, simulation: {at: 5}, printed: {y1: -0.726892043, y2: 0.099825267, y3: 0.411672750, v1: 0.865270438, v2: -0.500289452, v3: 0.722754905}}
---
# From the tests of orbitkit (Fikl): a weak gamma kernel. The solution is exp(-0.75 t).
model:
  equations: {u: '-0.5*u - 0.125*integral(1.5*exp(-1.5*s)*u(t - s), s, 0, inf)'}
  history: {u: exp(-0.75*t)}
claims:
  - {id: gamma-weak, says: confirmed, simulation: {at: 10}, printed: {u: 0.000553084370}}
  - {id: gamma-weak-root, says: confirmed, roots: {near: {u: 0}}, printed: {re: -0.750000000}}
---
# From the tests of orbitkit (Fikl): a uniform window. The solution is exp(l t), with l the real root.
model:
  equations: {u: '-u + 0.5/(2*eps*tau)*integral(u(t - s), s, (1 - eps)*tau, (1 + eps)*tau)'}
  parameters: {tau: 2, eps: 0.5, l: -0.21899591188773213}
  history: {u: exp(l*t)}
claims:
  - {id: uniform-linear, says: confirmed, simulation: {at: 10}, printed: {u: 0.111921324}}
  - {id: uniform-linear-root, says: confirmed, roots: {near: {u: 0}}, printed: {re: -0.218995912}}
---
# From the examples of dde_solver (Thompson and Shampine): a window with moving ends. The solution is 1/t.
model:
  start: 1
  equations: {y: "(integral(s^3*y(s)*y'(s), s, t*y, t^2*y) - 1)/t^3"}
  history: {y: 1/t}
claims:
  - {id: volterra, says: confirmed, simulation: {at: 2}, printed: {y: 0.500000000}}
---
# A gamma kernel that no chain represents: omega = a tan(pi/(2 p)), and r = omega/cos(pi/(2 p))^p.
model:
  equations: {x: 'r*x*(1 - integral(k(s)*x(t - s), s, 0, inf))'}
  parameters: {p: 2.5, a: 2.5, r: 1}
formulas: {k(s): a^p*s^(p - 1)*exp(-a*s)/Gamma(p)}
claims:
  - {id: gamma-noninteger, says: confirmed certified, hopf: {vary: r, range: [1, 5]}, printed: {r: 3.08536777, omega: 1.81635632}}
---
# The rocking suitcase of Suherman et al., as in Shampine, Gladwell and Thompson, by the method of steps with
# DOP853. `last` keeps the time of the latest event.
model:
  equations:
    x: v
    v: sin(x) - s*g*cos(x) - x(t - 0.1) + A*sin(w*t + atan(g/sqrt(A^2 - g^2)))
    s: 0
    last: 0
  parameters: {g: 0.248, A: 0.75, w: 1.37}
  history: {x: 0, v: 0, s: 1, last: 0}
  events:
    - {when: x == 0, set: {s: -s, v: 0.913*v, last: t}}
    - {when: abs(x) >= pi/2, set: {last: t}}
claims:
  - {id: suitcase-1, says: confirmed, simulation: {at: 5}, printed: {last: 4.51675707}}
  - {id: suitcase-2, says: confirmed, simulation: {at: 10}, printed: {last: 9.75105314}}
  - {id: suitcase-3, says: confirmed, simulation: {at: 11.7}, printed: {last: 11.6703935}}
---
# Hoppensteadt and Waltman, as in the examples of dde_solver, by the method of steps with DOP853.
model:
  equations: {y: -r*y*G}
  parameters: {r: 0.5, mu: 0.05, c: 1/sqrt(2)}
  history: {y: 10}
formulas:
  G: if(t <= 1, 0.4*(1 - t), 0) + if(t <= 1 - c, 0, if(t <= 2 - c, 10 - exp(mu)*y, exp(mu)*(y(t - 1) - y)))
claims:
  - {id: hoppensteadt-waltman-1, says: confirmed, simulation: {at: 1}, printed: {y: 5.50243855}}
  - {id: hoppensteadt-waltman-2, says: confirmed, simulation: {at: 2}, printed: {y: 0.145101760}}
  - {id: hoppensteadt-waltman-10, says: confirmed, simulation: {at: 10}, printed: {y: 0.0630208987}}
---
# Gu, Chen and Kharitonov (2003, p. 270), as quoted by PIETOOLS. A real root crosses at r = 2.085068691577, and at
# r = 2 with 2.5 for 2.25, where the determinant of the matrices vanishes.
model:
  equations:
    x: -1.5*x + integral(2*x(s) + k*y(s), s, t - r/2, t) - integral(x(s), s, t - r, t - r/2)
    y: 0.5*x - y - 0.5*integral(y(s), s, t - r/2, t) - integral(y(s), s, t - r, t - r/2)
  parameters: {r: 1, k: 2.25}
points: {O: {x: 0, y: 0}}
claims:
  - {id: gu-stable, says: confirmed, holds: 'stable_for_all(O, r, 0, 2.08506869)'}
  - {id: gu-unstable, says: confirmed certified, set: {r: 2.08506870}, holds: unstable_roots(O) == 1}
  - {id: gu-mended, says: confirmed, set: {k: 2.5}, holds: ['stable_for_all(O, r, 0, 1.99999999)', 'with(unstable(O), r = 2.00000001)']}
---
# An oscillator with an Erlang kernel, after Birdac, Fikl, Kaslik and Muresan (arXiv:2607.17645). Two methods agree
# to 1e-13.
model:
  equations:
    x: v
    v: -4*x + 2*integral((q/tau)^q*s^(q - 1)*exp(-q*s/tau)/Gamma(q)*x(t - s), s, 0, inf)
  parameters: {q: 5, tau: 1}
claims:
  - {id: erlang-5-1, says: confirmed certified, set: {q: 5}, hopf: {vary: tau, range: [0.5, 10], near: {x: 0}, index: 1}, printed: {tau: 1.67687038, omega: 2.16636461}}
  - {id: erlang-5-2, says: confirmed certified, set: {q: 5}, hopf: {vary: tau, range: [0.5, 10], near: {x: 0}, index: 2}, printed: {tau: 7.69963478, omega: 1.99859060}}
  - {id: erlang-6-1, says: confirmed certified, set: {q: 6}, hopf: {vary: tau, range: [0.5, 10], near: {x: 0}, index: 1}, printed: {tau: 1.57398201, omega: 2.20085211}}
  - {id: erlang-6-2, says: confirmed certified, set: {q: 6}, hopf: {vary: tau, range: [0.5, 10], near: {x: 0}, index: 2}, printed: {tau: 5.21656960, omega: 1.99217218}}
---
# Olgac and Sipahi (2004), as quoted by PIETOOLS. Two methods agree to 3e-11.
model:
  equations:
    x1: x2 - x3 - x1(t - h) + 2*x2(t - h) + 2*x3(t - h) - x4(t - h) + 0.2*x1'(t - h) - 0.1*x2'(t - h) + 0.5*x3'(t - h) - 0.1*x4'(t - h)
    x2: -3.346*x1 - 2.715*x2 + 2.075*x3 - 2.007*x4 + 3*x1(t - h) + 3*x2(t - h) - 2*x3(t - h) - 0.3*x1'(t - h) + 0.09*x2'(t - h) - 0.15*x3'(t - h) - 0.027*x4'(t - h)
    x3: -4*x1 + 2*x3 + x1(t - h) + 2*x2(t - h) - x3(t - h) + x4(t - h) - 3.333*x1'(t - h) + 0.1*x2'(t - h) + 0.2*x3'(t - h) + x4'(t - h)
    x4: -3*x1 + 6*x4 + 2*x1(t - h) + 3*x2(t - h) + x3(t - h) - 3*x4(t - h) - x1'(t - h) + 2*x2'(t - h) + 0.5*x3'(t - h) + x4'(t - h)
  parameters: {h: 0.01}
claims:
  - {id: olgac-sipahi-2004, says: confirmed, hopf: {vary: h, range: [0.001, 0.03], near: {x1: 0}}, printed: {h: 0.0275434430, omega: 2.01919478}}
---
# Ramirez and Sipahi (2020), as quoted by PIETOOLS. Two methods agree to 3e-11.
model:
  equations:
    x1: -2*x1 + 0.2*x2 - 0.3*x3 - 0.4*x5 - 2.2*x1(t - h) + x4(t - h) + 0.40888*x1'(t - h) + 0.00888*x2'(t - h) + 0.20888*x3'(t - h) - 0.09112*x4'(t - h) - 0.29112*x5'(t - h)
    x2: 0.2*x1 - 3.8*x2 + 0.7*x4 + 1.6*x1(t - h) - 2.2*x2(t - h) + 1.6*x3(t - h) + 0.2*x2'(t - h) + 0.6*x5'(t - h)
    x3: 0.8*x1 - 1.6*x3 - 0.2*x1(t - h) - 0.2*x2(t - h) - 0.2*x3(t - h) - 0.2*x4(t - h) - 0.2*x5(t - h) - 0.1*x1'(t - h) - 0.4*x2'(t - h) - 0.8*x4'(t - h)
    x4: 0.8*x2 - 0.6*x3 - 2*x4 + 0.3*x5 + 0.4*x2(t - h) - 1.4*x3(t - h) - 3.4*x4(t - h) + x5(t - h) - 0.1*x3'(t - h)
    x5: -x1 - 0.1*x2 - 1.5*x3 - 1.8*x5 - 0.2*x1(t - h) + 0.4*x2(t - h) - 0.1*x3(t - h) - 1.1*x4(t - h) - 3.3*x5(t - h) - 0.2*x4'(t - h) - 0.1*x5'(t - h)
  parameters: {h: 0.01}
claims:
  - {id: ramirez-sipahi-2020, says: confirmed, hopf: {vary: h, range: [0.01, 0.7], near: {x1: 0}}, printed: {h: 0.600017713, omega: 2.39918186}}
---
# Zhao, Zhang, Xue and Shi (2018), as quoted by PIETOOLS. Two methods agree to 3e-11.
model:
  equations:
    x1: -2*x1 - x1(t - 3*h) + 0.1*x1'(t - h)
    x2: -0.9*x2 - x1(t - 3*h) - x2(t - 3*h) + 0.1*x2'(t - h)
  parameters: {h: 0.01}
claims:
  - {id: zhao-2018, says: confirmed certified, hopf: {vary: h, range: [0.1, 2], near: {x1: 0}}, printed: {h: 1.58030035, omega: 0.548929229}}
---
# The state-dependent demo of DDE-BifTool (Engelborghs, Luzyanina, Samaey, Sieber). Two methods agree to 1e-13.
model:
  equations:
    x1: (1 - p2*x1*x1(t - T3)*x3(t - T3) + p3*x1(t - T1)*x2(t - T2))/(p1 + x2)
    x2: p4*x1/(p1 + x2) + p5*tanh(x2(t - x4)) - 1
    x3: p6*(x2 - x3) - p7*(x1(t - x5) - x2(t - T4))*exp(-p8*x4)
    x4: x1(t - T4)*exp(-p1*x4) - 0.1
    x5: 3*(x1(t - T2) - x5) - p9
  parameters: {p1: 4.5, p2: 0.04, p3: -1.4, p4: 6, p5: -0.5, p6: -0.01, p7: 3, p8: 0.3, p9: 0.1, T1: 1, T2: 0.2}
formulas:
  T3: 2 + p5*T1*x2*x2(t - T1)
  T4: 1 - 1/(1 + x1*x2(t - T2))
claims:
  - {id: sd-demo, says: confirmed, hopf: {vary: p5, range: [-0.56, -0.45], near: {x1: 1.5, x2: 1.6}}, printed: {p5: -0.509659282, omega: 0.549691548, l1: 0.0333647122, x1: 1.49724405, x2: 1.60934079, x3: -26.4683524, x4: 0.601380269, x5: 1.46391071}}
  - {id: sd-demo-root-1, says: confirmed, set: {p5: -0.5107237035367387}, roots: {near: {x1: 1.5, x2: 1.6}, index: 1}, printed: {re: 0.000884, im: 0.550046}}
  - {id: sd-demo-root-2, says: confirmed, set: {p5: -0.5107237035367387}, roots: {near: {x1: 1.5, x2: 1.6}, index: 2}, printed: {re: -0.095504}}
  - {id: sd-demo-root-3, says: confirmed, set: {p5: -0.5107237035367387}, roots: {near: {x1: 1.5, x2: 1.6}, index: 3}, printed: {re: -0.449854}}
  - {id: sd-demo-root-4, says: confirmed, set: {p5: -0.5107237035367387}, roots: {near: {x1: 1.5, x2: 1.6}, index: 4}, printed: {re: -1.767965}}
