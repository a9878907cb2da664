# What can each layout coil at the target? Every variant is set up at every thickness and speed.
format: 1
name: Capability of pipes and curtains
line: table.yaml               # relative to this file
set: {solver.dimensions: 1}    # for every case
setup: true
variants:
  pipes: {}
  curtains: {line.banks.main.top: curtain}
  pipes at 110 m3/h: {line.banks.main.flow: 110 m3/h}
sweep:
  strip.thickness: {from: 2 mm, to: 7 mm, steps: 6}
  strip.speed: {from: 6 m/s, to: 14 m/s, steps: 5}
