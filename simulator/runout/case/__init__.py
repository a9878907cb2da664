"""A line file as frozen objects, in SI with temperatures in °C."""
