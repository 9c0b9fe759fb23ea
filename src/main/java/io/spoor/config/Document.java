package io.spoor.config;

import io.spoor.format.DecodingReader;
import io.spoor.format.Text;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The configuration as the user wrote it, with {@code ${NAME}} unexpanded. Immutable. */
public final class Document {
  private static final String OVERRIDE = "--set";

  /** Below these, a dot is part of the key. */
  private static final List<String> FLAT =
      List.of("kafka.properties.", "input.fields.", "input.units.");

  private static final Set<String> POSITION_SIGMAS = Set.of("position", "speed", "course");

  private final Value root;
  private final Path directory;

  private Document(Value root, Path directory) {
    this.root = root;
    this.directory = directory;
  }

  /** Reads a file, if there is one, and applies each {@code path.to.key=value}. */
  public static Document load(@Nullable Path file, List<String> overrides) {
    if (file == null) {
      return of(new Value.Nothing(OVERRIDE), Path.of(""), overrides);
    }
    try {
      String text = DecodingReader.readString(file, Yaml.MAX_CHARS);
      return of(Yaml.parse(text, file.toString(), true), directoryOf(file), overrides);
    } catch (IOException e) {
      throw new ConfigException("cannot read " + file + ": " + Text.reason(e));
    }
  }

  /** As {@link #load}, from YAML text. */
  public static Document parse(String yaml, String... overrides) {
    return of(Yaml.parse(yaml, "configuration", true), Path.of(""), List.of(overrides));
  }

  private static Document of(Value root, Path directory, List<String> overrides) {
    if (root instanceof Value.Scalar || root instanceof Value.Items) {
      throw new ConfigException(root.where() + ": expected keys, such as \"motion: {q: 1}\"");
    }
    Document document = new Document(root, directory.toAbsolutePath());
    for (String override : overrides) {
      document = document.override(override);
    }
    return document;
  }

  private Document override(String assignment) {
    int equals = assignment.indexOf('=');
    if (equals <= 0) {
      throw new ConfigException("--set takes path.to.key=value, such as --set motion.q=0.3");
    }
    String key = assignment.substring(0, equals).strip();
    String text = assignment.substring(equals + 1).strip();
    boolean flat = FLAT.stream().anyMatch(key::startsWith);
    List<String> path = List.of(key.split("\\.", flat ? 3 : Yaml.MAX_NESTING));
    // Anything else is taken as typed, so that passwords and patterns need no YAML quoting.
    boolean structured = !flat && !key.startsWith("http.") && text.matches("(?s)[{\\[].*");
    Value value = structured ? Yaml.parse(text, OVERRIDE, false) : new Value.Scalar(text, OVERRIDE);
    // A path on the command line is relative to where the command runs.
    return new Document(put(root, path, rebase(value, key, Path.of(""), directory)), directory);
  }

  /** This document with one value changed or added, such as {@code [motion, q]} to "0.3". */
  public Document with(List<String> path, String value) {
    return new Document(put(root, path, new Value.Scalar(value, OVERRIDE)), directory);
  }

  private static Value put(@Nullable Value old, List<String> path, Value value) {
    if (path.isEmpty()) {
      return value;
    }
    Map<String, Value> entries = new LinkedHashMap<>();
    if (old instanceof Value.Table table) {
      entries.putAll(table.entries());
    }
    String key = path.get(0);
    Value child = entries.get(key);
    List<String> rest = path.subList(1, path.size());
    // A position sensor's "sigma: 5" is short for "sigma: {position: 5}": neither form may wipe
    // out what the other said.
    if (key.equals("sigma") && value instanceof Value.Scalar) {
      if (child instanceof Value.Scalar && rest.stream().anyMatch(POSITION_SIGMAS::contains)) {
        child = new Value.Table(Map.of("position", child), child.where());
      } else if (rest.isEmpty()
          && child instanceof Value.Table sigma
          && POSITION_SIGMAS.containsAll(sigma.entries().keySet())) {
        rest = List.of("position");
      }
    }
    entries.put(key, put(child, rest, value));
    return new Value.Table(entries, old instanceof Value.Table ? old.where() : OVERRIDE);
  }

  /** Whether the user named any sensor; if not, the settings have the default one. */
  public boolean namesSensors() {
    return !Section.root(root, System::getenv).get("sensors").keys().isEmpty();
  }

  /**
   * Expands {@code ${NAME}} and checks every key.
   *
   * @throws ConfigException if the settings cannot be used
   */
  public Settings settings() {
    return settings(System::getenv);
  }

  Settings settings(UnaryOperator<@Nullable String> environment) {
    return SettingsReader.read(Section.root(root, environment), directory);
  }

  /** YAML that gives the same settings when it is saved as {@code destination}; no comments. */
  public String toYaml(Path destination) {
    return root instanceof Value.Nothing
        ? "{}\n"
        : Yaml.write(rebase(root, "", directory, directoryOf(destination)));
  }

  /** Rewrites the zones' relative paths so that they name the same files from elsewhere. */
  private static Value rebase(Value value, String key, Path from, Path to) {
    if (value instanceof Value.Table table && (key.isEmpty() || key.startsWith("zones"))) {
      Map<String, Value> entries = new LinkedHashMap<>(table.entries());
      entries.replaceAll(
          (name, child) -> rebase(child, key.isEmpty() ? name : key + "." + name, from, to));
      return new Value.Table(entries, table.where());
    }
    if (value instanceof Value.Scalar file
        && key.startsWith("zones.")
        && key.endsWith(".geojson")
        && !file.text().startsWith("${")
        && !from.toAbsolutePath().equals(to)) {
      try {
        return new Value.Scalar(
            from.toAbsolutePath().resolve(file.text()).toString(), file.where());
      } catch (InvalidPathException reportedWhenRead) {
        return value;
      }
    }
    return value;
  }

  private static Path directoryOf(Path file) {
    Path parent = file.toAbsolutePath().getParent();
    return parent == null ? file : parent;
  }
}
