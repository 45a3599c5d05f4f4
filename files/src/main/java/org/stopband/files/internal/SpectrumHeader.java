package org.stopband.files.internal;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.stopband.files.FileFormatException;

/** Refuses a header that speaks against a frequency and a density of known units, in this order. */
final class SpectrumHeader {
  static final String NAME_THE_COLUMNS =
      "add columns: [frequency, density], each a name or an index from 0 (in Java, withColumns)";

  static final String CONVERT_DECIBELS = "convert decibels D to the power density 10^(D/10)";

  private static final Pattern FREQUENCY = Pattern.compile("(?i)^\\s*(freq|omega|f\\b)");
  private static final Pattern FREQUENCY_UNIT =
      Pattern.compile("(?i)(?<!\\p{L})(?:[kmg]?Hz|rad/s)(?!\\p{L})");
  private static final Pattern DECIBELS = Pattern.compile("[(\\[]dB|dB\\p{L}{0,3}/");
  private static final Pattern PER_ROOT_HERTZ =
      Pattern.compile("(?i)(?:√|sqrt|root|rt)[ _({]?Hz|Hz\\^[({]?-?(?:0?\\.5|1/2)");
  private static final Pattern PER_HERTZ = Pattern.compile("(?i)/ ?Hz[)\\]]?$");

  private SpectrumHeader() {}

  static void check(Columns table, MeasuredSpectrum.Units units) throws FileFormatException {
    List<String> names = table.header();
    // Another order, or a column that numbers the rows, would be misread without a sign.
    int frequency =
        names.stream().map(name -> FREQUENCY.matcher(name).find()).toList().indexOf(true);
    if (frequency > 0 || (names.size() > 2 && names.get(0).isEmpty())) {
      throw table.refusal(
          "the header "
              + Columns.listed(names)
              + " suggests that the frequency is not first; "
              + NAME_THE_COLUMNS);
    }
    if (names.size() >= 2) {
      checkFrequency(table, units);
      checkDensity(table, units.amplitude());
    }
  }

  private static void checkFrequency(Columns table, MeasuredSpectrum.Units units)
      throws FileFormatException {
    String stated =
        switch (units.frequency()) {
          case HZ -> "Hz";
          case KHZ -> "kHz";
          case MHZ -> "MHz";
          case GHZ -> "GHz";
          case RAD_PER_S -> "rad/s";
        };
    List<String> named =
        FREQUENCY_UNIT.matcher(table.header().get(0)).results().map(MatchResult::group).toList();
    if (!named.isEmpty()
        && named.stream().noneMatch(unit -> unit.equalsIgnoreCase(stated) && !unit.equals("mHz"))) {
      throw conflict(
          table,
          0,
          "is in " + named.get(0) + ", but " + stated + " was stated",
          "state the file's unit");
    }
  }

  private static void checkDensity(Columns table, boolean amplitude) throws FileFormatException {
    String name = table.header().get(1);
    if (DECIBELS.matcher(name).find()) {
      throw conflict(table, 1, "is in decibels", CONVERT_DECIBELS);
    }
    if (!amplitude && PER_ROOT_HERTZ.matcher(name).find()) {
      throw conflict(
          table,
          1,
          "is per root Hz, but would be read as a power density",
          "add density: amplitude (in Java, withAmplitudeDensity)");
    }
    if (amplitude && PER_HERTZ.matcher(name).find()) {
      throw conflict(
          table, 1, "is per Hz, but would be squared", "do not call it an amplitude density");
    }
  }

  private static FileFormatException conflict(
      Columns table, int column, String problem, String fix) {
    return table.refusal(
        "column "
            + table.label(column)
            + " "
            + problem
            + "; "
            + fix
            + ". If the header is wrong, "
            + NAME_THE_COLUMNS);
  }
}
