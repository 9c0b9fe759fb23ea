package io.spoor.bench;

import com.sun.management.ThreadMXBean;
import io.spoor.config.Settings;
import io.spoor.filter.FilterPlan;
import io.spoor.model.Observation;
import io.spoor.pipeline.Spoor;
import io.spoor.track.TrackFactory;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import reactor.core.publisher.Flux;

/** Allocation per step, and the library's time and heap over many tracks. Run it with -Xmx1g. */
public final class MemoryBench {
  private static final int SEGMENT = 1_000_000;

  private MemoryBench() {}

  public static void main(String[] args) {
    allocation();
    long empty = liveHeap(); // Once, since a stream lets go of its tracks only after it has ended.
    stream(10_000, 6, empty);
    stream(150_000, 4, empty);
  }

  private static void allocation() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    RadarWorkload workload = RadarWorkload.draw(1);
    for (int particles : new int[] {128, 1024}) {
      TrackFactory factory =
          new TrackFactory(
              Settings.parse(RadarWorkload.YAML, "filter.particles=" + particles).track());
      long bytes = 0;
      for (int pass = 0; pass < 1000; pass++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        workload.track(factory);
        bytes = threads.getCurrentThreadAllocatedBytes() - before;
      }
      System.out.printf(
          "%d particles: %d bytes allocated a step%n",
          particles, (bytes - arrayBytes(factory)) / RadarWorkload.STEPS);
    }
  }

  /** Fixes each second at default settings, in segments of a million. */
  private static void stream(int tracks, int segments, long empty) {
    SplittableRandom random = new SplittableRandom(1);
    long arrays = arrayBytes(new TrackFactory(Settings.DEFAULT.track()));
    List<String> lines = new ArrayList<>();
    long[] start = {System.nanoTime()};
    Flux<Observation> fixes =
        // One segment more than is read, so that the tracks are still alive at the last count.
        Flux.range(0, (segments + 1) * SEGMENT)
            .map(
                k ->
                    Observation.builder("v" + k % tracks, k / tracks * 1_000_000L)
                        .set(
                            "lat",
                            50 + 5e-5 * Math.floorDiv(k, tracks) + 9e-5 * random.nextGaussian())
                        .set("lon", 1.4e-4 * random.nextGaussian())
                        .build());
    long[] seen = {0};
    Spoor.fromYaml("{}")
        .build()
        .track(fixes, rejection -> lines.add("rejected: " + rejection.reason()))
        .filter(estimate -> ++seen[0] % SEGMENT == 0)
        .take(segments, false)
        .doOnNext(
            estimate -> {
              double micros = (System.nanoTime() - start[0]) / 1e3 / SEGMENT;
              double each = (liveHeap() - empty) / (double) tracks;
              lines.add(
                  "%,d tracks, million %d: %.2f us an observation; %.0f bytes a track, %.2f times its arrays"
                      .formatted(tracks, seen[0] / SEGMENT, micros, each, each / arrays));
              start[0] = System.nanoTime();
            })
        .blockLast();
    lines.stream().limit(30).forEach(System.out::println);
  }

  private static long arrayBytes(TrackFactory factory) {
    return new FilterPlan(factory.filter(), factory.motion(), factory.spec().sensors(), null)
        .arrayBytes();
  }

  private static long liveHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
