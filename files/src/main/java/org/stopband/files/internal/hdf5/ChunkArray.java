package org.stopband.files.internal.hdf5;

import io.jhdf.Utils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * The fixed and the extensible array, in which HDF5 1.10 lists the chunks of a dataset with no or
 * one unlimited axis. jHDF's readers stop at the first chunk that was never written.
 */
final class ChunkArray {
  /** A chunk by its place in the array. Without filters it has no size of its own, but -1. */
  record Entry(long index, long address, int size, BitSet mask) {}

  private final Storage storage;
  private final List<Entry> entries = new ArrayList<>();
  private final int offsets;
  private final int entrySize;

  /** The bytes of a block after its signature: version, client and the header's address. */
  private final int prefix;

  private ChunkArray(Storage storage, ByteBuffer header) {
    this.storage = storage;
    offsets = storage.getSizeOfOffsets();
    entrySize = header.get(2);
    prefix = 2 + offsets;
    Storage.require(header.get(0) == 0 && entrySize >= offsets);
  }

  static List<Entry> fixed(Storage storage, long address) {
    ByteBuffer header =
        storage.checked(
            address, "FAHD", 4L + storage.getSizeOfLengths() + storage.getSizeOfOffsets());
    var array = new ChunkArray(storage, header);
    array.readFixed(
        1L << header.get(3), storage.length(header.position(4)), storage.address(header));
    return array.entries;
  }

  static List<Entry> extensible(Storage storage, long address) {
    int statistics = 6 * storage.getSizeOfLengths();
    ByteBuffer header =
        storage.checked(address, "EAHD", 8L + statistics + storage.getSizeOfOffsets());
    var array = new ChunkArray(storage, header);
    long indexBlock = storage.address(header.position(8 + statistics));
    if (storage.isWritten(indexBlock)) {
      array.readExtensible(header, indexBlock);
    }
    return array.entries;
  }

  private void readFixed(long pageSize, long count, long address) {
    if (!storage.isWritten(address)) {
      return;
    }
    if (count <= pageSize) {
      take(block(address, "FADB", count * entrySize), 0, count);
      return;
    }
    long bitmapSize = ((count + pageSize - 1) / pageSize + 7) / 8;
    ByteBuffer bitmap = block(address, "FADB", bitmapSize);
    takePages(after(address, bitmapSize), 0, count, pageSize, page -> isSet(bitmap, page));
  }

  /**
   * After the entries of the index block, level u has 2^⌊u/2⌋ data blocks of 2^⌈u/2⌉ times the
   * least size. The index block points to those of the low levels, and to a secondary block for
   * each other level.
   */
  private void readExtensible(ByteBuffer header, long address) {
    int bits = header.get(3);
    int direct = Byte.toUnsignedInt(header.get(4));
    int leastSize = Byte.toUnsignedInt(header.get(5));
    int leastPointers = Byte.toUnsignedInt(header.get(6));
    long pageSize = 1L << header.get(7);
    int levels = 1 + bits - Integer.numberOfTrailingZeros(leastSize);
    int lowLevels = 2 * Integer.numberOfTrailingZeros(leastPointers);
    int position = (bits + 7) / 8;
    long pointers = 2L * (leastPointers - 1) + levels - lowLevels;
    ByteBuffer index = block(address, "EAIB", (long) direct * entrySize + pointers * offsets);
    take(index, 0, direct);
    long first = direct;
    for (int level = 0; level < levels; level++) {
      long blocks = 1L << (level / 2);
      long size = (long) leastSize << ((level + 1) / 2);
      long pages = size > pageSize ? size / pageSize : 0;
      long secondary = level < lowLevels ? 0 : storage.address(index);
      if (storage.isWritten(secondary)) {
        long bitmapSize = blocks * ((pages + 7) / 8);
        ByteBuffer list =
            level < lowLevels
                ? index
                : block(secondary, "EASB", position + bitmapSize + blocks * offsets)
                    .position(position + (int) bitmapSize);
        for (long k = 0; k < blocks; k++) {
          long data = storage.address(list);
          long firstBit = 8L * position + k * pages;
          if (storage.isWritten(data) && pages == 0) {
            take(
                block(data, "EADB", position + size * entrySize).position(position),
                first + k * size,
                size);
          } else if (storage.isWritten(data)) {
            takePages(
                after(data, position),
                first + k * size,
                size,
                pageSize,
                page -> isSet(list, firstBit + page));
          }
        }
      }
      first += blocks * size;
    }
  }

  private ByteBuffer block(long address, String signature, long length) {
    return storage
        .checked(address, signature, prefix + length)
        .position(prefix)
        .slice()
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  private long after(long block, long length) {
    return block + 4 + prefix + length + Storage.CHECKSUM;
  }

  private static boolean isSet(ByteBuffer bitmap, long bit) {
    return (bitmap.get(Math.toIntExact(bit / 8)) & (0x80 >> (bit % 8))) != 0;
  }

  private void takePages(
      long address, long first, long count, long pageSize, LongPredicate written) {
    for (long page = 0; page * pageSize < count; page++) {
      if (written.test(page)) {
        long size = Math.min(pageSize, count - page * pageSize);
        long start = address + page * (pageSize * entrySize + Storage.CHECKSUM);
        take(storage.checked(start, "", size * entrySize), first + page * pageSize, size);
      }
    }
  }

  private void take(ByteBuffer in, long first, long count) {
    boolean filtered = entrySize > offsets;
    for (long k = 0; k < count; k++) {
      long address = storage.address(in);
      int size = filtered ? Utils.readBytesAsUnsignedInt(in, entrySize - offsets - 4) : -1;
      BitSet mask = BitSet.valueOf(new long[] {filtered ? in.getInt() : 0});
      if (storage.isWritten(address)) {
        entries.add(new Entry(first + k, address, size, mask));
      }
    }
  }
}
