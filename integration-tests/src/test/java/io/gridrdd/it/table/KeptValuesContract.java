package io.gridrdd.it.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableMap;
import io.gridrdd.it.support.TableFixture;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No ALTER TABLE loses the values of a column that it keeps. */
interface KeptValuesContract extends TableFixture {
  /**
   * Few names, some of them those that a table gives to stored fields, so that they often return.
   */
  List<String> NAMES = List.of("a", "A", "b", "B", "a_2", "A_2", "b_2", "c");

  @ParameterizedTest
  @CsvSource({"row,1", "row,2", "column,1", "column,2"})
  default void randomChangesOfColumnsKeepTheirValues(String kind, long seed) {
    Random random = new Random(seed);
    String table = "grid." + newName();
    sql(
        "create table %s (id int, a int, b int) using %s options (buckets '1'%s)",
        table, kind, kind.equals("row") ? ", `primary.key.column.name` 'id'" : "");
    sql("insert into %s values (0, 1, 2)", table);
    Map<String, Integer> values = new LinkedHashMap<>(ImmutableMap.of("a", 1, "b", 2));
    Set<Integer> widened = new HashSet<>();
    List<String> history = new ArrayList<>();
    for (int step = 3; step < 30; step++) {
      String old = List.copyOf(values.keySet()).get(random.nextInt(values.size()));
      String typed = random.nextBoolean() ? old : StringUtils.swapCase(old);
      List<String> free =
          NAMES.stream()
              .filter(name -> values.keySet().stream().noneMatch(name::equalsIgnoreCase))
              .toList();
      String fresh = free.isEmpty() ? null : free.get(random.nextInt(free.size()));
      int choice = random.nextInt(5);
      String change;
      String added = null;
      if (choice == 0 && fresh != null) {
        change = "rename column " + typed + " to " + fresh;
        values.put(fresh, values.remove(old));
      } else if (choice == 1 && fresh != null) {
        change = "add column " + fresh + " int after " + typed;
        added = fresh;
      } else if (choice == 2 && values.size() > 1) {
        change = "drop column " + typed;
        values.remove(old);
      } else if (choice == 3) {
        change = "alter column " + typed + " type bigint";
        widened.add(values.get(old));
      } else {
        values.put(typed, values.remove(old));
        added = fresh;
        change =
            values.entrySet().stream()
                .map(
                    column ->
                        column.getKey()
                            + (widened.contains(column.getValue()) ? " bigint" : " int"))
                .collect(
                    Collectors.joining(
                        ", ",
                        "replace columns (" + (fresh == null ? "" : fresh + " int, "),
                        ", id int)"));
      }
      history.add(change);
      sql("alter table %s %s", table, change);
      if (added != null) {
        assertThat(rows("select %s from %s", added, table))
            .as("%s", history)
            .containsExactly("null");
        sql("update %s set %s = %s", table, added, step);
        values.put(added, step);
      }
      assertThat(rows("select %s from %s", String.join(",", values.keySet()), table))
          .as("%s", history)
          .containsExactly(Joiner.on(',').join(values.values()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"row", "column"})
  default void replacingColumnsKeepsNestedValuesDefaultsAndText(String kind) {
    String table = "grid." + newName();
    sql(
        "create table %s (id int, s struct<x int, y array<string>>, c char(3), v varchar(2)) using"
            + " %s",
        table, kind);
    sql("insert into %s values (1, (2, array('y')), 'c', 'v')", table);
    sql("alter table %s add column d int default 7", table);
    sql("alter table %s alter column d set default 8", table);
    sql("alter table %s rename column D to e", table);
    sql(
        "alter table %s replace columns (E bigint, S struct<x int, y array<string>>, C char(3), V"
            + " varchar(5), ID int)",
        table);
    assertThat(rows("select e, s.x, s.y[0], c, v, id from %s", table))
        .containsExactly("7,2,y,c  ,v,1");
  }

  @Test
  default void aRenamedKeyColumnStillFindsItsRow() {
    String table =
        newTable(
            "id int, part int, n int", "`primary.key.column.name` 'ID,PART', partition_by 'Part'");
    sql("insert into %s values (1, 2, 3)", table);
    sql("alter table %s rename column id to number", table);
    sql("alter table %s replace columns (PART int, NUMBER int, n int)", table);
    sql("insert into %s (number, part, n) values (1, 2, 4)", table);
    assertThat(rows("table %s", table)).containsExactly("2,1,4");
    assertThatThrownBy(() -> sql("alter table %s drop column part", table))
        .hasMessageContaining("part of the rows' keys");
  }

  @Test
  default void sparksOwnCatalogRenamesNoColumnAwayFromItsField() {
    assumeSparksOwnCatalogTakesV2Tables();
    String table = newName();
    sql(
        "create table %s (id bigint) using gemfire options (regionPath '%s')",
        table, regionOf(new OldPerson(7)));
    assertThatThrownBy(() -> sql("alter table %s rename column id to number", table))
        .hasStackTraceContaining("would lose its values");
    assertThat(rows("select id from %s", table)).containsExactly("7");
  }
}
