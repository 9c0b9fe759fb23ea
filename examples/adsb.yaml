# Aircraft from ADS-B, with the column names of OpenSky's state vectors.
input:
  # A row's own time is when it was sampled; the fix was made at lastposupdate.
  fields: {id: icao24, time: lastposupdate, z: geoaltitude, speed: velocity, course: heading}
motion:
  model: switching
  q: 3                 # m^2/s^3
  initial-speed: 200   # m/s
  dimensions: 3
sensors:
  adsb:
    type: position
    sigma: {position: 30, speed: 2, course: 1}   # a jet covers 25 m in a tenth of a second
tracks:
  timeout: 15m
