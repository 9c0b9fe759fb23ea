package io.spoor.analysis.risk;

import io.spoor.track.zone.Boundary;
import io.spoor.track.zone.Shape;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Being in the zone at any time up to the horizon. A path with a velocity is smooth, and within a
 * step it strays from the straight line by about a thousandth of its spread; so that line is
 * tested.
 */
final class Passage extends CourseTrial {
  private final Shape.Interior zone;
  private final Boundary edge;
  private final Bridge bridge;
  private final double[] pulled;
  private final double[] x;
  private final double[] y;

  Passage(
      Course course,
      Picker picker,
      List<Aim> aims,
      Shape.Interior zone,
      Boundary edge,
      UniformRandomProvider random) {
    super(course, picker, aims, course.noiseLength(), random);
    this.zone = zone;
    this.edge = edge;
    bridge = new Bridge(zone, edge, random);
    pulled = new double[course.noiseLength()];
    x = new double[course.steps.count + 1];
    y = new double[course.steps.count + 1];
  }

  @Override
  Draw follow(double[] noise, int pull) {
    System.arraycopy(noise, 0, pulled, 0, pulled.length);
    if (pull >= 0) {
      pulls.pull(pull, course, pulled);
    }
    course.trace(pulled, x, y);
    if (!meetsZone()) {
      return MISS;
    }
    double ratio = pulls.unpulled();
    for (int i = 0; i < pulls.count(); i++) {
      if (pulls.share(i) > 0) {
        Aim aim = pulls.aim(i);
        ratio += pulls.share(i) * pulls.ratio(i, at(x, aim), at(y, aim));
      }
    }
    return hit(ratio);
  }

  private static double at(double[] path, Aim aim) {
    return (1 - aim.share()) * path[aim.step()] + aim.share() * path[aim.step() + 1];
  }

  private boolean meetsZone() {
    Steps steps = course.steps;
    boolean jagged = steps.size == 2;
    boolean met = zone.contains(x[0], y[0]);
    for (int k = 0; k < steps.count && !met; k++) {
      met =
          jagged
              ? bridge.meets(x[k], y[k], x[k + 1], y[k + 1], steps.intensity(k) * steps.seconds(k))
              : edge.isMet(x[k], y[k], x[k + 1], y[k + 1]);
    }
    return met;
  }

  @Override
  public long work() {
    return super.work() + edge.work() + bridge.work();
  }
}
