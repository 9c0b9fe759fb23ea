# Two direction finders. A bearing alone starts a track as a ray; the other station's crosses it.
# One station is enough if it moves: then send sensor_x and sensor_y with each record.
frame: local
motion:
  model: constant-velocity
  q: 0.01            # m^2/s^3
  initial-speed: 3   # m/s
sensors:
  west:
    type: bearing
    at: {x: -1000, y: 0}
    sigma: 1           # degrees
    max-range: 10000   # m: how long the first ray is
  east: {type: bearing, at: {x: 1000, y: 0}, sigma: 1, max-range: 10000}
