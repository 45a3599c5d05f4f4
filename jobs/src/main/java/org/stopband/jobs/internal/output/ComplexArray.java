package org.stopband.jobs.internal.output;

import java.util.Arrays;
import java.util.function.Function;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Operator;

/** The real and the imaginary parts of an array in a result, which have the same shape. */
public record ComplexArray(Object real, Object imaginary) {
  /** From a function that gives the "re" or the "im" parts. */
  public static ComplexArray of(Function<String, Object> parts) {
    return new ComplexArray(parts.apply("re"), parts.apply("im"));
  }

  public static ComplexArray of(Operator operator) {
    return new ComplexArray(operator.real(), operator.imaginary());
  }

  /** The "re" or the "im" parts. */
  public static double[] part(String part, Complex[] numbers) {
    return Arrays.stream(numbers)
        .mapToDouble(part.equals("re") ? Complex::real : Complex::imaginary)
        .toArray();
  }
}
