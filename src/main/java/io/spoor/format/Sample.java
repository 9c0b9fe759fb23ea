package io.spoor.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/**
 * A file's first records, as evidence for choosing between columns.
 *
 * @param whole whether the file has no more
 */
record Sample(List<Cells> records, boolean whole) {
  /** What a Kafka record has to go by. */
  static final Sample NONE = new Sample(List.of(), false);

  /** A row counter may still repeat now and then, where a row was written twice. */
  private static final double NEARLY_ALL = 0.98;

  boolean isEmpty() {
    return records.isEmpty();
  }

  /** The values that are there. */
  List<String> values(String name) {
    List<String> values = new ArrayList<>();
    for (Cells record : records) {
      String value = record.get(name);
      if (!Numbers.isMissing(value)) {
        values.add(value);
      }
    }
    return values;
  }

  boolean repeats(String name) {
    List<String> values = values(name);
    return new HashSet<>(values).size() < NEARLY_ALL * values.size();
  }

  boolean agree(String one, String other) {
    return !isEmpty() && records.stream().allMatch(r -> r.get(one).equals(r.get(other)));
  }
}
