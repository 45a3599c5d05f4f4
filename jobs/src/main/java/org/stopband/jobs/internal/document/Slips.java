package org.stopband.jobs.internal.document;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.expression.Expression;
import org.stopband.jobs.internal.expression.ExpressionException;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.jobs.internal.yaml.Node;

/** Finds in a job's text what other languages and locales would read differently from YAML. */
final class Slips {
  private static final Pattern COMMENT = Pattern.compile("#(?<!\\S#).*");
  private static final Pattern FOREIGN_COMMENT = Pattern.compile("(?<![^\\s,{}\\[\\]\"])(//|/\\*)");
  private static final Pattern MERGE = Pattern.compile("(?<![^\\s{,])<<\\s*+:");

  /** The lists of levels, columns and counts hold whole numbers, and so no decimal comma. */
  private static final Pattern LIST =
      Pattern.compile(
          "\\b(?!dims|subspace|columns|population|padding|on\\b|seed)(\\w++)\"?: *+\\[([^\\[\\]]*+)]");

  private static final Pattern TIGHT_COMMA = Pattern.compile(",\\d");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<![\\w.])\\d++,\\d++(?!\\.)");
  private static final Pattern NO_LENGTH = Pattern.compile("(?<![\\w.])0,\\d++(?!\\.)");
  private static final Pattern TWO_COMMAS = Pattern.compile(",[^,\\s]*+,\\S");
  private static final Pattern RAISED_UNIT = Pattern.compile("(?:s|Hz) *+(?:\\^|\\*\\*)");

  private static final Pattern BRACKET_QUOTE_OR_KET =
      Pattern.compile("[{}\\[\\]]|\"[^\"\\n]*+\"|'[^'\\n]*+'|\\bket\\([^(),]*+,");

  private Slips() {}

  /** Adds what may have caused a refusal. */
  static JobException explained(String text, JobException refused) {
    String code = withoutComments(text);
    String message = String.valueOf(refused.getMessage());
    Matcher comment = FOREIGN_COMMENT.matcher(code);
    Matcher merge = MERGE.matcher(code);
    int ket = ketCutByComma(code);
    String note = "";
    if (ket >= 0) {
      note =
          "the comma of ket(…) on line %s ends the value; inside {…} and […], quote it, as in {to: \"ket(0, 1)\"}"
              .formatted(lineOf(code, ket));
    } else if (comment.find()) {
      note =
          "%s on line %s starts no comment in JSON or YAML; start a comment with #"
              .formatted(comment.group(1), lineOf(code, comment.start()));
    } else if (merge.find()) {
      note =
          "the merge key << on line %s is not part of YAML 1.2; write the keys out, or use an alias for a whole value"
              .formatted(lineOf(code, merge.start()));
    } else if (message.matches(
        "(?s).*(?:values?|entries)(?:, one for each level)?, but .*|.*but has \\d+ values.*")) {
      note =
          LIST.matcher(code)
              .results()
              .flatMap(list -> decimalComma(list, DECIMAL_COMMA))
              .findFirst()
              .orElse("");
    }
    return note.isEmpty() ? refused : new JobException(message + " (" + note + ")");
  }

  /** Where the first ket of several levels stands unquoted in {…} or […], or else −1. */
  private static int ketCutByComma(String code) {
    int depth = 0;
    for (Matcher token = BRACKET_QUOTE_OR_KET.matcher(code); token.find(); ) {
      char first = code.charAt(token.start());
      if (first == 'k' && depth > 0) {
        return token.start();
      }
      depth += "{[".indexOf(first) >= 0 ? 1 : "}]".indexOf(first) >= 0 ? -1 : 0;
    }
    return -1;
  }

  /** What runs, but perhaps not as it was meant. */
  static List<String> warnings(String text, Entry root) {
    String code = withoutComments(text);
    List<String> warnings = new ArrayList<>();
    // An inlined table may be millions of characters, so the cheap tests come first.
    for (Matcher list = LIST.matcher(TIGHT_COMMA.matcher(code).find() ? code : ""); list.find(); ) {
      String items = list.group(2);
      // As in [1,5, 2,5]; or else a segment of no length that holds no gate.
      boolean unevenlySpaced =
          items.contains(", ")
              && !items.contains(".")
              && !items.contains("ket(")
              && !TWO_COMMAS.matcher(items).find();
      if (unevenlySpaced || (list.group(1).equals("dt") && !code.contains("gates"))) {
        decimalComma(list, unevenlySpaced ? DECIMAL_COMMA : NO_LENGTH)
            .forEach(doubt -> warnings.add("Two numbers were read where " + doubt + "."));
      }
    }
    if ((code.contains("^") || code.contains("**")) && RAISED_UNIT.matcher(code).find()) {
      addCautions(root, warnings);
    }
    return warnings;
  }

  private static Stream<String> decimalComma(MatchResult list, Pattern pair) {
    return pair.matcher(list.group(2))
        .results()
        .limit(1)
        .map(MatchResult::group)
        .map(
            number ->
                "%s in %s may have a decimal comma; for one number write %s, and for two %s"
                    .formatted(
                        number,
                        list.group(1),
                        number.replace(',', '.'),
                        number.replace(",", ", ")));
  }

  private static void addCautions(Entry entry, List<String> warnings) {
    if (entry.node() instanceof Node.Scalar scalar && RAISED_UNIT.matcher(scalar.text()).find()) {
      try {
        Expression.parse(scalar.text())
            .cautions()
            .forEach(doubt -> warnings.add(entry.warning(doubt)));
      } catch (ExpressionException other) {
        // A name, or a fault that the reader of this key reports.
      }
    }
    entry.children().forEach(child -> addCautions(child, warnings));
  }

  private static String withoutComments(String text) {
    return COMMENT.matcher(text).replaceAll("");
  }

  private static long lineOf(String text, int index) {
    return 1 + text.chars().limit(index).filter(c -> c == '\n').count();
  }
}
