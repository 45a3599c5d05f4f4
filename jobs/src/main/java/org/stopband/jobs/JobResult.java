package org.stopband.jobs;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stopband.files.internal.array.NdArray;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.ResultArrays;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.plotting.Figure;

/**
 * What a {@link JobCommand} found. A value is named by its path in result.json, such as {@code
 * infidelity.total} or {@code propagator.re}, with the escapes of result.npz; JSON's null is
 * infinity. An unknown name, or one of another kind, is an {@link IllegalArgumentException}.
 * Numbers are in the job's units. Immutable, and safe to share between threads.
 */
public final class JobResult {
  private final String summary;
  private final List<String> warnings;
  private final Map<String, Object> values = new LinkedHashMap<>();
  private final Map<String, Supplier<Figure>> figures = new LinkedHashMap<>();

  JobResult(Outcome outcome, List<String> furtherWarnings) {
    summary = outcome.summary();
    warnings = Stream.concat(outcome.warnings.stream(), furtherWarnings.stream()).toList();
    ResultArrays.of(outcome.result()).forEach(this::add);
    outcome.plots().forEach(plot -> figures.put(plot.name(), plot.figure()));
  }

  private void add(String name, Object value) {
    if (value instanceof NdArray array && array.im != null) {
      values.put(name + ".re", new NdArray(array.shape, array.re, null));
      values.put(name + ".im", new NdArray(array.shape, array.im, null));
    } else if (value instanceof Number number) {
      values.put(name, new NdArray(new int[0], new double[] {number.doubleValue()}, null));
    } else {
      values.put(name, value);
    }
  }

  /** The names of all values. */
  public List<String> names() {
    return List.copyOf(values.keySet());
  }

  /** A single number, such as {@code total_error}. */
  public double number(String name) {
    if (array(name).shape.length > 0) {
      throw new IllegalArgumentException(
          "'%s' is an array of shape %s; ask for its values"
              .formatted(name, Arrays.toString(shape(name))));
    }
    return array(name).re[0];
  }

  /** An array, such as {@code amplitude.x}, with its last index fastest. */
  public double[] values(String name) {
    return array(name).re.clone();
  }

  /** The length of each index of an array. A single number has none. */
  public int[] shape(String name) {
    return array(name).shape.clone();
  }

  /** A word such as {@code stop}, or a list of them such as {@code basis}, one on each line. */
  public String text(String name) {
    Object value = find("value", name, values);
    if (value instanceof NdArray) {
      throw new IllegalArgumentException("'" + name + "' holds numbers, not text");
    }
    return value instanceof List<?> words
        ? words.stream().map(Object::toString).collect(Collectors.joining("\n"))
        : value.toString();
  }

  /** The names of the report's figures, in its order. */
  public List<String> figures() {
    return List.copyOf(figures.keySet());
  }

  /** One of the report's figures, such as {@code filter-function}. */
  public Figure figure(String name) {
    return find("figure", name, figures).get();
  }

  /** What to know before trusting the result. */
  public List<String> warnings() {
    return warnings;
  }

  /** The summary that the command line prints. */
  @Override
  public String toString() {
    return summary;
  }

  private NdArray array(String name) {
    if (find("value", name, values) instanceof NdArray array) {
      return array;
    }
    throw new IllegalArgumentException("'" + name + "' holds text, not numbers");
  }

  private static <T> T find(String kind, String name, Map<String, T> known) {
    T found = known.get(name);
    if (found == null) {
      throw new IllegalArgumentException(Entry.unknown(kind, name, known.keySet()));
    }
    return found;
  }
}
