package org.stopband.jobs.internal.pulse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.SmoothPulse;
import org.stopband.quantum.internal.operators.OperatorSum;

/** The key {@code terms}. Their t is the time of the whole pulse, so they are added to that. */
public final class TermKeys {
  private static final String EXPECTED = "an expression in the controls and t";
  private static final int LONGEST_TEXT = 100_000;

  /** A term, under the name that it has in the pulse. */
  public record Term(String name, OperatorSum operator, ExpressionCoefficient coefficient) {}

  public final List<Term> all = new ArrayList<>();

  /** The coefficients that others may name: all whose names no control or parameter has. */
  private final Map<String, Entry> nameable = new LinkedHashMap<>();

  private final Map<String, String> spelt = new HashMap<>();

  TermKeys(Entry root, Values values, int[] dims, List<String> controls) {
    Map<String, Entry> terms = root.named("terms");
    terms.forEach(
        (name, entry) -> {
          Entry coefficient = entry.allowing("operator", "coefficient").require("coefficient");
          if (!controls.contains(name)
              && !root.named("parameters").containsKey(name)
              && !List.of("t", "i", "pi").contains(name)) {
            nameable.put(name, coefficient);
          }
        });
    terms.forEach(
        (name, entry) -> {
          Entry coefficient = entry.require("coefficient");
          all.add(
              new Term(
                  controls.contains(name) ? name + " (term)" : name,
                  constant(
                      entry.require("operator"),
                      root,
                      "move that factor into the coefficient",
                      () -> values.hermitian(entry.require("operator"), dims)),
                  new ExpressionCoefficient(
                      coefficient, spelt(coefficient, List.of(name)), values.scope(), controls)));
        });
  }

  /**
   * The text of the last coefficient of a chain, with those of the terms that it names filled in.
   */
  private String spelt(Entry coefficient, List<String> chain) {
    String own = chain.get(chain.size() - 1);
    String text = spelt.get(own);
    if (text != null) {
      return text;
    }
    Set<String> names = Values.expression(coefficient, EXPECTED).names();
    text =
        Pattern.compile("(?<![\\w.])[A-Za-z_]\\w*+(?!\\s*\\()")
            .matcher(coefficient.text(EXPECTED))
            .replaceAll(
                word -> {
                  Entry other = names.contains(word.group()) ? nameable.get(word.group()) : null;
                  if (other == null) {
                    return word.group();
                  }
                  List<String> longer =
                      Stream.concat(chain.stream(), Stream.of(word.group())).toList();
                  if (chain.contains(word.group())) {
                    throw coefficient.error(
                        "the coefficient is circular: " + String.join(" needs ", longer));
                  }
                  return Matcher.quoteReplacement("(" + spelt(other, longer) + ")");
                });
    if (text.length() > LONGEST_TEXT) {
      throw coefficient.error(
          "with the terms that it names, this has more than " + LONGEST_TEXT + " characters");
    }
    spelt.put(own, text);
    return text;
  }

  /** Reads an operator. If it fails for naming t or a control, the error gives this advice. */
  static OperatorSum constant(
      Entry entry, Entry root, String advice, Supplier<OperatorSum> reader) {
    try {
      return reader.get();
    } catch (JobException refused) {
      String message = String.valueOf(refused.getMessage());
      throw Stream.concat(Stream.of("t"), root.named("control").keySet().stream())
          .filter(name -> message.contains("unknown name '" + name + "'"))
          .findFirst()
          .map(name -> entry.error("an operator cannot depend on '" + name + "'; " + advice))
          .orElse(refused);
    }
  }

  public PulseSequence addedTo(PulseSequence pulse) {
    return addedTo(
        pulse,
        (whole, term) -> whole.withTerm(term.name, term.operator.assembled(), term.coefficient));
  }

  public SmoothPulse addedTo(SmoothPulse pulse) {
    return addedTo(
        pulse,
        (whole, term) -> whole.withTerm(term.name, term.operator.assembled(), term.coefficient));
  }

  private <P> P addedTo(P pulse, BiFunction<P, Term, P> add) {
    P whole = pulse;
    for (Term term : all) {
      P before = whole;
      whole = term.coefficient.entry.attempt(() -> add.apply(before, term));
    }
    return whole;
  }
}
