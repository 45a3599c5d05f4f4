package org.stopband.jobs.internal.yaml;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.stopband.files.internal.TextFiles;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.IoErrors;

/**
 * Builds a document from the parser's events. The library's own composer would let duplicate keys
 * pass, and has no limit on depth.
 */
public final class YamlReader {
  private static final int DEEPEST = 200;

  /** Aliases of aliases can describe more values than any machine could visit. */
  private static final long MOST_ALIASED_VALUES = 30_000_000;

  /** Text from a web page has no-break spaces, which YAML would take for a part of a key. */
  private static final Pattern LAYOUT =
      Pattern.compile("(?m)(?:^|(?<=[-:,\\[{])) *+[\\p{Zs}&&[^ ]]\\p{Zs}*+");

  static final Set<String> NO_VALUE = Set.of("~", "null", "Null", "NULL");

  private record Anchored(Node node, long values, int depth) {}

  private final Path file;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private final Deque<String> keys = new ArrayDeque<>();
  private long values;
  private long aliasedValues;
  private int deepestSeen;
  private int line = 1;

  private YamlReader(Path file, String text) {
    this.file = file;
    var settings =
        LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).setBufferSize(1 << 16).build();
    // JSON may be indented with tabs, and has none inside its strings.
    events =
        new Parse(settings)
            .parseString(text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text)
            .iterator();
  }

  /** The root of the one document in a file. */
  public static Entry read(Path file) {
    return parse(file, textOf(file));
  }

  /** The text that {@link #parse} takes. */
  public static String textOf(Path file) {
    try {
      return withPlainSpaces(TextFiles.withoutFences(TextFiles.read(file)));
    } catch (IOException unreadable) {
      throw new JobException(IoErrors.describe(unreadable));
    }
  }

  /** The root of a document, whose messages name the file. */
  public static Entry parse(Path file, String text) {
    var reader = new YamlReader(file, text);
    try {
      return new Entry(file, reader.document());
    } catch (MarkedYamlEngineException syntax) {
      throw reader.error(
          syntax.getProblemMark().map(Mark::getLine).orElse(reader.line - 1) + 1,
          "this is not valid YAML: " + describe(syntax));
    } catch (ReaderException unprintable) {
      int index = Math.max(0, text.indexOf(unprintable.getCodePoint()));
      throw reader.error(
          (int) text.substring(0, index).chars().filter(c -> c == '\n').count() + 1,
          "YAML does not allow the control character with code "
              + unprintable.getCodePoint()
              + "; remove it");
    } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException malformed) {
      throw reader.error(reader.line, "this is not valid YAML: " + malformed.getMessage());
    }
  }

  private static String withPlainSpaces(String text) {
    return LAYOUT.matcher(text).replaceAll(spaces -> " ".repeat(spaces.group().length()));
  }

  private static String describe(MarkedYamlEngineException syntax) {
    String context =
        syntax
            .getContextMark()
            .map(
                mark -> ", " + syntax.getContext() + " that starts on line " + (mark.getLine() + 1))
            .orElse("");
    return syntax.getProblem() + context;
  }

  private Node document() {
    next();
    if (next().getEventId() != Event.ID.DocumentStart) {
      throw error(1, "the job is empty; it needs at least dims and dt");
    }
    Node root = node(next(), 0);
    next();
    if (next().getEventId() != Event.ID.StreamEnd) {
      throw error(line, "a second document starts here, but a job is one document");
    }
    return root;
  }

  private Event next() {
    Event event = events.next();
    line = event.getStartMark().map(Mark::getLine).orElse(line - 1) + 1;
    return event;
  }

  private Node node(Event event, int depth) {
    if (event instanceof AliasEvent alias) {
      return aliased(alias.getAlias().getValue(), depth);
    }
    long valuesBefore = values++;
    int deepestBefore = deepestSeen;
    deepestSeen = 0;
    reach(depth);
    Node node =
        event instanceof ScalarEvent scalar
            ? scalar(scalar)
            : collection((CollectionStartEvent) event, depth);
    var anchored = new Anchored(node, values - valuesBefore, deepestSeen - depth);
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
    deepestSeen = Math.max(deepestSeen, deepestBefore);
    return node;
  }

  private Node aliased(String name, int depth) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw error(line, "*" + name + " refers to no finished anchor &" + name + " above it");
    }
    values += anchored.values;
    aliasedValues += anchored.values;
    if (aliasedValues > MOST_ALIASED_VALUES) {
      throw error(
          line,
          "aliases expand to more than "
              + MOST_ALIASED_VALUES
              + " values; use repeat for a long sequence");
    }
    reach(depth + anchored.depth);
    return anchored.node;
  }

  private void reach(int depth) {
    if (depth > DEEPEST) {
      throw error(line, "this is nested more than " + DEEPEST + " deep");
    }
    deepestSeen = Math.max(deepestSeen, depth);
  }

  private Node.Scalar scalar(ScalarEvent event) {
    event.getTag().ifPresent(this::checkTag);
    return new Node.Scalar(
        line, event.isPlain() && NO_VALUE.contains(event.getValue()) ? "" : event.getValue());
  }

  private Node collection(CollectionStartEvent event, int depth) {
    event.getTag().ifPresent(this::checkTag);
    int start = line;
    if (event.getEventId() == Event.ID.SequenceStart) {
      List<Node> items = new ArrayList<>();
      for (Event item = next(); item.getEventId() != Event.ID.SequenceEnd; item = next()) {
        items.add(node(item, depth + 1));
      }
      return new Node.Items(start, items);
    }
    Map<String, Node.Field> fields = new LinkedHashMap<>();
    for (Event key = next(); key.getEventId() != Event.ID.MappingEnd; key = next()) {
      if (!(key instanceof ScalarEvent name)) {
        throw error(line, "a key must be plain text");
      }
      int keyLine = line;
      keys.addLast(name.getValue());
      Node.Field earlier = fields.get(name.getValue());
      if (earlier != null) {
        throw error(
            keyLine, "this key is given twice, first on line " + earlier.line() + "; keep one");
      }
      fields.put(name.getValue(), new Node.Field(keyLine, node(next(), depth + 1)));
      keys.removeLast();
    }
    return new Node.Mapping(start, fields);
  }

  private void checkTag(String tag) {
    if (!tag.matches("tag:yaml.org,2002:(str|int|float|seq|map)")) {
      throw error(
          line, "the tag " + tag + " has no meaning in a job; write plain numbers and lists");
    }
  }

  private JobException error(int at, String problem) {
    return Entry.error(file, at, String.join(".", keys), problem);
  }
}
