package org.stopband.files.internal.hdf5;

import io.jhdf.Utils;
import io.jhdf.object.message.Message;
import io.jhdf.object.message.SharedMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The messages that describe a group or a dataset. Only one that is asked for is parsed, so that an
 * exotic attribute does not spoil its dataset.
 */
final class Header {
  static final int DATASPACE = 1;
  static final int LINK_INFO = 2;
  static final int DATATYPE = 3;
  static final int OLD_FILL_VALUE = 4;
  static final int FILL_VALUE = 5;
  static final int LINK = 6;
  static final int EXTERNAL_FILES = 7;
  static final int LAYOUT = 8;
  static final int FILTERS = 11;
  static final int ATTRIBUTE = 12;
  static final int SYMBOL_TABLE = 17;
  static final int ATTRIBUTE_INFO = 21;

  private static final int CONTINUATION = 16;

  /** A shared message holds the address of another header, as for a named type. */
  private record Entry(int type, boolean shared, ByteBuffer content) {}

  final Storage storage;
  final long address;
  private final List<Entry> entries = new ArrayList<>();

  Header(Storage storage, long address) {
    this.storage = storage;
    this.address = address;
    ByteBuffer start = storage.map(address, 16);
    boolean old = start.get(0) == 1;
    int flags = start.get(5);
    int gap = old ? 3 : (flags & 4) / 2;
    split(old ? storage.map(address + 16, start.getInt(8)) : firstBlock(flags), old, gap);
    Set<Long> seen = new HashSet<>();
    for (int k = 0; k < entries.size(); k++) {
      if (entries.get(k).type == CONTINUATION) {
        ByteBuffer place = entries.get(k).content;
        long next = storage.address(place);
        long length = storage.length(place);
        Storage.require(seen.add(next));
        split(
            old ? storage.map(next, length) : storage.checked(next, "OCHK", length - 8), old, gap);
      }
    }
  }

  /** In version 2 the flags tell whether times and limits precede the length, and its width. */
  private ByteBuffer firstBlock(int flags) {
    int skipped = 2 + ((flags & 32) == 0 ? 0 : 16) + ((flags & 16) == 0 ? 0 : 4);
    int width = 1 << (flags & 3);
    long length = Utils.readBytesAsUnsignedLong(storage.map(address + 4 + skipped, width), width);
    return storage.checked(address, "OHDR", skipped + width + length).position(skipped + width);
  }

  /** A message is its type, its size, its flags, a gap and its content. */
  private void split(ByteBuffer block, boolean old, int gap) {
    while (block.remaining() >= (old ? 5 : 4) + gap) {
      int type = Utils.readBytesAsUnsignedInt(block, old ? 2 : 1);
      int size = block.getChar();
      boolean shared = (block.get() & 2) != 0;
      entries.add(
          new Entry(
              type, shared, Utils.createSubBuffer(block.position(block.position() + gap), size)));
    }
  }

  boolean has(int type) {
    return entries.stream().anyMatch(entry -> entry.type == type);
  }

  boolean isGroup() {
    return has(SYMBOL_TABLE) || has(LINK_INFO);
  }

  List<ByteBuffer> contents(int type) {
    return entries.stream().filter(entry -> entry.type == type).map(this::content).toList();
  }

  ByteBuffer content(int type) {
    return contents(type).get(0);
  }

  private ByteBuffer content(Entry entry) {
    ByteBuffer content = entry.content.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    if (!entry.shared) {
      return content;
    }
    long owner = new SharedMessage(content, storage.getSuperblock()).getObjectHeaderAddress();
    return new Header(storage, owner)
        .entries.stream()
            .filter(other -> other.type == entry.type && !other.shared)
            .findFirst()
            .orElseThrow()
            .content;
  }

  /** The first message of a type, as jHDF parses it. */
  Message message(int type) {
    ByteBuffer content = content(type);
    var framed = ByteBuffer.allocate(8 + content.limit()).order(ByteOrder.LITTLE_ENDIAN);
    // In the frame of version 2, jHDF would log a warning about padding.
    framed.putChar((char) type).putChar((char) content.limit()).putInt(0).put(content);
    return Message.readObjectHeaderV1Message(framed.flip(), storage);
  }
}
