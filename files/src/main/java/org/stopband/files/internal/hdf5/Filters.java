package org.stopband.files.internal.hdf5;

import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.util.ChunkDecoderFactory;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.stopband.files.internal.array.VariableFile;
import org.stopband.files.internal.table.CellText;

/** Unpacks a dataset's chunks, each to its known size and no further. */
final class Filters {
  private static final int GZIP = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER32 = 3;
  private static final int LZF = 32000;

  private final List<FilterInfo> filters;

  Filters(Header dataset) {
    filters =
        dataset.has(Header.FILTERS)
            ? ((FilterPipelineMessage) dataset.message(Header.FILTERS)).getFilters()
            : List.of();
  }

  /** The mask has a bit for each filter that the writer skipped, as where it gained nothing. */
  byte[] unpacked(byte[] packed, BitSet mask, int size) {
    List<FilterInfo> applied =
        IntStream.range(0, filters.size())
            .filter(k -> !mask.get(k))
            .mapToObj(filters::get)
            .toList();
    byte[] bytes = packed;
    for (int k = applied.size() - 1; k >= 0; k--) {
      long checksums =
          applied.stream().limit(k).filter(earlier -> earlier.getId() == FLETCHER32).count();
      bytes = undone(applied.get(k), bytes, size + Storage.CHECKSUM * (int) checksums);
    }
    Storage.require(bytes.length == size);
    return bytes;
  }

  private static byte[] undone(FilterInfo filter, byte[] bytes, int size) {
    try {
      return switch (filter.getId()) {
        case GZIP -> inflated(bytes, size);
        case SHUFFLE -> unshuffled(bytes, filter.getData());
        case FLETCHER32 -> withoutChecksum(bytes);
        case LZF -> expanded(bytes, size);
        default ->
            throw new Unreadable(
                "this is packed with the filter %s%s, and only gzip, lzf, shuffle and fletcher32 are read; convert the file with h5repack -f GZIP=4"
                    .formatted(
                        filter.getId(),
                        filter.getName().equals("undefined")
                            ? ""
                            : ", " + CellText.show(filter.getName())));
      };
    } catch (DataFormatException | LZFException broken) {
      throw new IllegalArgumentException("a damaged chunk", broken);
    }
  }

  private static byte[] unshuffled(byte[] bytes, int[] itemSize) {
    Storage.require(itemSize[0] > 0 && itemSize[0] <= bytes.length);
    return new ByteShuffleFilter().decode(bytes, itemSize);
  }

  private static byte[] room(byte[] packed, int size) {
    Storage.require(size <= VariableFile.DENSEST * packed.length);
    return new byte[size];
  }

  private static byte[] inflated(byte[] packed, int size) throws DataFormatException {
    byte[] bytes = room(packed, size);
    var inflater = new Inflater();
    try {
      inflater.setInput(packed);
      // The stream's own checksum is tested at its end.
      Storage.require(
          inflater.inflate(bytes) == size
              && inflater.inflate(new byte[1]) == 0
              && inflater.finished());
      return bytes;
    } finally {
      inflater.end();
    }
  }

  private static byte[] expanded(byte[] packed, int size) throws LZFException {
    byte[] bytes = room(packed, size);
    ChunkDecoderFactory.safeInstance().decodeChunk(packed, 0, packed.length, bytes, 0, size);
    return bytes;
  }

  /** Fletcher's sums modulo 65535: of the big-endian words, and of that sum after each word. */
  private static byte[] withoutChecksum(byte[] checked) {
    byte[] bytes = Arrays.copyOf(checked, checked.length - Storage.CHECKSUM);
    int first = 0;
    int second = 0;
    for (int k = 0; k < bytes.length; k += 2) {
      int word = (bytes[k] & 0xff) << 8 | (k + 1 < bytes.length ? bytes[k + 1] & 0xff : 0);
      first = (first + word) % 0xffff;
      second = (second + first) % 0xffff;
    }
    ByteBuffer stored =
        ByteBuffer.wrap(checked).order(ByteOrder.LITTLE_ENDIAN).position(bytes.length);
    if (stored.getChar() % 0xffff != first || stored.getChar() % 0xffff != second) {
      throw new Unreadable(
          "the numbers fail their checksum, so the file is damaged; save or copy it again");
    }
    return bytes;
  }
}
