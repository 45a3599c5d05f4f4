package org.stopband.files.internal.table;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the text of one cell is: a number, something meant as a number, a unit or a name. */
public final class CellText {
  private static final String SIGN = "[-+\u2212\u2013]?";
  private static final String UNSIGNED =
      "(?:\\d++(?:\\.\\d*+|,\\d++)?|[.,]\\d++)(?:[eEdD]" + SIGN + "\\d++)?";
  private static final Pattern NUMBER = Pattern.compile(SIGN + UNSIGNED);

  /** The real part, the sign and the imaginary part. Older NumPy wrote {@code 1+-2j}. */
  private static final Pattern COMPLEX =
      Pattern.compile(
          "(?:(%1$s%2$s) ?(?=[-+\u2212\u2013]))?(?:\\+ ?(?=-))?(%1$s) ?(%2$s)\\*?(?:im|[ijIJ])"
              .formatted(SIGN, UNSIGNED));

  private static final Pattern GROUPED =
      Pattern.compile(
          SIGN + "[1-9]\\d{0,2}([.,'\u2019\\p{Zs}])(?:\\d{2,3}\\1){0,6}\\d{3}(?:[.,]\\d++)?");
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)"
              + SIGN
              + "(?:nan|inf|infinity|\u221e)|n/?a|null|none|missing|[-?\u2013\u2014]|#{3,}"
              + "|#(?:N/A|NV|[A-Z/0]{3,8}[!?])");
  private static final Pattern DAMAGED =
      Pattern.compile("(?s)[-+\u2212\u2013$\u20ac~<>(=\" ]*+[.,]?\\p{Nd}.*|[^']\\d*+[.,]\\d++");
  private static final String BASE_UNIT =
      "(?:[fpnu\u00b5\u03bcmkMGT]?(?:s|sec|Hz|V|A|W|T|K|eV|rad|Ohm|\u03a9)|Vrms|Vpp|[nmc]m"
          + "|dB[a-zA-Z]{0,2}|deg|\u00b0C?|%|1|-|(?i:a\\.?u\\.?|arb\\.?(?: ?units?)?|seconds?"
          + "|hertz|volts?|radians?|degrees?|counts?|units?))(?:\\^?-?\\d|[\u00b2\u00b3])?";
  private static final Pattern UNIT =
      Pattern.compile(
          "\\(.*\\)|\\[.*]|%1$s(?:[/*\u00b7 ](?:\u221a|sqrt|rt)?\\(?%1$s\\)?){0,3}"
              .formatted(BASE_UNIT));
  private static final Pattern INDEX =
      Pattern.compile(
          "(?i)|#|unnamed: ?0.*|level_0|(?:\\w+[ _])?(?:index|idx)|id|[nik]|n[or]\\.?|(?:row|bin|point|pt|line|sample|segment|(?:time)?slot|step)s?(?:[ _]?(?:#|no\\.?|num(?:ber)?))?");
  private static final int LONGEST_SHOWN = 60;

  private CellText() {}

  /** Removes outer space, no-break and zero-width space included. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** Quotes text for a message, on one line and shortened. */
  public static String show(String text) {
    String start = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    return '"' + start.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t") + '"';
  }

  static boolean isSpace(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff'));
  }

  /** Tells whether the cell is a decimal number, with a point or a comma as its mark. */
  public static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  /** Returns the value of a cell that {@link #isNumber} accepts. */
  public static double parse(String cell) {
    return Double.parseDouble(
        cell.replace(',', '.')
            .replace('\u2212', '-')
            .replace('\u2013', '-')
            .replace('d', 'e')
            .replace('D', 'e'));
  }

  /** Returns the real and the imaginary part of a cell such as 2i or (1-2j), or else nothing. */
  static List<String> complexParts(String cell) {
    boolean bracketed = cell.startsWith("(") && cell.endsWith(")");
    String text = bracketed ? trim(cell.substring(1, cell.length() - 1)) : cell;
    if (text.isEmpty() || "ijIJm".indexOf(text.charAt(text.length() - 1)) < 0) {
      return List.of();
    }
    Matcher parts = COMPLEX.matcher(text);
    return parts.matches()
        ? List.of(Objects.requireNonNullElse(parts.group(1), "0"), parts.group(2) + parts.group(3))
        : List.of();
  }

  /** Tells whether the cell is a real or a complex number. */
  static boolean isAnyNumber(String cell) {
    return isNumber(cell) || !complexParts(cell).isEmpty();
  }

  /** Tells whether the cell can be read as a number with its thousands set apart. */
  static boolean isGrouped(String cell) {
    return GROUPED.matcher(cell).matches();
  }

  /** Tells whether the cell is one of the usual stand-ins for a value, such as NaN or #N/A. */
  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  /** Tells whether the cell belongs in a column of numbers, usable or not. */
  static boolean isValue(String cell) {
    String text = trim(cell);
    return isAnyNumber(text) || isGrouped(text) || isMissing(text);
  }

  /** Tells whether the cell is a value, or may be a mistyped one such as 1.O, O.5 or 3 V. */
  static boolean resemblesValue(String cell) {
    return isValue(cell) || DAMAGED.matcher(trim(cell)).matches();
  }

  /** Tells whether a name is one that programs give to a column of row numbers. */
  public static boolean namesIndex(String name) {
    return INDEX.matcher(trim(name)).matches();
  }

  static boolean isUnit(String cell) {
    return UNIT.matcher(trim(cell)).matches();
  }

  /** Marks a name as text with an apostrophe, as spreadsheets do, if it could pass for more. */
  static String escapeName(String name) {
    return needsEscape(name) ? "'" + name : name;
  }

  static String unescapeName(String cell) {
    return cell.startsWith("'") && needsEscape(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean needsEscape(String name) {
    String text = trim(name);
    return text.isEmpty()
        || "=+-@'".indexOf(text.charAt(0)) >= 0
        || text.regionMatches(true, 0, "sep=", 0, 4)
        || resemblesValue(text);
  }
}
