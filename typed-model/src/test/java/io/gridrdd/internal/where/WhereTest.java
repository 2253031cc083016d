package io.gridrdd.internal.where;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridException;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.TruthValue;
import io.gridrdd.internal.mapping.Codec;
import io.gridrdd.internal.mapping.MappedEntry;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.Limits;
import io.gridrdd.internal.wire.Wire;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WhereTest {
  record Address(String city, int zip) {}

  record Row(
      long id,
      Integer n,
      float ratio,
      double price,
      BigDecimal cost,
      String name,
      boolean active,
      DayOfWeek day,
      LocalDate date,
      Instant at,
      Address from,
      Map<String, Object> tags,
      List<String> notes,
      Map<Long, String> byId) {}

  private static final int MAX_DEPTH = Limits.CONDITION_DEPTH;
  private static final EntryType TYPE = new EntryType(null, Row.class);
  private static final Row ROW =
      new Row(
          5_000_000_000L,
          null,
          1.1f,
          19.99,
          new BigDecimal("1.50"),
          "O'Brien 50%",
          true,
          DayOfWeek.TUESDAY,
          LocalDate.of(2024, 2, 29),
          Instant.parse("2024-01-01T10:00:00Z"),
          new Address("Oslo", 150),
          Map.of("size", 3, "a b", "x", "it's", true),
          List.of("first"),
          Map.of(7L, "seven"));

  private static TruthValue evaluate(String text, Object... parameters) {
    return evaluate(ROW, text, parameters);
  }

  /** Evaluates a condition as a server and as an executor would, and checks that they agree. */
  private static TruthValue evaluate(Row row, String text, Object... parameters) {
    Condition condition = Where.parse(text, TYPE).with(Arrays.asList(parameters));
    ByteSink wire = new ByteSink();
    Wire.write(Condition.class, condition, wire);
    TruthValue onServer =
        Wire.read(Condition.class, new ByteSource(wire.toBytes()))
            .test(new Codec().stored(row), List.of());
    assertThat(condition.test(new MappedEntry(null, row), List.of()))
        .as("on the executor: " + text)
        .isEqualTo(onServer);
    return onServer;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id = 5000000000",
        "id <> 1 AnD id != 2",
        "1 < id",
        "id > -1.5e3",
        "id between 1 and 5e9",
        "id not between 1 and 2",
        "ratio = 1.1",
        "price = 19.99",
        "cost = 1.5",
        "cost > 1",
        "cost < price",
        "name = 'O''Brien 50%'",
        "name like 'O_B%'",
        "name LIKE '%50!%' ESCAPE '!'",
        "name not like 'o%'",
        "name not like '%\\'",
        "active",
        "active = TRUE",
        "not not active",
        "not id = 1 and active",
        "id = 1 and active or id > 1",
        "id in (1, 5000000000) and active",
        "id not in (1, 2)",
        "id in (price, id)",
        "day = 'TUESDAY'",
        "day < 'FRIDAY'",
        "day like 'T%'",
        "date = DATE '2024-02-29'",
        "date > '2024-01-01'",
        "at = TIMESTAMP '2024-01-01 10:00:00'",
        "at = '2024-01-01T11:00:00+01:00'",
        "at > date '2024-01-01'",
        "from.city = 'Oslo'",
        "\"from\".\"zip\" = 150",
        "`from`.zip = 150",
        "from is not null",
        "tags['size'] = 3.0",
        "tags.size > 2",
        "tags['a b'] = 'x'",
        "tags['it''s']",
        "tags['none'] is null",
        "tags['size'] <> 'x'",
        "notes[0] = 'first'",
        "notes[1] IS NULL",
        "byId[7] = 'seven'",
        "n is null",
        "n = 1 or active",
        "true",
        "name <> 'a and (b ?'",
        "(((id > 1)))\n and\tactive"
      })
  void isTrue(String text) {
    assertThat(evaluate(text)).isEqualTo(TruthValue.TRUE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n = 1",
        "n <> 1",
        "not n = 1",
        "n = null",
        "n in (1)",
        "n not in (1)",
        "id not in (1, null)",
        "n between 1 and 2",
        "n = 1 and active",
        "tags['none'] like '%'",
        "tags['size'] < 'x'"
      })
  void isUnknown(String text) {
    assertThat(evaluate(text)).isEqualTo(TruthValue.UNKNOWN);
  }

  @Test
  void aParameterIsNeverParsedAsText() {
    assertThat(evaluate("name = ?", "x' or '1' = '1")).isEqualTo(TruthValue.FALSE);
  }

  @Test
  void collectionsAndPatternsCanBeParameters() {
    assertThat(
            evaluate(
                "id in ? and day in (?) and name like ?",
                Set.of(1, 5_000_000_000L),
                List.of(DayOfWeek.TUESDAY),
                "O%"))
        .isEqualTo(TruthValue.TRUE);
  }

  @Test
  void anInListCanMixParametersAndLiterals() {
    assertThat(evaluate("id in (?, 3, ?) and ? < id", 1, 5e9, 2)).isEqualTo(TruthValue.TRUE);
  }

  @Test
  void aPrimitiveArrayCanBeAnInList() {
    assertThat(evaluate("id in ?", (Object) new long[] {5_000_000_000L}))
        .isEqualTo(TruthValue.TRUE);
  }

  @Test
  void anEmptyInListIsFalseEvenForNull() {
    assertThat(evaluate("n in ?", List.of())).isEqualTo(TruthValue.FALSE);
  }

  @Test
  void aParameterCanBeNull() {
    assertThat(evaluate("? is null or n = ?", null, null)).isEqualTo(TruthValue.TRUE);
  }

  @Test
  void aDateParameterComparesWithAnInstant() {
    assertThat(evaluate("at = ?", Date.from(ROW.at()))).isEqualTo(TruthValue.TRUE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "id >|position 5",
        "id = 1 and|position 11",
        "(id = 1|position 1",
        "id = 1)|position 7",
        "id = 1 active|position 8",
        "name = 'x|position 8",
        "id = and active|position 6",
        "id = 1; drop|position 7",
        "id == 1|as in SQL",
        "notes.text = 'x'|by its index",
        "id + 1 = 2|not in the where language",
        "lower(name) = 'x'|\"lower(name)\" is not in",
        "id = :id|Syntax error",
        "id in (select 1)|Syntax error",
        "nme = 'x'|Did you mean name?",
        "from.cty = 'x'|Did you mean city?",
        "name = \"Oslo\"|single quotes",
        "id = 'x'|wrong for id, of type long",
        "day = 'TUSDAY'|Did you mean TUESDAY",
        "date = 'soon'|wrong for date",
        "from = 1|not a single value",
        "id like '1%'|LIKE matches text",
        "name like 'a!' escape '!'|escape character",
        "name = id|Cannot compare name",
        "byId['x'] = 'y'|is not a Long",
        "id = ?|Too few parameters"
      })
  void explainsAMistake(String text, String expected) {
    assertThatThrownBy(() -> evaluate(text))
        .isInstanceOf(GridException.class)
        .hasMessageContaining(expected);
  }

  @Test
  void refusesSurplusParameters() {
    assertThatThrownBy(() -> evaluate("id = ?", 1, 2)).hasMessageContaining("Too many parameters");
  }

  @Test
  void namesAParameterOfTheWrongType() {
    assertThatThrownBy(() -> evaluate("active and id = ?", "1"))
        .hasMessageContainingAll("Parameter 1", "java.lang.String", "id, of type long");
  }

  @Test
  void suggestsInForACollectionParameter() {
    assertThatThrownBy(() -> evaluate("id = ?", List.of(1))).hasMessageContaining("IN ?");
  }

  @Test
  void refusesAConstantOfAnotherEnum() {
    assertThatThrownBy(() -> evaluate("day = ?", java.time.Month.MAY))
        .hasMessageContaining("DayOfWeek");
  }

  @Test
  void refusesAParameterThatIsNotAScalar() {
    assertThatThrownBy(() -> evaluate("id = ? and tags['a'] = ?", 1, new Object()))
        .hasMessageContainingAll("Parameter 2", "java.lang.Object");
  }

  @Test
  void acceptsNestingUpToTheLimit() {
    assertThat(
            evaluate(
                "not (id = 1 or active and ".repeat(MAX_DEPTH) + "active" + ")".repeat(MAX_DEPTH)))
        .isEqualTo(TruthValue.TRUE);
  }

  @Test
  void aLongChainOfOrsDoesNotCountAsNesting() {
    assertThat(evaluate("id = 1 or ".repeat(20_000) + "active")).isEqualTo(TruthValue.TRUE);
  }

  @Test
  void reportsASyntaxErrorInsideDeepNesting() {
    assertThatThrownBy(() -> evaluate("(".repeat(MAX_DEPTH) + "id = = 1" + ")".repeat(MAX_DEPTH)))
        .hasMessageContaining("Syntax error");
  }

  @Test
  void refusesNestingBeyondTheLimit() {
    assertThatThrownBy(
            () -> evaluate("(".repeat(MAX_DEPTH + 1) + "active" + ")".repeat(MAX_DEPTH + 1)))
        .hasMessageContaining("limit of 64");
  }

  @Test
  void refusesALongChainOfNotsWithoutOverflowingTheStack() {
    assertThatThrownBy(() -> evaluate("not ".repeat(100_000) + "active"))
        .isInstanceOf(GridException.class);
  }

  @Test
  void refusesTextBeyondTheLengthLimit() {
    assertThatThrownBy(() -> evaluate(" ".repeat(Limits.CONDITION_CHARACTERS) + "active"))
        .hasMessageContaining("limit of 1000000");
  }

  @Test
  void refusesAnInListBeyondTheLimit() {
    assertThatThrownBy(() -> evaluate("id in ?", Collections.nCopies(Limits.IN_LIST_SIZE + 1, 1)))
        .hasMessageContaining("IN list");
  }

  /** Text, and its value in SQL's logic: 0 is false, 1 unknown and 2 true. */
  private record Sample(String text, int value) {}

  @Property(seed = "5", tries = 400)
  void followsSqlsLogicAndPrecedence(@ForAll long seed) {
    Sample sample = disjunction(new Random(seed), 3);
    assertThat(evaluate(sample.text()))
        .as(sample.text())
        .isEqualTo(
            List.of(TruthValue.FALSE, TruthValue.UNKNOWN, TruthValue.TRUE).get(sample.value()));
  }

  private static Sample disjunction(Random random, int depth) {
    Sample left = conjunction(random, depth);
    Sample right = random.nextInt(3) == 0 ? disjunction(random, depth) : null;
    return right == null
        ? left
        : new Sample(left.text() + " or " + right.text(), Math.max(left.value(), right.value()));
  }

  private static Sample conjunction(Random random, int depth) {
    Sample left = factor(random, depth);
    Sample right = random.nextInt(3) == 0 ? conjunction(random, depth) : null;
    return right == null
        ? left
        : new Sample(left.text() + " and " + right.text(), Math.min(left.value(), right.value()));
  }

  private static Sample factor(Random random, int depth) {
    int choice = depth == 0 ? 9 : random.nextInt(5);
    if (choice < 2) {
      Sample inner = choice == 0 ? factor(random, depth - 1) : disjunction(random, depth - 1);
      return choice == 0
          ? new Sample("not " + inner.text(), 2 - inner.value())
          : new Sample("(" + inner.text() + ")", inner.value());
    }
    List<Sample> atoms =
        List.of(
            new Sample("active", 2),
            new Sample("id < 1", 0),
            new Sample("n = 1", 1),
            new Sample("id in (1, 2)", 0),
            new Sample("id not in (1)", 2),
            new Sample("id between 1 and 2", 0),
            new Sample("n is null", 2),
            new Sample("n is not null", 0),
            new Sample("name like 'O%'", 2),
            new Sample("name not like 'O%' escape '!'", 0));
    return atoms.get(random.nextInt(atoms.size()));
  }
}
