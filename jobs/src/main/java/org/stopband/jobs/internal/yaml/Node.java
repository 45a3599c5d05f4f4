package org.stopband.jobs.internal.yaml;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A value in a document. Every scalar stays text, since the expression language reads it. */
public sealed interface Node {
  /** Where it starts, from 1; or 0 if it comes from no file. */
  int line();

  /** A list of numbers, written in full. */
  static Node of(double[] numbers) {
    return new Items(
        0,
        Arrays.stream(numbers)
            .<Node>mapToObj(number -> new Scalar(0, Double.toString(number)))
            .toList());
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
