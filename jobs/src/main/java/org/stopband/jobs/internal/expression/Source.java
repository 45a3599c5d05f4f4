package org.stopband.jobs.internal.expression;

/** The text of an expression, and the errors that point into it. */
record Source(String text) {
  private static final int EXCERPT_LENGTH = 40;
  private static final int WORD_LENGTH = 20;

  /** The problem, followed by its place and the text around it. */
  ExpressionException error(int position, String problem) {
    int length = text.codePointCount(0, text.length());
    int column = text.codePointCount(0, position);
    int first = Math.max(0, Math.min(column - EXCERPT_LENGTH / 2, length - EXCERPT_LENGTH));
    String place = column == length ? "the end" : "character " + (column + 1);
    return new ExpressionException(
        problem + " (at " + place + " of \"" + excerpt(text, first, EXCERPT_LENGTH) + "\")");
  }

  /** A word in quotes, cut short if it is long. */
  static String quote(String word) {
    return "'" + excerpt(word, 0, WORD_LENGTH) + "'";
  }

  private static String excerpt(String text, int first, int length) {
    int start = text.offsetByCodePoints(0, first);
    boolean cut = text.codePointCount(start, text.length()) > length;
    String part =
        text.substring(start, cut ? text.offsetByCodePoints(start, length) : text.length());
    return (first > 0 ? "..." : "") + part.replaceAll("[\\p{C}\\p{Z}]", " ") + (cut ? "..." : "");
  }
}
