package io.spoor.bench;

import io.spoor.association.Scene;
import io.spoor.association.SceneFactory;
import io.spoor.association.SyntheticScene;
import io.spoor.config.Settings;
import io.spoor.model.Observation;
import io.spoor.track.Track;
import io.spoor.track.TrackFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * What a detection costs in scenes of 100 and 1,000 objects with as much clutter, beside a plain
 * position update. Rounds alternate, so that a busy host slows all alike. Prints medians.
 */
public final class SceneBench {
  private static final int ROUNDS = 7;
  private static final int WARM_UP_ROUNDS = 2;
  private static final int SCANS = 40;

  private SceneBench() {}

  public static void main(String[] args) {
    Workload small = new Workload(100, 10);
    Workload large = new Workload(1000, 1);
    Map<String, List<Double>> figures = new LinkedHashMap<>();
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      double plain = large.plainMicros();
      double ofSmall = small.sceneMicros(false);
      double ofLarge = large.sceneMicros(false);
      double inParallel = large.sceneMicros(true);
      double sideBySide = large.sideBySideMicros();
      BiConsumer<String, Double> note =
          (name, value) -> figures.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
      note.accept("us for a plain position update", plain);
      note.accept("us for a detection, 100 objects", ofSmall);
      note.accept("us for a detection, 1,000 objects", ofLarge);
      note.accept("ratio of a detection to a plain update", ofLarge / plain);
      note.accept("ratio of the time at 1,000 objects to that at 100", ofLarge / ofSmall);
      note.accept(
          "speed-up of one scene on " + Runtime.getRuntime().availableProcessors() + " processors",
          ofLarge / inParallel);
      note.accept(
          "speed-up of one scene on each processor, which is the most to expect",
          ofLarge / sideBySide);
    }
    figures.forEach(
        (name, values) -> {
          double[] sorted =
              values.stream().skip(WARM_UP_ROUNDS).mapToDouble(v -> v).sorted().toArray();
          System.out.printf(
              "%.2f (%.2f to %.2f) %s%n", sorted[ROUNDS / 2], sorted[0], sorted[ROUNDS - 1], name);
        });
    System.out.printf(
        "%.0f and %.0f bytes of heap for each detection of a scan, at 100 and 1,000 objects%n",
        small.heapBytes(), large.heapBytes());
  }

  private static long liveHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** The scans of one scene, and fixes with ids of the same objects. */
  private static final class Workload {
    private final int objects;
    private final int repeats;
    private final TrackFactory sceneTracks;
    private final TrackFactory plainTracks;
    private final List<Observation> scans = new ArrayList<>();
    private final List<Observation> fixes = new ArrayList<>();
    private final double detections;

    Workload(int objects, int repeats) {
      this.objects = objects;
      this.repeats = repeats;
      SyntheticScene world = new SyntheticScene(objects, objects, 1);
      sceneTracks = new TrackFactory(Settings.parse(world.yaml()).track());
      plainTracks =
          new TrackFactory(Settings.parse(world.yaml(), "sensors={gps: {sigma: 5}}").track());
      Random random = new Random(1);
      for (int t = 0; t < SCANS; t++) {
        scans.add(world.scan("bench", t).toObservation());
        for (double[] object : world.truth(t)) {
          fixes.add(
              Observation.builder("bench", t * 1_000_000L)
                  .set("x", object[0] + SyntheticScene.SIGMA * random.nextGaussian())
                  .set("y", object[1] + SyntheticScene.SIGMA * random.nextGaussian())
                  .build());
        }
      }
      detections =
          scans.stream().mapToInt(scan -> Objects.requireNonNull(scan.detections()).size()).sum();
    }

    double plainMicros() {
      long start = System.nanoTime();
      List<Track> tracks =
          IntStream.range(0, objects).mapToObj(i -> plainTracks.newTrack("o" + i)).toList();
      for (int i = 0; i < fixes.size(); i++) {
        tracks.get(i % objects).accept(fixes.get(i));
      }
      return (System.nanoTime() - start) / 1e3 / fixes.size();
    }

    private Scene track(boolean parallel) {
      Scene scene = new SceneFactory(sceneTracks, Integer.MAX_VALUE, parallel).newScene("bench");
      scans.forEach(scan -> scene.accept(scan, steps -> {}));
      if (Math.abs(scene.trackCount() - objects) > 0.1 * objects) {
        throw new IllegalStateException(scene.trackCount() + " tracks of " + objects + " objects");
      }
      return scene;
    }

    double sceneMicros(boolean parallel) {
      long start = System.nanoTime();
      IntStream.range(0, repeats).forEach(i -> track(parallel));
      return (System.nanoTime() - start) / 1e3 / repeats / detections;
    }

    double sideBySideMicros() {
      int scenes = Runtime.getRuntime().availableProcessors();
      long start = System.nanoTime();
      IntStream.range(0, scenes).parallel().forEach(i -> track(false));
      return (System.nanoTime() - start) / 1e3 / scenes / detections;
    }

    double heapBytes() {
      long before = liveHeap();
      List<Scene> scenes = IntStream.range(0, repeats).mapToObj(i -> track(false)).toList();
      return (liveHeap() - before) / (scenes.size() * detections / SCANS);
    }
  }
}
