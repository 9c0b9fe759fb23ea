package io.spoor.analysis.risk;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Draws a course, a pull and the noise. A mirror image shares the first two, the dearer part. */
abstract class CourseTrial implements Trial {
  /** A draw that misses counts for nothing, so its weight is not worked out. */
  static final Draw MISS = new Draw(0, false);

  final Course course;
  final Pulls pulls;
  final UniformRandomProvider random;
  private final Picker picker;
  private final ContinuousSampler normal;
  private final double[] noise;
  private int pull;
  private long work;

  CourseTrial(
      Course course, Picker picker, List<Aim> aims, int noiseLength, UniformRandomProvider random) {
    this.course = course;
    this.picker = picker;
    this.random = random;
    pulls = new Pulls(aims);
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    noise = new double[noiseLength];
  }

  @Override
  public final Draw draw(int block) {
    course.draw(picker.particle(block));
    pulls.fit(course);
    pull = pulls.choose(random);
    for (int i = 0; i < noise.length; i++) {
      noise[i] = normal.sample();
    }
    return counted();
  }

  @Override
  public final Draw mirror(int block) {
    for (int i = 0; i < noise.length; i++) {
      noise[i] = -noise[i];
    }
    return counted();
  }

  private Draw counted() {
    work += course.steps.count + pulls.count() / 4;
    return follow(noise, pull);
  }

  /** The future that this noise and pull make; -1 is no pull. Leaves the noise as it is. */
  abstract Draw follow(double[] standardNoise, int pullIndex);

  /** A hit whose proposal was so many times as dense as the course's own Gaussian. */
  final Draw hit(double ratio) {
    return new Draw(course.logWeight() - Math.log(ratio), true);
  }

  @Override
  public long work() {
    return work;
  }
}
