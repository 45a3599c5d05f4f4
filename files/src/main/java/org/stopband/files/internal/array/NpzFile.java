package org.stopband.files.internal.array;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.table.Columns;

/** The arrays of {@code numpy.savez} and {@code numpy.savez_compressed}. */
public record NpzFile(Path file, List<String> names) implements VariableFile {
  private static final String ENDING = ".npy";

  public static NpzFile open(Path file) throws IOException {
    List<String> names;
    try (var zip = new ZipFile(file.toFile())) {
      names =
          zip.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(ENDING))
              .map(name -> name.substring(0, name.length() - ENDING.length()))
              .toList();
    } catch (ZipException | EOFException | IllegalArgumentException broken) {
      throw damaged(file);
    }
    if (names.isEmpty()) {
      throw new FileFormatException(
          file,
          "this is a workbook other than .xlsx, or another ZIP archive without NumPy arrays; save it as .xlsx, or as plain text such as CSV");
    }
    if (names.containsAll(List.of("format", "shape", "data"))
        && (names.contains("indptr") || names.contains("row"))) {
      throw new FileFormatException(
          file,
          "this is a sparse matrix from scipy.sparse.save_npz; save it with numpy.save(name, matrix.toarray()), or with scipy.io.savemat");
    }
    return new NpzFile(file, names);
  }

  @Override
  public boolean has(String name) {
    return names.contains(name);
  }

  @Override
  public Columns read(String name) throws IOException {
    try (var zip = new ZipFile(file.toFile())) {
      ZipEntry entry = zip.getEntry(name + ENDING);
      if (entry == null || (double) entry.getSize() > DENSEST * (double) Files.size(file)) {
        throw damaged(file);
      }
      var checksum = new CRC32();
      try (var in = new CheckedInputStream(zip.getInputStream(entry), checksum)) {
        Columns array = NpyReader.read(file, name, in, entry.getSize());
        // ZipFile does not check this itself.
        if (checksum.getValue() != entry.getCrc()) {
          throw damaged(file);
        }
        return array;
      }
    } catch (ZipException | EOFException | IllegalArgumentException broken) {
      throw damaged(file);
    }
  }

  private static FileFormatException damaged(Path file) {
    return new FileFormatException(
        file, "this ZIP archive (.npz, .xlsx) is damaged or cut short; save or copy it again");
  }
}
