package org.stopband.files.internal.array;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the Python literal in an NPY header into maps, lists, strings, longs and booleans. */
final class PythonLiteral {
  private static final int DEEPEST = 32;

  /** Python 2 wrote {@code 3L} and {@code u'name'}. */
  private static final Pattern WORD = Pattern.compile("True|False|(\\d{1,18})L?|u?['\"]");

  private final String text;
  private int position;

  private PythonLiteral(String text) {
    this.text = text;
  }

  /** Throws IllegalArgumentException unless the whole text is one literal. */
  static Object parse(String text) {
    var parser = new PythonLiteral(text);
    Object value = parser.value(0);
    if (!text.substring(parser.position).isBlank()) {
      throw parser.unexpected();
    }
    return value;
  }

  private Object value(int depth) {
    if (depth > DEEPEST) {
      throw unexpected();
    }
    if (take('{')) {
      Map<Object, Object> entries = new HashMap<>();
      while (continues('}', entries.isEmpty())) {
        Object key = value(depth + 1);
        if (!take(':') || entries.put(key, value(depth + 1)) != null) {
          throw unexpected();
        }
      }
      return entries;
    }
    boolean tuple = take('(');
    if (tuple || take('[')) {
      List<Object> items = new ArrayList<>();
      while (continues(tuple ? ')' : ']', items.isEmpty())) {
        items.add(value(depth + 1));
      }
      return items;
    }
    return word();
  }

  private Object word() {
    Matcher word = WORD.matcher(text).region(position, text.length());
    if (!word.lookingAt()) {
      throw unexpected();
    }
    position = word.end();
    if (word.group(1) != null) {
      return Long.valueOf(word.group(1));
    }
    char last = text.charAt(position - 1);
    return last == 'e' ? Boolean.valueOf(word.group()) : string(last);
  }

  private String string(char quote) {
    var string = new StringBuilder();
    for (char c = next(); c != quote; c = next()) {
      string.appendCodePoint(c == '\\' ? escaped() : c);
    }
    return string.toString();
  }

  private int escaped() {
    char kind = next();
    if ("xuU".indexOf(kind) < 0) {
      return "tnr".indexOf(kind) < 0 ? kind : "\t\n\r".charAt("tnr".indexOf(kind));
    }
    var digits = new StringBuilder();
    while (digits.length() < 2 << "xuU".indexOf(kind)) {
      digits.append(next());
    }
    return Integer.parseInt(digits.toString(), 16);
  }

  /** Passes the comma before an item, or the end of the collection. */
  private boolean continues(char closing, boolean first) {
    boolean separated = first || take(',');
    if (take(closing)) {
      return false;
    }
    if (!separated) {
      throw unexpected();
    }
    return true;
  }

  private boolean take(char wanted) {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    boolean found = position < text.length() && text.charAt(position) == wanted;
    position += found ? 1 : 0;
    return found;
  }

  private char next() {
    if (position == text.length()) {
      throw unexpected();
    }
    return text.charAt(position++);
  }

  private IllegalArgumentException unexpected() {
    return new IllegalArgumentException("no literal at character " + position);
  }
}
