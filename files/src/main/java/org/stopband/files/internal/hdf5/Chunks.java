package org.stopband.files.internal.hdf5;

import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.Message;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.TextFiles;

/** The items of a dataset that is stored in equal boxes, each packed by itself. */
final class Chunks {
  private static final int SINGLE = 1;
  private static final int IMPLICIT = 2;
  private static final int FIXED_ARRAY = 3;
  private static final int EXTENSIBLE_ARRAY = 4;

  private final Dataset dataset;
  private final Storage storage;
  private final Message layout;
  private final int[] shape;
  private final int[] box;
  private final int itemSize;
  private final int bytes;

  Chunks(Dataset dataset, Message layout) throws FileFormatException {
    this.dataset = dataset;
    this.layout = layout;
    storage = dataset.header.storage;
    shape = Arrays.stream(dataset.shape).mapToInt(Math::toIntExact).toArray();
    itemSize = dataset.type.getSize();
    box =
        Arrays.copyOf(
            layout instanceof ChunkedDataLayoutMessage old
                ? old.getChunkDimensions()
                : ((ChunkedDataLayoutMessageV4) layout).getChunkDimensions(),
            shape.length);
    Storage.require(box.length > 0 && Arrays.stream(box).allMatch(length -> length > 0));
    double size = Arrays.stream(box).asDoubleStream().reduce(itemSize, (a, b) -> a * b);
    TextFiles.requireRoom(storage.file, size);
    bytes = (int) size;
  }

  /** Passes on the items of the chunks that were written. */
  void read(Dataset.Items items) {
    var filters = new Filters(dataset.header);
    for (Chunk chunk : written()) {
      int[] corner = chunk.getChunkOffset();
      Storage.require(
          IntStream.range(0, box.length).allMatch(k -> corner[k] >= 0 && corner[k] % box[k] == 0));
      if (IntStream.range(0, box.length).allMatch(k -> corner[k] < shape[k])) {
        byte[] packed = storage.map(chunk.getAddress(), chunk.getSize()).array();
        var content = ByteBuffer.wrap(filters.unpacked(packed, chunk.getFilterMask(), bytes));
        pass(content, corner, 0, 0, 0, items);
      }
    }
  }

  /** Walks the part of a chunk that lies in the dataset, with an index into each. */
  private void pass(
      ByteBuffer content, int[] corner, int axis, int from, int to, Dataset.Items items) {
    int length = Math.min(box[axis], shape[axis] - corner[axis]);
    int source = from * box[axis];
    int target = to * shape[axis] + corner[axis];
    if (axis == box.length - 1) {
      items.take(content, source * itemSize, target, length);
      return;
    }
    for (int k = 0; k < length; k++) {
      pass(content, corner, axis + 1, source + k, target + k, items);
    }
  }

  private Collection<Chunk> written() {
    if (layout instanceof ChunkedDataLayoutMessage old) {
      Storage.require(old.getSize() == itemSize);
      return storage.isWritten(old.getBTreeAddress())
          ? BTreeV1.createDataBTree(storage, old.getBTreeAddress(), shape.length).getChunks()
          : List.of();
    }
    var recent = (ChunkedDataLayoutMessageV4) layout;
    long address = recent.getAddress();
    if (!storage.isWritten(address)) {
      return List.of();
    }
    var info = new DatasetInfo(bytes, shape, box);
    return switch (recent.getIndexingType()) {
      case SINGLE -> new SingleChunkIndex(recent, info).getAllChunks();
      case IMPLICIT -> placed(inARow(address));
      case FIXED_ARRAY -> placed(ChunkArray.fixed(storage, address));
      case EXTENSIBLE_ARRAY -> placed(ChunkArray.extensible(storage, address));
      default -> new BTreeIndex(storage, address, info).getAllChunks();
    };
  }

  private List<ChunkArray.Entry> inARow(long address) {
    long count =
        IntStream.range(0, box.length).mapToLong(this::mostChunks).reduce(1, Math::multiplyExact);
    Storage.require(count <= storage.size() / bytes);
    return LongStream.range(0, count)
        .mapToObj(k -> new ChunkArray.Entry(k, address + k * bytes, -1, new BitSet()))
        .toList();
  }

  /** An array counts the chunks of the largest shape, with an unlimited axis as the slowest. */
  private List<Chunk> placed(List<ChunkArray.Entry> entries) {
    int slowest =
        IntStream.range(0, box.length).filter(k -> dataset.limits[k] < 0).findFirst().orElse(0);
    List<Chunk> chunks = new ArrayList<>();
    for (ChunkArray.Entry entry : entries) {
      int[] corner = new int[box.length];
      long rest = entry.index();
      for (int axis = box.length - 1; axis >= 0; axis--) {
        if (axis != slowest) {
          corner[axis] = Math.toIntExact(rest % mostChunks(axis) * box[axis]);
          rest /= mostChunks(axis);
        }
      }
      corner[slowest] = Math.toIntExact(rest * box[slowest]);
      chunks.add(
          new ChunkImpl(
              entry.address(), entry.size() < 0 ? bytes : entry.size(), corner, entry.mask()));
    }
    return chunks;
  }

  private long mostChunks(int axis) {
    return (dataset.limits[axis] - 1) / box[axis] + 1;
  }
}
