# Vessels from AIS, with the column names of NOAA's Marine Cadastre exports.
input:
  fields: {id: MMSI, time: BaseDateTime, lat: LAT, lon: LON, speed: SOG, course: COG}
  units: {speed: knots}
motion:
  model: switching   # moored, cruising and manoeuvring, each relative to q
  q: 0.03            # m^2/s^3
  initial-speed: 5   # m/s
sensors:
  ais:
    type: position
    sigma: {position: 10, speed: 0.3, course: 5}   # m, m/s, degrees
tracks:
  timeout: 2h        # a moored vessel can be silent for long
  max-lateness: 2m   # relayed reports arrive late
