package org.stopband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.cli.Invocation.PROJECT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The manual's relative links and images. */
class LinksTest {
  private static final Pattern LINK = Pattern.compile("(?:\\]\\(|src=\"|href=\")([^)\"\\s]+)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

  private static List<String> links(String page) throws IOException {
    return LINK.matcher(Manual.prose(page).replaceAll("`[^`]*`", ""))
        .results()
        .map(match -> match.group(1))
        .filter(link -> !link.matches("[a-z]+:.*"))
        .toList();
  }

  /** As GitHub makes them: in lower case, without punctuation, and with hyphens for spaces. */
  private static List<String> anchors(Path page) throws IOException {
    return HEADING
        .matcher(Manual.prose(page.toString()))
        .results()
        .map(match -> match.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-'))
        .toList();
  }

  private static boolean resolves(String page, String link) throws IOException {
    String[] parts = link.split("#", 2);
    Path from = PROJECT.resolve(page);
    Path target = parts[0].isEmpty() ? from : from.resolveSibling(parts[0]);
    return Files.exists(target) && (parts.length == 1 || anchors(target).contains(parts[1]));
  }

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    List<String> broken = new ArrayList<>();
    for (String page : Manual.pages()) {
      for (String link : links(page)) {
        if (!resolves(page, link)) {
          broken.add(page + " → " + link);
        }
      }
    }
    assertThat(broken).isEmpty();
    assertThat(resolves("README.md", "docs/none.md")).isFalse();
    assertThat(resolves("README.md", "docs/jobs.md#none")).isFalse();
  }

  @Test
  void theReadmeLinksToEveryPage() throws IOException {
    assertThat(links("README.md"))
        .containsAll(Manual.pages().stream().filter(page -> page.startsWith("docs/")).toList());
  }
}
