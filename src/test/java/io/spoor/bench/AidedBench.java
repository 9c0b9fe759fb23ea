package io.spoor.bench;

import io.spoor.config.Settings;
import io.spoor.geo.FrameKind;
import io.spoor.geo.Position;
import io.spoor.geo.map.AreaMap;
import io.spoor.geo.map.MapSpec;
import io.spoor.geo.map.SignalMap;
import io.spoor.model.Observation;
import io.spoor.track.Track;
import io.spoor.track.TrackFactory;
import io.spoor.track.TrackSpec;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Coordinate;

/**
 * The cost of a step with an area, a survey, odometry or TDoA, beside the same step without. An
 * object circles 48 m from the origin. The cases take turns, and each reports its best round in
 * processor time, at 512 Kalman particles.
 */
public final class AidedBench {
  private static final int ROUNDS = 20;
  private static final int STEPS = 600;
  private static final double RADIUS = 48;

  private record Case(String name, TrackSpec spec, List<Observation> observations) {}

  private AidedBench() {}

  public static void main(String[] arguments) {
    TrackSpec gps = spec("s: {sigma: 2}");
    TrackSpec rssi = spec("s: {type: rssi, sigma: 4}");
    List<Case> cases =
        List.of(
            new Case("position", gps, observations("position")),
            new Case(
                "position, 2 m from a wall, 100 vertices",
                inDisc(gps, 50, 100),
                observations("position")),
            new Case(
                "position, 2 m from a wall, 100,000 vertices",
                inDisc(gps, 50, 100_000),
                observations("position")),
            new Case(
                "position, among pillars, 100 vertices",
                amongPillars(gps, 0),
                observations("position")),
            new Case(
                "position, among pillars, 100,000 vertices",
                amongPillars(gps, 24_975),
                observations("position")),
            new Case(
                "position, in the open, 100 vertices",
                inDisc(gps, 500, 100),
                observations("position")),
            new Case(
                "position, in the open, 100,000 vertices",
                inDisc(gps, 500, 100_000),
                observations("position")),
            new Case(
                "position and odometry in turn",
                spec("s: {sigma: 2}, wheels: {type: odometry}"),
                observations("odometry")),
            new Case("range", spec("s: {type: range, sigma: 0.5}"), observations("range")),
            new Case("tdoa", spec("s: {type: tdoa, sigma: 0.5}"), observations("tdoa")),
            new Case("rssi", rssi, observations("rssi")),
            new Case("rssi with fingerprints", surveyed(rssi), observations("rssi")));
    double[] best = new double[cases.size()];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int round = 0; round < ROUNDS; round++) {
      for (int k = 0; k < best.length; k++) {
        Track track = new TrackFactory(cases.get(k).spec).newTrack("a");
        double start = processorSeconds();
        cases.get(k).observations.forEach(track::accept);
        best[k] = Math.min(best[k], (processorSeconds() - start) / STEPS);
      }
    }
    for (int k = 0; k < best.length; k++) {
      System.out.printf("%-45s %6.1f us a step%n", cases.get(k).name, best[k] * 1e6);
    }
  }

  private static TrackSpec spec(String sensors) {
    String motion = "motion: {model: constant-velocity, q: 0.1, initial-speed: 1}";
    return Settings.parse(
            motion, "sensors={" + sensors + "}", "filter={method: guided, particles: 512}")
        .track();
  }

  private static TrackSpec inDisc(TrackSpec spec, double radius, int vertices) {
    Coordinate[] ring = new Coordinate[vertices];
    Arrays.setAll(ring, i -> onCircle(radius, 2 * Math.PI * i / vertices));
    AreaMap area =
        timed(
            vertices + " vertices", () -> new AreaMap(List.of(List.<Coordinate[]>of(ring)), false));
    return spec.withMap(new MapSpec(area, Map.of()), FrameKind.LOCAL);
  }

  /** A hall with 24 pillars beside the object's path, and so many more on a grid around those. */
  private static TrackSpec amongPillars(TrackSpec spec, int more) {
    List<Coordinate[]> rings = new ArrayList<>();
    rings.add(square(new Coordinate(0, 0), 1000));
    for (int k = 0; k < 24; k++) {
      rings.add(square(onCircle(RADIUS + (k % 2 == 0 ? 2 : -2), 0.1 * k), 0.3));
    }
    for (int k = 0; rings.size() < 25 + more; k++) {
      Coordinate centre = new Coordinate(5 * (k % 160 - 80), 5 * Math.floorDiv(k, 160) - 400);
      if (Math.hypot(centre.x, centre.y) > RADIUS + 12) {
        rings.add(square(centre, 0.3));
      }
    }
    AreaMap area = timed(rings.size() - 1 + " pillars", () -> new AreaMap(List.of(rings), false));
    return spec.withMap(new MapSpec(area, Map.of()), FrameKind.LOCAL);
  }

  private static Coordinate[] square(Coordinate c, double half) {
    return new Coordinate[] {
      new Coordinate(c.x - half, c.y - half), new Coordinate(c.x + half, c.y - half),
      new Coordinate(c.x + half, c.y + half), new Coordinate(c.x - half, c.y + half)
    };
  }

  private static TrackSpec surveyed(TrackSpec spec) {
    List<SignalMap.Sample> rows = new ArrayList<>();
    for (int x = -50; x < 50; x++) {
      for (int y = -50; y < 50; y++) {
        rows.add(
            new SignalMap.Sample(Position.local(x, y, 0), rssi(new Coordinate(x, y), anchor(0))));
      }
    }
    Map<String, SignalMap> maps =
        timed("10,000 survey rows", () -> SignalMap.of(Map.of("s", rows)));
    return spec.withMap(new MapSpec(null, maps), FrameKind.LOCAL);
  }

  private static List<Observation> observations(String kind) {
    Random random = new Random(1);
    List<Observation> all = new ArrayList<>();
    for (int k = 0; k < STEPS; k++) {
      Coordinate at = onCircle(RADIUS, 0.2 * k / RADIUS);
      Coordinate anchor = anchor(kind.equals("rssi") ? 0 : k);
      Coordinate next = anchor(k + 1);
      double noise = random.nextGaussian();
      Observation.Builder out = Observation.builder("a", 200_000L * k).sensor("s");
      out.set("sensor_x", anchor.x).set("sensor_y", anchor.y);
      switch (kind.equals("odometry") && k % 2 == 0 ? "position" : kind) {
        case "position" ->
            out.set("x", at.x + 2 * noise).set("y", at.y + 2 * random.nextGaussian());
        case "odometry" ->
            out.sensor("wheels").set("speed", 1).set("turn_rate", -Math.toDegrees(1 / RADIUS));
        case "range" -> out.set("range", at.distance(anchor) + noise / 2);
        case "rssi" -> out.set("rssi", rssi(at, anchor) + 4 * noise);
        default ->
            out.set("tdoa", at.distance(anchor) - at.distance(next) + noise / 2)
                .set("reference_x", next.x)
                .set("reference_y", next.y);
      }
      all.add(out.build());
    }
    return all;
  }

  private static double rssi(Coordinate at, Coordinate receiver) {
    return -59 - 20 * Math.log10(at.distance(receiver));
  }

  private static Coordinate anchor(int index) {
    return onCircle(80, Math.PI / 2 * (index % 4));
  }

  private static Coordinate onCircle(double radius, double angle) {
    return new Coordinate(radius * Math.cos(angle), radius * Math.sin(angle));
  }

  private static <T> T timed(String what, Supplier<T> build) {
    double start = processorSeconds();
    T built = build.get();
    System.out.printf("%s: built in %.2f s%n", what, processorSeconds() - start);
    return built;
  }

  private static double processorSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }
}
