package org.stopband.files.internal.pulse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.stopband.files.internal.ChunkedText;
import org.stopband.files.internal.TextFiles;
import org.stopband.files.internal.table.CellText;
import org.stopband.files.internal.table.TableLine;

/** The numbers and lists of numbers in a JSON object. Python's {@code NaN} and comments pass. */
final class JsonColumns {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
          .build();

  /** All keys, also those that are not wanted. */
  final List<String> names = new ArrayList<>();

  final Map<String, double[]> columns = new LinkedHashMap<>();
  private final Path file;

  /** Reads a text that {@link #isObject}. */
  static JsonColumns read(Path file, ChunkedText text, Predicate<String> wanted)
      throws IOException {
    String whole = TextFiles.withoutFences(text.toString());
    return JsonDocument.read(file, whole, JSON, json -> new JsonColumns(file, json, wanted));
  }

  /** Whether a text starts with a brace, after any comments. */
  static boolean isObject(ChunkedText text) {
    for (TableLine line : TableLine.allOf(text)) {
      String start = CellText.trim(line.text());
      if (line.isContent() && !start.startsWith("//")) {
        return start.startsWith("{");
      }
    }
    return false;
  }

  private JsonColumns(Path file, JsonParser json, Predicate<String> wanted) throws IOException {
    this.file = file;
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      names.add(name);
      boolean list = json.nextToken() == JsonToken.START_ARRAY;
      if (!wanted.test(name)) {
        json.skipChildren();
      } else if (list) {
        DoubleStream.Builder values = DoubleStream.builder();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          values.add(number(json, name));
        }
        columns.put(name, values.build().toArray());
      } else {
        columns.put(name, new double[] {number(json, name)});
      }
    }
  }

  private double number(JsonParser json, String name) throws IOException {
    String text = json.getText();
    // A number may stand in quotes, but not with a comma, which could group thousands.
    double value =
        CellText.isNumber(text) && !text.contains(",") ? CellText.parse(text) : Double.NaN;
    if (!Double.isFinite(value) && !text.equals("NaN")) {
      throw JsonDocument.refusal(
          file,
          json,
          "expected a finite number in %s, but found %s"
              .formatted(CellText.show(name), CellText.show(text)));
    }
    return value;
  }
}
