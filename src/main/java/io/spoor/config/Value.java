package io.spoor.config;

import java.util.List;
import java.util.Map;

/** A node of the configuration. All scalars are text: the key decides what they mean. */
sealed interface Value {
  /** Where it was written, such as {@code tracker.yaml, line 3} or {@code --set}. */
  String where();

  /** A key with nothing after it, which is as good as absent. */
  record Nothing(String where) implements Value {}

  record Scalar(String text, String where) implements Value {}

  record Items(List<Value> items, String where) implements Value {}

  /** Keys in the order written. */
  record Table(Map<String, Value> entries, String where) implements Value {}
}
