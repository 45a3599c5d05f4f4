package org.stopband.files.internal.hdf5;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Recognises HDF5 without loading jHDF. */
public final class Hdf5Signature {
  private static final ByteBuffer BYTES = ByteBuffer.wrap("\211HDF\r\n\32\n".getBytes(ISO_8859_1));

  private Hdf5Signature() {}

  public static boolean isIn(Path file) throws IOException {
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      return offset(channel) >= 0;
    }
  }

  /** 0, or after a user block a power of two from 512 on; -1 if there is no signature. */
  static long offset(SeekableByteChannel channel) throws IOException {
    for (long at = 0; at < channel.size(); at = Math.max(512, 2 * at)) {
      var found = ByteBuffer.allocate(BYTES.capacity());
      channel.position(at).read(found);
      if (found.flip().equals(BYTES)) {
        return at;
      }
    }
    return -1;
  }
}
