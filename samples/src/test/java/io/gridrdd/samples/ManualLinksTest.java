package io.gridrdd.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualLinksTest {
  private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

  /** A link as it is written on a page, such as {@code sql.md#saving}. */
  private record Link(Path page, String target) {
    Path file() {
      String path = target.replaceFirst("#.*", "");
      return path.isEmpty() ? page : page.resolveSibling(path).normalize();
    }

    boolean resolves() {
      int hash = target.indexOf('#');
      return Files.exists(file())
          && (hash < 0 || anchorsOf(file()).contains(target.substring(hash + 1)));
    }
  }

  @Test
  void everyRelativeLinkLeadsToAFileAndAHeading() {
    List<Link> links = Manual.pages().stream().flatMap(ManualLinksTest::relativeLinksOf).toList();

    assertThat(links).hasSizeGreaterThan(50).filteredOn(link -> !link.resolves()).isEmpty();
  }

  @Test
  void theReadmeLinksToEveryPageUnderDocs() {
    assertThat(relativeLinksOf(Path.of("../README.md")).map(Link::file))
        .containsAll(Manual.pages().stream().filter(page -> page.startsWith("../docs")).toList());
  }

  private static Stream<Link> relativeLinksOf(Path page) {
    return LINK.matcher(withoutCodeBlocks(page).replaceAll("`[^`]*`", ""))
        .results()
        .map(link -> new Link(page, link.group(1)))
        .filter(link -> !link.target().contains("://"));
  }

  /** Returns the anchors that GitHub gives to a page's headings. */
  private static List<String> anchorsOf(Path page) {
    return HEADING
        .matcher(withoutCodeBlocks(page))
        .results()
        .map(
            heading ->
                heading
                    .group(1)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\w -]", "")
                    .replace(' ', '-'))
        .toList();
  }

  private static String withoutCodeBlocks(Path page) {
    return Manual.read(page).replaceAll("(?s)```.*?```", "");
  }
}
