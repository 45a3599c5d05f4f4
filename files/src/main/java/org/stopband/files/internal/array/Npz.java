package org.stopband.files.internal.array;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes an archive as {@code numpy.savez} does, which loads without pickle. */
public final class Npz {
  /** For ZIP's very first day, the JDK would add a stamp that depends on the time zone. */
  private static final LocalDateTime STAMP = LocalDateTime.of(1980, 2, 1, 0, 0);

  private Npz() {}

  /**
   * Writes the values in the map's order, and leaves the stream open. Nothing is compressed, so the
   * same values give the same bytes on any machine.
   *
   * @param values each a Double, Long, Integer, Boolean, String, list of strings or {@link NdArray}
   */
  public static void write(OutputStream out, Map<String, Object> values) throws IOException {
    Map<String, NpyWriter> arrays = new LinkedHashMap<>();
    values.forEach((name, value) -> arrays.put(name, NpyWriter.of(name, value)));
    var zip = new ZipOutputStream(out);
    for (Map.Entry<String, NpyWriter> array : arrays.entrySet()) {
      var entry = new ZipEntry(array.getKey() + ".npy");
      var checksum = new CRC32();
      var dryRun = new CheckedOutputStream(OutputStream.nullOutputStream(), checksum);
      entry.setSize(array.getValue().writeTo(dryRun));
      entry.setCrc(checksum.getValue());
      entry.setMethod(ZipEntry.STORED);
      entry.setTimeLocal(STAMP);
      zip.putNextEntry(entry);
      array.getValue().writeTo(zip);
    }
    zip.finish();
    zip.flush();
  }
}
