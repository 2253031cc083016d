package io.gridrdd.it.column;

import com.google.common.collect.ObjectArrays;
import io.gridrdd.it.support.TableFixture;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What tests of column tables have in common. */
interface ColumnFixture extends TableFixture {
  /** Creates a column table of three buckets, and gives its full name. */
  default String columnTable(String columns, String... moreOptions) {
    String table = "grid." + newName();
    sql(
        "create table %s (%s) using column options (buckets '3'%s)",
        table,
        columns,
        Stream.of(moreOptions).map(each -> ", " + each).collect(Collectors.joining()));
    return table;
  }

  /** A table of the numbers from 0 to 999, in batches of about a hundred. */
  default String numbers(String... moreOptions) {
    String table =
        columnTable(
            "id bigint, name string", ObjectArrays.concat("column_batch_size '2k'", moreOptions));
    sql("insert into %s select id, 'n' || id %% 10 from range(0, 1000, 1, 2)", table);
    return table;
  }

  /** The keys of the entries that the table's region holds. */
  default List<String> keysOf(String table) {
    return grid().gemfireRegion(regionNameOf(table), String.class, byte[].class).keys().collect();
  }

  default long headsOf(String table) {
    return keysOf(table).stream().filter(key -> key.contains("|h")).count();
  }
}
