"""The geometry of the ansatz, in the orthonormal frame of the locally non-rotating observer.

The frame's indices 0, 1, 2, 3 lie along t, ρ, θ, φ. Its coframe is

    N dt,   h_x dx,   h_θ dθ,   R (dφ − W dt).
"""

from sympy import Expr, S, exp, log

from solver.equations.codegen.description import Description
from solver.equations.codegen.geometry import SIGNATURE, Geometry
from solver.equations.codegen.point import METRIC_FIELDS, THETA, Point, X
from solver.equations.codegen.tape import Tape


class Spacetime(Geometry):
    def __init__(self, tape: Tape, point: Point, description: Description) -> None:
        self._tape = tape
        self.sin_theta = point.sin
        self._set_frame(point)
        self._commutator = self.tensor(self._commutator_rule)
        super().__init__(tape, description, point.parameters, point.fields[METRIC_FIELDS:])

    def vector(self, a: int, coordinate: int) -> Expr:
        """The component of the frame vector e_a along t, x, θ or φ."""
        components = {
            (0, 0): 1 / self.lapse,
            (0, 3): self._drag / self.lapse,
            (1, 1): self._inverse_h[1],
            (2, 2): self._inverse_h[2],
            (3, 3): 1 / self.cylindrical_radius,
        }
        return self._tape.name(components.get((a, coordinate), S.Zero))

    def _set_frame(self, point: Point) -> None:
        """The ansatz of core/spacetime/metric.h, through the logarithms of its scale factors."""
        name = self._tape.name
        a, b, c, w = point.fields[:METRIC_FIELDS]
        y = point.y
        z = name(1 + y)
        log_y, log_z = name(log(y)), name(log(z))
        log_h_theta = name((b - a) / 2 + 2 * log_z - log_y)
        self._log_scale = (
            name(a / 2 + log(point.x) - log_z),
            name(log_h_theta - log_y),
            log_h_theta,
            name((c - a) / 2 + 2 * log_z - log_y + log(point.sin)),
        )
        inverse_h_theta = name(name(exp((a - b) / 2)) * name(y / z**2))
        self._inverse_h = {1: name(y * inverse_h_theta), 2: inverse_h_theta}
        self.g_theta_theta = name(inverse_h_theta**-2)
        self.lapse = name(name(exp(a / 2)) * name(point.x / z))
        self.cylindrical_radius = name(name(exp((c - a) / 2)) * name(z**2 * point.sin / y))
        self._drag = name(name(16 * y**2 / z**4) * w)
        # √−g in (t, x, θ, φ).
        self.volume = name(self.lapse * self.cylindrical_radius * self.g_theta_theta / y)

    def _along(self, a: int, scalar: Expr) -> Expr:
        """Nothing depends on t or φ."""
        if a not in self._inverse_h:
            return S.Zero
        slope = self._tape.derivative(scalar, X if a == 1 else THETA)
        return self._tape.name(self._inverse_h[a] * slope)

    def _commutator_rule(self, c: int, a: int, b: int) -> Expr:
        """e_c · [e_a, e_b]"""

        def half(i: int, j: int) -> Expr:
            if j == c:
                return -self._along(i, self._log_scale[c])
            if (c, j) == (3, 0):
                ratio = self._tape.name(self.cylindrical_radius / self.lapse)
                return ratio * self._along(i, self._drag)
            return S.Zero

        return SIGNATURE[c] * (half(a, b) - half(b, a))

    def _connection_rule(self, a: int, b: int, k: int) -> Expr:
        """Koszul's formula."""
        c = self._commutator
        return (c[a, k, b] - c[b, k, a] - c[k, b, a]) / 2

    def _riemann_rule(self, a: int, b: int, c: int, d: int) -> Expr:
        gamma = self.connection
        products = self.contract(
            lambda e: (
                gamma[a, e, c] * gamma[e, b, d]
                - gamma[a, e, d] * gamma[e, b, c]
                - self._commutator[e, c, d] * gamma[a, b, e]
            )
        )
        return self._along(c, gamma[a, b, d]) - self._along(d, gamma[a, b, c]) + products
