# A coastal radar. Its records have range and bearing; estimates come out as lat and lon.
motion:
  model: turn
  q: 0.02            # m^2/s^3
  turn-rate: 1       # degrees a second, typically
  initial-speed: 8   # m/s
sensors:
  radar:
    type: radar
    at: {lat: 50.77, lon: -1.09, z: 30}
    sigma: {range: 15, bearing: 0.3}   # m, degrees; add range_rate or elevation if it reads them
tracks:
  timeout: 2m
