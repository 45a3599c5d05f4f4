package org.stopband.files;

import java.io.IOException;
import java.nio.file.Path;
import org.stopband.files.internal.pulse.OpenControlsReader;
import org.stopband.files.internal.pulse.OpenControlsWriter;
import org.stopband.pulse.PulseSequence;

/**
 * The CSV and JSON files of Q-CTRL's Open Controls, which list a qubit's H = (Ω cos φ X + Ω sin φ Y
 * + Δ Z)/2 by segment. The package means seconds and rad/s; no number is rescaled here. Stateless,
 * and so safe on any thread.
 */
public final class OpenControls {
  /** How a file lists the drive. Safe to share between threads. */
  public enum Coordinates {
    /** Ω cos φ and Ω sin φ. */
    CARTESIAN,
    /** Ω and φ. */
    CYLINDRICAL
  }

  private OpenControls() {}

  /**
   * Reads CSV or JSON, in either coordinates, as a pulse with the controls {@code x}, {@code y} and
   * {@code z} on X/2, Y/2 and Z/2.
   *
   * @throws FileFormatException if a column is missing or a number is out of its range
   */
  public static PulseSequence read(Path file) throws IOException {
    return OpenControlsReader.read(file);
  }

  /**
   * Writes the Hamiltonian of a qubit, drift included and without its noise sources: as JSON if the
   * file's name ends in {@code .json}, and otherwise as CSV. A failure leaves an earlier file
   * whole.
   *
   * @throws IllegalArgumentException if the pulse is not on two levels, has an ideal gate, or has a
   *     term along the identity
   */
  public static void write(PulseSequence pulse, Path file, Coordinates coordinates)
      throws IOException {
    OpenControlsWriter.write(pulse, file, coordinates);
  }
}
