package org.stopband.files.internal.hdf5;

import io.jhdf.Utils;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.DataLayoutMessage.CompactDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.Message;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.TextFiles;
import org.stopband.files.internal.array.ArrayTable.Block;

/** The shape, the type and the numbers of a dataset. */
final class Dataset {
  private static final int BATCH = 1 << 16;
  private static final int VIRTUAL = 3;
  private static final int NULL_SPACE = 2;

  /** Takes items that follow each other from a byte of a buffer on, for those from an index on. */
  interface Items {
    void take(ByteBuffer bytes, int at, int index, int count);
  }

  final Header header;
  final DataType type;
  final List<Field> fields;

  /** The last index runs fastest. */
  final long[] shape;

  /** The length to which each axis may grow, or -1. */
  final long[] limits;

  Dataset(Header header) {
    this.header = header;
    ByteBuffer layout = header.content(Header.LAYOUT);
    if (header.has(Header.EXTERNAL_FILES) || (layout.get(0) > 3 && layout.get(1) == VIRTUAL)) {
      throw new Unreadable(
          "its numbers lie elsewhere, in external or virtual storage, which is not followed; save them as a dataset of their own");
    }
    if (layout.get(0) == 5) {
      // It differs from version 4, which jHDF knows, in a width that the index of chunks states.
      layout.put(0, (byte) 4);
    }
    type = DataType.readDataType(RecentTypes.marked(header.content(Header.DATATYPE)));
    fields = Field.allOf(type);
    // jHDF's own dataspace cannot hold an axis of 2³¹.
    ByteBuffer space = header.content(Header.DATASPACE);
    boolean old = space.get(0) == 1;
    space.position(old ? 8 : 4);
    shape = !old && space.get(3) == NULL_SPACE ? new long[1] : lengths(space);
    limits = (space.get(2) & 1) == 0 ? shape : lengths(space);
    for (int axis = 0; axis < shape.length; axis++) {
      Storage.require(limits[axis] < 0 || shape[axis] <= limits[axis]);
    }
  }

  private long[] lengths(ByteBuffer space) {
    return IntStream.range(0, space.get(1))
        .mapToLong(axis -> header.storage.length(space))
        .toArray();
  }

  /** The bytes that an item takes once it is read. */
  double footprint() {
    return 8.0 * fields.stream().mapToInt(field -> field.parts().size()).sum();
  }

  /** One for each field, in the order of the file. */
  List<Block> blocks() throws FileFormatException {
    if (footprint() == 0) {
      throw new Unreadable("this " + fields.get(0).problem());
    }
    double size = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    TextFiles.requireRoom(header.storage.file, Math.max(size * footprint(), type.getSize()));
    int count = (int) size;
    List<Field.Part> parts = fields.stream().flatMap(field -> field.parts().stream()).toList();
    Storage.require(
        parts.stream()
            .allMatch(
                part ->
                    part.offset() >= 0 && part.offset() + part.type().size() <= type.getSize()));
    Message layout = header.message(Header.LAYOUT);
    if (layout instanceof ContiguousDataLayoutMessage whole
        && header.storage.isWritten(whole.getAddress())) {
      // Old versions of the message give no size.
      double bytes = size * type.getSize();
      Storage.require(
          bytes <= (double) header.storage.size()
              && (whole.getSize() < 0 || bytes == (double) whole.getSize()));
    }
    List<Block> reals = parts.stream().map(part -> new Block(count, false)).toList();
    read(
        layout,
        count,
        (bytes, at, index, items) -> {
          for (int p = 0; p < parts.size(); p++) {
            Field.Part part = parts.get(p);
            for (int k = 0; k < items; k++) {
              part.type()
                  .read(bytes, at + k * type.getSize() + part.offset(), reals.get(p), index + k);
            }
          }
        });
    Iterator<Block> next = reals.iterator();
    return fields.stream().map(field -> joined(field, next)).toList();
  }

  private static Block joined(Field field, Iterator<Block> reals) {
    if (field.parts().isEmpty()) {
      var none = new Block(0, false);
      none.problem = field.problem();
      return none;
    }
    return field.parts().size() == 1 ? reals.next() : new Block(reals.next(), reals.next());
  }

  /** Passes on each item once. One that was never written has the fill value. */
  private void read(Message layout, int count, Items items) throws FileFormatException {
    var written = new BitSet(count);
    Items once =
        (bytes, at, index, length) -> {
          Storage.require(!written.get(index));
          written.set(index, index + length);
          items.take(bytes, at, index, length);
        };
    if (layout instanceof CompactDataLayoutMessage compact) {
      once.take(compact.getDataBuffer(), 0, 0, count);
    } else if (layout instanceof ContiguousDataLayoutMessage whole) {
      long size = type.getSize();
      int batch = (int) Math.max(1, BATCH / size);
      for (int first = 0;
          first < count && header.storage.isWritten(whole.getAddress());
          first += batch) {
        int length = Math.min(batch, count - first);
        once.take(
            header.storage.map(whole.getAddress() + first * size, length * size), 0, first, length);
      }
    } else {
      new Chunks(this, layout).read(once);
    }
    if (written.cardinality() < count) {
      ByteBuffer fill = fillValue();
      for (int k = written.nextClearBit(0); k < count; k = written.nextClearBit(k + 1)) {
        items.take(fill, 0, k, 1);
      }
    }
  }

  /** Each version of the message ends in a size and a value, if there is one. Else it is zero. */
  private ByteBuffer fillValue() {
    ByteBuffer stated = null;
    if (header.has(Header.FILL_VALUE)) {
      ByteBuffer message = header.content(Header.FILL_VALUE);
      boolean old = message.get(0) < 3;
      if (old ? message.get(3) != 0 : (message.get(1) & 32) != 0) {
        stated = message.position(old ? 4 : 2);
      }
    } else if (header.has(Header.OLD_FILL_VALUE)) {
      stated = header.content(Header.OLD_FILL_VALUE);
    }
    int size = stated == null ? 0 : stated.getInt();
    if (stated == null || size <= 0) {
      return ByteBuffer.allocate(type.getSize());
    }
    Storage.require(size == type.getSize());
    return Utils.createSubBuffer(stated, size);
  }
}
