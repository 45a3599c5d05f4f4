package org.stopband.files.internal.spectrum;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stopband.files.internal.table.Caption;

/** Recognises units in names and in prose, as instruments and people spell them. */
public final class UnitWords {
  private static final String FREQUENCY =
      "(?:(?:(?<!\\p{L})(?:[kKMGT] |[gt])|[kKmMGT])?(?i:Hz)|(?i:rad)(?: ?/ ?[mµμun]?s| s(?:\\^?-1|⁻¹))|(?i:(?:kilo|mega|giga|milli)?hertz))(?!\\p{L})";

  /** dBz and dB/dt are magnetic fields. */
  private static final String DECIBEL =
      "(?:(?<!\\p{L})(?iu:db)|dB)(?iu:[mcrw]|[mµμun]?[vaw]?|fs|spl|hz|rad|ohm|phi0?|φ0?)(?i:rms|pk|pp?|r)?(?!\\p{L}|/dt|_[xyz]\\b)|(?i:de[cz]ibel\\p{L}*+)";

  /** Also as TeX, Origin and Python write it, and as the SR785's code page appears. */
  private static final String ROOT =
      "(?:√|û|sqrt|root|rt)[ _({\\\\]*+(?:(?:mathrm|text|rm)[ {]++)?Hz|Hz(?:\\^|\\*\\*|\\\\\\+)?[({]?[-⁻]?(?:0?\\.5|1/2|½)";

  /** In f/kHz, the slash gives the unit of f. */
  private static final String PER = "(?:(?<!(?:\\bf|freq|frequency|\\bnu|ν) ?)/ ?|[ _]per[ _])";

  static final Pattern FREQUENCY_UNIT = Pattern.compile(FREQUENCY);
  static final Pattern DECIBELS = Pattern.compile(DECIBEL);
  static final Pattern PER_ROOT_HERTZ = Pattern.compile("(?i)" + ROOT);
  static final Pattern PER_HERTZ =
      Pattern.compile("(?i)" + PER + "Hz(?![\\w^])|Hz(?:\\^?-1|⁻¹)(?![/\\d])");
  static final Pattern PER_OTHER_UNIT =
      Pattern.compile("(?i:" + PER + ")(?:[kMG]Hz|\\(rad/s\\))(?=[)\\]\"]*+(?:$|[,;\\t]))");
  static final Pattern ONE_SIDED = Pattern.compile("(?i)(?:one|single|1)[-_ ]?sided");
  static final Pattern TWO_SIDED = Pattern.compile("(?i)(?:two|double|2)[-_ ]?sided");

  /** A level that is not per Hz, as the last word. */
  static final Pattern VOLTS_OR_WATTS =
      Pattern.compile(
          "(?<=[(\\[,;:=\\s])[mµμun]?(?:V(?:olts?|rms|pk)?|W(?:atts?)?)(?=[)\\]\"]?[,;\\s]*+$)");

  /** A whole unit of density, whose hertz are not those of the frequency. */
  static final Pattern DENSITY_UNIT =
      Pattern.compile(
          "(?i)[^\\s,;|]{0,40}(?: ?"
              + PER
              + "(?:[kMG]?Hz|\\(rad/s\\))|"
              + ROOT
              + "|Hz(?:\\^|²|-1|⁻¹))[^\\s,;|]*+");

  /** In prose, only as a function: a log is also a record, and a scale of a display. */
  static final Pattern LOGARITHM_OF =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:log_?(?:10|2|₁₀)(?!\\d)|(?:log|lg|ln)\\()(?!.{0,3}(?:bin|spac|grid))");

  static final Pattern LOGARITHM =
      Pattern.compile(
          LOGARITHM_OF.pattern()
              + "|(?<!\\p{L})(?:log|lg|ln)(?:[fs]|[pa]sd|freq\\p{L}*+)?(?!\\p{L}|\\d)(?!\\W?_?(?:bin|spac|scale|sweep|grid|axis|av|file|log))");

  /** 10 log₁₀ of a power, or 20 log₁₀ of an amplitude. */
  static final Pattern DECIBEL_FORMULA =
      Pattern.compile("(?i)[12]0 ?[*·×x]? ?(?:log_?(?:10|₁₀)?|lg)");

  static final Pattern TIME_UNIT =
      Pattern.compile(
          "(?<=[(\\[_/,;:=\\s])(?<!(?:rad|\\d|Hz|V) ?/ ?)(?:[mµμunp]s|(?<!_)s)(?:ec)?(?=[)\\]\"]?[,;\\s]*+$)|^[mµμunp]s$");

  private UnitWords() {}

  /** The units of frequency in a text, spelt as a job would. */
  static List<String> frequencyUnits(Stream<String> found) {
    return found
        .map(unit -> unit.replaceFirst(" s.+", "/s").replace(" ", ""))
        .map(
            unit ->
                unit.replaceFirst("(?i)hertz", "Hz")
                    .replaceFirst("(?i)kilo", "k")
                    .replaceFirst("(?i)mega", "M")
                    .replaceFirst("(?i)giga", "G")
                    .replaceFirst("(?i)milli", "m"))
        .toList();
  }

  /** The unit of time that a file gives to a column, with µ for micro. */
  public static Optional<String> timeUnit(Caption caption) {
    return Statement.of(caption, true).stream()
        .filter(statement -> statement.ofColumn() || !statement.isOfDensity())
        .flatMap(statement -> statement.mentions(TIME_UNIT))
        .map(unit -> unit.replaceAll("[uμ]", "µ").replace("sec", "s"))
        .findFirst();
  }

  /** The unit of frequency that a file gives to a column. */
  public static Optional<String> frequencyUnit(Caption caption) {
    return Statement.of(caption, true).stream()
        .flatMap(statement -> statement.frequencyUnits().stream())
        .findFirst();
  }

  /** The volts or watts that a file declares for a column, with nothing per Hz. */
  public static Optional<String> level(Caption caption) {
    List<Statement> statements = Statement.of(caption, true);
    return statements.stream().anyMatch(any -> any.says(PER_HERTZ) || any.says(PER_ROOT_HERTZ))
        ? Optional.empty()
        : statements.stream().flatMap(statement -> statement.mentions(VOLTS_OR_WATTS)).findFirst();
  }

  /** The words by which a file calls a column decibels, a logarithm or an amplitude density. */
  public static Optional<String> nonlinearDensity(Caption caption) {
    return Statement.of(caption, true).stream()
        .flatMap(
            statement ->
                Stream.of(DECIBELS, LOGARITHM_OF, PER_ROOT_HERTZ).flatMap(statement::mentions))
        .findFirst();
  }
}
