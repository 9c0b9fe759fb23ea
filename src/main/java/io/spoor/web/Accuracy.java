package io.spoor.web;

import io.spoor.model.Place;
import io.spoor.track.Estimate;
import java.util.Optional;

/**
 * How far from a simulation's truth the recent position fixes were, and the estimates made from
 * them. Both are root mean squares, in metres.
 */
public record Accuracy(double estimates, double readings) {
  static Optional<Accuracy> of(Board board, Scene scene) {
    if (scene == Scene.NONE) {
      return Optional.empty();
    }
    double estimates = 0;
    double readings = 0;
    int count = 0;
    for (Mark mark : board.all()) {
      for (Mark.Moment moment : mark.history()) {
        Estimate estimate = moment.estimate();
        Place truth = scene.truth(mark.id(), estimate.timeMicros());
        if (truth != null && moment.reading().isFix()) {
          estimates += Math.pow(Rows.distance(truth, estimate.x(), estimate.y()), 2);
          readings += Math.pow(Rows.distance(truth, moment.reading().x(), moment.reading().y()), 2);
          count++;
        }
      }
    }
    return count == 0
        ? Optional.empty()
        : Optional.of(new Accuracy(Math.sqrt(estimates / count), Math.sqrt(readings / count)));
  }
}
