package org.stopband.files.internal.spectrum;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stopband.files.FileFormatException;
import org.stopband.files.SpectrumFile;
import org.stopband.files.internal.table.Caption;

/**
 * Refuses a file whose lines above the data speak against the units that a spectrum is read with.
 */
public final class SpectrumHeader {
  static final String STATE_DECIBELS =
      "add density: decibel, or density: phase-noise for an oscillator's dBc/Hz (in Java, withDecibels or withPhaseNoise)";

  private static final Pattern ANGULAR =
      Pattern.compile("(?iu)(?:omega|ω|angular frequency)(?: [(\\[]1/s[)\\]])?");
  private static final Pattern BRACKETED_DECIBELS =
      Pattern.compile("[(\\[]dB|dB\\p{L}{0,3}/|(?i:[_ ]dB[mcv]?$)");
  private static final Pattern AMPLITUDE_NAME =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:ASD|amplitude (?:spectral )?density|(?:sqrt|√)[ _(]*+(?:PSD|S))(?!\\p{L})");
  private static final Pattern TO_CARRIER = Pattern.compile("(?i)dBc|dB(?!\\p{L})");

  private final Path file;
  private final MeasuredSpectrum.Units units;

  private SpectrumHeader(Path file, MeasuredSpectrum.Units units) {
    this.file = file;
    this.units = units;
  }

  /** Compares what the file says of the two columns with the units that were stated. */
  public static void checkUnits(
      Path file, Caption frequency, Caption density, MeasuredSpectrum.Units units)
      throws FileFormatException {
    var header = new SpectrumHeader(file, units);
    for (Statement statement :
        Statement.of(frequency, UnitWords.FREQUENCY_UNIT.matcher(frequency.own()).find())) {
      header.checkFrequency(statement);
      header.checkSides(statement);
    }
    var own = new Statement(density.own(), 0, true);
    List<Statement> statements = Statement.of(density, isLinear(own) || isInDecibels(own));
    boolean logarithmic =
        statements.stream().anyMatch(any -> isInDecibels(any) || isLogarithm(any));
    for (Statement statement : statements) {
      if (units.scale().isLogarithmic()) {
        header.checkLogarithmic(statement, logarithmic);
      } else {
        header.checkLinear(statement);
      }
      header.checkBandwidth(statement);
    }
  }

  private void checkFrequency(Statement statement) throws FileFormatException {
    String stated = FrequencyUnits.symbol(units.frequency());
    if (units.frequency() != SpectrumFile.Unit.RAD_PER_S
        && statement.isOwn()
        && ANGULAR.matcher(statement.text()).matches()) {
      throw statement.conflict(
          file, "is an angular frequency, but " + stated + " was stated", "state rad/s");
    }
    if (statement.declaresUnit()
        && (statement.ofColumn() || statement.isOfFrequency())
        && statement.says(UnitWords.TIME_UNIT)
        && statement.frequencyUnits().isEmpty()) {
      throw statement.conflict(
          file,
          "is a time, and not a frequency",
          "for samples in time, use the spectrum's form trace");
    }
    List<String> named = statement.frequencyUnits();
    if (!named.isEmpty()
        && named.stream().noneMatch(unit -> unit.equalsIgnoreCase(stated) && !unit.equals("mHz"))) {
      throw statement.conflict(
          file,
          "is in " + named.get(0) + ", but " + stated + " was stated",
          "state the file's unit");
    }
    if (statement.ofColumn()
        ? statement.says(UnitWords.LOGARITHM)
        : statement.isOfFrequency() && statement.says(UnitWords.LOGARITHM_OF)) {
      throw statement.conflict(
          file, "is the logarithm of a frequency", "save the frequency itself");
    }
  }

