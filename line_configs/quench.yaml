# A quench test after Kim and Seo: a block of AISI 304, insulated behind, with a thermocouple 2 mm deep.
# quench_record.csv is invented: the FiPy engine made it from a known boiling curve, with 0.5 K of noise.
#
#   runout inverse quench.yaml quench_record.csv --out out
format: 1
name: Invented quench of a stainless block
body: {shape: plate, thickness: 20 mm}     # or {shape: cylinder, diameter: 25 mm}
grade: AISI 304                            # as strip.grade in a line file
water: {temperature: 30 °C}
time: time_s                               # the titles of the record's columns
sensors:
  - {column: buried_C, depth: 2 mm}
  # - {column: back_C, depth: 20 mm, check: true}    # predicted, never fitted
