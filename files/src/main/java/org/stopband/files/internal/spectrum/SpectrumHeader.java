package org.stopband.files.internal.spectrum;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.stopband.files.FileFormatException;
import org.stopband.files.SpectrumFile;
import org.stopband.files.internal.table.CellText;
import org.stopband.files.internal.table.Columns;

/** Refuses a header that speaks against the columns or the units that a spectrum is read with. */
public final class SpectrumHeader {
  static final String NAME_THE_COLUMNS =
      "add columns: [frequency, density], each a name or an index from 0 (in Java, withColumns)";

  static final String CONVERT_DECIBELS = "convert decibels D to the power density 10^(D/10)";

  private static final Pattern FREQUENCY = Pattern.compile("(?i)^\\s*(freq|omega|f\\b)");
  private static final Pattern FREQUENCY_UNIT =
      Pattern.compile(
          "(?:(?:(?<!\\p{L})(?:[kKMGT] |[gt])|[kKmMGT])?(?i:Hz)|(?i:rad)(?: ?/ ?[mµμun]?s| s(?:\\^?-1|⁻¹)))(?!\\p{L})");
  private static final Pattern ANGULAR =
      Pattern.compile("(?iu)(?:omega|ω|angular frequency)(?: [(\\[]1/s[)\\]])?");
  private static final Pattern DENSITY =
      Pattern.compile("(?i)^S\\b|[PA]SD|densit|(?:/|√|rt) ?\\(?Hz");
  private static final Pattern DECIBELS =
      Pattern.compile("[(\\[]dB|dB\\p{L}{0,3}/|(?i:[_ ]dB[mcv]?$)");
  private static final Pattern PER_ROOT_HERTZ =
      Pattern.compile(
          "(?i)(?:√|sqrt|root|rt)[ _({]?Hz|Hz\\^[({]?-?(?:0?\\.5|1/2)|^(?:ASD|amplitude (?:spectral )?density)$");
  private static final Pattern PER_HERTZ = Pattern.compile("(?i)/ ?Hz[)\\]]?$");
  private static final Pattern PER_OTHER_UNIT =
      Pattern.compile("/ ?(?:[kMG]Hz|\\(rad/s\\))[)\\]]?$");
  private static final Pattern ONE_SIDED = Pattern.compile("(?i)(?:one|single)[-_ ]?sided");
  private static final Pattern TWO_SIDED = Pattern.compile("(?i)(?:two|double)[-_ ]?sided");

  private SpectrumHeader() {}

  /** For a table whose first two columns are taken for the frequency and the density. */
  static void checkOrder(Columns table) throws FileFormatException {
    List<String> names = table.header();
    // Another order, or a column that numbers the rows, would be misread without a sign.
    int frequency =
        names.stream().map(name -> FREQUENCY.matcher(name).find()).toList().indexOf(true);
    if (frequency > 0 || (names.size() > 2 && names.get(0).isEmpty())) {
      throw table.refusal(
          "the header %s suggests that the frequency is not first; %s"
              .formatted(Columns.listed(names), NAME_THE_COLUMNS));
    }
    int density =
        IntStream.range(1, names.size())
            .filter(k -> DENSITY.matcher(table.caption(k)).find())
            .findFirst()
            .orElse(1);
    if (density > 1) {
      throw table.refusal(
          "the header %s suggests that the density is not second; %s"
              .formatted(Columns.listed(names), NAME_THE_COLUMNS));
    }
  }

  /** Compares the captions of the two columns with the units that were stated. */
  public static void checkUnits(
      Path file, String frequency, String density, MeasuredSpectrum.Units units)
      throws FileFormatException {
    checkFrequency(file, frequency, units);
    checkDensity(file, density, units.amplitude());
    boolean two = units.sides() == SpectrumFile.Sides.TWO;
    if ((two ? ONE_SIDED : TWO_SIDED).matcher(density).find()) {
      throw conflict(
          file,
          density,
          "is not " + (two ? "two" : "one") + "-sided, as was stated",
          "state the file's sides");
    }
  }

  private static void checkFrequency(Path file, String name, MeasuredSpectrum.Units units)
      throws FileFormatException {
    String stated = FrequencyUnits.symbol(units.frequency());
    if (units.frequency() != SpectrumFile.Unit.RAD_PER_S && ANGULAR.matcher(name).matches()) {
      throw conflict(
          file, name, "is an angular frequency, but " + stated + " was stated", "state rad/s");
    }
    List<String> named =
        FREQUENCY_UNIT
            .matcher(name)
            .results()
            .map(unit -> unit.group().replaceFirst(" s.+", "/s").replace(" ", ""))
            .toList();
    if (!named.isEmpty()
        && named.stream().noneMatch(unit -> unit.equalsIgnoreCase(stated) && !unit.equals("mHz"))) {
      throw conflict(
          file,
          name,
          "is in " + named.get(0) + ", but " + stated + " was stated",
          "state the file's unit");
    }
  }

  private static void checkDensity(Path file, String name, boolean amplitude)
      throws FileFormatException {
    if (DECIBELS.matcher(name).find()) {
      throw conflict(file, name, "is in decibels", CONVERT_DECIBELS);
    }
    if (!amplitude && PER_ROOT_HERTZ.matcher(name).find()) {
      throw conflict(
          file,
          name,
          "is per root Hz, but would be read as a power density",
          "add density: amplitude (in Java, withAmplitudeDensity)");
    }
    if (PER_OTHER_UNIT.matcher(name).find()) {
      throw conflict(file, name, "is not per Hz", "convert it to a density per Hz");
    }
    if (amplitude && PER_HERTZ.matcher(name).find()) {
      throw conflict(
          file, name, "is per Hz, but would be squared", "do not call it an amplitude density");
    }
  }

  private static FileFormatException conflict(Path file, String name, String problem, String fix) {
    return new FileFormatException(
        file,
        "column " + CellText.show(name) + " " + problem + "; " + fix + ", or correct the header");
  }
}
