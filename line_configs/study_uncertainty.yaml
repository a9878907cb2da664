# How far may the coiling temperature stray once the headers are set? The scatters are invented.
format: 1
name: Scatter of the coiling temperature
line: table.yaml
set: {solver.dimensions: 1}
setup: true                    # for the nominal coil; the samples keep its headers
uncertainty:
  samples: 400
  seed: 1
  inputs:
    strip.temperature: {sd: 8 K}
    strip.speed: {sd: 1 %}
    strip.thickness: {sd: 0.03 mm}
    water.temperature: {from: 26 °C, to: 34 °C}
    strip.scale: {from: 0 um, to: 15 um}
    models.pool_film.factor: {sd: 10 %}
  assumed: 20 %                # each of the model's assumed constants, either side
