package org.stopband.files.internal.pulse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.TextFiles;

/**
 * A value in a JSON file, which knows its line and its path for messages. A list of numbers is held
 * as an array, with NaN for null.
 */
record JsonValue(Path file, int line, String path, Object content) {
  interface Step<T> {
    T get() throws FileFormatException;
  }

  static JsonValue read(Path file) throws IOException {
    return JsonDocument.read(
        file, TextFiles.read(file), new JsonFactory(), json -> parse(file, "", json));
  }

  private static JsonValue parse(Path file, String path, JsonParser json) throws IOException {
    int line = json.currentTokenLocation().getLineNr();
    Object content =
        switch (json.currentToken()) {
          case START_OBJECT -> fields(file, path, json);
          case START_ARRAY -> list(file, path, json);
          case VALUE_STRING -> json.getText();
          case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getNumberValue();
          default -> json.currentToken();
        };
    return new JsonValue(file, line, path, content);
  }

  private static Map<String, JsonValue> fields(Path file, String path, JsonParser json)
      throws IOException {
    Map<String, JsonValue> fields = new LinkedHashMap<>();
    while (json.nextToken() != JsonToken.END_OBJECT) {
      String key = json.currentName();
      json.nextToken();
      fields.put(key, parse(file, path.isEmpty() ? key : path + "." + key, json));
    }
    return fields;
  }

  private static Object list(Path file, String path, JsonParser json) throws IOException {
    DoubleStream.Builder numbers = DoubleStream.builder();
    List<JsonValue> items = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (json.currentToken().isNumeric()) {
        numbers.add(json.getDoubleValue());
      } else if (json.currentToken() == JsonToken.VALUE_NULL) {
        numbers.add(Double.NaN);
      } else {
        items.add(parse(file, path + "[" + items.size() + "]", json));
      }
    }
    double[] values = numbers.build().toArray();
    if (values.length > 0 && !items.isEmpty()) {
      throw items.get(0).error("expected a number, as in the rest of the list");
    }
    return items.isEmpty() ? values : items;
  }

  FileFormatException error(String problem) {
    return new FileFormatException(file, line, path.isEmpty() ? problem : path + ": " + problem);
  }

  /** Reports here what the library refuses. */
  <T> T checked(Step<T> step) throws FileFormatException {
    try {
      return step.get();
    } catch (IllegalArgumentException refused) {
      throw error(String.valueOf(refused.getMessage()));
    }
  }

  boolean has(String key) {
    return content instanceof Map<?, ?> fields && fields.containsKey(key);
  }

  JsonValue get(String key) throws FileFormatException {
    if (content instanceof Map<?, ?> fields && fields.get(key) instanceof JsonValue value) {
      return value;
    }
    throw error("expected an object with the key '" + key + "'");
  }

  List<String> keys() throws FileFormatException {
    if (content instanceof Map<?, ?> fields) {
      return fields.keySet().stream().map(String.class::cast).toList();
    }
    throw error("expected an object");
  }

  void allow(String... known) throws FileFormatException {
    for (String key : keys()) {
      if (!Arrays.asList(known).contains(key)) {
        throw get(key).error("unknown key; expected one of " + Arrays.toString(known));
      }
    }
  }

  String text() throws FileFormatException {
    if (content instanceof String text) {
      return text;
    }
    throw error("expected text");
  }

  long whole(long least, long most) throws FileFormatException {
    if (content instanceof Number number
        && number.doubleValue() == (double) number.longValue()
        && number.longValue() >= least
        && number.longValue() <= most) {
      return number.longValue();
    }
    throw error("expected a whole number from " + least + " to " + most);
  }

  /** The item that this index names. */
  <T> T among(List<T> items) throws FileFormatException {
    return items.get((int) whole(0, items.size() - 1));
  }

  int length() throws FileFormatException {
    return content instanceof double[] numbers ? numbers.length : items().size();
  }

  JsonValue ofLength(int expected) throws FileFormatException {
    if (length() != expected) {
      throw error("expected " + expected + " entries, but there are " + length());
    }
    return this;
  }

  List<JsonValue> items() throws FileFormatException {
    if (content instanceof double[] numbers) {
      return IntStream.range(0, numbers.length)
          .mapToObj(k -> new JsonValue(file, line, path + "[" + k + "]", numbers[k]))
          .toList();
    }
    if (content instanceof List<?> items) {
      return items.stream().map(JsonValue.class::cast).toList();
    }
    throw error("expected a list");
  }

  double[] numbers() throws FileFormatException {
    if (content instanceof double[] numbers) {
      return numbers;
    }
    throw error("expected a list of numbers");
  }

  double[] finiteNumbers() throws FileFormatException {
    if (!Arrays.stream(numbers()).allMatch(Double::isFinite)) {
      throw error("expected finite numbers");
    }
    return numbers();
  }

  int[] indices(int bound) throws FileFormatException {
    if (!Arrays.stream(numbers())
        .allMatch(index -> index >= 0 && index < bound && index == Math.rint(index))) {
      throw error("expected whole numbers from 0 to " + (bound - 1));
    }
    return Arrays.stream(numbers()).mapToInt(index -> (int) index).toArray();
  }
}
