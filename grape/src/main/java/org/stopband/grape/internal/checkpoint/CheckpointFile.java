package org.stopband.grape.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.stopband.files.internal.AtomicFiles;

/**
 * A {@link Snapshot} on disk, bit for bit: a signature line, the format version, the snapshot, and
 * the CRC-32 of all that. A snapshot is its counted arrays and then its counted parts, each after
 * its name. Counts are 32-bit integers, names are counted UTF-8, and all is big-endian.
 */
public final class CheckpointFile {
  private static final int FORMAT = 1;
  private static final byte[] SIGNATURE = "Stopband checkpoint\n".getBytes(UTF_8);
  private static final int DEEPEST = 32;

  private CheckpointFile() {}

  public static void write(Path file, Snapshot snapshot) throws IOException {
    AtomicFiles.write(
        file,
        stream -> {
          var checked = new CheckedOutputStream(stream, new CRC32());
          var out = new DataOutputStream(checked);
          out.write(SIGNATURE);
          out.writeInt(FORMAT);
          write(snapshot, out);
          out.writeInt((int) checked.getChecksum().getValue());
        });
  }

  private static void write(Snapshot snapshot, DataOutputStream out) throws IOException {
    out.writeInt(snapshot.arrays.size());
    for (Map.Entry<String, double[]> array : snapshot.arrays.entrySet()) {
      write(array.getKey(), out);
      out.writeInt(array.getValue().length);
      var bytes = ByteBuffer.allocate(Double.BYTES * array.getValue().length);
      bytes.asDoubleBuffer().put(array.getValue());
      out.write(bytes.array());
    }
    out.writeInt(snapshot.parts.size());
    for (Map.Entry<String, Snapshot> part : snapshot.parts.entrySet()) {
      write(part.getKey(), out);
      write(part.getValue(), out);
    }
  }

  private static void write(String name, DataOutputStream out) throws IOException {
    byte[] bytes = name.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  /** Refuses a file that is no checkpoint, is damaged, or is of a newer format. */
  public static Snapshot read(Path file) throws IOException {
    try (var stream = Files.newInputStream(file)) {
      if (!Arrays.equals(stream.readNBytes(SIGNATURE.length), SIGNATURE)) {
        throw new IllegalArgumentException(file + " is not a Stopband checkpoint");
      }
    }
    byte[] bytes = Files.readAllBytes(file);
    var in = ByteBuffer.wrap(bytes).position(SIGNATURE.length);
    try {
      int format = in.getInt();
      if (format > FORMAT) {
        throw new IllegalArgumentException(
            "%s has format %s, which needs a newer Stopband; this one reads format %s"
                .formatted(file, format, FORMAT));
      }
      var checksum = new CRC32();
      checksum.update(bytes, 0, bytes.length - Integer.BYTES);
      if ((int) checksum.getValue() == in.getInt(bytes.length - Integer.BYTES)) {
        return read(in, 0);
      }
    } catch (BufferUnderflowException cutShort) {
      throw new IllegalArgumentException(damaged(file), cutShort);
    }
    throw new IllegalArgumentException(damaged(file));
  }

  private static String damaged(Path file) {
    return "the checkpoint " + file + " is damaged or cut short; start afresh";
  }

  private static Snapshot read(ByteBuffer in, int depth) {
    if (depth > DEEPEST) {
      throw new BufferUnderflowException();
    }
    var snapshot = new Snapshot();
    for (int left = count(in, 1); left > 0; left--) {
      String name = name(in);
      double[] values = new double[count(in, Double.BYTES)];
      Arrays.setAll(values, k -> in.getDouble());
      snapshot.arrays.put(name, values);
    }
    for (int left = count(in, 1); left > 0; left--) {
      snapshot.put(name(in), read(in, depth + 1));
    }
    return snapshot;
  }

  private static String name(ByteBuffer in) {
    byte[] bytes = new byte[count(in, 1)];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }

  private static int count(ByteBuffer in, int bytesEach) {
    int count = in.getInt();
    if (count < 0 || count > in.remaining() / bytesEach) {
      throw new BufferUnderflowException();
    }
    return count;
  }
}
