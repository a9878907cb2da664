"""How finely a run is cut up. `solver.accuracy` picks one of two settings."""

from dataclasses import dataclass

from runout.surface.sampling import Sampling


@dataclass(frozen=True, eq=False)
class Resolution(Sampling):
    """How finely the line, the thickness and time are cut up."""

    # Through the thickness.
    surface_spacing: float
    """The first spacing, over the depth that cools while the shortest jet passes."""
    core_spacing: float
    """The largest spacing in a strip 2 mm thick, m. It grows as the root of the thickness, to level the error."""
    thick_refinement: float
    """Thick strip has steep profiles, so its layers are made finer than those settings say, by up to this factor."""
    # In time.
    step_change: float
    """The largest change of any temperature in one step, K."""
    tolerance: float
    """The largest error of the surface temperature that a step's non-linearity may leave, K."""
    drift: float
    """The largest change of any temperature before the phases are updated, K."""
    progress_step: float
    """The largest share of a transformation between two such updates."""
    pool_tolerance: float
    """The largest difference between a pool's warming as assumed and as found, K."""


ACCURACIES = {
    "normal": Resolution(
        surface_spacing=0.8,
        growth=1.5,
        core_spacing=0.3e-3,
        thick_refinement=2.5,
        cells=200,
        merge=1.45,
        widen=4.3,
        wall_curves=12,
        film_speed_ratio=1.75,
        uses_rungs=True,
        columns_per_spacing=8,
        step_change=25.0,
        tolerance=0.25,
        drift=25.0,
        progress_step=0.05,
        pool_tolerance=0.1,
    ),
    "fine": Resolution(
        surface_spacing=0.25,
        growth=1.22,
        core_spacing=0.14e-3,
        thick_refinement=1.6,
        cells=500,
        merge=1.02,
        widen=1.5,
        wall_curves=25,
        film_speed_ratio=1.35,
        uses_rungs=False,
        columns_per_spacing=16,
        step_change=8.0,
        tolerance=0.04,
        drift=4.0,
        progress_step=0.008,
        pool_tolerance=0.02,
    ),
}
"""The resolution for each value of `solver.accuracy`."""
