package org.stopband.files.internal.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stopband.files.internal.table.CellText;

/**
 * The type of an NPY array's items, or of one field of its records.
 *
 * @param type as NumPy spells it, such as {@code <f8}
 * @param size in bytes
 * @param single whether it is one value, and no array of its own
 */
public record NpyField(String name, String type, long size, boolean single) {
  private static final Pattern TYPE = Pattern.compile("[<>|=][a-zA-Z](\\d{0,9})(?:\\[\\w+])?");
  private static final Pattern NUMBER = Pattern.compile(".(?:b1|[iu][1248]|f[248]|c8|c16)");

  /** Throws IllegalArgumentException if this is no type. */
  public static NpyField of(String name, String type, long[] shape) {
    Matcher parts = TYPE.matcher(type);
    if (!parts.matches()) {
      throw new IllegalArgumentException("no type");
    }
    double size = parts.group(1).isEmpty() ? 0 : Long.parseLong(parts.group(1));
    for (long length : shape) {
      size *= (double) length;
    }
    size *= type.charAt(1) == 'U' ? 4 : 1;
    return new NpyField(name, type, (long) Math.min(size, 1e12), shape.length == 0);
  }

  static long[] shape(Object tuple) {
    if (tuple instanceof List<?> axes && axes.stream().allMatch(Long.class::isInstance)) {
      return axes.stream().mapToLong(Long.class::cast).toArray();
    }
    throw new IllegalArgumentException("no shape");
  }

  char kind() {
    return type.charAt(1);
  }

  public boolean isNumber() {
    return single && NUMBER.matcher(type).matches();
  }

  /** The gap between aligned fields. */
  boolean isPadding() {
    return name.isEmpty() && kind() == 'V';
  }

  String whyNoNumber() {
    return !single
        ? "holds an array in each row; save that by itself"
        : "has the type "
            + CellText.show(type)
            + "; expected booleans, integers, float16 to float64, complex64 or complex128, so convert it with astype";
  }

  /** Moves the number that starts at a byte of the buffer into a block. */
  public void read(ByteBuffer bytes, int at, ArrayTable.Block block, int index) {
    bytes.order(type.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int width = (int) size;
    if (block.im != null) {
      block.re[index] = floating(bytes, at, width / 2);
      block.im[index] = floating(bytes, at + width / 2, width / 2);
      return;
    }
    block.re[index] =
        switch (kind()) {
          case 'f' -> floating(bytes, at, width);
          case 'b' -> bytes.get(at) == 0 ? 0 : 1;
          case 'u' -> block.exactly(integer(bytes, at, width) & (-1L >>> (64 - 8 * width)), true);
          default -> block.exactly(integer(bytes, at, width), false);
        };
  }

  private static long integer(ByteBuffer bytes, int at, int width) {
    return switch (width) {
      case 1 -> bytes.get(at);
      case 2 -> bytes.getShort(at);
      case 4 -> bytes.getInt(at);
      default -> bytes.getLong(at);
    };
  }

  private static double floating(ByteBuffer bytes, int at, int width) {
    return switch (width) {
      case 2 -> half(bytes.getShort(at));
      case 4 -> bytes.getFloat(at);
      default -> bytes.getDouble(at);
    };
  }

  /** IEEE binary16: a sign, 5 bits of exponent with a bias of 15, and 10 of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double magnitude;
    if (exponent == 31) {
      magnitude = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      magnitude = Math.scalb(exponent == 0 ? 2.0 * fraction : 1024.0 + fraction, exponent - 25);
    }
    return bits < 0 ? -magnitude : magnitude;
  }
}
