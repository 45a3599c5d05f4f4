package org.stopband.jobs.internal.yaml;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.Spelling;

/** A node, and the place that an error about it names: file, line and key path. */
public final class Entry {
  private static final int LONGEST_QUOTE = 120;

  private final Path file;
  private final Node node;
  private final int line;
  private final @Nullable Entry parent;

  /** The key under the parent, or null for the item at {@link #index}. */
  private final @Nullable String key;

  private final int index;

  Entry(Path file, Node root) {
    this(file, root, root.line(), null, null, 0);
  }

  private Entry(
      Path file, Node node, int line, @Nullable Entry parent, @Nullable String key, int index) {
    this.file = file;
    this.node = node;
    this.line = line;
    this.parent = parent;
    this.key = key;
    this.index = index;
  }

  public Path file() {
    return file;
  }

  public Node node() {
    return node;
  }

  public int line() {
    return line;
  }

  /** Another value in the same place. */
  public Entry with(Node other) {
    return new Entry(file, other, line, parent, key, index);
  }

  public boolean isMapping() {
    return node instanceof Node.Mapping;
  }

  public boolean isList() {
    return node instanceof Node.Items;
  }

  /** The text of a scalar. An error says that it should be {@code expected}. */
  public String text(String expected) {
    if (node instanceof Node.Scalar scalar && !scalar.text().isBlank()) {
      return scalar.text();
    }
    throw mismatch(expected);
  }

  /** The text, which must be one of these. */
  public String choice(String... choices) {
    return choice(List.of(choices));
  }

  public String choice(List<String> choices) {
    String expected = "one of " + String.join(", ", choices);
    if (!choices.contains(text(expected))) {
      throw mismatch(expected);
    }
    return text(expected);
  }

  /** The choice under a key. Without the key it is the first. */
  public String option(String name, String... choices) {
    return get(name).map(given -> given.choice(choices)).orElse(choices[0]);
  }

  /** The constant whose {@link #word} is the text. */
  public <E extends Enum<E>> E choice(Class<E> kind) {
    List<String> words = Arrays.stream(kind.getEnumConstants()).map(Entry::word).toList();
    return kind.getEnumConstants()[words.indexOf(choice(words))];
  }

  /** A constant as jobs and results spell it, such as goal-reached. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The text, which must be the name of one of these. */
  public String known(String kind, Collection<String> names) {
    String name = text("the name of a " + kind);
    if (!names.contains(name)) {
      throw error(unknown(kind, name, names));
    }
    return name;
  }

  public boolean flag() {
    if (!text("true or false").matches("true|True|TRUE|false|False|FALSE")) {
      throw mismatch("true or false");
    }
    return Boolean.parseBoolean(text("true or false"));
  }

  /** Which of these keys the mapping has, if any. They exclude each other. */
  public Optional<String> oneAtMost(List<String> keys) {
    List<String> given = keys.stream().filter(fields()::containsKey).toList();
    if (given.size() > 1) {
      throw error("give either " + given.get(0) + " or " + given.get(1) + ", not both");
    }
    return given.stream().findFirst();
  }

  /** The items of a list, each made when it is asked for. */
  public List<Entry> items(String expected) {
    if (!(node instanceof Node.Items list)) {
      throw mismatch(expected);
    }
    return new AbstractList<>() {
      @Override
      public Entry get(int position) {
        Node item = list.items().get(position);
        return new Entry(file, item, item.line(), Entry.this, null, position);
      }

      @Override
      public int size() {
        return list.items().size();
      }
    };
  }

  /** The items of a list, the values of a mapping, or nothing. */
  public Collection<Entry> children() {
    return isList() ? items("a list") : isMapping() ? named().values() : List.of();
  }

  /** The entries of a mapping whose keys are the user's own names. */
  public Map<String, Entry> named() {
    Map<String, Entry> entries = new LinkedHashMap<>();
    fields().keySet().forEach(name -> entries.put(name, require(name)));
    return entries;
  }

  /** {@link #named()} of the mapping under a key, or nothing if the key is absent. */
  public Map<String, Entry> named(String name) {
    return get(name).map(Entry::named).orElse(Map.of());
  }

