package org.stopband.jobs.internal.document;

import java.util.LinkedHashMap;
import java.util.Map;
import org.stopband.jobs.internal.expression.Expression;
import org.stopband.jobs.internal.expression.Scope;
import org.stopband.jobs.internal.yaml.Entry;

/** The key {@code parameters}, with the command line's values. Each may use those above it. */
public final class Parameters {
  final Map<String, Double> values = new LinkedHashMap<>();
  final Scope scope;

  Parameters(Entry document, Map<String, String> overrides, Values plain) {
    Map<String, Entry> entries = document.named("parameters");
    for (String name : overrides.keySet()) {
      if (!entries.containsKey(name)) {
        throw document
            .get("parameters")
            .orElse(document)
            .error("cannot set an " + Entry.unknown("parameter", name, entries.keySet()));
      }
    }
    Scope above = plain.scope();
    for (Map.Entry<String, Entry> parameter : entries.entrySet()) {
      String name = parameter.getKey();
      Entry entry = parameter.getValue();
      checkName(entry, name);
      if (!Scope.isIdentifier(name)) {
        throw entry.error(
            "a parameter's name must be a letter or _, followed by letters, digits or _");
      }
      String override = overrides.get(name);
      double value =
          override == null
              ? new Values(above, plain.files()).real(entry)
              : overridden(entry, override, above);
      values.put(name, value);
      above = above.with(name, value);
    }
    scope = above;
  }

  private static double overridden(Entry entry, String text, Scope scope) {
    try {
      return Expression.parse(text).real(scope);
    } catch (IllegalArgumentException refused) {
      throw entry.error("in the value that was set: " + refused.getMessage());
    }
  }

  /** Refuses a reserved name, for a parameter or for anything else that an expression can use. */
  public static void checkName(Entry entry, String name) {
    entry.attempt(
        () -> {
          Scope.checkName(name);
          return name;
        });
  }
}
