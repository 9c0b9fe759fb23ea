package io.spoor.track;

import io.spoor.filter.Cloud;
import io.spoor.filter.GateResult;
import io.spoor.filter.GaussianState;
import io.spoor.filter.OdometryUpdate;
import io.spoor.filter.Posterior;
import io.spoor.filter.UpdateResult;
import io.spoor.geo.FrameKind;
import io.spoor.geo.Position;
import io.spoor.model.Observation;
import io.spoor.model.odometry.OdometryHistory;
import io.spoor.track.Estimate.Status;
import java.math.BigDecimal;
import java.util.List;

/**
 * One object's track. It decides what each observation means for it (a start, an update, an
 * outlier, a restart or a rejection), and has the particle filter do the arithmetic. Any thread may
 * use a track, but only one at a time.
 */
public final class Track {
  private final TrackFactory factory;
  private final String id;
  private final TrackState state;

  Track(TrackFactory factory, String id, TrackState state) {
    this.factory = factory;
    this.id = id;
    this.state = state;
  }

  /**
   * Takes the track's next observation. A bad one is rejected, and so is one on which a model
   * throws, which leaves the track as it was.
   */
  public Outcome accept(Observation observation) {
    Validation validation = factory.validate(observation);
    if (validation instanceof Validation.Failed failed) {
      return failed.cause();
    }
    long fingerprint = DuplicateFilter.fingerprint(observation);
    if (state.duplicates.contains(observation.timeMicros(), fingerprint)) {
      return new RejectCause(
          RejectReason.DUPLICATE, "The track already has this record; send it only once.");
    }
    TrackState.Snapshot before = state.snapshot();
    try {
      Outcome outcome = dispatch((Validation.Passed) validation);
      if (outcome instanceof Estimate estimate) {
        long window = state.timestamps.isUnsettled() ? Long.MAX_VALUE : factory.maxLatenessMicros();
        state.duplicates.add(
            observation.timeMicros(), fingerprint, state.cloud().timeMicros(), window);
        state.rebuilt &= estimate.status() == Status.OUTLIER;
      }
      return outcome;
    } catch (RuntimeException e) {
      state.restore(before);
      return factory.failures().report(e);
    }
  }

  private Outcome dispatch(Validation.Passed input) {
    if (isEmpty()) {
      return start(input, Status.STARTED);
    }
    long time = input.observation().timeMicros();
    long trackTime = state.cloud().timeMicros();
    if (!input.fitsFrameOf(state.cloud())) {
      if (time - trackTime > factory.timeoutMicros()) {
        return start(input, Status.STARTED);
      }
      boolean frameIsSettled = factory.spec().frame() == FrameKind.AUTO && state.inliers > 1;
      return frameIsSettled ? wrongFrame() : start(input, Status.RESTARTED);
    }
    state.timestamps.countArrival(time, trackTime);
    return switch (state.timestamps.decide(time, trackTime, state.inliers)) {
      case UPDATE -> update(input);
      case START -> start(input, Status.STARTED);
      case RESTART -> {
        if (!input.isOdometry()) {
          yield start(input, Status.RESTARTED);
        }
        // Odometry has no position to restart from, and often lags behind the other sensors.
        yield trackTime - time > factory.maxLatenessMicros()
            ? tooLate(trackTime - time)
            : update(input);
      }
      case TOO_LATE -> tooLate(trackTime - time);
      case UNDO_JUMP -> {
        GaussianState beforeJump = state.timestamps.undoJump(state.cloud());
        Cloud cloud = factory.particleFilter().cloudFrom(factory.seed(id, time), beforeJump);
        state.replaceCloud(cloud, Math.max(state.inliers, 2));
        yield update(input);
      }
    };
  }

