package io.spoor.analysis.risk;

import io.spoor.track.zone.Shape;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** Being in the zone at the horizon. Only the end point matters, so only that is drawn. */
final class Arrival extends CourseTrial {
  private static final double CLOSE_SHARE = 0.75;

  private final Shape.Interior zone;

  /** The deviation of the draws close around an aim. */
  private final double close;

  /**
   * Most pulled draws would miss a zone that is thin for the object's spread, so some are then made
   * within about {@code thickness} of the aim.
   */
  Arrival(
      Course course,
      Picker picker,
      List<Aim> aims,
      Shape.Interior zone,
      double thickness,
      UniformRandomProvider random) {
    super(course, picker, aims, 2, random);
    this.zone = zone;
    close = thickness;
  }

  @Override
  Draw follow(double[] noise, int pull) {
    Spot end = course.spot(course.steps.count).padded();
    double area = Math.sqrt(end.determinant());
    double closeShare = 4 * close * close < area ? CLOSE_SHARE : 0;
    double x = pull < 0 ? end.x() : pulls.aim(pull).x();
    double y = pull < 0 ? end.y() : pulls.aim(pull).y();
    if (pull >= 0 && random.nextDouble() < closeShare) {
      x += close * noise[0];
      y += close * noise[1];
    } else {
      double spreadX = Math.sqrt(end.xx());
      x += spreadX * noise[0];
      y += (end.xy() * noise[0] + area * noise[1]) / spreadX;
    }
    if (!zone.contains(x, y)) {
      return MISS;
    }
    double own = end.square(x, y);
    double ratio = pulls.unpulled();
    for (int i = 0; i < pulls.count(); i++) {
      if (pulls.share(i) > 0) {
        double dx = x - pulls.aim(i).x();
        double dy = y - pulls.aim(i).y();
        ratio += pulls.share(i) * (1 - closeShare) * Math.exp((own - end.dot(dx, dy, dx, dy)) / 2);
        if (closeShare > 0) {
          double near = Math.exp((own - (dx * dx + dy * dy) / (close * close)) / 2);
          ratio += pulls.share(i) * closeShare * near * area / (close * close);
        }
      }
    }
    return hit(ratio);
  }
}
