package org.stopband.files.internal.hdf5;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.FractalHeap;
import io.jhdf.GlobalHeap;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.AttributeNameForIndexedAttributesRecord;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.files.internal.array.ArrayTable.Block;
import org.stopband.files.internal.array.NpyField;

/** The attributes of a group or a dataset. A few lie in its header, and many in a heap. */
final class Attributes {
  private final Storage storage;
  private final List<ByteBuffer> inHeader;
  private final Map<Long, GlobalHeap> textHeaps = new HashMap<>();
  private List<AttributeNameForIndexedAttributesRecord> inHeap = List.of();
  private @Nullable FractalHeap heap;

  Attributes(Header header) {
    storage = header.storage;
    inHeader = header.contents(Header.ATTRIBUTE);
    if (header.has(Header.ATTRIBUTE_INFO)
        && header.message(Header.ATTRIBUTE_INFO) instanceof AttributeInfoMessage info
        && storage.isWritten(info.getFractalHeapAddress())) {
      heap = new FractalHeap(storage, info.getFractalHeapAddress());
      inHeap =
          new BTreeV2<AttributeNameForIndexedAttributesRecord>(
                  storage, info.getAttributeNameBTreeAddress())
              .getRecords();
    }
  }

  boolean has(String name) {
    return find(name) != null;
  }

  /** The first text of an attribute, or nothing. */
  String text(String name) {
    return texts(name).stream().findFirst().orElse("");
  }

  /** None if the attribute is missing or holds no text. */
  List<String> texts(String name) {
    AttributeMessage attribute = find(name);
    List<String> texts = new ArrayList<>();
    for (ByteBuffer item : attribute == null ? List.<ByteBuffer>of() : items(attribute)) {
      if (Objects.requireNonNull(attribute).getDataType() instanceof StringData) {
        texts.add(decoded(item));
      } else if (attribute.getDataType() instanceof VariableLength type
          && type.isVariableLengthString()) {
        texts.add(item.getInt() == 0 ? "" : decoded(fromHeap(item)));
      }
    }
    return texts;
  }

  /** None if the attribute is missing or holds no real numbers. Large integers are rounded. */
  double[] numbers(String name) {
    AttributeMessage attribute = find(name);
    NpyField type = attribute == null ? null : Field.number(attribute.getDataType());
    if (attribute == null || type == null) {
      return new double[0];
    }
    List<ByteBuffer> items = items(attribute);
    var block = new Block(items.size(), false);
    for (int k = 0; k < items.size(); k++) {
      type.read(items.get(k), 0, block, k);
    }
    return block.re;
  }

  private ByteBuffer fromHeap(ByteBuffer reference) {
    return textHeaps
        .computeIfAbsent(storage.address(reference), address -> new GlobalHeap(storage, address))
        .getObjectData(reference.getInt());
  }

  private static String decoded(ByteBuffer text) {
    return UTF_8.decode(text).toString().split("\0", -1)[0].strip();
  }

  private static List<ByteBuffer> items(AttributeMessage attribute) {
    ByteBuffer data = attribute.getDataBuffer();
    int size = attribute.getDataType().getSize();
    return IntStream.range(0, data == null ? 0 : data.limit() / size)
        .mapToObj(k -> data.slice(k * size, size).order(ByteOrder.LITTLE_ENDIAN))
        .toList();
  }

  private @Nullable AttributeMessage find(String name) {
    List<ByteBuffer> candidates = new ArrayList<>(inHeader);
    int hash = ChecksumUtils.checksum(name.getBytes(UTF_8));
    for (AttributeNameForIndexedAttributesRecord entry : inHeap) {
      if (heap != null && (int) entry.getHash() == hash) {
        candidates.add(heap.getId(entry.getHeapId().duplicate().order(ByteOrder.LITTLE_ENDIAN)));
      }
    }
    for (ByteBuffer content : candidates) {
      // Version 3 has a byte for the encoding before the name.
      boolean recent = content.get(0) == 3;
      if (decoded(content.slice(recent ? 9 : 8, content.getChar(2))).equals(name)) {
        if (recent) {
          RecentTypes.marked(content.duplicate().position(9 + content.getChar(2)));
        }
        return new AttributeMessage(
            content.duplicate().order(ByteOrder.LITTLE_ENDIAN), storage, new BitSet());
      }
    }
    return null;
  }
}