  private Outcome start(Validation.Passed input, Status status) {
    if (input.isOdometry()) {
      state.earlyOdometry = state.earlyOdometry.with(OdometryHistory.Entry.of(input.observation()));
      return new RejectCause(
          RejectReason.BEFORE_FIRST_FIX,
          "There is no position to estimate yet; the odometry is kept for when another sensor gives one.");
    }
    if (input.startPosition() == null) {
      return new RejectCause(
          RejectReason.MISSING_FIELD,
          "A track's first record must give a position: lat and lon, x and y, or its sensor's.");
    }
    TrackHypothesis started = TrackHypothesis.start(factory, input);
    OdometryUpdate.continueFrom(state.earlyOdometry, started.cloud(), factory.motion());
    if (!isEmpty() && input.fitsFrameOf(state.cloud())) {
      state.timestamps.rememberJump(GaussianState.of(state.cloud()));
    } else {
      state.timestamps.forgetJump();
    }
    state.timestamps.countUpdate(0, false, started.cloud().frame());
    state.replaceCloud(started.cloud(), 1);
    return started.estimate(id, status);
  }

  private Estimate update(Validation.Passed input) {
    TrackHypothesis current = new TrackHypothesis(factory, state.cloud());
    long stepMicros = input.observation().timeMicros() - state.cloud().timeMicros();
    GaussianState beforeJump =
        state.timestamps.isJump(stepMicros) ? GaussianState.of(state.cloud()) : null;
    UpdateResult result = current.update(input);
    boolean outlier = result.gate() != GateResult.INLIER;
    boolean late = stepMicros < 0;
    if (result.gate() != GateResult.GATED_OUT) {
      if (beforeJump != null) {
        state.timestamps.rememberJump(beforeJump);
      }
      state.timestamps.countUpdate(stepMicros, outlier, result.summary().frame());
    }
    boolean couldStartTrack = !late && input.startPosition() != null;
    if (couldStartTrack) {
      state.lossDetector.add(input.observation(), outlier, result.logLikelihood());
    }
    if (!outlier) {
      state.inliers = Math.min(state.inliers + (late ? 0 : 1), TrackState.MAX_INLIERS);
      return current.estimate(
          id, state.rebuilt ? Status.RESTARTED : late ? Status.LATE : Status.UPDATED);
    }
    TrackHypothesis candidate =
        couldStartTrack
            ? state.lossDetector.reacquire(factory, state.inliers, result.summary())
            : null;
    if (candidate == null) {
      return current.estimate(id, Status.OUTLIER);
    }
    state.timestamps.forgetJump();
    state.replaceCloud(candidate.cloud(), TrackLossDetector.outliersNeeded(state.inliers));
    return candidate.estimate(id, Status.RESTARTED);
  }

  private static RejectCause tooLate(long ageMicros) {
    BigDecimal seconds = BigDecimal.valueOf(ageMicros / 1000, 3).stripTrailingZeros();
    return new RejectCause(
        RejectReason.TOO_LATE,
        "The record is %s s older than its track; send records in order or raise tracks.max-lateness."
            .formatted(seconds.toPlainString()));
  }

  private RejectCause wrongFrame() {
    return new RejectCause(
        RejectReason.WRONG_FRAME,
        state.cloud().isGeodetic()
            ? "This track is in the geodetic frame; give its positions as lat and lon."
            : "This track is in the local frame; give its positions as x and y.");
  }

  /** Whether every observation so far was rejected, so that there is no position. */
  public boolean isEmpty() {
    return state.isEmpty();
  }

  /** The posterior of a track that is not empty. Reading it changes nothing. */
  public Posterior posterior() {
    return Posterior.of(factory.particleFilter().atLatestTimestamp(state.cloud()));
  }

  /** The cloud of a track that is not empty, to be read and never changed. */
  public Cloud particles() {
    return state.cloud();
  }

  /** Equally likely draws of the position, for display. Leaves the track as it is. */
  public List<Position> cloud(int count) {
    return isEmpty() ? List.of() : DisplaySampler.of(posterior(), count);
  }

  /**
   * This track's instance of a component.
   *
   * @throws IllegalArgumentException if {@link TrackFactory#withComponent} did not add one
   */
  public <T extends TrackComponent> T component(Class<T> type) {
    for (TrackComponent component : state.components) {
      if (type.isInstance(component)) {
        return type.cast(component);
      }
    }
    throw new IllegalArgumentException("this track has no " + type.getName());
  }

  /** An independent copy, for another thread to read. */
  public Track copy() {
    return factory.restore(id, save());
  }

  /** The whole state, for {@link TrackFactory#restore}. It starts with its own format version. */
  public byte[] save() {
    return TrackFormat.write(state, factory);
  }
}
