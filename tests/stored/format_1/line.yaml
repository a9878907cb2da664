# Every kind of key that format 1 has. Invented.
format: 1
name: Stored line
strip:
  grade:
    name: S235JR
    composition: {Mn: 0.6}
    rate_factors: {ferrite: 1.2}
    bs_shift: 20 K
    jmak: {pearlite: {exponent: 2, half_time: [[560 °C, 1 s], [700 °C, 9 s]]}}
  austenite_grain_size: 18 um
  thickness: 3 mm
  width: 400 mm
  speed: 3 m/s
  temperature: 880 °C
  temperature_profile: [[-200 mm, -10 K], [0 mm, 0 K]]
  offset: 10 mm
  scale: 5 um
  scale_conductivity: 2.5 W/m/K
water: {temperature: 30 °C}
air: {temperature: 20 °C}
nozzles:
  pipes: {type: round, diameter: 10 mm, spacing: 50 mm, rows: 2, row_gap: 100 mm, layout: aligned, span: 600 mm, distance: 150 mm, flow: 25 m3/h}
  curtain: {type: slot, gap: 8 mm, span: 600 mm, distance: 1 m, flow: 25 m3/h, flow_profile: [[0 mm, 1], [300 mm, 0.8]], models: {slot_film: 2 MW/m2}}
  sprays: {type: spray, angle: 80 deg, span: 600 mm, distance: 200 mm, flow: 10 m3/h}
  blowers: {type: air, gap: 4 mm, speed: 60 m/s, slots: 3, spacing: 100 mm, span: 600 mm, distance: 40 mm}
line:
  length: 20 m
  banks:
    - name: main
      start: 1 m
      headers: 12
      pitch: 0.7 m
      top: curtain
      bottom: pipes
      active: {top: 1-8, bottom: "111111110000"}
      out_of_service: 3
      flow: {top: 28 m3/h}
      edge_mask: {width: 20 mm, headers: 1-2, face: top}
      blocked: [{headers: 4-6, y: 75 mm, face: bottom}]
    - {name: last, start: 11 m, headers: 2, pitch: 0.5 m, top: blowers, bottom: sprays}
  side_sprays: [{name: sweep, position: 10 m, flow: 2 m3/h, side: left}]
  pyrometers: {middle: 10.5 m}
  zones:
    - name: hood
      start: 14 m
      end: 16 m
      top: {h: 20 W/m2/K, emissivity: 0.3, temperature: 200 °C}
      bottom: {curve: [[30 °C, 0 MW/m2], [600 °C, 0.1 MW/m2]]}
      edges: {h: 50 W/m2/K, temperature: 25 °C}
coil:
  length: 100 m
  speed: {threading: 2.8 m/s, acceleration: 0.05 m/s2, top: 3.2 m/s, start: 10 m, run_out: 3 m/s, deceleration: 0.3 m/s2}
  temperature: [[0 m, 885 °C], [100 m, 870 °C]]
  uncooled_head: 2 m
  uncooled_tail: 2 m
  points: 2
  schedule: [{from: 60 m, active: {main: 1-9}}]
target: {coiling_temperature: 680 °C, tolerance: 20 K}
setup: {strategy: late, banks: [main], top_to_bottom: 1, max_flow: 900 m3/h}
models: {pool_burnout: {name: zuber, share: 0.7, factor: 1.1}, jet_rewetting: {shift: 10 K}, radiation: 0.8}
assumptions: {carry_over: 1.5 m}
solver: {engine: fast, dimensions: 2, accuracy: normal}
