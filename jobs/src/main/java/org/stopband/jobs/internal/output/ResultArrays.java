package org.stopband.jobs.internal.output;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.files.internal.array.NdArray;

/**
 * A result as named arrays, for NumPy. The names are the paths of its JSON, such as
 * infidelity.total.
 */
public final class ResultArrays {
  private final Map<String, Object> arrays = new LinkedHashMap<>();

  private ResultArrays() {}

  public static Map<String, Object> of(Map<String, Object> result) {
    var flattened = new ResultArrays();
    result.forEach(flattened::add);
    return flattened.arrays;
  }

  private void add(String path, Object value) {
    List<Integer> shape = shape(value instanceof ComplexArray complex ? complex.real() : value);
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, item) -> add(path + "." + escaped(key.toString(), "%./\\"), item));
    } else if (value instanceof Json.Rows rows) {
      arrays.putAll(rows.arrays());
    } else if (value instanceof Optional) {
      arrays.put(path, Double.POSITIVE_INFINITY);
    } else if (shape != null && !(value instanceof Number)) {
      int[] lengths = shape.stream().mapToInt(length -> length).toArray();
      arrays.put(
          path,
          value instanceof ComplexArray complex
              ? new NdArray(lengths, numbers(complex.real()), numbers(complex.imaginary()))
              : new NdArray(lengths, numbers(value), null));
    } else if (items(value) != null && !isText(value)) {
      List<?> items = Objects.requireNonNull(items(value));
      for (int k = 0; k < items.size(); k++) {
        add(path + "." + k, items.get(k));
      }
    } else {
      arrays.put(path, value);
    }
  }

  /** A user's name must not pass for a path, here or when the archive is unpacked. */
  public static String escaped(String name, String reserved) {
    var text = new StringBuilder();
    name.chars()
        .forEach(
            letter ->
                text.append(
                    letter < ' ' || reserved.indexOf(letter) >= 0
                        ? String.format(Locale.ROOT, "%%%02X", letter)
                        : (char) letter));
    return text.toString();
  }

  private static boolean isText(Object value) {
    return value instanceof List<?> list && list.stream().allMatch(String.class::isInstance);
  }

  private static @Nullable List<?> items(Object value) {
    return value instanceof double[][] rows
        ? Arrays.asList(rows)
        : value instanceof List<?> list ? list : null;
  }

  /** Null unless the value is a number or a rectangular block of numbers. */
  private static @Nullable List<Integer> shape(Object value) {
    if (value instanceof Number || value instanceof Optional) {
      return List.of();
    }
    if (value instanceof double[] numbers) {
      return List.of(numbers.length);
    }
    List<?> items = items(value);
    if (items == null) {
      return null;
    }
    List<Integer> inner = items.isEmpty() ? List.of() : shape(items.get(0));
    return inner != null && items.stream().skip(1).allMatch(item -> inner.equals(shape(item)))
        ? Stream.concat(Stream.of(items.size()), inner.stream()).toList()
        : null;
  }

  private static double[] numbers(Object block) {
    if (block instanceof double[] numbers) {
      return numbers;
    }
    List<?> items = items(block);
    return items == null
        ? new double[] {
          block instanceof Number number ? number.doubleValue() : Double.POSITIVE_INFINITY
        }
        : items.stream().flatMapToDouble(item -> Arrays.stream(numbers(item))).toArray();
  }
}