  /** Checks that this is a mapping with no other keys than these. */
  public Entry allowing(String... keys) {
    return allowing(List.of(), keys);
  }

  public Entry allowing(List<String> some, String... more) {
    List<String> keys = Stream.concat(some.stream(), Stream.of(more)).toList();
    if (!isMapping()) {
      throw mismatch("a mapping with the keys " + String.join(", ", keys));
    }
    for (String given : fields().keySet()) {
      if (!keys.contains(given)) {
        throw require(given)
            .error(
                given.contains(")")
                    ? "a comma ended the expression before this; inside {…} and […], quote an expression that has one"
                    : given.matches("[0-9]+(?:[eE].*| ?\\p{L}+)?")
                        ? "a comma ended the number before this; write decimals with a point, as in 0.5"
                        : unknown("key", given, keys));
      }
    }
    return this;
  }

  /** Says that a name is not among the known ones, and which it may have been. */
  public static String unknown(String kind, String name, Collection<String> known) {
    String nearest = Spelling.nearest(name, known);
    return "unknown "
        + kind
        + " '"
        + shortened(name)
        + "'; "
        + (nearest == null ? "" : "did you mean '" + nearest + "'? ")
        + (known.isEmpty() ? "there are none" : "known here: " + String.join(", ", known));
  }

  public Optional<Entry> get(String name) {
    return Optional.ofNullable(fields().get(name))
        .map(field -> new Entry(file, field.value(), field.line(), this, name, 0));
  }

  /** The value of a key, or an empty mapping in its place. */
  public Entry orEmpty(String name) {
    return get(name).orElseGet(() -> with(Node.of(Map.of())));
  }

  public boolean has(String name) {
    return fields().containsKey(name);
  }

  /** Throws if this mapping has the key. */
  public void refuse(String name, String problem) {
    if (has(name)) {
      throw require(name).error(problem);
    }
  }

  /** {@link #named(String)}, where each name must be one of these. */
  public Map<String, Entry> named(String name, String kind, Collection<String> names) {
    Map<String, Entry> entries = named(name);
    for (Map.Entry<String, Entry> entry : entries.entrySet()) {
      if (!names.contains(entry.getKey())) {
        throw entry.getValue().error(unknown(kind, entry.getKey(), names));
      }
    }
    return entries;
  }

  /** This mapping without a key. */
  public Entry without(String name) {
    if (!fields().containsKey(name)) {
      return this;
    }
    Map<String, Node.Field> rest = new LinkedHashMap<>(fields());
    rest.remove(name);
    return with(new Node.Mapping(node.line(), rest));
  }

  public Entry require(String name) {
    return get(name).orElseThrow(() -> error("the key '" + name + "' is missing"));
  }

  /** Runs library code, and lays what that refuses at this entry. */
  public <T> T attempt(Supplier<T> action) {
    try {
      return action.get();
    } catch (IllegalArgumentException refused) {
      throw error(String.valueOf(refused.getMessage()));
    }
  }

  public JobException error(String problem) {
    return error(file, line, path(), problem);
  }

  /** A sentence for a result's warnings. It names no file, so it is the same from any folder. */
  public String warning(String doubt) {
    return "At " + shortened(path()) + ", " + doubt + ".";
  }

  static JobException error(Path file, int line, String path, String problem) {
    return new JobException(
        file + ":" + line + ": " + (path.isEmpty() ? "" : shortened(path) + ": ") + problem);
  }

  /** The error for a value of the wrong kind. */
  public JobException mismatch(String expected) {
    String found = isList() ? "a list" : "a mapping";
    if (node instanceof Node.Scalar scalar) {
      found = scalar.text().isBlank() ? "no value" : "'" + shortened(scalar.text()) + "'";
    }
    return error("expected " + expected + ", but found " + found);
  }

  private Map<String, Node.Field> fields() {
    if (node instanceof Node.Mapping mapping) {
      return mapping.fields();
    }
    throw mismatch("a mapping of names to values");
  }

  private String path() {
    if (parent == null) {
      return "";
    }
    String above = parent.path();
    return key == null ? above + "[" + index + "]" : above.isEmpty() ? key : above + "." + key;
  }

  private static String shortened(String text) {
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "…";
  }
}
