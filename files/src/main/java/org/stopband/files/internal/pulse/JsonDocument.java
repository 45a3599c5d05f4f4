package org.stopband.files.internal.pulse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.nio.file.Path;
import org.stopband.files.FileFormatException;

/** Parses a text that holds one JSON value without duplicate keys, or says where it does not. */
final class JsonDocument {
  /** Takes the value whose first token is the current one. */
  interface Reader<T> {
    T read(JsonParser json) throws IOException;
  }

  private JsonDocument() {}

  static <T> T read(Path file, String text, JsonFactory dialect, Reader<T> reader)
      throws IOException {
    try (JsonParser json = dialect.createParser(text)) {
      json.enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION.mappedFeature());
      try {
        if (json.nextToken() == null) {
          throw new FileFormatException(file, "the file is empty; expected JSON");
        }
        T value = reader.read(json);
        if (json.nextToken() != null) {
          throw refusal(file, json, "more follows the JSON object; keep one in a file");
        }
        return value;
      } catch (JsonProcessingException malformed) {
        // The rest of Jackson's message is about its own settings.
        String problem =
            String.valueOf(malformed.getOriginalMessage())
                .split("\n| \\((?:start marker|for |not recog|consider)|: enable", -1)[0];
        throw refusal(file, json, "this is not valid JSON: " + problem);
      }
    }
  }

  static FileFormatException refusal(Path file, JsonParser json, String problem) {
    return new FileFormatException(file, json.currentLocation().getLineNr(), problem);
  }
}
