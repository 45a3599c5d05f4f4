package org.stopband.jobs.internal.expression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stopband.jobs.internal.Spelling;
import org.stopband.jobs.internal.expression.Lexer.Kind;
import org.stopband.jobs.internal.expression.Lexer.Token;

/**
 * Recursive descent over this grammar.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom ["^" signed]
 * atom    = number [unit] | name | name "(" sum {"," sum} ")" | "(" sum ")"
 * </pre>
 */
final class Parser {
  private static final int MAX_NESTING = 200;
  private static final String DECIMAL_POINT = "write decimals with a point, as in 1.5";
  private static final Map<String, Builtin> FUNCTIONS = functions();

  private final Source source;
  private final Lexer lexer;
  private final Set<String> names = new LinkedHashSet<>();
  private final Set<String> cautions = new LinkedHashSet<>();
  private int nesting;
  private boolean hasUnits;

  Parser(Source source) {
    this.source = source;
    lexer = new Lexer(source);
  }

  Node parse() {
    if (lexer.peek().kind() == Kind.END) {
      throw new ExpressionException(
          "the expression is empty; write a number or a formula, such as pi/2");
    }
    Node root = sum();
    if (lexer.peek().kind() != Kind.END) {
      throw unexpectedAfterValue(lexer.peek());
    }
    return root;
  }

  /** The names that {@link #parse} met as values. */
  Set<String> names() {
    return Collections.unmodifiableSet(names);
  }

  /** What {@link #parse} read in a way that its writer may not have meant. */
  Set<String> cautions() {
    return Collections.unmodifiableSet(cautions);
  }

  boolean hasUnits() {
    return hasUnits;
  }

  static boolean isFunction(String name) {
    return FUNCTIONS.containsKey(name);
  }

  private static Map<String, Builtin> functions() {
    List<Builtin> all = new ArrayList<>(List.of(ScalarFunction.values()));
    all.remove(ScalarFunction.NEGATE);
    Collections.addAll(all, Operation.ATAN2, Operation.MIN, Operation.MAX);
    Collections.addAll(all, OperatorFunction.values());
    Map<String, Builtin> byName = new LinkedHashMap<>();
    for (Builtin function : all) {
      byName.put(function.spelling(), function);
    }
    return byName;
  }

  private Node sum() {
    Node first = product();
    List<Node.Link> links = new ArrayList<>();
    while (lexer.peek().is("+") || lexer.peek().is("-")) {
      Token symbol = lexer.take();
      Operation operation = symbol.is("+") ? Operation.ADD : Operation.SUBTRACT;
      links.add(new Node.Link(symbol.position(), operation, product()));
    }
    return chain(first, links);
  }

  private Node product() {
    Node first = signed();
    List<Node.Link> links = new ArrayList<>();
    while (lexer.peek().is("*") || lexer.peek().is("/")) {
      Token symbol = lexer.take();
      Operation operation = symbol.is("*") ? Operation.MULTIPLY : Operation.DIVIDE;
      links.add(new Node.Link(symbol.position(), operation, signed()));
    }
    return chain(first, links);
  }

  private static Node chain(Node first, List<Node.Link> links) {
    return links.isEmpty() ? first : new Node.Chain(first.position(), first, List.copyOf(links));
  }

  /** Every cycle of the grammar passes through here, so this is where nesting is counted. */
  private Node signed() {
    if (nesting > MAX_NESTING) {
      throw source.error(
          lexer.peek().position(),
          "brackets, calls, signs and powers are nested too deeply; the limit is " + MAX_NESTING);
    }
    nesting++;
    Token token = lexer.take();
    Node node;
    if (token.is("-")) {
      node = new Node.Application(token.position(), ScalarFunction.NEGATE, signed());
    } else {
      node = token.is("+") ? signed() : power(atom(token));
    }
    nesting--;
    return node;
  }

  private Node power(Node base) {
    if (!lexer.peek().is("^")) {
      return base;
    }
    int position = lexer.take().position();
    Node exponent = signed();
    Node unsigned =
        exponent instanceof Node.Application sign && sign.function() == ScalarFunction.NEGATE
            ? sign.argument()
            : exponent;
    if (unsigned instanceof Node.Quantity) {
      throw source.error(
          unsigned.position(),
          "a unit belongs to its number, which here is an exponent; write 1e3 ns or 10^3*1 ns");
    }
    return chain(base, List.of(new Node.Link(position, Operation.POWER, exponent)));
  }

