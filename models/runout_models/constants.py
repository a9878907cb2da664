"""Physical constants, and the array types of the package. SI, with temperatures in °C."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int64]
Values: TypeAlias = Any
"""A float or an array of floats. The laws broadcast, so they take and give either."""

GRAVITY = 9.80665
STEFAN_BOLTZMANN = 5.670374419e-8
KELVIN = 273.15
ATMOSPHERE = 101_325.0
SATURATION = 100.0
"""Boiling point of water on the table, °C."""
