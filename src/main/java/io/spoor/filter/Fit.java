package io.spoor.filter;

/** How well a reading agreed with the prediction. */
public enum Fit {
  GOOD,
  /** Best explained as a gross error, though some particles may have followed it. */
  DOUBTFUL,
  /** Beyond anything that the models allow. The cloud is left exactly as it was. */
  WILD;

  /** A miss of this many square sigmas has a chance of 2e-9 for a Gaussian fix, 4e-8 in 4-D. */
  static final double GATE = 40;
}
