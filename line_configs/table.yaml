# The reference line of the plausibility bands and the benchmarks.
# Its water section is as long as a published mill's; the nozzles and flows are typical values.
format: 1
name: Reference laminar table, 3.5 mm low-carbon strip

strip:
  grade: {composition: {C: 0.08, Mn: 0.40}}
  austenite_grain_size: 17 um
  thickness: 3.51 mm
  width: 1250 mm
  speed: 10.74 m/s
  temperature: 870 °C

water: {temperature: 30 °C}
air: {temperature: 25 °C}

nozzles:
  top_pipes: &pipes
    {type: round, diameter: 20 mm, spacing: 50 mm, rows: 2, row_gap: 100 mm, span: 1800 mm, distance: 1.8 m, flow: 75 m3/h}
  bottom_pipes: {<<: *pipes, diameter: 10 mm, distance: 150 mm}
  curtain: {type: slot, gap: 10 mm, span: 1800 mm, distance: 1.8 m, flow: 75 m3/h}

line:
  length: 90 m
  banks:
    - {name: main, start: 7.5 m, headers: 90, pitch: 0.69 m, top: top_pipes, bottom: bottom_pipes, active: 1-68}
  pyrometers: {intermediate: 40 m}

target: {coiling_temperature: 600 °C}
