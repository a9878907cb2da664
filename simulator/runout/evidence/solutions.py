"""Solutions of conduction that share no code with the engines."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from scipy.sparse import diags

from runout_models.constants import KELVIN, STEFAN_BOLTZMANN, Array, Values


@dataclass(frozen=True)
class Slab:
    """Of constant properties, and even in temperature at first. Depths are measured from the top."""

    thickness: float = 0.02
    conductivity: float = 30.0
    capacity: float = 5e6
    """J/(m3 K)."""
    start: float = 900.0

    def between(self, top: tuple[float, float], bottom: tuple[float, float], depth: Values, time: float) -> Array:
        """The eigenfunction series between two faces, each with a coefficient and a temperature."""
        length, k = self.thickness, self.conductivity
        upper, lower = top[0] * length / k, bottom[0] * length / k
        flux = (bottom[1] - top[1]) / (1 / upper + 1 + 1 / lower)
        fine, x = np.linspace(0.0, 1.0, 20001), np.asarray(depth) / length
        excess = self.start - (top[1] + flux * (1 / upper + fine))
        total = top[1] + flux * (1 / upper + x)

        def residual(root: float) -> float:
            return float((root * root - upper * lower) * np.sin(root) - root * (upper + lower) * np.cos(root))

        for n in range(40):
            root = brentq(residual, n * np.pi + 1e-9, (n + 1) * np.pi, xtol=1e-13)
            on_fine, on_depth = (np.cos(root * z) + upper / root * np.sin(root * z) for z in (fine, x))
            weight = np.trapezoid(excess * on_fine, fine) / np.trapezoid(on_fine**2, fine)
            total = total + weight * on_depth * np.exp(-(root**2) * k / self.capacity * time / length**2)
        return np.asarray(total)

    def integrated(self, flux: Callable[[Array], Array], time: float, nodes: int = 401) -> Array:
        """Temperatures at even depths, by SciPy's stiff integrator, with both faces on one curve."""
        dz = self.thickness / (nodes - 1)
        volume = np.full(nodes, dz)
        volume[[0, -1]] /= 2

        def rate(_: float, t: Array) -> Array:
            out = flux(t[[0, -1]])
            down = np.concatenate([[-out[0]], -self.conductivity * np.diff(t) / dz, [out[1]]])
            return np.asarray(-np.diff(down) / (self.capacity * volume))

        coupling = diags([1.0, 1.0, 1.0], [-1, 0, 1], (nodes, nodes))
        start = np.full(nodes, self.start)
        solution = solve_ivp(rate, (0, time), start, "Radau", rtol=1e-7, atol=1e-5, jac_sparsity=coupling)
        assert solution.success
        return np.asarray(solution.y[:, -1])

    def radiating(self, emissivity: float, ambient: float, time: float) -> float:
        """The closed form for a sheet too thin to hold a gradient."""
        a = ambient + KELVIN

        def clock(t: float) -> float:
            scale = self.capacity * self.thickness / 2 / (4 * emissivity * STEFAN_BOLTZMANN * a**3)
            return float(scale * (np.log((t + a) / (t - a)) + 2 * np.arctan(t / a)))

        hot = self.start + KELVIN
        return float(brentq(lambda t: clock(t) - clock(hot) - time, a + 1e-6, hot)) - KELVIN
