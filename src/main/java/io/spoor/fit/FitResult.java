package io.spoor.fit;

import io.spoor.config.ConfigDocument;
import io.spoor.fit.ParameterEstimate.Verdict;
import io.spoor.format.Text;
import io.spoor.report.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What a fit found, as a configuration, as text and as a page. */
public final class FitResult {
  private final List<ParameterEstimate> estimates;
  private final List<String> stageRemarks;
  private final LikelihoodFit.Result fit;
  private final LogLikelihoodGain gain;
  private final long observations;
  private final boolean cutShort;

  /**
   * Collects the results.
   *
   * @param observations the number in the whole file
   * @param cutShort whether the time limit stopped any of the work
   */
  FitResult(StageResult stages, LikelihoodFit.Result fit, long observations, boolean cutShort) {
    estimates = stages.estimates();
    stageRemarks = stages.remarks();
    gain = fit.gain();
    this.fit = fit;
    this.observations = observations;
    this.cutShort = cutShort;
  }

  List<ParameterEstimate> estimates() {
    return estimates;
  }

  LogLikelihoodGain gain() {
    return gain;
  }

  LikelihoodFit.Result fit() {
    return fit;
  }

  long observations() {
    return observations;
  }

  /** The configuration with the fitted values, and everything else as it was. */
  public ConfigDocument applyTo(ConfigDocument given) {
    ConfigDocument fitted = given;
    for (ParameterEstimate estimate : estimates) {
      if (estimate.changes()) {
        fitted = fitted.with(estimate.parameter().path(), estimate.text(estimate.value()));
      }
    }
    return fitted;
  }

  /** One self-contained HTML page, headed by what was fitted. */
  public String report(String subject) {
    return FitReport.html(this, subject);
  }

  /** The table and the remarks, for a terminal. */
  public String text() {
    List<List<String>> rows = table();
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        int column = i;
        int width = rows.stream().mapToInt(r -> r.get(column).length()).max().orElse(0);
        text.append(row.get(i))
            .append(i + 1 < row.size() ? " ".repeat(width + 2 - row.get(i).length()) : "\n");
      }
    }
    text.append(
        "\nScored %s of %s, in %s%s.\n"
            .formatted(
                NumberFormats.count(fit.scored()),
                NumberFormats.count(observations, "observation"),
                NumberFormats.count(fit.likelihood().segments().size(), "segment"),
                fit.thinning() > 1 ? " thinned to one in " + fit.thinning() : ""));
    text.append(
        gain.observations() == 0
            ? "There are too few observations to hold any out.\n"
            : "Gain in log-likelihood per observation, on %s held out: %s (standard error %s).\n"
                .formatted(
                    NumberFormats.count(gain.observations()),
                    gainText(),
                    NumberFormats.plain(gain.standardError(), 2)));
    remarks().forEach(remark -> text.append(remark).append('\n'));
    return text.toString();
  }

  String gainText() {
    return gain.observations() == 0
        ? "n/a"
        : String.format(Locale.ROOT, "%+.3f", gain.perObservation());
  }

  List<List<String>> table() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Parameter", "Given", "Median", "95% interval", "R-hat", "ESS", "Result"));
    for (ParameterEstimate estimate : estimates) {
      boolean estimated = !Double.isNaN(estimate.median());
      boolean drawn = estimate.draws().length > 0;
      rows.add(
          List.of(
              Text.oneLine(estimate.parameter().key()),
              estimate.parameter().givenText(),
              estimated ? estimate.text(estimate.median()) : "-",
              Double.isFinite(estimate.low())
                  ? estimate.text(estimate.low()) + " to " + estimate.text(estimate.high())
                  : "-",
              drawn ? String.format(Locale.ROOT, "%.2f", estimate.rHat()) : "-",
              drawn ? NumberFormats.count(Math.round(estimate.ess())) : "-",
              estimate.outcome()));
    }
    return rows;
  }

  List<String> remarks() {
    List<String> remarks = new ArrayList<>(stageRemarks);
    remark(remarks, Verdict.UNDETERMINED, "The data cannot determine %s: left as given.");
    remark(
        remarks,
        Verdict.APPROXIMATE,
        "The chains have not converged for %s: the best values found so far are written, and their intervals are rough.");
    remark(remarks, Verdict.NOT_CONVERGED, "Too little was learnt about %s: left as given.");
    remark(
        remarks,
        Verdict.NO_BETTER,
        "New values of %s do not clearly predict the observations better: left as given.");
    double power = fit.power();
    if (power < 1) {
      remarks.add(
          "The filter's estimate of the likelihood is noisy on these data, so it was raised to the power %s, which makes the intervals %s times as wide."
              .formatted(
                  NumberFormats.plain(power, 2), NumberFormats.plain(1 / Math.sqrt(power), 2)));
    }
    if (cutShort) {
      remarks.add(
          "The time limit cut the work short, so another run may differ. Raise --time-limit, or --fix some parameters.");
    }
    return remarks;
  }

  private void remark(List<String> remarks, Verdict verdict, String sentence) {
    List<String> keys =
        estimates.stream()
            .filter(estimate -> estimate.verdict() == verdict)
            .map(estimate -> Text.oneLine(estimate.parameter().key()))
            .toList();
    if (!keys.isEmpty()) {
      remarks.add(sentence.formatted(String.join(", ", keys)));
    }
  }
}
