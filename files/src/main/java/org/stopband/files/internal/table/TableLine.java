package org.stopband.files.internal.table;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.ChunkedText;
import org.stopband.files.internal.TextFiles;

/**
 * A line of a table file, or several that a quoted cell joins.
 *
 * @param number where it starts, from 1
 */
public record TableLine(int number, String text, Kind kind) {
  enum Kind {
    EMPTY,
    COMMENT,
    CONTENT
  }

  private static final String DELIMITERS = ",;\t| ";
  private static final Pattern EMPTY =
      Pattern.compile("(?:[,;|\\x00\\s\\p{Zs}\u200b\ufeff]|\"\"(?!\"))*+");

  /** A spreadsheet's error values start with #, but are cells. */
  private static final String ERROR_VALUE = "#(?:N/A|NV\\b|[A-Z/0]{3,8}[!?]|##++[,;\t]-?\\d)";

  private static final Pattern RULE = Pattern.compile("[-=_*+|,;\\s]{3,}");
  private static final Pattern COMMENT =
      Pattern.compile("[\\s\\p{Zs}\ufeff]*+(?!" + ERROR_VALUE + ")[#%!]");
  private static final Pattern COMMENTED_NUMBERS =
      Pattern.compile(
          "([-+\\d.,;eEdD \t]*[\\d.])[ \t]++(?!" + ERROR_VALUE + ")(?:[#!]|% *+\\p{L})[^\t]*+");

  /** Returns the lines of a text, one at a time, so that they are never all in memory. */
  public static Iterable<TableLine> allOf(ChunkedText text) {
    return () ->
        new Iterator<>() {
          private int start;
          private int number = 1;

          @Override
          public boolean hasNext() {
            return start < text.length();
          }

          @Override
          public TableLine next() {
            if (!hasNext()) {
              throw new NoSuchElementException();
            }
            String first = text.substring(start, text.find('\n', start));
            Kind kind = kindOf(first);
            boolean quoted = kind == Kind.CONTENT && first.indexOf('"') >= 0;
            String whole = quoted ? text.substring(start, endOfRecord(text, start)) : first;
            TableLine line = new TableLine(number, withoutRemark(whole), kind);
            number += quoted ? whole.split("\n", -1).length : 1;
            start += whole.length() + 1;
            return line;
          }
        };
  }

  public boolean isContent() {
    return kind == Kind.CONTENT;
  }

  FileFormatException refusal(Path file, String problem) {
    return new FileFormatException(file, number, CellText.show(text) + " " + problem);
  }

  /** Returns the text without the marks that start a comment. */
  String words() {
    return isContent() ? text : CellText.trim(text).replaceFirst("^[#%!]++ *+", "");
  }

  /** Tells whether this is a ruled line, or dashes in place of units. */
  boolean isRule() {
    return RULE.matcher(CellText.trim(words())).matches();
  }

  private static Kind kindOf(String text) {
    if (EMPTY.matcher(text).matches()
        || (text.startsWith("`") && TextFiles.FENCE.matcher(text).matches())) {
      return Kind.EMPTY;
    }
    return COMMENT.matcher(text).lookingAt() ? Kind.COMMENT : Kind.CONTENT;
  }

  private static String withoutRemark(String text) {
    if (text.indexOf('#') < 0 && text.indexOf('%') < 0 && text.indexOf('!') < 0) {
      return text;
    }
    Matcher commented = COMMENTED_NUMBERS.matcher(text);
    return commented.matches() ? commented.group(1) : text;
  }

  /** Finds the first line end outside quotes. A quote that no cell ends with joins nothing. */
  private static int endOfRecord(ChunkedText text, int start) {
    int i = start;
    for (; i < text.length() && text.charAt(i) != '\n'; i++) {
      if (text.charAt(i) == '"' && (i == start || DELIMITERS.indexOf(text.charAt(i - 1)) >= 0)) {
        int closing = closingQuote(text, i);
        if (closing < 0) {
          return text.find('\n', i);
        }
        i = closing;
      }
    }
    return i;
  }

  private static int closingQuote(ChunkedText text, int opening) {
    int quote = text.find('"', opening + 1);
    while (quote + 1 < text.length() && text.charAt(quote + 1) == '"') {
      quote = text.find('"', quote + 2);
    }
    if (quote == text.length()) {
      return -1;
    }
    char next = quote + 1 < text.length() ? text.charAt(quote + 1) : '\n';
    return next == '\n' || DELIMITERS.indexOf(next) >= 0 ? quote : -1;
  }
}