  private void checkLinear(Statement statement) throws FileFormatException {
    // A whole line may describe several columns, of which one is linear.
    boolean alsoLinear =
        !statement.ofColumn()
            && Stream.of(statement.text().split("[,;\\t|]"))
                .map(part -> new Statement(part, 0, true))
                .anyMatch(part -> isLinear(part) && !isInDecibels(part) && !isLogarithm(part));
    if (isInDecibels(statement) && !alsoLinear) {
      throw statement.conflict(file, "is in decibels", STATE_DECIBELS);
    }
    if (isLogarithm(statement) && !alsoLinear) {
      throw statement.conflict(
          file,
          "is a logarithm",
          "add density: log10 if it is that of a power density, or save the density itself");
    }
    boolean perRoot = isPerRoot(statement);
    boolean perHertz = statement.says(UnitWords.PER_HERTZ);
    if (units.scale() == DensityScale.POWER && perRoot && (statement.isOwn() || !perHertz)) {
      throw statement.conflict(
          file,
          "is per root Hz, but would be read as a power density",
          "add density: amplitude (in Java, withAmplitudeDensity)");
    }
    if (units.scale() == DensityScale.AMPLITUDE && perHertz && !perRoot) {
      throw statement.conflict(
          file, "is per Hz, but would be squared", "do not call it an amplitude density");
    }
  }

  /** {@code confirmed} is whether any statement says that the numbers are logarithms. */
  private void checkLogarithmic(Statement statement, boolean confirmed) throws FileFormatException {
    if (!confirmed
        && (isLinear(statement)
            || (statement.declaresUnit() && statement.says(UnitWords.VOLTS_OR_WATTS)))) {
      throw statement.conflict(
          file, "is linear, but would be read as a logarithm", "state density: power or amplitude");
    }
    boolean decibels = isInDecibels(statement);
    if (units.scale() == DensityScale.LOG10) {
      if (decibels) {
        throw statement.conflict(file, "is in decibels", STATE_DECIBELS);
      }
      if (isPerRoot(statement)
          || statement.text().matches("(?i)(?:.*\\P{L})?(?:ln|log_?2)(?:[\\W_].*)?")) {
        throw statement.conflict(
            file, "is not the log10 of a power density", "save the density itself");
      }
    } else if (!decibels && isLogarithm(statement)) {
      throw statement.conflict(
          file, "is a logarithm, and not ten times that", "state density: log10");
    } else if (units.scale() == DensityScale.PHASE_NOISE
        && statement.says(UnitWords.DECIBELS)
        && !statement.says(TO_CARRIER)) {
      throw statement.conflict(
          file, "is not in dBc/Hz, as phase noise is", "convert it, or state density: decibel");
    }
  }

  private void checkBandwidth(Statement statement) throws FileFormatException {
    if (statement.says(UnitWords.PER_OTHER_UNIT)) {
      throw statement.conflict(file, "is not per Hz", "convert it to a density per Hz");
    }
    checkSides(statement);
  }

  private void checkSides(Statement statement) throws FileFormatException {
    boolean two = units.sides() == SpectrumFile.Sides.TWO;
    if (statement.says(two ? UnitWords.ONE_SIDED : UnitWords.TWO_SIDED)
        && (statement.isOwn() || !statement.says(two ? UnitWords.TWO_SIDED : UnitWords.ONE_SIDED))
        && units.scale() != DensityScale.PHASE_NOISE) {
      throw statement.conflict(
          file,
          "is not " + (two ? "two" : "one") + "-sided, as was stated",
          "state the file's sides");
    }
  }

  private static boolean isInDecibels(Statement statement) {
    return statement.says(UnitWords.DECIBELS)
        || statement.says(UnitWords.DECIBEL_FORMULA)
        || (statement.isOwn() && BRACKETED_DECIBELS.matcher(statement.text()).find());
  }

  private static boolean isLogarithm(Statement statement) {
    return statement.says(statement.ofColumn() ? UnitWords.LOGARITHM : UnitWords.LOGARITHM_OF)
        && !statement.isOfFrequency();
  }

  private static boolean isPerRoot(Statement statement) {
    return statement.says(UnitWords.PER_ROOT_HERTZ)
        || (statement.ofColumn()
            && AMPLITUDE_NAME.matcher(statement.text()).find()
            && !statement.says(UnitWords.PER_HERTZ));
  }

  private static boolean isLinear(Statement statement) {
    return statement.says(UnitWords.PER_HERTZ) || statement.says(UnitWords.PER_ROOT_HERTZ);
  }
}
