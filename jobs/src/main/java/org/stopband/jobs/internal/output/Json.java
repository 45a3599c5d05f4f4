package org.stopband.jobs.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes a result as UTF-8 JSON, with every number finite and in full. */
public final class Json {
  /** Jackson's own digits are the same on every JDK, as well as faster. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  /** Gives an item of a list as UTF-8 JSON. */
  public interface Items {
    byte[] get(int index) throws IOException;
  }

  /** A list that is too large to hold, and the arrays that stand for it in an archive. */
  public record Rows(int count, Items items, Map<String, Object> arrays) {}

  private Json() {}

  /** One line, without its end. */
  public static byte[] line(Map<String, Object> fields) {
    var bytes = new ByteArrayOutputStream(1 << 12);
    try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
      write(fields, json);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  /** The number, or JSON's null if it is infinite. */
  public static Object orNull(double unbounded) {
    return Double.isInfinite(unbounded) ? Optional.empty() : unbounded;
  }

  /** Leaves the stream open. */
  public static void write(Map<String, Object> result, OutputStream out) throws IOException {
    var separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("")
            .withObjectEmptySeparator("");
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
      write(result, json);
      json.writeRaw('\n');
    }
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Rows rows) {
      json.writeStartArray();
      for (int k = 0; k < rows.count; k++) {
        json.writeRawValue("\n");
        json.writeRaw(new String(rows.items.get(k), StandardCharsets.UTF_8));
      }
      json.writeEndArray();
    } else if (value instanceof ComplexArray complex) {
      json.writeStartObject();
      json.writeFieldName("re");
      write(complex.real(), json);
      json.writeFieldName("im");
      write(complex.imaginary(), json);
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof double[][] rows) {
      write(Arrays.asList(rows), json);
    } else if (value instanceof double[] numbers) {
      json.writeStartArray();
      for (double number : numbers) {
        writeNumber(number, json);
      }
      json.writeEndArray();
    } else if (value instanceof Double number) {
      writeNumber(number, json);
    } else if (value instanceof Number whole) {
      json.writeNumber(whole.longValue());
    } else if (value instanceof Optional) {
      json.writeNull();
    } else {
      json.writeString((String) value);
    }
  }

  private static void writeNumber(double number, JsonGenerator json) throws IOException {
    if (!Double.isFinite(number)) {
      throw new IllegalStateException(
          "the result at " + json.getOutputContext().pathAsPointer() + " is " + number);
    }
    json.writeNumber(number);
  }
}
