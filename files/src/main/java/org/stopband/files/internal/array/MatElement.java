package org.stopband.files.internal.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A tagged element of a MAT file of level 5. The MAT library allocates whatever a tag or a shape
 * claims, and recurses to any depth, so it is given only what {@link #check} has passed. Damage
 * throws an unchecked exception.
 */
record MatElement(int type, ByteBuffer content) {
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;
  static final int TAG = 8;

  static final int CELL = 1;
  static final int STRUCT = 2;
  static final int OBJECT = 3;
  static final int CHARACTERS = 4;
  static final int SPARSE = 5;
  static final int FUNCTION = 16;

  private static final int OPAQUE = 17;
  private static final int DEEPEST = 100;

  /** The items that an array may claim without holding any bytes for them. */
  private static final int MOST_BLANKS = 1 << 16;

  /** Takes an element and its padding. One of up to four bytes may lie within its tag. */
  static MatElement next(ByteBuffer in) {
    int word = in.getInt();
    boolean small = word >>> 16 != 0;
    int type = word & 0xffff;
    int size = small ? word >>> 16 : in.getInt();
    require(type != COMPRESSED && !(small && (size > 4 || type == MATRIX)));
    ByteBuffer content = in.slice(in.position(), size).order(in.order());
    in.position(Math.min(in.limit(), in.position() + (small ? 4 : (size + 7) & ~7)));
    return new MatElement(type, content);
  }

  /** The name of the matrix whose content starts here. */
  static String name(ByteBuffer in) {
    if (next(in).arrayClass() != OPAQUE) {
      next(in);
    }
    return ISO_8859_1.decode(next(in).content).toString().trim();
  }

  /** Requires each part of a matrix to lie within it, and each claimed item to be there. */
  void check(int depth) {
    require(depth < DEEPEST);
    List<MatElement> parts = new ArrayList<>();
    int children = 0;
    for (ByteBuffer in = content.duplicate().order(content.order()); in.hasRemaining(); ) {
      MatElement part = next(in);
      if (part.type == MATRIX) {
        part.check(depth + 1);
        children++;
      } else {
        require(children == 0 && parts.size() < TAG);
        parts.add(part);
      }
    }
    if (content.hasRemaining()) {
      checkItems(parts, children);
    }
  }

  /** The parts are the flags, the shape, the name, and for a struct the names of its fields. */
  private void checkItems(List<MatElement> parts, int children) {
    require(parts.size() >= 3);
    int kind = parts.get(0).arrayClass();
    if (kind > CHARACTERS) {
      return;
    }
    double items = 1;
    for (var lengths = parts.get(1).content.asIntBuffer(); lengths.hasRemaining(); ) {
      items *= (double) Integer.toUnsignedLong(lengths.get());
    }
    require(items <= Math.max(content.limit(), MOST_BLANKS));
    if (kind == STRUCT || kind == OBJECT) {
      int first = kind == STRUCT ? 3 : 4;
      int nameLength = parts.get(first).content.getInt(0);
      int fields = nameLength == 0 ? 0 : parts.get(first + 1).content.limit() / nameLength;
      require(children == items * fields);
    } else {
      require(kind != CELL || children == items);
    }
  }

  /** The elements within a matrix. */
  List<MatElement> parts() {
    List<MatElement> parts = new ArrayList<>();
    for (ByteBuffer in = content.duplicate().order(content.order()); in.hasRemaining(); ) {
      parts.add(next(in));
    }
    return parts;
  }

  /** The class of a checked matrix. An empty field may have no bytes, and has the class 0. */
  int kind() {
    return content.hasRemaining()
        ? next(content.duplicate().order(content.order())).arrayClass()
        : 0;
  }

  /** The fields of a checked matrix, if it is a single struct or an object of the old kind. */
  @Nullable Map<String, MatElement> fields() {
    if (kind() != STRUCT && kind() != OBJECT) {
      return null;
    }
    List<MatElement> parts = parts();
    for (var lengths = parts.get(1).content.asIntBuffer(); lengths.hasRemaining(); ) {
      if (lengths.get() != 1) {
        return null;
      }
    }
    int first = kind() == STRUCT ? 3 : 4;
    int length = parts.get(first).content.getInt(0);
    Map<String, MatElement> fields = new LinkedHashMap<>();
    for (int k = 0; first + 2 + k < parts.size(); k++) {
      String name =
          ISO_8859_1.decode(parts.get(first + 1).content.slice(k * length, length)).toString();
      fields.put(name.split("\0", -1)[0].trim(), parts.get(first + 2 + k));
    }
    return fields;
  }

  /**
   * Makes this matrix a MAT file of its own, by writing a header over the bytes before it. The
   * library is thus spared the other fields of a struct, some of which it cannot read.
   */
  ByteBuffer asFile() {
    if (kind() == SPARSE) {
      // The library wants a row index for all the room, but Octave stores only those in use.
      List<MatElement> parts = parts();
      parts.get(0).content.putInt(4, Math.max(1, parts.get(3).content.limit() / 4));
    }
    int before = MatFile.HEADER + TAG;
    ByteBuffer file =
        ByteBuffer.wrap(content.array(), content.arrayOffset() - before, before + content.limit())
            .slice()
            .order(content.order());
    file.put(Arrays.copyOf("MATLAB 5.0 MAT-file".getBytes(ISO_8859_1), MatFile.HEADER - 4));
    file.putShort((short) 0x100).putShort((short) ('M' << 8 | 'I'));
    return file.putInt(MATRIX).putInt(content.limit()).position(0);
  }

  private int arrayClass() {
    return content.getInt(0) & 0xff;
  }

  static void require(boolean sound) {
    if (!sound) {
      throw new IllegalArgumentException("a damaged element");
    }
  }
}
