package org.stopband.jobs.internal.expression;

import java.util.Locale;

/** Cuts text into numbers, names and symbols, with one token of lookahead. */
final class Lexer {
  enum Kind {
    NUMBER,
    NAME,
    SYMBOL,
    END
  }

  /** A token in its plain spelling: {@code ^} for {@code **}, {@code pi} for π, {@code -} for −. */
  record Token(Kind kind, String text, int position) {
    boolean is(String symbol) {
      return kind == Kind.SYMBOL && text.equals(symbol);
    }
  }

  private final Source source;
  private final String text;
  private int position;
  private Token next;

  Lexer(Source source) {
    this.source = source;
    text = source.text();
    next = scan();
  }

  Token peek() {
    return next;
  }

  Token take() {
    Token token = next;
    next = scan();
    return token;
  }

  /** Where the name that starts here ends; {@code start} if none does. */
  static int endOfName(String text, int start) {
    int end = start;
    while (end < text.length()) {
      int character = text.codePointAt(end);
      if (character != '_'
          && !Character.isLetter(character)
          && !(end > start && isDigit(character))) {
        break;
      }
      end += Character.charCount(character);
    }
    return end;
  }

  /** Whether the comma at this place stands between two digits. */
  boolean isDecimalComma(int comma) {
    return isDigit(at(comma - 1)) && isDigit(at(comma + 1));
  }

  private Token scan() {
    while (Character.isWhitespace(at(position)) || Character.isSpaceChar(at(position))) {
      position++;
    }
    int start = position;
    if (start == text.length()) {
      return new Token(Kind.END, "", start);
    }
    if (isDigit(at(start)) || (at(start) == '.' && isDigit(at(start + 1)))) {
      skipNumber();
      return new Token(Kind.NUMBER, text.substring(start, position), start);
    }
    position = endOfName(text, start);
    if (position > start) {
      String name = text.substring(start, position);
      return new Token(Kind.NAME, name.equals("π") ? "pi" : name, start);
    }
    return new Token(Kind.SYMBOL, symbol(), start);
  }

  private void skipNumber() {
    skipDigits();
    if (at(position) == '.') {
      position++;
      skipDigits();
    }
    if (at(position) == 'e' || at(position) == 'E') {
      int digits = position + ("+-−".indexOf(at(position + 1)) < 0 ? 1 : 2);
      if (isDigit(at(digits))) {
        position = digits;
        skipDigits();
      }
    }
    if ((at(position) == 'j' || at(position) == 'J') && endOfName(text, position) == position + 1) {
      position++;
    }
  }

  private void skipDigits() {
    while (isDigit(at(position))) {
      position++;
    }
  }

  private String symbol() {
    if (text.startsWith("**", position)) {
      position += 2;
      return "^";
    }
    char character = at(position) == '−' ? '-' : at(position);
    if ("+-*/^(),".indexOf(character) < 0) {
      throw source.error(position, unexpectedCharacter());
    }
    position++;
    return String.valueOf(character);
  }

  private String unexpectedCharacter() {
    String word = text.substring(position, endOfName(text, position + 1));
    if (word.equalsIgnoreCase(".inf") || word.equalsIgnoreCase(".nan")) {
      return Source.quote(word) + " is not a finite number; write a finite one, such as 1e12";
    }
    int character = text.codePointAt(position);
    return "unexpected character "
        + Source.quote(Character.toString(character))
        + (character > ' ' && character <= '~'
            ? ""
            : String.format(Locale.ROOT, " (U+%04X)", character))
        + "; an expression has numbers, names, + - * / ^ and round brackets";
  }

  private char at(int index) {
    return index >= 0 && index < text.length() ? text.charAt(index) : '\0';
  }

  private static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }
}
