# A tag ranged by UWB anchors. Each record names its anchor's place: sensor_x, sensor_y, sensor_z.
frame: local
motion:
  model: constant-velocity
  q: 0.1             # m^2/s^3
  initial-speed: 1   # m/s
  height: 1.2        # the tag's, since ranges are three-dimensional
sensors:
  uwb:
    type: range
    sigma: 0.1         # m
    bias: 0.05         # the antenna delay that calibration left; `spoor fit` can learn it
    noise: student-t   # a blocked line of sight gives gross errors
tracks:
  timeout: 5m
  max-lateness: 2s
