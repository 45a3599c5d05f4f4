package org.stopband.files.internal.spectrum;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.table.Caption;
import org.stopband.files.internal.table.CellText;

/**
 * Text that may state a column's unit. In a line above the data, a unit that goes with a number or
 * a setting, as in "RBW 10 kHz" and "Attenuation (dB), 20", is not that of a column.
 *
 * @param line where it stands, or 0 for the column's own name and unit
 */
record Statement(String text, int line, boolean ofColumn) {
  private static final int LONGEST = 1000;
  private static final Pattern SETTING =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:[rv]bw|enbw|bw|bandwidth|span|cent(?:er|re)|start|stop|carrier|qubit|drive|pump|lo|clock|sampl(?:ing|e ?rate)|resolution|att(?:en\\p{L}*+)?|gain|ref(?:erence)?[ ._]?(?:level|lvl|offset)?|marker|range|step|trigger|threshold|div|file(?:name)?)(?!\\p{L})[^,;|\\t]*+[,;|\\t \"]*+$");

  /** Not one that is an exponent, is part of a name, or numbers a column. */
  private static final String NUMBER =
      "(?i)(?<!(?:col|column|trace|channel|\\bch|axis|input)[ ._#]?|[\\p{L}\\d.^#]|\\^-)[\\d.]++(?:e[-+]?\\d++)?";

  private static final Pattern NUMBER_BEFORE = Pattern.compile(NUMBER + "[\\s,;|\"_-]*+[(\\[]?$");
  private static final Pattern LEVEL_BEFORE =
      Pattern.compile(NUMBER + "[\\s,;|\"]++[^\\s,;|]{1,8}$");
  private static final Pattern NUMBER_AFTER =
      Pattern.compile("[^\\s,;|:=]*+[\\s,;|:=\"]++[-+−]?[\\d.]++(?![:)]|\\.? ?=)");
  private static final Pattern DENIAL =
      Pattern.compile(
          "(?i)\\b(?:from|not|was|were|original\\p{L}*+(?: \\p{L}++){0,2}?|instead of|no)(?: in)? [(\\[]?[^\\s,;]*+$");
  private static final Pattern TESLA = Pattern.compile("[ _(\\[]++[fpnµμum]?T(?!\\p{L})");
  private static final Pattern FILE_NAME = Pattern.compile("\\S*\\.(?:csv|txt|dat)\\b");
  private static final Pattern REGION =
      Pattern.compile("(?i)[ -](?:range|band|regime|region|noise|scale)");
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)unit(?!s? (?:of|for) (?!(?:the )?(?:[xyf]\\b|freq|psd|dens|col)))");
  private static final Pattern OF_X =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:[xf](?!\\p{L})|x-?(?:unit|axis)|freq(?!\\p{L}*+[ _-](?:noise|fluct|shift))|offset|omega|horizontal)");
  private static final Pattern OF_Y =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:y(?!\\p{L})|y-?(?:unit|axis)|[pa]sd|densit|noise|amplitude|detuning|vertical)");

  /** The column's own comes first. If that names a unit, prose does not overrule it. */
  static List<Statement> of(Caption caption, boolean ownNamesUnit) {
    List<Statement> all = new ArrayList<>(List.of(new Statement(caption.own(), 0, true)));
    for (Caption.Remark remark : caption.above()) {
      String text = remark.text().substring(0, Math.min(LONGEST, remark.text().length()));
      if (!ownNamesUnit || remark.ofColumn() || DECLARATION.matcher(text).find()) {
        all.add(new Statement(text, remark.line(), remark.ofColumn()));
      }
    }
    return all;
  }

  boolean isOwn() {
    return line == 0;
  }

  /** Whether this is the place for a unit, and not prose. */
  boolean declaresUnit() {
    return ofColumn || DECLARATION.matcher(text).find();
  }

  boolean says(Pattern unit) {
    return mentions(unit).findAny().isPresent();
  }

  Stream<String> mentions(Pattern unit) {
    return mentions(unit, text);
  }

  /** Those that may be the unit of the frequency. */
  List<String> frequencyUnits() {
    if (isOfDensity()) {
      return List.of();
    }
    String rest = isOwn() ? text : UnitWords.DENSITY_UNIT.matcher(text).replaceAll(" ");
    return UnitWords.frequencyUnits(mentions(UnitWords.FREQUENCY_UNIT, rest));
  }

  /** Whether this is a whole line about the density and nothing else. */
  boolean isOfDensity() {
    return !ofColumn && OF_Y.matcher(text).find() && !OF_X.matcher(text).find();
  }

  /** Likewise about the frequency. */
  boolean isOfFrequency() {
    return !ofColumn && OF_X.matcher(text).find() && !OF_Y.matcher(text).find();
  }

  private Stream<String> mentions(Pattern unit, String in) {
    return unit.matcher(in)
        .results()
        .filter(found -> counts(unit, in.substring(0, found.start()), in.substring(found.end())))
        .map(MatchResult::group);
  }

  private boolean counts(Pattern unit, String before, String after) {
    if (FILE_NAME.matcher(after).lookingAt()) {
      return false;
    }
    if (isOwn()) {
      // In tesla, dB is the noise of a field.
      return !unit.equals(UnitWords.DECIBELS)
          || !(NUMBER_BEFORE.matcher(before).find() || TESLA.matcher(after).lookingAt());
    }
    // In "a floor of 1 nV/√Hz", the start of the unit stands between.
    boolean endOfUnit = !unit.equals(UnitWords.DECIBELS) && !unit.equals(UnitWords.FREQUENCY_UNIT);
    return !NUMBER_BEFORE.matcher(before).find()
        && !(endOfUnit && LEVEL_BEFORE.matcher(before).find())
        && !NUMBER_AFTER.matcher(after).lookingAt()
        && !SETTING.matcher(before).find()
        && !DENIAL.matcher(before).find()
        && !(unit.equals(UnitWords.FREQUENCY_UNIT)
            && (REGION.matcher(after).lookingAt() || before.matches("(?is).*\\b(?:the|an?|our) ")));
  }

  FileFormatException conflict(Path file, String problem, String fix) {
    String quoted = CellText.show(text);
    return isOwn()
        ? new FileFormatException(
            file, "column %s %s; %s, or correct the header".formatted(quoted, problem, fix))
        : new FileFormatException(
            file,
            line,
            "%s says that a column %s; %s, or correct this line".formatted(quoted, problem, fix));
  }
}
