package org.stopband.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stopband.files.internal.detect.DataFile;
import org.stopband.files.internal.spectrum.DensityScale;
import org.stopband.files.internal.spectrum.MeasuredSpectrum;
import org.stopband.files.internal.spectrum.SpectrumColumns;
import org.stopband.files.internal.spectrum.SpectrumHeader;
import org.stopband.files.internal.spectrum.UnitOfTime;
import org.stopband.files.internal.table.Caption;
import org.stopband.pulse.Spectrum;

/**
 * How a file lists a measured spectrum. The unit of frequency and the sides must be stated, because
 * a guess would cost a silent factor of 2π or 2. The density is always per Hz. Immutable, and safe
 * to share between threads.
 *
 * <p>A row (f, D), with f in Hz, becomes ω = 2π f T and S = D/T, where T is the pulse's unit of
 * time in seconds. An amplitude density is squared first, decibels are made linear, and a two-sided
 * power density is doubled.
 *
 * <pre>{@code
 * Spectrum flux = SpectrumFile.of(Unit.HZ, Sides.ONE).read(Path.of("flux.csv"));
 * }</pre>
 */
public final class SpectrumFile {
  /** The unit of the file's frequencies. Safe to share between threads. */
  public enum Unit {
    HZ,
    KHZ,
    MHZ,
    GHZ,
    RAD_PER_S
  }

  /**
   * Whether the density is one-sided, or two-sided and so to be doubled. Safe to share between
   * threads.
   */
  public enum Sides {
    ONE,
    TWO
  }

  private final MeasuredSpectrum.Units units;

  /** Two names, two indices, or nothing for the first two columns. */
  private final List<?> columns;

  private SpectrumFile(MeasuredSpectrum.Units units, List<?> columns) {
    this.units = units;
    this.columns = columns;
  }

  /** A power density in the first two columns, for a pulse whose times are seconds. */
  public static SpectrumFile of(Unit frequency, Sides sides) {
    return new SpectrumFile(
        new MeasuredSpectrum.Units(
            frequency, Objects.requireNonNull(sides), DensityScale.POWER, 1, UnitOfTime.SECOND),
        List.of());
  }

  /** The file lists an amplitude density, per √Hz, which is squared. */
  public SpectrumFile withAmplitudeDensity() {
    return withScale(DensityScale.AMPLITUDE, 1);
  }

  /**
   * The file lists decibels x, for the power density reference · 10^(x/10).
   *
   * @throws IllegalArgumentException unless the reference is finite and above 0
   */
  public SpectrumFile withDecibels(double reference) {
    return withScale(DensityScale.DECIBEL, reference);
  }

  /**
   * The file lists an oscillator's phase noise ℒ(f) in dBc/Hz. It is read as the noise of the
   * angular frequency, which acts on Z/2: S = 2ω² 10^(ℒ/10)/T.
   *
   * @throws IllegalArgumentException if the file was said to be two-sided
   */
  public SpectrumFile withPhaseNoise() {
    return withScale(DensityScale.PHASE_NOISE, 1);
  }

  private SpectrumFile withScale(DensityScale scale, double reference) {
    return new SpectrumFile(
        new MeasuredSpectrum.Units(
            units.frequency(), units.sides(), scale, reference, units.time()),
        columns);
  }

  /**
   * The pulse's unit of time. For nanoseconds ω is multiplied by 10⁻⁹ and S by 10⁹. The unit of the
   * noise itself is left to the sensitivity.
   *
   * @param unit s, ms, us (or µs) or ns
   */
  public SpectrumFile withTimeUnit(String unit) {
    return new SpectrumFile(
        new MeasuredSpectrum.Units(
            units.frequency(),
            units.sides(),
            units.scale(),
            units.reference(),
            UnitOfTime.of(unit)),
        columns);
  }

  /**
   * The names of the two columns, or of two vectors in a {@code .npz}, {@code .mat} or HDF5 file.
   */
  public SpectrumFile withColumns(String frequency, String density) {
    return new SpectrumFile(units, List.of(frequency, density));
  }

  /** The two columns, counted from 0. */
  public SpectrumFile withColumns(int frequency, int density) {
    return new SpectrumFile(units, List.of(frequency, density));
  }

  /**
   * Reads any file that {@link Table} reads as a {@linkplain Spectrum#tabulated tabulated}
   * spectrum.
   *
   * @throws FileFormatException if the file is no table, a number is negative, the frequencies
   *     neither ascend nor descend, the file names other units, or no columns are given and it
   *     suggests others
   */
  public Spectrum read(Path file) throws IOException {
    return read(DataFile.open(file), null);
  }

  /** Reads a variable, a dataset or a sheet, as {@link Table#read(Path, String)} does. */
  public Spectrum read(Path file, String variable) throws IOException {
    return read(DataFile.open(file), variable);
  }

  private Spectrum read(DataFile file, @Nullable String variable) throws IOException {
    double[][] listed =
        columns.isEmpty()
            ? SpectrumColumns.usual(file.table(variable), units)
            : chosenColumns(file, variable);
    return new MeasuredSpectrum(file.path(), listed[0], listed[1], units).spectrum;
  }

  private double[][] chosenColumns(DataFile file, @Nullable String variable) throws IOException {
    double[][] listed = new double[2][];
    Caption[] captions = new Caption[2];
    for (int k = 0; k < 2; k++) {
      if (columns.get(k) instanceof Integer index) {
        file.table(variable).requireNoNumberedHeader();
        listed[k] = file.table(variable).column(index);
        captions[k] = file.table(variable).caption(index);
      } else {
        listed[k] = file.column(variable, columns.get(k).toString());
        captions[k] = file.caption(variable, columns.get(k).toString());
      }
    }
    SpectrumHeader.checkUnits(file.path(), captions[0], captions[1], units);
    return listed;
  }
}
