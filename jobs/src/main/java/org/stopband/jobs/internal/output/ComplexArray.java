package org.stopband.jobs.internal.output;

import java.util.function.Function;

/** The real and the imaginary parts of an array in a result, which have the same shape. */
public record ComplexArray(Object real, Object imaginary) {
  /** From a function that gives the "re" or the "im" parts. */
  public static ComplexArray of(Function<String, Object> parts) {
    return new ComplexArray(parts.apply("re"), parts.apply("im"));
  }
}
