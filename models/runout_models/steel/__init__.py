"""Steel: composition, enthalpy, conductivity and transformation. Mass % and °C throughout."""
