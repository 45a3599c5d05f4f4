package org.stopband.files;

import java.io.IOException;
import java.nio.file.Path;
import org.stopband.files.internal.detect.DataFile;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;

/**
 * Reads a square matrix from any file that {@link Table} reads. Its cells may be complex; in text
 * they look like {@code 1+2j}, {@code (1+2j)} or {@code 1+2i}. A file holds no subsystems, so give
 * them with {@link Operator#withDims}. No number is rescaled, so the units are the file's.
 * Stateless, and so safe on any thread.
 */
public final class OperatorFile {
  private OperatorFile() {}

  /**
   * Reads the only matrix of a file.
   *
   * @throws FileFormatException if it is not square, or a cell is no finite number
   */
  public static Operator read(Path file) throws IOException {
    return DataFile.open(file).operator(null);
  }

  /** Reads a variable, a dataset or a sheet, as {@link Table#read(Path, String)} does. */
  public static Operator read(Path file, String variable) throws IOException {
    return DataFile.open(file).operator(variable);
  }

  /**
   * Reads a ket from the only row or column of a file. It is not normalised.
   *
   * @throws FileFormatException if there are several rows and several columns
   */
  public static Ket readKet(Path file) throws IOException {
    return DataFile.open(file).ket(null);
  }

  /** Reads a ket from a variable, a dataset or a sheet. */
  public static Ket readKet(Path file, String variable) throws IOException {
    return DataFile.open(file).ket(variable);
  }
}
