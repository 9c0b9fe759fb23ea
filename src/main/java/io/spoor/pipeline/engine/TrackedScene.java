package io.spoor.pipeline.engine;

import io.spoor.association.ScanView;
import io.spoor.association.Scene;
import io.spoor.association.SceneFactory;
import io.spoor.association.SceneListener;
import io.spoor.filter.Cloud;
import io.spoor.model.Observation;
import io.spoor.track.ObservationFormat;
import io.spoor.track.RejectCause;
import io.spoor.track.Track;
import io.spoor.track.TrackFactory;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The state of one scene, with the events and the smoother of each of its confirmed tracks. */
final class TrackedScene implements KeyedState {
  /** The first byte of a checkpoint. A single track's begins with its version, which is never 0. */
  private static final byte SCENE = 0;

  private final ByScene factory;
  private final Scene scene;

  /** By track id, and sorted, so that a restore keeps their order. */
  private final Map<String, TrackPostprocessor> postprocessors = new ConcurrentSkipListMap<>();

  /** How many tracks the metrics hold for this scene. The router counts one for every key. */
  private int counted = 1;

  private TrackedScene(ByScene factory, Scene scene) {
    this.factory = factory;
    this.scene = scene;
  }

  @Override
  public void accept(Observation observation, Outputs outputs) {
    RejectCause cause = scene.accept(observation, new Forwarder(outputs));
    if (cause != null) {
      outputs.reject(cause);
    }
    count(scene.trackCount());
  }

  private TrackPostprocessor postprocessorOf(String id) {
    return postprocessors.computeIfAbsent(
        id, unused -> TrackPostprocessor.inScene(factory.tracks, factory.extras));
  }

  private void count(int tracks) {
    if (tracks != counted) {
      factory.engine.countTracks().accept(tracks - counted);
      counted = tracks;
    }
  }

  @Override
  public void end(boolean timedOut, Outputs outputs) {
    scene.flush(new Forwarder(outputs));
    postprocessors.values().forEach(track -> track.end(timedOut, outputs));
  }

  @Override
  public List<String> release() {
    count(1);
    return scene.trackIds();
  }

  @Override
  public @Nullable Track copyOf(String id) {
    return scene.copyOf(id);
  }

  @Override
  public byte[] save() {
    byte[] saved = scene.save();
    int bytes = 1 + 2 * Integer.BYTES + saved.length;
    for (var track : postprocessors.entrySet()) {
      bytes += ObservationFormat.maxBytes(track.getKey()) + track.getValue().maxBytes();
    }
    ByteBuffer out = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    out.put(SCENE).put(saved).putInt(postprocessors.size());
    postprocessors.forEach((id, track) -> track.write(ObservationFormat.writeText(out, id)));
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Passes on what the scene gives during one call. */
  private final class Forwarder implements SceneListener {
    private final Outputs outputs;

    Forwarder(Outputs outputs) {
      this.outputs = outputs;
    }

    @Override
    public void estimates(List<Step> steps) {
      DeferredOutputs[] deferred = new DeferredOutputs[steps.size()];
      factory.scenes.loop().forEach(deferred.length, i -> deferred[i] = outputsOf(steps.get(i)));
      for (DeferredOutputs track : deferred) {
        track.publish();
      }
    }

    private DeferredOutputs outputsOf(Step step) {
      DeferredOutputs deferred = new DeferredOutputs(outputs);
      deferred.estimate(step.estimate());
      if (!factory.extras.isEmpty()) {
        TrackPostprocessor track = postprocessorOf(step.estimate().id());
        Cloud before = step.before();
        if (before != null) {
          track.beforeUpdate(before);
        }
        track.accept(step.estimate(), step.after(), deferred);
      }
      return deferred;
    }

    @Override
    public void ended(String id, long timeMicros) {
      TrackPostprocessor track = postprocessors.remove(id);
      if (track != null) {
        track.endAt(timeMicros, outputs);
      }
      outputs.ended(id);
    }

    @Override
    public void scanned(Supplier<ScanView> view) {
      outputs.scanned(view);
    }
  }

  /** Keys observations by their scene, whose name is their id. */
  static final class ByScene implements Factory {
    private final TrackFactory tracks;
    private final ExtraOutputs extras;
    private final Engine engine;
    private final SceneFactory scenes;

    ByScene(TrackFactory tracks, ExtraOutputs extras) {
      this(tracks, extras, new Engine(Integer.MAX_VALUE, 1, change -> {}));
    }

    private ByScene(TrackFactory tracks, ExtraOutputs extras, Engine engine) {
      this.tracks = tracks;
      this.extras = extras;
      this.engine = engine;
      scenes = new SceneFactory(tracks, engine.maxTracks(), engine.threads() > 1);
    }

    @Override
    public Factory in(Engine other) {
      return new ByScene(tracks, extras, other);
    }

    @Override
    public String keyOf(Observation observation) {
      return observation.id();
    }

    @Override
    public String keyOfTrack(String id) {
      return Scene.nameIn(id);
    }

    @Override
    public @Nullable RejectCause rejectAsFirst(Observation observation) {
      return scenes.rejectCause(observation);
    }

    @Override
    public KeyedState create(String name) {
      return new TrackedScene(this, scenes.newScene(name));
    }

    @Override
    public KeyedState restore(String name, byte[] saved, boolean reconfigured) {
      if (saved.length == 0) {
        return create(name);
      }
      ByteBuffer in = ByteBuffer.wrap(saved).order(ByteOrder.LITTLE_ENDIAN);
      if (in.get() != SCENE) {
        throw new IllegalArgumentException("it is a track from before any sensor was anonymous");
      }
      try {
        TrackedScene restored = new TrackedScene(this, scenes.restore(name, in));
        for (int left = extras.isEmpty() ? 0 : in.getInt(); left > 0; left--) {
          restored.postprocessorOf(ObservationFormat.readText(in)).read(in);
        }
        return restored;
      } catch (BufferUnderflowException e) {
        throw new IllegalArgumentException("the stored scene ends early", e);
      }
    }
  }
}
