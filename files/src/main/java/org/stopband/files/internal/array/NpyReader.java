package org.stopband.files.internal.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.TextFiles;
import org.stopband.files.internal.array.ArrayTable.Block;
import org.stopband.files.internal.array.ArrayTable.Extent;
import org.stopband.files.internal.table.CellText;
import org.stopband.files.internal.table.Columns;

/** Reads one NPY array. What its header claims is checked before anything of that size is made. */
public final class NpyReader {
  public static final String SIGNATURE = "\223NUMPY";
  private static final int LONGEST_HEADER = 1 << 20;
  private static final int BLOCK = 1 << 16;

  private final Path file;
  private final @Nullable String variable;
  private final InputStream in;

  /** The bytes that the stream is said to have left. */
  private long left;

  private NpyReader(Path file, @Nullable String variable, InputStream in, long size) {
    this.file = file;
    this.variable = variable;
    this.in = in;
    left = size;
  }

  public static Columns read(Path file, @Nullable String variable, InputStream in, long size)
      throws IOException {
    return new NpyReader(file, variable, in, size).array();
  }

  private Columns array() throws IOException {
    String header = header();
    try {
      if (PythonLiteral.parse(header) instanceof Map<?, ?> keys
          && keys.get("fortran_order") instanceof Boolean byColumn
          && keys.get("shape") instanceof List<?> shape) {
        if (keys.get("descr") instanceof String type) {
          return array(
              List.of(NpyField.of("", type, new long[0])), false, NpyField.shape(shape), byColumn);
        }
        if (keys.get("descr") instanceof List<?> fields) {
          return array(fields(fields), true, NpyField.shape(shape), byColumn);
        }
      }
    } catch (IllegalArgumentException malformed) {
      throw damaged(header);
    }
    throw damaged(header);
  }

  private FileFormatException damaged(String header) {
    return refusal(
        "the NPY header " + CellText.show(header.strip()) + " is damaged; save it again");
  }

  private String header() throws IOException {
    ByteBuffer start = bytes(SIGNATURE.length() + 2);
    if (!ISO_8859_1.decode(start).toString().startsWith(SIGNATURE)) {
      throw refusal("this is no NPY array; save it with NumPy");
    }
    int version = Byte.toUnsignedInt(start.get(SIGNATURE.length()));
    if (version < 1 || version > 3) {
      throw refusal("this is NPY version " + version + "; expected 1, 2 or 3");
    }
    long length = version == 1 ? bytes(2).getChar() : Integer.toUnsignedLong(bytes(4).getInt());
    if (length > LONGEST_HEADER) {
      throw refusal("the NPY header claims to be " + length + " bytes long, so it is damaged");
    }
    return (version == 3 ? UTF_8 : ISO_8859_1).decode(bytes((int) length)).toString();
  }

  /** Each is (name, type) or (name, type, shape), and a name may be (title, name). */
  private List<NpyField> fields(List<?> described) throws FileFormatException {
    List<NpyField> fields = new ArrayList<>();
    for (Object description : described) {
      if (!(description instanceof List<?> parts) || parts.size() < 2) {
        throw new IllegalArgumentException("no field");
      }
      if (!(parts.get(1) instanceof String type)) {
        throw refusal("the records are nested; save records of plain numbers");
      }
      Object name =
          parts.get(0) instanceof List<?> titled && titled.size() == 2
              ? titled.get(1)
              : parts.get(0);
      long[] shape = parts.size() > 2 ? NpyField.shape(parts.get(2)) : new long[0];
      fields.add(NpyField.of(String.valueOf(name), type, shape));
    }
    return fields;
  }

  private Columns array(List<NpyField> fields, boolean records, long[] shape, boolean byColumn)
      throws IOException {
    if (fields.stream().anyMatch(field -> field.kind() == 'O')) {
      throw refusal(
          "this holds Python objects, which only pickle can load; save a plain array, such as"
              + " numpy.array(x, dtype=float) or a Qobj's full(), and a dict with numpy.savez");
    }
    if (fields.stream().noneMatch(NpyField::isNumber)) {
      throw refusal(
          "the array " + (fields.isEmpty() ? "has no fields" : fields.get(0).whyNoNumber()));
    }
    long itemSize = fields.stream().mapToLong(NpyField::size).sum();
    double claimed =
        Arrays.stream(shape).asDoubleStream().reduce((double) itemSize, (a, b) -> a * b);
    if (claimed != (double) left) {
      throw refusal(
          String.format(
              Locale.ROOT,
              "the shape %s needs %.0f bytes, but %d follow the header; the file is cut short, is damaged or holds several arrays",
              Arrays.toString(shape),
              claimed,
              left));
    }
    TextFiles.requireRoom(file, (double) itemSize);
    double inMemory =
        fields.stream()
            .filter(NpyField::isNumber)
            .mapToInt(field -> field.kind() == 'c' ? 16 : 8)
            .sum();
    Extent extent = Extent.of(file, variable, shape, inMemory);
    if (records && extent.columns() > 1) {
      throw refusal("the records have the shape " + Arrays.toString(shape) + "; expected a vector");
    }
    List<Block> blocks = blocks(fields, (int) itemSize, extent.count());
    List<String> names =
        fields.stream().filter(field -> records && !field.isPadding()).map(NpyField::name).toList();
    return new ArrayTable(file, variable, extent, byColumn, names, blocks);
  }

  /** One for each field, apart from padding. */
  private List<Block> blocks(List<NpyField> fields, int itemSize, int count) throws IOException {
    record Place(NpyField field, int offset, Block block) {}
    List<Block> blocks = new ArrayList<>();
    List<Place> places = new ArrayList<>();
    int offset = 0;
    for (NpyField field : fields) {
      var block = new Block(field.isNumber() ? count : 0, field.kind() == 'c');
      if (field.isNumber()) {
        places.add(new Place(field, offset, block));
      } else {
        block.problem = field.whyNoNumber();
      }
      if (!field.isPadding()) {
        blocks.add(block);
      }
      offset += (int) field.size();
    }
    int batch = Math.max(1, BLOCK / itemSize);
    for (int first = 0; first < count; first += batch) {
      int items = Math.min(batch, count - first);
      ByteBuffer bytes = bytes(items * itemSize);
      for (Place place : places) {
        for (int k = 0; k < items; k++) {
          place.field.read(bytes, k * itemSize + place.offset, place.block, first + k);
        }
      }
    }
    return blocks;
  }

  private ByteBuffer bytes(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw refusal("the array is cut short; save or copy it again");
    }
    left -= count;
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private FileFormatException refusal(String problem) {
    return Columns.refusal(file, variable, problem);
  }
}
