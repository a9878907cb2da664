format: 1
name: Stored study
line: line.yaml
set: {coil: null, solver.dimensions: 1, target.coiling_temperature: 760 °C}
setup: true
variants: {as_built: {}, faster: {strip.speed: 3.2 m/s}}
sweep: {strip.thickness: {from: 2.8 mm, to: 3 mm, steps: 2}, strip.grade.name: [S235JR]}
uncertainty: {samples: 10, seed: 1, inputs: {strip.temperature: {sd: 5 K}, water.temperature: {from: 28 °C, to: 32 °C}}}
