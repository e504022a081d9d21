"""From a sum to its proved recurrence, and on to the growth of its terms."""

import holoseries as hs

apery = hs.series("a(n) = Sum_{k=0..n} binomial(n, k)^2*binomial(n + k, k)^2")
print(apery[0:6])
print(apery.recurrence())
print("radius of convergence:", apery.radius_of_convergence())

growth = apery.asymptotics(order=2)
print("a(n) =", growth)
assert abs(growth.to_sympy().subs(growth.variable, 1000).evalf() / apery[1000] - 1) < 1e-6
