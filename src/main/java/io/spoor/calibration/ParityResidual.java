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
final class ParityResidual {
  /** This share of its trace is added to M's diagonal, for directions that no source measures. */
  private static final double RIDGE = 1e-4;

  /** The fit must leave at least this share of the variance of the source's own error. */
  private static final double MIN_REDUNDANCY = 0.05;

  // The upper triangle of M.
  private double xx;
  private double xy;
  private double xz;
  private double yy;
  private double yz;
  private double zz;

  // The sum of h r.
  private double x;
  private double y;
  private double z;

  void add(Residual r) {
    double hx = r.hx();
    double hy = r.hy();
    double hz = r.hz();
    xx += hx * hx;
    xy += hx * hy;
    xz += hx * hz;
    yy += hy * hy;
    yz += hy * hz;
    zz += hz * hz;
    x += hx * r.value();
    y += hy * r.value();
    z += hz * r.value();
  }

  /**
   * The parity residual of one that was added. It is NaN if the others are too few to check it,
   * since the fit then explains it whatever its cause.
   */
  double of(Residual r) {
    // With M = L D L', a product a' inverse(M) b is the sum of a_k b_k / D_k after solving by L.
    double ridge = RIDGE * (xx + yy + zz);
    double overD0 = 1 / (xx + ridge);
    double l10 = xy * overD0;
    double l20 = xz * overD0;
    double overD1 = 1 / (yy + ridge - l10 * xy);
    double l21 = (yz - l10 * xz) * overD1;
    double overD2 = 1 / (zz + ridge - l20 * xz - l21 * (yz - l10 * xz));
    double h0 = r.hx();
    double h1 = r.hy() - l10 * h0;
    double h2 = r.hz() - l20 * h0 - l21 * h1;
    double s1 = y - l10 * x;
    double s2 = z - l20 * x - l21 * s1;
    double redundancy = 1 - (h0 * h0 * overD0 + h1 * h1 * overD1 + h2 * h2 * overD2);
    double explained = h0 * x * overD0 + h1 * s1 * overD1 + h2 * s2 * overD2;
    return redundancy > MIN_REDUNDANCY ? r.value() - explained : Double.NaN;
  }
}
