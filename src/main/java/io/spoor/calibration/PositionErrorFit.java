package io.spoor.calibration;

/**
 * The part of a residual that no error of the position explains (Sturza 1988). A filter that lags
 * behind a manoeuvre has an error e that lasts, so each residual r has a lasting part h' e although
 * the sensors' errors are independent. The least-squares fit of e to several sources removes it:
 *
 * <pre>
 * M = sum h h'     e = inverse(M) sum h r     parity residual = r - h' e
 * </pre>
 */
final class PositionErrorFit {
  /** This share of its trace is added to M's diagonal, for directions that no source measures. */
  private static final double RIDGE = 1e-4;

  /** The fit must leave at least this share of the variance of the source's own error. */
  private static final double MIN_REDUNDANCY = 0.05;

  private PositionErrorFit() {}

  /**
   * The parity residual of one of the sources, among those that were heard within so many
   * microseconds of it. It is NaN if the others are too few to check it, since the fit then
   * explains it whatever its cause.
   */
  static double parityResidual(ErrorSource of, ErrorSource[] sources, long windowMicros) {
    double xx = 0, xy = 0, xz = 0, yy = 0, yz = 0, zz = 0; // The upper triangle of M.
    double x = 0, y = 0, z = 0; // The sum of h r.
    for (ErrorSource source : sources) {
      if (Math.abs(source.timeMicros() - of.timeMicros()) <= windowMicros && source.hasResidual()) {
        double hx = source.hx();
        double hy = source.hy();
        double hz = source.hz();
        xx += hx * hx;
        xy += hx * hy;
        xz += hx * hz;
        yy += hy * hy;
        yz += hy * hz;
        zz += hz * hz;
        x += hx * source.residual();
        y += hy * source.residual();
        z += hz * source.residual();
      }
    }
    double ridge = RIDGE * (xx + yy + zz);
    xx += ridge;
    yy += ridge;
    zz += ridge;
    // By Cramer's rule, inverse(M) h = g / determinant.
    double cxx = yy * zz - yz * yz;
    double cxy = xz * yz - xy * zz;
    double cxz = xy * yz - xz * yy;
    double cyz = xy * xz - xx * yz;
    double determinant = xx * cxx + xy * cxy + xz * cxz;
    double gx = cxx * of.hx() + cxy * of.hy() + cxz * of.hz();
    double gy = cxy * of.hx() + (xx * zz - xz * xz) * of.hy() + cyz * of.hz();
    double gz = cxz * of.hx() + cyz * of.hy() + (xx * yy - xy * xy) * of.hz();
    double leverage = gx * of.hx() + gy * of.hy() + gz * of.hz();
    return leverage < (1 - MIN_REDUNDANCY) * determinant
        ? of.residual() - (gx * x + gy * y + gz * z) / determinant
        : Double.NaN;
  }
}
