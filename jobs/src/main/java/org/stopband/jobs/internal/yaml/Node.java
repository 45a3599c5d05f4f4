package org.stopband.jobs.internal.yaml;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A value in a document. Every scalar stays text, since the expression language reads it. */
public sealed interface Node {
  /** Where it starts, from 1; or 0 if it comes from no file. */
  int line();

  /** A list of numbers, written in full. */
  static Node of(double[] numbers) {
    return of(0, numbers);
  }

  /** The same on a line. It shares the array, and spells each number when that is asked for. */
  static Node of(int line, double[] numbers) {
    return new Items(
        line,
        new AbstractList<>() {
          @Override
          public Node get(int index) {
            return new Scalar(line, Double.toString(numbers[index]));
          }

          @Override
          public int size() {
            return numbers.length;
          }
        });
  }

  /** A list of complex numbers, written in full. */
  static Node of(double[] real, double[] imaginary) {
    List<Node> items = new ArrayList<>();
    for (int k = 0; k < real.length; k++) {
      String rest = imaginary[k] == 0 ? "" : (imaginary[k] < 0 ? "" : "+") + imaginary[k] + "*i";
      items.add(new Scalar(0, real[k] + rest));
    }
    return new Items(0, items);
  }

  static Node ofRows(double[][] real, double[][] imaginary) {
    return new Items(
        0, IntStream.range(0, real.length).mapToObj(row -> of(real[row], imaginary[row])).toList());
  }

  static Node of(Map<String, Node> values) {
    Map<String, Field> fields = new LinkedHashMap<>();
    values.forEach((key, value) -> fields.put(key, new Field(0, value)));
    return new Mapping(0, fields);
  }

  /** Text, which is empty where the document has no value. */
  record Scalar(int line, String text) implements Node {}

  /** A list. */
  record Items(int line, List<Node> items) implements Node {}

  /** Keys in the document's order. */
  record Mapping(int line, Map<String, Field> fields) implements Node {}

  /** The value of a key, and the line of that key. */
  record Field(int line, Node value) {}
}
