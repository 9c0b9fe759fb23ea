# A beacon heard by Bluetooth receivers. Each record has rssi, and the receiver's place.
frame: local
motion:
  model: constant-velocity
  q: 0.02              # m^2/s^3: someone walking about
  initial-speed: 0.7   # m/s
  height: 1.2
sensors:
  ble:
    type: rssi
    rssi-at-1m: -60   # dBm; this and path-loss differ by building, and `spoor fit` can learn both
    path-loss: 2      # 2 in the open
    sigma: 5          # dB
filter:
  particles: 512      # such vague readings leave a wide, lumpy posterior
tracks:
  timeout: 10m
  max-lateness: 5s
