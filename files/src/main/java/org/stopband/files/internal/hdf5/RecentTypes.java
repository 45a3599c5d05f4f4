package org.stopband.files.internal.hdf5;

import io.jhdf.Utils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * HDF5 1.12 and 2.0 may mark a datatype as version 4 or 5, which jHDF refuses. They spell numbers,
 * text and records as version 3 does, so it is enough to change the mark.
 */
final class RecentTypes {
  private static final int KNOWN = 3;
  private static final int NEWEST = 5;

  private RecentTypes() {}

  /** Marks the type at the buffer's position, and the types within it. The position stays. */
  static ByteBuffer marked(ByteBuffer type) {
    if (Byte.toUnsignedInt(type.get(type.position())) >> 4 > KNOWN) {
      mark(type.duplicate().order(ByteOrder.LITTLE_ENDIAN));
    }
    return type;
  }

  private static void mark(ByteBuffer in) {
    int start = in.position();
    int word = in.getInt();
    int size = in.getInt();
    int version = (word >> 4) & 15;
    int kind = word & 15;
    int members = (word >> 8) & 0xffff;
    Storage.require(version <= NEWEST);
    in.put(start, (byte) (Math.min(version, KNOWN) << 4 | kind));
    switch (kind) {
      // Integers and bit fields, floating point, text and references, opaque bytes.
      case 0, 4 -> skip(in, 4);
      case 1 -> skip(in, 12);
      case 3, 7 -> {}
      case 5 -> skip(in, members & 0xff);
      // Records: a name, an offset and a type for each field.
      case 6 -> {
        for (int k = 0; k < members; k++) {
          Utils.readUntilNull(in);
          mark(skip(in, Utils.bytesNeededToHoldNumber(size)));
        }
      }
      // Enumerations: a type, the names, the values.
      case 8 -> {
        mark(in);
        for (int k = 0; k < members; k++) {
          Utils.readUntilNull(in);
        }
        skip(in, members * size);
      }
      // Lists and arrays.
      case 9 -> mark(in);
      case 10 -> mark(skip(in, 4 * in.get()));
      default ->
          throw new Unreadable(
              "this has a type that is not read, such as HDF5 2.0's own complex numbers; save those as records of r and i, as h5py does");
    }
  }

  private static ByteBuffer skip(ByteBuffer in, int bytes) {
    Storage.require(bytes >= 0);
    return in.position(in.position() + bytes);
  }
}