  private Node atom(Token token) {
    if (token.kind() == Kind.NUMBER) {
      return literal(token);
    }
    if (token.kind() == Kind.NAME) {
      if (lexer.peek().is("(")) {
        return call(token);
      }
      names.add(token.text());
      return new Node.Name(token.position(), token.text());
    }
    if (!token.is("(")) {
      String found = token.kind() == Kind.END ? "" : ", but found " + Source.quote(token.text());
      throw source.error(token.position(), "expected a number, a name or '('" + found);
    }
    Node inner = sum();
    close(token);
    return inner;
  }

  private Node literal(Token token) {
    String digits = token.text().replace('−', '-');
    boolean imaginary = digits.endsWith("j") || digits.endsWith("J");
    double value =
        Double.parseDouble(imaginary ? digits.substring(0, digits.length() - 1) : digits);
    if (Double.isInfinite(value)) {
      throw source.error(token.position(), "the number is too large; the limit is about 1.8e308");
    }
    PhysicalUnit unit = unitOf(lexer.peek());
    if (unit == null) {
      return new Node.Literal(token.position(), value, imaginary);
    }
    Token symbol = lexer.take();
    hasUnits = true;
    if (imaginary) {
      throw source.error(
          symbol.position(), "a unit needs a real number; write i*5 MHz, not 5j MHz");
    }
    if (lexer.peek().is("^") && value != 1) {
      String number = token.text();
      cautions.add(
          "%1$s %2$s^n is read as (%1$s %2$s)^n; write that, or %1$s*(1 %2$s)^n to raise the unit alone"
              .formatted(number, symbol.text()));
    }
    return new Node.Quantity(token.position(), value, unit);
  }

  private static @Nullable PhysicalUnit unitOf(Token token) {
    return token.kind() == Kind.NAME ? PhysicalUnit.named(token.text()) : null;
  }

  private Node call(Token name) {
    Builtin function = FUNCTIONS.get(name.text());
    if (function == null) {
      String nearest = Spelling.nearest(name.text(), FUNCTIONS.keySet());
      throw source.error(
          name.position(),
          "unknown function %s%s a product, write '*' before the bracket"
              .formatted(
                  Source.quote(name.text()),
                  nearest == null ? "; for" : "; did you mean " + Source.quote(nearest) + "? For"));
    }
    Token opening = lexer.take();
    List<Node> arguments = new ArrayList<>(List.of(sum()));
    boolean decimalComma = false;
    while (lexer.peek().is(",")) {
      decimalComma |= lexer.isDecimalComma(lexer.take().position());
      arguments.add(sum());
    }
    close(opening);
    int arity = function.arity();
    if (arguments.size() < arity || (arguments.size() > arity && !function.takesMore())) {
      throw source.error(
          name.position(),
          name.text()
              + " takes "
              + (function.takesMore() ? "at least " : "")
              + (arity == 1 ? "1 argument" : arity + " arguments")
              + ", but has "
              + arguments.size()
              + (decimalComma ? "; " + DECIMAL_POINT : ""));
    }
    return function.node(name.position(), List.copyOf(arguments));
  }

  private void close(Token opening) {
    if (lexer.peek().kind() == Kind.END) {
      throw source.error(opening.position(), "this '(' is never closed; add a ')'");
    }
    if (!lexer.peek().is(")")) {
      throw unexpectedAfterValue(lexer.peek());
    }
    lexer.take();
  }

  private ExpressionException unexpectedAfterValue(Token token) {
    String problem;
    if (token.is(")")) {
      problem = "this ')' closes nothing; remove it or add a '('";
    } else if (token.is(",")) {
      problem =
          "a comma only separates the arguments of a function"
              + (lexer.isDecimalComma(token.position()) ? "; " + DECIMAL_POINT : "");
    } else if (unitOf(token) != null) {
      problem =
          "a unit must follow a plain number; after a name or a bracket, write *1 " + token.text();
    } else {
      problem =
          "there is no implicit multiplication; write '*' or another sign before "
              + Source.quote(token.text())
              + (PhysicalUnit.resembles(token.text())
                  ? ", or use one of the units " + PhysicalUnit.ALL
                  : "");
    }
    return source.error(token.position(), problem);
  }
}
