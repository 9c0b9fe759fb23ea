package io.spoor.association;

import io.spoor.geo.PlaneGaussian;
import java.util.ArrayList;
import java.util.List;

/**
 * The probability that objects outlast the time from a scene's previous scan to this one.
 * Thread-safe.
 */
final class Survival {
  /**
   * The probability that an object outlasts one scan period, inside some coverage and outside all.
   */
  private static final double SURVIVAL = 0.99;

  private static final double SURVIVAL_OUTSIDE = 0.7;

  /** A fast sensor does not shorten an object's life, so its tracks outlast more misses. */
  private static final double MIN_MEAN_LIFE_SECONDS = 60;

  private final List<CoverageArea> allCoverages = new ArrayList<>();
  private final long timeMicros;
  private final double survival;
  private final double survivalOutside;

  Survival(SceneState scene, long timeMicros) {
    this.timeMicros = timeMicros;
    for (SensorState other : scene.sensors) {
      if (other != null && other.hasScanned()) {
        allCoverages.add(other.coverage(scene.plane()));
      }
    }
    double period = scene.periodSeconds();
    double periods = period > 0 ? Math.max(0, timeMicros - scene.scanMicros) / 1e6 / period : 0;
    survival = StrictMath.pow(Math.max(SURVIVAL, 1 - period / MIN_MEAN_LIFE_SECONDS), periods);
    survivalOutside = StrictMath.pow(SURVIVAL_OUTSIDE, periods);
  }

  /** The probability that a track's object has neither ended nor left since the last scan. */
  double of(SceneTrack track, PlaneGaussian predicted) {
    if (track.label != null && track.label.isCurrent(timeMicros)) {
      return 1;
    }
    double inside = 0;
    for (int i = 0; i < allCoverages.size() && inside < 1; i++) {
      inside = Math.max(inside, allCoverages.get(i).share(predicted));
    }
    return inside * survival + (1 - inside) * survivalOutside;
  }
}
