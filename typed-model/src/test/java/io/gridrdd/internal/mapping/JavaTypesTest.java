package io.gridrdd.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableSetMultimap;
import com.google.common.collect.LinkedHashMultimap;
import io.gridrdd.GridDataException;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class JavaTypesTest {
  private final Codec codec = new Codec();

  @Test
  void theManualsTableHasEveryRule() throws IOException {
    String manual = Files.readString(Path.of("../docs/types.md"));
    assertThat(JavaTypes.builtInRules())
        .map(rule -> "`" + rule.className().replace('$', '.') + "`")
        .isNotEmpty()
        .allSatisfy(name -> assertThat(manual).contains(name));
  }

  static Stream<Object> valuesWithRules() throws IOException {
    return Stream.of(
        Optional.of("a"),
        OptionalInt.of(1),
        OptionalLong.empty(),
        OptionalDouble.of(2),
        TimeZone.getTimeZone("Europe/Oslo"),
        Locale.UK,
        Currency.getInstance("NOK"),
        URI.create("urn:a"),
        URI.create("file:/a").toURL(),
        new File("a/b"),
        ImmutableSetMultimap.of("a", 1, "a", 2),
        LinkedHashMultimap.create(ImmutableSetMultimap.of("a", 1)));
  }

  @ParameterizedTest
  @MethodSource("valuesWithRules")
  void aRuleMakesAnEqualObjectOfItsPlainValue(Object value) {
    TypeRule rule = JavaTypes.ruleFor(value.getClass());
    assertThat(rule.fromPlain(value.getClass(), rule.toPlain(value))).isEqualTo(value);
  }

  @Test
  void anOptionalThatWouldComeBackAsAnotherIsRefused() {
    for (Object value : List.of(Optional.empty(), List.of(Optional.of(Optional.empty())))) {
      assertThatThrownBy(() -> codec.write(value))
          .isInstanceOf(GridDataException.class)
          .hasMessageContaining("stored as null");
    }
  }

  @Test
  void aLibrarysObjectMayHoldWhatIsNotSerializable() {
    record Item(int n) {}
    Object held = com.google.common.base.Optional.of(new Item(1));
    assertThat(codec.readAs(Object.class, held)).isEqualTo(held);
  }
}
