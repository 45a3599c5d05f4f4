package org.stopband.jobs.internal.expression;

/**
 * A fault in an expression. The message is one line: what is wrong, what would be right, and the
 * place in the text. The caller adds the file, the line and the key.
 */
public final class ExpressionException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  ExpressionException(String message) {
    super(message);
  }
}
