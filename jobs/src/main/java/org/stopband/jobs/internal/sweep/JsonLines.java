package org.stopband.jobs.internal.sweep;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a line of the journal as maps, lists, Doubles and text. */
final class JsonLines {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER).build();

  private JsonLines() {}

  /**
   * The fields of an object that come before a key. There are none if it is damaged before that.
   */
  static Map<String, Object> read(byte[] line, String before) {
    try (JsonParser json = FACTORY.createParser(line)) {
      return json.nextToken() == JsonToken.START_OBJECT ? fields(json, before) : Map.of();
    } catch (IOException damaged) {
      return Map.of();
    }
  }

  /** Whether the line is one value of valid JSON. */
  static boolean isWhole(byte[] line) {
    try (JsonParser json = FACTORY.createParser(line)) {
      return json.nextToken() != null && json.skipChildren().nextToken() == null;
    } catch (IOException damaged) {
      return false;
    }
  }

  private static Map<String, Object> fields(JsonParser json, @Nullable String before)
      throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (String key = json.nextFieldName();
        key != null && !key.equals(before);
        key = json.nextFieldName()) {
      json.nextToken();
      fields.put(key, value(json));
    }
    return fields;
  }

  private static Object value(JsonParser json) throws IOException {
    if (json.isExpectedStartObjectToken()) {
      return fields(json, null);
    }
    if (json.isExpectedStartArrayToken()) {
      List<Object> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(json));
      }
      return items;
    }
    return json.currentToken().isNumeric() ? json.getDoubleValue() : json.getText();
  }
}
