package org.stopband.files.internal.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.stopband.files.internal.table.CellText;

/** One value as a little-endian NPY file of version 1. */
@SuppressWarnings("ArrayRecordComponent")
record NpyWriter(String type, int[] shape, int itemSize, ObjIntConsumer<ByteBuffer> item) {
  private static final String START = NpyReader.SIGNATURE + "\1\0";
  private static final int ALIGNMENT = 64;
  private static final int BLOCK = 1 << 16;

  static NpyWriter of(String name, Object value) {
    int[] scalar = {};
    if (value instanceof NdArray array) {
      double[] im = array.im;
      return im == null
          ? new NpyWriter("<f8", array.shape, 8, (out, k) -> out.putDouble(array.re[k]))
          : new NpyWriter(
              "<c16", array.shape, 16, (out, k) -> out.putDouble(array.re[k]).putDouble(im[k]));
    }
    if (value instanceof Double number) {
      return new NpyWriter("<f8", scalar, 8, (out, k) -> out.putDouble(number));
    }
    if (value instanceof Long || value instanceof Integer) {
      return new NpyWriter("<i8", scalar, 8, (out, k) -> out.putLong(((Number) value).longValue()));
    }
    if (value instanceof Boolean flag) {
      return new NpyWriter("|b1", scalar, 1, (out, k) -> out.put((byte) (flag ? 1 : 0)));
    }
    if (value instanceof String text) {
      return texts(List.of(text), scalar);
    }
    if (value instanceof List<?> list && list.stream().allMatch(String.class::isInstance)) {
      return texts(list, new int[] {list.size()});
    }
    throw new IllegalArgumentException(
        "expected a number, a flag, text, a list of texts or an array for %s, but got a %s"
            .formatted(CellText.show(name), value.getClass().getName()));
  }

  /** NumPy holds text as UTF-32, padded with zeros to the longest. */
  private static NpyWriter texts(List<?> texts, int[] shape) {
    List<int[]> points =
        texts.stream().map(text -> ((String) text).codePoints().toArray()).toList();
    int width = points.stream().mapToInt(text -> text.length).reduce(1, Math::max);
    return new NpyWriter(
        "<U" + width,
        shape,
        4 * width,
        (out, k) -> Arrays.stream(Arrays.copyOf(points.get(k), width)).forEach(out::putInt));
  }

  /** Returns the number of bytes written. */
  long writeTo(OutputStream out) throws IOException {
    byte[] header = header();
    out.write(header);
    int count = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    var block = ByteBuffer.allocate(Math.max(BLOCK, itemSize)).order(ByteOrder.LITTLE_ENDIAN);
    for (int k = 0; k < count; k++) {
      item.accept(block, k);
      if (block.remaining() < itemSize || k == count - 1) {
        out.write(block.array(), 0, block.position());
        block.clear();
      }
    }
    return header.length + (long) count * itemSize;
  }

  private byte[] header() {
    String lengths =
        Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(", "));
    String text =
        "{'descr': '%s', 'fortran_order': False, 'shape': (%s%s), }"
            .formatted(type, lengths, shape.length == 1 ? "," : "");
    text += " ".repeat(Math.floorMod(-(START.length() + 3 + text.length()), ALIGNMENT)) + "\n";
    return (START + (char) (text.length() & 0xff) + (char) (text.length() >> 8) + text)
        .getBytes(ISO_8859_1);
  }
}
